/* How far two figures are from sharing a door. */
#include "cspace/contact.h"
#include "method/stretch/figure.h"

static bool same_socket(const char *a, const char *b)
{
    return a == b || strcmp(a, b) == 0;
}

/* The shortest move of the interval b that lets it share `length` with a. */
static double slide(lp_interval a, lp_interval b, double length)
{
    return lp_max(0, a.low + length - b.high) - lp_max(0, b.low + length - a.high);
}

static double shortage(lp_interval a, lp_interval b, double length)
{
    return lp_max(0, length - (a.high - a.low)) + lp_max(0, length - (b.high - b.low));
}

static lp_interval wall_of(const lp_figure *figure, int32_t axis)
{
    const double margin = figure->stance.elastic->shape->rule.margin;
    return (lp_interval){lp_along(figure->box.low, axis) + margin, lp_along(figure->box.high, axis) - margin};
}

static double plain_miss(const lp_meeting *meeting, lp_point *move)
{
    const lp_figure *a = meeting->figures[0], *b = meeting->figures[1];
    const lp_door_rule *first = &a->stance.elastic->shape->rule, *second = &b->stance.elastic->shape->rule;
    const lp_door_wish *wish = &meeting->edge->door;
    if ((wish->length <= 0 && fabs(first->length - second->length) > a->level->tolerance) ||
        (!wish->socket && !same_socket(first->socket, second->socket)))
        return INFINITY;
    const double length = wish->length > 0 ? wish->length : first->length;
    double least = INFINITY;
    for (int32_t axis = 0; axis < 2; axis++) {
        const uint32_t sides = meeting->sides >> (2 * axis);
        const double below = sides & 1 ? lp_along(lp_sub(a->box.low, b->box.high), axis) : INFINITY;
        const double above = sides & 2 ? lp_along(lp_sub(a->box.high, b->box.low), axis) : INFINITY;
        const lp_interval own = wall_of(a, !axis), other = wall_of(b, !axis);
        const double across = fabs(below) < fabs(above) ? below : above, along = slide(own, other, length);
        const double miss = fabs(across) + fabs(along) + shortage(own, other, length);
        if (miss < least) {
            least = miss;
            *move = axis ? (lp_point){along, across} : (lp_point){across, along};
        }
    }
    return least;
}

/* The door that a sill of one of the figures offers to the edge. False if it offers none. */
static bool offer(const lp_meeting *meeting, int32_t figure, const lp_sill *sill, lp_span *door)
{
    const lp_door_wish *wish = &meeting->edge->door;
    const lp_way end = !meeting->edge->directed ? LP_WAY_ANY : figure ? LP_WAY_IN : LP_WAY_OUT;
    if (!lp_way_serves(sill->span->way, end) ||
        (meeting->only && meeting->owner == figure && meeting->only != sill->span))
        return false;
    door->length = sill->length;
    door->socket = sill->span->socket;
    if (meeting->figures[figure]->stance.elastic->shape->lists_doors)
        return (wish->length <= 0 ||
                fabs(wish->length - door->length) <= meeting->figures[0]->level->tolerance) &&
               (!wish->socket || same_socket(wish->socket, door->socket));
    door->length = wish->length > 0 ? wish->length : door->length;
    door->socket = wish->socket ? wish->socket : door->socket;
    return true;
}

/* Two sills that face each other, measured along the first. */
typedef struct {
    lp_point along;
    lp_interval own, other;
    double across; /* the move of the second, to the right of `along`, that puts it in line */
    double length;
} pairing;

typedef struct {
    const lp_meeting *meeting;
    int32_t first, second; /* sills */
} pairings;

static bool suit(const lp_meeting *meeting, const lp_sill *a, const lp_sill *b, pairing *pair)
{
    const double slack = lp_slack(meeting->figures[0]->level);
    lp_span own, other;
    if (lp_dot(a->along, b->along) > -0.5 || !(a->sides & meeting->sides) ||
        fabs(lp_cross(a->along, b->along)) * lp_max(a->extent, b->extent) > slack ||
        !offer(meeting, 0, a, &own) || !offer(meeting, 1, b, &other) ||
        fabs(own.length - other.length) > slack || !same_socket(own.socket, other.socket))
        return false;
    const lp_point offset = lp_sub(b->from, a->from);
    const double end = lp_dot(offset, a->along);
    *pair = (pairing){
        a->along, {0, a->extent}, {end - b->extent, end}, -lp_dot(offset, lp_right_of(a->along)), own.length};
    return true;
}

static pairings all_pairings(const lp_meeting *meeting)
{
    lp_figure_find_sills(meeting->figures[0]);
    lp_figure_find_sills(meeting->figures[1]);
    return (pairings){meeting, 0, 0};
}

static bool next_pairing(pairings *all, pairing *pair)
{
    const lp_figure *a = all->meeting->figures[0], *b = all->meeting->figures[1];
    for (; all->first < a->sills.count; all->first++, all->second = 0)
        while (all->second < b->sills.count)
            if (suit(all->meeting, &a->sills.items[all->first], &b->sills.items[all->second++], pair))
                return true;
    return false;
}

static lp_point move_of(const pairing *pair, double along)
{
    return lp_step(lp_scale(pair->along, along), lp_right_of(pair->along), pair->across);
}

double lp_meeting_miss(const lp_meeting *meeting, lp_point *move)
{
    if (meeting->figures[0]->stance.elastic->plain && meeting->figures[1]->stance.elastic->plain)
        return plain_miss(meeting, move);
    double least = INFINITY;
    pairing pair;
    for (pairings all = all_pairings(meeting); least > 0 && next_pairing(&all, &pair);) {
        const double along = slide(pair.own, pair.other, pair.length);
        const double miss = fabs(pair.across) + fabs(along) + shortage(pair.own, pair.other, pair.length);
        if (miss < least) {
            least = miss;
            *move = move_of(&pair, along);
        }
    }
    return least;
}

bool lp_meeting_draw(const lp_meeting *meeting, lp_random *random, lp_point *move)
{
    int32_t count = 0;
    pairing pair;
    for (pairings all = all_pairings(meeting); next_pairing(&all, &pair);)
        if (lp_random_below(random, ++count) == 0)
            *move = move_of(&pair, lp_random_between(random, pair.own.low + pair.length - pair.other.high,
                                                     pair.own.high - pair.length - pair.other.low));
    return count > 0;
}
