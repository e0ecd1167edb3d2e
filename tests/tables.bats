#!/usr/bin/env bats
# The schema and the manual follow the tables of the format, and the folders include in one direction.
load common

schema() {
    "$(dirname "$(command -v graph-embed)")/../support/schema" "$@"
}

@test "the schema is that of the tables; if not, run make renew-schema" {
    schema | cmp - "$ROOT/libcommon/install/level.schema.json"
    jq -e '.["$defs"].shape.properties.rect' "$ROOT/libcommon/install/level.schema.json"
}

@test "the manual names every key" {
    schema keys >listed
    [ "$(wc -l <listed)" -gt 150 ]
    # A key is named by Ic, perhaps in a list of several.
    grep -hE '(^\.| )Ic ' "$ROOT"/man/* | tr ' ' '\n' | sed 's/^\\&//' | sort -u >named
    awk 'NR == FNR { named[$1]; next } !($2 in named)' named listed | diff /dev/null -
}

@test "a folder includes only those before it in the manual's list" {
    cd "$ROOT/libcommon"
    order=$(sed -n '/^\.Sh THE CODE/,/^\.El/s,^\.It Pa \([a-z]*\)/ .*,\1,p' ../man/levelpipe.7 | xargs)
    for folder in */; do [[ $folder == install/ || " $order " == *" ${folder%/} "* ]]; done
    grep -r --include='*.[ch]' '^#include "[a-z]*/' . | awk -F '[/"]' -v order="$order" '
        BEGIN { for (i = split(order, folders, " "); i; i--) rank[folders[i]] = i }
        { split($0, quoted, "\""); sub("/.*", "", quoted[2]); seen++ }
        rank[quoted[2]] > rank[$2] { print }
        END { if (seen < 500) print "too few includes were read" }' | diff /dev/null -
}

@test "the validator shares no code with the methods" {
    run -1 grep -rE '#include "(graph|cspace|problem|method|interior)/' "$ROOT/libcommon/validate"
}

@test "only platform/ calls the operating system" {
    cd "$ROOT/libcommon"
    run -1 grep -rE --include='*.[ch]' --exclude-dir={platform,ports} \
        '<(unistd|pthread|time|signal|poll|fcntl|dirent|windows|io|sys/.*)\.h>|\b(fopen|getenv|system|popen)\(' . ../cmd
}

@test "no test closes a pipe early, which would fail it only sometimes" {
    run -1 grep -rnE --include='*.bats' '\| *(head|grep -[a-pr-zA-Z]+q|grep -m)\b' "$ROOT/tests" --exclude={files,faults,pipeline,tables}.bats
}
