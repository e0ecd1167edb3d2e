/* Threads and locks. Where there are no threads, none starts and a lock does nothing. */
#ifndef LP_PLATFORM_THREADS_H
#define LP_PLATFORM_THREADS_H

#include <pthread.h>
#include <stdbool.h>

typedef pthread_t lp_thread;

/* A lock, and a way to wait for a change in what it guards. */
typedef struct {
    pthread_mutex_t mutex;
    pthread_cond_t changed;
} lp_guard;

#define LP_NEW_GUARD ((lp_guard){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER})

static inline bool lp_thread_start(lp_thread *thread, void *(*work)(void *), void *context)
{
    return pthread_create(thread, NULL, work, context) == 0;
}

static inline void lp_thread_join(lp_thread thread)
{
    pthread_join(thread, NULL);
}

static inline void lp_guard_lock(lp_guard *guard)
{
    pthread_mutex_lock(&guard->mutex);
}

static inline void lp_guard_unlock(lp_guard *guard)
{
    pthread_mutex_unlock(&guard->mutex);
}

static inline void lp_guard_wait(lp_guard *guard)
{
    pthread_cond_wait(&guard->changed, &guard->mutex);
}

static inline void lp_guard_wake_all(lp_guard *guard)
{
    pthread_cond_broadcast(&guard->changed);
}

static inline void lp_guard_destroy(lp_guard *guard)
{
    pthread_cond_destroy(&guard->changed);
    pthread_mutex_destroy(&guard->mutex);
}

#endif
