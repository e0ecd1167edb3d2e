# A floor for a roguelike: it fits a terminal, and no graph is given. See graph-expand(1).
name: roguelike
bounds: [80, 24]
doors: {length: 1, margin: 1}
gap: 3
routes: {use: always, length: [3, 24], bends: 2}
shapes:
  room: {rect: [[6, 13], [3, 5]]}
  closet: {rect: [[3, 4], 3]}
  lair: {rect: [[11, 15], [5, 6]]}
default-shapes: [room]
start: stairs-up
goal: stairs-down
rooms:
  stairs-up:
  room: {count: [10, 12], attach: true}
  stairs-down: {attach: true, depth: 5, shapes: [lair]}
  vault: {chance: 0.5, shapes: [closet], attach: {edge: {door: secret}}}
locks: [iron]
loops: [1, 2]
