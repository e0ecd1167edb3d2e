/* Which bodies must be joined, and which of the layout's doors joins them. */
#include "validate/check.h"

static void add_links(lp_check *check, int32_t index)
{
    const lp_edge *edge = &check->level->edges.items[index];
    const int32_t from = check->body_of_room[edge->from], to = check->body_of_room[edge->to];
    const int32_t corridor = check->body_of_edge[index];
    if (from == LP_NONE || to == LP_NONE || (corridor == LP_NONE && !lp_edge_takes_plain_door(edge)))
        return;
    check->first_link[index] = check->links.count;
    if (corridor != LP_NONE)
        LP_PUSH(check->arena, check->links, (lp_link){{from, corridor}, index, LP_NONE});
    LP_PUSH(check->arena, check->links,
            (lp_link){{corridor != LP_NONE ? corridor : from, to}, index, LP_NONE});
}

static bool joins(const lp_link *link, const lp_door *door)
{
    return (link->bodies[0] == door->rooms[0] && link->bodies[1] == door->rooms[1]) ||
           (link->bodies[0] == door->rooms[1] && link->bodies[1] == door->rooms[0]);
}

static lp_link *link_of(const lp_check *check, const lp_door *door)
{
    const int32_t first = door->edge == LP_NONE ? LP_NONE : check->first_link[door->edge];
    for (int32_t i = first;
         i != LP_NONE && i < check->links.count && check->links.items[i].edge == door->edge; i++)
        if (joins(&check->links.items[i], door))
            return &check->links.items[i];
    return NULL;
}

/* Whether the door is astray only because of a fault in the roster, which is already named. */
static bool is_orphan(const lp_check *check, const lp_door *door)
{
    for (int32_t side = 0; side < 2; side++)
        if (door->rooms[side] == LP_NONE
                ? lp_names_find(&check->level->room_names, door->ids[side]) != LP_NONE
                : !lp_check_belongs(check, door->rooms[side]))
            return check->faults.count > 0;
    return door->edge != LP_NONE && check->first_link[door->edge] == LP_NONE;
}

static void claim_link(lp_check *check, int32_t index)
{
    const lp_door *door = &check->layout->doors.items[index];
    if (door->extra && door->rooms[0] != LP_NONE && door->rooms[1] != LP_NONE)
        return;
    lp_link *link = link_of(check, door);
    if (link && link->door == LP_NONE) {
        link->door = index;
        return;
    }
    if (!link && is_orphan(check, door))
        return;
    const char *why =
        link                        ? "they already have one"
        : door->rooms[0] == LP_NONE ? lp_string_format(check->arena, "the layout has no %s", door->ids[0])
        : door->rooms[1] == LP_NONE ? lp_string_format(check->arena, "the layout has no %s", door->ids[1])
        : door->edge != LP_NONE     ? "their edge runs through a corridor"
                                    : "the level has no such edge";
    lp_fault *fault =
        lp_check_fault(check, "door-extra", door->rooms[0], door->rooms[1], "a %s joins %s and %s, but %s",
                       door->stair ? "stair" : "door", door->ids[0], door->ids[1], why);
    lp_fault_at_door(fault, door);
}

void lp_fault_at_door(lp_fault *fault, const lp_door *door)
{
    fault->line = door->line ? door->line : fault->line;
    if (!door->stair || door->has_at) {
        fault->trouble.has_at = true;
        fault->trouble.at = lp_scale(lp_add(door->from, door->to), 0.5);
    }
}

void lp_check_links(lp_check *check)
{
    const int32_t edges = check->level->edges.count;
    check->first_link = lp_alloc_indices(check->arena, edges);
    check->links.capacity = 2 * edges;
    check->links.items = LP_NEW(check->arena, lp_link, check->links.capacity);
    for (int32_t i = 0; i < edges; i++)
        add_links(check, i);
    for (int32_t i = 0; i < check->layout->doors.count; i++)
        claim_link(check, i);
}

static void add_door(lp_check *check, lp_link *link, lp_door door)
{
    lp_layout *layout = check->layout;
    for (int32_t side = 0; side < 2; side++) {
        door.rooms[side] = link->bodies[side];
        door.ids[side] = layout->rooms.items[link->bodies[side]].id;
    }
    door.edge = link->edge;
    link->door = layout->doors.count;
    LP_PUSH(check->arena, layout->doors, door);
}

/* Stretches the door over all that the walls of its two rooms share. */
static void widen_door(const lp_check *check, const lp_link *link, lp_door *door)
{
    const lp_point start = door->from, along = lp_unit(lp_sub(door->to, door->from));
    double low = -INFINITY, high = INFINITY;
    for (int32_t side = 0; side < 2; side++) {
        const lp_polygon *outline = &check->layout->rooms.items[link->bodies[side]].outline;
        const int32_t wall = lp_outline_wall_of(outline, door->from, door->to, 2 * check->level->tolerance);
        if (wall == LP_NONE)
            return;
        low = lp_max(low, lp_dot(lp_sub(lp_polygon_corner(outline, wall + side), start), along));
        high = lp_min(high, lp_dot(lp_sub(lp_polygon_corner(outline, wall + 1 - side), start), along));
    }
    door->from = lp_step(start, along, low);
    door->to = lp_step(start, along, high);
}

void lp_link_add_door(lp_check *check, lp_link *link, const lp_door_place *place, bool widen)
{
    lp_door door = {.from = place->from, .to = place->to, .open = check->level->edges.items[link->edge].open};
    if (door.open && widen)
        widen_door(check, link, &door);
    add_door(check, link, door);
}

void lp_link_add_stair(lp_check *check, lp_link *link)
{
    lp_door door = {.stair = true};
    if (check->level->edges.items[link->edge].stair == LP_STAIR_POINT)
        door.has_at = lp_link_shared_point(check, link, &door.from);
    door.to = door.from;
    add_door(check, link, door);
}
