/* A search that is kept from one seed to the next. */
#include "api/handles.h"
#include "document/level_io.h"
#include "method/search.h"

static const double DEFAULT_TIMEOUT = 10;

typedef struct {
    lp_constraint *function;
    void *context;
    double weight;
} wish;

struct lp_generator {
    lp_arena *arena, *search_arena;
    const lp_owned_level *level;
    LP_LIST(wish) wishes;
    lp_search_options options;
    lp_search *search; /* NULL until a run needs it */
    double timeout;
    atomic_bool cancelled;
};

typedef struct {
    lp_generator *generator;
    wish added;
    uint64_t seed;
    lp_call *call;
    lp_messages **messages;
} request;

static void make(lp_call *call)
{
    const lp_owned_level *level = call->arguments;
    lp_generator *generator = LP_NEW(call->arena, lp_generator, 1);
    generator->arena = call->arena;
    generator->search_arena = lp_arena_child(call->arena);
    generator->level = level;
    generator->timeout = DEFAULT_TIMEOUT;
    atomic_init(&generator->cancelled, false);
    call->result = generator;
}

lp_status lp_generator_new(const lp_level *level, lp_generator **generator)
{
    lp_call call = {.work = make, .arguments = level};
    lp_call_run(&call, NULL);
    *generator = call.result;
    return call.status;
}

void lp_generator_set_timeout(lp_generator *generator, double seconds)
{
    generator->timeout = seconds;
}

static void drop_search(lp_generator *generator)
{
    generator->search = NULL;
    lp_arena_reset(generator->search_arena);
}

static void add_wish(void *context)
{
    const request *asked = context;
    LP_PUSH(asked->generator->arena, asked->generator->wishes, asked->added);
}

lp_status lp_generator_add_constraint(lp_generator *generator, lp_constraint *constraint, void *context,
                                      double weight)
{
    if (!constraint || !isfinite(weight) || weight < 0)
        return LP_BAD_INPUT;
    drop_search(generator);
    request asked = {.generator = generator, .added = {constraint, context, weight}};
    return lp_arena_try(generator->arena, add_wish, &asked) ? LP_OK : LP_OUT_OF_MEMORY;
}

static double ask(void *context, const lp_layout *layout)
{
    const wish *own = context;
    return own->function(layout, own->context);
}

static void make_search(lp_generator *generator, const lp_problem *problem)
{
    lp_goal *goals = LP_NEW(generator->search_arena, lp_goal, generator->wishes.count);
    for (int32_t i = 0; i < generator->wishes.count; i++)
        goals[i] = (lp_goal){ask, &generator->wishes.items[i], generator->wishes.items[i].weight};
    generator->options = (lp_search_options){.goals = goals, .goal_count = generator->wishes.count};
    generator->search = lp_search_new(generator->search_arena, problem, &generator->options);
}

static void report_timeout(const request *asked)
{
    const lp_layout *best = lp_search_best_attempt(asked->generator->search, asked->call->arena, asked->seed);
    const char *why = best->troubles.count ? best->troubles.items[0].text : "";
    lp_report_add(&asked->call->report, LP_STATUS_TIMEOUT, best->level->file, 0,
                  "seed %llu found no layout in time%s%s", (unsigned long long)asked->seed, *why ? ": " : "",
                  why);
}

/* The plain level lives with the layout, which borrows from it. */
static const lp_problem *expand(const request *asked)
{
    lp_call *call = asked->call;
    const lp_level *level = &asked->generator->level->level;
    const lp_level *plain =
        lp_level_expand(&(lp_reader){call->arena, &call->report, level->file}, level, asked->seed);
    return plain ? lp_problem_of_level(call->arena, plain, &call->report) : NULL;
}

static void search_seed(lp_call *call)
{
    const request *asked = call->arguments;
    lp_generator *generator = asked->generator;
    const lp_deadline deadline = lp_deadline_after(generator->timeout, &generator->cancelled);
    const lp_problem *problem = generator->level->problem ? generator->level->problem : expand(asked);
    if (!problem)
        return;
    if (!generator->search)
        make_search(generator, problem);
    const lp_layout *layout = lp_search_run(generator->search, call->arena, asked->seed, &deadline);
    if (layout)
        lp_call_give_layout(call, layout);
    else if (lp_search_refuted(generator->search))
        lp_report_copy(&call->report, lp_search_refuted(generator->search));
    else if (lp_deadline_passed(&(lp_deadline){.end = deadline.end}))
        report_timeout(asked);
    else
        call->status = LP_CANCELLED;
}

/* The search and the layout have separate roots, and memory may run out in either. The generator's try is the
 * outer one, so that no jump passes over it: its root lives on. */
static void run_call(void *context)
{
    const request *asked = context;
    lp_call_run(asked->call, asked->messages);
}

lp_status lp_generator_run(lp_generator *generator, uint64_t seed, lp_layout **layout, lp_messages **messages)
{
    lp_call call = {.work = search_seed};
    request asked = {.generator = generator, .seed = seed, .call = &call, .messages = messages};
    call.arguments = &asked;
    if (!lp_arena_try(generator->arena, run_call, &asked)) {
        lp_arena_free(call.arena);
        call = (lp_call){.status = LP_OUT_OF_MEMORY};
    }
    /* It may have stopped in the middle of a change, or be of one seed's level. */
    if (call.status == LP_OUT_OF_MEMORY || !generator->level->problem)
        drop_search(generator);
    *layout = call.result;
    return call.status;
}

void lp_generator_cancel(lp_generator *generator)
{
    atomic_store(&generator->cancelled, true);
}

void lp_generator_resume(lp_generator *generator)
{
    atomic_store(&generator->cancelled, false);
}

void lp_generator_free(lp_generator *generator)
{
    if (generator)
        lp_arena_free(generator->arena);
}
