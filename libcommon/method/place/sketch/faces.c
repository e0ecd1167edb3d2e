/* lp_sketcher_choose_faces. Vertices can share a face exactly if the graph stays planar with one more vertex,
 * the apex, joined to them all. So those on which most hangs are joined to an apex, one at a time. */
#include "base/heap.h"
#include "method/place/sketch/sketcher.h"
#include "method/place/tuning.h"

static double load_of(const lp_sketcher *sketcher, int32_t vertex)
{
    return 1 + lp_min_int(sketcher->brief->cluster->hanging[vertex], HEAVIEST_BRANCH);
}

/* For each dart of the graph and of the apex, the next round its tail. */
static const int32_t *embed_with_apex(const lp_sketcher *sketcher)
{
    const int32_t apex = sketcher->graph.vertex_count, darts = sketcher->graph.tails.count;
    const int32_t most = darts + 2 * OUTER_FACE_TESTS;
    lp_graph graph = {apex + 1, {LP_NEW(sketcher->arena, int32_t, most), darts, most}};
    int32_t *rotation = LP_NEW(sketcher->arena, int32_t, most),
            *trial = LP_NEW(sketcher->arena, int32_t, most);
    lp_heap order = {0};
    memcpy(graph.tails.items, sketcher->graph.tails.items, (size_t)darts * sizeof(int32_t));
    for (int32_t v = 0; v < apex; v++)
        lp_heap_push(
            sketcher->arena, &order,
            -load_of(sketcher, v) * (OUTER_FACE_ORDER_FLOOR + lp_random_unit(sketcher->brief->random)), v);
    /* The first test cannot fail, and sets the rotation. */
    for (int32_t tests = 0; order.count && tests < OUTER_FACE_TESTS; tests++) {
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
    double best = 0;
    for (int32_t first = 0; first < tails->count; first++) {
        int32_t size = 0;
        double merit = 0;
        for (int32_t dart = first; faces.of_dart[dart] == LP_NONE; dart = faces.next_dart[dart], size++) {
            faces.of_dart[dart] = faces.firsts.count;
            merit += load_of(sketcher, tails->items[dart]);
        }
        if (!size)
            continue;
        merit = (merit + FACE_CAPACITY * size * size) *
                (1 + FACE_MERIT_NOISE * lp_random_unit(sketcher->brief->random));
        if (merit > best) {
            best = merit;
            faces.outer = faces.firsts.count;
        }
        LP_PUSH(sketcher->arena, faces.firsts, first);
        LP_PUSH(sketcher->arena, faces.sizes, size);
    }
    return faces;
}

void lp_sketcher_choose_faces(lp_sketcher *sketcher)
{
    sketcher->faces = trace_faces(sketcher, embed_with_apex(sketcher));
}
