#include "interior/keep.h"

#include "model/node_build.h"

static bool stands_as_before(const lp_level *level, const lp_placed_room *now, const lp_placed_room *before)
{
    lp_point moved;
    return now->floor == before->floor &&
           lp_polygon_same(&now->outline, &before->outline, level->tolerance, &moved) &&
           lp_near(moved, (lp_point){0, 0}, level->tolerance);
}

static lp_names kept_rooms(lp_arena *arena, const lp_layout *earlier, const bool *chosen,
                           const lp_layout *layout)
{
    lp_names ids = {0}, kept = {0};
    for (int32_t i = 0; i < layout->rooms.count; i++)
        lp_names_add(arena, &ids, layout->rooms.items[i].id);
    for (int32_t i = 0; i < earlier->rooms.count; i++) {
        const int32_t found = lp_names_find(&ids, earlier->rooms.items[i].id);
        const lp_placed_room *room = found == LP_NONE ? NULL : &layout->rooms.items[found];
        if (room && (room->room == LP_NONE || chosen[room->room]) &&
            stands_as_before(layout->level, room, &earlier->rooms.items[i]))
            lp_names_add(arena, &kept, room->id);
    }
    return kept;
}

void lp_interior_keep(lp_arena *arena, const lp_layout *earlier, const bool *chosen, lp_layout *layout)
{
    static const char *const measures[] = {"storey", "radius"}, *const lists[] = {"facilities", "keys"};
    if (!lp_node_get_alike(earlier->node, lists[0]) && !lp_node_get_alike(earlier->node, lists[1]))
        return;
    const lp_names kept = kept_rooms(arena, earlier, chosen, layout);
    lp_node *node = layout->node = layout->node ? layout->node : lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node *ids = lp_node_child(arena, node, "kept", LP_NODE_LIST);
    for (int32_t i = 0; i < kept.list.count; i++)
        lp_node_append(arena, ids, lp_node_text(arena, kept.list.items[i], 0));
    for (int32_t i = 0; i < LP_COUNT(measures); i++)
        if (lp_node_get_alike(earlier->node, measures[i]))
            lp_node_set(arena, node, measures[i], lp_node_get_alike(earlier->node, measures[i]));
    for (int32_t i = 0; i < LP_COUNT(lists); i++) {
        const lp_node *pieces = lp_node_get_alike(earlier->node, lists[i]);
        for (int32_t p = 0; pieces && p < pieces->items.count; p++)
            if (lp_names_find(&kept, lp_node_text_of(pieces->items.items[p], "room")) != LP_NONE)
                lp_node_append(arena, lp_node_child(arena, node, lists[i], LP_NODE_LIST),
                               pieces->items.items[p]);
    }
}
