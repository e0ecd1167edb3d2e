#include "draw/contents.h"

#include "document/interior_io.h"

static void drop_strays(lp_pieces *pieces)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < pieces->count; i++)
        if (pieces->items[i].room != LP_NONE)
            pieces->items[kept++] = pieces->items[i];
    pieces->count = kept;
}

/* What the level says of play holds until a stage writes it into the layout. */
static void add_level_play(lp_arena *arena, const lp_layout *layout, lp_interior *interior)
{
    const lp_level *level = layout->level;
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const int32_t room = layout->rooms.items[r].room;
        if (room == LP_NONE)
            continue;
        if (room == level->start && interior->start == LP_NONE)
            interior->start = r;
        if (room == level->goal && interior->goal == LP_NONE)
            interior->goal = r;
        const lp_indices *holds = &level->rooms.items[room].holds;
        for (int32_t i = 0; i < holds->count && !interior->has_keys; i++)
            LP_PUSH(arena, interior->keys,
                    (lp_piece){.name = level->keys.items[holds->items[i]].name,
                               .room = r,
                               .at = lp_placed_hub(&layout->rooms.items[r]),
                               .unplaced = true});
    }
}

/* Keys of which only the room is known lie round its middle, which is left to its name and its stair. */
static void lay_out_loose_keys(lp_arena *arena, const lp_layout *layout, lp_pieces *keys)
{
    static const double degrees[] = {270, 90, 210, 330, 150, 30};
    int32_t *laid = LP_NEW(arena, int32_t, layout->rooms.count);
    for (int32_t i = 0; i < keys->count; i++) {
        lp_piece *key = &keys->items[i];
        const lp_polygon *outline = &layout->rooms.items[key->room].outline;
        if (key->unplaced) {
            const int32_t place = laid[key->room]++, ring = place / LP_COUNT(degrees);
            const lp_point hub = key->at;
            key->at = lp_step(hub, lp_direction_at(degrees[place % LP_COUNT(degrees)]),
                              0.56 * lp_polygon_wall_distance(outline, hub) / (1 + ring));
        }
        if (key->size.width <= 0) {
            const double side = lp_polygon_wall_distance(outline, key->at) / 4;
            key->size = (lp_size){side, side, side};
        }
    }
}

const lp_contents *lp_contents_read(lp_arena *arena, const lp_layout *layout, lp_report *report)
{
    lp_interior *interior =
        lp_interior_from_layout(&(lp_reader){arena, report, layout->file}, layout, LP_STATUS_DONE);
    if (!interior)
        return NULL;
    drop_strays(&interior->facilities);
    drop_strays(&interior->keys);
    add_level_play(arena, layout, interior);
    lay_out_loose_keys(arena, layout, &interior->keys);
    const lp_contents contents = {interior, lp_locks_by_door(arena, layout, interior)};
    return LP_COPY(arena, lp_contents, &contents, 1);
}

lp_words lp_contents_lock(const lp_contents *contents, const lp_layout *layout, const lp_door *door)
{
    const int32_t lock = contents->lock_of_door[door - layout->doors.items];
    const lp_words none = {0};
    return lock == LP_NONE ? none : contents->interior->locks.items[lock].keys;
}

bool lp_contents_are_furnished(const lp_contents *contents)
{
    const lp_interior *interior = contents->interior;
    const bool placed_keys = interior->keys.count && !interior->keys.items[0].unplaced;
    return interior->facilities.count || placed_keys || interior->walk;
}

lp_legs lp_contents_route(lp_arena *arena, const lp_contents *contents)
{
    const lp_walk *walk = contents->interior->walk;
    lp_legs legs = {0};
    for (int32_t i = 0; walk && i < walk->route.count; i++) {
        const lp_waypoint point = walk->route.items[i];
        if (!legs.count || legs.items[legs.count - 1].floor != point.floor)
            LP_PUSH(arena, legs, (lp_leg){.floor = point.floor});
        lp_polygon *points = &legs.items[legs.count - 1].points;
        if (!points->count || !lp_near(points->items[points->count - 1], point.at, 0))
            LP_PUSH(arena, *points, point.at);
    }
    return legs;
}

const char *lp_words_in_prose(lp_arena *arena, const lp_words *words)
{
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < words->count; i++) {
        lp_text_separator(&text, i, words->count);
        lp_text_add(&text, words->items[i]);
    }
    return lp_text_string(&text);
}
