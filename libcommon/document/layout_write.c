#include "document/layout_form.h"
#include "document/layout_io.h"
#include "model/node_build.h"
#include "model/rule_miss.h"
#include "syntax/emit.h"

enum { FINE_DECIMALS = 15, SCORE_DECIMALS = 6, MISSED_DECIMALS = 4 };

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

static inline void emit_other_keys(lp_text *out, const lp_node *node, const lp_form *form)
{
    const char *keys[LP_MOST_FIELDS + 1];
    if (node)
        lp_emit_flow_entries(out, node, lp_form_keys(form, keys));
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
        lp_text_add(out, variant ? variant->transform_name
                                 : lp_name_lowered(out->arena, given(room->node, "transform")->text));
    }
    if (scale != 1) {
        lp_text_add(out, ", scale: ");
        lp_text_number(out, scale, FINE_DECIMALS);
    }
    for (int32_t i = 0; i < room->stretch.count; i++) {
        lp_text_add(out, i ? ", " : ", stretch: [");
        lp_text_number(out, room->stretch.items[i], level->decimals);
        lp_text_add(out, i + 1 == room->stretch.count ? "]" : "");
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
    const lp_shape *shape = lp_level_shape_of(level, room->variant);
    for (int32_t i = 0; i < shape->points.count; i++) {
        lp_text_add(out, i ? ", " : ", points: {");
        lp_emit_name(out, shape->points.items[i].name);
        lp_text_add(out, ": ");
        lp_emit_point(out, lp_placed_room_point(level, room, shape->points.items[i].at), level->decimals);
    }
    if (shape->points.count)
        lp_text_char(out, '}');
}

static void emit_unused_doors(lp_text *out, const lp_layout *layout, const lp_placed_room *room,
                              const lp_indices *doors)
{
    const lp_level *level = layout->level;
    const lp_spans *spans = &lp_placed_variant(level, room)->spans;
    const char *separator = "{";
    lp_text_add(out, ", unused-doors: [");
    for (int32_t s = 0; s < spans->count; s++) {
        const lp_span *span = &spans->items[s];
        bool used = false;
        for (int32_t d = 0; d < doors->count && !used; d++)
            used = lp_door_in_span(level, &layout->doors.items[doors->items[d]], span, room->at);
        for (int32_t o = 0; o < layout->openings.count && !used; o++) {
            const lp_placed_opening *opening = &layout->openings.items[o];
            used =
                opening->room == room - layout->rooms.items &&
                lp_door_in_span(level, &(lp_door){.from = opening->from, .to = opening->to}, span, room->at);
        }
        if (used)
            continue;
        lp_text_add(out, separator);
        emit_ends(out, lp_add(span->from, room->at), lp_add(span->to, room->at), level->decimals);
        emit_facing(out, lp_span_outward(span), level->decimals);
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
    if (room->path.count) {
        lp_text_add(out, ", path: ");
        lp_emit_polygon(out, &room->path, level->decimals);
    }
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
    emit_other_keys(out, room->node, &lp_placed_room_form);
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
    if (door->extra)
        lp_text_add(out, ", extra: true");
    if (lp_placed_door_kind(layout, door) && !given(door->node, "kind")) {
        lp_text_add(out, ", kind: ");
        lp_emit_name(out, lp_placed_door_kind(layout, door));
    }
    emit_data(out, door->node, door->edge == LP_NONE ? NULL : level->edges.items[door->edge].data);
    emit_other_keys(out, door->node, &lp_placed_door_form);
    lp_text_add(out, "}\n");
}

static void emit_bridges(lp_text *out, const lp_layout *layout)
{
    for (int32_t i = 0; i < layout->bridges.count; i++) {
        const lp_bridge *bridge = &layout->bridges.items[i];
        lp_text_add(out, i ? "  - {over: " : "bridges:\n  - {over: ");
        lp_emit_name(out, bridge->ids[0]);
        lp_text_add(out, ", under: ");
        lp_emit_name(out, bridge->ids[1]);
        lp_text_add(out, ", at: ");
        lp_emit_point(out, bridge->at, layout->level->decimals);
        lp_text_add(out, "}\n");
    }
}

static void emit_openings(lp_text *out, const lp_layout *layout)
{
    for (int32_t i = 0; i < layout->openings.count; i++) {
        const lp_placed_opening *opening = &layout->openings.items[i];
        lp_text_add(out, i ? "  - {room: " : "openings:\n  - {room: ");
        lp_emit_name(out, opening->id);
        lp_text_add(out, ", kind: ");
        lp_emit_name(out, opening->kind);
        lp_text_add(out, ", ");
        emit_ends(out, opening->from, opening->to, layout->level->decimals);
        emit_facing(out, opening->facing, layout->level->decimals);
        lp_text_add(out, "}\n");
    }
}

static void emit_missed(lp_text *out, const lp_layout *layout)
{
    lp_arena *scratch = lp_arena_child(out->arena);
    const lp_missed_rules missed = lp_layout_missed(scratch, layout);
    for (int32_t i = 0; i < missed.count; i++) {
        lp_text_add(out, i ? "  - {rule: " : "missed:\n  - {rule: ");
        lp_emit_name(out, missed.items[i].wording);
        lp_text_add(out, ", by: ");
        lp_text_number(out, missed.items[i].shortfall, MISSED_DECIMALS);
        lp_text_add(out, ", score: ");
        lp_text_number(out, missed.items[i].score, MISSED_DECIMALS);
        lp_text_add(out, "}\n");
    }
    lp_arena_free(scratch);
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
    emit_bridges(out, layout);
    emit_openings(out, layout);
    if (layout->has_score && layout->score > 0 && !given(layout->node, "missed"))
        emit_missed(out, layout);
    const char *keys[LP_MOST_FIELDS + 1];
    lp_emit_entries(out, layout->node, lp_form_keys(&lp_layout_form, keys));
    lp_arena_free(scratch);
}

void lp_layout_emit(lp_text *out, const lp_layout *layout, bool unused_doors)
{
    lp_emit_begin(out);
    lp_layout_emit_body(out, layout, unused_doors);
    lp_emit_end(out);
}
