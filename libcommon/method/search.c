#include "method/search.h"

#include "method/exact/exact.h"
#include "method/rigid.h"
#include "method/stretch/stretch.h"
#include "problem/finish/finish.h"
#include "problem/misses.h"

enum { FINISH_PURPOSE = 0x66696e };
/* Up to this many rooms, the exact method follows every failed attempt. A larger level gives it a turn only
 * after FIRST_EXACT_TURN failures and each doubling of that, so that it takes a minor share of the time. */
enum { FEW_ROOMS = 8, FIRST_EXACT_TURN = 8 };

struct lp_search {
    lp_arena *arena, *attempt_arena, *refused_arena;
    const lp_problem *problem;
    const lp_search_options *options;
    lp_stretcher *stretcher; /* this or `fixed` */
    lp_rigid *fixed;
    lp_exact *exact;             /* NULL until it is needed */
    const lp_deadline *deadline; /* during a call */
    lp_report proof;
    const lp_layout *found;   /* by the last attempt, unless `fixed` still holds it */
    const lp_layout *refused; /* the last floor plan that lacked a place for an opening */
};

/* Adds extra doors and openings, and scores the result. False if that lacks anything hard. */
static bool finish(void *context, lp_arena *arena, lp_layout *layout, uint64_t seed, double *score)
{
    const lp_search *search = context;
    lp_random random = lp_random_seed(seed, FINISH_PURPOSE);
    if (layout->level->extra_doors > 0)
        lp_extra_doors_add(arena, layout, &random);
    if (layout->level->has_openings && !lp_openings_add(arena, layout, &random, search->deadline))
        return false;
    const lp_misses misses = lp_layout_misses(arena, layout, search->options);
    layout->has_score = lp_soft_weight(layout->level, search->options) > 0;
    *score = layout->score = misses.soft;
    return misses.hard <= 0;
}

/* The sizes are drawn afresh for each of these, so nothing is kept between them. */
static lp_layout *lay_out_fixed(void *context, lp_arena *out, const lp_problem *problem, uint64_t seed,
                                int32_t attempt, const lp_deadline *deadline)
{
    lp_search_options unwatched = *((const lp_search *)context)->options;
    unwatched.watch = NULL;
    lp_arena *scratch = lp_arena_child(out);
    lp_rigid *fixed = lp_rigid_new(scratch, problem, &unwatched);
    lp_layout *layout =
        lp_rigid_attempt(fixed, seed, attempt, deadline) ? lp_rigid_layout(fixed, out, seed) : NULL;
    lp_arena_free(scratch);
    return layout;
}

lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_search *search = LP_NEW(arena, lp_search, 1);
    *search = (lp_search){.arena = arena, .problem = problem, .options = options};
    if (lp_stretcher_wanted(problem->level))
        search->stretcher =
            lp_stretcher_new(arena, problem, &(lp_stretcher_hooks){search, lay_out_fixed, finish});
    else
        search->fixed = lp_rigid_new(arena, problem, options);
    return search;
}

/* Most seeds need no arena of their own, so it is made when one first does. */
static lp_arena *emptied(lp_search *search, lp_arena **arena)
{
    if (*arena)
        lp_arena_reset(*arena);
    else
        *arena = lp_arena_child(search->arena);
    return *arena;
}

/* The layout is in the attempt's arena. */
static bool accept(lp_search *search, lp_layout *layout, uint64_t seed)
{
    double score = 0;
    layout->has_seed = true;
    layout->seed = seed;
    if (finish(search, search->attempt_arena, layout, seed, &score)) {
        search->found = layout;
    } else if (layout->troubles.count) {
        layout->partial = true;
        search->refused = NULL;
        search->refused = lp_layout_copy(emptied(search, &search->refused_arena), layout);
    }
    return search->found != NULL;
}

static bool attempt_by_search(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    const lp_level *level = search->problem->level;
    if (search->stretcher) {
        search->found = lp_stretcher_attempt(search->stretcher, emptied(search, &search->attempt_arena), seed,
                                             attempt, deadline);
        return search->found != NULL;
    }
    if (!lp_rigid_attempt(search->fixed, seed, attempt, deadline))
        return false;
    return (!level->has_openings && level->extra_doors <= 0) ||
           accept(search, lp_rigid_layout(search->fixed, emptied(search, &search->attempt_arena), seed),
                  seed);
}

/* The round of the exact method that follows a failed attempt, or LP_NONE. */
static int32_t exact_round(const lp_problem *problem, int32_t attempt)
{
    if (problem->level->rooms.count <= FEW_ROOMS && lp_exact_takes_whole(problem))
        return attempt;
    int32_t round = 0;
    for (int64_t turn = FIRST_EXACT_TURN; turn <= attempt + 1; turn *= 2, round++)
        if (turn == attempt + 1)
            return round;
    return LP_NONE;
}

static bool attempt_exactly(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    const int32_t round = exact_round(search->problem, attempt);
    if (round == LP_NONE || !lp_exact_applies(search->problem) || lp_deadline_passed(deadline))
        return false;
    if (!search->exact)
        search->exact = lp_exact_new(search->arena, search->problem);
    search->proof = (lp_report){.arena = emptied(search, &search->attempt_arena)};
    const lp_exact_try try = {seed, round, search->fixed ? lp_rigid_suspect(search->fixed) : LP_NONE};
    const lp_outcome outcome = lp_exact_attempt(search->exact, try, deadline, &search->proof);
    return outcome == LP_STATUS_NO ||
           (outcome == LP_STATUS_DONE &&
            accept(search, lp_exact_layout(search->exact, search->attempt_arena), seed));
}

bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    search->found = NULL;
    search->deadline = deadline;
    search->proof.outcome = LP_STATUS_DONE;
    return attempt_by_search(search, seed, attempt, deadline) ||
           attempt_exactly(search, seed, attempt, deadline);
}

const lp_report *lp_search_refuted(const lp_search *search)
{
    return search->proof.outcome == LP_STATUS_NO ? &search->proof : NULL;
}

lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed)
{
    return search->found ? lp_layout_copy(arena, search->found) : lp_rigid_layout(search->fixed, arena, seed);
}

lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed)
{
    if (search->refused && search->refused->seed == seed)
        return lp_layout_copy(arena, search->refused);
    if (!search->stretcher)
        return lp_rigid_best_attempt(search->fixed, arena, seed);
    const lp_deadline grace = lp_deadline_after(LP_EXPLAINING_SECONDS, NULL);
    search->deadline = &grace;
    lp_layout *best = lp_stretcher_best_attempt(search->stretcher, arena, seed);
    search->deadline = NULL;
    return best;
}

lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline)
{
    for (int32_t attempt = 0; attempt < INT32_MAX && !lp_deadline_passed(deadline); attempt++)
        if (lp_search_attempt(search, seed, attempt, deadline))
            return lp_search_refuted(search) ? NULL : lp_search_layout(search, arena, seed);
    return NULL;
}
