/* Obstacles and bounds that part two fixed rooms, between which the graph has a way. The plot is cut into
 * cells along the sides of every part, and a cell is ground unless one part covers all of it. */
#include <stdlib.h>

#include "problem/proof/proof.h"

enum { MOST_PARTS = 120, BLOCKED = -2 };

typedef struct {
    lp_proof *proof;
    LP_LIST(lp_box) barriers;
    LP_LIST(double) lines[2];
    int32_t *region; /* by cell */
} ground;

/* Each part gives the widest box inside it. */
static void add_barriers(ground *plot, const lp_solid *solid)
{
    for (const lp_part *part = solid->parts.items; part < solid->parts.items + solid->parts.count; part++) {
        const lp_box box = {{lp_max(part->corners[0].x, part->corners[3].x), part->box.low.y},
                            {lp_min(part->corners[1].x, part->corners[2].x), part->box.high.y}};
        if (lp_min(lp_box_size(box).x, lp_box_size(box).y) > 2 * plot->proof->slop)
            LP_PUSH(plot->proof->arena, plot->barriers, box);
    }
}

static void draw_lines(ground *plot, lp_box whole)
{
    for (int32_t axis = 0; axis < 2; axis++) {
        for (int32_t i = 0; i <= plot->barriers.count; i++) {
            const lp_box box = i < plot->barriers.count ? plot->barriers.items[i] : whole;
            const lp_point ends[] = {lp_box_clamp(whole, box.low), lp_box_clamp(whole, box.high)};
            for (int32_t end = 0; end < 2; end++)
                LP_PUSH(plot->proof->arena, plot->lines[axis], axis ? ends[end].y : ends[end].x);
        }
        double *lines = plot->lines[axis].items;
        qsort(lines, (size_t)plot->lines[axis].count, sizeof *lines, lp_compare_numbers);
        int32_t count = 1;
        for (int32_t i = 1; i < plot->lines[axis].count; i++)
            if (lines[i] != lines[count - 1])
                lines[count++] = lines[i];
        plot->lines[axis].count = count;
    }
}

static int32_t count_cells(const ground *plot)
{
    return (plot->lines[0].count - 1) * (plot->lines[1].count - 1);
}

static lp_box cell_box(const ground *plot, int32_t cell)
{
    const double *x = plot->lines[0].items + cell % (plot->lines[0].count - 1),
                 *y = plot->lines[1].items + cell / (plot->lines[0].count - 1);
    return (lp_box){{x[0], y[0]}, {x[1], y[1]}};
}

static void find_regions(ground *plot)
{
    const int32_t columns = plot->lines[0].count - 1, cells = count_cells(plot);
    int32_t *region = plot->region = lp_alloc_indices(plot->proof->arena, cells);
    for (int32_t cell = 0; cell < cells; cell++)
        for (int32_t i = 0; i < plot->barriers.count && region[cell] != BLOCKED; i++)
            region[cell] =
                lp_box_depth(plot->barriers.items[i], cell_box(plot, cell)) > 0 ? BLOCKED : LP_NONE;
    lp_indices stack = {0};
    for (int32_t first = 0; first < cells; first++) {
        LP_PUSH(plot->proof->arena, stack, first);
        while (stack.count) {
            const int32_t cell = stack.items[--stack.count];
            if (cell < 0 || cell >= cells || region[cell] != LP_NONE)
                continue;
            region[cell] = first;
            const int32_t beside[] = {cell - columns, cell + columns, cell % columns ? cell - 1 : LP_NONE,
                                      (cell + 1) % columns ? cell + 1 : LP_NONE};
            for (int32_t i = 0; i < LP_COUNT(beside); i++)
                LP_PUSH(plot->proof->arena, stack, beside[i]);
        }
    }
}

static lp_box reach_of(const lp_proof *proof, int32_t room, lp_point at)
{
    const lp_indices *variants = &proof->of_room[room]->variants;
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < variants->count; i++)
        box = lp_box_union(box, lp_proof_variant(proof, variants->items[i])->solid.box);
    return lp_box_move(box, at);
}

/* The one region that the box meets, or LP_NONE. */
static int32_t region_of(const ground *plot, lp_box box)
{
    int32_t found = LP_NONE;
    for (int32_t cell = 0; cell < count_cells(plot); cell++) {
        if (plot->region[cell] == BLOCKED || lp_box_depth(box, cell_box(plot, cell)) <= 0)
            continue;
        if (found != LP_NONE && found != plot->region[cell])
            return LP_NONE;
        found = plot->region[cell];
    }
    return found;
}

static bool fixed_rooms_meet(const ground *plot)
{
    lp_proof *proof = plot->proof;
    const lp_level *level = proof->level;
    const int32_t *part = lp_blocks_find(proof->arena, level, NULL, true).part;
    int32_t *first = lp_alloc_indices(proof->arena, level->rooms.count),
            *regions = LP_NEW(proof->arena, int32_t, level->rooms.count);
    lp_point at;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        if (!lp_problem_pin(proof->problem, room, &at) || !lp_proof_afford(proof, count_cells(plot)))
            continue;
        regions[room] = region_of(plot, reach_of(proof, room, at));
        const int32_t other = first[part[room]];
        if (regions[room] == LP_NONE)
            continue;
        if (other != LP_NONE && regions[other] != regions[room])
            return lp_proof_refuse(proof, level->rooms.items[room].line,
                                   "rooms %s and %s have fixed places that obstacles wall off from each "
                                   "other; move one of them, or leave a way through",
                                   lp_proof_name(proof, other), lp_proof_name(proof, room));
        first[part[room]] = room;
    }
    return true;
}

bool lp_examine_barriers(lp_proof *proof)
{
    const lp_level *level = proof->level;
    ground plot = {.proof = proof};
    int32_t fixed = 0;
    lp_point at;
    for (int32_t room = 0; level->obstacles.count && room < level->rooms.count; room++)
        fixed += lp_problem_pin(proof->problem, room, &at);
    if (fixed < 2)
        return true;
    add_barriers(&plot, &level->bounds.solid);
    for (int32_t i = 0; i < level->obstacles.count; i++)
        add_barriers(&plot, &level->obstacles.items[i].solid);
    if (plot.barriers.count > MOST_PARTS)
        return true;
    draw_lines(&plot, level->bounded ? level->bounds.solid.box : LP_BOX_EVERYWHERE);
    find_regions(&plot);
    return fixed_rooms_meet(&plot);
}
