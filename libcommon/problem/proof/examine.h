/* Looks for a proof that a level has no layout, and rules out the variants that no layout can give a room. */
#ifndef LP_PROBLEM_PROOF_EXAMINE_H
#define LP_PROBLEM_PROOF_EXAMINE_H

#include "problem/problem.h"

/* The problem needs its rings and edits, and gets its domains, which live in the arena. Returns false, and
 * reports why, if there is a proof. True promises nothing.
 * `to_route`, which may be NULL, then gets the edges that the proof rests on, if it knows them. */
bool lp_problem_examine(lp_arena *arena, lp_problem *problem, lp_report *report, lp_indices *to_route);

#endif
