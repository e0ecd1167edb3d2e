extends RefCounted
## One floor, as layout-render writes it for Tiled, on its way into a TileMapLayer.

const _FLIP_X: int = 0x80000000
const _FLIP_Y: int = 0x40000000
const _TRANSPOSE: int = 0x20000000
const _NUMBER: int = 0x0fffffff
const _CELLS_AT_ONCE: int = 256

var _map: Dictionary
var _plain_picture := PackedByteArray()
var _side: float
## The map's top left, in the level's coordinates.
var _corner: Vector2
## The column, row and Tiled's number of each tile, the lowest layer first.
var _cells := PackedInt64Array()
var _next: int = 0
var _plain_wall: int = 0
var _walls: Dictionary[Vector2i, bool] = {}

## The user's, and those above it for where tiles lie on tiles.
var _layers: Array[TileMapLayer] = []
var _plain: Dictionary[String, Vector2i]
## For a tile's number, its source and its place in that atlas.
var _found: Dictionary[int, Vector3i] = {}
var _missing: Dictionary[String, bool] = {}


func _init(pipeline: LevelpipePipeline) -> void:
	_map = JSON.parse_string(pipeline.get_output().get_string_from_utf8())
	_plain_picture = pipeline.get_file(0)
	var about := _properties(_map)
	var left: float = about["left"]
	var top: float = about["top"]
	_side = about["tile"]
	_corner = Vector2(left, top)
	var plain: Dictionary = _map["tilesets"][0]
	for tile: Dictionary in plain.get("tiles", []):
		if tile.get("type") == "wall":
			_plain_wall = tile["id"] + 1
	for layer: Dictionary in _map["layers"]:
		if layer["type"] == "tilelayer" and layer["visible"] and layer["name"] != "under bridges":
			for block: Dictionary in layer.get("chunks", [layer]):
				_read_block(block)


## Moves this floor's doors, stairs, keys and points to their tiles, and adds both mouths of each underpass.
func fit(layout: LevelpipeLayout, floor_number: int) -> void:
	for thing: LevelpipeThing in layout.things:
		if thing.floor_number != floor_number:
			continue
		if thing.width:
			_narrow(thing)
		elif thing.type in ["key", "point", "start", "goal"] and _is_wall(thing.at):
			_move_to_floor(thing, layout.rooms[thing.room])
	var stairs := layout.find("stair")
	for object: Dictionary in _map["layers"][-1]["objects"]:
		var about := _properties(object)
		if object["type"] == "stair":
			for stair: LevelpipeThing in stairs:
				var sides: Array = stair.fields["rooms"]
				if stair.floor_number == about["floor"] and about["from"] in sides and about["to"] in sides:
					stair.at = _in_level(object, {"x": 0, "y": 0})
		elif object["type"] == "underpass":
			for end: int in 2:
				var at := _in_level(object, object["polyline"][end])
				var other := _in_level(object, object["polyline"][1 - end])
				layout.add("underpass", "", object["name"], {"at": [at.x, at.y], "to": [other.x, other.y]})
	# Freeing these on the main thread would cost a frame.
	_map.erase("layers")
	_walls.clear()


func prepare(layer: TileMapLayer, plain: Dictionary[String, Vector2i], pixels_per_unit: float) -> void:
	_layers = [layer]
	_plain = plain
	if not layer.tile_set:
		layer.tile_set = _plain_tile_set()
	layer.position = Vector2(_corner.x, -_corner.y) * pixels_per_unit
	layer.scale = Vector2.ONE * _side * pixels_per_unit / Vector2(layer.tile_set.tile_size)


func are_left() -> bool:
	return _layers and is_instance_valid(_layers[0]) and _next < _cells.size()


## Any layer that it has to make is added to `made`.
func set_some(made: Array[Node]) -> void:
	var end := mini(_cells.size(), _next + 3 * _CELLS_AT_ONCE)
	for i: int in range(_next, end, 3):
		var cell := Vector2i(_cells[i], _cells[i + 1])
		var number := _cells[i + 2] & _NUMBER
		if not _found.has(number):
			_found[number] = _find(number)
		var tile := _found[number]
		if tile.x >= 0:
			_free_layer(cell, made).set_cell(cell, tile.x, Vector2i(tile.y, tile.z), _flips(_cells[i + 2]))
	_next = end


func _read_block(block: Dictionary) -> void:
	var numbers: Array = block["data"]
	var width: int = block["width"]
	var left: int = block["x"]
	var top: int = block["y"]
	for i: int in numbers.size():
		var number: int = numbers[i]
		if number:
			@warning_ignore("integer_division")
			var cell := Vector2i(left + i % width, top + i / width)
			_cells.append_array([cell.x, cell.y, number])
			if number == _plain_wall:
				_walls[cell] = true


## Walls take tiles from the rooms, and so may take part of a door.
func _narrow(door: LevelpipeThing) -> void:
	var across := Vector2.from_angle(deg_to_rad(door.degrees)) * _side
	var count := roundi(door.width / _side)
	var sum := Vector2.ZERO
	var open: int = 0
	for i: int in count:
		var point := door.at + across.orthogonal() * (i - (count - 1) / 2.0)
		if not _is_wall(point + across / 2.0) and not _is_wall(point - across / 2.0):
			sum += point
			open += 1
	if open > 0 and open < count and is_zero_approx(across.x * across.y):
		door.at = sum / open
		door.width = open * _side


## To the middle of the nearest tile of its room that is no wall.
func _move_to_floor(thing: LevelpipeThing, room: LevelpipeThing) -> void:
	var from := thing.at
	var middle := _corner + ((from - _corner) / _side).floor() * _side + Vector2.ONE * _side / 2.0
	var least := INF
	for x: int in range(-2, 3):
		for y: int in range(-2, 3):
			var to := middle + Vector2(x, y) * _side
			if from.distance_to(to) < least and not _is_wall(to) and Geometry2D.is_point_in_polygon(to, room.outline):
				least = from.distance_to(to)
				thing.at = to


func _is_wall(point: Vector2) -> bool:
	return _walls.has(Vector2i(((point - _corner) / Vector2(_side, -_side)).floor()))


func _in_level(object: Dictionary, offset: Variant) -> Vector2:
	var x: float = (object["x"] + offset["x"]) / _map["tilewidth"]
	var y: float = (object["y"] + offset["y"]) / _map["tileheight"]
	return _corner + Vector2(x, -y) * _side


func _free_layer(cell: Vector2i, made: Array[Node]) -> TileMapLayer:
	for layer: TileMapLayer in _layers:
		if layer.get_cell_source_id(cell) < 0:
			return layer
	var above := TileMapLayer.new()
	above.tile_set = _layers[0].tile_set
	_layers[0].add_child(above)
	_layers.append(above)
	made.append(above)
	return above


## A plain tile is in the first atlas. One of Tiled's is in the atlas that has its tileset's name, or its picture has.
func _find(number: int) -> Vector3i:
	var tile_set := _layers[0].tile_set
	var tileset: Dictionary
	for candidate: Dictionary in _map["tilesets"]:
		if candidate["firstgid"] <= number:
			tileset = candidate
	var index: int = number - tileset["firstgid"]
	var name: String = tileset.get("name", str(tileset.get("source")).get_file().get_basename())
	var kind: String = tileset["tiles"][index]["type"] if name == "levelpipe" else ""
	for i: int in tile_set.get_source_count():
		var atlas := tile_set.get_source(tile_set.get_source_id(i)) as TileSetAtlasSource
		if not atlas or not atlas.texture:
			continue
		if kind or name in [atlas.resource_name, atlas.texture.resource_path.get_file().get_basename()]:
			var columns := maxi(1, atlas.get_atlas_grid_size().x)
			@warning_ignore("integer_division")
			var place := Vector2i(index % columns, index / columns)
			if kind:
				place = _plain.get(kind, -Vector2i.ONE)
			if atlas.has_tile(place):
				return Vector3i(tile_set.get_source_id(i), place.x, place.y)
			return _miss("tile for %s" % kind if kind else "tile at %s in the atlas %s" % [place, name])
	return _miss("atlas" if kind else "atlas named %s" % name)


func _miss(what: String) -> Vector3i:
	if not _missing.has(what):
		push_warning("levelpipe: the TileSet of %s has no %s" % [_layers[0].name, what])
	_missing[what] = true
	return -Vector3i.ONE


func _plain_tile_set() -> TileSet:
	var tile_set := TileSet.new()
	var picture := Image.new()
	if not _plain_picture or picture.load_png_from_buffer(_plain_picture) != OK:
		return tile_set
	var about: Dictionary = _map["tilesets"][0]
	var width: int = about["tilewidth"]
	var atlas := TileSetAtlasSource.new()
	tile_set.tile_size = Vector2i(width, picture.get_height())
	atlas.texture_region_size = tile_set.tile_size
	atlas.texture = ImageTexture.create_from_image(picture)
	tile_set.add_physics_layer()
	tile_set.add_source(atlas)
	for tile: Dictionary in about["tiles"]:
		var column: int = tile["id"]
		atlas.create_tile(Vector2i(column, 0))
		if tile["type"] == "wall":
			var half := Vector2(tile_set.tile_size) / 2.0
			var wall := atlas.get_tile_data(Vector2i(column, 0), 0)
			wall.add_collision_polygon(0)
			wall.set_collision_polygon_points(0, 0, [-half, Vector2(half.x, -half.y), half, Vector2(-half.x, half.y)])
	return tile_set


static func _flips(number: int) -> int:
	return (
		(TileSetAtlasSource.TRANSFORM_FLIP_H if number & _FLIP_X else 0)
		| (TileSetAtlasSource.TRANSFORM_FLIP_V if number & _FLIP_Y else 0)
		| (TileSetAtlasSource.TRANSFORM_TRANSPOSE if number & _TRANSPOSE else 0)
	)


static func _properties(object: Dictionary) -> Dictionary:
	var values := {}
	for property: Dictionary in object.get("properties", []):
		values[property["name"]] = property["value"]
	return values
