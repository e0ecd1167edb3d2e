#include "method/route/grow.h"

#include "method/route/yield.h"

/* For each unit of care: the places drawn for a node with one link and with more, and those whose links are
 * laid to learn their price. */
enum { DRAWS_FOR_ONE = 12, DRAWS_FOR_MORE = 40, TRIALS = 2 };
/* So many trials that end within this work count as one. */
enum { QUICK_FAILURES = 4, QUICK_WORK = 200 };
/* With more moves than this, the work is handed out as they are made, after a share to begin with. */
enum { PACED_MOVES = 100 };
static const double HEAD_START = 0.12;
/* Each round looks twice as far off. From LATE_ROUND on, a node needs only its first link at once. */
enum { LATE_ROUND = 3, MOST_ROUNDS = 10, MOST_STEPS_BACK = 64 };
/* In sides of a usual room: how far off the first round looks, and how far a route may exceed its guess. */
static const double FIRST_SPREAD = 0.8, LEEWAY = 3;

/* The share of its neighbours' drift from the sketch that a node follows. */
static const double FOLLOW = 0.75;

static void owe_escapes(lp_yard *yard, lp_yard_mark mark)
{
    for (int32_t i = mark.changes; i < yard->journal.count; i++)
        if (yard->journal.items[i].slot < lp_link_slot(yard, 0) && yard->journal.items[i].after)
            lp_escapes_owe(yard, yard->journal.items[i].slot);
}

/* The escapes of a fixed room that no link has reached lie anyhow, and would only be in the way of the first.
 */
static void clear_if_unreached(lp_yard *yard, int32_t node)
{
    const lp_indices *darts = &yard->net->darts[node];
    for (int32_t i = 0; lp_yard_is_unreached(yard, node) && i < darts->count; i++)
        lp_yard_set(yard, lp_escape_slot(yard, darts->items[i]), NULL);
}

/* Between two nodes that stand. Keeping off the escapes is the surer way, and the longer. */
static bool close_link(lp_yard *yard, int32_t link)
{
    const lp_yard_mark mark = lp_yard_now(yard);
    const int32_t ends[] = {lp_net_tail(yard->net, 2 * link), lp_net_tail(yard->net, 2 * link + 1)};
    for (int32_t try = 0; try < 3 && !lp_yard_link(yard, link); try++) {
        for (int32_t end = 0; end < 2; end++)
            clear_if_unreached(yard, ends[end]);
        const bool laid = lp_link_lay(
            yard, link, (lp_link_terms){try ? MOST_ROUNDS : 1, INFINITY, .spare_escapes = try == 1});
        for (int32_t end = 0; end < 2; end++)
            lp_escapes_owe(yard, ends[end]);
        if (!laid || !lp_escapes_mend(yard, lp_yard_link(yard, link)->ports[0].middle, 2 * try))
            lp_yard_undo(yard, mark);
    }
    return lp_yard_link(yard, link);
}

static bool close_links(lp_yard *yard, const lp_move *move, int32_t first)
{
    for (int32_t i = first; i < move->darts.count; i++)
        if (!close_link(yard, move->darts.items[i] / 2))
            return false;
    return true;
}

/* Then only the first link is laid with the node, and keeps off all other escapes. */
static bool is_cautious(int32_t round)
{
    return round >= LATE_ROUND && (round - LATE_ROUND) % 3 != 2;
}

/* The node and its links, but no escapes yet. */
static bool try_spot(lp_grower *grower, const lp_spot *spot, int32_t round, double most_price)
{
    lp_yard *yard = grower->yard;
    const lp_move *move = grower->scout.move;
    const double limit =
        yard->tally.price + lp_min(most_price, round ? INFINITY : spot->links + LEEWAY * yard->net->step);
    if (grower->scout.along_escape) {
        const lp_yard_mark mark = lp_yard_now(yard);
        lp_yard_set(yard, move->node, lp_fixture_of_node(yard, move->node, spot->pose));
        if (!lp_link_lay(yard, move->darts.items[0] / 2,
                         (lp_link_terms){round, INFINITY, .spare_escapes = true}))
            return false;
        lp_fixture *link = yard->slots[lp_link_slot(yard, move->darts.items[0] / 2)];
        lp_yard_undo(yard, mark);
        lp_link_clear(yard, link->number);
        return lp_stand(&grower->scout, move->node, spot->pose) && lp_link_put(yard, link);
    }
    if (!lp_stand(&grower->scout, move->node, spot->pose))
        return false;
    for (int32_t i = 0; i < grower->scout.link_count; i++)
        if (!lp_link_lay(yard, move->darts.items[i] / 2,
                         (lp_link_terms){round,
                                         limit - yard->tally.price - lp_route_price(yard->net, 0, 0) +
                                             (most_price < INFINITY ? 0 : yard->net->step),
                                         .spare_escapes = false}))
            return false;
    return yard->tally.price - limit < 0 || most_price == INFINITY;
}

static bool settle(lp_grower *grower, lp_yard_mark mark, int32_t round)
{
    const int32_t first = grower->scout.link_count ? grower->scout.move->darts.items[0] : LP_NONE;
    owe_escapes(grower->yard, mark);
    const bool mended = lp_escapes_mend(
        grower->yard,
        first == LP_NONE ? (lp_point){0, 0} : lp_yard_link(grower->yard, first / 2)->ports[first % 2].middle,
        round / 2);
    return mended && close_links(grower->yard, grower->scout.move, grower->scout.link_count);
}

/* Tries the spots by rising guess. One that turns out dearer than the next guess goes back in line, at its
 * true price, under the complement of its number. */
static bool choose_spot(lp_grower *grower, int32_t round, double most_price)
{
    lp_yard *yard = grower->yard;
    lp_scout *scout = &grower->scout;
    const lp_yard_mark mark = lp_yard_now(yard);
    const double least = round >= 2 ? scout->spread / 4 : 0;
    int32_t trials = QUICK_FAILURES * TRIALS * (1 + grower->care), last_tried = LP_NONE;
    while (scout->cheapest.count && !lp_yard_is_spent(yard)) {
        const int32_t entry = lp_heap_pop(&scout->cheapest).index, number = entry < 0 ? ~entry : entry;
        const lp_spot *spot = &scout->spots.items[number];
        if (entry >= 0 &&
            (spot->links >= most_price || trials <= 0 || (spot->links < least && scout->may_stray)))
            continue;
        const int64_t work = yard->work;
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
        trials -= entry < 0 ? 0 : yard->work - work < QUICK_WORK ? 1 : QUICK_FAILURES;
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
    for (int32_t round = 0; round <= slack && !lp_yard_is_spent(yard); round++) {
        scout->spread = FIRST_SPREAD * yard->net->step * (1 << round);
        const int32_t links = is_cautious(round) ? lp_min_int(move->darts.count, 1) : move->darts.count;
        if (!lp_scout_begin(scout, move, links))
            return false;
        scout->along_escape = is_cautious(round) && scout->may_stray;
        lp_scout_look(scout, grower->care *
                                 (links > 1 || move->lures.count || round ? DRAWS_FOR_MORE : DRAWS_FOR_ONE));
        if (choose_spot(grower, round, most_price))
            return true;
    }
    return false;
}

/* Away from what stands, by way of the doors that are kept for the cluster. */
static lp_point choose_heading(const lp_grower *grower, int32_t entry)
{
    lp_yard *yard = grower->yard;
    const lp_point from = lp_box_centre(lp_yard_box(yard, lp_net_tail(yard->net, entry)));
    const lp_fixture *escape = lp_yard_escape(yard, entry);
    if (yard->tally.nodes <= 1 || !escape) {
        const double degrees = lp_random_between(&yard->random, 0, 360);
        return (lp_point){lp_cos_degrees(degrees), lp_sin_degrees(degrees)};
    }
    const lp_point heading =
        lp_add(lp_unit(lp_sub(from, lp_scale(yard->tally.centres, 1.0 / yard->tally.nodes))),
               escape->ports[0].outward);
    return lp_length(heading) > 0 ? lp_unit(heading) : escape->ports[0].outward;
}

/* Where the sketch has the move's node. */
static lp_point sketched_place(const lp_grower *grower, const lp_move *move)
{
    const lp_yard *yard = grower->yard;
    if (move->darts.items[0] / 2 == move->entry / 2 || lp_length(grower->headings[move->entry]) == 0)
        grower->headings[move->entry] = choose_heading(grower, move->entry);
    const lp_point ahead = grower->headings[move->entry],
                   origin = lp_box_centre(lp_yard_box(yard, lp_net_tail(yard->net, move->entry)));
    return lp_step(lp_step(origin, ahead, move->aim.x), lp_right_of(ahead),
                   yard->mirrored ? -move->aim.y : move->aim.y);
}

/* A node follows its neighbours part of the way that they have drifted from the sketch. */
static bool aim_and_move(lp_grower *grower, const lp_move *move, int32_t slack)
{
    grower->scout.pull =
        move->entry == LP_NONE
            ? 0
            : grower->pull * sqrt(0.3 + grower->yard->net->darts[move->node].count - move->darts.count);
    if (move->entry == LP_NONE)
        return lp_grower_move(grower, move, slack, INFINITY);
    const lp_point place = grower->scout.aim = sketched_place(grower, move);
    for (int32_t i = 0; i < move->darts.count; i++)
        grower->scout.aim = lp_step(grower->scout.aim,
                                    grower->drifts[lp_net_tail(grower->yard->net, move->darts.items[i] ^ 1)],
                                    FOLLOW / move->darts.count);
    if (!lp_grower_move(grower, move, slack, INFINITY))
        return false;
    grower->drifts[move->node] = lp_sub(lp_box_centre(lp_yard_box(grower->yard, move->node)), place);
    return true;
}

static bool lay_moves(lp_grower *grower, const lp_move *moves, int32_t count, int32_t slack,
                      double most_price)
{
    for (int32_t i = 0; i < count; i++) {
        grower->stuck = moves[i].node != LP_NONE ? moves[i].node
                                                 : lp_net_tail(grower->yard->net, moves[i].darts.items[0]);
        if (!aim_and_move(grower, &moves[i], slack) || grower->yard->tally.price >= most_price)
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
    for (int32_t try = 0, tries = count > 1 ? 2 * grower->care - 1 : 1; try < tries; try++) {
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

static void show(const lp_grower *grower, lp_step_kind kind)
{
    lp_yard *yard = grower->yard;
    if (!grower->watch)
        return;
    lp_arena_reset(yard->scratch);
    grower->watch->see(grower->watch->context,
                       &(lp_search_step){kind,
                                         lp_net_is_room(yard->net, grower->stuck) ? grower->stuck : LP_NONE,
                                         lp_yard_poses(yard, yard->scratch),
                                         yard->level->rooms.count - yard->tally.nodes, 0});
}

typedef struct {
    int32_t move;
    lp_yard_mark mark;
} milestone;

bool lp_grower_run(lp_grower *grower, const lp_order *order)
{
    lp_yard *yard = grower->yard;
    LP_LIST(milestone) ears = {0};
    const int64_t most_work = yard->most_work;
    int32_t furthest = 0, steps_back = 0;
    grower->headings = LP_NEW(yard->fixtures, lp_point, 2 * yard->net->graph->edges.count);
    grower->drifts = LP_NEW(yard->fixtures, lp_point, yard->net->graph->rooms.count);
    if (!lp_stand_fixed(grower))
        return false;
    for (int32_t first = 0, end = 0; first < order->count; first = end) {
        for (end = first + 1; !order->items[end - 1].ends_ear;)
            end++;
        LP_PUSH(yard->fixtures, ears, ((milestone){first, lp_yard_now(yard)}));
        /* Growth that falls far behind its pace seldom recovers. */
        yard->most_work = most_work - (int64_t)((double)most_work * (1 - HEAD_START) * (order->count - end) /
                                                order->count * (order->count > PACED_MOVES));
        const bool laid = lay_ear(grower, order->items + first, end - first);
        show(grower, laid ? LP_STEP_MOVE : LP_STEP_BACKTRACK);
        if (laid)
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
