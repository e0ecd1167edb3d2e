#include "method/stretch/fixed.h"

static void add_size(lp_arena *arena, lp_fixed *fixed, const lp_stance *stance, int32_t index)
{
    lp_variant *variant = &fixed->level->variants.items[index];
    *variant = lp_variant_stretched(arena, fixed->source, stance->elastic->variant, stance->amounts);
    variant->original = index;
    fixed->sizes[index - fixed->source->variants.count] = *stance;
}

static bool stretches(const lp_stance *stance)
{
    return stance->elastic && stance->elastic->cut_count;
}

lp_fixed lp_fixed_new(lp_arena *arena, const lp_level *level, const lp_stance *stances, int32_t count)
{
    lp_fixed fixed = {level, LP_COPY(arena, lp_level, level, 1), NULL, LP_NEW(arena, lp_pose, count)};
    lp_shape *shapes = LP_COPY(arena, lp_shape, level->shapes.items, level->shapes.count);
    int32_t *wanted = LP_NEW(arena, int32_t, level->shapes.count), total = level->variants.count;
    for (int32_t i = 0; i < count; i++)
        if (stretches(&stances[i]))
            wanted[stances[i].elastic->least->shape]++;
    for (int32_t i = 0; i < level->shapes.count; i++) {
        if (!shapes[i].cuts.count)
            continue;
        shapes[i].cuts.count = shapes[i].variant_count = 0;
        shapes[i].first_variant = total;
        total += wanted[i];
    }
    fixed.sizes = LP_NEW(arena, lp_stance, total - level->variants.count);
    fixed.level->has_cuts = false;
    fixed.level->shapes.items = shapes;
    fixed.level->variants.items = LP_NEW(arena, lp_variant, total);
    fixed.level->variants.count = fixed.level->variants.capacity = total;
    memcpy(fixed.level->variants.items, level->variants.items,
           (size_t)level->variants.count * sizeof(lp_variant));
    for (int32_t i = 0; i < count; i++) {
        fixed.poses[i] =
            stances[i].elastic ? (lp_pose){stances[i].elastic->variant, stances[i].at} : LP_NO_POSE;
        if (!stretches(&stances[i]))
            continue;
        lp_shape *shape = &shapes[stances[i].elastic->least->shape];
        fixed.poses[i].variant = shape->first_variant + shape->variant_count++;
        add_size(arena, &fixed, &stances[i], fixed.poses[i].variant);
    }
    return fixed;
}

void lp_fixed_restore(lp_arena *arena, const lp_fixed *fixed, lp_layout *layout)
{
    layout->level = fixed->source;
    for (lp_placed_room *room = layout->rooms.items; room < layout->rooms.items + layout->rooms.count;
         room++) {
        if (room->variant < fixed->source->variants.count)
            continue;
        const lp_stance *size = &fixed->sizes[room->variant - fixed->source->variants.count];
        lp_placed_room_stretch(arena, fixed->source, room, (lp_pose){size->elastic->variant, room->at},
                               size->amounts);
    }
}

lp_stance lp_stance_kept(const lp_problem *problem, const lp_elastic *elastics, int32_t body)
{
    if (!problem->kept || problem->kept[body].variant == LP_NONE)
        return (lp_stance){0};
    lp_stance stance = {.elastic = &elastics[problem->kept[body].variant], .at = problem->kept[body].at};
    if (problem->kept_stretch && problem->kept_stretch[body])
        memcpy(stance.amounts, problem->kept_stretch[body],
               (size_t)stance.elastic->cut_count * sizeof(double));
    return stance;
}
