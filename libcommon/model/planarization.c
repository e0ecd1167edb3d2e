/* lp_planarization_new. */
#include "model/sections.h"

static void index_edges(lp_arena *arena, lp_level *plane)
{
    for (int32_t i = 0; i < plane->edges.count; i++) {
        const int32_t from = plane->edges.items[i].from, to = plane->edges.items[i].to;
        LP_PUSH(arena, plane->rooms.items[from].edges, i);
        LP_PUSH(arena, plane->rooms.items[to].edges, i);
        lp_table_set(arena, &plane->edge_of_pair, lp_table_unordered_pair(from, to), i);
    }
}

const lp_planarization *lp_planarization_new(lp_arena *arena, const lp_level *level, const lp_names *names,
                                             const lp_indices *along)
{
    lp_level *plane = LP_NEW(arena, lp_level, 1);
    *plane = (lp_level){.name = level->name, .file = level->file, .line = level->line};
    for (int32_t i = 0; i < level->rooms.count + names->list.count; i++) {
        lp_room room = i < level->rooms.count
                           ? level->rooms.items[i]
                           : (lp_room){.name = names->list.items[i - level->rooms.count], .storeys = 1};
        room.edges = (lp_indices){0};
        LP_PUSH(arena, plane->rooms, room);
        lp_names_add(arena, &plane->room_names, room.name);
    }
    const int32_t pieces = level->edges.count + 2 * names->list.count;
    int32_t *edge_of = LP_NEW(arena, int32_t, pieces), *following = lp_alloc_indices(arena, pieces);
    for (int32_t edge = 0; edge < level->edges.count; edge++) {
        LP_PUSH(arena, plane->edges, level->edges.items[edge]);
        edge_of[edge] = edge;
    }
    for (int32_t edge = 0; edge < level->edges.count; edge++)
        for (int32_t i = 0, piece = edge; i < along[edge].count; i++, piece = following[piece]) {
            lp_edge rest = level->edges.items[edge];
            plane->rooms.items[along[edge].items[i]].floor = level->rooms.items[rest.from].floor;
            rest.from = plane->edges.items[piece].to = along[edge].items[i];
            following[piece] = plane->edges.count;
            edge_of[plane->edges.count] = edge;
            LP_PUSH(arena, plane->edges, rest);
        }
    index_edges(arena, plane);
    return LP_COPY(arena, lp_planarization, (&(lp_planarization){plane, along, edge_of, following}), 1);
}
