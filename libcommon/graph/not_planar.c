/* lp_report_not_planar: Kuratowski's proof in the user's own names. */
#include "graph/crossings.h"
#include "graph/embedding.h"

enum { K5_ROOMS = 5, MOST_LISTED = 8 };

const char *lp_level_edge_list(lp_arena *arena, const lp_level *level, const lp_indices *edges)
{
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < edges->count && i < MOST_LISTED; i++) {
        const lp_edge *edge = &level->edges.items[edges->items[i]];
        lp_text_separator(&text, i, edges->count);
        lp_text_format(&text, "%s - %s", level->rooms.items[edge->from].name,
                       level->rooms.items[edge->to].name);
    }
    if (edges->count > MOST_LISTED)
        lp_text_format(&text, " and %d more", edges->count - MOST_LISTED);
    return lp_text_string(&text);
}

/* The rooms along a path of the proof, from a hub by way of `next` to the hub where it ends. */
static lp_indices follow(lp_arena *arena, const lp_indices *neighbours, int32_t hub, int32_t next)
{
    lp_indices path = {0};
    LP_PUSH(arena, path, hub);
    LP_PUSH(arena, path, next);
    while (neighbours[next].count == 2) {
        next = neighbours[next].items[neighbours[next].items[0] == path.items[path.count - 2]];
        LP_PUSH(arena, path, next);
    }
    return path;
}

static const char *describe_paths(lp_arena *arena, const lp_level *level, const lp_indices *neighbours,
                                  const lp_indices *hubs)
{
    lp_text text = {.arena = arena};
    for (int32_t h = 0; h < hubs->count; h++)
        for (int32_t n = 0; n < neighbours[hubs->items[h]].count; n++) {
            const lp_indices path =
                follow(arena, neighbours, hubs->items[h], neighbours[hubs->items[h]].items[n]);
            if (path.items[0] > path.items[path.count - 1])
                continue;
            for (int32_t i = 0; i < path.count; i++)
                lp_text_format(&text, "%s%s",
                               i             ? " - "
                               : text.length ? ", "
                                             : "",
                               level->rooms.items[path.items[i]].name);
        }
    return lp_text_string(&text);
}

static const char *describe_hubs(lp_arena *arena, const lp_level *level, const lp_indices *neighbours,
                                 const lp_indices *hubs)
{
    if (hubs->count <= K5_ROOMS)
        return lp_string_format(arena, "each of %s is joined to all the others",
                                lp_level_room_list(arena, level, hubs));
    lp_indices near = {0}, far = {0};
    for (int32_t n = 0; n < neighbours[hubs->items[0]].count; n++) {
        const lp_indices path =
            follow(arena, neighbours, hubs->items[0], neighbours[hubs->items[0]].items[n]);
        LP_PUSH(arena, far, path.items[path.count - 1]);
    }
    for (int32_t h = 0; h < hubs->count; h++)
        if (!lp_indices_contain(&far, hubs->items[h]))
            LP_PUSH(arena, near, hubs->items[h]);
    return lp_string_format(arena, "each of %s is joined to each of %s",
                            lp_level_room_list(arena, level, &near), lp_level_room_list(arena, level, &far));
}

static const char *advise(lp_arena *arena, const lp_level *level)
{
    static const char otherwise[] = "remove one of their edges, or move a room to another floor";
    const lp_blocks blocks = lp_blocks_find(arena, level, NULL, false);
    const lp_planarization *crossings =
        lp_planarization_find(arena, level, &blocks, true, NULL, &(int32_t *){NULL});
    if (!crossings)
        return otherwise;
    lp_indices crossed = {0};
    for (int32_t edge = 0; edge < level->edges.count; edge++)
        if (crossings->along[edge].count)
            LP_PUSH(arena, crossed, edge);
    return lp_string_format(arena, "%s, on the edges %s; or %s",
                            level->bridges         ? "allow a route"
                            : level->states_routes ? "bridges: true would help"
                                                   : "routes: {bridges: true} would help",
                            lp_level_edge_list(arena, level, &crossed), otherwise);
}

void lp_report_not_planar(lp_arena *arena, const lp_level *level, const lp_indices *proof, lp_report *report)
{
    lp_indices *neighbours = LP_NEW(arena, lp_indices, level->rooms.count), hubs = {0};
    int32_t line = 0;
    for (int32_t i = 0; i < proof->count; i++) {
        const lp_edge *edge = &level->edges.items[proof->items[i]];
        LP_PUSH(arena, neighbours[edge->from], edge->to);
        LP_PUSH(arena, neighbours[edge->to], edge->from);
        line = lp_max_int(line, edge->line);
    }
    for (int32_t room = 0; room < level->rooms.count; room++)
        if (neighbours[room].count > 2)
            LP_PUSH(arena, hubs, room);
    lp_report_add(report, LP_STATUS_NO, level->file, line,
                  "the graph is not planar: %s, so two of these paths must cross: %s; %s",
                  describe_hubs(arena, level, neighbours, &hubs),
                  describe_paths(arena, level, neighbours, &hubs), advise(arena, level));
}
