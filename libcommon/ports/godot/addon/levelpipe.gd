class_name Levelpipe
extends Node
## Generates a level on a thread, then fills a [TileMapLayer] with it, places your scenes in it, or both.

## The tiles and scenes of a new layout are all in place.
signal generated(layout: LevelpipeLayout)
## There is no new layout, and the last one stays. If nothing is connected, the messages go to the debugger.
signal failed(status: Status, messages: PackedStringArray)

## The first four are the programs' exit statuses.
enum Status { OK, REFUSED, BAD_INPUT, TIMED_OUT, CANCELLED, OUT_OF_MEMORY }

## How much of each frame goes to setting tiles and placing scenes.
const MICROSECONDS_A_FRAME: int = 4000
const _Job := preload("job.gd")

## A level, as levelpipe(5) describes it. Add [code]*.yaml[/code] to the files that your game exports.
@export_file("*.yaml", "*.yml", "*.json") var level_file: String
## Read after the file: the level itself, or the graph for a file of shapes.
@export_multiline var level_text: String
## The same seed gives the same layout as layout-anneal does, on any machine. Its 64 bits are read as unsigned.
@export var level_seed: int = 1
## For the search. 0 is no limit.
@export_range(0, 60, 0.1, "or_greater", "suffix:s") var timeout: float = 10.0
@export var generate_on_ready: bool = true

@export_group("Contents")
## Place keys so that no player is stranded, as layout-keys does.
@export var place_keys: bool = false
## Furnish the rooms from this catalog, as layout-furnish does.
@export_file("*.json", "*.yaml", "*.yml") var catalog_file: String
## For rooms that name no template of the catalog.
@export var template: String

@export_group("Scenes")
## By [member LevelpipeThing.type], as in [code]door[/code], or by type and name, as in [code]door:secret[/code].
## An instance is given its [LevelpipeThing] before it enters the tree, if it has a property [code]thing[/code].
@export var scenes: Dictionary[String, PackedScene] = {}
## Where they go; by default, under this node.
@export var scene_parent: Node
## What a length of 1 in the level is in 2D.
@export_range(1, 256, 1, "or_greater", "suffix:px") var pixels_per_unit: float = 16.0
## The floor that 2D scenes and tiles show. After a change, call [method restore].
@export var shown_floor: int = 0
## What a length of 1 in the level is in 3D.
@export_range(0.1, 10, 0.1, "or_greater", "suffix:m") var metres_per_unit: float = 1.0
## From one floor to the next in 3D.
@export_range(1, 10, 0.1, "or_greater", "suffix:m") var storey_height: float = 3.0

@export_group("Tiles")
## It is cleared, moved and scaled to fit the scenes. With no [TileSet], it gets plain tiles whose walls collide.
@export var tile_map: TileMapLayer
## Where each kind of tile is in the first atlas of the [TileSet].
@export var tiles: Dictionary[String, Vector2i] = {
	"floor": Vector2i(0, 0),
	"corridor": Vector2i(1, 0),
	"wall": Vector2i(2, 0),
	"door": Vector2i(3, 0),
	"stair-up": Vector2i(4, 0),
	"stair-down": Vector2i(5, 0),
}

## The one that is shown, or null.
var layout: LevelpipeLayout

var _latest: _Job
## The latest, and any cancelled ones whose threads have yet to end.
var _jobs: Array[_Job] = []
var _made: Array[Node] = []


func _ready() -> void:
	if generate_on_ready:
		generate()


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		for job: _Job in _jobs:
			job.cancel()
			job.finish()


## Await it for the layout, which is null after a failure, [method cancel] or a later call.
func generate() -> LevelpipeLayout:
	return await _start_generating()


## As [method generate], for the [member LevelpipeLayout.yaml] of a saved game, or the output of the programs.
func restore(yaml: String) -> LevelpipeLayout:
	return await _start_restoring(yaml)


## Ends the work at hand, with no signal.
func cancel() -> void:
	if _latest:
		_latest.cancel()
	_latest = null


## Takes away the tiles and scenes.
func clear() -> void:
	cancel()
	_remove_all()


## Where a 2D scene for the thing goes. The level's y grows upward, so a room's scene lies above its origin.
func transform_2d(thing: LevelpipeThing) -> Transform2D:
	var at := Vector2(thing.at.x, -thing.at.y) * pixels_per_unit
	var mirror := Transform2D.FLIP_X if thing.mirrored else Transform2D.IDENTITY
	return Transform2D(-deg_to_rad(thing.degrees), Vector2.ONE * thing.scale, 0.0, at) * mirror


## Where a 3D scene for the thing goes. The level's y is -z.
func transform_3d(thing: LevelpipeThing) -> Transform3D:
	var at := Vector3(thing.at.x, thing.z, -thing.at.y) * metres_per_unit
	var size := Vector3(-thing.scale if thing.mirrored else thing.scale, 1.0, thing.scale)
	var basis := Basis(Vector3.UP, deg_to_rad(thing.degrees)) * Basis.from_scale(size)
	return Transform3D(basis, at + Vector3.UP * thing.floor_number * storey_height)


# Apart from their callers, since Godot leaks what a waiting function holds if its node is freed.
func _start_generating() -> Signal:
	var job := _Job.new()
	if level_file or not level_text:
		job.source.add_input(level_file, job.read(level_file))
	if level_text:
		job.source.add_input("level_text", level_text.to_utf8_buffer())
	job.source.add("layout-anneal")
	job.source.set_option("seed", String.num_uint64(level_seed))
	job.source.set_option("timeout", String.num(timeout))
	if catalog_file:
		job.source.add_file(catalog_file, job.read(catalog_file))
		job.source.add("layout-furnish")
		job.source.set_option("catalog", catalog_file)
		if template:
			job.source.set_option("template", template)
	if place_keys:
		job.source.add("layout-keys")
	return _start(job)


func _start_restoring(yaml: String) -> Signal:
	var job := _Job.new()
	job.source.add_input("layout", yaml.to_utf8_buffer())
	job.source.add("layout-validate")
	return _start(job)


func _start(job: _Job) -> Signal:
	cancel()
	_latest = job
	# The tree's signal comes while the game is paused too, and whether or not this node is in it.
	if not _jobs:
		(Engine.get_main_loop() as SceneTree).process_frame.connect(_on_frame)
	_jobs.append(job)
	job.start(tile_map != null, shown_floor)
	return job.ended


func _on_frame() -> void:
	for job: _Job in _jobs.duplicate():
		if job.is_working():
			continue
		job.finish()
		if job != _latest or job.status != Status.OK or _build_some(job):
			_end(job)


func _end(job: _Job) -> void:
	_jobs.erase(job)
	if not _jobs:
		(Engine.get_main_loop() as SceneTree).process_frame.disconnect(_on_frame)
	if job != _latest:
		job.ended.emit(null)
		return
	_latest = null
	if job.status == Status.OK:
		for message: String in job.messages:
			push_warning(message)
		layout = job.layout
		generated.emit(layout)
	else:
		if not failed.has_connections():
			push_error("\n".join(job.messages))
		failed.emit(job.status, job.messages)
	job.ended.emit(job.layout)


## Does one frame's share, and says whether that was the last.
func _build_some(job: _Job) -> bool:
	var until := Time.get_ticks_usec() + MICROSECONDS_A_FRAME
	if job.placed < 0:
		job.placed = 0
		_remove_all()
		if job.tiles and tile_map:
			job.tiles.prepare(tile_map, tiles, pixels_per_unit)
	while job == _latest:
		if job.tiles and job.tiles.are_left():
			job.tiles.set_some(_made)
		elif job.placed < job.layout.things.size():
			_place(job.layout.things[job.placed], job.shown_floor)
			job.placed += 1
		else:
			break
		if Time.get_ticks_usec() > until:
			return false
	return true


func _remove_all() -> void:
	layout = null
	for node: Variant in _made:
		if is_instance_valid(node):
			var made: Node = node
			made.queue_free()
	_made.clear()
	if tile_map:
		tile_map.clear()


func _scene_for(thing: LevelpipeThing) -> PackedScene:
	for key: String in thing.scene_keys():
		if scenes.has(key):
			return scenes[key]
	return null


func _place(thing: LevelpipeThing, floor_in_2d: int) -> void:
	var scene := _scene_for(thing)
	if not scene:
		return
	var node := scene.instantiate()
	if node is Node3D:
		(node as Node3D).transform = transform_3d(thing) * (node as Node3D).transform
	elif node is Node2D:
		if thing.floor_number != floor_in_2d:
			node.free()
			return
		(node as Node2D).transform = transform_2d(thing) * (node as Node2D).transform
	if "thing" in node:
		node.set("thing", thing)
	_made.append(node)
	(scene_parent if scene_parent else self).add_child(node)
