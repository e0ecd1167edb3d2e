/* The moves that shift walls a little. */
#include "cspace/contact.h"
#include "method/stretch/floorplan.h"

/* A longer chain of walls is seldom free to move. */
enum { MOST_SHIFTED = 12 };
enum { MOST_TURNS = 8, MOST_STEPS = 16 };

void lp_floorplan_confine(const lp_floorplan *plan, int32_t member, lp_stance *stance)
{
    const double grid = plan->level->grid, half = grid > 0 ? grid / 2 - lp_slack(plan->level) : 0;
    stance->at =
        plan->members[member].pinned ? plan->members[member].given.at : lp_point_snap(stance->at, grid);
    if (plan->members[member].pinned || !plan->level->bounded)
        return;
    const lp_box box = lp_stance_box(stance);
    const lp_box free =
        lp_box_grow((lp_box){lp_sub(plan->limits.low, box.low), lp_sub(plan->limits.high, box.high)}, -half);
    stance->at = lp_point_snap(lp_add(stance->at, lp_box_clamp(free, (lp_point){0, 0})), grid);
}

/* How far an elastic's box must differ from a size. */
static double misfit(const lp_elastic *elastic, lp_point size)
{
    const lp_point nearest = lp_box_clamp((lp_box){elastic->least_size, elastic->most_size}, size);
    return fabs(nearest.x - size.x) + fabs(nearest.y - size.y);
}

/* The variant of the same shape that comes nearest to a size. The elastic itself wins a tie. */
static const lp_elastic *best_turn(lp_floorplan *plan, const lp_elastic *elastic, lp_point size)
{
    const lp_shape *shape = elastic->shape;
    const lp_elastic *best = elastic;
    double least = misfit(elastic, size);
    int32_t turn = least > 0 ? lp_random_below(&plan->random, shape->variant_count) : 0;
    for (int32_t i = 0; least > 0 && i < lp_min_int(shape->variant_count, MOST_TURNS); i++) {
        turn = turn + 1 < shape->variant_count ? turn + 1 : 0;
        const lp_elastic *other = &plan->elastics[shape->first_variant + turn];
        const double miss = misfit(other, size);
        if (miss < least && other->least->original == other->variant) {
            least = miss;
            best = other;
        }
    }
    return best;
}

bool lp_floorplan_fit(lp_floorplan *plan, int32_t member, lp_stance *stance, lp_box box)
{
    stance->elastic = best_turn(plan, stance->elastic, lp_box_size(box));
    if (!lp_stance_fit(stance, plan->level, box, &plan->random))
        return false;
    lp_floorplan_confine(plan, member, stance);
    return true;
}

static double follow(lp_floorplan *plan, int32_t mate, const lp_figure *leader)
{
    const lp_member *own = &plan->members[mate];
    lp_stance stance = own->figure.stance;
    if (!stance.elastic)
        return 0;
    if (lp_indices_contain(&own->domain->variants, leader->stance.elastic->variant))
        stance = leader->stance;
    else if (!lp_floorplan_fit(plan, mate, &stance, leader->box))
        return 0;
    return lp_floorplan_allows(plan, mate, &stance) ? lp_floorplan_change(plan, mate, &stance) : 0;
}

double lp_floorplan_try(lp_floorplan *plan, int32_t member, const lp_stance *stance)
{
    if (!lp_floorplan_allows(plan, member, stance))
        return INFINITY;
    const lp_member *own = &plan->members[member];
    double rise = lp_floorplan_change(plan, member, stance);
    for (int32_t i = 0; i < own->mates.count; i++)
        rise += follow(plan, own->mates.items[i], &own->figure);
    return rise;
}

/* Whether two boxes share more than `least` across an axis. */
static bool abreast(lp_box a, lp_box b, int32_t axis, double least)
{
    return lp_along(lp_box_size(lp_box_intersection(a, b)), !axis) > least;
}

/* Shortens a step to the first wall of the figure that the part's flank would come into line with. */
static double stop_at_figure(const lp_figure *figure, lp_box part, lp_flank flank, double step)
{
    const double from = lp_flank_of(part, flank), slack = lp_slack(figure->level);
    for (const lp_box *box = figure->boxes.items; box < figure->boxes.items + figure->boxes.count; box++)
        for (int32_t side = -1; side < 2 && abreast(part, *box, flank.axis, -slack); side += 2) {
            const double gap = figure->stance.elastic && side != flank.sign ? side * figure->level->gap : 0;
            const double to = lp_flank_of(*box, (lp_flank){flank.axis, side}) - from;
            const double stops[2] = {to, to + gap};
            for (int32_t i = 0; i < 2; i++)
                step = stops[i] * step > 0 && fabs(stops[i]) > slack && fabs(stops[i]) < fabs(step) ? stops[i]
                                                                                                    : step;
        }
    return step;
}

/* To the next multiple of the stride, unless a wall comes first. So a fine grid costs no more steps than a
 * coarse one, and walls still meet exactly. */
static double step_length(const lp_floorplan *plan, const lp_member *own, lp_box part, lp_flank flank,
                          double direction)
{
    const double grid = plan->level->grid, slack = lp_slack(plan->level);
    if (plan->stride <= grid)
        return direction * grid;
    const double from = direction * lp_flank_of(part, flank);
    double step = direction * ((lp_floor((from + slack) / plan->stride) + 1) * plan->stride - from);
    const double to_limit = direction * lp_flank_of(plan->limits, (lp_flank){flank.axis, direction}) - from;
    step = to_limit > slack && to_limit < fabs(step) ? direction * to_limit : step;
    step = stop_at_figure(&plan->outside, part, flank, step);
    const lp_box near = lp_box_grow(part, plan->stride + plan->level->gap);
    for (int32_t i = 0; i < plan->count; i++)
        if (lp_box_depth(near, plan->boxes[i]) > 0 && &plan->members[i] != own &&
            (plan->outline_rules.count || lp_members_share_floor(own, &plan->members[i])))
            step = stop_at_figure(&plan->members[i].figure, part, flank, step);
    return direction * lp_max(grid, lp_snap(fabs(step), grid));
}

static lp_box any_part(lp_floorplan *plan, const lp_figure *figure)
{
    return figure->boxes.items[figure->is_box ? 0 : lp_random_below(&plan->random, figure->boxes.count)];
}

/* As lp_stance_push, but a box that has reached its limit goes on in another turn. */
static double push(lp_floorplan *plan, lp_stance *stance, lp_flank flank, double distance)
{
    const double moved = lp_stance_push(stance, plan->level, flank, distance, &plan->random);
    if (moved != 0 || !stance->elastic->plain || !stance->elastic->cut_count)
        return moved;
    lp_box box = lp_stance_box(stance);
    lp_point *corner = flank.sign > 0 ? &box.high : &box.low;
    *corner = lp_add(*corner, lp_on_axis(flank.axis, distance));
    const lp_elastic *turn = best_turn(plan, stance->elastic, lp_box_size(box));
    if (misfit(turn, lp_box_size(box)) > 0)
        return 0;
    lp_stance turned = {.elastic = turn};
    if (!lp_stance_fit(&turned, plan->level, box, &plan->random))
        return 0;
    *stance = turned;
    return distance;
}

static void slide(const lp_floorplan *plan, lp_stance *stance, int32_t axis, double distance)
{
    stance->at = lp_point_snap(lp_add(stance->at, lp_on_axis(axis, distance)), plan->level->grid);
}

static bool area_holds(const lp_stance *stance)
{
    return !stance->elastic->limits_area ||
           lp_shape_allows_area(stance->elastic->shape, lp_stance_area(stance));
}

double lp_floorplan_step(lp_floorplan *plan, int32_t member, lp_flank flank, double direction, bool whole)
{
    const lp_member *own = &plan->members[member];
    const double distance = step_length(plan, own, any_part(plan, &own->figure), flank, direction);
    lp_stance stance = own->figure.stance;
    if (whole || push(plan, &stance, flank, distance) == 0 || !area_holds(&stance)) {
        stance = own->figure.stance;
        slide(plan, &stance, flank.axis, distance);
    }
    return lp_floorplan_try(plan, member, &stance);
}

double lp_floorplan_descend(lp_floorplan *plan, int32_t member)
{
    const int32_t first = lp_random_below(&plan->random, 4);
    double sum = 0;
    for (int32_t i = first; i < first + 4; i++) {
        const lp_flank flank = {i & 1, i & 2 ? 1 : -1};
        int32_t steps = 0;
        for (int32_t direction = -1; direction < 2 && !steps; direction += 2)
            for (; steps < MOST_STEPS; steps++) {
                const int32_t mark = plan->changes.count;
                const double rise = lp_floorplan_step(plan, member, flank, direction, false);
                if (rise >= 0) {
                    lp_floorplan_undo(plan, mark);
                    break;
                }
                sum += rise;
            }
    }
    return sum;
}

/* A flank of a part that is to move. */
typedef struct {
    int32_t member;
    double sign;
    lp_box part;
} link;

/* Walls that lie against each other, and so move together. */
typedef struct {
    lp_floorplan *plan;
    int32_t axis;
    double distance;
    link links[MOST_SHIFTED + 1];
    int32_t count; /* above MOST_SHIFTED once there are too many */
} chain;

static int32_t find_link(const chain *walls, int32_t member, double sign)
{
    for (int32_t i = 0; i < walls->count; i++)
        if (walls->links[i].member == member && walls->links[i].sign == sign)
            return i;
    return LP_NONE;
}

static void add_link(chain *walls, link wall)
{
    if (walls->count <= MOST_SHIFTED && find_link(walls, wall.member, wall.sign) == LP_NONE)
        walls->links[walls->count++] = wall;
}

static void add_facing_walls(chain *walls, link wall)
{
    const lp_floorplan *plan = walls->plan;
    const lp_member *own = &plan->members[wall.member];
    const double slack = lp_slack(plan->level),
                 line = lp_flank_of(wall.part, (lp_flank){walls->axis, wall.sign});
    for (int32_t i = 0; i < plan->count; i++) {
        const lp_member *other = &plan->members[i];
        if (lp_box_depth(wall.part, plan->boxes[i]) < -slack || other == own ||
            !lp_members_share_floor(own, other))
            continue;
        for (const lp_box *box = other->figure.boxes.items;
             box < other->figure.boxes.items + other->figure.boxes.count; box++)
            if (fabs(lp_flank_of(*box, (lp_flank){walls->axis, -wall.sign}) - line) <= slack &&
                abreast(wall.part, *box, walls->axis, slack))
                add_link(walls, (link){i, -wall.sign, *box});
    }
    for (int32_t i = 0; i < own->mates.count; i++)
        add_link(walls, (link){own->mates.items[i], wall.sign, wall.part});
}

double lp_floorplan_shift_wall(lp_floorplan *plan, int32_t member, lp_flank flank, double direction)
{
    const lp_member *own = &plan->members[member];
    const lp_box part = any_part(plan, &own->figure);
    chain walls = {
        plan, flank.axis, step_length(plan, own, part, flank, direction), {{member, flank.sign, part}}, 1};
    lp_stance stances[MOST_SHIFTED];
    plan->work++;
    for (int32_t i = 0; i < walls.count && walls.count <= MOST_SHIFTED; i++) {
        const link wall = walls.links[i];
        const lp_figure *figure = &plan->members[wall.member].figure;
        stances[i] = figure->stance;
        const double moved = find_link(&walls, wall.member, -wall.sign) != LP_NONE
                                 ? 0
                                 : push(plan, &stances[i], (lp_flank){walls.axis, wall.sign}, walls.distance);
        walls.distance = i == 0 && moved != 0 ? moved : walls.distance;
        if (fabs(moved - walls.distance) > lp_slack(plan->level) || !area_holds(&stances[i])) {
            stances[i] = figure->stance;
            slide(plan, &stances[i], walls.axis, walls.distance);
            add_link(&walls, (link){wall.member, -wall.sign, figure->box});
        }
        if (!lp_floorplan_allows(plan, wall.member, &stances[i]))
            return INFINITY;
        add_facing_walls(&walls, wall);
    }
    if (walls.count > MOST_SHIFTED)
        return INFINITY;
    double rise = 0;
    for (int32_t i = 0; i < walls.count; i++)
        if (find_link(&walls, walls.links[i].member, -walls.links[i].sign) < i)
            rise += lp_floorplan_change(plan, walls.links[i].member, &stances[i]);
    return rise;
}
