class_name Player
extends CharacterBody2D

const SPEED: float = 160.0

var keys: Array[String] = []


func _physics_process(_delta: float) -> void:
	velocity = Input.get_vector("ui_left", "ui_right", "ui_up", "ui_down") * SPEED
	if move_and_slide():
		var lock := get_last_slide_collision().get_collider() as Lock
		if lock:
			lock.try_keys(keys)


func _draw() -> void:
	draw_circle(Vector2.ZERO, 7.0, Color.BLACK)
	draw_circle(Vector2.ZERO, 6.0, Color.CRIMSON)
