/* Where a room should go. A room on a loop keeps within reach of the loop's far end, the trunks of a large
 * level grow toward open space, and other branches follow the attempt's temper. */
#include "method/place/builder.h"

/* How many places a room compares. More make each room dearer, and failures rarer. */
enum { LOOP_LOOKS = 6, TRUNK_LOOKS = 8, TEMPER_LOOKS = 4 };
/* A trunk on which more rooms wait has far to go, and looks twice as hard so as not to stray into others. */
enum { LONG_TRUNK = 200 };
/* How many variants a room tries, until it has failed so often that it tries them all. */
enum { LOOP_VARIANTS = 5, TREE_VARIANTS = 8, ALL_VARIANTS_AFTER = 12 };
/* Smaller levels do not crowd, and would only sprawl if they were pushed outward. */
enum { LARGE_LEVEL = 60 };
/* A branch goes on the way that it has come from this many rooms back. */
enum { RUN_UP = 4 };
/* How many of the latest trunk rooms push a new one away. */
enum { CROWD = 128 };

/* The distance to keep from a loop's far end, in steps for each edge that is still to come. Any nearer, the
 * rooms between would have no space, though a long loop can bulge; any further, they would not reach. */
static const double LEAST_BY_HOP = 0.3, BULGING_HOPS = 5, MOST_BY_HOP = 0.65, MOST_BESIDES = 0.3;
/* The shares of a trunk's heading: away from the crowd at the most, outward, and onward. */
static const double CROWD_GAIN = 0.6, OUTWARD = 0.5, ONWARD = 0.3;
/* A heading counts for less than closing a loop does. */
static const double HEADING_ON_LOOP = 0.3;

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
    const double softening = 2 * builder->step * builder->step;
    lp_point sum = {0, 0};
    int32_t other = steps[room].trunk_before, ancestor = steps[room].parent;
    for (int32_t i = 0; i < CROWD && other != LP_NONE; i++, other = steps[other].trunk_before) {
        while (ancestor != LP_NONE && steps[ancestor].rank > steps[other].rank)
            ancestor = steps[ancestor].parent;
        if (other == ancestor || !lp_board_has(&builder->board, other))
            continue;
        const lp_point apart = lp_sub(centre, centre_of(builder, other));
        sum = lp_step(sum, apart, sqrt(steps[other].pending) / (lp_dot(apart, apart) + softening));
    }
    sum = lp_scale(sum, CROWD_GAIN * builder->step / sqrt(steps[room].pending));
    return lp_scale(sum, 1 / lp_max(1, lp_length(sum)));
}

lp_point lp_builder_heading(const lp_builder *builder, int32_t room, int32_t from)
{
    const lp_point centre = centre_of(builder, from),
                   outward = lp_unit(lp_sub(centre, lp_board_middle(&builder->board)));
    return lp_unit(lp_step(lp_step(away_from_crowd(builder, room, centre), outward, OUTWARD),
                           onward(builder, from), ONWARD));
}

/* The first room of a part looks further afield the more it fails. */
static lp_box region_for_root(const lp_builder *builder, int32_t room)
{
    const double failures = builder->failures[room];
    const double spread = sqrt(builder->board.rooms_placed) + failures * failures / 4;
    return builder->level->bounded ? builder->level->bounds.solid.box
                                   : lp_box_grow((lp_box){{0, 0}, {0, 0}}, spread * builder->step);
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
        aim->pulls[aim->pull_count++] = (lp_pull){lp_pose_centre(builder->level, pose),
                                                  LEAST_BY_HOP * lp_min(hops, BULGING_HOPS) * builder->step,
                                                  (MOST_BY_HOP * hops + MOST_BESIDES) * builder->step};
        aim->looks = LOOP_LOOKS;
    }
}

static void choose_heading(lp_builder *builder, int32_t room, lp_aim *aim)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    if (step->pending > LP_TWIG && builder->level->rooms.count > LARGE_LEVEL) {
        aim->heading =
            lp_scale(lp_builder_heading(builder, room, step->parent), aim->pull_count ? HEADING_ON_LOOP : 1);
        aim->looks = step->pending > LONG_TRUNK ? 2 * TRUNK_LOOKS : TRUNK_LOOKS;
    } else if (!aim->pull_count && lp_random_chance(&builder->random, fabs(builder->temper))) {
        aim->heading = builder->temper > 0
                           ? onward(builder, step->parent)
                           : lp_sub(lp_board_middle(&builder->board), centre_of(builder, step->parent));
        aim->looks = TEMPER_LOOKS;
    }
}

static void take_aim(lp_builder *builder, int32_t room, lp_aim *aim)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    lp_point pin;
    /* Field by field, as clearing the pulls too would show in the profile. */
    aim->pinned = lp_problem_pin(builder->problem, room, &pin);
    aim->heading = (lp_point){0, 0};
    aim->pull_count = 0;
    aim->looks = 1;
    aim->entry = NULL;
    aim->variants = step->on_loop ? LOOP_VARIANTS : TREE_VARIANTS;
    if (builder->failures[room] >= ALL_VARIANTS_AFTER || builder->placer.quota.matters)
        aim->variants = LP_ALL_VARIANTS;
    if (aim->pinned || step->parent == LP_NONE || !lp_board_has(&builder->board, step->parent)) {
        aim->within = aim->pinned ? (lp_box){pin, pin} : region_for_root(builder, room);
        return;
    }
    aim->within = LP_BOX_EVERYWHERE;
    /* The advice may be wrong, so every fourth try goes without it. */
    if (builder->entries && builder->failures[room] % 4 != 3)
        aim->entry = lp_entries_hints(builder->entries, &builder->board, room);
    aim_at_targets(builder, step, aim);
    choose_heading(builder, room, aim);
    if (builder->guides)
        lp_guides_steer(&builder->guides[room], &builder->placer, step->parent, builder->step, aim);
}

bool lp_builder_place(lp_builder *builder, int32_t room)
{
    lp_aim aim;
    take_aim(builder, room, &aim);
    if (!lp_place_room(&builder->placer, room, &aim))
        return false;
    if (builder->entries)
        lp_entries_note(builder->entries, room, builder->placer.spans);
    return true;
}
