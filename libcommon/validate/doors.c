/* Every link has its door at a place that both sides allow, and every required door is in use. */
#include "validate/check.h"

/* A facing is written with few decimals. */
static const double FACING_TOLERANCE = 0.02;

LP_PRINTF(4, 5)
static void blame(lp_check *check, const lp_link *link, const char *code, const char *format, ...)
{
    const lp_door *door = &check->layout->doors.items[link->door];
    lp_text why = {.arena = check->arena};
    if (door->stair)
        lp_text_format(&why, "the stair between %s and %s ", door->ids[0], door->ids[1]);
    else
        lp_text_format(&why, "the door between %s and %s, from %s to %s, ", door->ids[0], door->ids[1],
                       lp_check_point(check, door->from), lp_check_point(check, door->to));
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&why, format, arguments);
    va_end(arguments);
    lp_fault_at_door(lp_check_fault(check, code, door->rooms[0], door->rooms[1], "%s", lp_text_string(&why)),
                     door);
}

static bool check_walls(lp_check *check, const lp_link *link)
{
    const lp_door *door = &check->layout->doors.items[link->door];
    for (int32_t side = 0; side < 2; side++)
        if (lp_outline_wall_of(&check->layout->rooms.items[link->bodies[side]].outline, door->from, door->to,
                               2 * check->level->tolerance) == LP_NONE) {
            blame(check, link, "door-off-wall", "is not on a wall of %s",
                  lp_check_name(check, link->bodies[side]));
            return false;
        }
    return true;
}

/* Names the fault if this side alone refuses the door; otherwise gives a socket that it has there. */
static const char *check_side(lp_check *check, const lp_link *link, int32_t side)
{
    const lp_level *level = check->level;
    const lp_door *door = &check->layout->doors.items[link->door];
    const lp_placed_room *room = &check->layout->rooms.items[link->bodies[side]];
    const lp_fit *fit = lp_check_fit(check, link->bodies[side]);
    const lp_spans allowed = lp_link_spans(check, link, side, fit), *spans = &allowed;
    const lp_point middle = lp_sub(lp_scale(lp_add(door->from, door->to), 0.5), room->at);
    const double length = lp_distance(door->from, door->to);
    const lp_span *one_way = NULL, *other_length = NULL;
    for (int32_t i = 0; i < spans->count; i++) {
        const lp_span *span = &spans->items[i];
        if (lp_door_in_span(level, door, span, room->at)) {
            if (lp_way_serves(span->way, lp_link_end(level, link, side)))
                return span->socket;
            one_way = span;
        } else if (fabs(span->length - length) > 2 * level->tolerance &&
                   lp_segment_distance(span->from, span->to, middle) <= level->tolerance) {
            other_length = span;
        }
    }
    const char *name = lp_check_name(check, link->bodies[side]);
    if (fit->variant == LP_NONE) {
        blame(check, link, "route-end",
              "is not squarely at the end of %s, whose path and wall give it a door from %s to %s", name,
              lp_check_point(check, spans->items->from), lp_check_point(check, spans->items->to));
        return NULL;
    }
    const char *shape = lp_level_shape_of(level, room->variant)->name;
    const lp_door_wish *wish = link->edge == LP_NONE ? NULL : &level->edges.items[link->edge].door;
    if (wish && wish->length > 0 && fabs(wish->length - length) > 2 * level->tolerance)
        blame(check, link, "door-length", "is %s long, but its edge asks for %s",
              lp_string_number(check->arena, length), lp_string_number(check->arena, wish->length));
    else if (wish && room->room != LP_NONE &&
             !(lp_sides_of(lp_wall_facing(&room->outline, door->from, door->to, 2 * level->tolerance)) &
               (side ? lp_sides_opposite(wish->sides) : wish->sides)))
        blame(check, link, "door-side", "is on a side of %s that its edge does not allow", name);
    else if (one_way)
        blame(check, link, "door-way", "is only a way %s %s, and its edge does not lead that way",
              one_way->way == LP_WAY_IN ? "into" : "out of", name);
    else if (other_length)
        blame(check, link, "door-length", "is %s long, but shape %s of %s has doors of %s there",
              lp_string_number(check->arena, length), shape, name,
              lp_string_number(check->arena, other_length->length));
    else
        blame(check, link, "door-place", "is not where shape %s of %s allows one", shape, name);
    return NULL;
}

static void explain_refusal(lp_check *check, const lp_link *link)
{
    const lp_door *door = &check->layout->doors.items[link->door];
    if (door->open) {
        blame(check, link, "door-place", "is open, but holds no place where both rooms allow a door");
        return;
    }
    if (!check_walls(check, link))
        return;
    const char *first = check_side(check, link, 0), *second = first ? check_side(check, link, 1) : NULL;
    if (!second)
        return;
    if (lp_door_off_grid(check->level, door->from, door->to))
        blame(check, link, "door-off-grid", "is off the grid of %s",
              lp_string_number(check->arena, check->level->grid));
    else if (strcmp(first, second) != 0)
        blame(check, link, "door-socket", "joins socket %s to socket %s", *first ? first : "(plain)",
              *second ? second : "(plain)");
    else
        blame(check, link, "door-place", "has both rooms on one side of it");
}

static bool check_kind(lp_check *check, const lp_link *link)
{
    const lp_edge *edge = &check->level->edges.items[link->edge];
    const lp_door *door = &check->layout->doors.items[link->door];
    const lp_node *kind = edge->door.kind ? lp_node_get(door->node, "kind") : NULL;
    const char *why =
        edge->stair && !door->stair   ? "must be a stair, as they are on different floors"
        : door->stair && !edge->stair ? "must be a door, as they are on one floor"
        : edge->open && !door->open   ? "must have open: true, as its edge has"
        : door->open && !edge->open   ? "is open, but its edge is not"
        : edge->door.kind && kind && strcmp(kind->text, edge->door.kind) != 0
            ? lp_string_format(check->arena, "must have kind %s, as its edge has", edge->door.kind)
            : NULL;
    if (why)
        blame(check, link, "door-kind", "%s", why);
    return !why;
}

static void blame_absence(lp_check *check, const lp_link *link)
{
    const lp_placed_room *a = &check->layout->rooms.items[link->bodies[0]],
                         *b = &check->layout->rooms.items[link->bodies[1]];
    if (check->layout->has_doors)
        lp_check_fault(check, "door-missing", link->bodies[0], link->bodies[1],
                       "the %s between %s and %s is missing",
                       check->level->edges.items[link->edge].stair ? "stair" : "door", a->id, b->id);
    else if (lp_check_fit(check, link->bodies[0]) && lp_check_fit(check, link->bodies[1]))
        lp_check_fault(check, "door-missing", link->bodies[0], link->bodies[1],
                       "%s and %s share no stretch of wall where both allow a door", a->id, b->id);
}

/* Adds to `places` those that the link's door fills. */
static void check_door(lp_check *check, const lp_link *link, lp_door_places *places)
{
    const lp_door *door = &check->layout->doors.items[link->door];
    const lp_fit *a = lp_check_fit(check, link->bodies[0]), *b = lp_check_fit(check, link->bodies[1]);
    if (!a || !b || (door->open && !check_walls(check, link)))
        return;
    lp_link_places(check, link, (lp_fit[2]){*a, *b}, false, places);
    if (!places->count) {
        explain_refusal(check, link);
        return;
    }
    const lp_node *stated = lp_node_get(door->node, "facing");
    lp_point facing = {0, 0};
    bool agrees = !stated;
    /* Near a sharp tip, the door lies on both of its walls. */
    for (int32_t i = 0; i < places->count && !agrees; i++) {
        facing = lp_scale(places->items[i].facing, door->rooms[0] == link->bodies[0] ? 1 : -1);
        agrees = lp_node_states_point(stated, facing, FACING_TOLERANCE);
    }
    if (!agrees)
        blame(check, link, "door-facing", "faces %s, which is not what it states",
              lp_check_point(check, facing));
}

/* Notes each required span that a place fills, as a pair of body and span. */
static void note_required(const lp_check *check, const lp_link *link, const lp_door_place *place,
                          lp_table *used)
{
    for (int32_t side = 0; side < 2; side++) {
        const lp_placed_room *room = &check->layout->rooms.items[link->bodies[side]];
        const lp_spans *spans = &lp_check_fit(check, link->bodies[side])->walls->spans;
        for (int32_t s = 0; s < spans->count; s++)
            if (spans->items[s].required && lp_span_allows(check->level, &spans->items[s], room->at,
                                                           lp_link_end(check->level, link, side), place))
                lp_table_set(check->arena, used, lp_table_pair(link->bodies[side], s), 1);
    }
}

static void check_required(lp_check *check, int32_t body, const lp_table *used)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_spans *spans = &lp_placed_variant(check->level, room)->spans;
    for (int32_t s = 0; s < spans->count; s++) {
        if (!spans->items[s].required || lp_table_find(used, lp_table_pair(body, s)) != LP_NONE)
            continue;
        const lp_door door = {.from = lp_add(spans->items[s].from, room->at),
                              .to = lp_add(spans->items[s].to, room->at)};
        lp_fault_at_door(lp_check_fault(check, "door-unused", body, LP_NONE,
                                        "%s does not use the door from %s to %s, which shape %s requires",
                                        lp_check_name(check, body), lp_check_point(check, door.from),
                                        lp_check_point(check, door.to),
                                        lp_level_shape_of(check->level, room->variant)->name),
                         &door);
    }
}

void lp_check_doors(lp_check *check)
{
    lp_door_places places = {0};
    lp_table used = {0};
    for (int32_t i = 0; i < check->links.count; i++) {
        const lp_link *link = &check->links.items[i];
        places.count = 0;
        if (link->door == LP_NONE)
            blame_absence(check, link);
        else if (!check_kind(check, link))
            continue;
        else if (check->level->edges.items[link->edge].stair)
            lp_check_stair(check, link);
        else
            check_door(check, link, &places);
        for (int32_t p = 0; p < places.count; p++)
            note_required(check, link, &places.items[p], &used);
    }
    for (int32_t body = 0; body < check->layout->rooms.count; body++)
        if (check->layout->rooms.items[body].variant != LP_NONE)
            check_required(check, body, &used);
}

void lp_check_extra_doors(lp_check *check)
{
    const lp_layout *layout = check->layout;
    const int32_t *zones = lp_level_zones(check->arena, check->level);
    lp_table joined = {0};
    for (int32_t i = 0; i < layout->doors.count; i++) {
        const lp_door *door = &layout->doors.items[i];
        if (!door->extra || door->rooms[0] == LP_NONE || door->rooms[1] == LP_NONE)
            continue;
        const lp_link link = {{door->rooms[0], door->rooms[1]}, LP_NONE, i};
        const lp_placed_room *a = &layout->rooms.items[door->rooms[0]],
                             *b = &layout->rooms.items[door->rooms[1]];
        const uint64_t pair = lp_table_unordered_pair(door->rooms[0], door->rooms[1]);
        if (a->room == LP_NONE || b->room == LP_NONE || a == b || a->floor != b->floor || door->stair ||
            door->open)
            blame(check, &link, "door-extra",
                  "is extra, so it must be a plain door between two rooms of one floor");
        else if (lp_level_edge(check->level, a->room, b->room) != LP_NONE ||
                 lp_table_find(&joined, pair) != LP_NONE)
            blame(check, &link, "door-extra", "is extra, but they are already joined");
        else if (zones[a->room] != zones[b->room])
            blame(check, &link, "door-shortcut", "leads round a lock, a secret door or a one-way door");
        else
            check_door(check, &link, &(lp_door_places){0});
        lp_table_set(check->arena, &joined, pair, i);
    }
}
