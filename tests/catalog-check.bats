#!/usr/bin/env bats
# Catalogs as models return them, and their faults.
load common

@test "both examples are clean, large enough, and say who drafted them" {
    for theme in hospital catacombs; do
        run -0 --separate-stderr catalog-check "$ROOT/examples/$theme.json"
        [ -z "${stderr-}" ]
        [ "$(catalog-check <<<"$output")" = "$output" ]
        jq -e '(.rooms | length >= 12) and (.facilities | length >= 40) and (.description | test("Model-drafted"))' \
            "$ROOT/examples/$theme.json"
    done
}

@test "prose, fences, letter case and the paper's forms give the same catalog" {
    catalog-check >plain <<'END'
facilities:
  - {name: Desk, dimensions: [2, 1, 1], constraints: [{type: PlaceByWall}]}
  - {name: Desk Chair, dimensions: [0.5, 0.5, 1], constraints: [{type: Near, target: Desk, distance: 2}]}
rooms:
  - {name: Study, dimensions: [6, 5, 3], max-instances: 3, type: open, facilities: [Desk, Desk Chair]}
END
    catalog-check >answer <<'END'
Certainly! Here are the facilities [as requested]:

```JSON
[{"Name": "Desk", "Dimensions": {"Width": "2 m", "Length": 1, "Height": 1}, // metres
  "Constraints": [{"Type": "place_by_wall", "Parameters": {}}]},
 {"name": "Desk Chair", "dimensions": [0.5, 0.5, 1], "constraints": ["NEAR(Desk Chair, desk, 2)"]},]
```
---
And the **rooms**:
```yaml
Room Templates:
  Study:
    Size: [6, 5, 3]
    Characteristic Facilities: [DESK, desk_chair]
    Constraints: ["MaxInstances(Study, 3)", {SetType: Open}]
```
Tell me if you want more!
END
    diff plain answer
    printf '%s\n' 'Sure.' 'Facility Database:' '- {name: A, size: [1, 1, 1]}' 'Room Templates:' \
        '- {name: B, size: [4, 4], facilities: [A]}' 'Enjoy.' | catalog-check | grep -F '{name: A, count: 1}'
}

@test "each fault is named with its line, and nothing is written" {
    cat >bad.md <<'END'
Here you are:
```yaml
facilities:
  - {name: Desk, dimensions: [2, 1, 1], constraints: [{type: Neer, target: Desk}]}
  - {name: Lamp, dimensions: [1, 1, 1], constraints: ["Near(Dsk)", "Axis(x - q)"]}
  - {name: Whale, dimensions: [20, 4, 4]}
rooms:
  - {name: Study, dimensions: [6, 5, 3], facilities: [Whale]}
mechanics:
  - {name: Key, constraints: ["Precedes(Gate)"]}
  - {name: Gate, constraints: ["Precedes(Key)"]}
```
END
    run -2 catalog-check -o clean bad.md
    [ ! -e clean ]
    [ "${#lines[@]}" = 5 ]
    [[ $output == *'bad.md:4: facility Desk has the unknown constraint Neer; did you mean Near?'* ]]
    [[ $output == *'bad.md:5: Near of Lamp has the target Dsk, and there is no such facility'* ]]
    [[ $output == *'bad.md:5: the axis function of Lamp is wrong: q is unknown'* ]]
    [[ $output == *'bad.md:8: Whale is 20 by 4 by 4, too big for the room Study'* ]]
    [[ $output == *'bad.md:11: a cycle of precedence: Key precedes Gate precedes Key'* ]]
}

@test "the databases may come in files of their own, but each file must hold one" {
    echo '[{"name": "Urn", "dimensions": [1, 1, 1]}]' >things.json
    echo '[{"name": "Vault", "dimensions": [5, 5, 3], "facilities": ["urn"]}]' >rooms.json
    catalog-check rooms.json things.json | grep -F '{name: Urn, count: 1}'
    echo 'I cannot help with that.' >refusal
    run -2 catalog-check rooms.json things.json refusal
    [[ $output == 'catalog-check: refusal: found no catalog'* ]]
    run -2 catalog-check "$ROOT/examples/crypt.yaml"
    [[ $output == *': this is a level, and a catalog is wanted' ]]
}

@test "the prompt names the theme, and its example grows a level" {
    catalog-check --prompt 'sunken crypt' >prompt
    head -1 prompt | grep -F 'sunken crypt'
    catalog-check prompt | level-grow | layout-furnish | layout-keys | layout-validate --quiet
}

@test "a call that YAML parts at its commas is read whole, or gets a hint" {
    thing() { echo "facilities: [{name: Table, size: [1, 1, 1]}, {name: Urn, size: [1, 1, 1], constraints: $1}]"; }
    thing '[Far(Table, 3), Axis(min(x, y) - 1), InCorner]' | catalog-check >bare
    thing '["Far(Table, 3)", "Axis(min(x, y) - 1)", InCorner]' | catalog-check | diff - bare
    run -0 catalog-check < <(thing 'Far(Table, 3)')
    [[ $output == *'Far(Table of Urn has no closing bracket; a call with a comma needs quotes'* ]]
    run -2 catalog-check < <(thing '[PlaceInRange([1, 1], [2, 2])]')
    [[ $output == *'a constraint with a point needs quotes'* ]]
}

@test "a distance never becomes an angle, nor an angle a distance" {
    run -0 catalog-check <<<'facilities: [{name: A, size: [1, 1, 1], constraints:
        [{type: PlaceByWall, distance: 1.2}, {type: Near, target: door, angle: 30}]}]'
    [[ $output == *'PlaceByWall takes no distance'*'Near takes no angle'* ]]
    [[ $output == *'{type: PlaceByWall}'*'{type: Near, target: door}'* ]]
}

@test "catalog-check and layout-keys take the same number of mechanics" {
    mechanics() { echo mechanics: && seq -f '- {name: m%g, count: 20}' "$1"; }
    layout-anneal "$ROOT/examples/crypt.yaml" >crypt
    mechanics 100 >most
    catalog-check --quiet most
    [ "$(layout-keys --catalog most crypt | layout-validate | grep -c 'mechanic: m')" = 2000 ]
    mechanics 101 >over
    run -2 catalog-check over
    [[ $output == *'add up to 2020, and the limit is 2000' ]]
    # It still opens for a stage that places no mechanics, as it did when it was saved.
    { cat over && echo 'rooms: [{name: Bare, size: [4, 4, 3]}]'; } >roomy
    layout-furnish --catalog roomy --template Bare crypt | layout-validate --quiet
    run -2 layout-keys -o out --catalog over crypt
    [[ $output == *'add up to 2020, and the limit is 2000'* ]]
}

@test "a draft with a model's slips gets a prompt with each fault, the form and the draft" {
    cat >draft.md <<'END'
Here is your catalog:
```json
{"facilities": [
  {"name": "Desk", "dimensions": [140, 70, 80], "constraints": [{"type": "AgainstWall"}]},
  {"name": "Lamp", "dimensions": "small", "constraints": [{"type": "Near", "target": "Table"}]}],
 "rooms": [{"name": "Study", "dimensions": [6, 5, 3], "facilities": ["Desk", "Chair"]}],
 "mechanics": [{"name": "Key", "pacing": "fast"}]}
```
END
    run -0 --separate-stderr catalog-check --repair-prompt draft.md
    for fault in 'line 4: facility Desk has the unknown constraint AgainstWall' 'line 5: the dimensions of Lamp' \
        'line 5: Near of Lamp has the target Table' 'line 6: Desk is 140 by 70 by 80' 'line 6: Study holds Chair' \
        'line 7: pacing must be one of' 'A mechanic with a pacing' '   7|  "mechanics": [{"name": "Key"'; do
        [[ $output == *"$fault"* ]]
    done
    head -c 150 draft.md | catalog-check --repair-prompt | grep '^- .*line'
    echo 'I cannot help with that.' | catalog-check --repair-prompt | grep '^- found no catalog'
    run -1 catalog-check --repair-prompt "$ROOT/examples/hospital.json"
    [ -z "$output" ]
}
