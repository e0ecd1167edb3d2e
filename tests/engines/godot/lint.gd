extends SceneTree
## Makes Godot's warnings errors in this project. Run again with "check", it then compiles every script.

const WARNINGS: String = "debug/gdscript/warnings/"
## Of those that Godot leaves off, these ask for static types.
const TYPE_CHECKS: Array[String] = [
	"untyped_declaration", "unsafe_property_access", "unsafe_method_access", "unsafe_cast", "unsafe_call_argument"]


func _init() -> void:
	if OS.get_cmdline_user_args():
		_compile("res://")
		_compile("res://addons/levelpipe")
		print("checked")
	else:
		_tighten()
	quit()


func _tighten() -> void:
	for setting: Dictionary in ProjectSettings.get_property_list():
		var name: String = setting["name"]
		if name.begins_with(WARNINGS) and setting["type"] == TYPE_INT:
			if ProjectSettings.get_setting(name) or name.get_file() in TYPE_CHECKS:
				ProjectSettings.set_setting(name, 2)
	ProjectSettings.set_setting(WARNINGS + "exclude_addons", false)
	ProjectSettings.set_setting(WARNINGS + "directory_rules", {"res://addons": 1})
	ProjectSettings.save()


func _compile(folder: String) -> void:
	for file: String in DirAccess.get_files_at(folder):
		if file.ends_with(".gd"):
			load(folder.path_join(file))
