#!/usr/bin/env bats
# Pictures, JSON and Universal VTT, and the files that they go to.
load common
load support/svg

KEEP=$ROOT/tests/support/keep.yaml

png_size() {
    od -An -j16 -N8 -tu4 --endian=big "$1" | xargs
}

crypts() {
    layout-anneal --count "$1" "$ROOT/examples/crypt.yaml"
}

@test "a plan shows each thing of the level, and nothing red" {
    run -0 --separate-stderr layout-render -o plan.svg "$KEEP"
    [ -z "$output$stderr" ]
    [ "$(ask plan.svg 'count(//polygon[@data-room])')" = 6 ]
    for text in gate yard pit vault tower spawn 'floor 0' 'floor 1' 'keep, seed 7' hall corridor; do
        [ "$(ask plan.svg "boolean(//text[. = '$text'])")" = true ]
    done
    for title in 'one way' 'lock: brass' bounds obstacle 'stair up to tower on floor 1' 'stair down to vault on floor 0'; do
        [ "$(ask plan.svg "boolean(//title[. = '$title'])")" = true ]
    done
    run -1 grep -F "$RED" plan.svg
}

@test "a one-way door points the way of its edge, whichever room the door names first" {
    layout-render -o plan.svg "$KEEP"
    IFS=', ' read -r _ tip _ base _ <<<"$(ask plan.svg 'string(//polygon[title = "one way"]/@points)')"
    [ "${tip%.*}" -lt "${base%.*}" ] # the pit is above the gate
}

@test "--floor and --no-names leave things out" {
    layout-render --floor 1 -o one.svg "$KEEP"
    [ "$(ask one.svg 'string(//polygon[@data-room])') $(ask one.svg 'count(//polygon[@data-room])')" = 'tower 1' ]
    layout-render --no-names -o bare.svg "$KEEP"
    [ "$(ask bare.svg 'count(//text[. = "gate" or . = "spawn"])')" = 0 ]
    run -2 layout-render --floor 4 "$KEEP"
    [[ $output == *'no room on floor 4'* ]]
}

@test "an invalid layout is drawn with its faults in red, and a warning" {
    sed 's/at: \[8, 0\]/at: [7, 0]/' "$KEEP" >bad.yaml
    run -0 layout-render -o bad.svg bad.yaml
    [[ $output == 'layout-render: bad.yaml:'*'warning: this layout is not valid'* ]]
    [ "$(ask bad.svg "count(//polygon[@fill = '$RED'][title = 'gate' or title = 'yard'])")" = 2 ]
    [ "$(ask bad.svg "count(//polygon[@fill = '$RED'][title = 'tower'])")" = 0 ]
    [ "$(ask bad.svg "boolean(//text[@fill = '$RED'][contains(., 'overlap')])")" = true ]
}

@test "a partial layout shows its own trouble" {
    cat >partial.yaml <<'END'
{shapes: {box: {rect: [4, 4]}}, edges: [[a, b], [b, c]]}
---
kind: layout
partial: true
trouble: [{rooms: [a, b], at: [4, 2], why: no place for b}]
rooms: [{id: a, shape: box, transform: r0, at: [0, 0]}]
END
    run -0 layout-render -o partial.svg partial.yaml
    [ -z "$output" ]
    [ "$(ask partial.svg "string(//text[@fill = '$RED'])")" = '1. no place for b' ]
    [ "$(ask partial.svg "count(//circle[@fill = '$RED'] | //polygon[@fill = '$RED'])")" = 2 ]
    layout-render -f text partial.yaml | grep -x 'trouble: no place for b'
}

@test "a layout of bare outlines gets its shapes and doors" {
    cat >foreign.yaml <<'END'
{shapes: {box: {rect: [4, 4]}}, edges: [[a, b]]}
---
kind: layout
rooms:
  - {id: a, outline: [[0, 0], [0, 4], [4, 4], [4, 0]]}
  - {id: b, outline: [[4, 3], [8, 3], [8, 7], [4, 7]]}
END
    layout-render -f json foreign.yaml | jq -e '[.rooms[].shape] == ["box", "box"] and ([.doors[0] | .from, .to] | sort) == [[4, 3], [4, 4]]'
}

@test "a contact sheet holds every layout, past one page too" {
    crypts 230 >many.yaml
    layout-render -o sheet.svg many.yaml
    [ "$(ask sheet.svg 'count(//text[starts-with(., "crypt, seed")])')" = 230 ]
    [ "$(ask sheet.svg 'count(//use[substring(@href, 2) = //symbol/@id])')" = 3 ]
    run -2 layout-render -o sheet.png many.yaml
    [[ $output == *'level-%d.png'* ]]
    [ ! -e sheet.png ]
}

@test "--columns and --size shape a picture, up to a limit" {
    crypts 4 >four.yaml
    layout-render --columns 4 --size 400 -o wide.png four.yaml
    layout-render --columns 1 --size 400 -o tall.png four.yaml
    [[ $(png_size wide.png) == '400 '* && $(png_size tall.png) == *' 400' ]]
    run -2 layout-render --size 16385 -o huge.png four.yaml
}

@test "rooms far apart make a picture of the usual size, and no Universal VTT" {
    echo '{shapes: {box: {rect: [4, 4]}}, rooms: {a: {at: [0, 0]}, b: {at: [900000000, 900000000]}}}' |
        layout-anneal >far.yaml
    layout-render -o far.svg far.yaml
    [ "$(ask far.svg 'string(/svg/@height)')" = 4096 ]
    run -2 layout-render -f uvtt far.yaml
    [[ $output == 'layout-render: far.yaml:'*'larger --tile' ]]
}

@test "JSON has what an engine needs, and is a layout that we read" {
    layout-render -o keep.json "$KEEP"
    jq -e '.rooms[2] | .shape == "hall" and .transform == "r90" and .degrees == 90 and .mirror == false and
        .bounds == {min: [0, 6], max: [6, 14]} and .points.spawn == [5, 8] and ."shape-data".lit' keep.json
    jq -e '.doors[1] | ."leads-to" == "pit" and .facing == [0, -1] and .data == ["trap"]' keep.json
    jq -e '[.doors[].lock] == [null, null, "brass", null, null] and .doors[0].open and .doors[4].stair' keep.json
    jq -e '.seed == 7 and ."level-data".theme == "stone"' keep.json
    grep -F '{"hp": 3, "big": 12345678901234567890, "half": 0.5, "boss": "no", "code": "007", "tag": "7", "none": null}' keep.json
    sed '/^---/,$d' "$KEEP" >level.yaml
    layout-validate --quiet level.yaml keep.json
    [ "$(crypts 3 | layout-render -f json | jq .seed | xargs)" = '1 2 3' ]
}

@test "Universal VTT has walls with gaps, doors, and a picture of whole squares" {
    layout-render --floor 0 --size 430 -o keep.dd2vtt "$KEEP"
    jq -e '.resolution == {map_origin: {x: 0, y: 0}, map_size: {x: 42, y: 32}, pixels_per_grid: 10}' keep.dd2vtt
    jq -r .image keep.dd2vtt | base64 -d >keep.png
    [ "$(png_size keep.png)" = '420 320' ]
    jq -e '[.portals[].position] == [{x: 4, y: 25}, {x: 17, y: 28}]' keep.dd2vtt
    # The rooms have 124 of wall. Three doors of 2 and an open edge of 6 are cut from both sides.
    jq -e '[.line_of_sight[] | [.[:-1], .[1:]] | transpose[] | hypot(.[0].x - .[1].x; .[0].y - .[1].y)] | add == 100' keep.dd2vtt
}

@test "names and data stay text in every format" {
    layout-anneal "$ROOT/tests/support/hostile-names.yaml" >names.yaml
    for format in svg html text json tmx tmj uvtt vmf gltf; do
        layout-render -o "names.$format" names.yaml
        run -1 env LC_ALL=C grep -P '[\x00-\x08\x0b-\x1f]|\xc2\x9b' "names.$format"
    done
    [ "$(ask names.svg 'count(//text[. = "a&b<c>"])') $(ask names.svg 'count(//script | //img)')" = '1 0' ]
    [ "$(xmllint --xpath 'string(//object[@name = "a&b<c>"]//*[@name = "data"]/@value)' names.tmx | jq -c keys)" = '["</script>"]' ]
    jq -e 'any(.rooms[]; .id == "\u001b]0;x\u0007\u009b1m\n")' names.json
    jq -e 'any(.layers[-1].objects[]; .name == "\u001b]0;x\u0007\u009b1m\n")' names.tmj
    [ "$(grep -o '<script\|<img\|<!--' names.html | xargs)" = '<script <script' ]
    jq -e 'any(.nodes[]; .name == "\u001b]0;x\u0007\u009b1m\n")' names.gltf
    run -1 grep -vP '^\t*(\w+|[{}]|"\w+" "[^"\\{}]*")$' names.vmf
    grep -F '"room_%1B]0;x%07%C2%9B1m%0A"' names.vmf
    grep -F '] \x1b]0;x\x07\x9b1m\n' names.text
    grep -F '] ../../%d%s#+' names.text
}

@test "the format follows from the name, and --format wins" {
    layout-render -o a.PNG --size 64 "$KEEP"
    [ "$(head -c 4 a.PNG | tail -c 3)" = PNG ]
    layout-render -f json -o a.svg "$KEEP"
    jq -e .rooms a.svg
    run -2 layout-render -o a.jpg "$KEEP"
    [[ $output == *'.jpg; name one with --format'* ]]
}

@test "a pattern gives each layout a file, and nothing else" {
    mkdir out
    crypts 3 | layout-render -o 'out/%s%n%%-%02d.json'
    [ "$(find out -type f -printf '%f\n' | sort | xargs)" = '%s%n%-01.json %s%n%-02.json %s%n%-03.json' ]
    [ "$(jq .seed 'out/%s%n%-03.json')" = 3 ]
    run -2 layout-render -o 'missing/%d.svg' "$KEEP"
    [[ $output == *'missing/1.svg: cannot write'* ]]
}

@test "a failed run leaves the old file" {
    echo old | tee map.tmx map-1.tmx >map.svg
    crypts 2 >two.yaml
    run -2 layout-render -o map.tmx two.yaml
    [[ $output == *'a tmx file holds one'* ]]
    run -2 layout-render --tile 50 -o map-%d.tmx two.yaml
    echo 'rooms: [' >broken.yaml
    run -2 layout-render -o map.svg two.yaml broken.yaml
    [ "$(cat map* | xargs)" = 'old old old' ]
}

@test "a layout of more rooms than the limit is refused" {
    seq 150001 | sed 's/.*/- {id: r&, outline: [[0,0],[1,0],[0,1]]}/; 1i edges: [[a, b]]\n---\nkind: layout\nrooms:' >many.yaml
    run -2 layout-render -o many.svg many.yaml
    [[ $output == 'layout-render: many.yaml:'*'limit'*150000* && ! -e many.svg ]]
}
