#include "problem/proof/doors.h"

/* The sine of the widest angle between two walls that both hold a door of this length. */
static double most_askew(const lp_proof *proof, double length)
{
    return 2 * proof->slop / length;
}

static lp_door_kind kind_of(const lp_doorway *doorway)
{
    return (lp_door_kind){doorway->span->length, doorway->along, doorway->span->socket, doorway->span->way};
}

static bool is_new_kind(lp_proof *proof, lp_keys *seen, const lp_door_kind *kind)
{
    const double measures[] = {kind->length, kind->along.x + 0, kind->along.y + 0};
    int32_t key[2 + sizeof measures / (sizeof(int32_t))] = {
        (int32_t)kind->way, lp_names_add(proof->arena, &proof->sockets, kind->socket)};
    memcpy(key + 2, measures, sizeof measures);
    const int32_t before = seen->list.count;
    return lp_keys_add(proof->arena, seen, key, LP_COUNT(key)) == before;
}

const lp_choice *lp_choice_doors(lp_proof *proof, lp_choice *choice)
{
    if (choice->doors_known)
        return choice;
    lp_keys seen = {0};
    choice->doors_known = true;
    choice->shortest_wall = INFINITY;
    for (int32_t i = 0; i < choice->variants.count; i++) {
        const lp_frontage frontage = lp_spaces_frontage(proof->spaces, choice->variants.items[i]);
        lp_proof_afford(proof, 8 * (int64_t)frontage.variant->spans.count);
        for (int32_t s = 0; s < frontage.variant->spans.count; s++) {
            const lp_door_kind kind = kind_of(&frontage.doorways[s]);
            if (!frontage.doorways[s].usable)
                continue;
            if (is_new_kind(proof, &seen, &kind))
                LP_PUSH(proof->arena, choice->doors, kind);
            choice->shortest_wall =
                lp_min(choice->shortest_wall, lp_proof_walls(proof, choice->variants.items[i])[s].length);
        }
    }
    return choice;
}

const lp_wall *lp_proof_walls(lp_proof *proof, int32_t index)
{
    const lp_variant *variant = lp_proof_variant(proof, index);
    if (proof->walls[index])
        return proof->walls[index];
    lp_wall *walls = proof->walls[index] = LP_NEW(proof->arena, lp_wall, variant->spans.count);
    for (int32_t s = 0; s < variant->spans.count; s++) {
        const lp_span *span = &variant->spans.items[s];
        const int32_t wall = lp_outline_wall_of(&variant->outline, span->from, span->to, proof->slop);
        walls[s] = wall == LP_NONE
                       ? (lp_wall){LP_NONE, lp_distance(span->from, span->to)}
                       : (lp_wall){wall, lp_distance(variant->outline.items[wall],
                                                     lp_polygon_corner(&variant->outline, wall + 1))};
    }
    return walls;
}

static lp_agreement agree(const lp_proof *proof, const lp_door_kind *a, const lp_door_kind *b)
{
    if (fabs(a->length - b->length) > proof->slop)
        return LP_AGREE_IN_NOTHING;
    if (a->socket != b->socket && strcmp(a->socket, b->socket) != 0)
        return LP_AGREE_IN_LENGTH;
    return lp_dot(a->along, b->along) < 0 &&
                   fabs(lp_cross(a->along, b->along)) <= most_askew(proof, a->length)
               ? LP_AGREE_IN_FACING
               : LP_AGREE_IN_SOCKET;
}

lp_agreement lp_door_agreement(lp_proof *proof, const lp_door_kind *kind, lp_way end, const lp_choice *across)
{
    lp_agreement best = LP_AGREE_IN_NOTHING;
    if (!lp_proof_afford(proof, across->doors.count))
        return LP_AGREE_IN_FACING;
    for (int32_t i = 0; i < across->doors.count && best != LP_AGREE_IN_FACING; i++)
        if (lp_way_serves(across->doors.items[i].way, lp_way_opposite(end))) {
            const lp_agreement found = agree(proof, kind, &across->doors.items[i]);
            best = found > best ? found : best;
        }
    return best;
}

bool lp_proof_door_fits(lp_proof *proof, const lp_doorway *doorway, lp_way end, lp_choice *across,
                        bool routed)
{
    const lp_door_kind kind = kind_of(doorway);
    return doorway->usable && lp_way_serves(kind.way, end) &&
           lp_door_agreement(proof, &kind, end, lp_choice_doors(proof, across)) >=
               (routed ? LP_AGREE_IN_SOCKET : LP_AGREE_IN_FACING);
}

bool lp_proof_needs_own_door(const lp_proof *proof, const lp_variant *variant, int32_t span)
{
    const lp_span *own = &variant->spans.items[span];
    for (const lp_span *other = variant->spans.items; own->required && other < own; other++) {
        const lp_point shared = lp_box_size(
            lp_box_intersection(lp_box_of(own->from, own->to), lp_box_of(other->from, other->to)));
        if (other->required && lp_min(shared.x, shared.y) >= -proof->slop &&
            lp_length(shared) >= own->length - 2 * proof->slop)
            return false;
    }
    return own->required;
}

bool lp_span_is_on_side(const lp_variant *variant, const lp_span *span, int32_t side)
{
    const lp_box box = variant->solid.box, own = lp_box_of(span->from, span->to);
    const bool on[LP_SIDES] = {own.high.x <= box.low.x, own.low.x >= box.high.x, own.high.y <= box.low.y,
                               own.low.y >= box.high.y};
    return side != LP_NONE && on[side];
}
