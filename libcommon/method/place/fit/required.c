/* lp_required_doors_hold. */
#include "method/place/fit/placer.h"
#include "problem/assemble.h"

/* The same door that the layout will have, so the two bodies go in the edge's own order. */
static bool door_is_in(const lp_placer *placer, int32_t edge, int32_t from, int32_t to, int32_t body,
                       const lp_span *span)
{
    const lp_board *board = placer->board;
    lp_door door = {0};
    const lp_joint joint = lp_joint_of_bodies(board->level, edge, from, to);
    const lp_way end = lp_joint_end(board->level, joint);
    const lp_span *used =
        lp_door_at_joint(board->level, placer->spaces, joint, board->poses[from], board->poses[to], &door);
    /* Spans may overlap, so lying in one is not enough. */
    return used && lp_door_in_span(board->level, &door, span, board->poses[body].at) &&
           strcmp(used->socket, span->socket) == 0 &&
           lp_way_serves(span->way, body == from ? end : lp_way_opposite(end));
}

static bool edge_uses(const lp_placer *placer, int32_t index, int32_t body, const lp_span *span)
{
    const lp_board *board = placer->board;
    const lp_edge *edge = &board->level->edges.items[index];
    const int32_t corridor = lp_corridor_body(board->level, index);
    if (edge->stair || !lp_board_has(board, edge->from) || !lp_board_has(board, edge->to))
        return false;
    if (!lp_board_has(board, corridor))
        return door_is_in(placer, index, edge->from, edge->to, body, span);
    return (body != edge->to && door_is_in(placer, index, edge->from, corridor, body, span)) ||
           (body != edge->from && door_is_in(placer, index, corridor, edge->to, body, span));
}

bool lp_required_doors_hold(const lp_placer *placer, int32_t body)
{
    const lp_level *level = placer->board->level;
    if (!placer->has_required)
        return true;
    int32_t own_edge = body - level->rooms.count, to_come = 0;
    const lp_indices edges = own_edge < 0 ? level->rooms.items[body].edges : (lp_indices){&own_edge, 1, 1};
    for (int32_t i = 0; own_edge < 0 && i < edges.count; i++)
        to_come += !lp_board_has(placer->board, lp_level_neighbour(level, body, i)) &&
                   !level->edges.items[edges.items[i]].stair;
    const lp_spans *spans = &level->variants.items[placer->board->poses[body].variant].spans;
    for (int32_t s = 0; s < spans->count && to_come >= 0; s++) {
        bool met = !spans->items[s].required;
        for (int32_t i = 0; i < edges.count && !met; i++)
            met = edge_uses(placer, edges.items[i], body, &spans->items[s]);
        to_come -= !met;
    }
    return to_come >= 0;
}
