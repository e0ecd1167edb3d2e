#include "model/layout.h"

void lp_placed_room_pose(lp_arena *arena, const lp_level *level, lp_placed_room *room, lp_pose pose)
{
    room->variant = pose.variant;
    room->at = pose.at;
    room->stretch = (lp_amounts){0};
    room->stretched = NULL;
    room->outline = lp_polygon_move(arena, &level->variants.items[pose.variant].outline, pose.at);
}

void lp_placed_room_stretch(lp_arena *arena, const lp_level *level, lp_placed_room *room, lp_pose pose,
                            const double *amounts)
{
    const int32_t count = lp_level_shape_of(level, pose.variant)->cuts.count;
    if (!count) {
        lp_placed_room_pose(arena, level, room, pose);
        return;
    }
    const lp_variant variant = lp_variant_stretched(arena, level, pose.variant, amounts);
    room->variant = pose.variant;
    room->at = pose.at;
    room->stretch = (lp_amounts){LP_COPY(arena, double, amounts, count), count, count};
    room->stretched = LP_COPY(arena, lp_variant, &variant, 1);
    room->outline = lp_polygon_move(arena, &variant.outline, pose.at);
}

lp_point lp_placed_room_point(const lp_level *level, const lp_placed_room *room, lp_point p)
{
    const lp_variant *variant = lp_placed_variant(level, room);
    const lp_point stretched = lp_shape_stretch_point(&level->shapes.items[variant->shape],
                                                      room->stretched ? room->stretch.items : NULL, p);
    return lp_add(lp_transform_point(variant->transform, variant->scale, stretched), room->at);
}

double lp_path_length(const lp_polygon *path)
{
    double length = 0;
    for (int32_t i = 1; i < path->count; i++)
        length += lp_distance(path->items[i - 1], path->items[i]);
    return length;
}

lp_box lp_layout_box(const lp_layout *layout)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < layout->rooms.count; i++)
        box = lp_box_union(box, lp_polygon_box(&layout->rooms.items[i].outline));
    return box;
}

lp_indices *lp_layout_doors_by_room(lp_arena *arena, const lp_layout *layout)
{
    lp_indices *doors = LP_NEW(arena, lp_indices, layout->rooms.count);
    for (int32_t i = 0; i < layout->doors.count; i++)
        for (int32_t side = 0; side < 2; side++)
            if (layout->doors.items[i].rooms[side] != LP_NONE)
                LP_PUSH(arena, doors[layout->doors.items[i].rooms[side]], i);
    return doors;
}

lp_point lp_wall_facing(const lp_polygon *outline, lp_point from, lp_point to, double tolerance)
{
    const lp_box ends = lp_box_of(from, to);
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
        const lp_box wall = lp_box_of(a, b);
        if (!lp_box_contains(wall, ends.low, tolerance) || !lp_box_contains(wall, ends.high, tolerance))
            continue;
        const lp_point outward = lp_right_of(lp_unit(lp_sub(b, a)));
        if (fabs(lp_dot(outward, lp_sub(from, a))) <= tolerance &&
            fabs(lp_dot(outward, lp_sub(to, a))) <= tolerance)
            return outward;
    }
    return (lp_point){0, 0};
}

lp_point lp_door_facing(const lp_layout *layout, const lp_door *door)
{
    if (door->stair || door->rooms[0] == LP_NONE || door->facing.x != 0 || door->facing.y != 0)
        return door->facing;
    return lp_wall_facing(&layout->rooms.items[door->rooms[0]].outline, door->from, door->to,
                          2 * layout->level->tolerance);
}

bool lp_door_in_span(const lp_level *level, const lp_door *door, const lp_span *span, lp_point at)
{
    return !door->stair && fabs(lp_distance(door->from, door->to) - span->length) <= 2 * level->tolerance &&
           lp_segment_distance(span->from, span->to, lp_sub(door->from, at)) <= level->tolerance &&
           lp_segment_distance(span->from, span->to, lp_sub(door->to, at)) <= level->tolerance;
}

#define COPY_LIST(arena, list) \
    ((list).items = lp_alloc_copy(arena, (list).items, (size_t)(list).count, sizeof *(list).items), \
     (list).capacity = (list).count)

static const char *copy_text(lp_arena *arena, const char *text)
{
    return lp_string_copy(arena, text, strlen(text));
}

lp_layout *lp_layout_copy(lp_arena *arena, const lp_layout *layout)
{
    lp_layout *copy = LP_COPY(arena, lp_layout, layout, 1);
    COPY_LIST(arena, copy->rooms);
    COPY_LIST(arena, copy->doors);
    COPY_LIST(arena, copy->bridges);
    COPY_LIST(arena, copy->openings);
    COPY_LIST(arena, copy->troubles);
    for (int32_t i = 0; i < copy->rooms.count; i++) {
        lp_placed_room *room = &copy->rooms.items[i];
        if (room->stretched)
            lp_placed_room_stretch(arena, copy->level, room, (lp_pose){room->variant, room->at},
                                   room->stretch.items);
        room->outline = layout->rooms.items[i].outline;
        COPY_LIST(arena, room->outline);
        COPY_LIST(arena, room->path);
    }
    for (int32_t i = 0; i < copy->troubles.count; i++) {
        copy->troubles.items[i].text = copy_text(arena, copy->troubles.items[i].text);
        COPY_LIST(arena, copy->troubles.items[i].ids);
    }
    return copy;
}
