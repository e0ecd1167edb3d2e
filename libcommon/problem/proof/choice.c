/* The variants that are left to each room and corridor. */
#include "problem/proof/proof.h"

enum { MOST_LISTED = 6 };

lp_choice *lp_choice_of(lp_proof *proof, const lp_indices *variants)
{
    const int32_t number = lp_keys_add(proof->arena, &proof->choice_keys, variants->items, variants->count);
    if (number < proof->choices.count)
        return proof->choices.items[number];
    lp_choice *choice = LP_NEW(proof->arena, lp_choice, 1);
    *choice =
        (lp_choice){number, proof->choice_keys.list.items[number], .least_area = INFINITY, .all_boxes = true};
    for (int32_t i = 0; i < variants->count; i++) {
        const lp_variant *variant = lp_proof_variant(proof, variants->items[i]);
        if (!i || variant->shape != choice->shapes.items[choice->shapes.count - 1])
            LP_PUSH(proof->arena, choice->shapes, variant->shape);
        choice->least_area = lp_min(choice->least_area, variant->area);
        choice->longest = lp_max(choice->longest, lp_box_longest_side(variant->solid.box));
        choice->all_boxes = choice->all_boxes && variant->solid.is_box;
    }
    LP_PUSH(proof->arena, proof->choices, choice);
    return choice;
}

void lp_proof_add_variants(lp_proof *proof, const lp_indices *shapes, bool twins, lp_indices *variants)
{
    for (int32_t i = 0; i < shapes->count; i++) {
        const lp_shape *shape = &proof->level->shapes.items[shapes->items[i]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            if (twins || lp_proof_variant(proof, v)->original == v)
                LP_PUSH(proof->arena, *variants, v);
    }
}

lp_choice *lp_proof_corridors(lp_proof *proof, int32_t edge)
{
    lp_choice **known = &proof->of_class[lp_spaces_edge_class(proof->spaces, edge)];
    if (!*known) {
        lp_indices variants = {0};
        lp_proof_add_variants(proof, &proof->level->edges.items[edge].corridors, false, &variants);
        *known = lp_choice_of(proof, &variants);
    }
    return *known;
}

lp_choice *lp_proof_across(lp_proof *proof, int32_t edge, int32_t room)
{
    const lp_edge *link = &proof->level->edges.items[edge];
    lp_choice *neighbour = proof->of_room[lp_edge_other(link, room)];
    if (!link->corridors.count)
        return neighbour;
    lp_choice *corridors = lp_proof_corridors(proof, edge);
    if (!link->corridor_optional && !lp_edge_may_route(link))
        return corridors;
    const uint64_t key = lp_table_pair(corridors->number, neighbour->number);
    const int32_t known = lp_table_find(&proof->union_of_pair, key);
    if (known != LP_NONE)
        return proof->choices.items[known];
    lp_indices both = {0};
    for (int32_t side = 0; side < 2; side++)
        for (int32_t i = 0; i < (side ? corridors : neighbour)->variants.count; i++)
            LP_PUSH(proof->arena, both, (side ? corridors : neighbour)->variants.items[i]);
    lp_choice *choice = lp_choice_of(proof, &both);
    lp_table_set(proof->arena, &proof->union_of_pair, key, choice->number);
    return choice;
}

double lp_proof_link_reach(lp_proof *proof, int32_t edge)
{
    const lp_edge *link = &proof->level->edges.items[edge];
    return lp_max(lp_edge_may_route(link) ? link->route.most_length : 0,
                  lp_proof_corridors(proof, edge)->longest);
}

int32_t lp_proof_joint(lp_proof *proof, lp_keys *keys, int32_t edge, int32_t room)
{
    const lp_edge *link = &proof->level->edges.items[edge];
    const int32_t key[] = {lp_spaces_edge_class(proof->spaces, edge), (int32_t)lp_edge_end(link, room),
                           proof->of_room[room]->number, proof->of_room[lp_edge_other(link, room)]->number};
    return lp_keys_add(proof->arena, keys, key, LP_COUNT(key));
}

void lp_proof_narrow(lp_proof *proof, int32_t room, lp_choice *choice, lp_cause cause)
{
    if (choice == proof->of_room[room])
        return;
    proof->of_room[room] = choice;
    proof->causes[room] = cause;
    if (!proof->is_changed[room])
        LP_PUSH(proof->arena, proof->changed, room);
    proof->is_changed[room] = true;
}

const char *lp_proof_shape_list(const lp_proof *proof, const lp_indices *shapes)
{
    lp_text text = {.arena = proof->arena};
    lp_text_add(&text, shapes->count == 1 ? "shape " : "shapes ");
    for (int32_t i = 0; i < shapes->count && i < MOST_LISTED; i++) {
        lp_text_separator(&text, i, shapes->count);
        lp_text_add(&text, proof->level->shapes.items[shapes->items[i]].name);
    }
    if (shapes->count > MOST_LISTED)
        lp_text_format(&text, " and %d more", shapes->count - MOST_LISTED);
    return lp_text_string(&text);
}

const char *lp_proof_cause(const lp_proof *proof, int32_t room)
{
    const lp_cause cause = proof->causes[room];
    return cause.what ? lp_string_format(proof->arena, " (other shapes or turns of %s are ruled out by %s%s)",
                                         lp_proof_name(proof, room), cause.what,
                                         cause.room == LP_NONE ? "" : lp_proof_name(proof, cause.room))
                      : "";
}
