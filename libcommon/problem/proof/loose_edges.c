/* Edges that may have a route, or that ask for a door of their own: their rooms still need doors that match.
 */
#include "problem/proof/doors.h"

static lp_spans spans_for(lp_proof *proof, int32_t variant, const lp_edge *edge, int32_t room)
{
    const lp_spans all =
        lp_variant_spans_for(proof->arena, proof->level, lp_proof_variant(proof, variant), edge, room);
    lp_spans serving = {0};
    lp_proof_afford(proof, 10 * (int64_t)lp_proof_variant(proof, variant)->outline.count);
    for (int32_t i = 0; i < all.count; i++)
        if (lp_way_serves(all.items[i].way, lp_edge_end(edge, room)))
            LP_PUSH(proof->arena, serving, all.items[i]);
    return serving;
}

static const char *describe_wish(const lp_proof *proof, const lp_edge *edge, int32_t room)
{
    const uint32_t sides = room == edge->from ? edge->door.sides : lp_sides_opposite(edge->door.sides);
    lp_text text = {.arena = proof->arena};
    if (edge->door.length > 0)
        lp_text_format(&text, " of length %s", lp_string_number(proof->arena, edge->door.length));
    if (edge->door.socket)
        lp_text_format(&text, " with socket %s", *edge->door.socket ? edge->door.socket : "none");
    for (uint32_t side = 0; sides != LP_SIDE_ANY && lp_side_names[side]; side++)
        if (sides >> side & 1)
            lp_text_format(&text, "%s%s", sides & ((1U << side) - 1) ? " or " : " at the ",
                           lp_side_names[side]);
    return lp_text_string(&text);
}

/* Narrows the room to the variants that have the door which the edge asks for. */
static bool has_wished_door(lp_proof *proof, const lp_edge *edge, int32_t room)
{
    const lp_choice *choice = proof->of_room[room];
    lp_indices kept = {0};
    for (int32_t i = 0; i < choice->variants.count; i++)
        if (proof->allowance < 0 || spans_for(proof, choice->variants.items[i], edge, room).count)
            LP_PUSH(proof->arena, kept, choice->variants.items[i]);
    if (!kept.count)
        return lp_proof_refuse(proof, edge->line,
                               "rooms %s and %s cannot be joined: %s (%s)%s can have no door%s; give it such "
                               "a door, or ask for another",
                               lp_proof_name(proof, edge->from), lp_proof_name(proof, edge->to),
                               lp_proof_name(proof, room), lp_proof_shape_list(proof, &choice->shapes),
                               lp_proof_cause(proof, room), describe_wish(proof, edge, room));
    lp_proof_narrow(proof, room, lp_choice_of(proof, &kept),
                    (lp_cause){"its door to ", lp_edge_other(edge, room)});
    return true;
}

static bool doors_match(lp_proof *proof, int32_t index, lp_keys *joints)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    const int32_t known = joints->list.count;
    if (lp_edge_replaces_doors(edge) || edge->corridors.count || !lp_edge_may_route(edge) ||
        lp_proof_joint(proof, joints, index, edge->from) < known)
        return true;
    const char *why = lp_proof_mismatch(proof, index);
    return !why ||
           lp_proof_refuse(proof, edge->line, "rooms %s and %s cannot be joined, by a door or a route: %s",
                           lp_proof_name(proof, edge->from), lp_proof_name(proof, edge->to), why);
}

/* Whether the shortest doors that the room's edges may have fit side by side round a variant. */
static bool has_wall_for_all(lp_proof *proof, int32_t room, int32_t variant)
{
    const lp_indices *edges = &proof->level->rooms.items[room].edges;
    const lp_variant *walls = lp_proof_variant(proof, variant);
    double needed = 0, perimeter = 0;
    int32_t doors = 0, held = 0;
    for (int32_t i = 0; i < edges->count; i++) {
        const lp_edge *edge = &proof->level->edges.items[edges->items[i]];
        if (edge->stair)
            continue;
        const lp_spans spans = spans_for(proof, variant, edge, room);
        double shortest = spans.count ? INFINITY : 0;
        for (int32_t s = 0; s < spans.count; s++)
            shortest = lp_min(shortest, spans.items[s].length);
        needed += shortest - proof->slop;
        doors++;
    }
    for (int32_t i = 0; i < walls->outline.count; i++)
        perimeter += lp_distance(walls->outline.items[i], lp_polygon_corner(&walls->outline, i + 1));
    for (const lp_span *span = walls->spans.items;
         span < walls->spans.items + walls->spans.count && held < doors; span++)
        held += (int32_t)lp_min((lp_distance(span->from, span->to) + proof->slop) / span->length, doors);
    return needed <= perimeter && (!lp_level_shape_of(proof->level, variant)->lists_doors || held >= doors);
}

static bool holds_own_doors(lp_proof *proof, int32_t room)
{
    const lp_choice *choice = proof->of_room[room];
    for (int32_t i = 0; i < choice->variants.count; i++)
        if (proof->allowance < 0 || has_wall_for_all(proof, room, choice->variants.items[i]))
            return true;
    return lp_proof_refuse(proof, proof->level->rooms.items[room].line,
                           "room %s (%s) has no space for all the doors that its edges ask for; add doors or "
                           "a larger shape, or shorten a door",
                           lp_proof_name(proof, room), lp_proof_shape_list(proof, &choice->shapes));
}

bool lp_examine_loose_edges(lp_proof *proof)
{
    const lp_level *level = proof->level;
    lp_keys joints = {0};
    for (int32_t i = 0;
         (level->has_routes || level->has_door_limits) && i < level->edges.count && lp_proof_afford(proof, 4);
         i++) {
        const lp_edge *edge = &level->edges.items[i];
        if (edge->stair)
            continue;
        if (lp_edge_limits_door(edge) &&
            (!has_wished_door(proof, edge, edge->from) || !has_wished_door(proof, edge, edge->to) ||
             !holds_own_doors(proof, edge->from) || !holds_own_doors(proof, edge->to)))
            return false;
        if (!doors_match(proof, i, &joints))
            return false;
    }
    return true;
}
