# Drawn rooms with something of every kind, turned and stretched, and a route between them.
routes: {wall: 1}
shapes:
  den:
    rect: [5, 4]
    transforms: all
    stretch: [{x: 2.5, by: 2}]
    doors: [{from: [0, 1], to: [0, 2]}, {from: [5, 2], to: [5, 3]}]
    tiles:
      size: [8, 8]
      tiled: {renderorder: left-up}
      tilesets:
        - {count: 4, image: bits.png, image-size: [32, 8], columns: 4, tiled: {tiles: [{id: 1, animation: [{tileid: 1, duration: 9}]}]}}
        - {count: 1, size: [16, 12], offset: [0, 2], images: [{tile: 0, image: table.png, image-size: [16, 12]}]}
        - {count: 1, values: [{value: 2, name: rock}]}
      walls: [2]
      layers:
        - {name: art, rows: [2 2 2 2 2, 2 1 1 1 0, 2 5 1 1 2, 2 2 2 2 2]}
        - {name: solid, hidden: true, offset: [1, 0], rows: [6 6 6 6 6, 0 0 0 0 0, 0 0 0 0 0, 0 0 0 0 0]}
        - {name: doors, door: true, rows: [0 0 0 0 0, 0 0 0 0 3, 3 0 0 0 0, 0 0 0 0 0]}
        - name: things
          objects:
            - {id: 1, gid: 4, x: 8, y: 16, width: 8, height: 8, properties: [{name: next, type: object, value: 1}]}
            - {type: wall, x: 0, y: 0, width: 8, height: 32}
            - {x: 8, y: 8, rotation: 30, polygon: [{x: 0, y: 0}, {x: 8, y: 0}, {x: 0, y: 8}]}
edges: [[a, b]]
---
kind: layout
rooms:
  - {id: a, shape: den, transform: r0, at: [0, 0], stretch: [1]}
  - {id: b, shape: den, transform: r180, at: [14, 5], stretch: [0]}
  - {id: a~b, joins: [a, b], path: [[6, 2.5], [9, 2.5]], outline: [[6, 1], [9, 1], [9, 4], [6, 4]]}
doors:
  - {rooms: [a, a~b], from: [6, 2], to: [6, 3]}
  - {rooms: [a~b, b], from: [9, 2], to: [9, 3]}
