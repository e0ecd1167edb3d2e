/* lp_trial_choose_place. */
#include "method/place/board/overlay.h"
#include "method/place/fit/lookahead.h"
#include "method/place/fit/trial.h"
#include "method/place/tuning.h"

static bool uses_required_doors(const lp_trial *t)
{
    const lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count; i++)
        if (!lp_required_doors_hold(
                placer, lp_edge_other(&placer->board->level->edges.items[placer->links.items[i]], t->room)))
            return false;
    return lp_required_doors_hold(placer, t->room);
}

static bool leaves_outside_walls(const lp_trial *t)
{
    const lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count; i++) {
        const int32_t corridor = lp_corridor_body(placer->board->level, placer->links.items[i]);
        if (lp_board_has(placer->board, corridor) && !lp_outside_admit(placer->outside, corridor))
            return false;
    }
    return lp_outside_admit(placer->outside, t->room);
}

static bool join_up(const lp_trial *t, const lp_patch *patch)
{
    lp_placer *placer = t->placer;
    for (int32_t i = 0; i < placer->links.count && placer->corridor_reach > 0; i++)
        if (i ? !lp_fit_corridor(placer, placer->links.items[i])
              : !lp_fit_corridor_of_patch(placer, placer->links.items[0], t->room, patch))
            return lp_placer_misfit(placer, LP_MISFIT_CORRIDOR);
    if (placer->has_required && !uses_required_doors(t))
        return lp_placer_misfit(placer, LP_MISFIT_DOORS);
    return !placer->outside || leaves_outside_walls(t) || lp_placer_misfit(placer, LP_MISFIT_OUTSIDE);
}

static bool try_patch(const lp_trial *t, const lp_patch *patch, lp_point start)
{
    lp_placer *placer = t->placer;
    lp_board *board = placer->board;
    lp_patch places = *patch;
    if (t->aim->advice && !lp_advice_allows(t->aim->advice, t->variant, patch))
        return lp_placer_misfit(placer, LP_MISFIT_SPACE);
    if (t->is_confined && !lp_patch_intersect(patch, &t->allowed, board->slack, &places))
        return lp_placer_misfit(placer, LP_MISFIT_REACH);
    lp_pose pose = {t->variant, lp_add(t->is_confined ? lp_patch_nearest(&places, start) : start, t->origin)};
    places = lp_patch_move(places, t->origin);
    placer->work++;
    if (!lp_slide_to_free(board, t->room, &places, placer->random, &pose) ||
        (t->over_floor_only && lp_overhang(board, t->aim->floor, pose) > 0))
        return lp_placer_misfit(placer, LP_MISFIT_SPACE);
    lp_board_put(board, t->room, &pose);
    placer->spans[0] = patch->spans[0];
    placer->spans[1] = patch->spans[1];
    if (join_up(t, patch))
        return true;
    lp_board_lift(board, t->room);
    return false;
}

static double cost_of(const lp_aim *aim, lp_point centre)
{
    double cost = -lp_dot(aim->heading, centre);
    for (int32_t i = 0; i < aim->distance_count; i++) {
        const double distance = lp_distance(centre, aim->distances[i].centre);
        cost += lp_max(0, lp_max(aim->distances[i].least - distance, distance - aim->distances[i].most));
    }
    return cost;
}

/* One random number serves a candidate: its top half draws the patch, and its other quarters the place. */
static inline lp_point place_of(const lp_trial *t, const lp_patch *patch, uint64_t bits)
{
    const double x = (double)(int32_t)(bits & 0xffff) * 0x1p-16,
                 y = (double)(int32_t)(bits >> 16 & 0xffff) * 0x1p-16;
    if (patch->slant) {
        const lp_segment ends = lp_patch_ends(patch);
        return lp_step(ends.from, lp_sub(ends.to, ends.from), x);
    }
    const lp_point size = lp_box_size(patch->box);
    return (lp_point){patch->box.low.x + size.x * lp_clamp((x - 0.5) * t->stretch + 0.5, 0, 1),
                      patch->box.low.y + size.y * lp_clamp((y - 0.5) * t->stretch + 0.5, 0, 1)};
}

static inline int32_t patch_of(const lp_trial *t, uint64_t bits)
{
    return t->space && t->space->plain_count < t->count ? lp_space_patch_at(t->space, (uint32_t)(bits >> 32))
                                                        : (int32_t)((bits >> 32) * (uint64_t)t->count >> 32);
}

/* Moves a place along its patch, into line with a body of the aim's floor. Returns the cost of what stands
 * out. */
__attribute__((noinline)) static double line_up(const lp_trial *t, const lp_patch *patch, lp_point *place)
{
    const lp_placer *placer = t->placer;
    const lp_point lined_up = lp_line_up(placer->board, t->aim->floor,
                                         (lp_pose){t->variant, lp_add(*place, t->origin)}, placer->random);
    *place = lp_patch_nearest(patch, lp_sub(lined_up, t->origin));
    return lp_overhang(placer->board, t->aim->floor, (lp_pose){t->variant, lp_add(*place, t->origin)}) /
           placer->spacing;
}

/* Each patch is tried once, as far as *tried has bits. */
static bool try_candidate(const lp_trial *t, int32_t patch, lp_point place, uint64_t *tried)
{
    const uint64_t bit = patch < 64 ? (uint64_t)1 << patch : 0, before = *tried;
    *tried |= bit;
    return !(before & bit) && try_patch(t, &t->places[patch], place);
}

/* Draws some places, and tries them from the one that best suits the aim. */
static bool try_best_candidates(const lp_trial *t, uint64_t *tried)
{
    const lp_point centre = lp_add(t->origin, t->placer->board->level->variants.items[t->variant].centre);
    const bool has_heading = t->aim->heading.x != 0 || t->aim->heading.y != 0;
    double costs[MOST_CANDIDATES];
    lp_point places[MOST_CANDIDATES];
    int32_t patches[MOST_CANDIDATES], count = 0;
    for (int32_t left = lp_min_int(t->aim->candidates, MOST_CANDIDATES); left > 0; left--) {
        const uint64_t bits = lp_random_next(t->placer->random);
        patches[count] = patch_of(t, bits);
        places[count] = place_of(t, &t->places[patches[count]], bits);
        costs[count] = t->aim->follows_floor ? line_up(t, &t->places[patches[count]], &places[count]) : 0;
        costs[count] += cost_of(t->aim, lp_add(places[count], centre));
        if (has_heading || costs[count] > 0)
            count++;
        else if (try_candidate(t, patches[count], places[count], tried)) /* none can be better */
            return true;
    }
    for (int32_t left = count; left > 0; left--) {
        int32_t best = 0;
        double least = costs[0];
        for (int32_t i = 1; i < count; i++) {
            best += (costs[i] < least) * (i - best);
            least = lp_min(least, costs[i]);
        }
        if (try_candidate(t, patches[best], places[best], tried))
            return true;
        costs[best] = INFINITY;
    }
    return false;
}

/* After the best candidates comes every other patch, so that no free place on a segment is missed. */
bool lp_trial_choose_place(const lp_trial *t)
{
    lp_placer *placer = t->placer;
    uint64_t tried = 0;
    if (t->aim->candidates > 1 && try_best_candidates(t, &tried))
        return true;
    if (t->over_floor_only)
        return false;
    for (int32_t round = !placer->links.count || placer->has_required ? CHANCE_ROUNDS : 1; round > 0;
         round--, tried = 0)
        for (int32_t i = 0, at = patch_of(t, lp_random_next(placer->random)); i < t->count;
             i++, at = at + 1 < t->count ? at + 1 : 0)
            if ((at >= 64 || !(tried >> at & 1)) &&
                try_patch(t, &t->places[at], place_of(t, &t->places[at], lp_random_next(placer->random))))
                return true;
    return false;
}
