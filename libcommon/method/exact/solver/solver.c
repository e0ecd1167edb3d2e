#include "method/exact/solver/trail.h"

/* The shortest run between restarts, in conflicts. */
enum { RESTART_UNIT = 32 };
/* How many learned clauses are kept at first, and how many more after each forgetting. */
enum { FIRST_LEARNED = 2000, MORE_LEARNED = 300 };
enum { WORK_PER_VARIABLE = 40, WORK_BETWEEN_CLOCKS = 100000 };

lp_solver *lp_solver_new(lp_arena *arena, lp_random random)
{
    lp_solver *solver = LP_NEW(arena, lp_solver, 1);
    *solver = (lp_solver){arena, random, {.arena = arena}, .bump = 1, .most_learned = FIRST_LEARNED};
    lp_trail_assign(solver, lp_solver_choice(solver, true), LP_NONE);
    return solver;
}

static lp_literal add_variable(lp_solver *solver, lp_variable variable)
{
    const int32_t number = solver->variables.count;
    variable.rank = LP_NONE;
    LP_PUSH(solver->arena, solver->variables, variable);
    LP_PUSH(solver->arena, solver->holds, false);
    LP_PUSH(solver->arena, solver->holds, false);
    lp_order_raise(solver, number);
    solver->work += WORK_PER_VARIABLE;
    return 2 * number;
}

lp_literal lp_solver_choice(lp_solver *solver, bool first)
{
    return add_variable(
        solver, (lp_variable){{.a = LP_NONE}, .activity = lp_random_unit(&solver->random), .phase = first});
}

int32_t lp_solver_number(lp_solver *solver, int64_t home)
{
    return lp_coordinates_add(&solver->numbers, home);
}

/* The clause goes by a list of its own, as another may be half written. */
static void link_constraints(lp_solver *solver, int32_t tighter, int32_t looser)
{
    if (tighter == LP_NONE || looser == LP_NONE)
        return;
    LP_PUSH(solver->arena, solver->links, lp_not(2 * tighter));
    LP_PUSH(solver->arena, solver->links, 2 * looser);
    LP_PUSH(solver->arena, solver->links, LP_NONE);
}

lp_literal lp_solver_at_most(lp_solver *solver, lp_at_most constraint)
{
    if (constraint.a == constraint.b)
        return constraint.most >= 0 ? LP_ALWAYS : LP_NEVER;
    if (constraint.a > constraint.b)
        return lp_not(lp_solver_at_most(solver, lp_at_most_denied(constraint)));
    const uint64_t key = lp_table_pair(constraint.a, constraint.b);
    int32_t tighter = LP_NONE, looser = lp_table_find(&solver->tightest, key);
    for (; looser != LP_NONE && solver->variables.items[looser].constraint.most < constraint.most;
         solver->work++) {
        tighter = looser;
        looser = solver->variables.items[looser].looser;
    }
    if (looser != LP_NONE && solver->variables.items[looser].constraint.most == constraint.most)
        return 2 * looser;
    const int32_t added = add_variable(solver, (lp_variable){constraint, .looser = looser}) / 2;
    if (tighter == LP_NONE)
        lp_table_set(solver->arena, &solver->tightest, key, added);
    else
        solver->variables.items[tighter].looser = added;
    link_constraints(solver, tighter, added);
    link_constraints(solver, added, looser);
    return 2 * added;
}

void lp_solver_or(lp_solver *solver, lp_literal literal)
{
    LP_PUSH(solver->arena, solver->news, literal);
    solver->work++;
}

void lp_solver_end(lp_solver *solver)
{
    lp_solver_or(solver, LP_NONE);
}

void lp_solver_imply(lp_solver *solver, lp_literal premise, lp_literal conclusion)
{
    lp_solver_or(solver, lp_not(premise));
    lp_solver_or(solver, conclusion);
    lp_solver_end(solver);
}

bool lp_solver_has_news(const lp_solver *solver)
{
    return solver->news.count > 0;
}

/* Stores the new clauses, less what is already settled. */
static void take_news(lp_solver *solver, lp_indices *news)
{
    lp_indices *open = &solver->learned;
    bool met = false;
    open->count = 0;
    for (int32_t i = 0; i < news->count; i++) {
        const lp_literal literal = news->items[i];
        if (literal != LP_NONE) {
            met = met || solver->holds.items[literal];
            if (!solver->holds.items[lp_not(literal)] && !lp_indices_contain(open, literal))
                LP_PUSH(solver->arena, *open, literal);
            continue;
        }
        if (!met && open->count)
            lp_trail_add_clause(solver, *open, 0);
        solver->refuted = solver->refuted || !open->count;
        met = false;
        open->count = 0;
    }
    news->count = 0;
}

/* The sequence of Luby, Sinclair and Zuckerman: 1, 1, 2, 1, 1, 2, 4, and so on. */
typedef struct {
    int64_t round, length;
} luby;

static luby luby_next(luby last)
{
    return (last.round & -last.round) == last.length ? (luby){last.round + 1, 1}
                                                     : (luby){last.round, 2 * last.length};
}

static void restart(lp_solver *solver)
{
    lp_trail_undo(solver, 0);
    if (solver->learned_count > solver->most_learned) {
        lp_learn_forget(solver);
        solver->most_learned += MORE_LEARNED;
    }
}

/* False if every variable is assigned. */
static bool decide(lp_solver *solver)
{
    const int32_t next = lp_order_next(solver);
    if (next == LP_NONE)
        return false;
    const lp_variable *variable = &solver->variables.items[next];
    /* A constraint that the numbers meet already costs nothing to take on. */
    const bool phase = variable->constraint.a == LP_NONE
                           ? variable->phase
                           : lp_coordinates_meet(&solver->numbers, variable->constraint);
    LP_PUSH(solver->arena, solver->level_starts, solver->trail.count);
    lp_trail_assign(solver, 2 * next + !phase, LP_NONE);
    return true;
}

lp_verdict lp_solver_solve(lp_solver *solver, int64_t most_work, const lp_deadline *deadline)
{
    restart(solver);
    take_news(solver, &solver->news);
    take_news(solver, &solver->links);
    luby run = {1, 1};
    for (int64_t conflicts = 0, next_clock = 0; !solver->refuted;) {
        const int64_t work = lp_solver_work(solver);
        if (work > most_work || (work >= next_clock && lp_deadline_passed(deadline)))
            return LP_SOLVER_UNDECIDED;
        next_clock = work >= next_clock ? work + WORK_BETWEEN_CLOCKS : next_clock;
        if (!lp_trail_propagate(solver)) {
            conflicts++;
            solver->refuted = !solver->level_starts.count;
            if (!solver->refuted)
                lp_learn_from_conflict(solver);
        } else if (conflicts >= RESTART_UNIT * run.length) {
            conflicts = 0;
            run = luby_next(run);
            restart(solver);
        } else if (!decide(solver)) {
            lp_coordinates_settle(&solver->numbers);
            return LP_SOLVER_SATISFIED;
        }
    }
    return LP_SOLVER_REFUTED;
}

int64_t lp_solver_work(const lp_solver *solver)
{
    return solver->work + solver->numbers.work;
}

void lp_solver_charge(lp_solver *solver, int64_t work)
{
    solver->work += work;
}

bool lp_solver_holds(const lp_solver *solver, lp_literal literal)
{
    return solver->holds.items[literal];
}

int64_t lp_solver_value(const lp_solver *solver, int32_t number)
{
    return solver->numbers.list.items[number].value;
}
