extends SceneTree
## Runs the method that the first argument names. The second is a folder to work in.

var folder: String
var _faults: int = 0


func _initialize() -> void:
	folder = OS.get_cmdline_user_args()[1]
	await process_frame
	await call(OS.get_cmdline_user_args()[0])
	print("failed" if _faults else "passed")
	quit(_faults)


func expect(holds: Variant, what: String) -> void:
	if not holds:
		_faults = 1
		print("not so: ", what)


func expect_equal(got: Variant, wanted: Variant) -> void:
	expect(got == wanted, "%s is %s" % [got, wanted])


func save(name: String, bytes: PackedByteArray) -> void:
	FileAccess.open(folder.path_join(name), FileAccess.WRITE).store_buffer(bytes)
