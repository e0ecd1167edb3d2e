/* Configuration spaces that err only by holding too much. Those of the search may hold too little: slices
 * stand for a slanted corridor, and boxes for a stair at a point. */
#include "model/limits.h"
#include "problem/proof/doors.h"

enum { VARIANT_BITS = 16, WORK_PER_SPACE = 40 };

bool lp_proof_blocked(lp_proof *proof, int32_t fixed, int32_t moving, lp_box offsets, double gap)
{
    const lp_solid *a = &lp_proof_variant(proof, fixed)->solid, *b = &lp_proof_variant(proof, moving)->solid;
    const lp_box meeting = lp_box_grow(lp_box_difference(a->box, b->box), gap - proof->slop);
    if (!lp_box_contains(meeting, offsets.low, 0) || !lp_box_contains(meeting, offsets.high, 0) ||
        !lp_proof_afford(proof, (int64_t)a->parts.count * b->parts.count))
        return false;
    /* Two convex parts overlap in a convex set of offsets, so the corners answer for the whole box. */
    const lp_point corners[] = {
        offsets.low, offsets.high, {offsets.low.x, offsets.high.y}, {offsets.high.x, offsets.low.y}};
    for (int32_t i = 0; i < a->parts.count; i++)
        for (int32_t j = 0; j < b->parts.count; j++) {
            int32_t c = 0;
            while (c < LP_COUNT(corners) &&
                   lp_part_depth(&a->parts.items[i], &b->parts.items[j], corners[c], gap) > proof->slop)
                c++;
            if (c == LP_COUNT(corners))
                return true;
        }
    return false;
}

bool lp_proof_spans_share(const lp_proof *proof, int32_t variant, int32_t first, int32_t second)
{
    if (first != second || first == LP_NONE)
        return true;
    const lp_span *span = &lp_proof_variant(proof, variant)->spans.items[first];
    return lp_distance(span->from, span->to) >= 2 * span->length - 2 * proof->slop;
}

static void add_anywhere_near(lp_proof *proof, int32_t fixed, int32_t moving, double reach,
                              lp_patches *places)
{
    const lp_box touching = lp_box_difference(lp_proof_variant(proof, fixed)->solid.box,
                                              lp_proof_variant(proof, moving)->solid.box);
    LP_PUSH(proof->arena, *places,
            (lp_patch){lp_box_grow(touching, reach + proof->slop), 0, LP_NONE, {LP_NONE, LP_NONE}});
}

static lp_patches door_places(lp_proof *proof, int32_t fixed, int32_t moving, lp_way end)
{
    const lp_variant *a = lp_proof_variant(proof, fixed), *b = lp_proof_variant(proof, moving);
    const int64_t work = WORK_PER_SPACE + (int64_t)a->spans.count * b->spans.count *
                                              (1 + (int64_t)a->solid.parts.count * b->solid.parts.count / 16);
    lp_patches places = {0};
    if (lp_proof_afford(proof, work) && !lp_contact_is_intricate(lp_spaces_frontage(proof->spaces, fixed),
                                                                 lp_spaces_frontage(proof->spaces, moving)))
        return lp_spaces_door(proof->spaces, fixed, moving, end)->patches;
    add_anywhere_near(proof, fixed, moving, 0, &places);
    return places;
}

static bool is_passage(const lp_proof *proof, int32_t corridor)
{
    const lp_variant *variant = lp_proof_variant(proof, corridor);
    int32_t required = 0;
    for (int32_t s = 0; s < variant->spans.count; s++)
        required += lp_proof_needs_own_door(proof, variant, s);
    return required <= 2 && lp_level_shape_of(proof->level, corridor)->max > 0;
}

static void add_through(lp_proof *proof, const int32_t variants[3], lp_way end, lp_patches *places)
{
    const lp_patches in = door_places(proof, variants[0], variants[1], end);
    const lp_patches out = in.count ? door_places(proof, variants[1], variants[2], end) : in;
    if (!lp_proof_afford(proof, 2 * (int64_t)in.count * out.count))
        return;
    for (int32_t i = 0; i < in.count; i++)
        for (int32_t j = 0; j < out.count; j++) {
            const lp_patch *p = &in.items[i], *q = &out.items[j];
            const lp_patch sum = {lp_box_sum(p->box, q->box), 0, variants[1], {p->spans[0], q->spans[1]}};
            if (lp_proof_spans_share(proof, variants[1], p->spans[1], q->spans[0]) &&
                !lp_proof_blocked(proof, variants[0], variants[2], lp_box_grow(sum.box, proof->slop),
                                  proof->level->gap))
                LP_PUSH(proof->arena, *places, sum);
        }
}

static lp_patches corridor_places(lp_proof *proof, int32_t edge, lp_way end, int32_t fixed, int32_t moving)
{
    const lp_choice *corridors = lp_proof_corridors(proof, edge);
    lp_patches places = {0};
    if (proof->level->edges.items[edge].corridor_optional) {
        places = door_places(proof, fixed, moving, end);
        places.capacity = 0; /* so that adding to it makes a copy */
    }
    for (int32_t i = 0; i < corridors->variants.count && proof->allowance >= 0; i++)
        if (is_passage(proof, corridors->variants.items[i]))
            add_through(proof, (const int32_t[]){fixed, corridors->variants.items[i], moving}, end, &places);
    if (proof->allowance < 0)
        add_anywhere_near(proof, fixed, moving, corridors->longest + proof->slop, &places);
    return places;
}

static lp_patches stair_places(lp_proof *proof, lp_stair stair, int32_t fixed, int32_t moving)
{
    const lp_variant *a = lp_proof_variant(proof, fixed), *b = lp_proof_variant(proof, moving);
    lp_patches places = {0};
    lp_point offset;
    lp_proof_afford(proof, WORK_PER_SPACE + a->outline.count);
    if (stair == LP_STAIR_POINT)
        add_anywhere_near(proof, fixed, moving, 0, &places);
    else if (lp_polygon_same(&a->outline, &b->outline, proof->slop, &offset) &&
             lp_near(offset, lp_point_snap(offset, proof->level->grid), proof->slop))
        LP_PUSH(proof->arena, places, (lp_patch){{offset, offset}, 0, LP_NONE, {LP_NONE, LP_NONE}});
    return places;
}

lp_patches lp_proof_places(lp_proof *proof, int32_t edge, int32_t fixed_room, int32_t fixed, int32_t moving)
{
    const lp_edge *link = &proof->level->edges.items[edge];
    const lp_shape *shape = lp_level_shape_of(proof->level, fixed);
    const lp_way end = lp_edge_end(link, fixed_room);
    lp_proof_afford(proof, 2);
    if (shape->apart && shape == lp_level_shape_of(proof->level, moving))
        return (lp_patches){0};
    if (lp_proof_is_loose(proof, edge)) {
        lp_patches anywhere = {0};
        add_anywhere_near(proof, fixed, moving, lp_min(lp_proof_link_reach(proof, edge), LP_MOST_PLACE),
                          &anywhere);
        return anywhere;
    }
    const uint64_t key = lp_table_pair(2 * lp_spaces_edge_class(proof->spaces, edge) + (end == LP_WAY_IN),
                                       fixed << VARIANT_BITS | moving);
    const int32_t known = lp_table_find(&proof->places_of_pair, key);
    if (known != LP_NONE)
        return proof->places.items[known];
    const lp_patches places = link->stair             ? stair_places(proof, link->stair, fixed, moving)
                              : link->corridors.count ? corridor_places(proof, edge, end, fixed, moving)
                                                      : door_places(proof, fixed, moving, end);
    lp_table_set(proof->arena, &proof->places_of_pair, key, proof->places.count);
    LP_PUSH(proof->arena, proof->places, places);
    return places;
}
