/* The hard rules about the ground that whole floors take: compact, cover and same-outline. */
#include "method/exact/model.h"
#include "model/rule_miss.h"

/* How far short of a share rounding may leave a layout that has it. */
static const double ROUNDING = 1e-9;
/* In tolerances: how far a point is put from a side, so that it is not on it. */
static const double JUST_PAST = 3;

static double area_of(const lp_model *model, const lp_body *body, int32_t option)
{
    const lp_variant *variant = lp_body_variant(model, body, option);
    return variant ? variant->area : 0;
}

/* Adds to the clause that the body grows. */
static void or_grows(const lp_model *model, const lp_body *body)
{
    for (int32_t i = 0; i < body->options.count; i++)
        if (area_of(model, body, i) > area_of(model, body, body->chosen))
            lp_solver_or(model->solver, body->options.items[i].taken);
}

void lp_model_check_cover(lp_model *model, double share)
{
    const lp_body *bodies = model->bodies.items, *end = bodies + model->bodies.count;
    const double needed = (share - ROUNDING) * lp_level_free_area(model->scratch, model->level);
    lp_solver_charge(model->solver, 200 * (1 + model->level->obstacles.count));
    for (const lp_body *room = bodies; room < bodies + model->scope->room_count; room++) {
        double covered = 0;
        for (const lp_body *body = bodies; body < end; body++)
            covered += lp_body_is_on(body, room->floor) ? area_of(model, body, body->chosen) : 0;
        if (covered >= needed)
            continue;
        for (const lp_body *body = bodies; body < end; body++)
            if (lp_body_is_on(body, room->floor))
                or_grows(model, body);
        lp_solver_end(model->solver);
        return;
    }
}

/* How much of a body's present state is to blame for a loose layout. */
typedef enum { BLAME_NOTHING, BLAME_AREA, BLAME_PLACE } blame;

static double most_area(const lp_model *model, const lp_body *body, blame blamed)
{
    double most = area_of(model, body, body->chosen);
    for (int32_t i = 0; blamed == BLAME_NOTHING && i < body->options.count; i++)
        most = lp_max(most, area_of(model, body, i));
    return most;
}

/* The first body on a body's floor that is blamed as much, or more. */
static int32_t first_on_floor(const lp_model *model, const blame *blames, int32_t body, blame least)
{
    int32_t first = 0;
    while (model->bodies.items[first].floor != model->bodies.items[body].floor || blames[first] < least)
        first++;
    return first;
}

/* The hull of the bodies on a floor whose places are blamed. */
static lp_polygon blamed_hull(const lp_model *model, const blame *blames, int32_t floor)
{
    lp_polygon corners = {0};
    for (int32_t i = 0; i < model->bodies.count; i++) {
        const lp_body *body = &model->bodies.items[i];
        if (body->floor != floor || blames[i] != BLAME_PLACE)
            continue;
        const lp_polygon *outline = &lp_body_variant(model, body, body->chosen)->outline;
        const lp_point at = lp_body_pose(model, body).at;
        for (int32_t c = 0; c < outline->count; c++)
            LP_PUSH(model->scratch, corners, lp_add(outline->items[c], at));
    }
    lp_solver_charge(model->solver, 10 * corners.count);
    return corners.count ? lp_polygon_hull(model->scratch, corners.items, corners.count) : corners;
}

/* Whether every layout that agrees with this one in what is blamed fills less than the share. */
static bool is_loose(const lp_model *model, const blame *blames, double share)
{
    const lp_body *bodies = model->bodies.items;
    double covered = 0, hulls = 0;
    for (int32_t first = 0; first < model->bodies.count; first++) {
        if (first_on_floor(model, blames, first, BLAME_NOTHING) != first)
            continue;
        double area = 0;
        for (int32_t i = first; i < model->bodies.count; i++)
            area += bodies[i].floor == bodies[first].floor ? most_area(model, &bodies[i], blames[i]) : 0;
        const lp_polygon hull = blamed_hull(model, blames, bodies[first].floor);
        hulls += lp_max(area, lp_polygon_area(&hull));
        covered += area;
    }
    return covered < (share - ROUNDING) * hulls;
}

/* The first blamed body of a floor with a corner at the point. */
static int32_t owner_of(const lp_model *model, const blame *blames, int32_t floor, lp_point corner)
{
    for (int32_t i = 0; i < model->bodies.count; i++) {
        const lp_body *body = &model->bodies.items[i];
        if (body->floor != floor || blames[i] != BLAME_PLACE)
            continue;
        const lp_polygon *outline = &lp_body_variant(model, body, body->chosen)->outline;
        const lp_point own = lp_sub(corner, lp_body_pose(model, body).at);
        for (int32_t c = 0; c < outline->count; c++)
            if (lp_near(outline->items[c], own, model->level->tolerance))
                return i;
    }
    return LP_NONE;
}

/* Adds to the clause that the hull of a floor may shrink. While bodies move along x alone, the hull holds the
 * polygon of its present corners, whose area is linear in their moves. So one must move along y, or along x
 * in the way that lessens that area. */
static void or_hull_shrinks(const lp_model *model, const blame *blames, int32_t anchor)
{
    const lp_body *bodies = model->bodies.items;
    const lp_polygon hull = blamed_hull(model, blames, bodies[anchor].floor);
    double *growth = LP_NEW(model->scratch, double, model->bodies.count);
    for (int32_t c = 0; c < hull.count; c++) {
        const int32_t owner = owner_of(model, blames, bodies[anchor].floor, lp_polygon_corner(&hull, c + 1));
        growth[owner == LP_NONE ? anchor : owner] += lp_polygon_corner(&hull, c + 2).y - hull.items[c].y;
    }
    for (int32_t i = anchor; i < model->bodies.count; i++) {
        if (bodies[i].floor != bodies[anchor].floor || blames[i] != BLAME_PLACE)
            continue;
        lp_solver_or(model->solver, lp_not(bodies[i].options.items[bodies[i].chosen].taken));
        for (int32_t axis = 0; axis < 2; axis++) {
            const lp_term a = {bodies[anchor].low[axis], 0}, b = {bodies[i].low[axis], 0};
            const double offset = lp_model_value(model, b) - lp_model_value(model, a);
            if (axis || growth[i] < 0)
                lp_solver_or(model->solver, lp_model_before(model, a, offset + 1, b));
            if (axis || growth[i] > 0)
                lp_solver_or(model->solver, lp_model_before(model, b, 1 - offset, a));
        }
    }
}

typedef LP_LIST(const lp_piece *) piece_list;

static piece_list parts_on(const lp_model *model, int32_t floor, bool with_storeys)
{
    piece_list parts = {0};
    for (const lp_body *body = model->bodies.items; body < model->bodies.items + model->bodies.count; body++)
        for (int32_t i = 0;
             (with_storeys ? lp_body_is_on(body, floor) : body->floor == floor) && i < body->parts.count; i++)
            LP_PUSH(model->scratch, parts, &body->parts.items[i]);
    return parts;
}

/* Finds a point of the box that no part covers. If there is one, there is one whose x and y are each just
 * past the start of the box or the end of a part. */
static bool find_bare(const lp_model *model, lp_box box, const piece_list *parts, lp_point *bare)
{
    const lp_point past = {JUST_PAST * model->tolerance, JUST_PAST * model->tolerance};
    LP_LIST(lp_box) covers = {0};
    for (int32_t i = 0; i < parts->count; i++) {
        const lp_box cover = lp_model_box(model, &parts->items[i]->box);
        if (lp_solver_holds(model->solver, parts->items[i]->present) && lp_box_depth(cover, box) > 0)
            LP_PUSH(model->scratch, covers, cover);
    }
    for (int32_t i = -1;
         i < covers.count && lp_model_afford(model, parts->count + covers.count * covers.count); i++)
        for (int32_t j = -1; j < covers.count; j++) {
            *bare = lp_add(past, (lp_point){i < 0 ? box.low.x : covers.items[i].high.x,
                                            j < 0 ? box.low.y : covers.items[j].high.y});
            bool is_bare = lp_box_contains(box, *bare, 0);
            for (int32_t k = 0; k < covers.count && is_bare; k++)
                is_bare = !lp_box_contains(covers.items[k], *bare, 0);
            if (is_bare)
                return true;
        }
    return false;
}

/* Begins a clause: one of the parts covers the point. */
static void or_covered(const lp_model *model, const lp_term_box *point, const piece_list *parts)
{
    lp_literal *ways = LP_NEW(model->scratch, lp_literal, parts->count);
    for (int32_t i = 0; i < parts->count; i++) {
        ways[i] = lp_solver_choice(model->solver, false);
        lp_solver_imply(model->solver, ways[i], parts->items[i]->present);
        lp_model_imply_meeting(model, ways[i], point, &parts->items[i]->box, 0);
    }
    for (int32_t i = 0; i < parts->count; i++)
        lp_solver_or(model->solver, ways[i]);
}

static void check_covered(const lp_model *model, const lp_body *body, const piece_list *parts)
{
    const lp_variant *variant = lp_body_variant(model, body, body->chosen);
    for (int32_t i = 0; variant && i < variant->solid.parts.count; i++) {
        const lp_term_box part = lp_body_box(model, body, body->chosen, variant->solid.parts.items[i].box);
        lp_point bare;
        if (!find_bare(model, lp_model_box(model, &part), parts, &bare))
            continue;
        bare = lp_sub(lp_scale(bare, model->level->grid), lp_body_pose(model, body).at);
        const lp_term_box point = lp_body_box(model, body, body->chosen, (lp_box){bare, bare});
        or_covered(model, &point, parts);
        lp_solver_imply(model->solver, body->options.items[body->chosen].taken, LP_NEVER);
        return;
    }
}

void lp_model_check_same_outline(lp_model *model, const int32_t floors[2])
{
    if (lp_solver_has_news(model->solver))
        return;
    for (int32_t side = 0; side < 2; side++) {
        const piece_list parts = parts_on(model, floors[!side], true);
        for (int32_t i = 0; i < model->bodies.count; i++)
            if (lp_body_is_on(&model->bodies.items[i], floors[side]))
                check_covered(model, &model->bodies.items[i], &parts);
    }
}

/* The present part whose low or high side is nearest to a place on an axis. */
static const lp_piece *nearest_side(const lp_model *model, const piece_list *parts, int32_t axis,
                                    double place, lp_term *side)
{
    const lp_piece *nearest = NULL;
    for (int32_t i = 0; i < 2 * parts->count; i++) {
        const lp_piece *part = parts->items[i / 2];
        const lp_term term = i % 2 ? part->box.high[axis] : part->box.low[axis];
        if (lp_solver_holds(model->solver, part->present) &&
            (!nearest ||
             fabs(lp_model_value(model, term) - place) < fabs(lp_model_value(model, *side) - place))) {
            nearest = part;
            *side = term;
        }
    }
    return nearest;
}

/* A floor that fills all its hull is a rectangle. So a point that is just past the side of one part, and
 * short of the far side of another, along both axes, is covered. */
static void check_rectangle(const lp_model *model, const piece_list *parts)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < parts->count; i++)
        if (lp_solver_holds(model->solver, parts->items[i]->present))
            box = lp_box_union(box, lp_model_box(model, &parts->items[i]->box));
    lp_point bare;
    if (!find_bare(model, box, parts, &bare))
        return;
    lp_term_box point;
    lp_literal grounds[2][3];
    for (int32_t axis = 0; axis < 2; axis++) {
        lp_term near, far;
        grounds[axis][0] = lp_not(nearest_side(model, parts, axis, lp_along(bare, axis), &near)->present);
        grounds[axis][1] = lp_not(nearest_side(model, parts, axis, lp_along(box.high, axis), &far)->present);
        near.offset += JUST_PAST * model->tolerance;
        grounds[axis][2] = lp_model_before(model, far, 0, near);
        point.low[axis] = point.high[axis] = near;
    }
    or_covered(model, &point, parts);
    for (int32_t i = 0; i < 6; i++)
        lp_solver_or(model->solver, grounds[i / 3][i % 3]);
    lp_solver_end(model->solver);
}

void lp_model_check_compact(lp_model *model, double share)
{
    const lp_body *bodies = model->bodies.items;
    const int32_t count = model->bodies.count;
    blame *blames = LP_NEW(model->scratch, blame, count);
    for (int32_t i = 0; i < count; i++)
        blames[i] = lp_body_variant(model, &bodies[i], bodies[i].chosen) ? BLAME_PLACE : BLAME_AREA;
    if (lp_solver_has_news(model->solver) || !is_loose(model, blames, share))
        return;
    for (int32_t i = 0; share >= 1 && i < count; i++)
        if (first_on_floor(model, blames, i, BLAME_NOTHING) == i) {
            const piece_list parts = parts_on(model, bodies[i].floor, false);
            check_rectangle(model, &parts);
        }
    for (blame eased = BLAME_PLACE; eased > BLAME_NOTHING; eased--)
        for (int32_t i = count - 1; i >= 0 && lp_model_afford(model, count); i--)
            if (blames[i] == eased) {
                blames[i] = eased - 1;
                blames[i] = is_loose(model, blames, share) ? eased - 1 : eased;
            }
    for (int32_t i = 0; i < count; i++)
        if (blames[i] == BLAME_AREA)
            or_grows(model, &bodies[i]);
        else if (blames[i] == BLAME_PLACE && first_on_floor(model, blames, i, BLAME_PLACE) == i)
            or_hull_shrinks(model, blames, i);
    lp_solver_end(model->solver);
}
