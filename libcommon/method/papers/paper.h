/* The methods of Ma, Vining, Lefebvre and Sheffer (2014) and of Nepozitek and Gemrot (2018): chains are added
 * one at a time by annealing, from a stack of partial layouts. levelpipe-methods(7) describes them. */
#ifndef LP_METHOD_PAPERS_PAPER_H
#define LP_METHOD_PAPERS_PAPER_H

#include "method/papers/options.h"
#include "platform/deadline.h"
#include "problem/problem.h"
#include "problem/watch.h"

typedef struct lp_paper_search lp_paper_search;

/* It lives in the arena, and borrows the rest. lp_paper_accepts must hold, and the problem keeps no rooms.
 * NULL `chains` are the method's own. The watch, which may be NULL, is told the first room of the chain at
 * hand as the room of each step. */
lp_paper_search *lp_paper_new(lp_arena *arena, const lp_problem *problem, const lp_chains *chains,
                              const lp_paper_options *options, const lp_watch *watch);
/* The chains in the order that it lays them out. */
const lp_chains *lp_paper_chains(const lp_paper_search *search);

/* Goes on from the stack that the last layout left; the seed counts only when the stack is empty. The layout
 * lives in `arena`. If the deadline passes, it is the fullest valid partial layout, with its trouble, and
 * the stack is emptied. */
lp_layout *lp_paper_next(lp_paper_search *search, lp_arena *arena, uint64_t seed,
                         const lp_deadline *deadline);
/* Empties the stack, so that the next layout depends on its seed alone. */
void lp_paper_forget(lp_paper_search *search);

#endif
