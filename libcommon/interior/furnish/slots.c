/* The slots of propose.h: the poses that make furniture look placed. */
#include "interior/furnish/propose.h"

/* The least space between two seats. */
static const double SEAT_GAP = 0.1;
/* Above the neighbour, and on either side of it. */
enum { WALL_SLOTS = 3 };

static lp_point half_along(const lp_prop *host, int32_t side)
{
    return side % 2 ? (lp_point){host->print.half.y, host->print.half.x} : host->print.half;
}

/* Each seat in turn goes to the side with most space left for it, so that opposite sides fill alike. A host
 * with its back to a wall is used from the front for as long as that has space. */
static void count_seats(const lp_wishes *wishes, int32_t host, double width, int32_t seats, int32_t counts[4],
                        int32_t *last)
{
    static const int32_t sides[] = {0, 2, 1, 3};
    const lp_prop *prop = &wishes->site->props.items[host];
    const bool backed = wishes->ties[host].own[LP_PLACE_BY_WALL] || wishes->ties[host].own[LP_IN_CORNER];
    memset(counts, 0, 4 * sizeof *counts);
    for (int32_t seat = 0; seat < seats; seat++) {
        double most = -INFINITY;
        for (int32_t i = 0; i < 4; i++) {
            const int32_t side = sides[i];
            const double share = 2 * half_along(prop, side).y / (counts[side] + 1);
            const double space = backed && !side && share >= width + SEAT_GAP ? INFINITY : share;
            if (space > most && !(backed && side == 2)) {
                most = space;
                *last = side;
            }
        }
        counts[*last]++;
    }
}

static lp_footprint seat_of(const lp_wishes *wishes, int32_t host, int32_t guest, lp_heading *heading)
{
    const lp_prop *table = &wishes->site->props.items[host], *chair = &wishes->site->props.items[guest];
    int32_t all[4], so_far[4], side = 0;
    count_seats(wishes, host, chair->piece.size.width, wishes->ties[host].guests.count, all, &side);
    count_seats(wishes, host, chair->piece.size.width, wishes->ties[guest].seat + 1, so_far, &side);
    const lp_heading out = lp_heading_turn(lp_prop_heading(table), side);
    const lp_point half = half_along(table, side);
    const lp_point middle = lp_step(table->piece.at, out.front, half.x + LP_ELBOW_ROOM + chair->print.half.x);
    *heading = lp_heading_turn(out, 2);
    return lp_footprint_of(
        lp_step(middle, lp_right_of(out.front), half.y * ((2.0 * so_far[side] - 1) / all[side] - 1)),
        heading->front, chair->print.half);
}

int32_t lp_seats_barred(const lp_wishes *wishes, int32_t host)
{
    const lp_indices *guests = &wishes->ties[host].guests;
    int32_t barred = 0;
    for (int32_t i = 0; i < guests->count; i++) {
        lp_heading heading;
        if (wishes->site->props.items[guests->items[i]].present)
            continue;
        const lp_footprint seat = seat_of(wishes, host, guests->items[i], &heading);
        const lp_footprint used =
            lp_footprint_of(lp_step(seat.centre, seat.front, -LP_SEAT_ACCESS / 2), seat.front,
                            (lp_point){seat.half.x + LP_SEAT_ACCESS / 2, seat.half.y});
        barred += !lp_site_allows(wishes->site, guests->items[i], &used);
    }
    return barred;
}

void lp_stand_in_corner(const lp_site *site, lp_prop *prop, int32_t slot)
{
    const lp_corner *corner = &site->corners.items[slot / 2];
    const lp_heading heading = site->walls.items[corner->walls[slot % 2]].inward;
    const lp_point other = site->walls.items[corner->walls[1 - slot % 2]].inward.front,
                   side = lp_right_of(heading.front);
    const lp_footprint turned = {.front = heading.front, .half = prop->print.half};
    const lp_point out = lp_scale(heading.front, turned.half.x + LP_WALL_GAP);
    const double along =
        (lp_footprint_reach(&turned, other) + LP_WALL_GAP - lp_dot(out, other)) / lp_dot(side, other);
    lp_prop_pose(prop, lp_step(lp_add(corner->at, out), side, along), heading);
}

/* Back to back with the neighbour's own back, and `aside` to its right. */
static void stand_abreast(lp_prop *prop, const lp_prop *neighbour, double aside)
{
    const lp_point front = neighbour->print.front;
    const lp_point behind = lp_step(neighbour->piece.at, front, prop->print.half.x - neighbour->print.half.x);
    lp_prop_pose(prop, lp_step(behind, lp_right_of(front), aside), lp_prop_heading(neighbour));
}

/* The wish whose slots a prop takes, or NULL. */
static const lp_wish *formation_of(const lp_ties *ties)
{
    if (ties->own[LP_AROUND])
        return lp_wish_follows(ties->own[LP_AROUND]) ? ties->own[LP_AROUND] : NULL;
    if (ties->own[LP_IN_ROW] && ties->own[LP_IN_ROW]->targets.count)
        return ties->own[LP_IN_ROW];
    if (ties->own[LP_IN_CORNER])
        return ties->own[LP_IN_CORNER];
    return ties->own[LP_PLACE_BY_WALL] && ties->own[LP_NEAR] && lp_wish_follows(ties->own[LP_NEAR])
               ? ties->own[LP_NEAR]
               : NULL;
}

int32_t lp_slot_count(const lp_wishes *wishes, int32_t prop)
{
    const lp_wish *wish = formation_of(&wishes->ties[prop]);
    if (!wish)
        return 0;
    switch (wish->constraint->type) {
    case LP_AROUND:
        return 1;
    case LP_IN_ROW:
        return (wishes->ties[prop].own[LP_PLACE_BY_WALL] ? 2 : 4) * wish->targets.count;
    case LP_IN_CORNER:
        return 2 * wishes->site->corners.count;
    default:
        return WALL_SLOTS;
    }
}

bool lp_propose_slot(const lp_wishes *wishes, int32_t prop, int32_t slot)
{
    const lp_wish *wish = formation_of(&wishes->ties[prop]);
    const lp_constraint_type type = wish->constraint->type;
    lp_prop *own = &wishes->site->props.items[prop];
    if (type == LP_IN_CORNER) {
        lp_stand_in_corner(wishes->site, own, slot);
        return true;
    }
    const int32_t index = wish->targets.items[slot % wish->targets.count];
    const lp_prop *other = &wishes->site->props.items[index];
    if (!other->present)
        return false;
    if (type == LP_AROUND) {
        lp_heading heading;
        const lp_point at = seat_of(wishes, index, prop, &heading).centre;
        lp_prop_pose(own, at, heading);
        return true;
    }
    if (type != LP_IN_ROW) {
        const double pitch = other->print.half.y + own->print.half.y + LP_ELBOW_ROOM / 2;
        stand_abreast(own, other, !slot ? 0 : slot == 1 ? pitch : -pitch);
        return true;
    }
    /* Both ends of the rows come before a new row. */
    static const lp_point steps[] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}};
    const lp_point step = steps[slot / wish->targets.count], pitch = wish->pitch;
    const lp_point beside = lp_step(other->piece.at, lp_right_of(other->print.front), step.x * pitch.x);
    lp_prop_pose(own, lp_step(beside, other->print.front, step.y * pitch.y), lp_prop_heading(other));
    return true;
}
