/* How far each kind of term is from holding. */
#include "cspace/contact.h"
#include "method/stretch/floorplan.h"

/* In units: the miss of two shapes that can have no door, or may not be neighbours. */
static const double UNSUITED = 2 * LP_UNITS_PER_ROOM;

static lp_figure *figure_of(lp_floorplan *plan, int32_t member)
{
    return &plan->members[member].figure;
}

int32_t lp_floorplan_meetings(lp_floorplan *plan, int32_t edge, lp_meeting meetings[2])
{
    const lp_edge *own = &plan->level->edges.items[edge];
    lp_figure *from = figure_of(plan, own->from), *to = figure_of(plan, own->to);
    const int32_t corridor = plan->corridor_of[edge];
    meetings[0] = (lp_meeting){.edge = own, .figures = {from, to}, .sides = own->door.sides};
    if (corridor == LP_NONE || (own->corridor_optional && !lp_member_stands(plan, corridor)))
        return 1;
    meetings[1] = meetings[0];
    meetings[0].figures[1] = meetings[1].figures[0] = figure_of(plan, corridor);
    return 2;
}

static double meeting_miss(const lp_floorplan *plan, const lp_meeting *meeting)
{
    if (!meeting->figures[0]->stance.elastic || !meeting->figures[1]->stance.elastic)
        return 0;
    lp_point move;
    const double miss = lp_meeting_miss(meeting, &move);
    if (miss < INFINITY)
        return miss > lp_slack(plan->level) ? miss : 0;
    return UNSUITED * plan->unit +
           lp_max(0, -lp_box_depth(meeting->figures[0]->box, meeting->figures[1]->box));
}

/* The rooms leave the router space for the shortest route, and no more than the longest can span. */
static double route_miss(const lp_level *level, const lp_edge *edge, lp_box a, lp_box b)
{
    const lp_point shared = lp_box_size(lp_box_intersection(a, b));
    const double apart = lp_max(0, -shared.x) + lp_max(0, -shared.y), door = level->doors.length;
    const double least = edge->route.use == LP_ROUTE_ALWAYS
                             ? lp_max(edge->route.least_length / 2, lp_min(door, edge->route.most_length))
                             : 0;
    return lp_max(0, least - apart) + lp_max(0, apart - edge->route.most_length);
}

static double edge_miss(lp_floorplan *plan, int32_t index)
{
    const lp_edge *edge = &plan->level->edges.items[index];
    const lp_figure *from = figure_of(plan, edge->from), *to = figure_of(plan, edge->to);
    const bool both = from->stance.elastic && to->stance.elastic;
    const double alike =
        both && from->stance.elastic->shape == to->stance.elastic->shape && to->stance.elastic->shape->apart
            ? UNSUITED * plan->unit
            : 0;
    if (!edge->stair && !plan->routed[index]) {
        lp_meeting meetings[2];
        const int32_t count = lp_floorplan_meetings(plan, index, meetings);
        return alike + meeting_miss(plan, &meetings[0]) + (count > 1 ? meeting_miss(plan, &meetings[1]) : 0);
    }
    if (!both)
        return 0;
    if (edge->stair == LP_STAIR_WELL)
        return alike + lp_figure_mismatch(from, to);
    if (edge->stair == LP_STAIR_NONE)
        return alike + route_miss(plan->level, edge, from->box, to->box);
    return alike + lp_figure_stair_miss(from, to);
}

/* How near any of a member's doors comes to lying in one of its spans. */
static double span_miss(lp_floorplan *plan, int32_t member, const lp_span *span)
{
    const lp_member *own = &plan->members[member];
    const int32_t *edges = own->edge != LP_NONE ? &own->edge : plan->level->rooms.items[member].edges.items;
    const int32_t count = own->edge != LP_NONE ? 1 : plan->level->rooms.items[member].edges.count;
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        if (plan->routed[edges[i]])
            return 0;
        lp_meeting meetings[2];
        const int32_t meeting_count =
            plan->level->edges.items[edges[i]].stair ? 0 : lp_floorplan_meetings(plan, edges[i], meetings);
        for (lp_meeting *meeting = meetings; meeting < meetings + meeting_count; meeting++) {
            meeting->only = span;
            meeting->owner = meeting->figures[1] == &own->figure;
            if (meeting->figures[meeting->owner] == &own->figure)
                least = lp_min(least, meeting_miss(plan, meeting));
        }
    }
    return least < INFINITY ? least : UNSUITED * plan->unit;
}

static double required_miss(lp_floorplan *plan, int32_t member)
{
    const lp_elastic *elastic = figure_of(plan, member)->stance.elastic;
    double sum = 0;
    for (int32_t i = 0; elastic && i < elastic->spans.count; i++)
        if (elastic->spans.items[i].span.required)
            sum += span_miss(plan, member, &elastic->spans.items[i].span);
    return sum;
}

/* How far the floor goes on past the room, on the side that has the least. */
static double outside_miss(const lp_floorplan *plan, const lp_member *own)
{
    const lp_box box = own->figure.box, core = lp_box_grow(box, -plan->level->tolerance);
    lp_box reach = box;
    for (const lp_member *other = plan->members; other < plan->members + plan->count; other++)
        for (int32_t i = 0; lp_members_share_floor(own, other) && i < other->figure.boxes.count; i++) {
            const lp_box part = other->figure.boxes.items[i], both = lp_box_union(reach, part);
            if (part.low.y < core.high.y && part.high.y > core.low.y)
                reach = (lp_box){{both.low.x, reach.low.y}, {both.high.x, reach.high.y}};
            if (part.low.x < core.high.x && part.high.x > core.low.x)
                reach = (lp_box){{reach.low.x, both.low.y}, {reach.high.x, both.high.y}};
        }
    return lp_min(lp_min(box.low.x - reach.low.x, reach.high.x - box.high.x),
                  lp_min(box.low.y - reach.low.y, reach.high.y - box.high.y));
}

static double rule_miss(lp_floorplan *plan, const lp_rule *rule)
{
    if (!lp_member_stands(plan, rule->rooms[0]))
        return 0;
    if (rule->kind == LP_RULE_OUTSIDE)
        return outside_miss(plan, &plan->members[rule->rooms[0]]);
    if (!lp_member_stands(plan, rule->rooms[1]))
        return 0;
    const lp_figure *a = figure_of(plan, rule->rooms[0]), *b = figure_of(plan, rule->rooms[1]);
    if (rule->kind == LP_RULE_LEFT_OF)
        return a->box.high.x + rule->amount - b->box.low.x;
    if (rule->kind == LP_RULE_ABOVE)
        return b->box.high.y + rule->amount - a->box.low.y;
    const double beyond = lp_distance(lp_figure_centre(a), lp_figure_centre(b)) - rule->amount;
    return rule->kind == LP_RULE_NEAR ? beyond : -beyond;
}

double lp_term_miss(lp_floorplan *plan, const lp_term *term)
{
    const double length = term->kind == LP_TERM_EDGE       ? edge_miss(plan, term->index)
                          : term->kind == LP_TERM_REQUIRED ? required_miss(plan, term->index)
                          : term->kind == LP_TERM_OPENINGS
                              ? lp_floorplan_openings_miss(plan, term->index)
                              : rule_miss(plan, &plan->level->rules.items[term->index]);
    return length > lp_slack(plan->level) ? length * plan->per_unit : 0;
}
