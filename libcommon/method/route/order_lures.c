/* lp_order_add_lures. The nodes that were placed for each other form a tree. A link that closes a loop, or a
 * rule, ties two of its branches together, so each node on one is lured by what stands of the other. */
#include "method/route/order.h"

/* How far up the branches a tie is felt, and how often it may pass from one to the other. */
enum { MOST_STEPS = 40, MOST_SWAPS = 1 };
/* The reach of a crossing, in rooms. */
static const double CROSSING_REACH = 0.3;

typedef struct {
    lp_arena *arena;
    const lp_net *net;
    const bool *fixed;
    const lp_order *order;
    int32_t *move_of; /* by node */
} tree;

/* One end of a tie. */
typedef struct {
    int32_t node, dart;
} end;

static int32_t stands_at(const tree *all, int32_t node)
{
    return all->fixed[node] ? -1 : all->move_of[node];
}

/* `tied_at` is the move that sees to the tie itself. */
static void climb(const tree *all, end a, end b, int32_t rule, int32_t tied_at)
{
    double reach = 0;
    for (int32_t step = 0, swaps = 0; step < MOST_STEPS && a.node != b.node; step++) {
        if (stands_at(all, a.node) < stands_at(all, b.node)) {
            if (step && (rule != LP_NONE || ++swaps > MOST_SWAPS))
                return;
            const end later = b;
            b = a;
            a = later;
        }
        lp_move *move = &all->order->items[all->move_of[a.node]];
        if (all->fixed[a.node])
            return;
        if (all->move_of[a.node] != tied_at)
            LP_PUSH(all->arena, move->lures, ((lp_lure){b.node, b.dart, rule, reach}));
        if (!move->darts.count)
            return;
        reach += lp_net_is_room(all->net, a.node) ? 1 : CROSSING_REACH;
        a = (end){lp_net_tail(all->net, move->darts.items[0] ^ 1), move->darts.items[0] ^ 1};
    }
}

void lp_order_add_lures(lp_arena *arena, const lp_net *net, const bool *fixed, const lp_order *order)
{
    const tree all = {arena, net, fixed, order, LP_NEW(arena, int32_t, net->graph->rooms.count)};
    for (int32_t i = 0; i < order->count; i++)
        if (order->items[i].node != LP_NONE)
            all.move_of[order->items[i].node] = i;
    for (int32_t i = 0; i < order->count; i++) {
        const lp_move *move = &order->items[i];
        for (int32_t k = move->node != LP_NONE && !fixed[move->node]; k < move->darts.count; k++) {
            const int32_t dart = move->darts.items[k];
            climb(&all, (end){lp_net_tail(net, dart), dart}, (end){lp_net_tail(net, dart ^ 1), dart ^ 1},
                  LP_NONE, i);
        }
    }
    for (int32_t i = 0; i < net->level->rules.count; i++) {
        const int32_t *rooms = net->level->rules.items[i].rooms;
        if (rooms[1] != LP_NONE)
            climb(&all, (end){rooms[0], LP_NONE}, (end){rooms[1], LP_NONE}, i,
                  lp_max_int(stands_at(&all, rooms[0]), stands_at(&all, rooms[1])));
    }
}

void lp_order_heights(const lp_net *net, const lp_order *order, double *heights)
{
    for (const lp_move *move = order->items; move < order->items + order->count; move++)
        if (move->node != LP_NONE && move->darts.count)
            heights[move->node] = move->entry != LP_NONE
                                      ? heights[lp_net_tail(net, move->entry)] + move->aim.x
                                      : heights[lp_net_tail(net, move->darts.items[0] ^ 1)] + net->step;
}
