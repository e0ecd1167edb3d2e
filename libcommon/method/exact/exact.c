#include "method/exact/exact.h"

#include "method/exact/model.h"
#include "problem/assemble.h"

enum { FIRST_WORK = 125000, LAST_ROUND = 24, EXACT_STREAM = 0xe8ac7 };
/* The smallest part that is tried, how much larger each round lets one be, and how many share a round. */
enum { LEAST_PART = 6, PART_GROWTH = 3, PARTS = 4 };
/* To drop one demand from a proof may cost the first of these times the proof's work, and to drop all that
 * can be, the second. More gives shorter proofs, later. */
enum { TRIM_EACH = 2, TRIM_ALL = 12 };

struct lp_exact {
    lp_arena *arena, *scopes, *models; /* the last two last for one attempt, and for one scope */
    const lp_problem *problem;
    lp_spaces *spaces; /* made for the first layout */
    bool whole;
    lp_indices rooms; /* those that a scope admits */
    lp_scope scope;
    lp_model model;
    uint64_t seed;
    lp_random random;
    const lp_deadline *deadline;
};

bool lp_exact_takes_whole(const lp_problem *problem)
{
    const lp_level *level = problem->level;
    bool whole = level->exact && level->rooms.count <= LP_SCOPE_MOST_ROOMS &&
                 problem->body_count <= LP_SCOPE_MOST_BODIES;
    for (int32_t i = 0; whole && i < level->rooms.count; i++)
        whole = lp_scope_admits_room(level, i);
    for (int32_t i = 0; whole && i < level->edges.count; i++)
        whole = lp_scope_admits_edge(level, i);
    return whole;
}

bool lp_exact_applies(const lp_problem *problem)
{
    const lp_level *level = problem->level;
    const bool limited = level->bounded || level->rules.count;
    bool any = false;
    for (int32_t i = 0; level->exact && !any && i < level->edges.count; i++)
        any = (limited || lp_scope_admits_edge(level, i)) &&
              lp_scope_admits_room(level, level->edges.items[i].from) &&
              lp_scope_admits_room(level, level->edges.items[i].to);
    return any || lp_exact_takes_whole(problem);
}

lp_exact *lp_exact_new(lp_arena *arena, const lp_problem *problem)
{
    lp_exact *exact = LP_NEW(arena, lp_exact, 1);
    *exact = (lp_exact){arena, lp_arena_child(arena), lp_arena_child(arena), problem,
                        .whole = lp_exact_takes_whole(problem)};
    for (int32_t i = 0; problem->level->exact && i < problem->level->rooms.count; i++)
        if (lp_scope_admits_room(problem->level, i))
            LP_PUSH(arena, exact->rooms, i);
    return exact;
}

/* The work that it did is taken from *left. */
static lp_verdict solve(lp_exact *exact, const lp_scope *scope, int64_t most_work, int64_t *left)
{
    lp_arena_reset(exact->models);
    const lp_verdict verdict =
        lp_model_solve(&exact->model, exact->models, scope, &exact->random, most_work, exact->deadline);
    *left -= lp_solver_work(exact->model.solver) + 20 * (int64_t)scope->demands.count;
    return verdict;
}

/* Rooms with few edges come first, as they are the least likely to matter; then limits, then edges. */
static int32_t trimming_turn(const lp_level *level, lp_demand demand)
{
    return demand.kind == LP_DEMAND_ROOM   ? lp_min_int(level->rooms.items[demand.index].edges.count, 3)
           : demand.kind == LP_DEMAND_EDGE ? 5
                                           : 4;
}

/* Drops from a refuted scope each demand without which it is refuted still. */
static void trim(lp_exact *exact)
{
    const lp_scope first = exact->scope;
    const int64_t unit = lp_solver_work(exact->model.solver) + 4 * FIRST_WORK;
    int64_t left = TRIM_ALL * unit;
    for (int32_t turn = 0; turn <= 5; turn++)
        for (int32_t i = first.demands.count - 1; i >= 0 && left > 0 && !lp_deadline_passed(exact->deadline);
             i--) {
            const lp_demand demand = first.demands.items[i];
            if (trimming_turn(first.problem->level, demand) != turn ||
                !lp_scope_has(&exact->scope, demand.kind, demand.index))
                continue;
            const lp_scope less = lp_scope_without(exact->scopes, &exact->scope, demand);
            if (less.room_count && solve(exact, &less, TRIM_EACH * unit, &left) == LP_SOLVER_REFUTED)
                exact->scope = less;
        }
}

static lp_verdict try_parts(lp_exact *exact, lp_exact_try try, int64_t work)
{
    const lp_problem *problem = exact->problem;
    const int32_t most = lp_min_int(LEAST_PART + PART_GROWTH * (try.round + 1), LP_SCOPE_MOST_ROOMS);
    const bool has_suspect = try.suspect != LP_NONE && lp_scope_admits_room(problem->level, try.suspect);
    int64_t left = work;
    for (int32_t i = 0; left > 0 && i < exact->rooms.count && !lp_deadline_passed(exact->deadline); i++) {
        const int32_t centre = has_suspect && i % 2 == 0
                                   ? try.suspect
                                   : exact->rooms.items[lp_random_below(&exact->random, exact->rooms.count)];
        const int32_t size = LEAST_PART + lp_random_below(&exact->random, most - LEAST_PART + 1);
        lp_arena_reset(exact->scopes);
        exact->scope = lp_scope_around(exact->scopes, problem, centre, size, &exact->random);
        left -= problem->body_count + (int64_t)size * problem->level->rules.count;
        if (solve(exact, &exact->scope, work / PARTS, &left) == LP_SOLVER_REFUTED)
            return LP_SOLVER_REFUTED;
    }
    return LP_SOLVER_UNDECIDED;
}

static lp_layout *assemble(const lp_exact *exact, lp_arena *arena)
{
    const lp_model *model = &exact->model;
    lp_pose *poses = LP_NEW(arena, lp_pose, exact->problem->body_count);
    for (int32_t i = 0; i < exact->problem->body_count; i++)
        poses[i] = LP_NO_POSE;
    for (int32_t i = 0; i < model->bodies.count; i++)
        poses[model->bodies.items[i].number] = lp_body_pose(model, &model->bodies.items[i]);
    return lp_layout_assemble(arena, exact->problem, exact->spaces, poses, exact->seed);
}

/* The model knows nothing of a cspaces section that takes places away, which leaves a layout short of doors.
 */
static bool has_every_door(lp_exact *exact)
{
    const lp_level *level = exact->problem->level;
    if (!exact->spaces)
        exact->spaces = lp_spaces_new(exact->arena, level, exact->problem->edits);
    const lp_layout *layout = assemble(exact, exact->models);
    return layout->doors.count == level->edges.count + layout->rooms.count - level->rooms.count;
}

lp_outcome lp_exact_attempt(lp_exact *exact, lp_exact_try try, const lp_deadline *deadline, lp_report *report)
{
    const int32_t n = exact->rooms.count;
    exact->seed = try.seed;
    exact->random = lp_random_seed(try.seed, (uint64_t)EXACT_STREAM << 32 | (uint32_t)try.round);
    exact->deadline = deadline;
    try.round = lp_min_int(try.round, LAST_ROUND);
    /* Each round starts afresh. A level that has no parts to try wastes less if its rounds are fewer. */
    const int64_t work = (int64_t)FIRST_WORK
                         << lp_min_int(n > LEAST_PART ? try.round : 2 * try.round, LAST_ROUND);
    int64_t left = work;
    lp_verdict verdict = LP_SOLVER_UNDECIDED;
    if (n && (exact->whole || n <= LP_SCOPE_MOST_ROOMS)) {
        lp_arena_reset(exact->scopes);
        exact->scope = lp_scope_of_rooms(exact->scopes, exact->problem, &exact->rooms);
        verdict = solve(exact, &exact->scope, work, &left);
    }
    if (verdict == LP_SOLVER_SATISFIED)
        return exact->whole && has_every_door(exact) ? LP_STATUS_DONE : LP_STATUS_TIMEOUT;
    if (verdict == LP_SOLVER_UNDECIDED && n > LEAST_PART)
        verdict = try_parts(exact, try, n > LP_SCOPE_MOST_ROOMS ? work : work / 2);
    if (verdict != LP_SOLVER_REFUTED)
        return LP_STATUS_TIMEOUT;
    trim(exact);
    lp_scope_report(&exact->scope, report);
    return LP_STATUS_NO;
}

/* Doors stay in the middle of what their spans share, unless something cares where they are. */
lp_layout *lp_exact_layout(const lp_exact *exact, lp_arena *arena)
{
    const lp_model *model = &exact->model;
    lp_layout *layout = assemble(exact, arena);
    lp_door *door = layout->doors.items;
    for (const lp_junction *junction = model->junctions.items;
         junction < model->junctions.items + model->junctions.count; junction++) {
        if (junction->spare || !lp_solver_holds(model->solver, junction->used))
            continue;
        while (door->stair)
            door++;
        if (junction->fussy) {
            const lp_junction_place place = lp_junction_place_of(model, junction);
            const double sign = place.kind->sign;
            const bool rising = (sign > 0) != place.kind->axis; /* counter-clockwise round the first body */
            door->facing = place.kind->axis ? (lp_point){0, sign} : (lp_point){sign, 0};
            door->from = lp_scale(rising ? place.box.low : place.box.high, model->level->grid);
            door->to = lp_scale(rising ? place.box.high : place.box.low, model->level->grid);
        }
        door++;
    }
    return layout;
}
