/* What the files of the solver share: its variables, its clauses, and the trail of what is assigned. */
#ifndef LP_METHOD_EXACT_SOLVER_TRAIL_H
#define LP_METHOD_EXACT_SOLVER_TRAIL_H

#include "base/table.h"
#include "method/exact/solver/solver.h"

typedef struct {
    int32_t clause;
    lp_literal other; /* of the clause; while it holds, the clause need not be read */
} lp_watcher;
typedef LP_LIST(lp_watcher) lp_watchers;

typedef struct {
    lp_at_most constraint; /* its a is LP_NONE for a plain choice */
    int32_t looser;        /* the next constraint on the same two numbers */
    int32_t level, reason; /* reason: the clause that forced it, or LP_NONE */
    int32_t rank;          /* its place in the heap, or LP_NONE */
    double activity;
    bool phase, seen;
    lp_watchers watchers[2]; /* the clauses that watch each of its literals */
} lp_variable;

/* A clause is a place in the pool, which holds its length, its glue and then its literals. The glue is the
 * number of decision levels in a learned clause, and 0 in a given one. */
enum { LP_CLAUSE_LENGTH, LP_CLAUSE_GLUE, LP_CLAUSE_LITERALS };

struct lp_solver {
    lp_arena *arena;
    lp_random random;
    lp_coordinates numbers;
    lp_table tightest; /* of the constraints on a pair of numbers, the lower number first */
    LP_LIST(lp_variable) variables;
    LP_LIST(bool) holds; /* by literal */
    lp_indices pool;
    lp_indices news, links; /* clauses not yet in the pool, each ended by LP_NONE */
    lp_indices trail, level_starts;
    int32_t followed, imposed; /* how much of the trail the clauses, and the numbers, have seen */
    lp_indices heap;           /* variables, the most active first */
    double bump;
    lp_indices conflict, learned, marked; /* literals */
    int32_t learned_count, most_learned;
    int64_t work;
    bool refuted;
};

static inline lp_variable *lp_variable_of(const lp_solver *solver, lp_literal literal)
{
    return &solver->variables.items[literal >> 1];
}

static inline lp_indices lp_clause_literals(const lp_solver *solver, int32_t clause)
{
    int32_t *start = &solver->pool.items[clause];
    return (lp_indices){start + LP_CLAUSE_LITERALS, start[LP_CLAUSE_LENGTH], start[LP_CLAUSE_LENGTH]};
}

void lp_trail_assign(lp_solver *solver, lp_literal literal, int32_t reason);
/* Assigns all that follows. False at a conflict, whose literals, all false, are then in solver->conflict. */
bool lp_trail_propagate(lp_solver *solver);
void lp_trail_undo(lp_solver *solver, int32_t level);
/* Stores a clause whose first literal is unassigned, and watches the first two. A clause of one is assigned.
 */
int32_t lp_trail_add_clause(lp_solver *solver, lp_indices literals, int32_t glue);

/* Learns a clause from the conflict, goes back to where it forces a literal, and assigns that. */
void lp_learn_from_conflict(lp_solver *solver);
/* With no decision standing: drops the worse half of the learned clauses. */
void lp_learn_forget(lp_solver *solver);

/* Puts a variable in the heap, or moves it up after its activity rose. */
void lp_order_raise(lp_solver *solver, int32_t variable);
/* The most active variable that is unassigned, or LP_NONE. */
int32_t lp_order_next(lp_solver *solver);

#endif
