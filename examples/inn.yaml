# An inn of two floors, with its own catalog of furniture.
#   layout-anneal examples/inn.yaml | layout-furnish | layout-repair | layout-render -o inn.svg
kind: catalog
facilities:
  - {name: Table, size: [1.6, 0.9, 0.8], constraints: ["InRow(0.6)"]}
  - {name: Chair, size: [0.5, 0.5, 0.9], constraints: [Around(Table)]}
  - {name: Bar, size: [3, 0.8, 1.1], tags: [counter], clearance: 1.2, constraints: [PlaceByWall]}
  - {name: Stool, size: [0.4, 0.4, 0.7], constraints: [Around(counter)]}
  - {name: Hearth, size: [1.6, 0.7, 2], fixed: true, clearance: 1, constraints: [PlaceByWall]}
  - {name: Worktop, size: [1.8, 0.8, 0.9], constraints: ["Axis(abs(x - W/2) + abs(y - L/2))"]}
  - {name: Shelf, size: [1.2, 0.4, 1.8], constraints: [PlaceByWall]}
  - {name: Barrel, size: [0.7, 0.7, 0.9], constraints: [PlaceByWall, InRow]}
  - {name: Bench, size: [1.4, 0.4, 0.5], constraints: [PlaceByWall]}
  - {name: Bed, size: [1, 2, 0.6], constraints: [PlaceByWall, "InRow(0.8)"]}
  - {name: Stand, size: [0.5, 0.5, 0.6], constraints: [PlaceByWall, "Near(Bed, 1.2)"]}
  - {name: Closet, size: [1, 0.6, 2], constraints: [InCorner]}
  - {name: Desk, size: [1.2, 0.6, 0.8], tags: [counter], constraints: [PlaceByWall]}
  - {name: Rug, size: [2, 1.4, 0.02], constraints: ["Axis(abs(x - W/2) + abs(y - L/2))"]}
rooms:
  - {name: Taproom, size: [9, 8], facilities: {Bar: 1, Stool: 3, Hearth: 1, Table: 3, Chair: 12}}
  - {name: Snug, size: [5, 4], thoroughfare: false, facilities: {Table: 1, Chair: 4}}
  - {name: Kitchen, size: [5, 5], facilities: {Hearth: 1, Worktop: 1, Shelf: 3, Barrel: 2}}
  - {name: Store, size: [4, 3], thoroughfare: false, facilities: {Barrel: 4, Shelf: 2}}
  - {name: Hall, size: [3, 8], facilities: [Bench]}
  - {name: Bedroom, size: [4, 4], thoroughfare: false, facilities: [Bed, Stand, Closet, Desk, Stool, Rug]}
  - {name: Dormitory, size: [7, 5], thoroughfare: false, facilities: {Bed: 3, Stand: 3, Closet: 2, Bench: 1}}
---
name: inn
bounds: [17, 12]
rules: [{cover: 1}]               # the rooms stretch to fill both floors
doors: {length: 1, margin: 1}
shapes:
  taproom: {rect: [[8, 12], [8, 12]], area: [72, 108], template: Taproom}
  snug: {rect: [[5, 7], [4, 6]], transforms: rotate, template: Snug}
  kitchen: {rect: [[5, 8], [5, 6]], transforms: rotate, template: Kitchen}
  store: {rect: [[3, 6], [3, 4]], transforms: rotate, template: Store}
  hall: {rect: [[2, 3], [5, 14]], transforms: rotate, template: Hall}
  stairwell: {rect: [[3, 4], [4, 5]], transforms: rotate}
  bedroom: {rect: [[4, 7], [4, 6]], transforms: rotate, template: Bedroom}
  dormitory: {rect: [[7, 10], [5, 7]], transforms: rotate, template: Dormitory}
default-shapes: [bedroom]
openings: [{kind: window, count: [1, 2]}]
rooms:
  taproom: {shapes: [taproom], openings: [{kind: door, length: 2, side: bottom}, {kind: window, count: [2, 4]}]}
  snug: {shapes: [snug]}
  kitchen: {shapes: [kitchen], openings: [{kind: door}, {kind: window, count: [0, 2]}]}
  store: {shapes: [store], openings: []}
  stair: {shapes: [stairwell]}
  stairhead: {shapes: [stairwell], floor: 1}
  landing: {shapes: [hall], floor: 1, openings: {kind: window, count: [0, 1]}}
  dormitory: {shapes: [dormitory], floor: 1}
  oak: {floor: 1}
  ash: {floor: 1}
  elm: {floor: 1}
edges:
  [[taproom, stair], [taproom, snug], [taproom, kitchen], [kitchen, store], [stair, stairhead], [stairhead, landing],
   [landing, dormitory], [landing, oak], [landing, ash], [landing, elm]]
