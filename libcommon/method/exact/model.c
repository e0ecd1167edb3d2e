#include "method/exact/model.h"

/* Up to so many literals exclude each other pair by pair. */
enum { MOST_PAIRED = 6 };

bool lp_model_afford(const lp_model *model, int64_t work)
{
    lp_solver_charge(model->solver, work);
    return lp_solver_work(model->solver) <= model->most_work && !lp_deadline_passed(model->deadline);
}

int32_t lp_model_number(const lp_model *model)
{
    const double spread = model->level->size / model->level->grid;
    return lp_solver_number(model->solver, (int64_t)lp_random_between(model->random, 0, spread + 1));
}

lp_literal lp_model_before(const lp_model *model, lp_term a, double margin, lp_term b)
{
    const double most = lp_floor(b.offset - a.offset - margin + model->tolerance);
    return lp_solver_at_most(model->solver, (lp_at_most){a.number, b.number, (int64_t)most});
}

void lp_model_imply_meeting(const lp_model *model, lp_literal premise, const lp_term_box *a,
                            const lp_term_box *b, double depth)
{
    for (int32_t axis = 0; axis < 2; axis++) {
        lp_solver_imply(model->solver, premise, lp_model_before(model, a->low[axis], depth, b->high[axis]));
        lp_solver_imply(model->solver, premise, lp_model_before(model, b->low[axis], depth, a->high[axis]));
    }
}

void lp_model_at_most_one(const lp_model *model, const lp_indices *literals)
{
    lp_literal group[MOST_PAIRED];
    for (int32_t i = 0, count = 0; i < literals->count; i++) {
        if (count == MOST_PAIRED) {
            const lp_literal any = lp_solver_choice(model->solver, true);
            while (count)
                lp_solver_imply(model->solver, group[--count], any);
            group[count++] = any;
        }
        for (int32_t j = 0; j < count; j++)
            lp_solver_imply(model->solver, group[j], lp_not(literals->items[i]));
        group[count++] = literals->items[i];
    }
}

double lp_model_value(const lp_model *model, lp_term term)
{
    return (double)(lp_solver_value(model->solver, term.number) -
                    lp_solver_value(model->solver, model->origin)) +
           term.offset;
}

lp_box lp_model_box(const lp_model *model, const lp_term_box *box)
{
    return (lp_box){{lp_model_value(model, box->low[0]), lp_model_value(model, box->low[1])},
                    {lp_model_value(model, box->high[0]), lp_model_value(model, box->high[1])}};
}

static void state(lp_model *model, lp_demand demand)
{
    if (demand.kind == LP_DEMAND_ROOM)
        lp_model_add_body(model, demand.index);
    else if (demand.kind == LP_DEMAND_EDGE)
        lp_model_add_edge(model, demand.index);
    else if (demand.kind == LP_DEMAND_RULE)
        lp_model_add_rule(model, demand.index);
    else if (demand.kind == LP_DEMAND_BOUNDS)
        lp_model_add_bounds(model);
    else if (demand.kind == LP_DEMAND_REQUIRED)
        lp_model_require_doors(model, demand.index);
}

static void check(lp_model *model, lp_demand demand)
{
    const lp_level *level = model->level;
    const int32_t i = demand.index;
    if (demand.kind == LP_DEMAND_RULE)
        lp_model_check_rule(model, i);
    else if (demand.kind == LP_DEMAND_BOUNDS)
        lp_model_check_obstacle(model, &level->bounds.solid);
    else if (demand.kind == LP_DEMAND_OBSTACLE)
        lp_model_check_obstacle(model, &level->obstacles.items[i].solid);
    else if (demand.kind == LP_DEMAND_MIN)
        lp_model_check_count(model, i, level->shapes.items[i].min, INT32_MAX, true);
    else if (demand.kind == LP_DEMAND_MAX)
        lp_model_check_count(model, i, 0, level->shapes.items[i].max, true);
    else if (demand.kind == LP_DEMAND_APART)
        lp_model_check_apart(model, i);
}

static void check_solution(lp_model *model)
{
    const lp_scope *scope = model->scope;
    lp_arena_reset(model->scratch);
    for (lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (body->chosen = 0; !lp_solver_holds(model->solver, body->options.items[body->chosen].taken);)
            body->chosen++;
    lp_model_check_overlaps(model);
    for (int32_t i = scope->room_count + scope->edge_count;
         i < scope->demands.count && lp_model_afford(model, 10 * model->bodies.count); i++)
        check(model, scope->demands.items[i]);
}

lp_verdict lp_model_solve(lp_model *model, lp_arena *arena, const lp_scope *scope, lp_random *random,
                          int64_t most_work, const lp_deadline *deadline)
{
    const lp_level *level = scope->problem->level;
    *model = (lp_model){arena,
                        lp_arena_child(arena),
                        scope,
                        level,
                        lp_solver_new(arena, lp_random_seed(lp_random_next(random), 0)),
                        random,
                        most_work,
                        deadline,
                        .tolerance = level->tolerance / level->grid};
    model->origin = lp_solver_number(model->solver, 0);
    model->free_sides = LP_NEW(arena, lp_literal *, scope->demands.count);
    /* Junctions point at the bodies, which must not move. */
    model->bodies.capacity = scope->room_count + scope->edge_count;
    model->bodies.items = LP_NEW(arena, lp_body, model->bodies.capacity);
    for (int32_t i = 0; i < scope->demands.count && lp_model_afford(model, 0); i++)
        state(model, scope->demands.items[i]);
    lp_verdict verdict = LP_SOLVER_SATISFIED;
    for (bool first = true; verdict == LP_SOLVER_SATISFIED; first = false) {
        if (!lp_model_afford(model, 0))
            return LP_SOLVER_UNDECIDED;
        if (!first && !lp_solver_has_news(model->solver))
            break;
        verdict = lp_solver_solve(model->solver, most_work, deadline);
        if (verdict == LP_SOLVER_SATISFIED)
            check_solution(model);
    }
    return verdict;
}
