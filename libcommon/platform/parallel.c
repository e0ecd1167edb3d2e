#include "platform/parallel.h"

#include <stdatomic.h>

#include "base/maths.h"
#include "platform/system.h"
#include "platform/threads.h"

typedef struct {
    lp_task *task;
    void *context;
    int32_t count;
    atomic_int next;
    atomic_bool failed;
    const atomic_bool *cancel;
} queue;

typedef struct {
    queue *shared;
    lp_arena *scratch;
} worker;

static void drain(void *context)
{
    const worker *self = context;
    queue *shared = self->shared;
    lp_arena_heed(self->scratch, shared->cancel);
    for (int32_t index = 0; !shared->failed && (index = shared->next++) < shared->count;) {
        lp_arena_check_cancel(self->scratch);
        shared->task(shared->context, self->scratch, index);
        lp_arena_reset(self->scratch);
    }
}

static void *work(void *shared)
{
    worker self = {shared, lp_arena_new()};
    if (!self.scratch || !lp_arena_try(self.scratch, drain, &self))
        self.shared->failed = true;
    lp_arena_free(self.scratch);
    return NULL;
}

int32_t lp_core_count(void)
{
    return lp_min_int(lp_max_int(lp_system_cores(), 1), LP_MOST_THREADS);
}

void lp_for_each(lp_arena *arena, int32_t jobs, int32_t count, lp_task *task, void *context)
{
    queue shared = {.task = task, .context = context, .count = count, .cancel = lp_arena_cancel_flag(arena)};
    const int32_t helpers = lp_max_int(lp_min_int(jobs, count) - 1, 0);
    lp_thread *threads = LP_NEW(arena, lp_thread, helpers);
    int32_t started = 0;
    /* A thread that cannot start costs only speed. */
    while (started < helpers && lp_thread_start(&threads[started], work, &shared))
        started++;
    work(&shared);
    while (started > 0)
        lp_thread_join(threads[--started]);
    if (shared.failed)
        lp_arena_fail(arena);
}
