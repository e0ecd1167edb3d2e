/* Why the router found no layout, and where routes would help a level that has none. */
#include "method/route/router.h"
#include "method/route/yield.h"
#include "model/rule_miss.h"

/* Shapes with more corners would take longer to study than advice may. */
enum { ADVICE_ATTEMPTS = 4, MOST_CORNERS_ADVISED = 200 };

static int32_t room_near(const lp_net *net, int32_t node)
{
    return lp_net_is_room(net, node) ? node : net->links[net->darts[node].items[0] / 2].edge->from;
}

void lp_router_note_failure(lp_router *router, lp_grower *grower, uint64_t seed)
{
    lp_router_failure *failure = &router->failure;
    lp_yard *yard = grower->yard;
    const int32_t rooms = yard->level->rooms.count;
    if (!failure->arena) {
        failure->stuck = LP_NEW(router->arena, int32_t, rooms);
        failure->arena = lp_arena_child(router->arena);
    }
    if (failure->seed != seed) {
        memset(failure->stuck, 0, (size_t)rooms * sizeof *failure->stuck);
        failure->layout = NULL;
        failure->seed = seed;
    }
    if (grower->stuck != LP_NONE)
        failure->stuck[room_near(yard->net, grower->stuck)]++;
    const int32_t fullness = yard->tally.nodes + (grower->stuck == LP_NONE);
    if (failure->layout && fullness <= failure->fullness)
        return;
    failure->layout = NULL;
    lp_arena_reset(failure->arena);
    failure->layout = lp_yard_layout(yard, failure->arena, seed);
    failure->fullness = fullness;
}

static void add_trouble(lp_arena *arena, lp_layout *attempt, const int32_t rooms[2], const char *text)
{
    lp_trouble trouble = {.text = text};
    for (int32_t i = 0; i < 2 && rooms[i] != LP_NONE; i++)
        LP_PUSH(arena, trouble.ids, attempt->level->rooms.items[rooms[i]].name);
    LP_PUSH(arena, attempt->troubles, trouble);
}

static void explain_wishes(lp_arena *arena, lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->weight <= 0 && lp_rule_miss(arena, attempt, rule) > 0)
            add_trouble(arena, attempt, rule->rooms,
                        lp_string_format(arena,
                                         "every room and route found a place, but not so that %s, as the "
                                         "hard rule %s at line %d asks; loosen it, or give it a weight",
                                         lp_rule_wording(arena, level, rule), lp_rule_names[rule->kind],
                                         rule->line));
    if (!attempt->troubles.count)
        add_trouble(arena, attempt, (int32_t[]){LP_NONE, LP_NONE},
                    "every room and route found a place, but an opening, a goal or the min of a shape was "
                    "not met; ask for less");
}

/* Only what the level has, or lacks, is named. */
static const char *cures_for(lp_arena *arena, const lp_level *level, int32_t room)
{
    const lp_indices *edges = &level->rooms.items[room].edges;
    lp_indices unrouted = {0};
    bool limited = false;
    for (int32_t i = 0; i < edges->count; i++) {
        const lp_edge *edge = &level->edges.items[edges->items[i]];
        if (lp_edge_could_gain_route(edge))
            LP_PUSH(arena, unrouted, edges->items[i]);
        limited = limited || (edge->route.use != LP_ROUTE_NEVER &&
                              (edge->route.most_length < INFINITY || edge->route.least_length > 0 ||
                               edge->route.most_bends < INT32_MAX));
    }
    lp_text text = {.arena = arena};
    lp_text_add(&text, limited ? "loosen the length or bends of its routes, " : "");
    lp_text_add(&text, level->bounded ? "widen the bounds, " : "");
    lp_text_add(&text, level->bridges ? "" : "allow bridges, ");
    lp_text_format(&text, "%sgive it more doors or fewer edges", text.length ? "or " : "");
    if (unrouted.count)
        lp_text_format(&text, "; or %s", lp_advice_to_route(arena, level, &unrouted));
    return lp_text_string(&text);
}

static void explain_gaps(lp_arena *arena, const lp_router_failure *failure, lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    int32_t worst = 0;
    for (int32_t room = 1; room < level->rooms.count; room++)
        worst = failure->stuck[room] > failure->stuck[worst] ? room : worst;
    lp_indices neighbours = {0};
    for (int32_t i = 0; i < level->rooms.items[worst].edges.count; i++)
        LP_PUSH(arena, neighbours, lp_level_neighbour(level, worst, i));
    add_trouble(arena, attempt, (int32_t[]){worst, LP_NONE},
                lp_string_format(arena, "the search kept failing at %s, which found no place%s%s; %s",
                                 level->rooms.items[worst].name, neighbours.count ? " with a way to " : "",
                                 lp_level_room_list(arena, level, &neighbours),
                                 cures_for(arena, level, worst)));
}

lp_layout *lp_router_best_attempt(lp_router *router, lp_arena *out, uint64_t seed)
{
    const lp_level *level = router->problem->level;
    const lp_router_failure *failure = &router->failure;
    const bool known = failure->layout && failure->seed == seed;
    lp_layout *attempt = known ? lp_layout_copy(out, failure->layout)
                               : LP_COPY(out, lp_layout,
                                         (&(lp_layout){.level = level,
                                                       .file = level->file,
                                                       .has_seed = true,
                                                       .has_doors = true,
                                                       .seed = seed}),
                                         1);
    attempt->partial = true;
    if (!known)
        add_trouble(out, attempt, (int32_t[]){LP_NONE, LP_NONE},
                    "time ran out before its routes were drawn; allow more time");
    else if (failure->fullness > level->rooms.count)
        explain_wishes(out, attempt);
    else
        explain_gaps(out, failure, attempt);
    return attempt;
}

const char *lp_router_advice(lp_arena *arena, const lp_problem *problem, uint64_t seed,
                             const lp_deadline *deadline)
{
    const lp_level *level = problem->level;
    bool could_gain = false;
    for (int32_t i = 0; i < level->edges.count; i++)
        could_gain = could_gain || lp_edge_could_gain_route(&level->edges.items[i]);
    for (int32_t i = 0; i < level->shapes.count; i++)
        could_gain = could_gain && level->shapes.items[i].outline.count <= MOST_CORNERS_ADVISED;
    if (!could_gain || level->has_cuts)
        return NULL;
    lp_arena *scratch = lp_arena_child(arena);
    lp_level *freer = LP_COPY(scratch, lp_level, lp_level_with_routes(scratch, level), 1);
    freer->bridges = level->bridges;
    const lp_problem *routed =
        lp_problem_new(scratch, freer, &(lp_sections){0}, problem->kept, &(lp_report){.arena = scratch});
    const lp_search_options options = {0};
    lp_router *router = routed ? lp_router_new(scratch, routed, &options) : NULL;
    const lp_layout *layout = NULL;
    for (int32_t number = 0; router && !layout && number < ADVICE_ATTEMPTS && !lp_deadline_passed(deadline);
         number++)
        layout = lp_router_attempt(router, scratch, seed, number, deadline);
    lp_indices edges = {0};
    for (int32_t i = 0; layout && i < layout->rooms.count; i++)
        if (layout->rooms.items[i].path.count &&
            lp_edge_could_gain_route(&level->edges.items[layout->rooms.items[i].edge]))
            LP_PUSH(scratch, edges, layout->rooms.items[i].edge);
    const char *advice = edges.count ? lp_advice_to_route(arena, level, &edges) : NULL;
    lp_arena_free(scratch);
    return advice;
}
