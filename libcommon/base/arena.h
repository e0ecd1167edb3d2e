/* Memory that is freed all at once.
 *
 * An allocation never returns NULL. When memory runs out, control leaves for the innermost lp_arena_try
 * on the arena's root, so code in between holds nothing but arena memory and what lp_arena_defer knows of.
 * A root and its children belong to one thread at a time. */
#ifndef LP_BASE_ARENA_H
#define LP_BASE_ARENA_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct lp_arena lp_arena;

/* A root, or NULL when there is no memory for it. */
lp_arena *lp_arena_new(void);
/* An arena that goes with its parent, unless it is freed first. */
lp_arena *lp_arena_child(lp_arena *parent);
void lp_arena_free(lp_arena *arena);
/* Frees the contents and the children, and keeps the arena for more. */
void lp_arena_reset(lp_arena *arena);
/* Calls release(object) when the arena is reset or freed, or at once if memory runs out here. */
void lp_arena_defer(lp_arena *arena, void (*release)(void *), void *object);

/* Runs work(context). False if memory ran out on the way. */
bool lp_arena_try(lp_arena *arena, void (*work)(void *), void *context);
/* Leaves for lp_arena_try, for a library that reports its own lack of memory. */
_Noreturn void lp_arena_fail(lp_arena *arena);
/* Once another thread sets the flag, any allocation from this arena, or from a later child, fails as if
 * memory had run out. So all work that allocates can be cancelled. The flag may be NULL. */
void lp_arena_heed(lp_arena *arena, const atomic_bool *cancel);
/* The flag that it heeds, for a deadline or another root; never NULL. */
const atomic_bool *lp_arena_cancel_flag(const lp_arena *arena);
/* Leaves if the flag is set: for a long loop that does not allocate. */
void lp_arena_check_cancel(lp_arena *arena);

/* Zeroed memory for count items. */
void *lp_alloc(lp_arena *arena, size_t count, size_t size);
void *lp_alloc_copy(lp_arena *arena, const void *items, size_t count, size_t size);
#define LP_NEW(arena, type, count) ((type *)lp_alloc(arena, (size_t)(count), sizeof(type)))
#define LP_COPY(arena, type, items, count) \
    ((type *)lp_alloc_copy(arena, items, (size_t)(count), sizeof(type)))

/* A list that grows in an arena. All zeros is the empty list. Growing moves the items. */
#define LP_LIST(type) \
    struct { \
        type *items; \
        int32_t count, capacity; \
    }
#define LP_PUSH(arena, list, ...) \
    do { \
        if ((list).count >= (list).capacity) \
            (list).items = \
                lp_list_grow(arena, (list).items, (list).count, &(list).capacity, sizeof *(list).items); \
        (list).items[(list).count] = (__VA_ARGS__); \
        (list).count++; \
    } while (0)
void *lp_list_grow(lp_arena *arena, const void *items, int32_t count, int32_t *capacity, size_t size);

#define LP_COUNT(array) ((int32_t)(sizeof(array) / sizeof *(array)))

/* An index that refers to nothing. */
#define LP_NONE (-1)
typedef LP_LIST(int32_t) lp_indices;
/* count indices, each LP_NONE. */
int32_t *lp_alloc_indices(lp_arena *arena, int32_t count);
bool lp_indices_contain(const lp_indices *list, int32_t index);

#endif
