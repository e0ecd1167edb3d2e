/* Three boxes that all touch leave no space between them, so each such triangle is an empty face. This finds
 * the rooms that one would have to surround, in a graph of any size. */
#include "graph/planarity.h"
#include "problem/proof/proof.h"

typedef struct {
    int32_t rooms[3], edges[3];
} triangle;
typedef LP_LIST(triangle) triangles;

static bool joins_boxes(const lp_proof *proof, int32_t index)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    return !edge->stair && !edge->corridors.count && !lp_edge_may_route(edge) &&
           proof->of_room[edge->from]->all_boxes && proof->of_room[edge->to]->all_boxes;
}

/* Looking from the end with fewer edges keeps this linear in a planar graph. */
static triangles list_triangles(lp_proof *proof)
{
    const lp_level *level = proof->level;
    triangles all = {0};
    for (int32_t first = 0; first < level->edges.count; first++) {
        const lp_edge *edge = &level->edges.items[first];
        const bool from_has_fewer =
            level->rooms.items[edge->from].edges.count < level->rooms.items[edge->to].edges.count;
        const int32_t a = from_has_fewer ? edge->from : edge->to, b = lp_edge_other(edge, a);
        const lp_indices *edges = &level->rooms.items[a].edges;
        for (int32_t i = 0; joins_boxes(proof, first) && i < edges->count && lp_proof_afford(proof, 2); i++) {
            const int32_t second = edges->items[i], c = lp_level_neighbour(level, a, i);
            const int32_t third = second > first ? lp_level_edge(level, b, c) : LP_NONE;
            if (third > first && joins_boxes(proof, second) && joins_boxes(proof, third))
                LP_PUSH(proof->arena, all, (triangle){{a, b, c}, {first, second, third}});
        }
    }
    return all;
}

static int32_t count_faces(const lp_proof *proof)
{
    int32_t faces = 0;
    for (int32_t i = 0; i < proof->problem->rings.count; i++) {
        const lp_indices *ring = &proof->problem->rings.items[i];
        bool counts = ring->count == 3;
        for (int32_t k = 0; counts && k < 3; k++)
            counts =
                joins_boxes(proof, lp_level_edge(proof->level, ring->items[k], ring->items[(k + 1) % 3]));
        faces += counts;
    }
    return faces;
}

static void join(lp_proof *proof, lp_graph *graph, int32_t a, int32_t b)
{
    LP_PUSH(proof->arena, graph->tails, a);
    LP_PUSH(proof->arena, graph->tails, b);
}

/* The graph with a point on each edge, and in each triangle a hub with six spokes that keep it empty. */
static lp_graph plug(lp_proof *proof, const triangles *all)
{
    const lp_level *level = proof->level;
    const int32_t first_hub = proof->problem->body_count;
    lp_graph graph = {.vertex_count = first_hub + all->count};
    for (int32_t t = 0; t < all->count; t++)
        for (int32_t k = 0; k < 3; k++) {
            join(proof, &graph, first_hub + t, all->items[t].rooms[k]);
            join(proof, &graph, first_hub + t, lp_corridor_body(level, all->items[t].edges[k]));
        }
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (!level->edges.items[dart / 2].stair)
            join(proof, &graph, lp_dart_tail(level, dart), lp_corridor_body(level, dart / 2));
    return graph;
}

bool lp_examine_triangles(lp_proof *proof)
{
    enum { DARTS_PER_HUB = 12 };
    if (proof->problem->rings.count < 2 || proof->level->bridges)
        return true;
    const triangles all = list_triangles(proof);
    if (all.count <= count_faces(proof))
        return true;
    const lp_graph graph = plug(proof, &all);
    int32_t *rotation = lp_alloc_indices(proof->arena, graph.tails.count);
    if (lp_graph_embed(proof->arena, &graph, rotation))
        return true;
    for (int32_t dart = 0; dart < DARTS_PER_HUB * all.count; dart++) {
        const int32_t edge = all.items[dart / DARTS_PER_HUB].edges[0];
        if (rotation[dart] != LP_NONE && !lp_indices_contain(&proof->to_route, edge))
            LP_PUSH(proof->arena, proof->to_route, edge);
    }
    lp_indices rooms = {0};
    bool *listed = LP_NEW(proof->arena, bool, proof->level->rooms.count);
    for (int32_t dart = 0; dart < DARTS_PER_HUB * all.count; dart++)
        for (int32_t k = 0; k < 3 && rotation[dart] != LP_NONE; k++) {
            const int32_t room = all.items[dart / DARTS_PER_HUB].rooms[k];
            if (!listed[room])
                LP_PUSH(proof->arena, rooms, room);
            listed[room] = true;
        }
    return lp_proof_refuse(
        proof, proof->level->rooms.items[rooms.items[0]].line,
        "a triangle among rooms %s must surround other rooms, but three rectangles that "
        "touch leave no space between them; drop one of their edges, or allow a corridor or "
        "a concave shape",
        lp_level_room_list(proof->arena, proof->level, &rooms));
}
