# A house of two floors, whose rooms stretch to fill its walls. To see four of them:
#
#   layout-anneal --count 4 examples/house.yaml | layout-render > houses.svg
#
# A unit is half a metre. The street is at the bottom, and the garden at the top.
name: house
doors: {length: 2, margin: 0}
bounds: [24, 20]
rules: [{cover: 1}]

shapes:
  hall: {rect: [[4, 6], [6, 12]]}
  stairs: {rect: [[4, 5], [5, 7]], transforms: rotate}
  landing: {rect: [[3, 5], [5, 14]], transforms: rotate}
  living: {rect: [[9, 13], [10, 16]], transforms: rotate, doors: {margin: 1}}
  kitchen: {rect: [[6, 9], [7, 12]], transforms: rotate}
  dining: {rect: [[6, 9], [7, 11]], transforms: rotate}
  study: {rect: [[5, 8], [6, 9]], transforms: rotate}
  store: {rect: [[3, 5], [4, 7]], transforms: rotate, area: [12, 26]}
  toilet: {rect: [[2, 4], [4, 6]], transforms: rotate, area: [8, 20]}
  suite: {rect: [[8, 11], [9, 13]], transforms: rotate}
  bedroom: {rect: [[6, 10], [7, 11]], transforms: rotate, area: [48, 96]}
  bath: {rect: [[4, 6], [5, 8]], transforms: rotate}

rooms:
  hall: {shapes: [hall], openings: [{kind: door, side: bottom, count: 1}]}
  stairs: {shapes: [stairs]}
  living room:
    shapes: [living]
    openings: [{kind: door, length: 3, side: top, count: 1}, {kind: window, length: 3, count: [2, 3]}]
  dining room: {shapes: [dining], openings: &windows [{kind: window, length: 3, count: [1, 2]}]}
  kitchen: {shapes: [kitchen], openings: *windows}
  pantry: {shapes: [store]}
  study: {shapes: [study], openings: *windows}
  toilet: {shapes: [toilet], openings: &frosted [{kind: window, length: 1, count: 1}]}

  stairwell: {floor: 1, shapes: [stairs]}
  landing: {floor: 1, shapes: [landing]}
  main bedroom: {floor: 1, shapes: [suite], openings: *windows}
  shower: {floor: 1, shapes: [bath], openings: *frosted}
  wardrobe: {floor: 1, shapes: [store]}
  bedroom: {floor: 1, shapes: [bedroom], openings: *windows}
  nursery: {floor: 1, shapes: [bedroom], openings: *windows}
  guest room: {floor: 1, shapes: [bedroom], openings: *windows}
  bathroom: {floor: 1, shapes: [bath], openings: *frosted}

edges:
  - {from: hall, to: stairs, open: true}
  - [hall, living room]
  - [hall, kitchen]
  - [hall, study]
  - [hall, toilet]
  - {from: living room, to: dining room, door: {kind: arch, length: 4}}
  - [dining room, kitchen]
  - [kitchen, pantry]
  - [stairs, stairwell]
  - {from: stairwell, to: landing, open: true}
  - [landing, main bedroom]
  - [landing, bedroom]
  - [landing, nursery]
  - [landing, guest room]
  - [landing, bathroom]
  - [main bedroom, shower]
  - [main bedroom, wardrobe]
