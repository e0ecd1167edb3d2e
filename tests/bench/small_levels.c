/* Usage: small_levels [COUNT [FIRST]]. Sets the exact method, and the default search, against brute force on
 * random levels of two to five rooms, with 0.2 s of processor time for each. It fails on any wrong answer or
 * missed layout. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

#include "../unit/support/small.h"
#include "method/exact/exact.h"
#include "method/search.h"

enum { MICROSECONDS = 200000 };
static atomic_bool time_is_up;

static void on_alarm(int number)
{
    (void)number;
    time_is_up = true;
}

static lp_deadline start_clock(void)
{
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {.tv_usec = MICROSECONDS}}, NULL);
    time_is_up = false;
    return (lp_deadline){.cancel = &time_is_up};
}

enum { LAID_OUT, PROVED, NO_ANSWER, MISSED, FALSE_PROOF, INVALID, RESULTS };
static const char *const result_names[] = {"laid out", "proved",      "no answer",
                                           "missed",   "false proof", "invalid"};

typedef struct {
    const lp_layout *layout;
    bool refuted;
} answer;

static answer by_exact_method(lp_arena *arena, const lp_level *level, uint64_t seed)
{
    const lp_deadline deadline = start_clock();
    const lp_problem problem = {level, .body_count = level->rooms.count + level->edges.count};
    lp_exact *exact = lp_exact_new(arena, &problem);
    lp_outcome outcome = LP_STATUS_TIMEOUT;
    for (int32_t round = 0; outcome == LP_STATUS_TIMEOUT && !lp_deadline_passed(&deadline); round++)
        outcome = lp_exact_attempt(exact, (lp_exact_try){seed, round, LP_NONE}, &deadline,
                                   &(lp_report){.arena = arena});
    return (answer){outcome == LP_STATUS_DONE ? lp_exact_layout(exact, arena) : NULL,
                    outcome == LP_STATUS_NO};
}

static answer by_default(lp_arena *arena, const lp_level *level, uint64_t seed)
{
    const lp_deadline deadline = start_clock();
    const lp_problem *problem =
        lp_problem_new(arena, level, &(lp_sections){0}, NULL, &(lp_report){.arena = arena});
    if (!problem)
        return (answer){NULL, true};
    const lp_search_options options = {0};
    lp_search *search = lp_search_new(arena, problem, &options);
    const lp_layout *layout = lp_search_run(search, arena, seed, &deadline);
    return (answer){layout, lp_search_refuted(search) != NULL};
}

static int32_t judge(lp_arena *arena, answer given, bool has_layout)
{
    if (given.layout)
        return has_layout && !small_fault(arena, given.layout) ? LAID_OUT : INVALID;
    if (given.refuted)
        return has_layout ? FALSE_PROOF : PROVED;
    return has_layout ? MISSED : NO_ANSWER;
}

int main(int argc, char **argv)
{
    static answer (*const methods[])(lp_arena *, const lp_level *, uint64_t) = {by_exact_method, by_default};
    static const char *const method_names[] = {"exact", "default"};
    const uint64_t count = argc > 1 ? strtoull(argv[1], NULL, 10) : 4000,
                   first = argc > 2 ? strtoull(argv[2], NULL, 10) : 0;
    int32_t tally[LP_COUNT(methods)][RESULTS] = {{0}};
    bool wrong = false;
    lp_arena *arena = lp_arena_new();
    for (uint64_t seed = first; seed < first + count; seed++, lp_arena_reset(arena)) {
        const char *text = small_level(arena, seed);
        const lp_level *level = scene_level(arena, text);
        const bool has_layout = brute_force(arena, level);
        for (int32_t m = 0; m < LP_COUNT(methods); m++) {
            const int32_t result = judge(arena, methods[m](arena, level, seed), has_layout);
            tally[m][result]++;
            wrong = wrong || result > NO_ANSWER;
            if (result >= NO_ANSWER)
                (void)fprintf(stderr, "--- # level %d, %s: %s\n%s", (int)seed, method_names[m],
                              result_names[result], text);
        }
    }
    lp_arena_free(arena);
    for (int32_t m = 0; m < LP_COUNT(methods); m++)
        for (int32_t result = 0; result < RESULTS; result++)
            printf("%s\t%s\t%d\n", method_names[m], result_names[result], tally[m][result]);
    return wrong;
}
