#!/usr/bin/env bats
# The JSON Schema for levels says what the programs say.
load ../common

SCHEMA=$ROOT/libcommon/install/level.schema.json

# Prints, for each level on standard input, whether the schema takes it.
verdicts() {
    /usr/bin/python3 -c "import json, jsonschema, sys, yaml
schema = json.load(open(sys.argv[1]))
jsonschema.Draft202012Validator.check_schema(schema)
for level in yaml.load_all(sys.stdin, yaml.CSafeLoader):
    if level and level.get('kind', 'level') == 'level':
        print(jsonschema.Draft202012Validator(schema).is_valid(level))" "$SCHEMA"
}

@test "it takes the examples, and the levels that the programs write" {
    cd "$ROOT/examples"
    levels=(*.yaml ../tests/format-1/{level,library,stages}.yaml)
    {
        for level in "${levels[@]}"; do printf -- '---\n%s\n' "$(<"$level")"; done
        level-import tiled/*.tmx tiled/edges.txt ../tests/import/nook.tmx
        level-import ../tests/import/edgar.json
        level-grow hospital.json
    } | verdicts >"$BATS_TEST_TMPDIR/verdicts"
    [ "$(uniq -c "$BATS_TEST_TMPDIR/verdicts" | xargs)" = "$((${#levels[@]} + 3)) True" ]
}

@test "it refuses what the programs refuse" {
    for fault in 'edgs: []' 'gap: -1' 'shapes: {s: {}}' 'shapes: {s: {rect: [1]}}' 'rules: [{near: [a, b]}]' \
        'shapes: {s: {rect: [1, 1], transforms: spin}}' 'rooms: {a: {floor: 0.5}}'; do
        printf -- '---\n%s\nedges: [[a, b]]\n' "$fault" | tee -a levels >level
        run -2 graph-embed level
    done
    [ "$(verdicts <levels | uniq -c | xargs)" = '7 False' ]
}
