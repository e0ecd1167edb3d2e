#include "method/exact/scope.h"

/* Of all the variants that one body may take. Setting a body up costs the square of this. */
enum { MOST_CORNERS = 1024 };

static bool admits_shapes(const lp_level *level, const lp_indices *shapes)
{
    int64_t corners = 0;
    for (int32_t i = 0; i < shapes->count; i++) {
        const lp_shape *shape = &level->shapes.items[shapes->items[i]];
        corners += (int64_t)shape->variant_count * lp_max_int(shape->outline.count, shape->spans.count);
        if (shape->cuts.count || corners > MOST_CORNERS)
            return false;
    }
    return true;
}

bool lp_scope_admits_room(const lp_level *level, int32_t room)
{
    return admits_shapes(level, &level->rooms.items[room].shapes);
}

bool lp_scope_admits_edge(const lp_level *level, int32_t edge)
{
    const lp_edge *own = &level->edges.items[edge];
    return own->route.use == LP_ROUTE_NEVER && admits_shapes(level, &own->corridors);
}

static bool has_room(const lp_scope *scope, int32_t room)
{
    return room == LP_NONE || lp_scope_has(scope, LP_DEMAND_ROOM, room);
}

/* What counts or measures a whole layout needs every room and every corridor. */
static bool has_every_body(const lp_scope *scope)
{
    const lp_level *level = scope->problem->level;
    bool every = scope->room_count == level->rooms.count && !level->has_routes;
    for (int32_t i = 0; every && i < level->edges.count; i++)
        every = !level->edges.items[i].corridors.count || lp_scope_has(scope, LP_DEMAND_EDGE, i);
    return every;
}

static bool has_rule_rooms(const lp_scope *scope, const lp_rule *rule)
{
    if (rule->kind == LP_RULE_COMPACT || rule->kind == LP_RULE_COVER || rule->kind == LP_RULE_SAME_OUTLINE)
        return has_every_body(scope);
    return has_room(scope, rule->rooms[0]) && has_room(scope, rule->rooms[1]);
}

static bool makes_sense(const lp_scope *scope, lp_demand demand)
{
    const lp_level *level = scope->problem->level;
    switch (demand.kind) {
    case LP_DEMAND_EDGE:
        return has_room(scope, level->edges.items[demand.index].from) &&
               has_room(scope, level->edges.items[demand.index].to);
    case LP_DEMAND_PIN:
    case LP_DEMAND_KEPT:
        return demand.index < level->rooms.count
                   ? has_room(scope, demand.index)
                   : lp_scope_has(scope, LP_DEMAND_EDGE, demand.index - level->rooms.count);
    case LP_DEMAND_RULE:
        return has_rule_rooms(scope, &level->rules.items[demand.index]);
    case LP_DEMAND_MIN:
        return has_every_body(scope);
    default:
        return true;
    }
}

static void add_if(lp_arena *arena, lp_scope *scope, bool wanted, lp_demand_kind kind, int32_t index)
{
    const lp_demand demand = {kind, index};
    if (!wanted || !makes_sense(scope, demand))
        return;
    lp_table_set(arena, &scope->places, lp_table_pair((int32_t)kind, index), scope->demands.count);
    LP_PUSH(arena, scope->demands, demand);
    scope->room_count += kind == LP_DEMAND_ROOM;
    scope->edge_count += kind == LP_DEMAND_EDGE;
}

static void add_shape_limits(lp_arena *arena, lp_scope *scope, int32_t index)
{
    const lp_shape *shape = &scope->problem->level->shapes.items[index];
    bool required = false;
    for (int32_t i = 0; i < shape->spans.count; i++)
        required = required || shape->spans.items[i].required;
    add_if(arena, scope, shape->min > 0, LP_DEMAND_MIN, index);
    add_if(arena, scope, shape->max < scope->room_count + scope->edge_count, LP_DEMAND_MAX, index);
    add_if(arena, scope, shape->apart, LP_DEMAND_APART, index);
    add_if(arena, scope, required, LP_DEMAND_REQUIRED, index);
}

lp_scope lp_scope_of_rooms(lp_arena *arena, const lp_problem *problem, const lp_indices *rooms)
{
    const lp_level *level = problem->level;
    lp_scope scope = {.problem = problem};
    for (int32_t i = 0; i < rooms->count; i++)
        add_if(arena, &scope, true, LP_DEMAND_ROOM, rooms->items[i]);
    for (int32_t i = 0; i < level->edges.count; i++)
        add_if(arena, &scope, has_room(&scope, level->edges.items[i].from) && lp_scope_admits_edge(level, i),
               LP_DEMAND_EDGE, i);
    for (int32_t i = 0; i < rooms->count; i++)
        add_if(arena, &scope, level->rooms.items[rooms->items[i]].pinned, LP_DEMAND_PIN, rooms->items[i]);
    for (int32_t body = 0; problem->kept && body < problem->body_count; body++)
        add_if(arena, &scope, problem->kept[body].variant != LP_NONE, LP_DEMAND_KEPT, body);
    for (int32_t i = 0; i < level->rules.count; i++)
        add_if(arena, &scope, level->rules.items[i].weight <= 0, LP_DEMAND_RULE, i);
    add_if(arena, &scope, level->gap > 0, LP_DEMAND_GAP, 0);
    add_if(arena, &scope, level->bounded, LP_DEMAND_BOUNDS, 0);
    for (int32_t i = 0; i < level->obstacles.count; i++)
        add_if(arena, &scope, true, LP_DEMAND_OBSTACLE, i);
    for (int32_t i = 0; i < level->shapes.count; i++)
        add_shape_limits(arena, &scope, i);
    return scope;
}

lp_scope lp_scope_without(lp_arena *arena, const lp_scope *scope, lp_demand dropped)
{
    lp_scope less = {.problem = scope->problem};
    for (int32_t i = 0; i < scope->demands.count; i++) {
        const lp_demand demand = scope->demands.items[i];
        add_if(arena, &less, demand.kind != dropped.kind || demand.index != dropped.index, demand.kind,
               demand.index);
    }
    return less;
}

/* The rooms next to a growing part, and how many edges and rules tie each to it. */
typedef struct {
    lp_arena *arena;
    const lp_level *level;
    int32_t *ties; /* by room; LP_NONE once it is in the part */
    lp_indices rooms;
} fringe;

static void tie(fringe *next, int32_t room)
{
    if (room == LP_NONE || next->ties[room] == LP_NONE || !lp_scope_admits_room(next->level, room))
        return;
    if (!next->ties[room]++)
        LP_PUSH(next->arena, next->rooms, room);
}

static void tie_partners(fringe *next, int32_t room)
{
    const lp_level *level = next->level;
    const lp_indices *edges = &level->rooms.items[room].edges;
    for (int32_t i = 0; i < edges->count; i++)
        if (lp_scope_admits_edge(level, edges->items[i]))
            tie(next, lp_level_neighbour(level, room, i));
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->weight <= 0 && (rule->rooms[0] == room || rule->rooms[1] == room))
            tie(next, rule->rooms[rule->rooms[0] == room]);
}

/* A room that closes a loop, or else one of those that have waited longest. */
static int32_t take_closest(fringe *next, lp_random *random)
{
    int32_t *rooms = next->rooms.items;
    int32_t best = lp_random_below(random, lp_min_int(next->rooms.count, 3));
    for (int32_t i = 0; i < next->rooms.count; i++)
        best = next->ties[rooms[i]] > next->ties[rooms[best]] ? i : best;
    const int32_t room = rooms[best];
    memmove(rooms + best, rooms + best + 1, (size_t)(--next->rooms.count - best) * sizeof *rooms);
    next->ties[room] = LP_NONE;
    return room;
}

lp_scope lp_scope_around(lp_arena *arena, const lp_problem *problem, int32_t centre, int32_t size,
                         lp_random *random)
{
    fringe next = {arena, problem->level, LP_NEW(arena, int32_t, problem->level->rooms.count), {0}};
    lp_indices rooms = {0};
    tie(&next, centre);
    while (rooms.count < size && next.rooms.count) {
        const int32_t room = take_closest(&next, random);
        LP_PUSH(arena, rooms, room);
        tie_partners(&next, room);
    }
    return lp_scope_of_rooms(arena, problem, &rooms);
}
