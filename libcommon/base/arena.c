#include "base/arena.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* With LP_SEPARATE_BLOCKS each allocation is its own malloc, so that a sanitizer sees its edges. */
#ifdef LP_SEPARATE_BLOCKS
enum { FIRST_BLOCK = 0, LARGEST_BLOCK = 0 };
#else
enum { FIRST_BLOCK = 1 << 14, LARGEST_BLOCK = 1 << 20 };
#endif
enum { ALIGNMENT = 16 };

typedef struct block {
    struct block *next;
    size_t size, used;
    _Alignas(ALIGNMENT) unsigned char bytes[];
} block;

typedef struct deferred {
    struct deferred *next;
    void (*release)(void *);
    void *object;
} deferred;

struct lp_arena {
    block *blocks;
    size_t block_size;
    deferred *deferred;
    lp_arena *root, *parent, *children, *sibling;
    jmp_buf *rescue;
    const atomic_bool *cancel;
};

static const atomic_bool NEVER = false;

lp_arena *lp_arena_new(void)
{
    lp_arena *arena = malloc(sizeof *arena);
    if (arena)
        *arena = (lp_arena){.block_size = FIRST_BLOCK, .root = arena, .cancel = &NEVER};
    return arena;
}

lp_arena *lp_arena_child(lp_arena *parent)
{
    lp_arena *arena = lp_arena_new();
    if (!arena)
        lp_arena_fail(parent);
    arena->root = parent->root;
    arena->cancel = parent->cancel;
    arena->parent = parent;
    arena->sibling = parent->children;
    parent->children = arena;
    return arena;
}

static void free_blocks(block *first)
{
    while (first) {
        block *next = first->next;
        free(first);
        first = next;
    }
}

void lp_arena_reset(lp_arena *arena)
{
    while (arena->children) {
        lp_arena *child = arena->children;
        arena->children = child->sibling;
        child->parent = NULL;
        lp_arena_free(child);
    }
    while (arena->deferred) {
        deferred *task = arena->deferred;
        arena->deferred = task->next;
        task->release(task->object);
        free(task);
    }
    block *kept = arena->blocks && arena->blocks->size <= LARGEST_BLOCK ? arena->blocks : NULL;
    free_blocks(kept ? kept->next : arena->blocks);
    if (kept) {
        kept->next = NULL;
        kept->used = 0;
    }
    arena->blocks = kept;
}

void lp_arena_free(lp_arena *arena)
{
    if (!arena)
        return;
    lp_arena_reset(arena);
    free_blocks(arena->blocks);
    if (arena->parent) {
        lp_arena **link = &arena->parent->children;
        while (*link != arena)
            link = &(*link)->sibling;
        *link = arena->sibling;
    }
    free(arena);
}

void lp_arena_defer(lp_arena *arena, void (*release)(void *), void *object)
{
    deferred *task = malloc(sizeof *task);
    if (!task) {
        release(object);
        lp_arena_fail(arena);
    }
    *task = (deferred){arena->deferred, release, object};
    arena->deferred = task;
}

bool lp_arena_try(lp_arena *arena, void (*work)(void *), void *context)
{
    lp_arena *const root = arena->root;
    jmp_buf *const outer = root->rescue;
    jmp_buf rescue;
    if (setjmp(rescue)) {
        root->rescue = outer;
        return false;
    }
    root->rescue = &rescue;
    work(context);
    root->rescue = outer;
    return true;
}

_Noreturn void lp_arena_fail(lp_arena *arena)
{
    if (!arena->root->rescue)
        abort(); /* a fault in the caller, who allocated outside lp_arena_try */
    longjmp(*arena->root->rescue, 1);
}

void lp_arena_heed(lp_arena *arena, const atomic_bool *cancel)
{
    arena->cancel = cancel ? cancel : &NEVER;
}

const atomic_bool *lp_arena_cancel_flag(const lp_arena *arena)
{
    return arena->cancel;
}

void lp_arena_check_cancel(lp_arena *arena)
{
    if (atomic_load_explicit(arena->cancel, memory_order_relaxed))
        lp_arena_fail(arena);
}

static block *add_block(lp_arena *arena, size_t bytes)
{
    const bool oversize = bytes > arena->block_size;
    const size_t size = oversize ? bytes : arena->block_size;
    /* The system hands out large blocks zeroed, and pages that are never touched then cost nothing. */
    block *fresh = size > LARGEST_BLOCK ? calloc(1, sizeof *fresh + size) : malloc(sizeof *fresh + size);
    if (!fresh)
        lp_arena_fail(arena);
    fresh->size = size;
    fresh->used = 0;
    /* An oversize block is full at once, so the block in use stays first. */
    block **link = oversize && arena->blocks ? &arena->blocks->next : &arena->blocks;
    fresh->next = *link;
    *link = fresh;
    if (arena->block_size != LARGEST_BLOCK)
        arena->block_size *= 2;
    return fresh;
}

static void *take(lp_arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        lp_arena_fail(arena);
    lp_arena_check_cancel(arena);
    block *from = arena->blocks;
    if (!from || from->used + bytes > from->size)
        from = add_block(arena, bytes);
    void *memory = from->bytes + from->used;
    from->used += (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return memory;
}

void *lp_alloc(lp_arena *arena, size_t count, size_t size)
{
    void *memory = take(arena, count, size);
    return count * size > LARGEST_BLOCK ? memory : memset(memory, 0, count * size);
}

void *lp_alloc_copy(lp_arena *arena, const void *items, size_t count, size_t size)
{
    void *memory = take(arena, count, size);
    return count ? memcpy(memory, items, count * size) : memory;
}

void *lp_list_grow(lp_arena *arena, const void *items, int32_t count, int32_t *capacity, size_t size)
{
    if (count > INT32_MAX / 2)
        lp_arena_fail(arena);
    const int32_t larger = count < 2 ? 4 : 2 * count;
    void *memory = take(arena, (size_t)larger, size);
    *capacity = larger;
    return count ? memcpy(memory, items, (size_t)count * size) : memory;
}

int32_t *lp_alloc_indices(lp_arena *arena, int32_t count)
{
    void *memory = take(arena, (size_t)count, sizeof(int32_t));
    return memset(memory, 0xff, (size_t)count * sizeof(int32_t));
}

bool lp_indices_contain(const lp_indices *list, int32_t index)
{
    for (int32_t i = 0; i < list->count; i++)
        if (list->items[i] == index)
            return true;
    return false;
}
