/* A solver for clauses whose literals may state that a - b <= c of two whole numbers: conflict-driven clause
 * learning, with difference logic as its theory. It knows nothing of levels. All lives in one arena. */
#ifndef LP_METHOD_EXACT_SOLVER_H
#define LP_METHOD_EXACT_SOLVER_H

#include "base/random.h"
#include "method/exact/solver/coordinates.h"
#include "platform/deadline.h"

/* Twice the number of a variable, plus 1 for its negation. */
typedef int32_t lp_literal;
enum { LP_ALWAYS = 0, LP_NEVER = 1 };

static inline lp_literal lp_not(lp_literal literal)
{
    return literal ^ 1;
}

typedef enum { LP_SOLVER_SATISFIED, LP_SOLVER_REFUTED, LP_SOLVER_UNDECIDED } lp_verdict;

typedef struct lp_solver lp_solver;

/* The random numbers set the order of the first decisions. */
lp_solver *lp_solver_new(lp_arena *arena, lp_random random);
/* A new variable, which is tried as `first` first. */
lp_literal lp_solver_choice(lp_solver *solver, bool first);
/* A new number, which stays at `home` unless something moves it. */
int32_t lp_solver_number(lp_solver *solver, int64_t home);
/* A literal that holds just when the constraint does. */
lp_literal lp_solver_at_most(lp_solver *solver, lp_at_most constraint);

/* Adds to the clause that is being written; lp_solver_end ends it. The last solution can still be read. */
void lp_solver_or(lp_solver *solver, lp_literal literal);
void lp_solver_end(lp_solver *solver);
void lp_solver_imply(lp_solver *solver, lp_literal premise, lp_literal conclusion);
/* Whether clauses were written since the last call of lp_solver_solve. */
bool lp_solver_has_news(const lp_solver *solver);

/* Undecided once the solver's work since its making passes `most_work`, or the deadline passes. */
lp_verdict lp_solver_solve(lp_solver *solver, int64_t most_work, const lp_deadline *deadline);
/* In steps of about ten nanoseconds. */
int64_t lp_solver_work(const lp_solver *solver);
void lp_solver_charge(lp_solver *solver, int64_t work);

/* Of the last solution. */
bool lp_solver_holds(const lp_solver *solver, lp_literal literal);
int64_t lp_solver_value(const lp_solver *solver, int32_t number);

#endif
