/* Of the rooms that doors join, one lies furthest to each side, and can have no door there. */
#include "problem/proof/doors.h"

enum { ALL_SIDES = (1 << LP_SIDES) - 1 };

/* The sides on which every variant of the choice has a required door, as bits. */
static int32_t bound_sides(const lp_proof *proof, const lp_choice *choice)
{
    int32_t all = ALL_SIDES;
    for (int32_t i = 0; i < choice->variants.count && all; i++) {
        const lp_variant *variant = lp_proof_variant(proof, choice->variants.items[i]);
        int32_t own = 0;
        for (int32_t s = 0; s < variant->spans.count; s++)
            for (int32_t side = 0; side < LP_SIDES && variant->spans.items[s].required; side++)
                own |= lp_span_is_on_side(variant, &variant->spans.items[s], side) << side;
        all &= own;
    }
    return all;
}

bool lp_examine_sides(lp_proof *proof)
{
    static const char *const names[LP_SIDES] = {"left", "right", "lower", "upper"};
    const lp_level *level = proof->level;
    int32_t *of_choice = lp_alloc_indices(proof->arena, proof->choices.count), any = 0;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_choice *choice = proof->of_room[room];
        if (of_choice[choice->number] == LP_NONE)
            any |= of_choice[choice->number] = bound_sides(proof, choice);
    }
    if (!any || level->has_routes)
        return true;
    const int32_t *part = lp_blocks_find(proof->arena, level, NULL, false).part;
    int32_t *free_sides = LP_NEW(proof->arena, int32_t, level->rooms.count); /* by the root of a part */
    for (int32_t room = 0; room < level->rooms.count; room++)
        free_sides[part[room]] |= ALL_SIDES & ~of_choice[proof->of_room[room]->number];
    /* A corridor may be what lies furthest. */
    for (int32_t i = 0; i < level->edges.count; i++)
        free_sides[part[level->edges.items[i].from]] |= level->edges.items[i].corridors.count ? ALL_SIDES : 0;
    for (int32_t room = 0; room < level->rooms.count; room++)
        for (int32_t side = 0; side < LP_SIDES && part[room] == room; side++)
            if (!(free_sides[room] >> side & 1))
                return lp_proof_refuse(
                    proof, level->rooms.items[room].line,
                    "room %s and all that doors join to it have a required door in their %s "
                    "wall, but one of them lies furthest that way; allow turns with "
                    "transforms, or a shape without that door",
                    lp_proof_name(proof, room), names[side]);
    return true;
}
