/* The only file that knows libplanarity, whose headers define OK, MIN and MAX. It counts vertices from 1. */
#include "graph/planarity.h"

#include "base/maths.h"
#include "base/table.h"

#if __has_include(<planarity/graphLib.h>)
#include <planarity/graphLib.h>
#else
#include <planarity/graph.h>
#endif

/* Version 5 renamed these, and counts an edge where the others count its two arcs. */
#if GP_PROJECTVERSION_MAJOR >= 5
#define gp_EnsureArcCapacity(graph, arcs) gp_EnsureEdgeCapacity(graph, (arcs) / 2)
#define gp_InitGraph gp_EnsureVertexCapacity
#define gp_GetFirstArc gp_GetFirstEdge
#define gp_GetNextArc gp_GetNextEdge
#define gp_IsArc(arc) ((arc) != NIL)
#endif

static void release(void *context)
{
    graphP *theirs = context;
#if GP_PROJECTVERSION_MAJOR < 5
    if (*theirs && !(*theirs)->V) /* a failed gp_InitGraph frees VI and leaves it set */
        (*theirs)->VI = NULL;
#endif
    gp_Free(theirs);
}

static bool fill(graphP theirs, const lp_graph *graph)
{
    if (!theirs ||
        gp_EnsureArcCapacity(theirs, lp_max_int(graph->tails.count, 6 * graph->vertex_count)) != OK ||
        gp_InitGraph(theirs, graph->vertex_count) != OK)
        return false;
    for (int32_t dart = 0; dart < graph->tails.count; dart += 2)
        if (gp_AddEdge(theirs, graph->tails.items[dart] + 1, 0, graph->tails.items[dart + 1] + 1, 0) != OK)
            return false;
    return true;
}

/* Links the darts that are left, in the order that the library holds them. */
static void read_back(lp_arena *arena, graphP theirs, const lp_graph *graph, int32_t *rotation)
{
    lp_table dart_of_pair = {0};
    for (int32_t dart = 0; dart < graph->tails.count; dart++) {
        lp_table_set(arena, &dart_of_pair,
                     lp_table_pair(graph->tails.items[dart], graph->tails.items[dart ^ 1]), dart);
        rotation[dart] = LP_NONE;
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        int32_t before = LP_NONE;
        for (int arc = gp_GetFirstArc(theirs, vertex + 1); gp_IsArc(arc); arc = gp_GetNextArc(theirs, arc)) {
            const int32_t dart =
                lp_table_find(&dart_of_pair, lp_table_pair(vertex, gp_GetNeighbor(theirs, arc) - 1));
            rotation[dart] = before == LP_NONE ? dart : rotation[before];
            if (before != LP_NONE)
                rotation[before] = dart;
            before = dart;
        }
    }
}

bool lp_graph_embed(lp_arena *arena, const lp_graph *graph, int32_t *rotation)
{
    if (!graph->tails.count)
        return true;
    lp_arena *scratch = lp_arena_child(arena);
    graphP *theirs = LP_NEW(scratch, graphP, 1);
    lp_arena_defer(scratch, release, theirs);
    *theirs = gp_New();
    const int result = fill(*theirs, graph) ? gp_Embed(*theirs, EMBEDFLAGS_PLANAR) : NOTOK;
    if ((result != OK && result != NONEMBEDDABLE) || (rotation && gp_SortVertices(*theirs) != OK))
        lp_arena_fail(arena); /* on a simple graph it fails for want of memory alone */
    if (rotation)
        read_back(scratch, *theirs, graph, rotation);
    lp_arena_free(scratch);
    return result == OK;
}

bool lp_graph_is_planar(lp_arena *arena, const lp_graph *graph)
{
    return lp_graph_embed(arena, graph, NULL);
}
