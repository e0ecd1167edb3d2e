#include "platform/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/maths.h"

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
    return (int32_t)lp_max((double)sysconf(_SC_NPROCESSORS_ONLN), 1);
}

void lp_for_each(lp_arena *arena, int32_t jobs, int32_t count, lp_task *task, void *context)
{
    queue shared = {.task = task, .context = context, .count = count, .cancel = lp_arena_cancel_flag(arena)};
    const int32_t helpers = lp_max_int(lp_min_int(jobs, count) - 1, 0);
    pthread_t *threads = LP_NEW(arena, pthread_t, helpers);
    int32_t started = 0;
    /* A thread that cannot start costs only speed. */
    while (started < helpers && pthread_create(&threads[started], NULL, work, &shared) == 0)
        started++;
    work(&shared);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    if (shared.failed)
        lp_arena_fail(arena);
}
