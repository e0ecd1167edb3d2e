/* lp_proof_mismatch: why no doors suit an edge. */
#include "problem/proof/doors.h"

enum { MOST_LISTED = 6 };

/* One side of a door that cannot be had. */
typedef struct {
    const char *name; /* "room a (shape hall)" */
    lp_choice *choice;
    lp_way end;
} party;

static const char *trait_of(const lp_proof *proof, const lp_door_kind *kind, lp_agreement trait)
{
    const lp_point out = lp_right_of(kind->along);
    if (trait == LP_AGREE_IN_LENGTH)
        return lp_string_number(proof->arena, kind->length);
    if (trait == LP_AGREE_IN_SOCKET)
        return *kind->socket ? kind->socket : "none";
    if (lp_min(fabs(out.x), fabs(out.y)) > 0.005)
        return lp_string_format(proof->arena, "[%s, %s]",
                                lp_string_number(proof->arena, lp_snap(out.x, 0.01)),
                                lp_string_number(proof->arena, lp_snap(out.y, 0.01)));
    return fabs(out.x) > fabs(out.y) ? (out.x > 0 ? "right" : "left") : out.y > 0 ? "up" : "down";
}

/* The values of one trait among the doors that agree with the other side in the traits before it. */
static const char *list_trait(lp_proof *proof, const party *own, const party *other, lp_agreement trait)
{
    lp_names values = {0};
    lp_text text = {.arena = proof->arena};
    for (int32_t i = 0; i < own->choice->doors.count && values.list.count <= MOST_LISTED; i++) {
        const lp_door_kind *kind = &own->choice->doors.items[i];
        if (lp_way_serves(kind->way, own->end) &&
            lp_door_agreement(proof, kind, own->end, other->choice) + 1 >= trait)
            lp_names_add(proof->arena, &values, trait_of(proof, kind, trait));
    }
    for (int32_t i = 0; i < values.list.count; i++)
        lp_text_format(&text, "%s%s", i ? " or " : "", i < MOST_LISTED ? values.list.items[i] : "others");
    return lp_text_string(&text);
}

static const char *why_doorless(const lp_proof *proof, const party *side)
{
    const int32_t first = side->choice->variants.items[0];
    const lp_shape *shape = lp_level_shape_of(proof->level, first);
    lp_arena *arena = proof->arena;
    if (lp_proof_variant(proof, first)->spans.count)
        return lp_string_format(arena,
                                "%s has no door with both ends on the grid of %s; move or resize its doors, "
                                "or change the grid",
                                side->name, lp_string_number(arena, proof->level->grid));
    if (shape->lists_doors)
        return lp_string_format(arena, "%s has an empty list of doors; add one", side->name);
    return lp_string_format(
        arena,
        "%s has no wall long enough for a door of %s with a margin of %s; lower the margin "
        "or the length, or enlarge the shape",
        side->name, lp_string_number(arena, shape->rule.length), lp_string_number(arena, shape->rule.margin));
}

/* What is wrong with one side alone, or NULL. */
static const char *why_closed(lp_proof *proof, const party *side)
{
    const lp_choice *choice = lp_choice_doors(proof, side->choice);
    if (!choice->doors.count)
        return why_doorless(proof, side);
    for (int32_t i = 0; i < choice->doors.count; i++)
        if (lp_way_serves(choice->doors.items[i].way, side->end))
            return NULL;
    if (side->end == LP_WAY_ANY)
        return lp_string_format(proof->arena,
                                "every door of %s has a way, and this edge has no direction; give the edge "
                                "directed: true, or add a door with no way",
                                side->name);
    return lp_string_format(proof->arena, "%s has no door that leads %s; add one, or turn the edge round",
                            side->name, side->end == LP_WAY_IN ? "in" : "out");
}

/* NULL if some doors of the two agree in every trait. */
static const char *why_unmatched(lp_proof *proof, const party *a, const party *b, lp_agreement enough)
{
    static const char *const verbs[] = {"have length", "have socket", "face"};
    static const char *const cures[] = {"give both a door of one length",
                                        "give both a door with one socket and length",
                                        "add a door that faces the other, or allow turns with transforms"};
    const char *closed = why_closed(proof, a);
    closed = closed ? closed : why_closed(proof, b);
    if (closed)
        return closed;
    lp_agreement best = LP_AGREE_IN_NOTHING;
    for (int32_t i = 0; i < a->choice->doors.count; i++)
        if (lp_way_serves(a->choice->doors.items[i].way, a->end)) {
            const lp_agreement found =
                lp_door_agreement(proof, &a->choice->doors.items[i], a->end, b->choice);
            best = found > best ? found : best;
        }
    if (best >= enough)
        return NULL;
    return lp_string_format(proof->arena, "the doors of %s that could serve %s %s, and those of %s %s %s; %s",
                            a->name, verbs[best], list_trait(proof, a, b, best + 1), b->name, verbs[best],
                            list_trait(proof, b, a, best + 1), cures[best]);
}

static party party_of(const lp_proof *proof, const char *name, lp_choice *choice, lp_way end)
{
    return (party){
        lp_string_format(proof->arena, "%s (%s)", name, lp_proof_shape_list(proof, &choice->shapes)), choice,
        end};
}

const char *lp_proof_mismatch(lp_proof *proof, int32_t index)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    const lp_way out = lp_edge_end(edge, edge->from), in = lp_way_opposite(out);
    const party from = party_of(proof, lp_proof_name(proof, edge->from), proof->of_room[edge->from], out),
                to = party_of(proof, lp_proof_name(proof, edge->to), proof->of_room[edge->to], in);
    if (lp_edge_may_route(edge))
        return why_unmatched(proof, &from, &to, LP_AGREE_IN_SOCKET);
    if (lp_edge_takes_plain_door(edge))
        return why_unmatched(proof, &from, &to, LP_AGREE_IN_FACING);
    party corridor = party_of(proof, "the corridor", lp_proof_corridors(proof, index), in);
    const char *why = why_unmatched(proof, &from, &corridor, LP_AGREE_IN_FACING);
    corridor.end = out;
    return why ? why : why_unmatched(proof, &corridor, &to, LP_AGREE_IN_FACING);
}
