class_name Lock
extends StaticBody2D
## Bars a door until the player brings its key. The door faces along x.

var thing: LevelpipeThing

@onready var _bar := Rect2(-4.0, -8.0 * thing.width, 8.0, 16.0 * thing.width)


func _ready() -> void:
	var box := RectangleShape2D.new()
	box.size = _bar.size
	shape_owner_add_shape(create_shape_owner(self), box)


func _draw() -> void:
	draw_rect(_bar, DoorKey.colour_of(thing.name))
	draw_rect(_bar, Color.BLACK, false, 1.0)


## Each of the temple's keys opens one lock.
func try_keys(keys: Array[String]) -> void:
	if thing.name in keys and not is_queued_for_deletion():
		keys.erase(thing.name)
		queue_free()
