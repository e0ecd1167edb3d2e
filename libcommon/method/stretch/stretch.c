#include "method/stretch/stretch.h"

#include "method/stretch/explain.h"
#include "method/stretch/fixed.h"
#include "method/stretch/relax.h"
#include "problem/assemble.h"

enum { STRETCH_STREAM = 0x57e7c4 };
/* The work of a relaxation is this much for each pair of members, or for each member and a few others. Where
 * ground must be filled it gets more, and later attempts more still. */
enum { WORK_PER_PAIR = 400, FEW_OTHERS = 30, FILLING_FACTOR = 4, ATTEMPTS_PER_RISE = 8, LAST_RISE = 1000 };
/* What judging a state and routing it count as, for each member. */
enum { JUDGING_WORK = 100, ROUTING_WORK = 1500 };
/* So many attempts do without routes, so that a loop closes by stretching if it can. */
enum { ATTEMPTS_BEFORE_ROUTES = 4 };
/* The sizes drawn for a shape. More look less alike, and cost more configuration spaces. */
enum { SIZES_PER_USER = 3, MOST_SIZES = 32, MOST_SIZES_IN_ALL = 8192, SIZE_TRIES = 8 };
/* Drawn sizes never cover this much. */
static const double DENSE = 0.85;

struct lp_stretcher {
    const lp_problem *problem;
    const lp_level *level;
    lp_stretcher_hooks hooks;
    lp_arena *scratch;
    const lp_elastic *elastics;
    lp_floorplan *plan; /* NULL if the level is too large */
    int32_t *users;     /* by shape: the bodies that may take it */
    bool fills, dense;

    /* An attempt's own. */
    lp_arena *out;
    uint64_t seed;
    int32_t attempt;
    const lp_deadline *deadline;
    lp_layout *best;
    lp_arena *best_arena; /* a child of `out` */
    double best_score;

    /* The state with the fewest faults that this thread has seen for `failed_seed`. */
    lp_stance *nearest; /* by body */
    int32_t fewest_faults;
    uint64_t failed_seed;
};

static bool is_about_ground(const lp_rule *rule)
{
    return rule->kind == LP_RULE_COVER || rule->kind == LP_RULE_SAME_OUTLINE;
}

bool lp_stretcher_wanted(const lp_level *level)
{
    bool any = level->has_cuts;
    for (int32_t i = 0; i < level->rules.count; i++)
        any = any || is_about_ground(&level->rules.items[i]);
    return any;
}

static void count_users(lp_stretcher *stretcher, const lp_indices *shapes)
{
    for (int32_t i = 0; i < shapes->count; i++)
        stretcher->users[shapes->items[i]]++;
}

lp_stretcher *lp_stretcher_new(lp_arena *arena, const lp_problem *problem, const lp_stretcher_hooks *hooks)
{
    const lp_level *level = problem->level;
    lp_stretcher *stretcher = LP_NEW(arena, lp_stretcher, 1);
    *stretcher = (lp_stretcher){.problem = problem,
                                .level = level,
                                .hooks = *hooks,
                                .scratch = lp_arena_child(arena),
                                .elastics = lp_elastics_new(arena, level),
                                .users = LP_NEW(arena, int32_t, level->shapes.count),
                                .nearest = LP_NEW(arena, lp_stance, problem->body_count),
                                .fewest_faults = INT32_MAX};
    stretcher->plan = lp_floorplan_new(arena, problem, stretcher->elastics);
    for (int32_t i = 0; i < level->rooms.count; i++)
        count_users(stretcher, &level->rooms.items[i].shapes);
    for (int32_t i = 0; i < level->edges.count; i++)
        count_users(stretcher, &level->edges.items[i].corridors);
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++) {
        /* With fixed shapes, the placer does as well at same-outline. */
        stretcher->fills =
            stretcher->fills || (level->has_cuts ? is_about_ground(rule) : rule->kind == LP_RULE_COVER);
        stretcher->dense =
            stretcher->dense || (rule->kind == LP_RULE_COVER && rule->weight <= 0 && rule->amount >= DENSE);
    }
    return stretcher;
}

typedef LP_LIST(lp_stance) stances;

static void draw_sizes(const lp_stretcher *stretcher, lp_random *random, stances *list)
{
    const lp_level *level = stretcher->level;
    const lp_point room = lp_box_size(level->bounded ? level->bounds.solid.box : LP_BOX_EVERYWHERE);
    const int32_t most = lp_min_int(MOST_SIZES, MOST_SIZES_IN_ALL / level->shapes.count);
    /* Where large rooms have failed, small ones may fit. */
    const int32_t thrift = level->bounded ? stretcher->attempt / 2 % 3 : 0;
    for (int32_t s = 0; s < level->shapes.count; s++) {
        const lp_shape *shape = &level->shapes.items[s];
        const int32_t count =
            lp_max_int(shape->variant_count, lp_min_int(most, SIZES_PER_USER * stretcher->users[s]));
        for (int32_t i = 0; shape->cuts.count && stretcher->users[s] && i < count; i++) {
            lp_stance size = {.elastic =
                                  &stretcher->elastics[shape->first_variant + i % shape->variant_count]};
            bool drawn = false;
            for (int32_t try = 0; try < SIZE_TRIES && !drawn; try++)
                drawn = lp_stance_draw(&size, level, room, thrift, random);
            if (drawn)
                LP_PUSH(stretcher->scratch, *list, size);
        }
    }
}

static bool has_sizes(const lp_level *level, const lp_indices *shapes)
{
    bool any = !shapes->count;
    for (int32_t i = 0; i < shapes->count; i++)
        any = any || level->shapes.items[shapes->items[i]].variant_count;
    return any;
}

/* Forbids the routes that are not in `allowed`, which is by edge. */
static void limit_routes(lp_arena *arena, lp_level *level, const bool *allowed)
{
    level->edges.items = LP_COPY(arena, lp_edge, level->edges.items, level->edges.count);
    level->has_routes = false;
    for (int32_t e = 0; e < level->edges.count; e++) {
        level->has_routes = level->has_routes || allowed[e];
        if (!allowed[e])
            level->edges.items[e].route.use = LP_ROUTE_NEVER;
    }
}

/* The first stances of the list are by body, and are kept. `routes` is for limit_routes, or NULL. */
static lp_layout *lay_out_fixed(lp_stretcher *stretcher, lp_arena *out, stances list, const bool *routes,
                                lp_random *random)
{
    const lp_problem *source = stretcher->problem;
    const lp_level *level = stretcher->level;
    lp_arena *scratch = stretcher->scratch;
    bool keeps = false, sized = true;
    for (int32_t body = 0; body < source->body_count; body++)
        keeps = keeps || list.items[body].elastic;
    draw_sizes(stretcher, random, &list);
    const lp_fixed fixed = lp_fixed_new(scratch, level, list.items, list.count);
    for (int32_t i = 0; i < level->rooms.count; i++)
        sized = sized && has_sizes(fixed.level, &level->rooms.items[i].shapes);
    for (int32_t i = 0; i < level->edges.count; i++)
        sized = sized && has_sizes(fixed.level, &level->edges.items[i].corridors);
    if (routes)
        limit_routes(scratch, fixed.level, routes);
    const lp_sections sections = {source->embedding, source->chains, source->edits};
    lp_problem *problem = sized ? lp_problem_new(scratch, fixed.level, &sections, keeps ? fixed.poses : NULL,
                                                 &(lp_report){.arena = scratch})
                                : NULL;
    if (!problem)
        return NULL;
    problem->kept_paths = source->kept_paths;
    if (!source->plain || (routes && fixed.level->has_routes))
        problem->plain = NULL;
    lp_layout *layout = stretcher->hooks.lay_out_fixed(
        stretcher->hooks.context, out, problem, stretcher->seed, stretcher->attempt / 2, stretcher->deadline);
    if (layout)
        lp_fixed_restore(out, &fixed, layout);
    return layout;
}

static stances stances_by_body(const lp_stretcher *stretcher)
{
    const int32_t count = stretcher->problem->body_count;
    return (stances){LP_NEW(stretcher->scratch, lp_stance, count), count, count};
}

/* Finishes a layout, and keeps it if it is the best so far. The arena is the layout's alone. */
static double consider(lp_stretcher *stretcher, lp_arena *arena, lp_layout *layout)
{
    double score = 0;
    if (!layout || !stretcher->hooks.finish(stretcher->hooks.context, arena, layout, stretcher->seed, &score))
        score = INFINITY;
    if (score >= stretcher->best_score) {
        lp_arena_free(arena);
        return score;
    }
    if (stretcher->best)
        lp_arena_free(stretcher->best_arena);
    stretcher->best = layout;
    stretcher->best_arena = arena;
    stretcher->best_score = score;
    return score;
}

static void try_drawn_sizes(lp_stretcher *stretcher, bool may_route, lp_random *random)
{
    const stances kept = stances_by_body(stretcher);
    for (int32_t body = 0; body < kept.count; body++)
        kept.items[body] = lp_stance_kept(stretcher->problem, stretcher->elastics, body);
    const bool *none = may_route ? NULL : LP_NEW(stretcher->scratch, bool, stretcher->level->edges.count);
    lp_arena *arena = lp_arena_child(stretcher->out);
    consider(stretcher, arena, lay_out_fixed(stretcher, arena, kept, none, random));
}

static void copy_stances(const lp_stretcher *stretcher, lp_stance *by_body)
{
    const lp_floorplan *plan = stretcher->plan;
    for (int32_t i = 0; i < plan->count; i++)
        by_body[plan->members[i].number] = plan->members[i].figure.stance;
}

static lp_layout *assemble(const lp_stretcher *stretcher, lp_arena *out, const lp_stance *by_body,
                           uint64_t seed)
{
    lp_problem problem = *stretcher->problem;
    const lp_fixed fixed = lp_fixed_new(stretcher->scratch, problem.level, by_body, problem.body_count);
    problem.level = fixed.level;
    lp_spaces *spaces = lp_spaces_new(stretcher->scratch, fixed.level, problem.edits);
    lp_layout *layout = lp_layout_assemble(out, &problem, spaces, fixed.poses, seed);
    lp_fixed_restore(out, &fixed, layout);
    return layout;
}

static double judge(void *context)
{
    lp_stretcher *stretcher = context;
    lp_floorplan *plan = stretcher->plan;
    const lp_level *level = stretcher->level;
    lp_arena_reset(stretcher->scratch);
    const stances all = stances_by_body(stretcher);
    copy_stances(stretcher, all.items);
    bool routes = false;
    for (int32_t e = 0; e < level->edges.count; e++)
        routes = routes || plan->routed[e];
    plan->work += (int64_t)plan->count * (routes ? ROUTING_WORK : JUDGING_WORK);
    lp_arena *arena = lp_arena_child(stretcher->out);
    lp_layout *layout = routes ? lay_out_fixed(stretcher, arena, all, plan->routed, &plan->random)
                               : assemble(stretcher, arena, all.items, stretcher->seed);
    /* The configuration spaces have the last word on each door. */
    const bool joined =
        layout && layout->doors.count == level->edges.count + layout->rooms.count - level->rooms.count;
    return consider(stretcher, arena, joined ? layout : NULL);
}

static void note(void *context, int32_t faults)
{
    lp_stretcher *stretcher = context;
    if (stretcher->failed_seed == stretcher->seed && faults >= stretcher->fewest_faults)
        return;
    stretcher->failed_seed = stretcher->seed;
    stretcher->fewest_faults = faults;
    copy_stances(stretcher, stretcher->nearest);
}

static void try_relaxing(lp_stretcher *stretcher, bool may_route, const lp_random *random)
{
    lp_floorplan *plan = stretcher->plan;
    const int64_t pairs = (int64_t)plan->count * lp_min_int(plan->count + 2, FEW_OTHERS);
    const int32_t growth = ATTEMPTS_PER_RISE + lp_min_int(stretcher->attempt, LAST_RISE);
    const lp_relaxing settings = {.work = WORK_PER_PAIR * pairs * (stretcher->fills ? FILLING_FACTOR : 1) *
                                          growth / ATTEMPTS_PER_RISE,
                                  .may_route = may_route && stretcher->level->has_routes,
                                  .deadline = stretcher->deadline,
                                  .context = stretcher,
                                  .judge = judge,
                                  .note = note};
    plan->random = *random;
    lp_floorplan_relax(plan, &settings);
}

static bool relaxes(const lp_stretcher *stretcher, int32_t attempt)
{
    if (!stretcher->plan)
        return false;
    if (stretcher->fills)
        return attempt % 4 != 3 || (stretcher->dense && !stretcher->level->has_routes);
    /* Where some routes are sure to be needed, drawn sizes would take more of them. */
    return attempt % 2 == (stretcher->problem->plain || stretcher->plan->count > FEW_OTHERS);
}

lp_layout *lp_stretcher_attempt(lp_stretcher *stretcher, lp_arena *out, uint64_t seed, int32_t attempt,
                                const lp_deadline *deadline)
{
    lp_random random = lp_random_seed(seed, (uint64_t)STRETCH_STREAM << 32 | (uint32_t)attempt);
    const bool may_route = !stretcher->problem->plain || attempt >= ATTEMPTS_BEFORE_ROUTES;
    stretcher->out = out;
    stretcher->seed = seed;
    stretcher->attempt = attempt;
    stretcher->deadline = deadline;
    stretcher->best = NULL;
    stretcher->best_score = INFINITY;
    lp_arena_reset(stretcher->scratch);
    if (relaxes(stretcher, attempt))
        try_relaxing(stretcher, may_route, &random);
    else
        try_drawn_sizes(stretcher, may_route, &random);
    /* The clock may have cut short the search for a better score. */
    return lp_deadline_passed(deadline) ? NULL : stretcher->best;
}

lp_layout *lp_stretcher_best_attempt(lp_stretcher *stretcher, lp_arena *out, uint64_t seed)
{
    lp_arena_reset(stretcher->scratch);
    const bool seen = stretcher->fewest_faults < INT32_MAX && stretcher->failed_seed == seed;
    lp_layout *layout =
        assemble(stretcher, out, seen ? stretcher->nearest : stances_by_body(stretcher).items, seed);
    layout->partial = true;
    if (seen && !stretcher->fewest_faults)
        stretcher->hooks.finish(stretcher->hooks.context, out, layout, seed, &(double){0});
    lp_floorplan_explain(out, seen ? stretcher->plan : NULL, stretcher->nearest, layout);
    return layout;
}
