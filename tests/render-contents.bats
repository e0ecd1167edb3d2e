#!/usr/bin/env bats
# Furniture, keys, locks and the route, in each flat format.
load common
load support/svg

WARD=$ROOT/tests/support/ward.yaml

@test "a plan shows furniture in its place, keys in the colours of their locks, and the route on each floor" {
    run -0 --separate-stderr layout-render -o ward.svg "$WARD"
    [ -z "$stderr" ]
    # The lobby is 12 across, and the desk spans 7.5 to 10.5 of that.
    IFS=', ' read -r left _ right _ <<<"$(ask ward.svg 'string(//polygon[title = "lobby"]/@points)')"
    IFS=', ' read -r from _ to _ <<<"$(ask ward.svg 'string(//polygon[title = "front desk"]/@points)')"
    [ "$(jq -n "$from, $to | (. - $left) / ($right - $left) * 120 | round" | xargs)" = '75 105' ]
    [ "$(ask ward.svg 'count(//polygon[@stroke-dasharray][title = "rug" or title = "lamp" or title = "bench"])')" = 2 ]
    for key in brass iron; do
        [ "$(ask ward.svg "count(//polygon[title = 'lock: brass and iron'][@fill = //circle[title = 'key: $key']/@fill])")" = 2 ]
    done
    [ "$(ask ward.svg 'count(//polyline[title = "route"] | //circle[title = "start" or title = "goal"])')" = 4 ]
    layout-render --floor 1 --no-names -o attic.svg "$WARD"
    [ "$(ask attic.svg 'count(//title[. = "route" or . = "007" or . = "bench" or . = "start"] | //text[. = "007"])')" = 2 ]
}

@test "the place where the agent stuck is red" {
    sed 's/finished: true/stuck: {room: store, at: [14, 5], why: no way out}/' "$WARD" | layout-render -o stuck.svg
    [ "$(ask stuck.svg "string(//text[@fill = '$RED'])")" = 'stuck in store: no way out' ]
    [ "$(ask stuck.svg "count(//circle[@fill = '$RED'])")" = 1 ]
}

@test "JSON carries the contents, and reads back the same" {
    layout-render -o ward.json "$WARD"
    jq -e '.facilities[5] == {name: "007", room: "attic", at: [6.5, 9.5], z: 0, facing: 270, size: [1, 2, 0.6], tags: []} and
        .facilities[4].data.loot == 3 and [.keys[].name] == .doors[1].keys and .doors[1].lock == "brass" and
        .doors[1].at == [3, 7] and .walk.route[8] == [6, 5, 1] and .start == "lobby"' ward.json
    sed '/^---/,$d' "$WARD" >level.yaml
    layout-render -f json level.yaml ward.json | cmp - ward.json
    layout-render -f json --floor 1 "$WARD" | jq -e '[.facilities[].name] == ["007"] and .keys == []'
}

@test "Tiled's objects, the tabletop and text have them too" {
    layout-render -o ward.tmj "$WARD"
    jq -e '.layers[-1].objects | map(.properties |= from_entries) | group_by(.type) | INDEX(.[0].type) |
        (.facility | length) == 6 and [.key[].name] == ["brass", "iron"] and [.route[].polyline | length] == [7, 2] and
        .stair[0].properties.keys == "[\"brass\", \"iron\"]" and .facility[0].properties.fixed' ward.tmj
    layout-render -f uvtt --size 100 "$WARD" | jq -e '[.objects_line_of_sight[] | length] == [5]' # the locker
    layout-render -f text "$WARD" >ward.txt
    grep -F '##..<<::....##########################' ward.txt
    grep -F '##......::lobby%%%%%....##' ward.txt
    sed 's/at: \[14, 5\], size/at: [12.2, 0.2], size/' "$WARD" | layout-render -f text | grep -E '^ *##\.*##\*\*.*\*\*' # off the wall
    grep -x 'lock: brass and iron, between lobby and attic' ward.txt
}

@test "the names of furniture and keys stay text" {
    sed 's/bench\|iron/"<\/script>\\"\\e[2J,{"/' "$WARD" >names.yaml
    for format in svg html text json tmx tmj vmf gltf; do
        run -0 layout-render -o "names.$format" names.yaml
        [ -z "$output" ]
        run -1 grep -P '\x1b' "names.$format"
    done
    [ "$(grep -o '</script' names.html | wc -l)" = 2 ]
    xmllint --noout names.svg names.tmx
    jq -e '.keys[1].name == "</script>\"\u001b[2J,{"' names.json
    jq -e . names.tmj names.gltf >/dev/null
    grep -F '"comments" "brass and </script>%22%1B[2J%2C%7B"' names.vmf
}

@test "damaged contents get their line, and a piece in no room is left out" {
    sed 's/size: \[3, 2, 0.02\]/size: [3, 2]/' "$WARD" >bad.yaml
    run -2 layout-render -o bad.svg bad.yaml
    [[ $output == 'layout-render: bad.yaml:27: size must be three numbers'* && $output != *$'\n'* ]]
    [ ! -e bad.svg ]
    sed 's/bench, room: lobby/bench, room: lobbi/' "$WARD" >stray.yaml
    run -0 layout-render -o stray.json stray.yaml
    [[ $output == *'stray.yaml:28: warning:'*'no room lobbi'* ]]
    jq -e '.facilities | length == 5' stray.json
}

@test "no key lies on a wall tile" {
    layout-anneal --count 20 "$ROOT/examples/temple.yaml" | layout-keys | layout-render -o %d.tmj
    jq -e --slurp '[.[] | . as $map | (.layers[] | select(.name == "walls").data) as $walls
        | .layers[].objects[]? | select(.type == "key")
        | [.x + ([.polygon[]?.x] | add // 0) / 4, .y + ([.polygon[]?.y] | add // 0) / 4]
        | $walls[(.[1] / $map.tileheight | floor) * $map.width + (.[0] / $map.tilewidth | floor)]]
        | length > 40 and all(. == 0)' ./*.tmj
}
