/* lp_level_given_routes: layout-anneal --routes. */
#include "api/filters/anneal/anneal.h"
#include "document/level_io.h"
#include "graph/embedding.h"
#include "model/node_build.h"

static bool is_planar(lp_arena *arena, const lp_level *level)
{
    lp_arena *scratch = lp_arena_child(arena);
    lp_level flat = *level;
    flat.bridges = false;
    const bool planar = lp_embedding_build(scratch, &flat, &(lp_report){.arena = scratch}) != NULL;
    lp_arena_free(scratch);
    return planar;
}

const lp_level *lp_level_given_routes(lp_arena *arena, const lp_level *level, lp_report *report)
{
    const bool needs_bridges = !level->bridges && !is_planar(arena, level);
    if (level->states_routes && !needs_bridges)
        return level;
    lp_node *node = lp_node_clone(arena, level->node), *routes = lp_node_get(node, "routes");
    if (!routes || routes->kind != LP_NODE_MAP)
        routes = needs_bridges ? lp_node_new(arena, LP_NODE_MAP, level->line)
                               : lp_node_plain(arena, "true", level->line);
    if (needs_bridges)
        lp_node_set(arena, routes, "bridges", lp_node_plain(arena, "true", level->line));
    lp_node_set(arena, node, "routes", routes);
    /* Its warnings have been given once already. */
    lp_report said = {.arena = arena};
    const lp_level *routed = lp_level_from_node(&(lp_reader){arena, &said, level->file}, node);
    if (!routed)
        lp_report_copy(report, &said);
    return routed;
}
