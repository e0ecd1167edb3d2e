#include "method/batch.h"

#include "platform/threads.h"

/* How far the threads may run ahead of a slow seed: more evens out the work, and costs memory. */
enum { MOST_AHEAD = 32, ROOMS_AHEAD = 4000 };
enum { NO_ATTEMPT = INT32_MAX };

/* Where a layout and its text are written. */
typedef struct {
    lp_arena *arena;  /* a root, as it passes from thread to thread */
    const void *user; /* the last worker to write here */
} desk;

/* A seed on its way. */
typedef struct {
    desk desk; /* from when it is claimed until it is delivered */
    uint64_t seed;
    double end;
    int32_t next_attempt, workers;
    int32_t first_won, first_cut; /* the lowest attempt that succeeded, and that the clock ended */
    bool claimed, ready;
    lp_layout *layout; /* NULL if there is a proof */
    lp_report proof;
    lp_text text;
} slot;

typedef struct crew crew;

typedef struct {
    crew *crew;
    lp_arena *arena; /* a root */
    lp_search *search;
    slot *slot;
    int32_t attempt;
    bool won;
    size_t last_length; /* of a layout's text */
    atomic_bool cancel;
    lp_thread thread;
} worker;

/* The lock guards everything here, and in the slots all but their contents. */
struct crew {
    const lp_batch *batch;
    lp_arena *arena;
    lp_guard guard;
    lp_deadline whole; /* it passes when the arena is cancelled */
    worker *workers;
    slot *slots;
    desk *free_desks;
    int32_t slot_count, free_desk_count;
    int64_t started, delivered;
    bool delivering, wants_more, stopped, out_of_memory;
};

static void stop(crew *all)
{
    all->stopped = true;
    for (int32_t i = 0; i < all->batch->jobs; i++)
        atomic_store(&all->workers[i].cancel, true);
    lp_guard_wake_all(&all->guard);
}

/* Runs a task without the lock. */
static void run_unlocked(crew *all, lp_arena *arena, void (*task)(void *), void *context)
{
    lp_guard_unlock(&all->guard);
    const bool done = lp_arena_try(arena, task, context);
    lp_guard_lock(&all->guard);
    all->out_of_memory = all->out_of_memory || !done;
    if (!done)
        stop(all);
}

static void attempt_task(void *context)
{
    worker *self = context;
    const lp_batch *batch = self->crew->batch;
    if (!self->search)
        self->search = lp_search_new(self->arena, batch->problem, batch->options);
    self->won = lp_search_attempt(self->search, self->slot->seed, self->attempt,
                                  &(lp_deadline){self->slot->end, &self->cancel, &self->crew->whole});
    lp_arena_check_cancel(self->arena);
}

static void write_result(void *context)
{
    worker *self = context;
    const lp_batch *batch = self->crew->batch;
    slot *job = self->slot;
    lp_arena_reset(job->desk.arena);
    if (self->won && lp_search_refuted(self->search)) {
        job->proof = (lp_report){.arena = job->desk.arena};
        lp_report_copy(&job->proof, lp_search_refuted(self->search));
        return;
    }
    job->layout = self->won ? lp_search_layout(self->search, job->desk.arena, job->seed)
                            : lp_search_best_attempt(self->search, job->desk.arena, job->seed);
    job->text = (lp_text){.arena = job->desk.arena};
    lp_text_reserve(&job->text, self->last_length + self->last_length / 8);
    batch->write(batch->context, job->layout, &job->text);
    self->last_length = job->text.length;
}

/* It allocates from two roots, and either may run out. */
static void write_task(void *context)
{
    const worker *self = context;
    if (!lp_arena_try(self->slot->desk.arena, write_result, context))
        lp_arena_fail(self->arena);
}

static void deliver_task(void *context)
{
    crew *all = context;
    const slot *job = &all->slots[all->delivered % all->slot_count];
    lp_report_copy(all->batch->report, &job->proof);
    all->wants_more = job->layout && all->batch->deliver(all->batch->context, job->layout, &job->text);
}

static void deliver_ready(crew *all)
{
    if (all->delivering)
        return;
    all->delivering = true;
    while (!all->stopped && all->slots[all->delivered % all->slot_count].ready) {
        run_unlocked(all, all->arena, deliver_task, all);
        slot *job = &all->slots[all->delivered++ % all->slot_count];
        job->ready = false;
        all->free_desks[all->free_desk_count++] = job->desk;
        if (!all->wants_more || all->delivered == all->batch->count)
            stop(all);
    }
    all->delivering = false;
}

static bool is_open(const slot *job)
{
    return job->first_won == NO_ATTEMPT && job->first_cut == NO_ATTEMPT;
}

static slot *take_slot(crew *all)
{
    slot *job = &all->slots[all->started % all->slot_count];
    if (all->started < all->batch->count && all->started < all->delivered + all->slot_count &&
        !job->workers) {
        *job = (slot){.seed = all->batch->seed + (uint64_t)all->started++,
                      .end = lp_deadline_after(all->batch->timeout, NULL).end,
                      .first_won = NO_ATTEMPT,
                      .first_cut = NO_ATTEMPT};
        return job;
    }
    for (int64_t i = all->delivered; i < all->started; i++)
        if (is_open(&all->slots[i % all->slot_count]))
            return &all->slots[i % all->slot_count];
    return NULL;
}

static bool earlier_attempt_runs(const worker *self, int32_t attempt)
{
    for (int32_t i = 0; i < self->crew->batch->jobs; i++)
        if (self->crew->workers[i].slot == self->slot && self->crew->workers[i].attempt < attempt)
            return true;
    return false;
}

/* Returns the attempt's number. */
static int32_t run_attempt(worker *self)
{
    crew *all = self->crew;
    slot *job = self->slot;
    const int32_t attempt = self->attempt = job->next_attempt++;
    atomic_store_explicit(&self->cancel, false, memory_order_relaxed);
    run_unlocked(all, self->arena, attempt_task, self);
    self->attempt = NO_ATTEMPT;
    if (self->won)
        job->first_won = lp_min_int(job->first_won, attempt);
    else if (attempt == NO_ATTEMPT - LP_MOST_THREADS - 1 ||
             lp_deadline_passed(&(lp_deadline){.end = job->end}))
        job->first_cut = lp_min_int(job->first_cut, attempt);
    if (job->workers > 1) {
        for (int32_t i = 0; i < all->batch->jobs; i++)
            if (all->workers[i].slot == job && all->workers[i].attempt > job->first_won)
                atomic_store(&all->workers[i].cancel, true);
        lp_guard_wake_all(&all->guard);
    }
    return attempt;
}

/* The one that this worker used last, if it is free, as that is still in its processor's cache. */
static desk take_desk(const worker *self)
{
    desk *desks = self->crew->free_desks;
    const int32_t last = --self->crew->free_desk_count;
    int32_t at = last;
    while (at > 0 && desks[at].user != self)
        at--;
    const desk taken = {desks[at].arena, self};
    desks[at] = desks[last];
    return taken;
}

static void work_on_slot(worker *self)
{
    crew *all = self->crew;
    slot *job = self->slot;
    int32_t attempt = 0;
    job->workers++;
    do
        attempt = run_attempt(self);
    while (is_open(job) && !all->stopped);
    while (job->first_won == attempt && earlier_attempt_runs(self, attempt) && !all->stopped)
        lp_guard_wait(&all->guard);
    /* A success counts only if every attempt before it ran to its end. */
    self->won = job->first_won == attempt && attempt < job->first_cut;
    if ((self->won || job->workers == 1) && !job->claimed && !all->stopped) {
        job->claimed = true;
        job->desk = take_desk(self);
        run_unlocked(all, self->arena, write_task, self);
        job->ready = true;
    }
    job->workers--;
}

static void *work(void *context)
{
    worker *self = context;
    crew *all = self->crew;
    lp_guard_lock(&all->guard);
    while (!all->stopped) {
        self->slot = take_slot(all);
        if (!self->slot) {
            lp_guard_wait(&all->guard);
            continue;
        }
        work_on_slot(self);
        deliver_ready(all);
        lp_guard_wake_all(&all->guard);
    }
    lp_guard_unlock(&all->guard);
    return NULL;
}

static void release_root(void *root)
{
    lp_arena_free(root);
}

static lp_arena *new_root(lp_arena *owner)
{
    lp_arena *root = lp_arena_new();
    if (root)
        lp_arena_heed(root, lp_arena_cancel_flag(owner));
    else
        lp_arena_fail(owner);
    lp_arena_defer(owner, release_root, root);
    return root;
}

void lp_batch_run(lp_arena *arena, const lp_batch *batch)
{
    lp_arena *scratch = lp_arena_child(arena);
    const int32_t ahead = lp_min_int(MOST_AHEAD, 1 + ROOMS_AHEAD / batch->problem->level->rooms.count);
    crew all = {.batch = batch,
                .arena = arena,
                .guard = LP_NEW_GUARD,
                .whole = {.cancel = lp_arena_cancel_flag(arena)},
                .slot_count = 1 + (batch->jobs - 1) * ahead,
                .stopped = batch->count <= 0};
    all.slots = LP_NEW(scratch, slot, all.slot_count);
    all.workers = LP_NEW(scratch, worker, batch->jobs);
    all.free_desks = LP_NEW(scratch, desk, all.slot_count);
    while (all.free_desk_count < all.slot_count)
        all.free_desks[all.free_desk_count++].arena = new_root(scratch);
    for (int32_t i = 0; i < batch->jobs; i++)
        all.workers[i] = (worker){.crew = &all, .arena = new_root(scratch), .attempt = NO_ATTEMPT};
    int32_t running = 1; /* if a thread cannot start, the others do its share */
    while (running < batch->jobs &&
           lp_thread_start(&all.workers[running].thread, work, &all.workers[running]))
        running++;
    work(&all.workers[0]);
    for (int32_t i = 1; i < running; i++)
        lp_thread_join(all.workers[i].thread);
    lp_guard_destroy(&all.guard);
    lp_arena_free(scratch);
    if (all.out_of_memory)
        lp_arena_fail(arena);
}
