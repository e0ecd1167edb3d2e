# A temple with three small keys, a boss key in the reliquary, and a secret.
#   layout-anneal examples/temple.yaml | layout-keys | layout-render -o temple.svg
name: temple
doors: {length: 2, margin: 1}
shapes:
  cell: {rect: [6, 6]}
  chamber: {rect: [8, 8], weight: 2}
  hall: {rect: [12, 8], transforms: rotate}
  ell: {outline: [[0, 0], [12, 0], [12, 6], [6, 6], [6, 12], [0, 12]], transforms: rotate}
  cross:
    outline: [[4, 0], [14, 0], [14, 4], [18, 4], [18, 14], [14, 14], [14, 18], [4, 18], [4, 14], [0, 14], [0, 4], [4, 4]]
  arena:
    outline: [[3, 0], [13, 0], [13, 3], [16, 3], [16, 16], [0, 16], [0, 3], [3, 3]]
    transforms: rotate
    doors: [{from: [7, 0], to: [9, 0]}, {from: [7, 16], to: [9, 16]}]
  link: {rect: [2, 2], transforms: rotate, doors: [{from: [0, 0], to: [2, 0]}, {from: [0, 2], to: [2, 2]}]}
default-shapes: [cell, chamber, hall, ell]
corridors: [link]
gap: 1

start: porch
goal: sanctum
keys:
  small: {spent: true}          # each lock uses one up, and layout-keys places one for each
  idol: {secret: true}          # placed too, and only behind a secret door

rooms:
  porch: {shapes: [hall], openings: [{kind: door, side: bottom}]}
  crossing: {shapes: [cross]}
  reliquary: {shapes: [chamber], holds: [boss]}
  guardian: {shapes: [arena]}
  sanctum: {shapes: [chamber]}
  niche: {shapes: [cell]}
  hoard: {shapes: [cell]}

edges:
  - [porch, crossing]
  # The cloister is open from the start.
  - [crossing, cloister]
  - [cloister, well]
  - [well, refectory]
  - [refectory, crossing]
  - [well, garden]
  - [refectory, pantry]
  # Either wing may be unlocked first.
  - {from: crossing, to: library, lock: small}
  - [library, study]
  - [library, archive]
  - {from: archive, to: niche, door: secret}
  - {from: crossing, to: crypt, lock: small}
  - [crypt, ossuary]
  - [crypt, cistern]
  - {from: cistern, to: reliquary, lock: small}
  # The way to the end, and a prize for the thorough.
  - {from: crossing, to: nave, door: arch}
  - {from: nave, to: hoard, lock: idol}
  - {from: nave, to: guardian, lock: boss, door: portcullis}
  - [guardian, sanctum]
