/* Where a room should go. A room on a loop keeps within reach of the loop's far end, the trunks of a large
 * level grow toward open space, and other branches follow the attempt's style. */
#include "method/place/builder.h"
#include "method/place/tuning.h"

static lp_point centre_of(const lp_builder *builder, int32_t room)
{
    return lp_pose_centre(builder->level, builder->board.poses[room]);
}

static lp_point onward(const lp_builder *builder, int32_t room)
{
    int32_t ancestor = room;
    for (int32_t i = 0; i < RUN_UP; i++) {
        const int32_t parent = builder->plan->steps[ancestor].parent;
        if (parent == LP_NONE || !lp_board_has(&builder->board, parent))
            break;
        ancestor = parent;
    }
    return lp_unit(lp_sub(centre_of(builder, room), centre_of(builder, ancestor)));
}

/* Other trunks push like charges, each by the width that its rooms will need. */
static lp_point away_from_crowd(const lp_builder *builder, int32_t room, lp_point centre)
{
    const lp_plan_step *steps = builder->plan->steps;
    const double softening = 2 * builder->placer.spacing * builder->placer.spacing;
    lp_point sum = {0, 0};
    int32_t other = steps[room].trunk_before, ancestor = steps[room].parent;
    for (int32_t i = 0; i < CROWD_ROOMS && other != LP_NONE; i++, other = steps[other].trunk_before) {
        while (ancestor != LP_NONE && steps[ancestor].rank > steps[other].rank)
            ancestor = steps[ancestor].parent;
        if (other == ancestor || !lp_board_has(&builder->board, other))
            continue;
        const lp_point apart = lp_sub(centre, centre_of(builder, other));
        sum = lp_step(sum, apart, sqrt(steps[other].pending) / (lp_dot(apart, apart) + softening));
    }
    sum = lp_scale(sum, TRUNK_AWAY * builder->placer.spacing / sqrt(steps[room].pending));
    return lp_scale(sum, 1 / lp_max(1, lp_length(sum)));
}

lp_point lp_builder_heading(const lp_builder *builder, int32_t room, int32_t from)
{
    const lp_point centre = centre_of(builder, from),
                   outward = lp_unit(lp_sub(centre, lp_board_middle(&builder->board)));
    return lp_unit(lp_step(lp_step(away_from_crowd(builder, room, centre), outward, TRUNK_OUTWARD),
                           onward(builder, from), TRUNK_ONWARD));
}

/* The first room of a part candidates further afield the more it fails. */
static lp_box region_for_root(const lp_builder *builder, int32_t room)
{
    const double failures = builder->failures[room];
    const double spread = sqrt(builder->board.rooms_placed) + failures * failures / 4;
    return builder->level->bounded ? builder->level->bounds.solid.box
                                   : lp_box_grow((lp_box){{0, 0}, {0, 0}}, spread * builder->placer.spacing);
}

static void aim_at_targets(const lp_builder *builder, const lp_plan_step *step, lp_aim *aim)
{
    for (int32_t i = 0; i < step->target_count; i++) {
        const int32_t hops = step->targets[i].hops;
        const lp_pose pose = builder->board.poses[step->targets[i].room];
        if (pose.variant == LP_NONE)
            continue;
        const double reach = (hops - 1) * builder->longest + builder->placer.corridor_reach;
        aim->within = lp_box_intersection(aim->within, lp_box_grow(lp_pose_box(builder->level, pose), reach));
        aim->distances[aim->distance_count++] = (lp_distance_wish){
            lp_pose_centre(builder->level, pose),
            LOOP_LEAST_BY_EDGE * lp_min(hops, LOOP_BULGING_EDGES) * builder->placer.spacing,
            (LOOP_MOST_BY_EDGE * hops + LOOP_MOST_BESIDES) * builder->placer.spacing};
        aim->candidates = LOOP_CANDIDATES;
    }
}

static void choose_heading(lp_builder *builder, int32_t room, lp_aim *aim)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    if (step->pending > LARGEST_TWIG && builder->level->rooms.count > LARGE_LEVEL) {
        aim->heading = lp_scale(lp_builder_heading(builder, room, step->parent),
                                aim->distance_count ? HEADING_ON_LOOP : 1);
        aim->candidates = TRUNK_CANDIDATES;
    } else if (!aim->distance_count && step->pending > 1 && builder->branching != LP_BRANCHES_WANDER) {
        aim->heading = builder->branching == LP_BRANCHES_RUN_ON
                           ? onward(builder, step->parent)
                           : lp_sub(lp_board_middle(&builder->board), centre_of(builder, step->parent));
        aim->candidates = BRANCH_CANDIDATES;
    }
}

static void take_aim(lp_builder *builder, int32_t room, lp_aim *aim)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    lp_point pin;
    /* Field by field, as clearing the distances too would show in the profile. */
    aim->pinned = lp_problem_pin(builder->problem, room, &pin);
    aim->heading = (lp_point){0, 0};
    aim->distance_count = 0;
    aim->candidates = 1;
    aim->advice = NULL;
    aim->follows_floor = false;
    aim->variants = step->on_loop ? LOOP_VARIANTS : TREE_VARIANTS;
    if (builder->failures[room] >= ALL_VARIANTS_AFTER || builder->placer.quota.matters)
        aim->variants = LP_ALL_VARIANTS;
    if (aim->pinned || step->parent == LP_NONE || !lp_board_has(&builder->board, step->parent)) {
        aim->within = aim->pinned ? (lp_box){pin, pin} : region_for_root(builder, room);
        return;
    }
    aim->within = LP_BOX_EVERYWHERE;
    if (builder->lookahead && (builder->failures[room] + 1) % ADVICE_IGNORED_EVERY)
        aim->advice = lp_lookahead_advise(builder->lookahead, &builder->board, room);
    aim_at_targets(builder, step, aim);
    choose_heading(builder, room, aim);
    if (builder->guides)
        lp_guides_steer(&builder->guides[room], &builder->placer, step->parent, aim);
}

bool lp_builder_place(lp_builder *builder, int32_t room)
{
    lp_aim aim;
    take_aim(builder, room, &aim);
    if (!lp_fit_room(&builder->placer, room, &aim))
        return false;
    if (builder->lookahead)
        lp_lookahead_note(builder->lookahead, room, builder->placer.spans);
    return true;
}
