/* lp_builder_recover. Each remedy has a price, in rooms lifted, and a room may pay more the more it has
 * failed. */
#include "method/place/builder.h"

/* From this many failures on, a room may shove twigs aside: so many, each of so many rooms, and each with so
 * many times fewer rooms waiting on it than on this one. */
enum { SHOVE_AFTER = 2, MOST_SHOVES = 3, LARGEST_TWIG = 6, TWIG_RATIO = 3 };
/* A step back that lifts about this many rooms is cheaper than a squeeze. */
enum { CHEAP_RETREAT = 32 };
/* When stepping back has not helped, every fourth failure leads to a squeeze with this much work, or more.
 * In a cramped level it seldom helps, so that starts at once. */
enum { SQUEEZE_AFTER = 32, SQUEEZE_EVERY = 4, SQUEEZE_WORK = 300 };
/* After a squeeze that failed, the rooms that a step back may lift, for each failure. */
enum { DEAR_RETREAT = 5 };
/* This many failures with no headway are a stall. More let small remedies work; fewer suit tangled levels. */
enum { STALL_AFTER = 96 };
/* The rooms that the first stall may lift. That grows with the square of Luby's scale, up to a point. */
enum { STALL_RETREAT = 30, STEEPEST_GROWTH = 8 };
/* A sketch is dear, so a cluster lets one stall go by for each so many of its rooms. */
enum { ROOMS_PER_STALL = 300 };
/* From this scale on, the cause of a stall may well lie before its cluster. */
enum { WIDE_SCALE = 4 };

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

static bool redraw_within(lp_builder *builder, int32_t cluster, int32_t most)
{
    const int32_t first = builder->plan->clusters.items[cluster].rooms.items[1];
    return (!lp_board_has(&builder->board, first) || lp_builder_doom(builder, first, most)) &&
           lp_builder_redraw(builder, cluster);
}

/* Draws the cluster anew or retreats a long way. False if neither was within the price. */
static bool break_stall(lp_builder *builder)
{
    lp_headway *headway = &builder->headway;
    const int32_t room = builder->plan->order[headway->stuck], cluster = builder->plan->steps[room].cluster;
    headway->stalls = headway->stuck > headway->furthest ? 1 : headway->stalls + 1;
    headway->furthest = lp_max_int(headway->furthest, headway->stuck);
    const int32_t scale = lp_luby(headway->stalls);
    int32_t most = STALL_RETREAT * scale * lp_min_int(scale, STEEPEST_GROWTH);
    bool changed = false;
    if (cluster != LP_NONE) {
        const int32_t size = builder->plan->clusters.items[cluster].rooms.count,
                      with_cluster = most + size * (1 + lp_builder_loop_price(builder, cluster));
        changed = headway->stalls % (1 + size / ROOMS_PER_STALL) == 0 &&
                  (scale < WIDE_SCALE || lp_random_chance(&builder->random, 0.5)) &&
                  redraw_within(builder, cluster, with_cluster);
        most += scale < WIDE_SCALE ? 0 : with_cluster;
    }
    changed = changed || lp_builder_step_back(builder, room, INT32_MAX, most);
    for (int32_t rank = builder->cursor; rank <= headway->stuck; rank++)
        builder->failures[builder->plan->order[rank]] = 0;
    headway->stuck = headway->waited = 0;
    return changed;
}

static bool has_stalled(lp_headway *headway, int32_t rank)
{
    headway->waited = rank > headway->stuck ? 1 : headway->waited + 1;
    headway->stuck = lp_max_int(headway->stuck, rank);
    return headway->waited >= STALL_AFTER;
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
    if (objector == LP_NONE || (builder->placer.snag != LP_SNAG_SHAPES && failures % 4))
        return false;
    evict(builder, objector);
    return true;
}

static bool shove(lp_builder *builder, int32_t room)
{
    const lp_plan_step *steps = builder->plan->steps;
    for (int32_t i = 0; i < MOST_SHOVES; i++) {
        const int32_t blocker = builder->board.blocker;
        if (blocker == LP_NONE || blocker >= builder->level->rooms.count || steps[blocker].on_loop ||
            steps[blocker].pending * TWIG_RATIO > steps[room].pending ||
            !lp_builder_lift(builder, blocker, LARGEST_TWIG))
            return false;
        if (lp_builder_place(builder, room))
            return true;
    }
    return false;
}

static bool squeeze_in(lp_builder *builder, int32_t room, int32_t failures)
{
    return lp_squeeze_force(builder->squeezer, room) &&
           lp_squeeze(builder->squeezer, (int64_t)SQUEEZE_WORK * lp_luby(1 + failures / SQUEEZE_EVERY),
                      builder->deadline);
}

void lp_builder_recover(lp_builder *builder, int32_t room)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    const int32_t failures = ++builder->failures[room], blocker = builder->board.blocker;
    /* 1, 2, 1, 4, 1, 2, 1, 8, ... */
    const int32_t distance = failures & -failures;
    const bool must_squeeze =
        (builder->cramped || failures >= SQUEEZE_AFTER) && failures % SQUEEZE_EVERY == 0;
    builder->snags[room][builder->placer.snag]++;
    if (has_stalled(&builder->headway, step->rank) && break_stall(builder))
        return;
    /* Now and then the other remedies follow all the same, in case the limits were not to blame. */
    if (builder->placer.quota.matters && free_a_shape(builder, room, failures) && failures % 8)
        return;
    const bool changed = (failures >= SHOVE_AFTER && shove(builder, room)) ||
                         (!must_squeeze && lp_builder_step_back(builder, room, distance,
                                                                CHEAP_RETREAT + distance + failures)) ||
                         squeeze_in(builder, room, failures) ||
                         lp_builder_step_back(builder, room, distance, DEAR_RETREAT * failures);
    if (!changed && blocker != LP_NONE && step->parent == LP_NONE)
        evict(builder, blocker);
}
