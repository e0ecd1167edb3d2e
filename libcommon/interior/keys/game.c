#include "interior/keys/game.h"

/* Each one-way door costs a flood to find its way back. Past this many rooms in all, the rest count as final.
 */
enum { MOST_FLOODED = 1 << 24 };

static const lp_door *door_at(const lp_game *game, int32_t index)
{
    return &game->map->layout->doors.items[index];
}

/* Marks every room from which a way leads to one in the queue. */
static void flood_back(lp_arena *arena, const lp_game *game, lp_indices *queue, bool *marked)
{
    for (int32_t next = 0; next < queue->count; next++) {
        const lp_indices *doors = &game->map->doors[queue->items[next]];
        for (int32_t i = 0; i < doors->count; i++) {
            const lp_door *door = door_at(game, doors->items[i]);
            const int32_t other = lp_door_other(door, queue->items[next]);
            if (!marked[other] && lp_door_leads_from(game->map->layout, door, other)) {
                marked[other] = true;
                LP_PUSH(arena, *queue, other);
            }
        }
    }
}

/* Whether doors with no lock lead from one room to another. `seen` holds the stamp of the last flood. */
static bool has_free_way(lp_arena *arena, const lp_game *game, const int32_t ends[2], int32_t *seen,
                         int32_t stamp, lp_indices *queue)
{
    queue->count = 0;
    LP_PUSH(arena, *queue, ends[0]);
    seen[ends[0]] = stamp;
    for (int32_t next = 0; next < queue->count && seen[ends[1]] != stamp; next++) {
        const int32_t room = queue->items[next];
        const lp_indices *doors = &game->map->doors[room];
        for (int32_t i = 0; i < doors->count; i++) {
            const lp_door *door = door_at(game, doors->items[i]);
            if (seen[lp_door_other(door, room)] != stamp && !game->needs[doors->items[i]].count &&
                lp_door_leads_from(game->map->layout, door, room)) {
                seen[lp_door_other(door, room)] = stamp;
                LP_PUSH(arena, *queue, lp_door_other(door, room));
            }
        }
    }
    return seen[ends[1]] == stamp;
}

static void find_pits(lp_arena *arena, lp_game *game)
{
    lp_indices queue = {0};
    LP_PUSH(arena, queue, game->map->goal);
    game->pit[game->map->goal] = true;
    flood_back(arena, game, &queue, game->pit);
    for (int32_t i = 0; i < game->map->layout->rooms.count; i++)
        game->pit[i] = !game->pit[i];
}

static void find_calm(lp_arena *arena, lp_game *game)
{
    const lp_layout *layout = game->map->layout;
    int32_t *seen = lp_alloc_indices(arena, layout->rooms.count), flooded = 0;
    lp_indices brinks = {0}, queue = {0};
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = door_at(game, d);
        const int32_t from = door->rooms[!lp_door_leads_from(layout, door, door->rooms[0])],
                      to = lp_door_other(door, from);
        if (lp_door_leads_from(layout, door, to) || game->calm[from] || (game->shuns_pits && game->pit[to]))
            continue;
        if (flooded > MOST_FLOODED ||
            !has_free_way(arena, game, (const int32_t[]){to, from}, seen, d, &queue)) {
            game->calm[from] = true;
            LP_PUSH(arena, brinks, from);
        }
        flooded += flooded > MOST_FLOODED ? 0 : queue.count;
    }
    flood_back(arena, game, &brinks, game->calm);
    for (int32_t i = 0; i < layout->rooms.count; i++)
        game->calm[i] = !game->calm[i];
}

lp_game *lp_game_new(lp_arena *arena, const lp_progress *map, const lp_interior *interior)
{
    const lp_layout *layout = map->layout;
    lp_game *game = LP_NEW(arena, lp_game, 1);
    *game = (lp_game){map,
                      interior,
                      .name_of = LP_NEW(arena, int32_t, interior->keys.count),
                      .needs = LP_NEW(arena, lp_indices, layout->doors.count),
                      .pit = LP_NEW(arena, bool, layout->rooms.count),
                      .calm = LP_NEW(arena, bool, layout->rooms.count),
                      .shuns_pits = !lp_level_states_play(layout->level)};
    for (int32_t i = 0; i < interior->locks.count; i++) {
        const lp_lock *lock = &interior->locks.items[i];
        for (int32_t k = 0; k < lock->keys.count; k++)
            LP_PUSH(arena, game->needs[lock->door], lp_names_add(arena, &game->names, lock->keys.items[k]));
    }
    for (int32_t i = 0; i < interior->keys.count; i++)
        game->name_of[i] = lp_names_find(&game->names, interior->keys.items[i].name);
    game->spent = LP_NEW(arena, bool, game->names.list.count);
    game->granted = LP_NEW(arena, bool, game->names.list.count);
    for (int32_t i = 0; i < game->names.list.count; i++)
        game->spent[i] = lp_key_is_spent(layout->level, game->names.list.items[i]);
    find_pits(arena, game);
    find_calm(arena, game);
    return game;
}

/* A corridor stands for the room of the level that lies beyond it. */
static const char *name_beyond(const lp_layout *layout, const lp_door *door, int32_t room)
{
    const lp_placed_room *own = &layout->rooms.items[room],
                         *other = &layout->rooms.items[lp_door_other(door, room)];
    return own->joins[0] ? own->joins[strcmp(own->joins[0], other->id) == 0] : own->id;
}

const char *lp_moves_text(lp_arena *arena, const lp_game *game, const lp_moves *moves)
{
    const lp_layout *layout = game->map->layout;
    lp_text text = {.arena = arena};
    bool *opened = LP_NEW(arena, bool, layout->doors.count);
    for (int32_t i = 0; i < moves->count; i++) {
        const lp_move *move = &moves->items[i];
        const char *separator = text.length ? "; " : "";
        if (move->key != LP_NONE) {
            lp_text_format(&text, "%stake %s in %s", separator, game->interior->keys.items[move->key].name,
                           layout->rooms.items[move->room].id);
            continue;
        }
        const lp_door *door = door_at(game, move->door);
        const int32_t from = lp_door_other(door, move->room);
        const lp_indices *needs = &game->needs[move->door];
        const bool unlocks = needs->count && !opened[move->door];
        opened[move->door] = true;
        if (!unlocks && (lp_door_leads_from(layout, door, move->room) || layout->rooms.items[from].joins[0]))
            continue;
        lp_text_format(&text, "%s%s from %s to %s", separator,
                       !unlocks      ? "go one way"
                       : door->stair ? "unlock the stair"
                                     : "unlock the door",
                       name_beyond(layout, door, from), name_beyond(layout, door, move->room));
        for (int32_t k = 0; unlocks && k < needs->count; k++)
            lp_text_format(&text, " %s %s", k ? "and" : "with", game->names.list.items[needs->items[k]]);
    }
    return lp_text_string(&text);
}
