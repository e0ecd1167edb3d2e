/* Clauses learned from conflicts, at the first unique implication point. */
#include "base/maths.h"
#include "method/exact/solver/trail.h"

/* How much more each conflict counts than the one before. */
static const double BUMP_GROWTH = 1.05, MOST_BUMP = 1e100;
/* Clauses of no more glue than the first are never forgotten. Glue is counted up to the second. */
enum { LASTING_GLUE = 2, MOST_GLUE = 63 };
/* How many reasons deep the search for a needless literal goes. */
enum { MOST_DEPTH = 4 };

static void mark(lp_solver *solver, lp_literal literal)
{
    lp_variable_of(solver, literal)->seen = true;
    LP_PUSH(solver->arena, solver->marked, literal);
}

/* Takes false literals into the clause. Returns how many are new and of this level, and so to be resolved. */
static int32_t take_in(lp_solver *solver, lp_indices literals)
{
    int32_t open = 0;
    solver->work += 2 * literals.count;
    for (int32_t i = 0; i < literals.count; i++) {
        lp_variable *variable = lp_variable_of(solver, literals.items[i]);
        if (variable->seen || !variable->level)
            continue;
        mark(solver, literals.items[i]);
        variable->activity += solver->bump;
        if (variable->rank != LP_NONE)
            lp_order_raise(solver, literals.items[i] >> 1);
        if (variable->level == solver->level_starts.count)
            open++;
        else
            LP_PUSH(solver->arena, solver->learned, literals.items[i]);
    }
    return open;
}

static void resolve(lp_solver *solver)
{
    solver->learned.count = 0;
    LP_PUSH(solver->arena, solver->learned, LP_NEVER);
    int32_t open = take_in(solver, solver->conflict);
    for (int32_t i = solver->trail.count - 1; open; i--) {
        const lp_variable *variable = lp_variable_of(solver, solver->trail.items[i]);
        if (variable->seen && --open)
            open += take_in(solver, lp_clause_literals(solver, variable->reason));
        solver->learned.items[0] = lp_not(solver->trail.items[i]);
    }
}

/* Whether the other literals of the learned clause make this one needless. */
static bool is_implied(lp_solver *solver, lp_literal literal, int32_t depth)
{
    const int32_t reason = lp_variable_of(solver, literal)->reason;
    if (reason == LP_NONE || depth > MOST_DEPTH)
        return false;
    const lp_indices literals = lp_clause_literals(solver, reason);
    for (int32_t i = 1; i < literals.count; i++) {
        const lp_variable *variable = lp_variable_of(solver, literals.items[i]);
        solver->work += 2;
        if (variable->seen || !variable->level)
            continue;
        if (!is_implied(solver, literals.items[i], depth + 1))
            return false;
        mark(solver, literals.items[i]);
    }
    return true;
}

static void shorten(lp_solver *solver)
{
    lp_indices *learned = &solver->learned;
    int32_t kept = 1;
    for (int32_t i = 1; i < learned->count; i++)
        if (!is_implied(solver, learned->items[i], 0))
            learned->items[kept++] = learned->items[i];
    learned->count = kept;
    while (solver->marked.count)
        lp_variable_of(solver, solver->marked.items[--solver->marked.count])->seen = false;
}

static void age_activities(lp_solver *solver)
{
    solver->bump *= BUMP_GROWTH;
    if (solver->bump < MOST_BUMP)
        return;
    solver->bump /= MOST_BUMP;
    for (int32_t i = 0; i < solver->variables.count; i++)
        solver->variables.items[i].activity /= MOST_BUMP;
}

void lp_learn_from_conflict(lp_solver *solver)
{
    resolve(solver);
    shorten(solver);
    age_activities(solver);
    lp_literal *learned = solver->learned.items;
    bool has_level[4 * MOST_GLUE] = {false}; /* levels that share a place only make a clause look better */
    int32_t back_to = 0, glue = 1;
    for (int32_t i = 1; i < solver->learned.count; i++) {
        const lp_literal literal = learned[i];
        const int32_t level = lp_variable_of(solver, literal)->level;
        glue += !has_level[level % LP_COUNT(has_level)];
        has_level[level % LP_COUNT(has_level)] = true;
        if (level > back_to) {
            back_to = level;
            learned[i] = learned[1];
            learned[1] = literal;
        }
    }
    lp_trail_undo(solver, back_to);
    const int32_t clause = lp_trail_add_clause(solver, solver->learned, lp_min_int(glue, MOST_GLUE));
    if (clause != LP_NONE)
        lp_trail_assign(solver, learned[0], clause);
}

static int32_t clause_after(const lp_solver *solver, int32_t clause)
{
    return clause + LP_CLAUSE_LITERALS + solver->pool.items[clause + LP_CLAUSE_LENGTH];
}

void lp_learn_forget(lp_solver *solver)
{
    int32_t doomed[MOST_GLUE + 1] = {0}; /* by glue; the oldest go first */
    const int32_t end = solver->pool.count;
    for (int32_t clause = 0; clause < end; clause = clause_after(solver, clause))
        doomed[solver->pool.items[clause + LP_CLAUSE_GLUE]]++;
    for (int32_t glue = MOST_GLUE, left = solver->learned_count / 2; glue >= 0; glue--) {
        doomed[glue] = glue > LASTING_GLUE ? lp_min_int(doomed[glue], left) : 0;
        left -= doomed[glue];
    }
    for (int32_t i = 0; i < solver->variables.count; i++)
        solver->variables.items[i].watchers[0].count = solver->variables.items[i].watchers[1].count = 0;
    /* The pool is written over from its start, which never overtakes the reading. */
    solver->pool.count = solver->learned_count = 0;
    for (int32_t clause = 0, next; clause < end; clause = next) {
        const int32_t glue = solver->pool.items[clause + LP_CLAUSE_GLUE];
        next = clause_after(solver, clause);
        if (doomed[glue]-- <= 0)
            lp_trail_add_clause(solver, lp_clause_literals(solver, clause), glue);
    }
}
