/* Each inner face is a fan of triangles round a vertex of its own. From Tutte's drawing, links pull their
 * ends together, while triangles that are too small and vertices that are too near push back. */
#include "method/route/sketch.h"

#include "geometry/index.h"

/* Sweeps: some for any cluster, and more for each node across it. */
enum { LEAST_SWEEPS = 60, SWEEPS_PER_NODE_ACROSS = 8, MOST_ACROSS = 64, SWEEPS_PER_SLACKENING = 6 };
/* In sides of a usual room: how far a link pulls in the first sweep. */
static const double TENSION = 0.05;
/* Over-relaxing and momentum make the sweeps converge sooner. */
static const double OVERSHOOT = 1.7, MOMENTUM = 0.9;
/* Sizes begin at this share, and are full after this share of the sweeps, or they would tangle the drawing.
 */
static const double FIRST_SCALE = 0.3, SWELLING = 0.3;
/* The share of a route's width that each triangle beside it leaves free. */
static const double ROUTE_SHARE = 0.7;

typedef struct {
    int32_t from, to, middle;
    double area; /* the least, less what the link's route takes */
} triangle;

typedef struct {
    lp_arena *arena;
    const lp_net *net;
    lp_indices nodes; /* by vertex; those of the outer face come first, and the faces' middles have none */
    int32_t outer_count, vertex_count;
    LP_LIST(triangle) triangles;
    lp_point *at;
    lp_point *areas; /* by vertex: what its triangles have, and what they need */
    double *radius;
    double area;
    double scale; /* of every size, so far */
} mesh;

static void number_vertices(mesh *all, const lp_sketch_faces *faces, int32_t *vertex_of)
{
    for (const lp_sketch_face *face = faces->items; face < faces->items + faces->count; face++)
        for (int32_t i = 0; i < face->darts.count; i++) {
            const int32_t node = lp_net_tail(all->net, face->darts.items[i]);
            if (vertex_of[node] != LP_NONE)
                continue;
            vertex_of[node] = all->nodes.count;
            LP_PUSH(all->arena, all->nodes, node);
        }
    all->outer_count = faces->items[0].darts.count;
    all->vertex_count = all->nodes.count + faces->count - 1;
    all->at = LP_NEW(all->arena, lp_point, all->vertex_count);
    all->areas = LP_NEW(all->arena, lp_point, all->vertex_count);
    all->radius = LP_NEW(all->arena, double, all->vertex_count);
}

/* A node's area is shared among its corners, and that of a corner between its two triangles. */
static void cut_triangles(mesh *all, const lp_sketch_faces *faces, const int32_t *vertex_of, double looseness)
{
    const lp_net *net = all->net;
    double *share = LP_NEW(all->arena, double, all->nodes.count);
    for (const lp_sketch_face *face = faces->items; face < faces->items + faces->count; face++)
        for (int32_t i = 0; i < face->darts.count; i++)
            share[vertex_of[lp_net_tail(net, face->darts.items[i])]] += 2;
    for (int32_t v = 0; v < all->nodes.count; v++) {
        const double area = looseness * net->areas[all->nodes.items[v]];
        all->radius[v] = sqrt(area) / 2;
        share[v] = area / share[v];
    }
    for (int32_t f = 1; f < faces->count; f++) {
        const lp_indices *darts = &faces->items[f].darts;
        const double hanging = looseness * faces->items[f].hanging * net->step * net->step;
        all->radius[all->nodes.count + f - 1] = sqrt(hanging) / 2;
        for (int32_t i = 0; i < darts->count; i++) {
            const int32_t from = vertex_of[lp_net_tail(net, darts->items[i])],
                          to = vertex_of[lp_net_tail(net, darts->items[i] ^ 1)];
            LP_PUSH(all->arena, all->triangles,
                    ((triangle){from, to, all->nodes.count + f - 1,
                                share[from] + share[to] + hanging / darts->count}));
            all->area += all->triangles.items[all->triangles.count - 1].area;
        }
    }
}

static double area_of(const mesh *all, const triangle *t)
{
    return lp_cross(lp_sub(all->at[t->to], all->at[t->from]), lp_sub(all->at[t->middle], all->at[t->from])) /
           2;
}

/* A vertex whose triangles are too small pulls less, so that they open (Yoshizawa, Belyaev and Seidel, 2004).
 */
static void slacken(const mesh *all, double *weights)
{
    memset(all->areas, 0, (size_t)all->vertex_count * sizeof *all->areas);
    for (const triangle *t = all->triangles.items; t < all->triangles.items + all->triangles.count; t++) {
        const lp_point areas = {fabs(area_of(all, t)), t->area};
        all->areas[t->from] = lp_add(all->areas[t->from], areas);
        all->areas[t->to] = lp_add(all->areas[t->to], areas);
        all->areas[t->middle] = lp_add(all->areas[t->middle], areas);
    }
    for (int32_t v = 0; v < all->vertex_count; v++)
        weights[v] *= sqrt(sqrt(sqrt(lp_clamp(all->areas[v].x / all->areas[v].y, 0.25, 4))));
}

/* The outer face runs clockwise round an ellipse, and every other vertex is at the mean of its neighbours. */
static void begin_with_tutte(const mesh *all, int32_t sweeps, lp_random *random)
{
    const double radius = sqrt(all->area / LP_PI), squash = lp_random_between(random, 0.8, 1.25);
    for (int32_t v = 0; v < all->outer_count; v++) {
        const double degrees = -360.0 * (v + lp_random_between(random, -0.3, 0.3)) / all->outer_count;
        all->at[v] =
            (lp_point){radius * squash * lp_cos_degrees(degrees), radius / squash * lp_sin_degrees(degrees)};
    }
    lp_indices *neighbours = LP_NEW(all->arena, lp_indices, all->vertex_count);
    for (const triangle *t = all->triangles.items; t < all->triangles.items + all->triangles.count; t++) {
        LP_PUSH(all->arena, neighbours[t->from], t->to);
        LP_PUSH(all->arena, neighbours[t->middle], t->from);
    }
    double *weights = LP_NEW(all->arena, double, all->vertex_count);
    for (int32_t v = 0; v < all->vertex_count; v++)
        weights[v] = 1;
    for (int32_t sweep = 1; sweep <= sweeps && !lp_deadline_passed(all->net->deadline); sweep++) {
        for (int32_t v = all->outer_count; v < all->vertex_count; v++) {
            lp_point sum = {0, 0};
            double total = 0;
            for (const int32_t *other = neighbours[v].items;
                 other < neighbours[v].items + neighbours[v].count; other++) {
                sum = lp_step(sum, all->at[*other], weights[*other]);
                total += weights[*other];
            }
            all->at[v] = lp_step(all->at[v], lp_sub(lp_scale(sum, 1 / total), all->at[v]), OVERSHOOT);
        }
        if (sweep % SWEEPS_PER_SLACKENING == 0 && sweep > sweeps / 8 && sweep < sweeps - sweeps / 8)
            slacken(all, weights);
    }
}

/* Pulls by `pull`, but not nearer than their radii allow. It returns how far apart their walls were. */
static double space_out(const mesh *all, int32_t a, int32_t b, double pull)
{
    const lp_point run = lp_sub(all->at[b], all->at[a]);
    const double length = lp_length(run), spare = length - all->scale * (all->radius[a] + all->radius[b]);
    if (length > 0 && (pull > 0 || spare < 0)) {
        const lp_point move = lp_scale(run, lp_min(pull, spare) / (2 * length));
        all->at[a] = lp_add(all->at[a], move);
        all->at[b] = lp_sub(all->at[b], move);
    }
    return spare;
}

static void inflate(const mesh *all, const triangle *t, double least)
{
    lp_point *corners[] = {&all->at[t->from], &all->at[t->to], &all->at[t->middle]}, rises[3];
    const double lack =
        least - lp_cross(lp_sub(*corners[1], *corners[0]), lp_sub(*corners[2], *corners[0])) / 2;
    if (lack <= 0)
        return;
    double steepness = least / 4; /* so that a triangle shrunk to a point opens gently */
    for (int32_t i = 0; i < 3; i++) {
        rises[i] = lp_scale(lp_right_of(lp_sub(*corners[(i + 1) % 3], *corners[(i + 2) % 3])), 0.5);
        steepness += lp_dot(rises[i], rises[i]);
    }
    for (int32_t i = 0; i < 3; i++)
        *corners[i] = lp_step(*corners[i], rises[i], lack / steepness);
}

/* Nodes that share no link keep apart too. */
static void part_nodes(const mesh *all, lp_index *index, int32_t *found)
{
    lp_index_clear(index);
    for (int32_t v = 0; v < all->nodes.count; v++) {
        const lp_box box = lp_box_grow((lp_box){all->at[v], all->at[v]}, all->scale * all->radius[v]);
        for (int32_t i = lp_index_query(index, 0, box, found) - 1; i >= 0; i--)
            space_out(all, v, found[i], 0);
        lp_index_insert(index, v, 0, box);
    }
}

static void coast(const mesh *all, lp_point *before, double momentum)
{
    for (int32_t v = 0; v < all->vertex_count; v++) {
        const lp_point at = all->at[v];
        all->at[v] = lp_step(at, lp_sub(at, before[v]), momentum);
        before[v] = at;
    }
}

static void relax(mesh *all, int32_t sweeps, double longest)
{
    lp_index *index = lp_index_new(all->arena, all->nodes.count, longest);
    int32_t *found = LP_NEW(all->arena, int32_t, all->nodes.count);
    lp_point *before = LP_COPY(all->arena, lp_point, all->at, all->vertex_count);
    for (int32_t sweep = 0; sweep < sweeps && !lp_deadline_passed(all->net->deadline); sweep++) {
        const double left = 1 - (double)sweep / sweeps, small = lp_max(0, 1 - (1 - left) / SWELLING);
        all->scale = lp_exp(lp_log(FIRST_SCALE) * small * small);
        const double pull = TENSION * all->net->step * left * left * all->scale;
        coast(all, before, MOMENTUM * lp_min(1, 4 * left));
        if (small < 0.5 && sweep % 2)
            part_nodes(all, index, found);
        for (int32_t v = 0; v < all->outer_count; v++)
            space_out(all, v, (v + 1) % all->outer_count, pull);
        for (int32_t i = 0; i < all->triangles.count; i++) {
            const triangle *t = &all->triangles.items[sweep % 2 ? i : all->triangles.count - 1 - i];
            const double route = lp_max(0, space_out(all, t->from, t->to, pull));
            space_out(all, t->from, t->middle, 0);
            inflate(all, t, all->scale * (all->scale * t->area + ROUTE_SHARE * route * all->net->widest));
        }
    }
}

void lp_sketch_draw(lp_arena *scratch, const lp_net *net, const lp_sketch_faces *faces, double looseness,
                    lp_random *random, int32_t *vertex_of, lp_point *at)
{
    mesh all = {.arena = scratch, .net = net};
    number_vertices(&all, faces, vertex_of);
    cut_triangles(&all, faces, vertex_of, looseness);
    const int32_t sweeps =
        LEAST_SWEEPS + SWEEPS_PER_NODE_ACROSS * lp_min_int((int32_t)sqrt(all.nodes.count), MOST_ACROSS);
    begin_with_tutte(&all, sweeps, random);
    relax(&all, sweeps, 1.01 * sqrt(looseness) * (net->longest + net->level->gap));
    for (int32_t v = 0; v < all.nodes.count; v++) {
        at[all.nodes.items[v]] = all.at[v];
        vertex_of[all.nodes.items[v]] = LP_NONE;
    }
}
