/* The tree of boxes that keeps two solids of many parts from costing the product of their counts. */
#include <stdlib.h>

#include "geometry/solid.h"

enum { FEW_PARTS = 12 };

static int compare_along(const lp_part_group *a, const lp_part_group *b, lp_point axis)
{
    const double ahead = lp_dot(lp_sub(lp_box_centre(a->box), lp_box_centre(b->box)), axis);
    return ahead != 0 ? (ahead > 0) - (ahead < 0) : a->part - b->part;
}

static int compare_x(const void *a, const void *b)
{
    return compare_along(a, b, (lp_point){1, 0});
}

static int compare_y(const void *a, const void *b)
{
    return compare_along(a, b, (lp_point){0, 1});
}

static lp_part_group group_of(lp_arena *arena, lp_part_group *leaves, int32_t count)
{
    if (count == 1)
        return *leaves;
    lp_box centres = LP_BOX_EMPTY;
    for (int32_t i = 0; i < count; i++)
        centres = lp_box_union(centres, (lp_box){lp_box_centre(leaves[i].box), lp_box_centre(leaves[i].box)});
    qsort(leaves, (size_t)count, sizeof *leaves,
          lp_box_size(centres).x > lp_box_size(centres).y ? compare_x : compare_y);
    lp_part_group *halves = LP_NEW(arena, lp_part_group, 2);
    halves[0] = group_of(arena, leaves, count / 2);
    halves[1] = group_of(arena, leaves + count / 2, count - count / 2);
    return (lp_part_group){lp_box_union(halves[0].box, halves[1].box), halves, LP_NONE};
}

static lp_part_group leaf_of(const lp_solid *solid, int32_t part)
{
    return (lp_part_group){solid->parts.items[part].box, NULL, part};
}

const lp_part_group *lp_part_tree_new(lp_arena *arena, const lp_solid *solid)
{
    if (solid->parts.count <= FEW_PARTS)
        return NULL;
    lp_part_group *leaves = LP_NEW(arena, lp_part_group, solid->parts.count),
                  *root = LP_NEW(arena, lp_part_group, 1);
    for (int32_t i = 0; i < solid->parts.count; i++)
        leaves[i] = leaf_of(solid, i);
    *root = group_of(arena, leaves, solid->parts.count);
    return root;
}

typedef struct {
    const lp_solid *a, *b;
    lp_box offsets;
    double least;
    lp_part_visitor *visit;
    void *context;
} walk;

static inline bool may_overlap(const walk *self, const lp_part_group *a, const lp_part_group *b)
{
    return lp_box_depth(a->box, lp_box_sum(b->box, self->offsets)) > self->least;
}

/* The two groups may overlap. The larger is split. */
static bool descend(const walk *self, const lp_part_group *a, const lp_part_group *b)
{
    if (!a->halves && !b->halves)
        return self->visit(self->context, &self->a->parts.items[a->part], &self->b->parts.items[b->part]);
    const bool splits_a =
        a->halves && (!b->halves || lp_box_longest_side(a->box) > lp_box_longest_side(b->box));
    for (int32_t i = 0; i < 2; i++) {
        const lp_part_group *first = splits_a ? &a->halves[i] : a, *second = splits_a ? b : &b->halves[i];
        if (may_overlap(self, first, second) && descend(self, first, second))
            return true;
    }
    return false;
}

bool lp_solid_visit_pairs(const lp_solid *a, const lp_solid *b, lp_box offsets, double least,
                          lp_part_visitor *visit, void *context)
{
    const walk self = {a, b, offsets, least, visit, context};
    for (int32_t i = 0; i < (a->tree ? 1 : a->parts.count); i++) {
        const lp_part_group first = a->tree ? *a->tree : leaf_of(a, i);
        for (int32_t j = 0; j < (b->tree ? 1 : b->parts.count); j++) {
            const lp_part_group second = b->tree ? *b->tree : leaf_of(b, j);
            if (may_overlap(&self, &first, &second) && descend(&self, &first, &second))
                return true;
        }
    }
    return false;
}
