#include "method/route/grow.h"

/* For each unit of care: the places drawn for a node with one link and with more, and those whose links are
 * laid to learn their price. */
enum { DRAWS_FOR_ONE = 12, DRAWS_FOR_MORE = 40, TRIALS = 2 };
/* Each round looks twice as far off. From LATE_ROUND on, a node needs only its first link at once. */
enum { LATE_ROUND = 3, MOST_ROUNDS = 10, MOST_STEPS_BACK = 64 };
/* In sides of a usual room: how far off the first round looks, and how far a route may exceed its guess. */
static const double FIRST_SPREAD = 0.8, LEEWAY = 3;

static void owe_escapes(lp_yard *yard, lp_yard_mark mark)
{
    for (int32_t i = mark.changes; i < yard->journal.count; i++)
        if (yard->journal.items[i].slot < lp_link_slot(yard, 0) && yard->journal.items[i].after)
            lp_escapes_owe(yard, yard->journal.items[i].slot);
}

/* Between two nodes that stand. Keeping off the escapes is the surer way, and the longer. */
static bool close_link(lp_yard *yard, int32_t link)
{
    const lp_yard_mark mark = lp_yard_now(yard);
    for (int32_t try = 0; try < 3 && !lp_yard_link(yard, link); try++)
        if (!lp_link_lay(yard, link, (lp_link_terms){try ? MOST_ROUNDS : 1, INFINITY, try == 1}) ||
            !lp_escapes_mend(yard, try))
            lp_yard_undo(yard, mark);
    return lp_yard_link(yard, link);
}

static bool close_links(lp_yard *yard, const lp_move *move, int32_t first)
{
    for (int32_t i = first; i < move->darts.count; i++)
        if (!close_link(yard, move->darts.items[i] / 2))
            return false;
    return true;
}

/* The node and its links, but no escapes yet. */
static bool try_spot(lp_grower *grower, const lp_spot *spot, int32_t round, double most_price)
{
    lp_yard *yard = grower->yard;
    const lp_move *move = grower->scout.move;
    const double limit =
        yard->tally.price + lp_min(most_price, round ? INFINITY : spot->links + LEEWAY * yard->net->step);
    if (!lp_stand(&grower->scout, move->node, spot->pose))
        return false;
    for (int32_t i = 0; i < grower->scout.link_count; i++)
        if (!lp_link_lay(yard, move->darts.items[i] / 2,
                         (lp_link_terms){round,
                                         limit - yard->tally.price - lp_route_price(yard->net, 0, 0) +
                                             (most_price < INFINITY ? 0 : yard->net->step),
                                         false}))
            return false;
    return yard->tally.price - limit < 0 || most_price == INFINITY;
}

static bool settle(lp_grower *grower, lp_yard_mark mark, int32_t round)
{
    owe_escapes(grower->yard, mark);
    return lp_escapes_mend(grower->yard, round / 2) &&
           close_links(grower->yard, grower->scout.move, grower->scout.link_count);
}

/* Tries the spots by rising guess. One that turns out dearer than the next guess goes back in line, at its
 * true price, under the complement of its number. */
static bool choose_spot(lp_grower *grower, int32_t round, double most_price)
{
    lp_yard *yard = grower->yard;
    lp_scout *scout = &grower->scout;
    const lp_yard_mark mark = lp_yard_now(yard);
    int32_t trials = TRIALS * (1 + grower->care), last_tried = LP_NONE;
    while (scout->cheapest.count && !lp_yard_is_spent(yard)) {
        const int32_t entry = lp_heap_pop(&scout->cheapest).index, number = entry < 0 ? ~entry : entry;
        const lp_spot *spot = &scout->spots.items[number];
        if (entry >= 0 && (spot->links >= most_price || trials-- <= 0))
            continue;
        if (number == last_tried)
            lp_yard_redo(yard, &grower->best_spot);
        if (number == last_tried || try_spot(grower, spot, round, most_price)) {
            const double price = yard->tally.price - mark.tally.price + spot->others;
            if (entry >= 0 && trials > 0 && scout->cheapest.count &&
                price > scout->cheapest.items[0].key + lp_bend_price(yard->net)) {
                lp_heap_push(yard->arena, &scout->cheapest, price, ~number);
                lp_yard_remember(yard, mark, &grower->best_spot);
                last_tried = number;
            } else if (settle(grower, mark, round)) {
                return true;
            }
        }
        lp_yard_undo(yard, mark);
    }
    return false;
}

bool lp_grower_move(lp_grower *grower, const lp_move *move, int32_t slack, double most_price)
{
    lp_yard *yard = grower->yard;
    lp_scout *scout = &grower->scout;
    const lp_yard_mark mark = lp_yard_now(yard);
    if (move->node == LP_NONE || yard->slots[move->node]) {
        if (close_links(yard, move, 0))
            return true;
        lp_yard_undo(yard, mark);
        return false;
    }
    scout->spread = FIRST_SPREAD * yard->net->step;
    for (int32_t round = 0; round <= slack && !lp_yard_is_spent(yard); round++, scout->spread *= 2) {
        const int32_t links =
            round >= LATE_ROUND && round % 2 ? lp_min_int(move->darts.count, 1) : move->darts.count;
        if (!lp_scout_begin(scout, move, links))
            return false;
        lp_scout_look(scout, grower->care *
                                 (links > 1 || move->lures.count || round ? DRAWS_FOR_MORE : DRAWS_FOR_ONE));
        if (choose_spot(grower, round, most_price))
            return true;
    }
    return false;
}

static bool lay_moves(lp_grower *grower, const lp_move *moves, int32_t count, int32_t slack,
                      double most_price)
{
    for (int32_t i = 0; i < count; i++) {
        grower->stuck = moves[i].node != LP_NONE ? moves[i].node
                                                 : lp_net_tail(grower->yard->net, moves[i].darts.items[0]);
        if (!lp_grower_move(grower, &moves[i], slack, INFINITY) || grower->yard->tally.price >= most_price)
            return false;
    }
    return true;
}

/* Several times over, until it needs no route; it keeps the cheapest. */
static bool lay_ear(lp_grower *grower, const lp_move *moves, int32_t count)
{
    lp_yard *yard = grower->yard;
    const lp_yard_mark mark = lp_yard_now(yard);
    double best = INFINITY;
    for (int32_t try = 0, tries = count > 1 ? 2 * grower->care : 1; try < tries; try++) {
        const bool is_last = try == tries - 1;
        if (lay_moves(grower, moves, count, best < INFINITY ? 1 : is_last ? MOST_ROUNDS : LATE_ROUND, best)) {
            best = yard->tally.price;
            if (is_last || best <= mark.tally.price + yard->net->slack)
                return true;
            lp_yard_remember(yard, mark, &grower->best_ear);
        }
        lp_yard_undo(yard, mark);
    }
    if (best < INFINITY)
        lp_yard_redo(yard, &grower->best_ear);
    yard->ousted.count = 0;
    return best < INFINITY;
}

typedef struct {
    int32_t move;
    lp_yard_mark mark;
} milestone;

bool lp_grower_run(lp_grower *grower, const lp_order *order)
{
    lp_yard *yard = grower->yard;
    LP_LIST(milestone) ears = {0};
    int32_t furthest = 0, steps_back = 0;
    if (!lp_stand_fixed(grower))
        return false;
    for (int32_t first = 0, end = 0; first < order->count; first = end) {
        for (end = first + 1; !order->items[end - 1].ends_ear;)
            end++;
        LP_PUSH(yard->fixtures, ears, ((milestone){first, lp_yard_now(yard)}));
        if (lay_ear(grower, order->items + first, end - first))
            continue;
        steps_back = first > furthest ? 1 : 2 * steps_back + 1;
        furthest = lp_max_int(furthest, first);
        if (steps_back > MOST_STEPS_BACK || steps_back > 2 * ears.count || lp_yard_is_spent(yard))
            return false;
        ears.count = lp_max_int(0, ears.count - 1 - steps_back);
        lp_yard_undo(yard, ears.items[ears.count].mark);
        end = ears.items[ears.count].move;
    }
    return true;
}
