/* What stands behind the handles of levelpipe.h. Each owns one root arena, and lives in it. */
#ifndef LP_API_HANDLES_H
#define LP_API_HANDLES_H

#include "levelpipe.h"
#include "problem/problem.h"

/* The model's struct comes first in each, so the one pointer stands for both. */
typedef struct {
    lp_level level;
    lp_arena *arena;
    const lp_problem *problem; /* NULL if it has choices: each seed then has its own */
} lp_owned_level;

typedef struct {
    lp_layout layout;
    lp_arena *arena;
    const char *text; /* NULL until it is written */
} lp_owned_layout;

struct lp_messages {
    lp_arena *arena;
    LP_LIST(lp_message) list; /* each text is a whole line */
};

/* Adds a copy. */
void lp_messages_add(lp_messages *messages, const lp_message *message);

/* One call that makes a handle. */
typedef struct lp_call lp_call;
struct lp_call {
    void (*work)(lp_call *call); /* sets `result`, or reports why not, or sets `status` */
    const void *arguments;
    lp_arena *arena; /* a new root, which the result takes over */
    lp_report report;
    lp_status status;
    void *result;
};

/* Runs the work and hands over its messages. Unless the status is LP_OK, the arena is gone and the result is
 * NULL. */
lp_status lp_call_run(lp_call *call, lp_messages **messages);
/* With the sections of the level's node. NULL, with the reason reported, if there is none. */
const lp_problem *lp_problem_of_level(lp_arena *arena, const lp_level *level, lp_report *report);
/* Makes the layout, which lives in the call's arena, its result. */
void lp_call_give_layout(lp_call *call, const lp_layout *layout);

#endif
