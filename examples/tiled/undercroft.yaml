# A graph for the rooms drawn beside it. Routes take their floor and walls from those rooms.
routes: {bridges: true}
default-shapes: [hall, cave]
rooms:
  gate: {shapes: hall, openings: door}
  hoard: {shapes: vault}
edges:
  - [gate, guards]
  - [gate, cistern]
  - [gate, chapel]
  - [guards, mess]
  - [guards, cistern]
  - [mess, cellar]
  - [cellar, cistern]
  - [cistern, grotto]
  - [grotto, chapel]
  - [chapel, crypt]
  - [crypt, cellar]
  - [crypt, hoard]
