/* The order of decisions: a heap of variables by activity. */
#include "method/exact/solver/trail.h"

static void put(lp_solver *solver, int32_t rank, int32_t variable)
{
    solver->heap.items[rank] = variable;
    solver->variables.items[variable].rank = rank;
    solver->work++;
}

static double activity_at(const lp_solver *solver, int32_t rank)
{
    return solver->variables.items[solver->heap.items[rank]].activity;
}

void lp_order_raise(lp_solver *solver, int32_t variable)
{
    const lp_variable *own = &solver->variables.items[variable];
    int32_t rank = own->rank;
    if (rank == LP_NONE) {
        rank = solver->heap.count;
        LP_PUSH(solver->arena, solver->heap, variable);
    }
    for (; rank > 0 && activity_at(solver, (rank - 1) / 2) < own->activity; rank = (rank - 1) / 2)
        put(solver, rank, solver->heap.items[(rank - 1) / 2]);
    put(solver, rank, variable);
}

static int32_t take_top(lp_solver *solver)
{
    const int32_t top = solver->heap.items[0], last = --solver->heap.count;
    int32_t rank = 0;
    for (int32_t child = 1; child < last; rank = child, child = 2 * child + 1) {
        child += child + 1 < last && activity_at(solver, child + 1) > activity_at(solver, child);
        if (activity_at(solver, child) <= activity_at(solver, last))
            break;
        put(solver, rank, solver->heap.items[child]);
    }
    put(solver, rank, solver->heap.items[last]);
    solver->variables.items[top].rank = LP_NONE;
    return top;
}

int32_t lp_order_next(lp_solver *solver)
{
    while (solver->trail.count < solver->variables.count) {
        const int32_t variable = take_top(solver);
        if (!solver->holds.items[2 * variable] && !solver->holds.items[2 * variable + 1])
            return variable;
    }
    return LP_NONE;
}
