/* The geometry of a sketch: Tutte's drawing, springs, and a last turn. */
#include "geometry/index.h"
#include "method/place/sketch/sketcher.h"
#include "method/place/tuning.h"

static void draw_circle(lp_sketcher *sketcher)
{
    const lp_sketch_faces *faces = &sketcher->faces;
    const int32_t size = faces->sizes.items[faces->outer];
    const double radius = lp_max(size / (2 * LP_PI), CIRCLE_RADIUS * sqrt(sketcher->graph.vertex_count));
    for (int32_t i = 0, dart = faces->firsts.items[faces->outer]; i < size;
         i++, dart = faces->next_dart[dart]) {
        const int32_t v = sketcher->graph.tails.items[dart];
        sketcher->places[v] =
            (lp_point){radius * lp_cos_degrees(360.0 * i / size), radius * lp_sin_degrees(360.0 * i / size)};
        sketcher->is_outer[v] = true;
    }
}

static void find_face_places(lp_sketcher *sketcher)
{
    const lp_sketch_faces *faces = &sketcher->faces;
    memset(sketcher->face_places, 0, (size_t)faces->sizes.count * sizeof *sketcher->face_places);
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++) {
        const int32_t face = faces->of_dart[dart];
        sketcher->face_places[face] =
            lp_step(sketcher->face_places[face], sketcher->places[sketcher->graph.tails.items[dart]],
                    1.0 / faces->sizes.items[face]);
    }
}

void lp_sketcher_draw(lp_sketcher *sketcher)
{
    const int32_t n = sketcher->graph.vertex_count, *tails = sketcher->graph.tails.items;
    lp_point *sums = LP_NEW(sketcher->arena, lp_point, n);
    double *weights = LP_NEW(sketcher->arena, double, n);
    sketcher->is_outer = LP_NEW(sketcher->arena, bool, n);
    sketcher->face_places = LP_NEW(sketcher->arena, lp_point, sketcher->faces.sizes.count);
    draw_circle(sketcher);
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++)
        weights[tails[dart]] += 1 + FACE_PULL;
    for (int32_t rounds = LEAST_SKETCH_ROUNDS + lp_min_int(n / 2, MOST_DRAWING_ROUNDS);
         rounds > 0 && !lp_deadline_passed(sketcher->brief->deadline); rounds--) {
        find_face_places(sketcher);
        memset(sums, 0, (size_t)n * sizeof *sums);
        for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++)
            sums[tails[dart]] = lp_step(lp_add(sums[tails[dart]], sketcher->places[tails[dart ^ 1]]),
                                        sketcher->face_places[sketcher->faces.of_dart[dart]], FACE_PULL);
        for (int32_t v = 0; v < n; v++)
            if (!sketcher->is_outer[v])
                sketcher->places[v] = lp_scale(sums[v], 1 / weights[v]);
    }
}

static lp_point along_dart(const lp_sketcher *sketcher, int32_t dart)
{
    const int32_t *tails = sketcher->graph.tails.items;
    return lp_sub(sketcher->places[tails[dart ^ 1]], sketcher->places[tails[dart]]);
}

static void add_pushes(const lp_sketcher *sketcher, lp_index *index, int32_t *found, lp_point *forces)
{
    lp_index_clear(index);
    for (int32_t v = 0; v < sketcher->graph.vertex_count; v++) {
        const lp_box place = {sketcher->places[v], sketcher->places[v]};
        const int32_t count = lp_index_query(index, 0, lp_box_grow(place, PUSH_RANGE), found);
        for (int32_t i = 0; i < count; i++) {
            const lp_point apart = lp_sub(place.low, sketcher->places[found[i]]);
            const lp_point push =
                lp_scale(lp_unit(apart), PUSH_FORCE * lp_max(0, PUSH_RANGE - lp_length(apart)));
            forces[v] = lp_add(forces[v], push);
            forces[found[i]] = lp_sub(forces[found[i]], push);
        }
        lp_index_insert(index, v, 0, place);
    }
}

void lp_sketcher_spread(lp_sketcher *sketcher)
{
    const int32_t n = sketcher->graph.vertex_count;
    const double momentum = lp_min(MOST_MOMENTUM, n / (n + HALF_MOMENTUM_AT));
    lp_point *forces = LP_NEW(sketcher->arena, lp_point, n), *speeds = LP_NEW(sketcher->arena, lp_point, n);
    lp_index *index = lp_index_new(sketcher->arena, n, PUSH_RANGE);
    int32_t *found = LP_NEW(sketcher->arena, int32_t, n);
    for (int32_t rounds = LEAST_SKETCH_ROUNDS + lp_min_int(n, MOST_SPREADING_ROUNDS);
         rounds > 0 && !lp_deadline_passed(sketcher->brief->deadline); rounds--) {
        memset(forces, 0, (size_t)n * sizeof *forces);
        for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++) {
            const int32_t v = sketcher->graph.tails.items[dart];
            const lp_point along = along_dart(sketcher, dart);
            forces[v] = lp_step(forces[v], lp_unit(along), lp_length(along) - SPRING_REST);
        }
        add_pushes(sketcher, index, found, forces);
        for (int32_t v = 0; v < n; v++) {
            const lp_point speed = lp_step(forces[v], speeds[v], momentum);
            speeds[v] = lp_scale(speed, 1 / lp_max(1, lp_length(speed)));
            sketcher->places[v] = lp_step(sketcher->places[v], speeds[v], SPRING_STRIDE);
        }
    }
}

/* Turns are complex numbers here, which keeps libm out of the result. */
static lp_point times(lp_point a, lp_point b)
{
    return (lp_point){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static lp_point square_root(lp_point turn)
{
    return turn.x <= -1 + 1e-9 ? (lp_point){0, 1} : lp_unit((lp_point){turn.x + 1, turn.y});
}

/* The fourth power of a direction is the same for all four ways along a grid, so their sum finds the grid. */
static lp_point turn_to_upright(const lp_sketcher *sketcher)
{
    lp_point sum = {1e-9, 0};
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart += 2) {
        const lp_point along = lp_unit(along_dart(sketcher, dart)), squared = times(along, along);
        sum = lp_add(sum, times(squared, squared));
    }
    return square_root(square_root(lp_unit((lp_point){sum.x, -sum.y})));
}

void lp_sketcher_align(lp_sketcher *sketcher)
{
    const lp_point head = sketcher->places[0], heading = sketcher->brief->heading;
    lp_point middle = {0, 0}, turn = turn_to_upright(sketcher), best = turn;
    double edge = 0;
    for (int32_t dart = 0; dart < sketcher->graph.tails.count; dart++)
        edge += lp_length(along_dart(sketcher, dart)) / sketcher->graph.tails.count;
    for (int32_t v = 0; v < sketcher->graph.vertex_count; v++)
        middle = lp_add(middle, lp_sub(sketcher->places[v], head));
    for (int32_t quarter = 0; quarter < 4; quarter++, turn = lp_right_of(turn))
        if (lp_dot(times(middle, turn), heading) > lp_dot(times(middle, best), heading))
            best = turn;
    for (int32_t v = 0; v < sketcher->graph.vertex_count; v++)
        sketcher->places[v] = lp_scale(times(lp_sub(sketcher->places[v], head), best), 1 / edge);
}
