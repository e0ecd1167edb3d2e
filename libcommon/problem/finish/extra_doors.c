/* lp_extra_doors_add: loops that the graph did not ask for, where two rooms happen to meet. */
#include "geometry/index.h"
#include "problem/finish/finish.h"

/* The door in the middle of what two spans share, if they face each other. */
static bool door_between(const lp_level *level, const lp_span *a, lp_point a_at, const lp_span *b,
                         lp_point b_at, lp_door *door)
{
    if (a->way != LP_WAY_ANY || b->way != LP_WAY_ANY || strcmp(a->socket, b->socket) != 0 ||
        lp_dot(lp_span_outward(a), lp_span_outward(b)) > 0)
        return false;
    const lp_point start = lp_add(a->from, a_at), along = lp_unit(lp_sub(a->to, a->from));
    const double low = lp_max(0, lp_dot(lp_sub(lp_add(b->to, b_at), start), along));
    const double high =
        lp_min(lp_distance(a->from, a->to), lp_dot(lp_sub(lp_add(b->from, b_at), start), along));
    const double grid = fabs(along.x * along.y) < 1e-9 ? level->grid : 0;
    door->from = lp_point_snap(lp_step(start, along, (low + high - a->length) / 2), grid);
    door->to = lp_point_snap(lp_step(door->from, along, a->length), grid);
    door->facing = lp_span_outward(a);
    /* Half of the tolerance is left for rounding. */
    lp_level strict = *level;
    strict.tolerance /= 2;
    return lp_door_in_span(&strict, door, a, a_at) && lp_door_in_span(&strict, door, b, b_at);
}

static bool find_door(const lp_layout *layout, int32_t first, int32_t second, lp_door *door)
{
    const lp_placed_room *a = &layout->rooms.items[first], *b = &layout->rooms.items[second];
    const lp_spans *own = &lp_placed_variant(layout->level, a)->spans,
                   *theirs = &lp_placed_variant(layout->level, b)->spans;
    *door = (lp_door){.ids = {a->id, b->id}, .rooms = {first, second}, .edge = LP_NONE, .extra = true};
    for (int32_t i = 0; i < own->count; i++)
        for (int32_t j = 0; j < theirs->count; j++)
            if (door_between(layout->level, &own->items[i], a->at, &theirs->items[j], b->at, door))
                return true;
    return false;
}

void lp_extra_doors_add(lp_arena *arena, lp_layout *layout, lp_random *random)
{
    const lp_level *level = layout->level;
    lp_arena *scratch = lp_arena_child(arena);
    const int32_t *zones = lp_level_zones(scratch, level);
    lp_index *index = lp_index_new(scratch, layout->rooms.count, 2 * level->size);
    int32_t *found = LP_NEW(scratch, int32_t, layout->rooms.count + 1);
    bool *doors_ruled = LP_NEW(scratch, bool, level->rooms.count);
    for (int32_t i = 0; i < level->rules.count; i++)
        if (level->rules.items[i].kind == LP_RULE_NOT_STRAIGHT)
            doors_ruled[level->rules.items[i].rooms[0]] = true;
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        if (room->room == LP_NONE || doors_ruled[room->room])
            continue;
        const lp_box box = lp_polygon_box(&room->outline);
        const int32_t near = lp_index_query(index, room->floor, lp_box_grow(box, level->tolerance), found);
        for (int32_t n = 0; n < near; n++) {
            const int32_t other = layout->rooms.items[found[n]].room;
            lp_door door;
            if (zones[other] == zones[room->room] && lp_level_edge(level, other, room->room) == LP_NONE &&
                find_door(layout, found[n], i, &door) && lp_random_chance(random, level->extra_doors))
                LP_PUSH(arena, layout->doors, door);
        }
        lp_index_insert(index, i, room->floor, box);
    }
    lp_arena_free(scratch);
}
