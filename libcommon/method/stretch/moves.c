/* Chooses moves, and makes those that take a member somewhere else. */
#include "cspace/contact.h"
#include "method/stretch/floorplan.h"

/* The shares of the moves. The rest step one wall. A jump or a swap costs about as much as twenty steps. */
static const double JUMPS = 0.06, SWAPS = 0.13, TURNS = 0.02, MENDS = 0.05, SHIFTS = 0.14;
/* A floorplan of more members than this spends its extra moves on those with a fault. */
enum { FEW_MEMBERS = 30 };
enum { SWAP_TRIES = 20 };
/* A rise of this many temperatures is never taken. */
static const double HOPELESS = 12;

static int32_t below(lp_floorplan *plan, int32_t count)
{
    return lp_random_below(&plan->random, count);
}

static bool draw_size(lp_floorplan *plan, int32_t member, int32_t thrift, lp_stance *stance)
{
    const lp_domain *domain = plan->members[member].domain;
    if (!domain->variants.count)
        return false;
    *stance = (lp_stance){.elastic =
                              &plan->elastics[domain->variants.items[lp_domain_draw(domain, &plan->random)]]};
    return lp_stance_draw(stance, plan->level, lp_box_size(plan->limits), thrift, &plan->random);
}

/* What a member is joined to by one of its edges. */
typedef struct {
    int32_t edge;
    const lp_figure *partner;
    lp_meeting meeting; /* for a stair or a route it only names the bodies */
    int32_t own;        /* which of the meeting's bodies the member is */
} tie;

/* False if no partner stands. */
static bool draw_tie(lp_floorplan *plan, int32_t member, tie *drawn)
{
    const lp_member *own = &plan->members[member];
    const int32_t count = own->edge != LP_NONE ? 2 : plan->level->rooms.items[member].edges.count;
    const int32_t first = below(plan, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t pick = (first + i) % count;
        const int32_t edge =
            own->edge != LP_NONE ? own->edge : plan->level->rooms.items[member].edges.items[pick];
        lp_meeting meetings[2];
        const int32_t last = lp_floorplan_meetings(plan, edge, meetings) - 1;
        const bool at_start = own->edge != LP_NONE ? !pick : plan->level->edges.items[edge].from == member;
        *drawn = (tie){.edge = edge,
                       .meeting = meetings[at_start ? 0 : last],
                       .own = (own->edge != LP_NONE) == at_start};
        drawn->partner = drawn->meeting.figures[!drawn->own];
        if (drawn->partner->stance.elastic)
            return true;
    }
    return false;
}

static lp_point point_in(lp_floorplan *plan, lp_box box)
{
    const double x = lp_random_between(&plan->random, box.low.x, box.high.x);
    return (lp_point){x, lp_random_between(&plan->random, box.low.y, box.high.y)};
}

static bool has_door(const lp_floorplan *plan, int32_t edge)
{
    return !plan->level->edges.items[edge].stair && !plan->routed[edge];
}

/* Where a member with no partner goes. */
static lp_box anywhere(const lp_floorplan *plan)
{
    const double side = plan->unit * LP_UNITS_PER_ROOM * sqrt(plan->count);
    return plan->level->bounded ? plan->limits : (lp_box){{0, 0}, {side, side}};
}

bool lp_floorplan_draw(lp_floorplan *plan, int32_t member, int32_t thrift, lp_stance *stance)
{
    if (!draw_size(plan, member, thrift, stance))
        return false;
    tie drawn;
    const bool tied = draw_tie(plan, member, &drawn);
    if (tied && plan->level->edges.items[drawn.edge].stair == LP_STAIR_WELL && below(plan, 2))
        return lp_floorplan_fit(plan, member, stance, drawn.partner->box);
    lp_point move;
    lp_figure_stand(&plan->ghost, stance, plan->scratch);
    if (tied)
        drawn.meeting.figures[drawn.own] = &plan->ghost;
    if (tied && has_door(plan, drawn.edge) && lp_meeting_draw(&drawn.meeting, &plan->random, &move)) {
        stance->at = lp_scale(move, drawn.own ? 1 : -1);
    } else {
        const bool near = tied && plan->level->edges.items[drawn.edge].stair != LP_STAIR_WELL;
        const double reach = near && plan->routed[drawn.edge] ? lp_box_longest_side(plan->ghost.box) : 0;
        stance->at = lp_sub(point_in(plan, near ? lp_box_grow(drawn.partner->box, reach) : anywhere(plan)),
                            lp_box_centre(plan->ghost.box));
    }
    lp_floorplan_confine(plan, member, stance);
    return true;
}

static double try_and_descend(lp_floorplan *plan, int32_t member, const lp_stance *stance)
{
    const double rise = lp_floorplan_try(plan, member, stance);
    return rise < INFINITY ? rise + lp_floorplan_descend(plan, member) : rise;
}

static double jump(lp_floorplan *plan, int32_t member)
{
    lp_stance stance;
    return lp_floorplan_draw(plan, member, 0, &stance) ? try_and_descend(plan, member, &stance) : INFINITY;
}

/* Another shape, turn or share among the cuts, in the same box. */
static double turn(lp_floorplan *plan, int32_t member)
{
    lp_stance stance;
    if (!draw_size(plan, member, 0, &stance) || !lp_floorplan_fit(plan, member, &stance, plan->boxes[member]))
        return INFINITY;
    return lp_floorplan_try(plan, member, &stance);
}

/* Mostly with one that touches a partner. */
static double swap(lp_floorplan *plan, int32_t member)
{
    tie drawn;
    const bool aimed = below(plan, 4) && draw_tie(plan, member, &drawn);
    int32_t other = LP_NONE;
    for (int32_t i = 0; i < SWAP_TRIES + plan->count && other == LP_NONE; i++) {
        other = below(plan, plan->count);
        if (other == member || !lp_member_stands(plan, other) ||
            !lp_members_share_floor(&plan->members[member], &plan->members[other]) ||
            (aimed && lp_box_depth(drawn.partner->box, plan->boxes[other]) < -plan->unit / 2))
            other = LP_NONE;
    }
    if (other == LP_NONE)
        return INFINITY;
    lp_stance first = plan->members[member].figure.stance, second = plan->members[other].figure.stance;
    if (!lp_floorplan_fit(plan, member, &first, plan->boxes[other]) ||
        !lp_floorplan_fit(plan, other, &second, plan->boxes[member]) ||
        !lp_floorplan_allows(plan, member, &first) || !lp_floorplan_allows(plan, other, &second))
        return INFINITY;
    double rise = lp_floorplan_try(plan, member, &first);
    rise += try_and_descend(plan, other, &second);
    return rise + lp_floorplan_descend(plan, member);
}

/* An oblique cut closes a gap only along its own direction. */
static void stretch_obliquely(lp_floorplan *plan, lp_stance *stance, lp_point move)
{
    const lp_elastic *elastic = stance->elastic;
    const int32_t cut = below(plan, elastic->cut_count);
    const double sign = below(plan, 2) ? 1 : -1, before = stance->amounts[cut];
    const double wanted =
        sign * lp_dot(move, elastic->pull[cut]) / lp_dot(elastic->pull[cut], elastic->pull[cut]);
    stance->amounts[cut] = lp_snap(lp_clamp(before + wanted, 0, elastic->most[cut]), plan->level->grid);
    if (sign < 0)
        stance->at = lp_step(stance->at, elastic->pull[cut], before - stance->amounts[cut]);
}

/* Goes the whole way to a missing door at once, by stretching or by moving. */
static double mend(lp_floorplan *plan, int32_t member)
{
    tie drawn;
    lp_point move;
    if (!draw_tie(plan, member, &drawn) || !has_door(plan, drawn.edge))
        return INFINITY;
    const double miss = lp_meeting_miss(&drawn.meeting, &move);
    if (miss <= lp_slack(plan->level) || miss == INFINITY)
        return INFINITY;
    lp_stance stance = plan->members[member].figure.stance;
    move = lp_scale(move, drawn.own ? 1 : -1);
    if (stance.elastic->oblique && below(plan, 3)) {
        stretch_obliquely(plan, &stance, move);
        move = (lp_point){0, 0};
    }
    for (int32_t axis = 0; axis < 2; axis++) {
        const int32_t sign = below(plan, 3) - 1;
        double left = lp_along(move, axis);
        if (sign && left != 0)
            left -= lp_stance_push(&stance, plan->level, (lp_flank){axis, sign}, left, &plan->random);
        stance.at = lp_add(stance.at, lp_on_axis(axis, left));
    }
    lp_floorplan_confine(plan, member, &stance);
    return lp_floorplan_try(plan, member, &stance);
}

static double any_move(lp_floorplan *plan, int32_t member)
{
    const double drawn = lp_random_unit(&plan->random);
    if (drawn < JUMPS)
        return jump(plan, member);
    if (drawn < JUMPS + SWAPS)
        return swap(plan, member);
    if (drawn < JUMPS + SWAPS + TURNS)
        return turn(plan, member);
    if (drawn < JUMPS + SWAPS + TURNS + MENDS)
        return mend(plan, member);
    const int32_t bits = below(plan, 32);
    const lp_flank flank = {bits & 1, bits & 2 ? 1 : -1};
    const double direction = bits & 4 ? 1 : -1;
    return drawn >= 1 - SHIFTS ? lp_floorplan_shift_wall(plan, member, flank, direction)
                               : lp_floorplan_step(plan, member, flank, direction, bits < 8);
}

void lp_floorplan_move(lp_floorplan *plan, double temperature)
{
    const int32_t member = plan->troubled.count && below(plan, plan->movers.count) >= FEW_MEMBERS
                               ? plan->troubled.items[below(plan, plan->troubled.count)]
                               : plan->movers.items[below(plan, plan->movers.count)];
    if (!lp_member_stands(plan, member) || plan->members[member].kept)
        return;
    const double rise = any_move(plan, member) / temperature;
    if (rise > 0 && (rise > HOPELESS || !lp_random_chance(&plan->random, lp_exp(-rise))))
        lp_floorplan_undo(plan, 0);
    plan->changes.count = 0;
}

void lp_floorplan_kick(lp_floorplan *plan, int32_t member)
{
    lp_stance stance;
    if (lp_member_stands(plan, member) ? lp_floorplan_draw(plan, member, 0, &stance)
                                       : draw_size(plan, member, 0, &stance)) {
        const int32_t edge = plan->members[member].edge;
        if (!lp_member_stands(plan, member))
            stance.at = lp_box_centre(plan->boxes[plan->level->edges.items[edge].from]);
        lp_floorplan_confine(plan, member, &stance);
        lp_floorplan_try(plan, member, &stance);
    }
    plan->changes.count = 0;
}
