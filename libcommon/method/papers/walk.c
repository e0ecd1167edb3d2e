/* lp_walk_place. A random step alone never makes two walls meet, so the search along the line stops wherever
 * a wall of the body lines up with one of a neighbour's. */
#include "method/papers/moves.h"

/* The longest step, in sides of a mean shape. Longer explores more and keeps fewer contacts. */
static const double STEP = 0.5;
/* The cosine below which two walls count as facing each other. */
static const double FACING = -0.999999;

static lp_point wall_direction(const lp_polygon *outline, int32_t wall)
{
    return lp_unit(lp_sub(lp_polygon_corner(outline, wall + 1), outline->items[wall]));
}

typedef struct {
    lp_state *state;
    int32_t body;
    lp_pose start, best;
    lp_point direction;
    double least;
} line_search;

static void try_distance(line_search *search, double distance)
{
    const lp_point at = lp_step(search->start.at, search->direction, distance);
    const lp_pose pose = {search->start.variant, lp_point_snap(at, search->state->level->grid)};
    const double cost = lp_state_weigh(search->state, search->body, pose, search->least);
    if (cost < search->least) {
        search->least = cost;
        search->best = pose;
    }
}

static void try_walls_of(line_search *search, lp_pose other)
{
    const lp_variant *variants = search->state->level->variants.items;
    const lp_polygon *own = &variants[search->start.variant].outline,
                     *theirs = &variants[other.variant].outline;
    for (int32_t i = 0; i < own->count && !lp_state_is_late(search->state, own->count * theirs->count); i++) {
        const lp_point along = wall_direction(own, i);
        const double speed = lp_cross(along, search->direction);
        for (int32_t j = 0; fabs(speed) > 1e-3 && j < theirs->count; j++) {
            const lp_point between =
                lp_sub(lp_add(theirs->items[j], other.at), lp_add(own->items[i], search->start.at));
            if (lp_dot(along, wall_direction(theirs, j)) < FACING)
                try_distance(search, lp_cross(along, between) / speed);
        }
    }
}

lp_pose lp_walk_place(lp_state *state, lp_random *random, int32_t body, lp_pose from)
{
    const lp_polygon *outline = &state->level->variants.items[from.variant].outline;
    const lp_body *walker = &state->network->bodies[body];
    const double reach = lp_max(STEP * sqrt(state->network->mean_area), state->level->grid);
    const lp_point step = wall_direction(outline, lp_random_below(random, outline->count));
    from.at = lp_step(from.at, step, lp_random_between(random, -reach, reach));
    line_search search = {state, body, from, from, {0, 0}, INFINITY};
    search.direction = wall_direction(outline, lp_random_below(random, outline->count));
    try_distance(&search, 0);
    for (int32_t i = 0; i < walker->links.count; i++)
        if (lp_state_has(state, walker->links.items[i].other))
            try_walls_of(&search, state->poses[walker->links.items[i].other]);
    return search.best;
}
