extends RefCounted
## All that a Levelpipe node does on a thread: run the pipelines, and read what they write.

## With null if it failed or was cancelled.
@warning_ignore("unused_signal")
signal ended(layout: LevelpipeLayout)

const _Tiles := preload("tiles.gd")

## Writes the level and its layout. It is the caller's to build.
var source := LevelpipePipeline.new()
var shown_floor: int
var status := Levelpipe.Status.OK
var messages := PackedStringArray()
var layout: LevelpipeLayout
## Null unless they were asked for.
var tiles: _Tiles
## How many of the layout's things the node has placed; -1 until it begins.
var placed: int = -1

var _json := LevelpipePipeline.new()
var _map := LevelpipePipeline.new()
var _thread := Thread.new()


## The bytes of a file. If it cannot be read, the job will fail.
func read(path: String) -> PackedByteArray:
	var file: FileAccess = FileAccess.open(path, FileAccess.READ) if path else null
	if file:
		return file.get_buffer(file.get_length())
	status = Levelpipe.Status.BAD_INPUT
	if path:
		var why := error_string(FileAccess.get_open_error())
		messages.append("%s: %s; an exported game has only the files that its export's filters name" % [path, why])
	else:
		messages.append("there is no level: set level_file or level_text")
	return PackedByteArray()


func start(with_tiles: bool, floor_number: int) -> void:
	shown_floor = floor_number
	if status == Levelpipe.Status.OK and _thread.start(_work.bind(with_tiles)) != OK:
		status = Levelpipe.Status.OUT_OF_MEMORY
		messages.append("no thread could be started")


func cancel() -> void:
	source.cancel()
	_json.cancel()
	_map.cancel()


func is_working() -> bool:
	return _thread.is_alive()


func finish() -> void:
	if _thread.is_started():
		_thread.wait_to_finish()


func _work(with_tiles: bool) -> void:
	if not _run(source):
		return
	var yaml := source.get_output()
	_render(_json, yaml, "layout.json")
	if not _run(_json):
		return
	var lines := _json.get_output().get_string_from_utf8().split("\n", false)
	if lines.size() != 1:
		status = Levelpipe.Status.BAD_INPUT
		messages.append("there are %d layouts, but a node shows one" % lines.size())
		return
	var fields: Dictionary = JSON.parse_string(lines[0])
	if with_tiles:
		_render(_map, yaml, "map.tmj")
		_map.set_option("floor", str(shown_floor))
		if not _run(_map):
			return
		tiles = _Tiles.new(_map)
	layout = LevelpipeLayout.new(yaml.get_string_from_utf8(), fields)
	if tiles:
		tiles.fit(layout, shown_floor)


func _render(pipeline: LevelpipePipeline, yaml: PackedByteArray, output: String) -> void:
	pipeline.add_input("layout", yaml)
	pipeline.add("layout-render")
	pipeline.set_option("output", output)


func _run(pipeline: LevelpipePipeline) -> bool:
	status = pipeline.run() as Levelpipe.Status
	messages.append_array(pipeline.get_log().split("\n", false))
	return status == Levelpipe.Status.OK
