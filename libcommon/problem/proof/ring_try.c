/* A short ring is tried in every way, with a box standing for all the places along a wall. Most rings close
 * at the first try, which is all that an ordinary level pays. */
#include "problem/proof/ring.h"

typedef struct {
    lp_proof *proof;
    const lp_indices *ring;
    double reach[LP_RING_MOST_TRIED]; /* how far a room's box can be from the first's, by way of the rooms
                                         after it */
    int32_t variants[LP_RING_MOST_TRIED + 1];
    lp_patch steps[LP_RING_MOST_TRIED];
} trial;

/* How far the box of a room, at one of these offsets from the first room, stays from the first's. */
static double distance_home(const trial *loop, int32_t variant, lp_box offsets)
{
    return -lp_box_depth(lp_proof_variant(loop->proof, loop->variants[0])->solid.box,
                         lp_box_sum(lp_proof_variant(loop->proof, variant)->solid.box, offsets));
}

static bool runs_into_earlier(const trial *loop, int32_t at)
{
    lp_proof *proof = loop->proof;
    const lp_room *rooms = proof->level->rooms.items;
    lp_box offsets = loop->steps[at - 1].box;
    for (int32_t before = at - 2; before >= 0; before--) {
        const bool spaced = proof->level->gap > 0 && lp_level_edge(proof->level, loop->ring->items[before],
                                                                   loop->ring->items[at]) == LP_NONE;
        offsets = lp_box_grow(lp_box_sum(offsets, loop->steps[before].box), 2 * proof->slop);
        if (rooms[loop->ring->items[before]].floor == rooms[loop->ring->items[at]].floor &&
            lp_proof_blocked(proof, loop->variants[before], loop->variants[at], offsets,
                             spaced ? proof->level->gap : 0))
            return true;
    }
    return false;
}

static bool may_close(trial *loop, int32_t at, lp_box offsets);

/* Goes on from room `at` by one step, to a room whose variant is set. */
static bool may_close_by(trial *loop, int32_t at, lp_box offsets, const lp_patch *step)
{
    lp_proof *proof = loop->proof;
    if (at && !lp_proof_spans_share(proof, loop->variants[at], loop->steps[at - 1].spans[1], step->spans[0]))
        return false;
    loop->steps[at] = *step;
    offsets = lp_box_grow(lp_box_sum(offsets, step->box), 2 * proof->slop);
    if (at + 1 == loop->ring->count)
        return lp_box_contains(offsets, (lp_point){0, 0}, 0) &&
               lp_proof_spans_share(proof, loop->variants[0], step->spans[1], loop->steps[0].spans[0]);
    if (distance_home(loop, loop->variants[at + 1], offsets) > loop->reach[at + 1])
        return false;
    lp_proof_afford(proof, at);
    return !runs_into_earlier(loop, at + 1) && may_close(loop, at + 1, offsets);
}

static int32_t homeward_step(const trial *loop, int32_t variant, lp_box offsets, const lp_patches *steps)
{
    int32_t best = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < steps->count; i++) {
        const double distance = distance_home(loop, variant, lp_box_sum(offsets, steps->items[i].box));
        best = distance < least ? i : best;
        least = lp_min(least, distance);
    }
    return best;
}

/* Also true when the allowance is spent. */
static bool may_close(trial *loop, int32_t at, lp_box offsets)
{
    lp_proof *proof = loop->proof;
    const lp_indices next = at + 1 == loop->ring->count ? (lp_indices){loop->variants, 1, 1}
                                                        : proof->of_room[loop->ring->items[at + 1]]->variants;
    for (int32_t v = 0; v < next.count; v++) {
        const lp_patches steps = lp_ring_steps(proof, loop->ring, at, loop->variants[at], next.items[v]);
        if (!lp_proof_afford(proof, 2 * (int64_t)steps.count))
            return true;
        loop->variants[at + 1] = next.items[v];
        const int32_t first = homeward_step(loop, next.items[v], offsets, &steps);
        for (int32_t i = 0; i < steps.count; i++)
            if (may_close_by(loop, at, offsets, &steps.items[(first + i) % steps.count]))
                return true;
    }
    return false;
}

bool lp_ring_never_closes(lp_proof *proof, const lp_indices *ring)
{
    trial loop = {.proof = proof, .ring = ring};
    double reach = 0;
    for (int32_t at = ring->count - 1; at > 0; at--) {
        const int32_t edge =
            lp_level_edge(proof->level, ring->items[at], ring->items[(at + 1) % ring->count]);
        loop.reach[at] = reach += lp_proof_corridors(proof, edge)->longest + 2 * proof->slop;
        reach += proof->of_room[ring->items[at]]->longest;
    }
    const lp_indices *first = &proof->of_room[ring->items[0]]->variants;
    for (int32_t v = 0; v < first->count; v++) {
        loop.variants[0] = first->items[v];
        if (may_close(&loop, 0, (lp_box){{0, 0}, {0, 0}}))
            return false;
    }
    return true;
}
