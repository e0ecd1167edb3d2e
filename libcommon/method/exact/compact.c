/* The hard rule compact. */
#include "method/exact/model.h"

/* How much of a body's present state is to blame for a loose layout. */
typedef enum { BLAME_NOTHING, BLAME_AREA, BLAME_PLACE } blame;

static double most_area(const lp_model *model, const lp_body *body, blame blamed)
{
    double most = lp_body_area(model, body, body->chosen);
    for (int32_t i = 0; blamed == BLAME_NOTHING && i < body->options.count; i++)
        most = lp_max(most, lp_body_area(model, body, i));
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
    return covered < (share - LP_SHARE_ROUNDING) * hulls;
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
        if (first_on_floor(model, blames, i, BLAME_NOTHING) == i)
            lp_model_check_rectangle(model, bodies[i].floor);
    for (blame eased = BLAME_PLACE; eased > BLAME_NOTHING; eased--)
        for (int32_t i = count - 1; i >= 0 && lp_model_afford(model, count); i--)
            if (blames[i] == eased) {
                blames[i] = eased - 1;
                blames[i] = is_loose(model, blames, share) ? eased - 1 : eased;
            }
    for (int32_t i = 0; i < count; i++)
        if (blames[i] == BLAME_AREA)
            lp_body_or_grows(model, &bodies[i]);
        else if (blames[i] == BLAME_PLACE && first_on_floor(model, blames, i, BLAME_PLACE) == i)
            or_hull_shrinks(model, blames, i);
    lp_solver_end(model->solver);
}
