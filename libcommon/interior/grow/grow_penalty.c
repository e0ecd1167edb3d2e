/* How well a place suits a new room: the room constraints of the paper's Table 1. */
#include "interior/grow/grow.h"

/* The epsilon of SeparateFrom. */
static const double NEARLY_TOUCHING = 0.1;
/* How far off a target of AdjacentTo counts as being while there is none: enough to wait for one. */
static const double ABSENT = 3;

bool lp_grown_contact(const lp_grower *grower, const lp_grown_room *a, const lp_grown_room *b, lp_box *shared)
{
    *shared = lp_box_intersection(a->box, b->box);
    const lp_point size = lp_box_size(*shared);
    return a->floor == b->floor && lp_min(size.x, size.y) == 0 &&
           lp_max(size.x, size.y) >= grower->options.door + 2 * grower->margin;
}

bool lp_grown_room_spares(const lp_grower *grower, const lp_grown_room *room, lp_box place)
{
    const lp_entry *entry = &grower->templates[room->template_index];
    for (int32_t i = 0; i < entry->contents.count; i++) {
        const lp_content *content = &entry->contents.items[i];
        if (!content->has_at)
            continue;
        const lp_piece piece = {
            .at = room->turned ? (lp_point){room->box.high.x - content->at.y, room->box.low.y + content->at.x}
                               : lp_add(room->box.low, content->at),
            .facing = content->facing + (room->turned ? 90 : 0),
            .size = grower->catalog->databases[LP_FACILITIES].items[content->facility].size};
        if (lp_box_depth(lp_piece_footprint(&piece).box, place) > 0)
            return false;
    }
    return true;
}

bool lp_template_seeks(const lp_entry *entry, int32_t other)
{
    for (int32_t i = 0; i < entry->constraints.count; i++)
        if (entry->constraints.items[i].type == LP_ADJACENT_TO && entry->constraints.items[i].entry == other)
            return true;
    return false;
}

/* To the nearest of the rooms: 0 only where a door could join them, and infinite if there are none. */
static double gap_to(const lp_grower *grower, const lp_growth *growth, const lp_indices *others,
                     const lp_grown_room *room)
{
    double least = INFINITY;
    for (int32_t i = 0; i < others->count; i++) {
        const lp_grown_room *other = &growth->rooms.items[others->items[i]];
        lp_box shared;
        if (lp_grown_contact(grower, room, other, &shared))
            return 0;
        const lp_point apart = {lp_max(shared.low.x - shared.high.x, 0),
                                lp_max(shared.low.y - shared.high.y, 0)};
        least = lp_min(least, lp_max(lp_length(apart), 1) +
                                  fabs((double)room->floor - other->floor) * grower->storey);
    }
    return least;
}

static double axis_penalty(const lp_grower *grower, const lp_catalog_constraint *constraint,
                           const lp_grown_room *room, int32_t floor)
{
    const lp_size size = grower->options.size;
    const lp_point centre = lp_box_centre(room->box);
    const double z = size.height * (floor + 0.5) / grower->options.floors;
    const double miss =
        lp_formula_value(&constraint->formula, (const double[]){centre.x, centre.y, z, size.width,
                                                                size.length, size.height, floor});
    return constraint->weight * miss * miss;
}

/* Floors are grown from the bottom up, so a room that would be worse off higher up gets that as credit. */
static double axis_regret(const lp_grower *grower, const lp_catalog_constraint *constraint,
                          const lp_grown_room *room)
{
    const double here = axis_penalty(grower, constraint, room, room->floor);
    const bool by_height =
        constraint->formula.uses[LP_VARIABLE_Z] || constraint->formula.uses[LP_VARIABLE_FLOOR];
    if (!by_height || room->floor + 1 == grower->options.floors)
        return here;
    return here - lp_min(axis_penalty(grower, constraint, room, room->floor + 1),
                         axis_penalty(grower, constraint, room, grower->options.floors - 1));
}

double lp_grown_penalty(const lp_grower *grower, const lp_growth *growth, const lp_indices *instances,
                        const lp_grown_room *room, int32_t parent)
{
    const lp_entry *entry = &grower->templates[room->template_index];
    double penalty = 0;
    for (int32_t i = 0; i < entry->constraints.count; i++) {
        const lp_catalog_constraint *constraint = &entry->constraints.items[i];
        if (constraint->type == LP_AXIS) {
            penalty += axis_regret(grower, constraint, room);
            continue;
        }
        const double gap = gap_to(grower, growth, &instances[constraint->entry], room);
        if (constraint->type == LP_SEPARATE_FROM)
            penalty += constraint->weight / (gap + NEARLY_TOUCHING);
        else /* a room that has found its neighbour goes before those that could go anywhere */
            penalty += constraint->weight * (gap == 0 ? -1 : isinf(gap) ? ABSENT : gap);
    }
    const lp_indices *shunners = &grower->shunned_by[room->template_index];
    for (int32_t i = 0; i < shunners->count; i++)
        penalty += lp_constraint_forms[LP_SEPARATE_FROM].weight /
                   (gap_to(grower, growth, &instances[shunners->items[i]], room) + NEARLY_TOUCHING);
    const lp_grown_room *before = parent == LP_NONE ? NULL : &growth->rooms.items[parent];
    if (before && lp_template_seeks(&grower->templates[before->template_index], room->template_index) &&
        gap_to(grower, growth, &instances[room->template_index], before) > 0)
        penalty -= lp_constraint_forms[LP_ADJACENT_TO].weight;
    return penalty;
}
