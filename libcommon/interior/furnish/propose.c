/* The moves of furnishing. A blind move seldom leaves a cupboard flush with a wall or a chair at its table,
 * so most moves are drawn from among those that do. */
#include "interior/furnish/propose.h"

/* Places in the open are multiples of this, so that rows line up. */
static const double TIDY = 0.05;
static const double FOCUS_STEP = 15, CLOSE_ROW = 0.3;

typedef struct {
    const lp_site *site;
    const lp_ties *ties;
    lp_prop *prop;
    lp_random *random;
} mover;

static lp_point anywhere_in(const mover *m, lp_box box)
{
    const double x = lp_random_between(m->random, box.low.x, box.high.x);
    return (lp_point){x, lp_random_between(m->random, box.low.y, box.high.y)};
}

static lp_point around(const mover *m, lp_point p, double distance)
{
    return anywhere_in(m, lp_box_grow((lp_box){p, p}, distance));
}

static lp_point nudged(const mover *m)
{
    const double share = lp_random_unit(m->random);
    return around(m, m->prop->piece.at, TIDY + share * share * share * lp_box_longest_side(m->site->box) / 2);
}

static bool aim_of(const mover *m, lp_constraint_type type, lp_point *at, const lp_prop **target)
{
    return m->ties->own[type] && lp_wish_aim(m->site, m->ties->own[type], at, target);
}

static lp_point on_any_wall(const mover *m)
{
    double along = lp_random_between(m->random, 0, m->site->wall_length);
    const lp_blank_wall *wall = m->site->walls.items;
    for (int32_t i = 1; i < m->site->walls.count && along > wall->length; i++)
        along -= wall++->length;
    return lp_step(wall->from, wall->along, along);
}

static void stand_by_wall(const mover *m, lp_point near)
{
    const lp_blank_wall *wall = m->site->walls.items;
    double least = INFINITY, along = 0;
    for (int32_t i = 0; i < m->site->walls.count; i++) {
        const lp_blank_wall *other = &m->site->walls.items[i];
        const double foot = lp_clamp(lp_dot(lp_sub(near, other->from), other->along), 0, other->length);
        const lp_point apart = lp_sub(lp_step(other->from, other->along, foot), near);
        if (lp_dot(apart, apart) < least) {
            least = lp_dot(apart, apart);
            wall = other;
            along = foot;
        }
    }
    const lp_wish *wish = m->ties->own[LP_PLACE_BY_WALL];
    const lp_heading heading = wish && wish->constraint->has_amount ? wish->heading : wall->inward;
    const lp_footprint turned = {.front = heading.front, .half = m->prop->print.half};
    const double side = lp_min(lp_footprint_reach(&turned, wall->along) + LP_WALL_GAP, wall->length / 2);
    const lp_point foot = lp_step(wall->from, wall->along, lp_clamp(along, side, wall->length - side));
    lp_prop_pose(
        m->prop,
        lp_step(foot, wall->inward.front, lp_footprint_reach(&turned, wall->inward.front) + LP_WALL_GAP),
        heading);
}

/* Against one side of the target, its front for choice, and facing it. */
static lp_point beside(const mover *m, const lp_prop *target, lp_heading *heading)
{
    const int32_t side = lp_random_chance(m->random, 0.3) ? 0 : lp_random_below(m->random, 4);
    const lp_heading out = lp_heading_turn(lp_prop_heading(target), side);
    const lp_point half =
        side % 2 ? (lp_point){target->print.half.y, target->print.half.x} : target->print.half;
    const double play = lp_max(half.y - m->prop->print.half.y, 0);
    const lp_point at = lp_step(target->piece.at, out.front, half.x + m->prop->print.half.x + LP_ELBOW_ROOM);
    *heading = lp_heading_turn(out, 2);
    return lp_step(at, lp_right_of(out.front), play * (lp_random_below(m->random, 3) - 1) * 0.7);
}

/* Side by side with the target, at its back edge: the next in a row along a wall. */
static lp_point abreast(const mover *m, const lp_prop *target)
{
    const double apart = target->print.half.y + m->prop->print.half.y + LP_ELBOW_ROOM / 2;
    return lp_step(lp_step(target->piece.at, target->print.front, -target->print.half.x),
                   lp_right_of(target->print.front), lp_random_chance(m->random, 0.5) ? apart : -apart);
}

static lp_point in_the_open(const mover *m)
{
    const lp_wish *range = m->ties->own[LP_PLACE_IN_RANGE];
    const double draw = lp_random_unit(m->random);
    if (range && draw < 0.5)
        return lp_site_to_world(
            m->site, anywhere_in(m, lp_box_of(range->constraint->corners[0], range->constraint->corners[1])));
    if (m->ties->own[LP_AXIS] && draw > 0.9) /* the commonest thing for a function to ask */
        return lp_site_to_world(m->site, (lp_point){m->site->size.width / 2, m->site->size.length / 2});
    return lp_point_snap(m->prop->present && draw < 0.75 ? nudged(m) : anywhere_in(m, m->site->box), TIDY);
}

static lp_point aligned(const mover *m, lp_point at)
{
    const lp_prop *target = NULL;
    lp_point aim;
    if (!aim_of(m, LP_ALIGNMENT, &aim, &target))
        return at;
    const char axis = m->ties->own[LP_ALIGNMENT]->constraint->axis;
    const double x = lp_dot(lp_sub(at, aim), m->site->x_axis), y = lp_dot(lp_sub(at, aim), m->site->y_axis);
    return (axis ? axis == 'x' : fabs(x) > fabs(y)) ? lp_step(aim, m->site->x_axis, x)
                                                    : lp_step(aim, m->site->y_axis, y);
}

/* Only a Focus with an angle of its own turns a prop off square. Any other moves it into line. */
static lp_heading turned_as_wished(const mover *m, lp_point *at, lp_heading heading)
{
    const lp_prop *target = NULL;
    lp_point aim;
    if (aim_of(m, LP_ORIENTATION, &aim, &target) && target) {
        const double turn = m->ties->own[LP_ORIENTATION]->constraint->amount;
        return turn == 0 ? lp_prop_heading(target) : lp_heading_at(target->piece.facing + turn);
    }
    if (!aim_of(m, LP_FOCUS, &aim, &target))
        return heading;
    const double allowed = m->ties->own[LP_FOCUS]->constraint->amount;
    const double turn = lp_degrees_of(lp_sub(aim, *at)) + 360 - heading.degrees, square = lp_snap(turn, 90);
    const lp_heading squared = lp_heading_turn(heading, (int32_t)(square / 90) % 4);
    if (fabs(turn - square) <= allowed)
        return squared;
    if (m->ties->own[LP_FOCUS]->constraint->has_amount)
        return lp_heading_at(heading.degrees + lp_snap(turn, lp_min(FOCUS_STEP, allowed)));
    if (!target || lp_random_chance(m->random, 0.5))
        *at = lp_step(aim, squared.front, lp_dot(lp_sub(*at, aim), squared.front));
    return squared;
}

/* How often a prop is tried in a corner. A close row, as of lockers, looks best when it starts in one. */
static double corner_share(const lp_ties *ties)
{
    const lp_wish *row = ties->own[LP_IN_ROW];
    if (ties->own[LP_IN_CORNER])
        return 0.5;
    return row && ties->own[LP_PLACE_BY_WALL] && row->constraint->amount < CLOSE_ROW ? 0.7 : 0;
}

void lp_propose(const lp_wishes *wishes, int32_t prop, bool loose, lp_random *random)
{
    const mover m = {wishes->site, &wishes->ties[prop], &wishes->site->props.items[prop], random};
    lp_heading heading = lp_heading_turn(m.site->square, lp_random_below(random, 4));
    const lp_prop *target = NULL;
    lp_point at;
    if (loose) {
        if (m.site->walls.count) {
            const int32_t turns = lp_random_below(random, 2);
            heading = lp_heading_turn(
                m.site->walls.items[lp_random_below(random, m.site->walls.count)].inward, turns);
        }
        lp_prop_pose(m.prop, anywhere_in(&m, m.site->box), heading);
        return;
    }
    if (aim_of(&m, LP_AROUND, &at, &target) && target) {
        at = beside(&m, target, &heading);
        lp_prop_pose(m.prop, at, heading);
        return;
    }
    if (m.site->corners.count && lp_random_chance(random, corner_share(m.ties))) {
        lp_stand_in_corner(m.site, m.prop, lp_random_below(random, 2 * m.site->corners.count));
        return;
    }
    const bool follows = aim_of(&m, LP_NEAR, &at, &target) && lp_random_chance(random, 0.9);
    const double distance = follows ? m.ties->own[LP_NEAR]->constraint->amount : 0;
    if ((m.ties->own[LP_PLACE_BY_WALL] || m.ties->own[LP_IN_CORNER]) && m.site->walls.count) {
        if (follows)
            at = target && lp_random_chance(random, 0.5) ? abreast(&m, target) : around(&m, at, distance);
        else
            at = m.prop->present && lp_random_chance(random, 0.5) ? nudged(&m) : on_any_wall(&m);
        stand_by_wall(&m, lp_random_chance(random, 0.5) ? aligned(&m, at) : at);
        return;
    }
    if (!follows)
        at = in_the_open(&m);
    else if (target && lp_random_chance(random, 0.75))
        at = beside(&m, target, &heading);
    else
        at = lp_point_snap(around(&m, at, distance), TIDY);
    at = lp_random_chance(random, 0.9) ? aligned(&m, at) : at;
    heading = turned_as_wished(&m, &at, heading);
    lp_prop_pose(m.prop, at, heading);
}
