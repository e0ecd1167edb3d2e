# A hub with a ring round it, a shortcut to the gate, and a drain that must pass under something.
name: sewers
doors: {length: 1, margin: 1}
shapes:
  cell: {rect: [5, 5]}
  tunnel: {rect: [9, 5], transforms: rotate}
  bend: {outline: [[0, 0], [9, 0], [9, 4], [4, 4], [4, 9], [0, 9]], transforms: rotate}
  basin: {rect: [11, 11]}
default-shapes: [cell, tunnel, bend]
routes: {bridges: true}
start: gate
goal: lair
rooms:
  cistern: {shapes: [basin]}
  lair: {shapes: [basin]}
edges:
  - [gate, steps]
  - [steps, sluice]
  - [cistern, sluice]
  - [cistern, pumps]
  - [cistern, weir]
  - [cistern, nest]
  - [cistern, grate]
  - [cistern, sump]
  - [sluice, pumps]
  - [pumps, weir]
  - [weir, nest]
  - [nest, grate]
  - [grate, sump]
  - [sump, sluice]
  - [pumps, tools]
  - [nest, bones]
  - [bones, lair]
  - [lair, hoard]
  - {from: lair, to: gate, directed: true}
  - {from: weir, to: sump, door: secret}
