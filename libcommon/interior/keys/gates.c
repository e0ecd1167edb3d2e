#include "interior/keys/gates.h"

/* Joins the gate that has this label in the table, or starts it. */
static lp_gate *add_door(lp_arena *arena, lp_gates *gates, lp_table *labels, uint64_t label, int32_t door)
{
    if (lp_table_find(labels, label) == LP_NONE) {
        lp_table_set(arena, labels, label, gates->list.count);
        LP_PUSH(arena, gates->list, (lp_gate){.key = LP_NONE});
    }
    lp_gate *gate = &gates->list.items[gates->of_door[door] = lp_table_find(labels, label)];
    LP_PUSH(arena, gate->doors, door);
    return gate;
}

static uint64_t floors_of(const lp_layout *layout, const lp_door *door)
{
    return lp_table_unordered_pair(layout->rooms.items[door->rooms[0]].floor,
                                   layout->rooms.items[door->rooms[1]].floor);
}

static void gates_from_floors(lp_arena *arena, const lp_progress *progress, lp_gates *gates)
{
    const lp_layout *layout = progress->layout;
    const lp_indices *last = &progress->doors[progress->goal];
    lp_table of_floors = {0}, of_goal = {0};
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (layout->doors.items[d].stair && progress->on_way[d])
            add_door(arena, gates, &of_floors, floors_of(layout, &layout->doors.items[d]), d);
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (gates->of_door[d] == LP_NONE &&
            lp_table_find(&of_floors, floors_of(layout, &layout->doors.items[d])) != LP_NONE)
            add_door(arena, gates, &of_floors, floors_of(layout, &layout->doors.items[d]), d);
    for (int32_t i = 0; progress->goal != progress->start && i < last->count; i++)
        if (gates->of_door[last->items[i]] == LP_NONE)
            add_door(arena, gates, &of_goal, 0, last->items[i])->is_last = true;
}

lp_gates lp_gates_find(lp_arena *arena, const lp_progress *progress, const lp_interior *interior)
{
    const lp_level *level = progress->layout->level;
    lp_gates gates = {.of_door = lp_alloc_indices(arena, progress->layout->doors.count)};
    lp_table labels = {0};
    for (int32_t i = 0; i < interior->locks.count; i++) {
        const int32_t door = interior->locks.items[i].door;
        const int32_t key = level->edges.items[progress->layout->doors.items[door].edge].key;
        add_door(arena, &gates, &labels, lp_table_pair(key, level->keys.items[key].spent ? door : 0), door)
            ->key = key;
    }
    if (!interior->locks.count && !lp_level_states_play(level))
        gates_from_floors(arena, progress, &gates);
    return gates;
}
