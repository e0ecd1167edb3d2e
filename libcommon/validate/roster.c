/* Every room and corridor appears once, on its floor, and nothing else does. */
#include "validate/check.h"

static void enrol_room(lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_names *names = &check->level->room_names;
    if (room->room != LP_NONE)
        check->body_of_room[room->room] = body;
    else if (check->faults.count < LP_MOST_FAULTS)
        lp_check_fault(check, "room-unknown", body, LP_NONE, "the level has no room %s%s", room->id,
                       lp_name_suggestion(check->arena, room->id, names->list.items, names->list.count));
}

static void enrol_corridor(lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const lp_edge *edge = room->edge == LP_NONE ? NULL : &check->level->edges.items[room->edge];
    const char *why = !edge                                                   ? "the level has no such edge"
                      : room->path.count && edge->route.use == LP_ROUTE_NEVER ? "their edge may have no route"
                      : !edge->corridor_id                                    ? "their edge takes none"
                      : check->body_of_edge[room->edge] != LP_NONE            ? "they already have one"
                                                                              : NULL;
    if (why)
        lp_check_fault(check, "corridor-extra", body, LP_NONE, "corridor %s joins %s and %s, but %s",
                       room->id, room->joins[0], room->joins[1], why);
    else
        check->body_of_edge[room->edge] = body;
}

static void check_floor(lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    const int32_t home = room->room != LP_NONE ? room->room : check->level->edges.items[room->edge].from;
    const int32_t floor = check->level->rooms.items[home].floor;
    if (room->floor != floor)
        lp_check_fault(check, "wrong-floor", body, LP_NONE, "%s is on floor %d, but belongs on floor %d",
                       lp_check_name(check, body), room->floor, floor);
}

static void check_missing(lp_check *check)
{
    const lp_level *level = check->level;
    for (int32_t i = 0; i < level->rooms.count; i++) {
        if (check->body_of_room[i] != LP_NONE)
            continue;
        const lp_room *room = &level->rooms.items[i];
        lp_fault *fault =
            lp_check_fault(check, "room-missing", LP_NONE, LP_NONE, "room %s is missing", room->name);
        LP_PUSH(check->arena, fault->trouble.ids, room->name);
        fault->trouble.floor = room->floor;
    }
    for (int32_t i = 0; i < level->edges.count; i++) {
        const lp_edge *edge = &level->edges.items[i];
        const int32_t from = check->body_of_room[edge->from], to = check->body_of_room[edge->to];
        if (!lp_edge_takes_plain_door(edge) && check->body_of_edge[i] == LP_NONE && from != LP_NONE &&
            to != LP_NONE)
            lp_check_fault(check, "corridor-missing", from, to, "the %s between %s and %s is missing",
                           edge->corridors.count ? "corridor" : "route", level->rooms.items[edge->from].name,
                           level->rooms.items[edge->to].name);
    }
}

void lp_check_roster(lp_check *check)
{
    lp_names ids = {0};
    check->body_of_room = lp_alloc_indices(check->arena, check->level->rooms.count);
    check->body_of_edge = lp_alloc_indices(check->arena, check->level->edges.count);
    for (int32_t body = 0; body < check->layout->rooms.count; body++) {
        const lp_placed_room *room = &check->layout->rooms.items[body];
        const int32_t before = ids.list.count;
        if (lp_names_add(check->arena, &ids, room->id) < before)
            lp_check_fault(check, "room-twice", body, LP_NONE, "%s appears more than once",
                           lp_check_name(check, body));
        else if (room->joins[0])
            enrol_corridor(check, body);
        else
            enrol_room(check, body);
        if (lp_check_belongs(check, body))
            check_floor(check, body);
    }
    check_missing(check);
}
