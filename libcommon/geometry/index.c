#include "geometry/index.h"

#include <string.h>

#include "geometry/box_set.h"

/* Up to this many boxes, one pass over them all is faster than hashing. */
enum { FEW = 256 };

/* All that a query reads of a box is here, as each one that it tests is likely a miss in the cache. */
typedef struct {
    lp_box box;
    int32_t row, floor;
    int32_t next;
    int32_t bucket; /* LP_NONE while it is not in the index */
} entry;

struct lp_index {
    int32_t capacity;
    bool has_floors; /* other than 0 */
    entry *entries;

    /* For few boxes: those that are in the index, with no gaps. */
    lp_box_set packed;
    int32_t *number_in_slot, *slot_of_number;

    /* For many. */
    int32_t *buckets; /* the last holds the oversize boxes */
    int32_t bucket_count;
    double cell, per_cell;
};

lp_index *lp_index_new(lp_arena *arena, int32_t capacity, double cell)
{
    lp_index *index = LP_NEW(arena, lp_index, 1);
    *index = (lp_index){.capacity = capacity,
                        .entries = LP_NEW(arena, entry, capacity),
                        .bucket_count = 1,
                        .cell = cell,
                        .per_cell = cell > 0 ? 1 / cell : 0};
    if (capacity <= FEW) {
        index->packed = lp_box_set_new(arena, capacity, true);
        index->packed.count = 0;
        index->number_in_slot = LP_NEW(arena, int32_t, capacity);
        index->slot_of_number = LP_NEW(arena, int32_t, capacity);
    } else {
        while (index->bucket_count < 2 * capacity)
            index->bucket_count *= 2;
        index->buckets = LP_NEW(arena, int32_t, index->bucket_count + 1);
    }
    lp_index_clear(index);
    return index;
}

void lp_index_clear(lp_index *index)
{
    while (index->packed.count)
        lp_box_set_drop(&index->packed, --index->packed.count);
    if (!index->buckets)
        return;
    memset(index->buckets, 0xff, (size_t)(index->bucket_count + 1) * sizeof *index->buckets);
    for (int32_t i = 0; i < index->capacity; i++)
        index->entries[i].bucket = LP_NONE;
}

static inline int32_t cell_of(const lp_index *index, double coordinate)
{
    /* The shift makes the number positive, so that the conversion rounds down. */
    return (int32_t)((int64_t)(lp_clamp(coordinate * index->per_cell, -1e9, 1e9) + 0x1p30) - (1 << 30));
}

/* The cells of a row have buckets side by side, and rows start far apart. */
static inline uint32_t bucket_of(int32_t x, int32_t y, int32_t floor)
{
    return (uint32_t)((((uint64_t)(uint32_t)y << 20 ^ (uint32_t)floor) * 0x9e3779b97f4a7c15U) >> 40) +
           (uint32_t)x;
}

/* A box is filed under the cell of its low corner alone. */
static void file(lp_index *index, int32_t number, lp_box box)
{
    entry *item = &index->entries[number];
    item->box = box;
    item->row = cell_of(index, box.low.y);
    item->bucket = lp_box_longest_side(box) > index->cell
                       ? index->bucket_count
                       : (int32_t)(bucket_of(cell_of(index, box.low.x), item->row, item->floor) &
                                   (uint32_t)(index->bucket_count - 1));
    item->next = index->buckets[item->bucket];
    index->buckets[item->bucket] = number;
}

void lp_index_insert(lp_index *index, int32_t number, int32_t floor, lp_box box)
{
    index->has_floors |= floor != 0;
    index->entries[number].floor = floor;
    if (index->buckets) {
        file(index, number, box);
        return;
    }
    const int32_t slot = index->slot_of_number[number] = index->packed.count++;
    index->number_in_slot[slot] = number;
    lp_box_set_put(&index->packed, slot, box);
}

void lp_index_remove(lp_index *index, int32_t number)
{
    if (index->buckets) {
        int32_t *link = &index->buckets[index->entries[number].bucket];
        while (*link != number)
            link = &index->entries[*link].next;
        *link = index->entries[number].next;
        index->entries[number].bucket = LP_NONE;
        return;
    }
    const int32_t slot = index->slot_of_number[number], last = --index->packed.count;
    lp_box_set_put(&index->packed, slot, lp_box_set_get(&index->packed, last));
    lp_box_set_drop(&index->packed, last);
    index->number_in_slot[slot] = index->number_in_slot[last];
    index->slot_of_number[index->number_in_slot[slot]] = slot;
}

static inline bool meets(const entry *item, int32_t floor, const lp_box *box)
{
    return (item->box.low.x <= box->high.x) & (item->box.low.y <= box->high.y) &
           (item->box.high.x >= box->low.x) & (item->box.high.y >= box->low.y) & (item->floor == floor);
}

static int32_t query_all(const lp_index *index, int32_t floor, const lp_box *box, int32_t *found)
{
    int32_t count = 0;
    for (int32_t i = 0; i < index->capacity; i++)
        if (index->entries[i].bucket != LP_NONE && meets(&index->entries[i], floor, box))
            found[count++] = i;
    return count;
}

__attribute__((noinline)) static int32_t query_cells(const lp_index *index, int32_t floor, const lp_box *box,
                                                     int32_t *found)
{
    const int32_t x0 = cell_of(index, box->low.x - index->cell), x1 = cell_of(index, box->high.x);
    const int32_t y0 = cell_of(index, box->low.y - index->cell), y1 = cell_of(index, box->high.y);
    if (((int64_t)x1 - x0 + 1) * ((int64_t)y1 - y0 + 1) > index->capacity)
        return query_all(index, floor, box, found);
    const uint32_t mask = (uint32_t)index->bucket_count - 1;
    int32_t count = 0;
    for (int32_t y = y0; y <= y1; y++)
        for (uint32_t at = bucket_of(x0, y, floor), end = at + (uint32_t)(x1 - x0 + 1); at != end; at++)
            for (int32_t i = index->buckets[at & mask]; i != LP_NONE; i = index->entries[i].next)
                /* Another row may share the bucket, and must not give its boxes twice. */
                if ((index->entries[i].row == y) & meets(&index->entries[i], floor, box))
                    found[count++] = i;
    for (int32_t i = index->buckets[index->bucket_count]; i != LP_NONE; i = index->entries[i].next)
        if (meets(&index->entries[i], floor, box))
            found[count++] = i;
    return count;
}

int32_t lp_index_find(const lp_index *index, int32_t floor, const lp_box *box, int32_t *found)
{
    if (index->buckets)
        return query_cells(index, floor, box, found);
    if (!index->has_floors)
        return floor ? 0 : index->packed.meeting(&index->packed, box, index->number_in_slot, found);
    const int32_t count = index->packed.meeting(&index->packed, box, index->number_in_slot, found);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (index->entries[found[i]].floor == floor)
            found[kept++] = found[i];
    return kept;
}
