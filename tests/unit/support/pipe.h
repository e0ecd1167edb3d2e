/* The interior stages, called one after another without the text between them. Any error fails the test. */
#ifndef LP_TESTS_PIPE_H
#define LP_TESTS_PIPE_H

#include "scene.h"

#include "interior/keys/keys.h"

typedef struct {
    lp_arena *arena;
    const lp_catalog *catalog;
    lp_layout *layout;
    lp_interior *interior;
    uint64_t seed;
    int32_t jobs;
} pipe_run;

const lp_catalog *pipe_catalog(lp_arena *arena, const char *text);
/* From a level and a valid layout of it, with the usual radius. */
pipe_run pipe_open(lp_arena *arena, const char *text);
/* `fallback` is the template of rooms that name none. */
void pipe_furnish(const pipe_run *run, const char *fallback, int32_t iterations);
void pipe_keys(const pipe_run *run, lp_pacing pacing, bool by_rules);
void pipe_repair(const pipe_run *run);
/* At a speed of 1, with no time for turning. */
const lp_walk *pipe_walk(const pipe_run *run);

#endif
