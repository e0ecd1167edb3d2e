/* lp_builder_redraw: every room of a cluster is forced in where a sketch has it, and squeezed into place. */
#include "method/place/builder.h"
#include "method/place/sketch/sketch.h"
#include "method/place/tuning.h"

/* A variant of some room of the cluster: a rectangle, if one comes up. */
static int32_t draw_one_shape(lp_builder *builder, const lp_cluster *cluster)
{
    const lp_domain *domain =
        builder->problem
            ->domains[cluster->rooms.items[lp_random_below(&builder->random, cluster->rooms.count)]];
    int32_t variant = LP_NONE;
    for (int32_t i = 0; i < DRAWS_FOR_A_RECTANGLE; i++) {
        variant = domain->variants.items[lp_domain_draw(domain, &builder->random)];
        if (builder->level->variants.items[variant].solid.is_box)
            break;
    }
    return variant;
}

/* False if the limits leave some room no shape. */
static bool force_in(lp_builder *builder, const lp_cluster *cluster, const lp_sketch *sketch, lp_point origin)
{
    int32_t one_shape = LP_NONE;
    const double length =
        lp_random_between(&builder->random, LEAST_SKETCH_EDGE, MOST_SKETCH_EDGE) * builder->placer.spacing;
    lp_point spacing = {length, length};
    if (lp_random_chance(&builder->random,
                         lp_clamp(sketch->loops_per_room, LEAST_ONE_SHAPE, MOST_ONE_SHAPE))) {
        one_shape = draw_one_shape(builder, cluster);
        spacing = lp_box_size(lp_box_grow(builder->level->variants.items[one_shape].solid.box,
                                          builder->placer.corridor_reach * ONE_SHAPE_MARGIN));
    }
    for (int32_t i = 1; i < sketch->rooms.count; i++) {
        const lp_point offset = {sketch->places[i].x * spacing.x, sketch->places[i].y * spacing.y};
        if (!lp_squeeze_force_at(builder->squeezer, sketch->rooms.items[i], lp_add(origin, offset),
                                 one_shape))
            return false;
    }
    return true;
}

bool lp_builder_redraw(lp_builder *builder, int32_t cluster)
{
    const lp_cluster *own = &builder->plan->clusters.items[cluster];
    const int32_t head = own->rooms.items[0];
    if (!lp_board_has(&builder->board, head))
        return false;
    const lp_point origin = lp_pose_centre(builder->level, builder->board.poses[head]);
    const lp_point heading = lp_builder_heading(builder, own->rooms.items[1], head);
    lp_sketch sketch;
    lp_arena_reset(builder->scratch);
    if (!lp_sketch_cluster(builder->scratch,
                           &(lp_sketch_brief){builder->level, builder->plan, own, heading, &builder->random,
                                              builder->deadline},
                           &sketch)) {
        builder->placer.next_clock =
            0; /* if the clock was the cause, it must end the attempt, not steer it */
        return false;
    }
    for (int32_t i = 1; i < sketch.rooms.count; i++)
        lp_builder_lift(builder, sketch.rooms.items[i], INT32_MAX);
    const int64_t work = (int64_t)SQUEEZE_WORK * sketch.rooms.count * lp_luby(++builder->sketches[cluster]);
    lp_squeeze(builder->squeezer, force_in(builder, own, &sketch, origin) ? work : 0, builder->deadline);
    return true;
}
