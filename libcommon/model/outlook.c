#include "model/outlook.h"

lp_outlook lp_outlook_new(lp_arena *arena, const lp_layout *layout)
{
    const int32_t count = layout->rooms.count;
    const int32_t obstacles = layout->level->obstacles.count;
    lp_outlook outlook = {layout,
                          lp_arena_child(arena),
                          LP_NEW(arena, lp_solid, count),
                          lp_index_new(arena, count, 2 * layout->level->size),
                          lp_index_new(arena, obstacles, 2 * layout->level->size),
                          LP_NEW(arena, int32_t, lp_max_int(count, obstacles) + 1),
                          0};
    lp_box box = lp_layout_box(layout);
    for (int32_t i = 0; i < obstacles; i++) {
        box = lp_box_union(box, layout->level->obstacles.items[i].solid.box);
        lp_index_insert(outlook.obstacle_index, i, 0, layout->level->obstacles.items[i].solid.box);
    }
    outlook.extent = lp_length(lp_box_size(box));
    for (int32_t i = 0; i < count; i++) {
        outlook.solids[i] = lp_solid_of_polygon(arena, &layout->rooms.items[i].outline);
        lp_index_insert(outlook.index, i, 0, outlook.solids[i].box);
    }
    return outlook;
}

/* How far a ray goes before it meets the outline, to enter it or else to leave it; `most` at most. */
static double reach(const lp_polygon *outline, bool entering, lp_point start, lp_point heading,
                    double tolerance, double most)
{
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
        const lp_point outward = lp_right_of(lp_unit(lp_sub(b, a)));
        const double closing = lp_dot(heading, outward);
        if (entering ? closing > -1e-9 : closing < 1e-9)
            continue;
        const double far = lp_dot(lp_sub(a, start), outward) / closing;
        if (far >= -tolerance && far < most &&
            lp_segment_distance(a, b, lp_step(start, heading, far)) <= 2 * tolerance)
            most = lp_max(far, 0);
    }
    return most;
}

/* Whether a room that meets the box, or for a door an obstacle, overlaps the way. */
static bool is_blocked(const lp_outlook *outlook, const lp_placed_opening *opening, const lp_solid *way,
                       lp_box box)
{
    const lp_level *level = outlook->layout->level;
    const double tolerance = 2 * level->tolerance;
    const lp_placed_room *rooms = outlook->layout->rooms.items;
    const lp_placed_room ground = {.room = LP_NONE, .floor = rooms[opening->room].floor};
    int32_t *found = outlook->found;
    for (int32_t i = lp_index_query(outlook->index, 0, box, found); i-- > 0;)
        if (lp_placed_rooms_share_floor(level, &ground, &rooms[found[i]]) &&
            lp_solid_overlaps(way, &outlook->solids[found[i]], (lp_point){0, 0}, 0, tolerance))
            return true;
    if (lp_opening_is_window(opening->kind))
        return false;
    for (int32_t i = lp_index_query(outlook->obstacle_index, 0, box, found); i-- > 0;)
        if (lp_solid_overlaps(way, &level->obstacles.items[found[i]].solid, (lp_point){0, 0}, 0, tolerance))
            return true;
    return false;
}

bool lp_outlook_is_clear(const lp_outlook *outlook, const lp_placed_opening *opening)
{
    const lp_level *level = outlook->layout->level;
    const bool is_window = lp_opening_is_window(opening->kind);
    const double length = lp_distance(opening->from, opening->to), tolerance = 2 * level->tolerance;
    const lp_point middle = lp_scale(lp_add(opening->from, opening->to), 0.5), out = opening->facing;
    double far = is_window ? LP_WINDOW_VIEW * length : outlook->extent;
    if (level->bounded)
        far = reach(&level->bounds.outline, false, middle, out, tolerance, far);
    const lp_box view = lp_box_grow(lp_box_of(middle, lp_step(middle, out, far)), 4 * tolerance);
    const int32_t seen = is_window ? lp_index_query(outlook->obstacle_index, 0, view, outlook->found) : 0;
    for (int32_t i = 0; i < seen; i++)
        far = reach(&level->obstacles.items[outlook->found[i]].outline, true, middle, out, tolerance, far);
    far = lp_max(far, lp_max(length / 100, 8 * tolerance));
    lp_point corners[] = {opening->from, opening->to, lp_step(opening->to, out, far),
                          lp_step(opening->from, out, far)};
    lp_arena_reset(outlook->scratch);
    const lp_polygon strip = lp_polygon_tidy(outlook->scratch, &(lp_polygon){corners, 4, 4});
    const lp_solid way = lp_solid_of_polygon(outlook->scratch, &strip);
    /* What is in the way mostly stands close by, so the nearest part is searched first. */
    double start = 0;
    while (start < far) {
        const double end = lp_min(far, 4 * lp_max(start, level->size));
        const lp_box part =
            lp_box_union(lp_box_of(lp_step(opening->from, out, start), lp_step(opening->to, out, end)),
                         lp_box_of(lp_step(opening->to, out, start), lp_step(opening->from, out, end)));
        if (is_blocked(outlook, opening, &way, part))
            return false;
        start = end;
    }
    return true;
}

lp_spans lp_opening_spans(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                          const lp_opening_wish *wish)
{
    const lp_shape *shape = &level->shapes.items[variant->shape];
    lp_door_rule rule = shape->rule;
    rule.length = wish->length > 0 ? wish->length : rule.length;
    const bool listed = shape->lists_doors && !lp_opening_is_window(wish->kind);
    const lp_spans all = listed ? variant->spans : lp_variant_rule_spans(arena, level, variant, rule);
    lp_spans spans = {0};
    for (int32_t i = 0; i < all.count; i++)
        if ((lp_sides_of(lp_span_outward(&all.items[i])) & wish->sides) &&
            (wish->length <= 0 || fabs(all.items[i].length - wish->length) <= level->tolerance))
            LP_PUSH(arena, spans, all.items[i]);
    return spans;
}

bool lp_openings_crowd(const lp_level *level, const lp_placed_opening *a, const lp_placed_opening *b,
                       double apart)
{
    const lp_point between = lp_scale(lp_sub(lp_add(a->from, a->to), lp_add(b->from, b->to)), 0.5);
    return lp_dot(a->facing, b->facing) > 1 - 1e-6 &&
           fabs(lp_dot(between, a->facing)) <= 4 * level->tolerance &&
           lp_length(between) <
               (lp_distance(a->from, a->to) + lp_distance(b->from, b->to)) / 2 + apart - 2 * level->tolerance;
}
