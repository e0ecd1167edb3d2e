/* What the steps round a ring of any length can add up to. Each test follows the ring from one variant of
 * its first room, and keeps for each variant of the room at hand a set that holds all its places. */
#include <stdlib.h>

#include "problem/proof/ring.h"

/* Sums of steps stay below this many lines of the grid, so that their products fit in 63 bits. */
static const double MOST_LINES = 1e8;

typedef struct {
    const lp_indices *ring;
    int32_t at;
    lp_indices from, to; /* variants */
} leg;

/* `alone` holds the variant of the first room. */
static leg leg_of(const lp_proof *proof, const lp_indices *ring, int32_t at, lp_indices alone)
{
    const int32_t room = ring->items[at], next = ring->items[(at + 1) % ring->count];
    return (leg){ring, at, at ? proof->of_room[room]->variants : alone,
                 at + 1 < ring->count ? proof->of_room[next]->variants : alone};
}

typedef struct {
    int64_t x, y;
    bool reached;
} grid_point;

/* Every whole multiple of `across` plus every one of [0, rise]. */
typedef struct {
    grid_point across;
    int64_t rise;
} lattice;

static void lattice_add(lattice *all, grid_point step)
{
    while (step.x) {
        const int64_t times = all->across.x / step.x;
        const grid_point rest = {all->across.x - times * step.x, all->across.y - times * step.y, true};
        all->across = step;
        step = rest;
    }
    for (int64_t rise = llabs(step.y); rise;) {
        const int64_t rest = all->rise % rise;
        all->rise = rise;
        rise = rest;
    }
    all->across.y = all->rise ? all->across.y % all->rise : all->across.y;
}

static bool lattice_holds(const lattice *all, grid_point p)
{
    if (all->across.x ? p.x % all->across.x : p.x)
        return false;
    const int64_t rest = all->across.x ? p.y - p.x / all->across.x * all->across.y : p.y;
    return !(all->rise ? rest % all->rise : rest);
}

/* Takes in one more way to reach a variant, whose places are `known` plus the lattice. */
static void take_step(lattice *all, double grid, grid_point from, const lp_patch *step, grid_point *known)
{
    const lp_point size = lp_box_size(step->box);
    const grid_point to = {from.x + llround(step->box.low.x / grid), from.y + llround(step->box.low.y / grid),
                           true};
    lattice_add(all, (grid_point){size.x > grid / 2, 0, true});
    lattice_add(all, (grid_point){0, size.y > grid / 2, true});
    if (known->reached)
        lattice_add(all, (grid_point){to.x - known->x, to.y - known->y, true});
    else
        *known = to;
}

static bool keeps_step(lp_proof *proof, const lp_indices *ring, int32_t start)
{
    const double grid = proof->level->grid;
    lattice all = {0};
    grid_point *here = LP_NEW(proof->arena, grid_point, 1);
    here->reached = true;
    for (int32_t at = 0; at < ring->count; at++) {
        const leg next = leg_of(proof, ring, at, (lp_indices){&start, 1, 1});
        grid_point *there = LP_NEW(proof->arena, grid_point, next.to.count);
        for (int32_t a = 0; a < next.from.count; a++)
            for (int32_t b = 0; here[a].reached && b < next.to.count; b++) {
                const lp_patches steps = lp_ring_steps(proof, ring, at, next.from.items[a], next.to.items[b]);
                for (int32_t i = 0; i < steps.count; i++) {
                    if (lp_box_reach(steps.items[i].box) / grid * ring->count > MOST_LINES)
                        return true;
                    take_step(&all, grid, here[a], &steps.items[i], &there[b]);
                }
                if (!lp_proof_afford(proof, 4 * (int64_t)steps.count) ||
                    (llabs(all.across.x) == 1 && all.rise == 1))
                    return true;
            }
        here = there;
    }
    return here->reached && lattice_holds(&all, *here);
}

bool lp_ring_out_of_step(lp_proof *proof, const lp_indices *ring)
{
    const lp_indices *first = &proof->of_room[ring->items[0]]->variants;
    if (proof->level->grid < 8 * proof->slop)
        return false;
    for (int32_t v = 0; v < first->count; v++)
        if (keeps_step(proof, ring, first->items[v]))
            return false;
    return true;
}

/* The places of a variant, by the span that it was entered through; the last is for an unknown one. */
static lp_box *new_entries(lp_proof *proof, int32_t variant)
{
    const int32_t count = lp_proof_variant(proof, variant)->spans.count + 1;
    lp_box *entries = LP_NEW(proof->arena, lp_box, count);
    lp_proof_afford(proof, 4 * (int64_t)count);
    for (int32_t s = 0; s < count; s++)
        entries[s] = LP_BOX_EMPTY;
    return entries;
}

/* The same by the span that it is left through. */
static lp_box *exits_of(lp_proof *proof, int32_t variant, const lp_box *entries)
{
    const int32_t spans = lp_proof_variant(proof, variant)->spans.count;
    lp_box *exits = new_entries(proof, variant);
    lp_proof_afford(proof, (int64_t)spans * spans);
    for (int32_t out = 0; out <= spans; out++)
        for (int32_t in = 0; in <= spans; in++)
            if (in == spans || lp_proof_spans_share(proof, variant, in, out))
                exits[out] = lp_box_union(exits[out], entries[in]);
    return exits;
}

static void follow(lp_proof *proof, const leg *next, int32_t from, const lp_box *exits, lp_box **there)
{
    const int32_t unknown_exit = lp_proof_variant(proof, from)->spans.count;
    for (int32_t b = 0; b < next->to.count && proof->allowance >= 0; b++) {
        const int32_t unknown_entry = lp_proof_variant(proof, next->to.items[b])->spans.count;
        const lp_patches steps = lp_ring_steps(proof, next->ring, next->at, from, next->to.items[b]);
        lp_proof_afford(proof, steps.count);
        for (int32_t i = 0; i < steps.count; i++) {
            const lp_patch *step = &steps.items[i];
            lp_box *entry = &there[b][step->spans[1] == LP_NONE ? unknown_entry : step->spans[1]];
            *entry = lp_box_union(
                *entry,
                lp_box_sum(exits[step->spans[0] == LP_NONE ? unknown_exit : step->spans[0]], step->box));
        }
    }
}

static bool may_return(lp_proof *proof, const lp_indices *ring, int32_t start)
{
    const int32_t spans = lp_proof_variant(proof, start)->spans.count;
    lp_box **here = LP_NEW(proof->arena, lp_box *, 1);
    here[0] = new_entries(proof, start);
    here[0][spans] = (lp_box){{0, 0}, {0, 0}};
    for (int32_t at = 0; at < ring->count; at++) {
        const leg next = leg_of(proof, ring, at, (lp_indices){&start, 1, 1});
        lp_box **there = LP_NEW(proof->arena, lp_box *, next.to.count);
        for (int32_t b = 0; b < next.to.count; b++)
            there[b] = new_entries(proof, next.to.items[b]);
        for (int32_t a = 0; a < next.from.count && proof->allowance >= 0; a++)
            follow(proof, &next, next.from.items[a], exits_of(proof, next.from.items[a], here[a]), there);
        if (proof->allowance < 0)
            return true;
        here = there;
    }
    /* Each span on its own: a row of rooms may run off to either side, but never back. */
    for (int32_t s = 0; s <= spans; s++)
        if (lp_box_contains(here[0][s], (lp_point){0, 0}, 2 * proof->slop * ring->count))
            return true;
    return false;
}

/* Doors that slide along three walls or more let a loop turn back, so the test would be wasted. */
static bool is_supple(const lp_proof *proof, const lp_indices *ring)
{
    int32_t supple = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const int32_t variant = proof->of_room[ring->items[i]]->variants.items[0];
        supple += !lp_level_shape_of(proof->level, variant)->lists_doors &&
                  lp_proof_variant(proof, variant)->spans.count > 2;
    }
    return supple == ring->count;
}

bool lp_ring_drifts(lp_proof *proof, const lp_indices *ring)
{
    const lp_indices *first = &proof->of_room[ring->items[0]]->variants;
    if (is_supple(proof, ring))
        return false;
    for (int32_t v = 0; v < first->count; v++)
        if (may_return(proof, ring, first->items[v]))
            return false;
    return true;
}
