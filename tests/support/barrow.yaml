# One of every kind of door, room and passage that a map shows, with its layout.
name: barrow
doors: {length: 1, margin: 1}
routes: {bridges: true}
shapes:
  hall: {rect: [[6, 10], [6, 8]]}
  cell: {rect: [4, 4]}
  tower: {circle: 9}
default-shapes: [hall]
start: porch
goal: tomb
rooms:
  porch: {openings: [{kind: door}, {kind: window, count: 2}]}
  nave: {storeys: 2}
  well: {shapes: [cell], holds: [brass]}
  hoard: {shapes: [cell], data: {gold: 900}}
  niche: {shapes: [cell]}
  tomb: {shapes: [tower]}
  loft: {floor: 1}
edges:
  - {from: porch, to: nave, door: arch}
  - {from: porch, to: well, door: portcullis}
  - {from: nave, to: tomb, lock: brass}
  - {from: porch, to: crypt, directed: true}
  - {from: crypt, to: hoard, door: secret}
  - [hoard, niche]
  - {from: well, to: stair, door: curtain}
  - [stair, loft]
  - [stair, chapel]
---
kind: layout
seed: 3
rooms:
  - {id: porch, shape: hall, transform: r0, at: [0, 10], stretch: [0, 0]}
  - {id: nave, shape: hall, transform: r0, at: [20, 9], stretch: [4, 2]}
  - {id: well, shape: cell, transform: r0, at: [1, 6]}
  - {id: tomb, shape: tower, transform: r0, at: [21, 20]}
  - {id: crypt, shape: hall, transform: r0, at: [0, 20], stretch: [1, 0]}
  - {id: hoard, shape: cell, transform: r0, at: [-4, 23]}
  - {id: niche, shape: cell, transform: r0, at: [-8, 23]}
  - {id: stair, shape: hall, transform: r0, at: [10, 0], stretch: [0, 0]}
  - {id: loft, shape: hall, transform: r0, at: [10, 0], stretch: [0, 0], floor: 1}
  - {id: chapel, shape: hall, transform: r0, at: [10, 20], stretch: [0, 2]}
  - {id: porch~nave, joins: [porch, nave], path: [[6, 12.5], [20, 12.5]], outline: [[6, 12], [20, 12], [20, 13], [6, 13]]}
  - {id: stair~chapel, joins: [stair, chapel], path: [[12.5, 6], [12.5, 20]], outline: [[12, 6], [13, 6], [13, 20], [12, 20]]}
  - {id: nave~tomb, joins: [nave, tomb], path: [[25.5, 17], [25.5, 20]], outline: [[25, 17], [26, 17], [26, 20], [25, 20]]}
  - {id: porch~crypt, joins: [porch, crypt], path: [[2.5, 16], [2.5, 20]], outline: [[2, 16], [3, 16], [3, 20], [2, 20]]}
  - {id: well~stair, joins: [well, stair], path: [[2.5, 6], [2.5, 2.5], [10, 2.5]],
     outline: [[2, 2], [10, 2], [10, 3], [3, 3], [3, 6], [2, 6]]}
doors:
  - {rooms: [porch, porch~nave], from: [6, 12], to: [6, 13]}
  - {rooms: [porch~nave, nave], from: [20, 12], to: [20, 13]}
  - {rooms: [porch, well], from: [2, 10], to: [3, 10]}
  - {rooms: [nave, nave~tomb], from: [25, 17], to: [26, 17]}
  - {rooms: [nave~tomb, tomb], from: [25, 20], to: [26, 20]}
  - {rooms: [porch, porch~crypt], from: [2, 16], to: [3, 16]}
  - {rooms: [porch~crypt, crypt], from: [2, 20], to: [3, 20]}
  - {rooms: [crypt, hoard], from: [0, 24], to: [0, 25]}
  - {rooms: [hoard, niche], from: [-4, 24], to: [-4, 25]}
  - {rooms: [well, well~stair], from: [2, 6], to: [3, 6]}
  - {rooms: [well~stair, stair], from: [10, 2], to: [10, 3]}
  - {rooms: [stair, stair~chapel], from: [12, 6], to: [13, 6]}
  - {rooms: [stair~chapel, chapel], from: [12, 20], to: [13, 20]}
  - {rooms: [stair, loft], stair: true}
bridges: [{over: porch~nave, under: stair~chapel, at: [12.5, 12.5]}]
openings:
  - {room: porch, kind: door, from: [0, 12], to: [0, 13]}
  - {room: porch, kind: window, from: [0, 14], to: [0, 15]}
  - {room: porch, kind: window, from: [6, 14], to: [6, 15]}
