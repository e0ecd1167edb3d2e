/* lp_builder_recover. Each remedy has a price, in rooms lifted, and a room may pay more the more it has
 * failed. */
#include "method/place/builder.h"
#include "method/place/tuning.h"

int32_t lp_luby(int32_t index)
{
    for (;;) {
        int32_t size = 1;
        while (size < index)
            size = 2 * size + 1;
        if (size == index)
            return (size + 1) / 2;
        index -= size / 2;
    }
}

/* A corridor goes with the later of its rooms. */
static void evict(lp_builder *builder, int32_t body)
{
    const lp_level *level = builder->level;
    const lp_plan_step *steps = builder->plan->steps;
    if (body >= level->rooms.count) {
        const lp_edge *edge = &level->edges.items[body - level->rooms.count];
        body = steps[edge->from].rank > steps[edge->to].rank ? edge->from : edge->to;
    }
    lp_builder_lift(builder, body, INT32_MAX);
}

static bool redraw_within(lp_builder *builder, int32_t cluster, int32_t price)
{
    const lp_indices *rooms = &builder->plan->clusters.items[cluster].rooms;
    const int32_t first = rooms->items[1],
                  with_cluster = price + rooms->count * (1 + lp_builder_loop_price(builder, cluster));
    return builder->progress.stalls % (1 + rooms->count / CLUSTER_ROOMS_PER_STALL) == 0 &&
           (!lp_board_has(&builder->board, first) ||
            lp_builder_list_dependents(builder, first, with_cluster)) &&
           lp_builder_redraw(builder, cluster);
}

/* Branches that have grown into each other stall again and again, as each retreat leaves the others in place.
 */
static bool clear_surroundings(lp_builder *builder, int32_t room, int32_t scale)
{
    lp_board *board = &builder->board;
    while (room != LP_NONE && !lp_board_has(board, room))
        room = builder->plan->steps[room].parent;
    if (room == LP_NONE)
        return false;
    const int32_t before = board->rooms_placed;
    const lp_box around = lp_box_grow(lp_pose_box(builder->level, board->poses[room]),
                                      CLEARING_RADIUS * scale * builder->placer.spacing);
    const int32_t count = lp_board_near(board, room, around);
    for (int32_t i = 0; i < count; i++)
        if (board->found[i] < builder->level->rooms.count && lp_board_has(board, board->found[i]))
            lp_builder_lift(builder, board->found[i], CLEARING_PRICE * scale);
    return board->rooms_placed < before;
}

/* Clears the ground, draws the cluster anew or retreats a long way. False if none was within its price. */
static bool break_stall(lp_builder *builder)
{
    lp_progress *progress = &builder->progress;
    const int32_t room = builder->plan->order[progress->stuck], cluster = builder->plan->steps[room].cluster;
    progress->stalls = progress->stuck > progress->furthest ? 1 : progress->stalls + 1;
    progress->furthest = lp_max_int(progress->furthest, progress->stuck);
    const int32_t scale = lp_luby(progress->stalls),
                  price = STALL_PRICE * scale * lp_min_int(scale, STALL_STEEPEST_GROWTH);
    const bool changed = (progress->stalls % CLEARING_EVERY == 0 &&
                          clear_surroundings(builder, room, lp_luby(progress->stalls / CLEARING_EVERY))) ||
                         (cluster != LP_NONE && redraw_within(builder, cluster, price)) ||
                         lp_builder_step_back(builder, room, INT32_MAX, price);
    for (int32_t rank = builder->cursor; rank <= progress->stuck; rank++)
        builder->failures[builder->plan->order[rank]] = 0;
    progress->stuck = progress->waited = 0;
    return changed;
}

static bool has_stalled(lp_progress *progress, int32_t rank)
{
    progress->waited = rank > progress->stuck ? 1 : progress->waited + 1;
    progress->stuck = lp_max_int(progress->stuck, rank);
    return progress->waited >= STALL_AFTER;
}

/* Where a limit on shapes may be to blame, lifts a room that holds a shape which this one could use. */
static bool free_a_shape(lp_builder *builder, int32_t room, int32_t failures)
{
    lp_quota *quota = &builder->placer.quota;
    const lp_domain *domain = builder->problem->domains[room];
    const int32_t variant = domain->variants.items[lp_domain_draw(domain, &builder->random)];
    lp_quota_pass_on(quota, room, &builder->random);
    const int32_t objector =
        lp_quota_objector(quota, room, builder->level->variants.items[variant].shape, &builder->random);
    if (objector == LP_NONE || (builder->placer.misfit != LP_MISFIT_SHAPES && failures % FREE_A_SHAPE_EVERY))
        return false;
    evict(builder, objector);
    return true;
}

/* Lifts twigs that are in the way, until the room stands. */
static bool shove(lp_builder *builder, int32_t room)
{
    const lp_plan_step *steps = builder->plan->steps;
    for (int32_t i = 0; i < MOST_SHOVES; i++) {
        const int32_t blocker = builder->board.blocker;
        if (blocker == LP_NONE || blocker >= builder->level->rooms.count || steps[blocker].on_loop ||
            steps[blocker].pending * SHOVE_RATIO > steps[room].pending ||
            !lp_builder_lift(builder, blocker, SHOVE_PRICE))
            return false;
        if (lp_builder_place(builder, room))
            return true;
    }
    return false;
}

/* Mostly one room, and now and then far more: 1, 2, 1, 4, 1, 2, 1, 8, ... */
static bool step_back(lp_builder *builder, int32_t room, int32_t failures)
{
    return lp_builder_step_back(builder, room, failures & -failures,
                                STEP_BACK_PRICE + STEP_BACK_PRICE_BY_FAILURE * failures);
}

void lp_builder_recover(lp_builder *builder, int32_t room)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    const int32_t failures = ++builder->failures[room], blocker = builder->board.blocker;
    builder->misfits[room][builder->placer.misfit]++;
    if (has_stalled(&builder->progress, step->rank) && break_stall(builder))
        return;
    if (builder->placer.quota.matters && free_a_shape(builder, room, failures) &&
        failures % DOUBT_LIMITS_EVERY)
        return;
    if ((failures >= SHOVE_AFTER && shove(builder, room)) || step_back(builder, room, failures))
        return;
    /* The first room of a part has nothing to step back to. */
    if (step->parent == LP_NONE && blocker != LP_NONE)
        evict(builder, blocker);
}
