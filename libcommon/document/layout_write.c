#include "document/layout_io.h"
#include "syntax/emit.h"

enum { FINE_DECIMALS = 15, SCORE_DECIMALS = 6 };

static void emit_two_names(lp_text *out, const char *const names[2])
{
    lp_text_char(out, '[');
    lp_emit_name(out, names[0]);
    lp_text_add(out, ", ");
    lp_emit_name(out, names[1]);
    lp_text_char(out, ']');
}

static void emit_ends(lp_text *out, lp_point from, lp_point to, int32_t decimals)
{
    lp_text_add(out, "from: ");
    lp_emit_point(out, from, decimals);
    lp_text_add(out, ", to: ");
    lp_emit_point(out, to, decimals);
}

static void emit_facing(lp_text *out, lp_point facing, int32_t decimals)
{
    if (facing.x == 0 && facing.y == 0)
        return;
    lp_text_add(out, ", facing: ");
    lp_emit_point(out, facing, lp_min_int(decimals, 6));
}

/* What a document had. Most layouts come straight from the search, and are spared the call. */
static inline const lp_node *given(const lp_node *node, const char *key)
{
    return node ? lp_node_get(node, key) : NULL;
}

/* What the document already had comes first. */
static inline void emit_data(lp_text *out, const lp_node *node, const lp_node *from_level)
{
    const lp_node *own = given(node, "data");
    if (own || from_level) {
        lp_text_add(out, ", data: ");
        lp_emit_flow(out, own ? own : from_level);
    }
}

static void emit_pose(lp_text *out, const lp_level *level, const lp_placed_room *room)
{
    const lp_variant *variant = room->variant == LP_NONE ? NULL : &level->variants.items[room->variant];
    const double scale = variant ? variant->scale : room->has_scale ? room->scale : 1;
    if (variant || room->shape_name) {
        lp_text_add(out, ", shape: ");
        lp_emit_name(out, variant ? level->shapes.items[variant->shape].name : room->shape_name);
    }
    if (variant || room->has_transform) {
        lp_text_add(out, ", transform: ");
        lp_text_add(out, variant ? variant->transform_name : given(room->node, "transform")->text);
    }
    if (scale != 1) {
        lp_text_add(out, ", scale: ");
        lp_text_number(out, scale, FINE_DECIMALS);
    }
    if (room->floor || room->has_floor) {
        lp_text_add(out, ", floor: ");
        lp_text_integer(out, room->floor);
    }
    if (variant || room->has_at) {
        lp_text_add(out, ", at: ");
        lp_emit_point(out, room->at, level->decimals);
    }
}

static void emit_points(lp_text *out, const lp_level *level, const lp_placed_room *room)
{
    const lp_variant *variant = &level->variants.items[room->variant];
    const lp_shape *shape = &level->shapes.items[variant->shape];
    for (int32_t i = 0; i < shape->points.count; i++) {
        lp_text_add(out, i ? ", " : ", points: {");
        lp_emit_name(out, shape->points.items[i].name);
        lp_text_add(out, ": ");
        lp_emit_point(
            out,
            lp_add(lp_transform_point(variant->transform, variant->scale, shape->points.items[i].at),
                   room->at),
            level->decimals);
    }
    if (shape->points.count)
        lp_text_char(out, '}');
}

static void emit_unused_doors(lp_text *out, const lp_layout *layout, const lp_placed_room *room,
                              const lp_indices *doors)
{
    const lp_level *level = layout->level;
    const lp_spans *spans = &level->variants.items[room->variant].spans;
    const char *separator = "{";
    lp_text_add(out, ", unused-doors: [");
    for (int32_t s = 0; s < spans->count; s++) {
        const lp_span *span = &spans->items[s];
        bool used = false;
        for (int32_t d = 0; d < doors->count && !used; d++)
            used = lp_door_in_span(level, &layout->doors.items[doors->items[d]], span, room->at);
        if (used)
            continue;
        lp_text_add(out, separator);
        emit_ends(out, lp_add(span->from, room->at), lp_add(span->to, room->at), level->decimals);
        emit_facing(out, lp_right_of(lp_unit(lp_sub(span->to, span->from))), level->decimals);
        lp_text_char(out, '}');
        separator = ", {";
    }
    lp_text_char(out, ']');
}

/* `doors` are the room's own, or NULL if the unused ones are not wanted. */
static void emit_room(lp_text *out, const lp_layout *layout, const lp_placed_room *room,
                      const lp_indices *doors)
{
    const lp_level *level = layout->level;
    const lp_shape *shape = room->variant == LP_NONE ? NULL : lp_level_shape_of(level, room->variant);
    const lp_node *data = room->room == LP_NONE ? NULL : level->rooms.items[room->room].data;
    lp_text_add(out, "  - {id: ");
    lp_emit_name(out, room->id);
    if (room->joins[0]) {
        lp_text_add(out, ", joins: ");
        emit_two_names(out, room->joins);
    }
    emit_pose(out, level, room);
    lp_text_add(out, ", outline: ");
    lp_emit_polygon(out, &room->outline, level->decimals);
    if (shape && shape->points.count) {
        emit_points(out, level, room);
    } else if (given(room->node, "points")) {
        lp_text_add(out, ", points: ");
        lp_emit_flow(out, given(room->node, "points"));
    }
    if (shape && shape->lists_doors && doors) {
        emit_unused_doors(out, layout, room, doors);
    } else if (given(room->node, "unused-doors")) {
        lp_text_add(out, ", unused-doors: ");
        lp_emit_flow(out, given(room->node, "unused-doors"));
    }
    emit_data(out, room->node, data);
    if (shape && shape->data && !given(room->node, "shape-data")) {
        lp_text_add(out, ", shape-data: ");
        lp_emit_flow(out, shape->data);
    }
    if (room->node)
        lp_emit_flow_entries(out, room->node, lp_placed_room_keys);
    lp_text_add(out, "}\n");
}

static void emit_door(lp_text *out, const lp_layout *layout, const lp_door *door)
{
    const lp_level *level = layout->level;
    lp_text_add(out, "  - {rooms: ");
    emit_two_names(out, door->ids);
    if (door->stair) {
        lp_text_add(out, door->has_at ? ", stair: true, at: " : ", stair: true");
        if (door->has_at)
            lp_emit_point(out, door->from, level->decimals);
    } else {
        lp_text_add(out, ", ");
        emit_ends(out, door->from, door->to, level->decimals);
        emit_facing(out, lp_door_facing(layout, door), level->decimals);
    }
    if (door->open)
        lp_text_add(out, ", open: true");
    emit_data(out, door->node, door->edge == LP_NONE ? NULL : level->edges.items[door->edge].data);
    if (door->node)
        lp_emit_flow_entries(out, door->node, lp_door_keys);
    lp_text_add(out, "}\n");
}

static void emit_trouble(lp_text *out, const lp_trouble *trouble, int32_t decimals)
{
    lp_text_add(out, "  - {rooms: [");
    for (int32_t i = 0; i < trouble->ids.count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_emit_name(out, trouble->ids.items[i]);
    }
    lp_text_char(out, ']');
    if (trouble->has_at) {
        lp_text_add(out, ", at: ");
        lp_emit_point(out, trouble->at, decimals);
    }
    if (trouble->floor)
        lp_text_format(out, ", floor: %d", trouble->floor);
    if (*trouble->text) {
        lp_text_add(out, ", why: ");
        lp_emit_name(out, trouble->text);
    }
    lp_text_add(out, "}\n");
}

static void emit_head(lp_text *out, const lp_layout *layout)
{
    lp_text_add(out, "kind: layout\n");
    if (*layout->level->name) {
        lp_text_add(out, "level: ");
        lp_emit_name(out, layout->level->name);
        lp_text_char(out, '\n');
    }
    if (layout->has_seed) {
        lp_text_add(out, "seed: ");
        lp_text_unsigned(out, layout->seed);
        lp_text_char(out, '\n');
    }
    if (layout->partial)
        lp_text_add(out, "partial: true\n");
    if (layout->has_score) {
        lp_text_add(out, "score: ");
        lp_text_number(out, layout->score, SCORE_DECIMALS);
        lp_text_char(out, '\n');
    }
    if (layout->troubles.count)
        lp_text_add(out, "trouble:\n");
    for (int32_t i = 0; i < layout->troubles.count; i++)
        emit_trouble(out, &layout->troubles.items[i], layout->level->decimals);
}

void lp_layout_emit_body(lp_text *out, const lp_layout *layout, bool unused_doors)
{
    lp_arena *scratch = unused_doors ? lp_arena_child(out->arena) : NULL;
    const lp_indices *doors = unused_doors ? lp_layout_doors_by_room(scratch, layout) : NULL;
    emit_head(out, layout);
    lp_text_add(out, layout->rooms.count ? "rooms:\n" : "rooms: []\n");
    for (int32_t i = 0; i < layout->rooms.count; i++)
        emit_room(out, layout, &layout->rooms.items[i], doors ? &doors[i] : NULL);
    if (layout->has_doors)
        lp_text_add(out, layout->doors.count ? "doors:\n" : "doors: []\n");
    for (int32_t i = 0; i < layout->doors.count; i++)
        emit_door(out, layout, &layout->doors.items[i]);
    lp_emit_entries(out, layout->node, lp_layout_keys);
    lp_arena_free(scratch);
}

void lp_layout_emit(lp_text *out, const lp_layout *layout, bool unused_doors)
{
    lp_emit_begin(out);
    lp_layout_emit_body(out, layout, unused_doors);
    lp_emit_end(out);
}
