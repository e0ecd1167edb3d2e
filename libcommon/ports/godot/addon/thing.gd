class_name LevelpipeThing
extends RefCounted
## A part of a layout that a scene can stand for. Lengths are the level's, and y grows upward.

## room, corridor, door, lock, stair, opening, bridge, point, key, facility, start or goal; with tiles, underpass too.
var type: String
## A room's id, a door's kind, the first key of a lock, "up" or "down" for a stair, or the name of a point or piece.
var name: String
## The id of the room that it is in. A door is in the first of its two.
var room: String
var floor_number: int
## The origin of a room's shape, and the centre of anything else.
var at: Vector2
## Above its floor.
var z: float = 0.0
## Counter-clockwise. A door, an opening or a piece faces along its scene's x.
var degrees: float = 0.0
## Whether x becomes -x before the turn.
var mirrored: bool = false
var scale: float = 1.0
## Of a door, a lock or an opening. Among plain tiles it is that of the gap in the wall, which may be less.
var width: float = 0.0
## Of a room or a corridor, in its place.
var outline := PackedVector2Array()
## All that layout-render's JSON says of it, such as [code]shape[/code], [code]keys[/code] and [code]data[/code].
var fields: Dictionary


## The keys of [member Levelpipe.scenes] that suit it, the best first: by its name, its shape, and its type alone.
func scene_keys() -> Array[String]:
	var keys: Array[String] = []
	if name:
		keys.append("%s:%s" % [type, name])
	if outline and fields.has("shape"):
		keys.append("%s:%s" % [type, fields["shape"]])
	keys.append(type)
	return keys


## A point of a room that is well clear of its walls, as the centre of an L is not.
func middle() -> Vector2:
	if not outline:
		return at
	var box := Rect2(outline[0], Vector2.ZERO)
	for corner: Vector2 in outline:
		box = box.expand(corner)
	var best := box.get_center()
	var corners := Geometry2D.triangulate_polygon(outline)
	for i: int in range(0, corners.size(), 3):
		var candidate := (outline[corners[i]] + outline[corners[i + 1]] + outline[corners[i + 2]]) / 3.0
		if _clearance(candidate) > _clearance(best):
			best = candidate
	return best


func _clearance(point: Vector2) -> float:
	var least := INF if Geometry2D.is_point_in_polygon(point, outline) else 0.0
	for i: int in outline.size():
		var nearest := Geometry2D.get_closest_point_to_segment(point, outline[i - 1], outline[i])
		least = minf(least, point.distance_to(nearest))
	return least
