/* The papers' IncrementalLayout. The stack has a run for each chain so far, which holds that chain's layouts.
 */
#include "method/papers/paper.h"

#include "method/papers/anneal.h"
#include "model/rule_miss.h"
#include "problem/assemble.h"
#include "problem/finish/finish.h"

enum { PAPER_STREAM = 0x2014, FINISH_STREAM = 0x2015 };
/* LevelSyn takes half of its places at the ends of segments. With free placement, walls line up only there.
 */
static const double END_CHANCE = 0.5;

struct lp_paper_search {
    lp_annealer annealer;
    const lp_network *network;
    lp_run *runs;      /* by stage */
    int32_t *extended; /* by stage: how many of its run's layouts have been taken from the stack */
    int32_t depth;     /* runs on the stack */
    int32_t furthest,
        backtracks;     /* the greatest depth since the last restart, and the backtracks since then */
    int32_t best_depth; /* chains in `best` */
    lp_pose *best;      /* the fullest valid partial layout that could not be extended */
};

lp_paper_search *lp_paper_new(lp_arena *arena, const lp_problem *problem, const lp_chains *chains,
                              const lp_paper_options *options, const lp_watch *watch)
{
    lp_paper_search *search = LP_NEW(arena, lp_paper_search, 1);
    lp_annealer *annealer = &search->annealer;
    if (!chains)
        chains = lp_chains_by_strategy(arena, problem->level, &problem->rings, options->method);
    search->network = lp_network_new(arena, problem, chains, options);
    search->runs = LP_NEW(arena, lp_run, search->network->chains->list.count);
    search->extended = LP_NEW(arena, int32_t, search->network->chains->list.count);
    search->best = LP_NEW(arena, lp_pose, problem->body_count);
    annealer->options = *options;
    annealer->watch = watch;
    annealer->mover = (lp_mover){.state = &annealer->state,
                                 .random = &annealer->random,
                                 .end_chance = options->method == LP_STRATEGY_MA ? END_CHANCE : 0,
                                 .no_spaces = options->no_spaces};
    lp_state_init(&annealer->state, arena, search->network,
                  lp_spaces_new(arena, problem->level, problem->edits));
    return search;
}

const lp_chains *lp_paper_chains(const lp_paper_search *search)
{
    return search->network->chains;
}

void lp_paper_forget(lp_paper_search *search)
{
    lp_state *state = &search->annealer.state;
    while (state->standing.count)
        lp_state_lift(state, state->standing.items[state->standing.count - 1]);
    search->depth = search->furthest = search->backtracks = 0;
}

static void push_run(lp_paper_search *search)
{
    search->extended[search->depth] = 0;
    lp_run_begin(&search->annealer, &search->runs[search->depth], search->depth);
    if (++search->depth > search->furthest) {
        search->furthest = search->depth;
        search->backtracks = 0;
    }
}

/* Makes the state the next layout of the top run. Ma finds all of a chain's layouts first and takes them in
 * that order, as LevelSyn does; Nepozitek finds each when it is wanted. Full layouts go out as they come. */
static bool take_layout(lp_paper_search *search)
{
    lp_annealer *annealer = &search->annealer;
    const int32_t stage = search->depth - 1, most = annealer->options.variations;
    lp_run *run = &search->runs[stage];
    if (search->depth == search->network->chains->list.count)
        return lp_run_next(annealer, run);
    if (annealer->options.method == LP_STRATEGY_NEPOZITEK)
        return run->ends.count < most && lp_run_next(annealer, run);
    for (bool more = !run->started; more;)
        more = lp_run_next(annealer, run) && run->ends.count < most;
    if (search->extended[stage] == run->ends.count || annealer->out_of_time)
        return false;
    lp_run_restore(annealer, run, search->extended[stage]++);
    return true;
}

static void pop_run(lp_paper_search *search)
{
    lp_annealer *annealer = &search->annealer;
    const lp_run *run = &search->runs[--search->depth];
    lp_run_restore(annealer, run, LP_NONE);
    if (search->depth > search->best_depth) {
        search->best_depth = search->depth;
        memcpy(search->best, annealer->state.poses,
               (size_t)search->network->problem->body_count * sizeof *search->best);
    }
    if (annealer->out_of_time)
        return;
    const bool restart = !search->depth || ++search->backtracks == annealer->options.backtracks;
    if (restart)
        lp_paper_forget(search);
    lp_run_report(annealer, run, restart ? LP_STEP_RESTART : LP_STEP_BACKTRACK);
}

static lp_layout *assemble(const lp_paper_search *search, lp_arena *arena, const lp_pose *poses,
                           uint64_t seed)
{
    const lp_level *level = search->network->level;
    lp_layout *layout =
        lp_layout_assemble(arena, search->network->problem, search->annealer.state.spaces, poses, seed);
    for (int32_t i = 0; i < level->rules.count; i++)
        layout->has_score = layout->has_score || level->rules.items[i].weight > 0;
    layout->score = lp_layout_score(arena, layout);
    return layout;
}

/* The state as a layout with its extra doors and openings; NULL if an opening has no place. */
static lp_layout *finish(const lp_paper_search *search, lp_arena *arena, uint64_t seed)
{
    lp_arena *own = lp_arena_child(arena);
    lp_layout *layout = assemble(search, own, search->annealer.state.poses, seed);
    lp_random random = lp_random_seed(seed, FINISH_STREAM);
    if (layout->level->extra_doors > 0)
        lp_extra_doors_add(own, layout, &random);
    if (!layout->level->has_openings || lp_openings_add(own, layout, &random, search->annealer.deadline))
        return layout;
    lp_arena_free(own);
    return NULL;
}

static lp_layout *best_attempt(const lp_paper_search *search, lp_arena *arena, uint64_t seed)
{
    const lp_level *level = search->network->level;
    const lp_chains *chains = search->network->chains;
    const lp_indices *rooms = &chains->list.items[search->best_depth].rooms;
    lp_layout *layout = assemble(search, arena, search->best, seed);
    lp_trouble trouble = {.text =
                              lp_string_format(arena, "the annealing never got past chain %d of %d, with %s",
                                               search->best_depth + 1, chains->list.count,
                                               lp_level_room_list(arena, level, rooms))};
    for (int32_t i = 0; i < rooms->count; i++)
        LP_PUSH(arena, trouble.ids, level->rooms.items[rooms->items[i]].name);
    LP_PUSH(arena, layout->troubles, trouble);
    layout->partial = true;
    return layout;
}

lp_layout *lp_paper_next(lp_paper_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline)
{
    lp_annealer *annealer = &search->annealer;
    annealer->deadline = annealer->state.deadline = deadline;
    annealer->out_of_time = annealer->state.late = false;
    search->best_depth = LP_NONE;
    lp_spaces_heed(annealer->state.spaces, deadline);
    if (!search->depth)
        annealer->random = lp_random_seed(seed, PAPER_STREAM);
    while (!annealer->out_of_time) {
        if (!search->depth)
            push_run(search);
        if (!take_layout(search)) {
            pop_run(search);
        } else if (search->depth < search->network->chains->list.count) {
            push_run(search);
        } else {
            lp_layout *layout = finish(search, arena, seed);
            if (lp_spaces_heed(annealer->state.spaces, deadline) || !layout)
                continue;
            lp_spaces_heed(annealer->state.spaces, NULL);
            search->backtracks = 0;
            return layout;
        }
    }
    lp_paper_forget(search);
    lp_layout *best = best_attempt(search, arena, seed);
    lp_spaces_heed(annealer->state.spaces, NULL);
    return best;
}
