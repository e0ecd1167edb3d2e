/* lp_fan_new. Doors are counted counter-clockwise from a cut in the left side, which no spoke passes. Spokes
 * that go round the node keep to tracks, the further out the more doors they pass. */
#include "method/route/construct.h"

/* The stretches of the way round, each with its direction outward as in lp_direction. */
enum { LOWER_LEFT, BOTTOM, RIGHT, TOP, UPPER_LEFT };
static const int32_t OUTWARD[] = {2, 3, 0, 1, 2};
/* Doors in a slanted wall are so many widths apart, for the corners that follow them. */
static const double SLANTED_SPACING = 2;

typedef struct {
    lp_port port;
    lp_point rim; /* where its way straight out leaves the frame */
    int32_t stretch;
    double turn; /* rises along the way round */
    double half;
    bool required;
} slot;
typedef LP_LIST(slot) slots;

typedef struct {
    lp_arena *arena;
    lp_net *net;
    const lp_indices *darts;
    int32_t below, variant;
    lp_box frame;
    double cut; /* the height of it */
} fanner;

static slot slot_of(const fanner *fan, const lp_sill *sill, double offset, double half)
{
    slot place = {lp_sill_port(fan->net, sill, offset), .half = half, .required = sill->required};
    double least = INFINITY;
    for (int32_t stretch = LOWER_LEFT; stretch < UPPER_LEFT; stretch++) {
        const lp_point out = lp_direction(OUTWARD[stretch]);
        const double pace = lp_dot(sill->outward, out),
                     way = lp_dot(
                         lp_sub(OUTWARD[stretch] < 2 ? fan->frame.high : fan->frame.low, place.port.middle),
                         out);
        if (pace <= 1e-9 || way / pace >= least)
            continue;
        least = way / pace;
        place.rim = lp_step(place.port.middle, sill->outward, least);
        place.stretch = stretch == LOWER_LEFT && place.rim.y > fan->cut ? UPPER_LEFT : stretch;
        place.turn = place.stretch * 4 * (lp_box_longest_side(fan->frame) + lp_box_reach(fan->frame)) +
                     lp_cross(out, place.rim);
    }
    return place;
}

/* Every door that the dart could have, packed side by side, in turn. */
static slots slots_for(const fanner *fan, int32_t dart)
{
    const lp_link *link = &fan->net->links[dart / 2];
    const lp_sills sills = lp_net_sills(fan->net, dart, fan->variant);
    const double grid = fan->net->level->grid;
    slots found = {0}, sorted = {0};
    lp_heap by_turn = {0};
    for (const lp_sill *sill = sills.items; sill < sills.items + sills.count; sill++) {
        const double half = lp_link_half(link, link->types.items[0]);
        const double pitch = sill->on_grid ? -grid * lp_floor((fan->net->slack - 2 * half) / grid)
                                           : 2 * half * (sill->upright ? 1 : SLANTED_SPACING);
        const int32_t count =
            sill->exposed && lp_door_types_match(fan->net, link->types.items[0], sill->type)
                ? (int32_t)lp_min(1 + (sill->play + fan->net->slack) / pitch, 2 * fan->darts->count)
                : 0;
        for (int32_t i = 0; i < count; i++) {
            LP_PUSH(fan->arena, found,
                    slot_of(fan, sill,
                            lp_max(0, (sill->play - (count - 1) * pitch) / 2 - grid * 0.49) + i * pitch,
                            half));
            lp_heap_push(fan->arena, &by_turn, found.items[found.count - 1].turn, found.count - 1);
        }
    }
    while (by_turn.count)
        LP_PUSH(fan->arena, sorted, found.items[lp_heap_pop(&by_turn).index]);
    return sorted;
}

static bool comes_before(const fanner *fan, const slot *a, const slot *b)
{
    return a->turn < b->turn && fabs(a->port.around - b->port.around) >= a->half + b->half - fan->net->slack;
}

/* Packing from the end gives each dart its latest door. Each then takes, up to that, a required door, or else
 * the first on its own side of the node. */
static slot *choose_slots(const fanner *fan)
{
    const int32_t count = fan->darts->count;
    slots *all = LP_NEW(fan->arena, slots, count);
    slot *chosen = LP_NEW(fan->arena, slot, count);
    for (int32_t i = count - 1; i >= 0; i--) {
        all[i] = slots_for(fan, fan->darts->items[i]);
        while (all[i].count && i + 1 < count &&
               !comes_before(fan, &all[i].items[all[i].count - 1], &all[i + 1].items[all[i + 1].count - 1]))
            all[i].count--;
        if (!all[i].count)
            return NULL;
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t at = 0;
        while (at + 1 < all[i].count &&
               ((i && !comes_before(fan, &chosen[i - 1], &all[i].items[at])) ||
                (!all[i].items[at].required &&
                 (fan->net->has_required || all[i].items[at].stretch < (i < fan->below ? BOTTOM : TOP)))))
            at++;
        chosen[i] = all[i].items[at];
    }
    return chosen;
}

static lp_spoke spoke_of(const fanner *fan, const slot *place, int32_t index)
{
    const int32_t goal = index < fan->below ? BOTTOM : TOP, way = place->stretch < goal ? 1 : -1;
    const double reach = lp_net_pitch(fan->net) * (way > 0 ? fan->darts->count - index : index + 1),
                 length = place->port.type.length;
    const lp_box track = lp_box_grow(fan->frame, reach + fan->net->level->grid);
    lp_spoke spoke = {.port = place->port};
    lp_point at = place->rim;
    LP_PUSH(fan->arena, spoke.path, place->port.middle);
    if (place->port.outward.x != 0 && place->port.outward.y != 0)
        LP_PUSH(fan->arena, spoke.path, at);
    for (int32_t stretch = place->stretch; stretch != goal; stretch += way) {
        const int32_t axis = OUTWARD[stretch] % 2;
        at = lp_point_by_axis(
            axis,
            lp_net_lane(fan->net, lp_along(OUTWARD[stretch] < 2 ? track.high : track.low, axis), length),
            lp_along(at, !axis));
        LP_PUSH(fan->arena, spoke.path, at);
    }
    return spoke;
}

bool lp_fan_new(lp_arena *arena, lp_net *net, const lp_indices *darts, int32_t below, int32_t node,
                int32_t variant, lp_fan *fan)
{
    const lp_box box = lp_net_solid(net, node, variant)->box;
    const fanner plan = {arena,
                         net,
                         darts,
                         below,
                         variant,
                         lp_box_grow(box, net->level->exact ? 0 : 2 * lp_net_pitch(net)),
                         2 * below > darts->count ? INFINITY : -INFINITY};
    const slot *chosen = choose_slots(&plan);
    if (!chosen)
        return false;
    *fan =
        (lp_fan){variant, lp_box_grow(plan.frame, lp_net_pitch(net) * (darts->count + 2) + net->level->gap),
                 LP_NEW(arena, lp_spoke, darts->count)};
    for (int32_t i = 0; i < darts->count; i++)
        fan->spokes[i] = spoke_of(&plan, &chosen[i], i);
    return true;
}
