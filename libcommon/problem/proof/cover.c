/* Areas that cannot add up: for a shape's `area`, for cover, and for same-outline. */
#include "problem/proof/proof.h"

#include "model/limits.h"
#include "model/rule_miss.h"

/* The share of an area that the tolerance may gain or lose. */
static double area_doubt(const lp_level *level)
{
    return level->exact ? 1e-8 : 1e-3;
}

static bool is_upright(const lp_variant *variant)
{
    bool upright = fmod(variant->transform.degrees, 90) == 0;
    for (int32_t i = 0; i < variant->solid.parts.count; i++)
        upright = upright && !variant->solid.parts.items[i].slant_count;
    return upright;
}

/* Every area that the variant can have is inside this range. */
static lp_interval areas_of_variant(lp_proof *proof, int32_t index)
{
    const lp_level *level = proof->level;
    const lp_variant *least = lp_proof_variant(proof, index);
    const lp_shape *shape = lp_level_shape_of(level, index);
    if (!shape->cuts.count)
        return (lp_interval){least->area, least->area};
    double amounts[LP_MOST_CUTS];
    for (int32_t i = 0; i < shape->cuts.count; i++)
        amounts[i] = shape->cuts.items[i].by;
    const lp_variant most = lp_variant_stretched(proof->arena, level, index, amounts);
    /* Stretching across a slanted wall can take area away, but never from the box before it is turned. */
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < shape->outline.count; i++) {
        const lp_point corner = lp_shape_stretch_point(shape, amounts, shape->outline.items[i]);
        box = lp_box_union(box, (lp_box){corner, corner});
    }
    const lp_point size = lp_scale(lp_box_size(box), least->scale);
    if (!is_upright(least))
        return (lp_interval){0, size.x * size.y};
    const lp_point own = lp_box_size(most.solid.box);
    const lp_point plot = level->bounded ? lp_box_size(level->bounds.solid.box) : own;
    return (lp_interval){least->area, lp_min(most.area, lp_min(own.x, plot.x) * lp_min(own.y, plot.y))};
}

/* By shape, within its own `area`. Inside out where that leaves nothing. */
static const lp_interval *areas_of_shapes(lp_proof *proof)
{
    const lp_level *level = proof->level;
    lp_interval *areas = LP_NEW(proof->arena, lp_interval, level->shapes.count);
    for (int32_t s = 0; s < level->shapes.count; s++) {
        const lp_shape *shape = &level->shapes.items[s];
        areas[s] = (lp_interval){INFINITY, 0};
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++) {
            const lp_interval own = areas_of_variant(proof, v);
            const double low = lp_max(own.low, shape->least_area), high = lp_min(own.high, shape->most_area);
            if (low <= high * (1 + area_doubt(level)))
                areas[s] = (lp_interval){lp_min(areas[s].low, low), lp_max(areas[s].high, high)};
        }
    }
    return areas;
}

static lp_interval areas_of_choice(const lp_interval *areas, const lp_indices *shapes)
{
    lp_interval all = {INFINITY, 0};
    for (int32_t i = 0; i < shapes->count; i++)
        all = (lp_interval){lp_min(all.low, areas[shapes->items[i]].low),
                            lp_max(all.high, areas[shapes->items[i]].high)};
    return all;
}

/* What the rooms and corridors of a floor can cover between them. */
static lp_interval areas_of_floor(const lp_level *level, const lp_interval *areas, int32_t floor)
{
    lp_interval sum = {0, 0};
    for (const lp_room *room = level->rooms.items; room < level->rooms.items + level->rooms.count; room++) {
        if (floor < room->floor || floor >= room->floor + room->storeys)
            continue;
        const lp_interval own = areas_of_choice(areas, &room->shapes);
        sum = (lp_interval){sum.low + own.low, sum.high + own.high};
    }
    for (const lp_edge *edge = level->edges.items; edge < level->edges.items + level->edges.count; edge++)
        if (!edge->stair && level->rooms.items[edge->from].floor == floor)
            sum.high += lp_edge_may_route(edge) ? INFINITY : areas_of_choice(areas, &edge->corridors).high;
    return (lp_interval){sum.low * (1 - area_doubt(level)), sum.high * (1 + area_doubt(level))};
}

static bool examine_floor(lp_proof *proof, const lp_interval *areas, int32_t floor, double free_area)
{
    const lp_level *level = proof->level;
    const lp_interval own = areas_of_floor(level, areas, floor);
    if (own.low > free_area)
        return lp_proof_refuse(
            proof, level->bounds.line,
            "the rooms of floor %d have an area of %s at the least, but the bounds leave %s; "
            "widen them, or allow a smaller area",
            floor, lp_proof_figure(proof, own.low), lp_proof_figure(proof, free_area));
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->kind == LP_RULE_COVER && rule->weight <= 0 && own.high < rule->amount * free_area)
            return lp_proof_refuse(
                proof, rule->line,
                "the rooms of floor %d can cover an area of %s at the most, but cover asks for "
                "%s; add rooms, let them stretch further, or lower cover or give it a weight",
                floor, lp_proof_figure(proof, own.high), lp_proof_figure(proof, rule->amount * free_area));
    return true;
}

static bool examine_floors(lp_proof *proof, const lp_interval *areas)
{
    const lp_level *level = proof->level;
    const double free_area = lp_level_free_area(proof->arena, level);
    lp_table seen = {0};
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const int32_t floor = level->rooms.items[room].floor;
        if (lp_table_find(&seen, (uint32_t)floor) != LP_NONE ||
            !lp_proof_afford(proof, proof->problem->body_count))
            continue;
        lp_table_set(proof->arena, &seen, (uint32_t)floor, room);
        if (!examine_floor(proof, areas, floor, free_area))
            return false;
    }
    return true;
}

static bool examine_outlines(lp_proof *proof, const lp_interval *areas, const lp_rule *rule)
{
    for (int32_t side = 0; side < 2 && lp_proof_afford(proof, proof->problem->body_count); side++) {
        const double least = areas_of_floor(proof->level, areas, rule->floors[side]).low;
        const double most = areas_of_floor(proof->level, areas, rule->floors[!side]).high;
        if (least > most)
            return lp_proof_refuse(
                proof, rule->line,
                "floor %d has an area of %s at the least and floor %d of %s at the most, so "
                "same-outline cannot hold; add rooms, or let them stretch further",
                rule->floors[side], lp_proof_figure(proof, least), rule->floors[!side],
                lp_proof_figure(proof, most));
    }
    return true;
}

bool lp_examine_cover(lp_proof *proof)
{
    const lp_level *level = proof->level;
    bool applies = level->has_cuts;
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        applies = applies || rule->kind == LP_RULE_COVER || rule->kind == LP_RULE_SAME_OUTLINE;
    if (!applies)
        return true;
    const lp_interval *areas = areas_of_shapes(proof);
    for (const lp_room *room = level->rooms.items; room < level->rooms.items + level->rooms.count; room++)
        if (areas_of_choice(areas, &room->shapes).low == INFINITY)
            return lp_proof_refuse(proof, room->line,
                                   "room %s (%s) cannot stretch to its area%s; change the area or the sizes",
                                   room->name, lp_proof_shape_list(proof, &room->shapes),
                                   level->bounded ? " within the bounds" : "");
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->kind == LP_RULE_SAME_OUTLINE && rule->weight <= 0 && !examine_outlines(proof, areas, rule))
            return false;
    return !level->bounded || examine_floors(proof, areas);
}
