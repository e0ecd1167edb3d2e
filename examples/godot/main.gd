extends Node2D
## Walk from the start to the goal, and the next seed's level is made.

@onready var _levelpipe: Levelpipe = $Levelpipe
@onready var _player: Player = $Player
@onready var _status: Label = $Screen/Status

## Null while a level is being made.
var _goal: LevelpipeThing


func _physics_process(_delta: float) -> void:
	if not _goal:
		return
	var keys := ", ".join(_player.keys) if _player.keys else "none"
	_status.text = "Seed %d. Find the %s. Keys: %s.\nArrows walk. Space makes another level." % [
		_levelpipe.level_seed, _goal.room, keys]
	var arrived := _player.position.distance_to(_levelpipe.transform_2d(_goal).origin) < 32.0
	if arrived or Input.is_action_just_pressed("ui_accept"):
		_goal = null
		_levelpipe.level_seed += 1
		await _levelpipe.generate()


func _on_generated(layout: LevelpipeLayout) -> void:
	_player.position = _levelpipe.transform_2d(layout.find("start")[0]).origin
	_player.keys.clear()
	_goal = layout.find("goal")[0]


func _on_failed(_why: Levelpipe.Status, messages: PackedStringArray) -> void:
	_status.text = "\n".join(messages)
