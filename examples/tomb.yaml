# A tomb with a round tower. Its graph differs from seed to seed: see graph-expand(1).
name: tomb
doors: {length: 1, margin: 1}
routes: {length: [2, 16], bends: 2}
shapes:
  porch: {rect: [7, 4]}
  hall: {rect: [11, 7], transforms: rotate}
  gallery: {rect: [9, 3], transforms: rotate}
  chamber: {rect: [5, 5]}
  niche: {rect: [3, 3]}
  shrine: {polygon: 8, size: 7}
  tower: {circle: 11}
default-shapes: [chamber, gallery]
start: porch
goal: lantern
pieces:
  # A gallery with burial niches along it.
  ossuary:
    rooms:
      gallery: {shapes: [gallery]}
      niche: {shapes: [niche], count: [2, 3], attach: [gallery]}
  # A cycle after Dormans: the lock is seen at once, and the way to its key comes back round to it.
  cycle:
    start: near
    goal: far
    keys: {seal: {}}
    rooms:
      way: {count: [1, 2]}
      shrine: {shapes: [shrine], holds: [seal]}
    edges:
      - [near, gate]
      - {from: gate, to: far, lock: seal, door: portcullis}
      - [near, way]
      - [way, shrine]
      - {from: shrine, to: gate, directed: true}
rooms:
  porch: {shapes: [porch], openings: {length: 3, side: bottom}}
  hall: {shapes: [hall]}
  passage: {count: [1, 3]}
  wing: {count: [1, 2], attach: [hall, passage], one-of: [{piece: ossuary, weight: 2}, {shapes: [shrine]}]}
  hoard: {chance: 0.6, shapes: [niche], attach: {to: [passage], edge: {door: secret}}}
  tower: {shapes: [tower]}
  lantern: {shapes: [tower], floor: 1, openings: {kind: window, count: 4}}
edges:
  - {from: porch, to: hall, door: {kind: arch, side: top}}
  - [hall, passage]
  - {from: passage, to: tower, piece: cycle}
  - [tower, lantern]
