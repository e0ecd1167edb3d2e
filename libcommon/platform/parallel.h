/* Independent pieces of work, shared between threads. */
#ifndef LP_PLATFORM_PARALLEL_H
#define LP_PLATFORM_PARALLEL_H

#include "base/arena.h"

enum { LP_MOST_THREADS = 1024 };

/* `scratch` lasts for the one call, so results go to memory that the caller set aside for that index. */
typedef void lp_task(void *context, lp_arena *scratch, int32_t index);

/* Calls the task for each index below `count`, in any order, on up to `jobs` threads. If one runs out of
 * memory, so does `arena`. */
void lp_for_each(lp_arena *arena, int32_t jobs, int32_t count, lp_task *task, void *context);
/* From 1 to LP_MOST_THREADS. */
int32_t lp_core_count(void);

#endif
