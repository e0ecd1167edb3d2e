# A floor for a roguelike: it fits a terminal, and no graph is given.
name: roguelike
bounds: [80, 24]
doors: {length: 1, margin: 1}
gap: 2
routes: {use: always, length: [2, 24], bends: 3}
shapes:
  room: {rect: [[5, 12], [3, 5]]}
  lair: {rect: [[10, 14], [5, 6]]}
default-shapes: [room]
start: stairs-up
goal: stairs-down
rooms:
  stairs-up:
  room: {count: [8, 10], attach: true}
  stairs-down: {attach: true, depth: 5, shapes: [lair]}
  vault: {chance: 0.5, attach: {edge: {door: secret}}}
loops: [1, 2]
locks: [iron]
