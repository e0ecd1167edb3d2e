extends Node2D
## Writes a room's name on its floor. A game would have a scene for each shape here.

var thing: LevelpipeThing


func _draw() -> void:
	draw_set_transform_matrix(transform.affine_inverse())
	var left := thing.middle() * Vector2(16, -16) + Vector2(-48, 4)
	draw_string(ThemeDB.fallback_font, left, thing.name, HORIZONTAL_ALIGNMENT_CENTER, 96, 12, Color.DIM_GRAY)
