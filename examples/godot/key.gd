class_name DoorKey
extends Area2D

const COLOURS: Dictionary[String, Color] = {"small": Color.GOLD, "boss": Color.MEDIUM_PURPLE}

var thing: LevelpipeThing


static func colour_of(key: String) -> Color:
	return COLOURS.get(key, Color.TURQUOISE)


func _draw() -> void:
	for pen: Array in [[Color.BLACK, 4.0], [colour_of(thing.name), 2.0]]:
		var colour: Color = pen[0]
		var width: float = pen[1]
		draw_circle(Vector2(-4, 0), 3.0, colour, false, width)
		draw_polyline([Vector2(-1, 0), Vector2(8, 0), Vector2(8, 4)], colour, width)


func _on_body_entered(body: Node2D) -> void:
	if body is Player:
		(body as Player).keys.append(thing.name)
		queue_free()
