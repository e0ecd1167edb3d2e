#include "method/rigid.h"

#include "method/place/place.h"
#include "method/route/route.h"

/* What a search that ran out of time may spend, once, on finding its advice. */
static const double ADVICE_SECONDS = 0.25;

struct lp_rigid {
    lp_arena *arena, *routed_arena;
    const lp_problem *problem;
    const lp_search_options *options;
    lp_place *place;   /* NULL if the level needs a route */
    lp_router *router; /* NULL until it is needed */
    lp_layout *routed; /* by the last attempt, or NULL */
    bool advised;
    const char *advice; /* or NULL */
};

lp_rigid *lp_rigid_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_rigid *fixed = LP_NEW(arena, lp_rigid, 1);
    *fixed = (lp_rigid){.arena = arena, .problem = problem, .options = options};
    fixed->place = problem->plain ? lp_place_new(arena, problem->plain, options) : NULL;
    return fixed;
}

static lp_router *router_of(lp_rigid *fixed)
{
    if (!fixed->router) {
        fixed->routed_arena = lp_arena_child(fixed->arena);
        fixed->router = lp_router_new(fixed->arena, fixed->problem, fixed->options);
    }
    return fixed->router;
}

/* The placer goes first, as a route is a last resort. If the router fails too, they take turns. */
bool lp_rigid_attempt(lp_rigid *fixed, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    enum { TURN = 4 };
    fixed->routed = NULL;
    const int32_t first = lp_router_plain_attempts(fixed->problem), later = attempt - first;
    if (!fixed->problem->level->has_routes || later < 0)
        return lp_place_attempt(fixed->place, seed, attempt, deadline);
    if (fixed->place && later % TURN == TURN - 1)
        return lp_place_attempt(fixed->place, seed, first + later / TURN, deadline);
    lp_router *router = router_of(fixed);
    lp_arena_reset(fixed->routed_arena);
    fixed->routed = lp_router_attempt(router, fixed->routed_arena, seed,
                                      later - (fixed->place ? later / TURN : 0), deadline);
    return fixed->routed != NULL;
}

lp_layout *lp_rigid_layout(lp_rigid *fixed, lp_arena *arena, uint64_t seed)
{
    return fixed->routed ? lp_layout_copy(arena, fixed->routed) : lp_place_layout(fixed->place, arena, seed);
}

int32_t lp_rigid_suspect(const lp_rigid *fixed)
{
    if (!fixed->place)
        return LP_NONE;
    const lp_level *level = fixed->problem->level;
    const lp_pose *poses = lp_place_poses(fixed->place);
    int32_t suspect = LP_NONE, most = 0;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        int32_t standing = 0;
        for (int32_t i = 0; poses[room].variant == LP_NONE && i < level->rooms.items[room].edges.count; i++)
            standing += poses[lp_level_neighbour(level, room, i)].variant != LP_NONE;
        suspect = standing > most ? room : suspect;
        most = lp_max_int(most, standing);
    }
    return suspect;
}

/* Where routes would help. If the router cannot tell in a moment, it names the edges of the room that failed.
 */
static const char *advise(const lp_rigid *fixed, const lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    const lp_deadline moment = lp_deadline_after(ADVICE_SECONDS, NULL);
    const char *advice = lp_router_advice(fixed->arena, fixed->problem, attempt->seed, &moment);
    const lp_trouble *trouble = attempt->troubles.items;
    const int32_t room =
        trouble->ids.count ? lp_names_find(&level->room_names, trouble->ids.items[0]) : LP_NONE;
    if (advice || room == LP_NONE || level->bounded || level->rules.count || !lp_deadline_passed(&moment))
        return advice;
    lp_indices edges = {0};
    for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++)
        if (lp_edge_could_gain_route(&level->edges.items[level->rooms.items[room].edges.items[i]]))
            LP_PUSH(fixed->arena, edges, level->rooms.items[room].edges.items[i]);
    return edges.count ? lp_advice_to_route(fixed->arena, level, &edges) : NULL;
}

lp_layout *lp_rigid_best_attempt(lp_rigid *fixed, lp_arena *arena, uint64_t seed)
{
    if (fixed->problem->level->has_routes)
        return lp_router_best_attempt(router_of(fixed), arena, seed);
    lp_layout *attempt = lp_place_best_attempt(fixed->place, arena, seed);
    if (!attempt->troubles.count)
        return attempt;
    if (!fixed->advised)
        fixed->advice = advise(fixed, attempt);
    fixed->advised = true;
    if (fixed->advice)
        attempt->troubles.items[0].text =
            lp_string_format(arena, "%s; or %s", attempt->troubles.items[0].text, fixed->advice);
    return attempt;
}
