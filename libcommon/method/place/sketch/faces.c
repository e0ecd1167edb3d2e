/* lp_sketcher_choose_faces. Vertices can share a face exactly if the graph stays planar with one more vertex,
 * the apex, joined to them all. So those on which most hangs are joined to an apex, one at a time. */
#include "base/heap.h"
#include "method/place/sketch/sketcher.h"

/* How many embeddings to compare, and how many vertices to try on the apex in each. */
enum { EMBEDDINGS = 2, MOST_TESTS = 24 };
/* A larger branch cannot go inside a face at all, so its size no longer matters. */
enum { HEAVIEST_BRANCH = 40 };
/* About how many rooms a loop of n rooms can hold, over n squared. */
static const double CAPACITY = 0.12;
/* Noise, so that a sketch that failed is not drawn again. */
static const double ORDER_FLOOR = 0.2, MERIT_NOISE = 0.1;

static double load_of(const lp_sketcher *sketcher, int32_t vertex)
{
    return 1 + lp_min_int(sketcher->brief->cluster->hanging[vertex], HEAVIEST_BRANCH);
}

/* For each dart of the graph and of the apex, the next round its tail. */
static const int32_t *embed_with_apex(const lp_sketcher *sketcher)
{
    const int32_t apex = sketcher->graph.vertex_count, darts = sketcher->graph.tails.count;
    const int32_t most = darts + 2 * MOST_TESTS;
    lp_graph graph = {apex + 1, {LP_NEW(sketcher->arena, int32_t, most), darts, most}};
    int32_t *rotation = LP_NEW(sketcher->arena, int32_t, most),
            *trial = LP_NEW(sketcher->arena, int32_t, most);
    lp_heap order = {0};
    memcpy(graph.tails.items, sketcher->graph.tails.items, (size_t)darts * sizeof(int32_t));
    for (int32_t v = 0; v < apex; v++)
        lp_heap_push(sketcher->arena, &order,
                     -load_of(sketcher, v) * (ORDER_FLOOR + lp_random_unit(sketcher->brief->random)), v);
    /* The first test cannot fail, and sets the rotation. */
    for (int32_t tests = 0; order.count && tests < MOST_TESTS; tests++) {
        graph.tails.items[graph.tails.count++] = lp_heap_pop(&order).index;
        graph.tails.items[graph.tails.count++] = apex;
        if (lp_graph_embed(sketcher->arena, &graph, trial))
            memcpy(rotation, trial, (size_t)graph.tails.count * sizeof *trial);
        else
            graph.tails.count -= 2;
        if (lp_deadline_passed(sketcher->brief->deadline))
            break;
    }
    return rotation;
}

static lp_sketch_faces trace_faces(const lp_sketcher *sketcher, const int32_t *rotation)
{
    const lp_indices *tails = &sketcher->graph.tails;
    lp_sketch_faces faces = {.next_dart = LP_NEW(sketcher->arena, int32_t, tails->count),
                             .of_dart = lp_alloc_indices(sketcher->arena, tails->count)};
    for (int32_t dart = 0; dart < tails->count; dart++) {
        const int32_t next = rotation[dart ^ 1];
        faces.next_dart[dart] = next < tails->count ? next : rotation[next]; /* past the apex */
    }
    for (int32_t first = 0; first < tails->count; first++) {
        int32_t size = 0;
        double merit = 0;
        for (int32_t dart = first; faces.of_dart[dart] == LP_NONE; dart = faces.next_dart[dart], size++) {
            faces.of_dart[dart] = faces.firsts.count;
            merit += load_of(sketcher, tails->items[dart]);
        }
        if (!size)
            continue;
        merit =
            (merit + CAPACITY * size * size) * (1 + MERIT_NOISE * lp_random_unit(sketcher->brief->random));
        if (merit > faces.merit) {
            faces.merit = merit;
            faces.outer = faces.firsts.count;
        }
        LP_PUSH(sketcher->arena, faces.firsts, first);
        LP_PUSH(sketcher->arena, faces.sizes, size);
    }
    return faces;
}

void lp_sketcher_choose_faces(lp_sketcher *sketcher)
{
    for (int32_t i = 0; i < EMBEDDINGS; i++) {
        const lp_sketch_faces faces = trace_faces(sketcher, embed_with_apex(sketcher));
        if (faces.merit > sketcher->faces.merit)
            sketcher->faces = faces;
    }
}
