class_name LevelpipeLayout
extends RefCounted
## One answer to a level.

## The level and the layout, for a saved game, [method Levelpipe.restore] or the programs.
var yaml: String
## The whole of layout-render's JSON.
var fields: Dictionary
## Rooms come first.
var things: Array[LevelpipeThing] = []
## Rooms and corridors, by id.
var rooms: Dictionary[String, LevelpipeThing] = {}


func _init(text: String, json: Dictionary) -> void:
	yaml = text
	fields = json
	for room: Dictionary in fields["rooms"]:
		_add_room(room)
	for room: Dictionary in fields["rooms"]:
		for point: String in room.get("points", {}):
			add("point", point, room["id"], room).at = _point(room["points"][point])
	for door: Dictionary in fields.get("doors", []):
		_add_door(door)
	for opening: Dictionary in fields.get("openings", []):
		_span(add("opening", opening["kind"], opening["room"], opening))
	for bridge: Dictionary in fields.get("bridges", []):
		add("bridge", "", bridge["over"], bridge)
	for facility: Dictionary in fields.get("facilities", []):
		_add_piece("facility", facility)
	for key: Dictionary in fields.get("keys", []):
		_add_piece("key", key)
	for end: String in ["start", "goal"]:
		if fields.has(end):
			add(end, "", fields[end], {})


## The things of a type, and of a name if one is given.
func find(type: String, name: String = "") -> Array[LevelpipeThing]:
	return things.filter(
		func(thing: LevelpipeThing) -> bool: return thing.type == type and (not name or thing.name == name))


## Adds a thing to a room, at the place that its fields give, or else in the room's middle.
func add(type: String, name: Variant, room: Variant, about: Dictionary) -> LevelpipeThing:
	var thing := LevelpipeThing.new()
	thing.type = type
	thing.name = name
	thing.room = room
	thing.fields = about
	if rooms.has(room):
		thing.floor_number = rooms[room].floor_number
	if about.has("at"):
		thing.at = _point(about["at"])
	elif rooms.has(room) and not about.has("from"):
		thing.at = rooms[room].middle()
	things.append(thing)
	return thing


func _add_room(about: Dictionary) -> void:
	var room := add("corridor" if about.has("joins") else "room", about["id"], about["id"], about)
	room.floor_number = about["floor"]
	room.degrees = about.get("degrees", 0.0)
	room.mirrored = about.get("mirror", false)
	room.scale = about.get("scale", 1.0)
	for corner: Array in about["outline"]:
		room.outline.append(_point(corner))
	rooms[room.name] = room


func _add_door(about: Dictionary) -> void:
	var sides: Array = about["rooms"]
	if about.get("stair", false):
		for side: int in 2:
			var up := rooms[sides[side]].floor_number < rooms[sides[1 - side]].floor_number
			add("stair", "up" if up else "down", sides[side], about)
	else:
		_span(add("door", about.get("kind", "open" if about.get("open", false) else ""), sides[0], about))
	if about.has("lock"):
		var lock := add("lock", about["lock"], sides[0], about)
		if about.has("from"):
			_span(lock)


func _add_piece(type: String, about: Dictionary) -> void:
	var piece := add(type, about["name"], about["room"], about)
	piece.z = about.get("z", 0.0)
	piece.degrees = about.get("facing", 0.0)


static func _span(thing: LevelpipeThing) -> void:
	var from := _point(thing.fields["from"])
	var to := _point(thing.fields["to"])
	thing.at = (from + to) / 2.0
	thing.width = from.distance_to(to)
	thing.degrees = rad_to_deg(_point(thing.fields["facing"]).angle())


static func _point(pair: Variant) -> Vector2:
	var x: float = pair[0]
	var y: float = pair[1]
	return Vector2(x, y)
