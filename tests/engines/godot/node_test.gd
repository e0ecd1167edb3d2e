extends "test.gd"
## The Levelpipe node and the native class.

const ELL: Array[Vector2] = [Vector2(0, 0), Vector2(9, 0), Vector2(9, 4), Vector2(4, 4), Vector2(4, 8), Vector2(0, 8)]
const ELLS: String = """
shapes:
  ell: {outline: [[0,0], [9,0], [9,4], [4,4], [4,8], [0,8]], transforms: all, scales: [1, 2], points: {spawn: [2, 3]}}
rooms: {tower: {floor: 1}, "é \\"b\\"": {data: {boss: lich}}}
start: a
goal: tower
edges: [[a, "é \\"b\\""], {from: a, to: c, door: secret}, {from: c, to: d, lock: brass}, [d, tower]]
"""


class Flat extends Node2D:
	var thing: LevelpipeThing


class Solid extends Node3D:
	var thing: LevelpipeThing


func _node(file: String, text: String = "") -> Levelpipe:
	var node := Levelpipe.new()
	node.generate_on_ready = false
	node.level_file = file
	node.level_text = text
	root.add_child(node)
	return node


func _with_tiles(node: Levelpipe) -> TileMapLayer:
	node.tile_map = TileMapLayer.new()
	root.add_child(node.tile_map)
	return node.tile_map


func _scene(top: Node, tag: String = "") -> PackedScene:
	var scene := PackedScene.new()
	top.set_meta("tag", tag)
	scene.pack(top)
	top.free()
	return scene


func _tile_at(node: Levelpipe, thing: LevelpipeThing) -> Variant:
	var cell := node.tile_map.local_to_map(node.tile_map.to_local(node.transform_2d(thing).origin))
	return node.tiles.find_key(node.tile_map.get_cell_atlas_coords(cell))


func _has_corner(room: LevelpipeThing, point: Vector2) -> bool:
	return Array(room.outline).any(func(corner: Vector2) -> bool: return corner.distance_to(point) < 0.001)


func write_layouts() -> void:
	var node := _node("res://dungeon.yaml")
	node.level_seed = 7
	save("dungeon", (await node.generate()).yaml.to_utf8_buffer())
	node.level_file = "res://temple.yaml"
	node.level_seed = -1
	node.place_keys = true
	save("temple", (await node.generate()).yaml.to_utf8_buffer())


func place_rooms() -> void:
	var flat := _node("", ELLS)
	var solid := _node("", ELLS)
	flat.scenes = {"room:ell": _scene(Flat.new())}
	solid.scenes = {"room": _scene(Solid.new())}
	solid.metres_per_unit = 2.0
	var seen := {}
	for number: int in 30:
		flat.level_seed = number
		var layout := await flat.generate()
		await solid.restore(layout.yaml)
		await process_frame
		expect_equal([flat.get_child_count(), solid.get_child_count()], [4, 5])
		for room: Flat in flat.get_children():
			seen[room.thing.fields["transform"]] = true
			for corner: Vector2 in ELL:
				var placed := room.to_global(corner * Vector2(16, -16)) / Vector2(16, -16)
				expect(_has_corner(room.thing, placed), "a corner in 2D is on the outline")
		for room: Solid in solid.get_children():
			for corner: Vector2 in ELL:
				var placed := room.to_global(Vector3(corner.x, 0, -corner.y) * 2.0)
				expect(_has_corner(room.thing, Vector2(placed.x, -placed.z) / 2.0), "a corner in 3D is on the outline")
				expect_equal(placed.y, 3.0 if room.thing.name == "tower" else 0.0)
		for point: LevelpipeThing in layout.find("point", "spawn"):
			var in_room := flat.transform_2d(layout.rooms[point.room]) * Vector2(32, -48)
			expect(flat.transform_2d(point).origin.distance_to(in_room) < 0.01, "a point moves with its room")
		for door: LevelpipeThing in layout.find("door"):
			var beyond := flat.transform_2d(door) * Vector2(4, 0) / Vector2(16, -16)
			var second := layout.rooms[door.fields["rooms"][1]]
			expect(Geometry2D.is_point_in_polygon(beyond, second.outline), "a door faces its second room")
	expect_equal(seen.size(), 8)


func place_things() -> void:
	var node := _node("", ELLS)
	node.place_keys = true
	for key: String in ["door", "door:secret", "lock", "key:brass", "key:iron", "stair:up", "point", "start", "goal"]:
		node.scenes[key] = _scene(Solid.new(), key)
	node.scenes["room"] = _scene(Solid.new(), "room")
	node.scenes["room:a"] = null
	var layout := await node.generate()
	var counts := {}
	for child: Node in node.get_children():
		counts[child.get_meta("tag")] = counts.get(child.get_meta("tag"), 0) + 1
	expect_equal(counts, {
		"room": 4, "point": 5, "door": 2, "door:secret": 1, "lock": 1, "stair:up": 1, "key:brass": 1, "start": 1,
		"goal": 1})
	expect_equal(layout.rooms["é \"b\""].fields["data"], {"boss": "lich"})

	node.catalog_file = "res://catacombs.json"
	node.template = "Ossuary"
	node.failed.connect(func(_status: int, messages: PackedStringArray) -> void: print(messages))
	layout = await node.generate()
	expect(layout.find("facility").size() > 0, "there is furniture")
	for piece: LevelpipeThing in layout.find("facility") + layout.find("start"):
		expect(Geometry2D.is_point_in_polygon(piece.at, layout.rooms[piece.room].outline), "a piece is in its room")
	node.clear()
	await process_frame
	expect_equal(node.get_child_count(), 0)


func fill_tiles() -> void:
	var node := _node("res://house.yaml")
	_with_tiles(node)
	node.pixels_per_unit = 40.0
	var yaml := (await node.generate()).yaml
	for floor_number: int in 2:
		node.shown_floor = floor_number
		var layout := await node.restore(yaml)
		for room: LevelpipeThing in layout.find("room"):
			if room.floor_number == floor_number:
				var tile: Variant = _tile_at(node, layout.add("middle", "", room.name, {}))
				expect(tile in ["floor", "stair-up", "stair-down"], "%s has floor, not %s" % [room.name, tile])
		var way := "down" if floor_number else "up"
		expect_equal(_tile_at(node, layout.find("stair", way)[0]), "stair-" + way)
	expect_equal(node.tile_map.get_child_count(), 0)

	var walls := node.tile_map.get_used_cells_by_id(0, Vector2i(2, 0))
	node.tiles["wall"] = Vector2i(1, 0)
	await node.restore(yaml)
	expect(walls and node.tile_map.get_used_cells_by_id(0, Vector2i(1, 0)) == walls, "walls take the tile named")


func fit_doors() -> void:
	var node := _node("res://temple.yaml")
	_with_tiles(node)
	node.place_keys = true
	for number: int in 10:
		node.level_seed = number
		var layout := await node.generate()
		for key: LevelpipeThing in layout.find("key"):
			expect_equal(_tile_at(node, key), "floor")
		for door: LevelpipeThing in layout.find("door"):
			var walls: Array[int] = []
			var half := 8.0 * door.width
			for along: float in [-half - 4, -half + 4, half - 4, half + 4]:
				walls.append(0)
				for across: float in [-4.0, 4.0]:
					var point := node.tile_map.to_local(node.transform_2d(door) * Vector2(across, along))
					walls[-1] |= int(node.tile_map.get_cell_atlas_coords(node.tile_map.local_to_map(point)).x == 2)
			expect_equal(walls, [1, 0, 0, 1])


func pass_under() -> void:
	var node := _node("", """
routes: {bridges: true}
shapes: {s: {rect: [8, 8]}}
edges: [[a, b], [a, c], [a, d], [a, e], [b, c], [b, d], [b, e], [c, d], [c, e], [d, e]]
""")
	_with_tiles(node)
	var layout := await node.generate()
	var mouths := layout.find("underpass")
	expect(layout.find("bridge").size() > 0 and mouths.size() > 1, "there is a bridge")
	expect_equal([_tile_at(node, mouths[0]), _tile_at(node, mouths[1])], ["stair-down", "stair-down"])
	expect_equal(mouths[0].fields["to"], mouths[1].fields["at"])


func stamp_tiles() -> void:
	var node := _node(folder.path_join("drawn.yaml"))
	var atlas := TileSetAtlasSource.new()
	atlas.resource_name = "stone"
	atlas.texture = ImageTexture.create_from_image(Image.load_from_file(
		ProjectSettings.globalize_path("res://tiled/stone.png")))
	for column: int in atlas.get_atlas_grid_size().x:
		atlas.create_tile(Vector2i(column, 0))
	_with_tiles(node).tile_set = TileSet.new()
	node.tile_map.tile_set.add_source(atlas, 5)
	await node.generate()

	var map: Dictionary = JSON.parse_string(FileAccess.get_file_as_string(folder.path_join("drawn.tmj")))
	var layers: Array[Node] = node.tile_map.get_children()
	layers.push_front(node.tile_map)
	expect(layers.size() > 1, "tiles lie on tiles")
	var width: int = map["width"]
	for y: int in map["height"]:
		for x: int in width:
			var wanted := []
			var got := []
			for layer: Dictionary in map["layers"]:
				var number: int = layer["data"][y * width + x] if layer.has("data") else 0
				if number:
					wanted.append([(number & 0xffff) - 7, (number >> 31) + (number >> 29 & 2) + (number >> 27 & 4)])
			for layer: TileMapLayer in layers:
				var cell := Vector2i(x, y)
				if layer.get_cell_source_id(cell) == 5:
					var flips := int(layer.is_cell_flipped_h(cell)) + 2 * int(layer.is_cell_flipped_v(cell))
					got.append([layer.get_cell_atlas_coords(cell).x, flips + 4 * int(layer.is_cell_transposed(cell))])
			expect_equal(got, wanted)


func report_faults() -> void:
	var node := _node("", ELLS)
	var good := await node.generate()
	var heard := []
	node.failed.connect(func(status: int, messages: PackedStringArray) -> void: heard.assign([status, messages[0]]))
	node.timeout = 0.05
	for case: Array in [
		["", "shapes: {s: {rect: [4, 4]}}\nedgs: []", Levelpipe.Status.BAD_INPUT, "*level_text:2:*edgs*"],
		["", "shapes: {s: {rect: [4, 4]}}\nbounds: [5, 5]\nedges: [[a, b]]", Levelpipe.Status.REFUSED, "*bounds*"],
		["res://endless.yaml", "", Levelpipe.Status.TIMED_OUT, "*seed 1 found no layout*"],
		["res://none.yaml", "", Levelpipe.Status.BAD_INPUT, "res://none.yaml: File not found*"],
		["", "", Levelpipe.Status.BAD_INPUT, "there is no level*"],
	]:
		node.level_file = case[0]
		node.level_text = case[1]
		var pattern: String = case[3]
		expect_equal(await node.generate(), null)
		expect(heard[0] == case[2] and str(heard[1]).match(pattern), "%s is as in %s" % [heard, case])
	expect_equal(await node.restore(good.yaml + good.yaml), null)
	expect_equal(heard[1], "there are 2 layouts, but a node shows one")
	expect_equal(await node.restore(good.yaml.replace("id: tower", "id: spire")), null)
	expect_equal(heard[0], Levelpipe.Status.REFUSED)
	expect_equal(node.layout, good)


func keep_moving() -> void:
	var node := _node("res://endless.yaml")
	node.timeout = 0.0
	var results := []
	var start := func() -> void: results.append(await node.generate())
	start.call()
	for _frame: int in 100:
		await process_frame
	expect_equal(results, [])
	node.cancel()
	while not results:
		await process_frame
	start.call()
	node.level_file = "res://dungeon.yaml"
	var layout := await node.generate()
	while results.size() < 2:
		await process_frame
	expect(results == [null, null] and layout and node.layout == layout, "only the last call gives a layout")

	# Each of these scenes takes a whole frame's share.
	var frames := {}
	node.scenes = {"room": _scene(Solid.new())}
	node.child_entered_tree.connect(func(_child: Node) -> void:
		frames[Engine.get_process_frames()] = true
		OS.delay_usec(2 * Levelpipe.MICROSECONDS_A_FRAME))
	await node.generate()
	expect_equal(frames.size(), 40)

	node.level_file = "res://endless.yaml"
	node.call("generate")
	await process_frame
	node.free()
	await process_frame


func run_pipeline() -> void:
	var pipeline := LevelpipePipeline.new()
	pipeline.add_input("dungeon", FileAccess.get_file_as_bytes("res://dungeon.yaml"))
	pipeline.call("add", &"layout-anneal")
	pipeline.call("set_option", "count", "2")
	pipeline.add("layout-render")
	pipeline.set_option("output", "é-%d.png")
	expect_equal(pipeline.call("run"), 0)
	expect_equal([pipeline.get_done(), pipeline.get_total(), pipeline.get_file_count()], [2, 2, 2])
	expect_equal([pipeline.call("get_file_name", 1), pipeline.get_file_name(1 << 32)], ["é-2.png", ""])
	expect_equal([pipeline.call("get_file", 1), pipeline.get_file(-1)], [pipeline.get_file(1), PackedByteArray()])
	save("picture", pipeline.get_file(1))

	pipeline = LevelpipePipeline.new()
	pipeline.add("layout-anneal")
	pipeline.set_option("sed", "1")
	expect_equal(pipeline.run(), Levelpipe.Status.BAD_INPUT)
	expect(pipeline.get_log().contains("there is no option sed"), pipeline.get_log())
