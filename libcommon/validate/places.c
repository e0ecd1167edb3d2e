/* Where the two sides of a link allow its door. */
#include "validate/check.h"

/* How many places stand for a door that can slide, when the middle may not do. */
enum { MOST_STOPS = 33 };

static bool holds(const lp_level *level, const lp_span *span, lp_point at, const lp_door_place *place)
{
    return lp_box_contains(lp_box_of(span->from, span->to), lp_sub(place->from, at), level->tolerance) &&
           lp_door_in_span(level, &(lp_door){.from = place->from, .to = place->to}, span, at);
}

bool lp_span_allows(const lp_level *level, const lp_span *span, lp_point at, lp_way end,
                    const lp_door_place *place)
{
    return lp_way_serves(span->way, end) && holds(level, span, at, place) &&
           strcmp(span->socket, place->socket) == 0;
}

static bool is_upright(const lp_level *level, lp_point from, lp_point to)
{
    return lp_min(fabs(to.x - from.x), fabs(to.y - from.y)) <= level->tolerance;
}

bool lp_door_off_grid(const lp_level *level, lp_point from, lp_point to)
{
    return level->grid > 0 && is_upright(level, from, to) &&
           !(lp_on_grid(level, from) && lp_on_grid(level, to));
}

/* A span of each side. */
typedef struct {
    const lp_check *check;
    const lp_fit *fits;
    const lp_span *spans[2];
    lp_door_places *places;
} pairing;

static void offer(const pairing *pair, lp_point from, lp_point to)
{
    const lp_level *level = pair->check->level;
    lp_door_place place = {.from = from, .to = to, .socket = pair->spans[0]->socket};
    if (!holds(level, pair->spans[1], pair->fits[1].at, &place) ||
        !holds(level, pair->spans[0], pair->fits[0].at, &place) || lp_door_off_grid(level, from, to))
        return;
    place.facing = lp_right_of(lp_unit(lp_sub(pair->spans[0]->to, pair->spans[0]->from)));
    for (int32_t i = 0; i < pair->places->count; i++) {
        const lp_door_place *known = &pair->places->items[i];
        if (lp_near(known->from, from, 0) && lp_near(known->to, to, 0) &&
            lp_dot(known->facing, place.facing) > 0 && strcmp(known->socket, place.socket) == 0)
            return;
    }
    LP_PUSH(pair->check->arena, *pair->places, place);
}

/* Halfway to the second span's line, which rounding may have parted from the first's. */
static lp_point between_walls(const pairing *pair, lp_point p)
{
    const lp_point start = lp_add(pair->spans[1]->from, pair->fits[1].at);
    const lp_point outward = lp_right_of(lp_unit(lp_sub(pair->spans[1]->to, pair->spans[1]->from)));
    return lp_step(p, outward, lp_dot(lp_sub(start, p), outward) / 2);
}

static void clip(lp_interval *range, lp_point start, lp_point along, lp_point a, lp_point b)
{
    const double first = lp_dot(lp_sub(a, start), along), second = lp_dot(lp_sub(b, start), along);
    *range =
        (lp_interval){lp_max(range->low, lp_min(first, second)), lp_min(range->high, lp_max(first, second))};
}

/* `within` is an open door that must contain the place, or NULL. */
static void slide(const pairing *pair, const lp_door *within, bool spread)
{
    const lp_level *level = pair->check->level;
    const lp_span *a = pair->spans[0], *b = pair->spans[1];
    const lp_point start = lp_add(a->from, pair->fits[0].at), along = lp_unit(lp_sub(a->to, a->from));
    const lp_point other = lp_add(b->from, pair->fits[1].at);
    const double grid = is_upright(level, a->from, a->to) ? level->grid : 0, tolerance = level->tolerance;
    lp_interval range = {0, lp_distance(a->from, a->to)};
    clip(&range, start, along, other, lp_add(b->to, pair->fits[1].at));
    if (within) {
        clip(&range, start, along, within->from, within->to);
        if (fabs(lp_cross(along, lp_sub(within->from, start))) +
                fabs(lp_cross(along, lp_sub(within->to, start))) >
            8 * tolerance)
            return;
    }
    range.high -= a->length;
    if (grid > 0) {
        const double origin = lp_dot(start, along);
        range = (lp_interval){-floor((tolerance - range.low - origin) / grid) * grid - origin,
                              floor((tolerance + range.high + origin) / grid) * grid - origin};
    }
    const double play = range.high - range.low;
    if (play < -2 * tolerance)
        return;
    const int32_t stops = spread && play > tolerance ? MOST_STOPS : 1;
    for (int32_t i = 0; i < stops; i++) {
        /* From the middle outward, to each side in turn. */
        const int32_t step = i % 2 ? (i + 1) / 2 : -i / 2;
        const double moved = range.low + lp_snap(play * (0.5 + (double)step / (MOST_STOPS - 1)), grid);
        offer(pair, between_walls(pair, lp_step(start, along, moved)),
              between_walls(pair, lp_step(start, along, moved + a->length)));
    }
}

lp_spans lp_link_spans(lp_check *check, const lp_link *link, int32_t side, const lp_fit *fit)
{
    const lp_level *level = check->level;
    const lp_placed_room *body = &check->layout->rooms.items[link->bodies[side]];
    if (fit->variant == LP_NONE) {
        const bool at_start = strcmp(body->joins[0], check->layout->rooms.items[link->bodies[!side]].id) == 0;
        return (lp_spans){&fit->walls->spans.items[!at_start], 1, 1};
    }
    if (link->edge == LP_NONE || !lp_edge_limits_door(&level->edges.items[link->edge]))
        return fit->walls->spans;
    /* A body has one fit of each variant that stretches, and the others of a variant share their spans. */
    const uint64_t key = lp_table_pair(2 * (int32_t)(link - check->links.items) + side, fit->variant);
    if (lp_table_find(&check->limited, key) == LP_NONE) {
        lp_table_set(check->arena, &check->limited, key, check->limited_spans.count);
        LP_PUSH(check->arena, check->limited_spans,
                lp_variant_spans_for(check->arena, level, fit->walls, &level->edges.items[link->edge],
                                     body->room));
    }
    return check->limited_spans.items[lp_table_find(&check->limited, key)];
}

void lp_link_places(lp_check *check, const lp_link *link, const lp_fit fits[2], bool spread,
                    lp_door_places *places)
{
    const lp_level *level = check->level;
    const lp_door *door = link->door == LP_NONE ? NULL : &check->layout->doors.items[link->door];
    const lp_spans first = lp_link_spans(check, link, 0, &fits[0]),
                   second = lp_link_spans(check, link, 1, &fits[1]);
    const lp_box near =
        lp_box_grow(door ? lp_box_move(lp_box_of(door->from, door->to), lp_scale(fits[0].at, -1))
                         : lp_box_move(fits[1].walls->solid.box, lp_sub(fits[1].at, fits[0].at)),
                    2 * level->tolerance);
    for (int32_t i = 0; i < first.count; i++) {
        const lp_span *a = &first.items[i];
        if (lp_box_depth(lp_box_of(a->from, a->to), near) < 0 ||
            !lp_way_serves(a->way, lp_link_end(level, link, 0)))
            continue;
        for (int32_t j = 0; j < second.count; j++) {
            const lp_span *b = &second.items[j];
            if (lp_dot(lp_sub(a->to, a->from), lp_sub(b->to, b->from)) >= 0 ||
                !lp_way_serves(b->way, lp_link_end(level, link, 1)) || strcmp(a->socket, b->socket) != 0)
                continue;
            const pairing pair = {check, fits, {a, b}, places};
            if (door && (link->edge == LP_NONE || !level->edges.items[link->edge].open))
                offer(&pair, door->from, door->to);
            else
                slide(&pair, door, spread);
        }
    }
}
