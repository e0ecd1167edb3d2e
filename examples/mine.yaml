# A map seen from the side: y is height. The way leads right and down, and shafts lead back up.
name: mine
doors: {length: 3}
shapes:
  # A doorway is 3 high and starts at floor level. A hole in a floor or ceiling is 2 wide, and leads only down.
  cave:
    rect: [12, 6]
    doors:
      - {from: [0, 0], to: [0, 3]}
      - {from: [12, 0], to: [12, 3]}
      - {from: [3, 0], to: [9, 0], length: 2, way: out}
      - {from: [3, 6], to: [9, 6], length: 2, way: in}
  gallery:
    rect: [18, 6]
    doors: [{from: [0, 0], to: [0, 3]}, {from: [18, 0], to: [18, 3]},
            {from: [3, 0], to: [15, 0], length: 2, way: out}, {from: [3, 6], to: [15, 6], length: 2, way: in}]
  ledge:
    outline: [[0, 0], [12, 0], [12, 6], [18, 6], [18, 12], [6, 12], [6, 6], [0, 6]]
    transforms: [r0, m0]
    doors: [{from: [0, 0], to: [0, 3]}, {from: [18, 6], to: [18, 9]},
            {from: [3, 0], to: [9, 0], length: 2, way: out}, {from: [9, 12], to: [15, 12], length: 2, way: in}]
    weight: 0.5
  nook: {rect: [6, 6], doors: [{from: [0, 0], to: [0, 3]}, {from: [6, 0], to: [6, 3]}]}
  arena: {rect: [24, 12], doors: [{from: [0, 0], to: [0, 3]}, {from: [24, 0], to: [24, 3]},
                                  {from: [3, 12], to: [21, 12], length: 2, way: in}]}
  # A shaft has a landing at any height, on either side.
  shaft: {rect: [6, 18], doors: [{from: [0, 0], to: [0, 15], length: 3}, {from: [6, 0], to: [6, 15], length: 3}]}
  deep-shaft: {rect: [6, 24], doors: [{from: [0, 0], to: [0, 21], length: 3}, {from: [6, 0], to: [6, 21], length: 3}]}
default-shapes: [cave, gallery, ledge]
rooms:
  entrance: {shapes: cave, openings: {side: left}}
  lift: {shapes: [shaft, deep-shaft]}
  well: {shapes: [shaft, deep-shaft]}
  save: {shapes: nook}
  cache: {shapes: nook}
  prize: {shapes: nook}
  boss: {shapes: arena}
edges:
  - {from: entrance, to: camp, door: {side: right}}
  - {from: camp, to: lift, door: {side: right}}
  - {from: lift, to: rails, door: {side: right}}
  - [rails, seam]
  - {from: seam, to: sump, directed: true, door: {side: bottom}}     # a drop; the tunnel leads back to the lift
  - [sump, tunnel]
  - [tunnel, lift]
  - {from: lift, to: cache, door: {kind: secret}}
  - {from: sump, to: well, door: {side: right}}
  - [well, save]
  - [well, vein]
  - [well, geode]
  - [geode, brink]
  - {from: brink, to: boss, directed: true, door: {side: bottom}}    # no way back
  - [boss, prize]
rules:
  - {below: [geode, sump]}
  - {below: [boss, entrance], distance: 18}
  - {right-of: [boss, entrance], distance: 12}
start: entrance
goal: prize
