# A dungeon for the table: layout-anneal examples/abbey.yaml | layout-render --style table -o abbey.png
name: The Drowned Abbey
doors: {length: 1, margin: 1}
gap: 1
shapes:
  cell: {rect: [4, 4]}
  room: {rect: [6, 5], transforms: rotate, weight: 2}
  hall: {rect: [9, 5], transforms: rotate}
  ell: {outline: [[0, 0], [8, 0], [8, 4], [4, 4], [4, 7], [0, 7]], transforms: all}
  cross: {outline: [[3, 0], [8, 0], [8, 3], [11, 3], [11, 8], [8, 8], [8, 11], [3, 11], [3, 8], [0, 8], [0, 3], [3, 3]]}
  apse: {outline: [[0, 0], [7, 0], [7, 7], [5, 9], [2, 9], [0, 7]], transforms: rotate}
  tower: {circle: 7}
  short: {rect: [1, 2], transforms: rotate, doors: [{from: [0, 0], to: [1, 0]}, {from: [0, 2], to: [1, 2]}]}
  long: {rect: [1, 4], transforms: rotate, doors: [{from: [0, 0], to: [1, 0]}, {from: [0, 4], to: [1, 4]}]}
default-shapes: [room, hall, ell]
corridors: [short, long]
start: Gatehouse
goal: Abbot's tomb
rooms:
  Gatehouse: {shapes: [room], openings: [{kind: door}]}
  Cloister: {shapes: [cross]}
  Chapel: {shapes: [apse]}
  Cistern: {shapes: [tower]}
  Bell tower: {shapes: [tower], holds: [Brass key]}
  Reliquary: {shapes: [cell]}
  Penitent's cell: {shapes: [cell]}
  Abbot's tomb: {shapes: [apse]}
edges:
  - {from: Gatehouse, to: Cloister, door: portcullis}
  - {from: Cloister, to: Chapel, door: arch}
  - [Cloister, Refectory]
  - [Refectory, Kitchen]
  - [Kitchen, Cistern]
  - {from: Cistern, to: Cloister, directed: true}
  - [Cloister, Dormitory]
  - [Dormitory, Penitent's cell]
  - [Dormitory, Scriptorium]
  - [Scriptorium, Chapel]
  - [Scriptorium, Bell tower]
  - {from: Chapel, to: Reliquary, door: secret}
  - {from: Cistern, to: Ossuary, lock: Brass key}
  - {from: Ossuary, to: Abbot's tomb, door: arch}
