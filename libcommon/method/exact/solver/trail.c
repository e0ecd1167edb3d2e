#include "method/exact/solver/trail.h"

static bool is_constraint(const lp_solver *solver, lp_literal literal)
{
    return lp_variable_of(solver, literal)->constraint.a != LP_NONE;
}

static lp_at_most constraint_of(const lp_solver *solver, lp_literal literal)
{
    const lp_at_most constraint = lp_variable_of(solver, literal)->constraint;
    return literal & 1 ? lp_at_most_denied(constraint) : constraint;
}

void lp_trail_assign(lp_solver *solver, lp_literal literal, int32_t reason)
{
    lp_variable *variable = lp_variable_of(solver, literal);
    variable->level = solver->level_starts.count;
    variable->reason = reason;
    solver->holds.items[literal] = true;
    LP_PUSH(solver->arena, solver->trail, literal);
    solver->work += 4;
}

void lp_trail_undo(lp_solver *solver, int32_t level)
{
    if (solver->level_starts.count <= level)
        return;
    while (solver->trail.count > solver->level_starts.items[level]) {
        const lp_literal literal = solver->trail.items[--solver->trail.count];
        lp_variable *variable = lp_variable_of(solver, literal);
        if (solver->trail.count < solver->imposed && is_constraint(solver, literal))
            lp_coordinates_pop(&solver->numbers);
        solver->holds.items[literal] = false;
        variable->phase = !(literal & 1);
        if (variable->rank == LP_NONE)
            lp_order_raise(solver, literal >> 1);
    }
    solver->level_starts.count = level;
    solver->followed = solver->imposed = solver->trail.count;
}

static void watch(lp_solver *solver, lp_literal literal, lp_watcher watcher)
{
    LP_PUSH(solver->arena, lp_variable_of(solver, literal)->watchers[literal & 1], watcher);
}

int32_t lp_trail_add_clause(lp_solver *solver, lp_indices literals, int32_t glue)
{
    if (literals.count == 1) {
        lp_trail_assign(solver, literals.items[0], LP_NONE);
        return LP_NONE;
    }
    const int32_t clause = solver->pool.count;
    LP_PUSH(solver->arena, solver->pool, literals.count);
    LP_PUSH(solver->arena, solver->pool, glue);
    watch(solver, literals.items[0], (lp_watcher){clause, literals.items[1]});
    watch(solver, literals.items[1], (lp_watcher){clause, literals.items[0]});
    for (int32_t i = 0; i < literals.count; i++)
        LP_PUSH(solver->arena, solver->pool, literals.items[i]);
    solver->learned_count += glue > 0;
    solver->work += 20 + literals.count;
    return clause;
}

/* Moves the watch from a literal that failed to one that has not. If it cannot, watcher->other is the
 * clause's last hope, and stands first in it. */
static bool move_watch(lp_solver *solver, lp_watcher *watcher, lp_literal failed)
{
    const lp_indices literals = lp_clause_literals(solver, watcher->clause);
    watcher->other = literals.items[0] ^ literals.items[1] ^ failed;
    literals.items[0] = watcher->other;
    literals.items[1] = failed;
    for (int32_t i = 2; i < literals.count && !solver->holds.items[watcher->other]; i++) {
        solver->work++;
        if (!solver->holds.items[lp_not(literals.items[i])]) {
            literals.items[1] = literals.items[i];
            literals.items[i] = failed;
            watch(solver, literals.items[1], *watcher);
            return true;
        }
    }
    return false;
}

/* Returns a clause that is now false, or LP_NONE. */
static int32_t follow(lp_solver *solver, lp_literal failed)
{
    lp_watchers *watchers = &lp_variable_of(solver, failed)->watchers[failed & 1];
    const bool *holds = solver->holds.items;
    int32_t kept = 0, broken = LP_NONE;
    solver->work += watchers->count;
    for (int32_t i = 0; i < watchers->count; i++) {
        lp_watcher watcher = watchers->items[i];
        if (broken == LP_NONE && !holds[watcher.other]) {
            if (move_watch(solver, &watcher, failed))
                continue;
            if (holds[lp_not(watcher.other)])
                broken = watcher.clause;
            else if (!holds[watcher.other])
                lp_trail_assign(solver, watcher.other, watcher.clause);
        }
        watchers->items[kept++] = watcher;
    }
    watchers->count = kept;
    return broken;
}

bool lp_trail_propagate(lp_solver *solver)
{
    while (solver->followed < solver->trail.count) {
        const int32_t broken = follow(solver, lp_not(solver->trail.items[solver->followed++]));
        if (broken == LP_NONE)
            continue;
        const lp_indices literals = lp_clause_literals(solver, broken);
        solver->conflict.count = 0;
        for (int32_t i = 0; i < literals.count; i++)
            LP_PUSH(solver->arena, solver->conflict, literals.items[i]);
        return false;
    }
    for (; solver->imposed < solver->trail.count; solver->imposed++) {
        const lp_literal literal = solver->trail.items[solver->imposed];
        if (is_constraint(solver, literal) &&
            !lp_coordinates_push(&solver->numbers, constraint_of(solver, literal), lp_not(literal),
                                 &solver->conflict))
            return false;
    }
    return true;
}
