/* The default method from the top, as THE SEARCH in levelpipe(7) tells it.
 *
 * plan/ orders the rooms. aim/ says where each should go, and fit/ finds it a place on the board/. For a room
 * that has none, recover/ lifts others, or has a sketch/ of its loops drawn and the rooms put through a
 * squeeze/. anneal.c then works toward the rules, and trouble.c explains a failure. The numbers are all in
 * tuning.h. */
#include "method/place/place.h"

#include "method/place/anneal.h"
#include "method/place/trouble.h"
#include "method/place/tuning.h"

struct lp_place {
    lp_builder builder;
    const lp_search_options *options;
    lp_failure_record failures;
};

bool lp_builder_fill(lp_builder *builder, int64_t work)
{
    const int32_t room_count = builder->level->rooms.count;
    const int64_t end = builder->placer.work + work;
    while (builder->board.rooms_placed < room_count) {
        if (builder->placer.work > end || lp_placer_is_late(&builder->placer, builder->deadline))
            return false;
        const int32_t room = lp_builder_next_room(builder);
        const bool placed = lp_builder_place(builder, room);
        if (!placed)
            lp_builder_recover(builder, room);
        lp_builder_show(builder, placed ? LP_STEP_MOVE : LP_STEP_BACKTRACK, room,
                        room_count - builder->board.rooms_placed, 0);
    }
    return true;
}

static int64_t work_of_attempt(const lp_level *level, int32_t attempt)
{
    return level->rooms.count *
           (FIRST_ATTEMPT_WORK + MORE_ATTEMPT_WORK * (int64_t)lp_min_int(attempt, LAST_ATTEMPT_TO_GROW));
}

bool lp_place_attempt(lp_place *place, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    lp_builder *builder = &place->builder;
    const bool laid_out = lp_builder_start(builder, seed, attempt, deadline) &&
                          lp_builder_fill(builder, work_of_attempt(builder->level, attempt)) &&
                          lp_anneal(builder, place->options, seed, attempt);
    if (!laid_out)
        lp_failure_note(&place->failures, builder, seed);
    return lp_builder_stop(builder) && laid_out;
}

lp_place *lp_place_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_place *place = LP_NEW(arena, lp_place, 1);
    place->options = options;
    lp_builder_init(&place->builder, arena, problem, options->watch);
    return place;
}

const lp_pose *lp_place_poses(const lp_place *place)
{
    return place->builder.board.poses;
}

lp_layout *lp_place_layout(lp_place *place, lp_arena *arena, uint64_t seed)
{
    const lp_builder *builder = &place->builder;
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, builder->board.poses, seed);
    lp_layout_set_score(arena, layout, place->options);
    return layout;
}

lp_layout *lp_place_best_attempt(lp_place *place, lp_arena *arena, uint64_t seed)
{
    lp_builder *builder = &place->builder;
    /* This thread's own attempt may have won, too late to count. */
    if (!place->failures.poses || place->failures.seed != seed)
        lp_failure_note(&place->failures, builder, seed);
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, place->failures.poses, seed);
    layout->partial = true;
    lp_failure_explain(arena, &place->failures, layout);
    return layout;
}
