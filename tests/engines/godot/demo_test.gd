extends "test.gd"
## Plays the demo as a person would: by keys, against real walls. With a display, it saves a screenshot too.

const STEPS: Dictionary[String, Vector2i] = {
	"ui_left": Vector2i.LEFT, "ui_right": Vector2i.RIGHT, "ui_up": Vector2i.UP, "ui_down": Vector2i.DOWN}
const WALL := Vector2i(2, 0)

var _main: Node
var _player: Player
var _tiles: TileMapLayer
var _levelpipe: Levelpipe


func walk() -> void:
	_main = (load("res://main.tscn") as PackedScene).instantiate()
	root.add_child(_main)
	_player = _main.get_node("Player")
	_tiles = _main.get_node("Tiles")
	_levelpipe = _main.get_node("Levelpipe")
	var layout: LevelpipeLayout = await _levelpipe.generated
	expect_equal([_left(DoorKey).size(), _left(Lock).size()], [5, 5])

	await _push("ui_left", 200)
	expect(_player.is_on_wall(), "a wall stops the player")
	var goal := _cell(_levelpipe.transform_2d(layout.find("goal")[0]).origin)
	expect(_way_to([goal], []).is_empty(), "the goal is locked away")
	var boss_lock: Lock = _left(Lock).filter(func(lock: Lock) -> bool: return lock.thing.name == "boss")[0]
	var way := _way_to([_cell(boss_lock.position)], ["boss"])
	await _follow(way)
	var before := boss_lock.to_local(_player.position).x
	await _head_for(boss_lock.to_global(Vector2(-before, 0)))
	expect(boss_lock.to_local(_player.position).x / before > 0.0, "a lock stops a player who has no key")
	way.reverse()
	await _follow(way.slice(1))

	for _round: int in 10:
		var targets: Dictionary[Vector2i, Vector2] = {}
		for key: Node2D in _left(DoorKey):
			targets[_cell(key.position)] = key.position
		for lock: Node2D in _left(Lock):
			targets[_cell(lock.position)] = lock.position
		way = _way_to(targets.keys(), _player.keys)
		if way:
			await _follow(way)
			await _head_for(targets[way[-1]])
		if _round == 1 and DisplayServer.get_name() != "headless":
			RenderingServer.force_draw()
			root.get_texture().get_image().save_png(folder.path_join("demo.png"))
	expect(not is_instance_valid(boss_lock) and _levelpipe.level_seed == 1, "the boss's key opens its lock")
	await _follow(_way_to([goal], []))
	expect_equal(_levelpipe.level_seed, 2)
	while _levelpipe.level_seed == 2 and _levelpipe.layout in [null, layout]:
		await process_frame
	await process_frame
	expect_equal([_left(DoorKey).size(), _left(Lock).size()], [5, 5])


func _left(type: Variant) -> Array[Node]:
	return _main.get_node("Things").get_children().filter(func(node: Node) -> bool: return is_instance_of(node, type))


func _cell(point: Vector2) -> Vector2i:
	return _tiles.local_to_map(_tiles.to_local(point))


## To the nearest target, past no lock but those of these keys.
func _way_to(targets: Array[Vector2i], keys: Array[String]) -> Array[Vector2i]:
	var came_from: Dictionary[Vector2i, Vector2i] = {}
	for lock: Lock in _left(Lock):
		if lock.thing.name not in keys:
			for corner: Vector2 in [Vector2(-8, -1), Vector2(-8, 1), Vector2(8, -1), Vector2(8, 1)]:
				came_from[_cell(lock.to_global(corner))] = Vector2i.ZERO
	var queue: Array[Vector2i] = [_cell(_player.position)]
	came_from[queue[0]] = queue[0]
	for cell: Vector2i in queue:
		if cell in targets:
			var way: Array[Vector2i] = [cell]
			while way[0] != queue[0]:
				way.push_front(came_from[way[0]])
			return way
		for step: Vector2i in STEPS.values():
			var next := cell + step
			if not came_from.has(next) and _is_floor(next):
				came_from[next] = cell
				queue.append(next)
	return []


func _is_floor(cell: Vector2i) -> bool:
	return _tiles.get_cell_source_id(cell) >= 0 and _tiles.get_cell_atlas_coords(cell) != WALL


func _follow(way: Array[Vector2i]) -> void:
	for cell: Vector2i in way:
		await _head_for(_tiles.to_global(_tiles.map_to_local(cell)))


func _head_for(point: Vector2) -> void:
	for _frame: int in 30:
		var off := point - _player.position
		if off.length() < 2.0 or _levelpipe.level_seed != 1:
			return
		var step := Vector2(off.x, 0) if absf(off.x) > absf(off.y) else Vector2(0, off.y)
		var action: String = STEPS.find_key(Vector2i(step.sign()))
		await _push(action, 1)


func _push(action: String, frames: int) -> void:
	Input.action_press(action)
	for _frame: int in frames:
		await process_frame
	Input.action_release(action)
