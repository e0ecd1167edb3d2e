/* Whether a room has the outside wall that its openings need. The finished layout has the last word. */
#include "cspace/contact.h"
#include "method/stretch/floorplan.h"
#include "model/outlook.h"

/* Beyond so many, the openings of a room are left to that last word. */
enum { MOST_TAKEN = 32 };

typedef struct {
    const lp_floorplan *plan;
    const lp_member *room;
    const lp_opening_wish *wish;
    lp_box taken[MOST_TAKEN]; /* just outside the openings that have a place */
    int32_t taken_count;
    int32_t lacking; /* of this wish */
    double nearest;  /* the least distance from a wall to the outside */
} survey;

/* The ground before a level or upright wall. */
static lp_box strip_before(lp_box wall, lp_flank flank, double depth, double slack)
{
    const lp_box strip = lp_box_union(wall, lp_box_move(wall, lp_on_axis(flank.axis, flank.sign * depth)));
    return lp_box_grow(strip, -slack);
}

/* How far it is to the edge of the bounds; for a window, or to an obstacle. */
static double distance_out(const survey *look, lp_box wall, lp_flank flank)
{
    const lp_floorplan *plan = look->plan;
    const double line = lp_flank_of(wall, flank), slack = lp_slack(plan->level);
    const int32_t ends = lp_opening_is_window(look->wish->kind) ? plan->outside.boxes.count
                                                                : plan->level->bounds.solid.parts.count;
    double far = lp_min(flank.sign * (lp_flank_of(plan->limits, flank) - line), LP_MOST_PLACE);
    for (int32_t i = 0; i < ends && far > slack; i++) {
        const lp_box box = plan->outside.boxes.items[i];
        if (lp_box_depth(strip_before(wall, flank, far, slack), box) > 0)
            far = lp_max(0, flank.sign * (lp_flank_of(box, (lp_flank){flank.axis, -flank.sign}) - line));
    }
    return far;
}

/* How far along its wall the strip must move to be past the boxes; 0 if it meets none. */
static double past(lp_box strip, int32_t axis, const lp_box *boxes, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (lp_box_depth(strip, boxes[i]) > 0)
            return lp_along(lp_sub(boxes[i].high, strip.low), axis);
    return 0;
}

static double past_all(const survey *look, lp_box strip, int32_t axis)
{
    const lp_floorplan *plan = look->plan;
    const int32_t edges = plan->level->bounds.solid.parts.count;
    double by = past(strip, axis, look->taken, look->taken_count);
    if (by <= 0 && plan->outside.boxes.count > edges && !lp_opening_is_window(look->wish->kind))
        by = past(strip, axis, plan->outside.boxes.items + edges, plan->outside.boxes.count - edges);
    for (const lp_member *other = plan->members; by <= 0 && other < plan->members + plan->count; other++)
        if (other->floor <= look->room->floor && look->room->floor <= other->summit)
            by = past(strip, axis, other->figure.boxes.items, other->figure.boxes.count);
    return by;
}

static void survey_upright_wall(survey *look, lp_box wall, lp_flank flank, double length)
{
    const lp_floorplan *plan = look->plan;
    const double slack = lp_slack(plan->level), far = distance_out(look, wall, flank);
    const bool filled = plan->holes && lp_holes_forbidden(plan->holes);
    look->nearest = lp_min(look->nearest, far);
    if (filled && far > slack)
        return;
    const double view = lp_opening_is_window(look->wish->kind) ? lp_min(far, LP_WINDOW_VIEW * length) : far;
    const int32_t axis = !flank.axis;
    for (lp_point from = wall.low; look->lacking > 0 && look->taken_count < MOST_TAKEN &&
                                   lp_along(lp_sub(wall.high, from), axis) >= length - slack;) {
        const lp_box opening = {from, lp_add(from, lp_on_axis(axis, length))};
        const double by =
            past_all(look, strip_before(opening, flank, lp_max(view, length / 100), slack), axis);
        if (by <= 0) {
            look->taken[look->taken_count++] = strip_before(opening, flank, length / 100, 0);
            look->lacking--;
        }
        from = lp_add(from, lp_on_axis(axis, by > 0 ? by + slack : length));
    }
}

static void survey_wall(survey *look, lp_point from, lp_point along, double extent, double length)
{
    const lp_point out = lp_right_of(along);
    if (extent < length - lp_slack(look->plan->level) || !(lp_sides_of(out) & look->wish->sides))
        return;
    if (along.x == 0 || along.y == 0)
        survey_upright_wall(look, lp_box_of(from, lp_step(from, along, extent)),
                            (lp_flank){out.y != 0, out.x + out.y}, length);
    else
        look->lacking -= (int32_t)lp_min(look->lacking, extent / length);
}

static void survey_walls(survey *look, lp_figure *figure, double length)
{
    const lp_elastic *elastic = figure->stance.elastic;
    if (elastic->shape->lists_doors && !lp_opening_is_window(look->wish->kind)) {
        lp_figure_find_sills(figure);
        for (const lp_sill *sill = figure->sills.items; sill < figure->sills.items + figure->sills.count;
             sill++)
            if (look->wish->length <= 0 || fabs(sill->length - length) <= figure->level->tolerance)
                survey_wall(look, sill->from, sill->along, sill->extent, sill->length);
        return;
    }
    const double margin = elastic->shape->diameter > 0 ? 0 : elastic->shape->rule.margin;
    lp_point from = lp_stance_point(&figure->stance, elastic->corners.items[elastic->corners.count - 1]);
    for (int32_t i = 0; i < elastic->corners.count && look->lacking > 0; i++) {
        const lp_point to = lp_stance_point(&figure->stance, elastic->corners.items[i]);
        const lp_point along = lp_unit(lp_sub(to, from));
        survey_wall(look, lp_step(from, along, margin), along, lp_distance(from, to) - 2 * margin, length);
        from = to;
    }
}

double lp_floorplan_openings_miss(lp_floorplan *plan, int32_t room)
{
    const lp_opening_wishes *wishes = &plan->level->rooms.items[room].openings;
    lp_figure *figure = &plan->members[room].figure;
    survey look;
    look.plan = plan;
    look.room = &plan->members[room];
    look.taken_count = 0;
    double miss = 0;
    /* Doors have less choice, so they go before windows. */
    for (int32_t pass = 0; figure->stance.elastic && pass < 2; pass++)
        for (look.wish = wishes->items; look.wish < wishes->items + wishes->count; look.wish++) {
            if (!look.wish->least || lp_opening_is_window(look.wish->kind) != pass)
                continue;
            const double length =
                look.wish->length > 0 ? look.wish->length : figure->stance.elastic->shape->rule.length;
            look.lacking = look.wish->least;
            look.nearest = plan->holes ? lp_box_longest_side(plan->limits) : 0;
            survey_walls(&look, figure, length);
            if (look.lacking > 0 && look.taken_count < MOST_TAKEN)
                miss += look.lacking * lp_max(length, plan->unit) + look.nearest;
        }
    return miss;
}
