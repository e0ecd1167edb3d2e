/* lp_tile_map_raise_walls: which tiles are wall, floor and door.
 *
 * A room gives up the tiles along its left and lower walls, so one wall stands between two rooms. A room that
 * this would close, such as a narrow corridor, stays whole instead, and its neighbours give way. On a grid,
 * tiles of half its step always do without that. */
#include "draw/facts.h"
#include "draw/walls.h"
#include "export/tiles/tile_map.h"

enum { MOST_ROUNDS = 6, SLANT_DEPTH = 3 };
/* What is known of a cell in a round. */
enum { IN_DOORWAY = 1, SEEN = 2 };

/* Two cells with a door between them: `low`, and low + step, which is to its right or above it. */
typedef struct {
    int32_t low, step;
} crossing;

typedef struct {
    lp_segments openings;
    LP_LIST(crossing) crossings;
    bool blocked[2]; /* no floor lies behind it in its first room, or in its second */
} doorway;

typedef struct {
    lp_arena *arena;
    lp_tile_map *map;
    const lp_layout *layout;
    doorway *doorways;
    lp_table door_of_rooms;
    bool *whole;  /* for each room: it keeps all of its cells */
    bool *walled; /* it has walls of its own, which stay as they are */
    bool *broken; /* in this round */
    bool *split;  /* its own walls part its floor */
    uint8_t *notes;
    lp_indices queue;
    int32_t steps[4];
} builder;

static int32_t door_between(const builder *b, int32_t first, int32_t second)
{
    return lp_table_find(&b->door_of_rooms, lp_table_unordered_pair(first, second));
}

/* The door that one passes between two neighbouring cells of different rooms, or LP_NONE. */
static int32_t door_crossed(const builder *b, int32_t low, int32_t high)
{
    const int32_t door = door_between(b, lp_tile_map_room(b->map, low), lp_tile_map_room(b->map, high));
    for (int32_t i = 0; door != LP_NONE && i < b->doorways[door].openings.count; i++) {
        const lp_segment opening = b->doorways[door].openings.items[i];
        lp_point where;
        if (lp_segments_meet(lp_tile_map_centre(b->map, low), lp_tile_map_centre(b->map, high), opening.from,
                             opening.to, &where))
            return door;
    }
    return LP_NONE;
}

static void find_crossings(builder *b, int32_t room)
{
    const lp_tile_map *map = b->map;
    for (int32_t i = 0; i < map->cells[room].count; i++)
        for (int32_t s = 0; s < 2; s++) {
            const int32_t low = map->cells[room].items[i], high = low + b->steps[s];
            const bool foreign =
                lp_tile_map_room(map, high) != room && lp_tile_map_room(map, high) != LP_NONE;
            const int32_t door = foreign ? door_crossed(b, low, high) : LP_NONE;
            if (door != LP_NONE)
                LP_PUSH(b->arena, b->doorways[door].crossings, (crossing){low, b->steps[s]});
        }
}

static bool is_own_wall(const builder *b, int32_t room, int32_t cell)
{
    const lp_tiles *stamp = lp_tile_map_stamp(b->map, room);
    const int32_t own = lp_tiles_cell_at(stamp, lp_tile_map_centre(b->map, cell));
    return own == LP_NONE || lp_tiles_is_wall(stamp, own);
}

static void lay_floor(builder *b, int32_t room)
{
    const lp_tile_map *map = b->map;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const int32_t cell = map->cells[room].items[i], below = cell - map->columns;
        const bool inner = lp_tile_map_room(map, cell - 1) == room && lp_tile_map_room(map, below) == room &&
                           lp_tile_map_room(map, below - 1) == room;
        const bool open = b->walled[room] ? !is_own_wall(b, room, cell) : b->whole[room] || inner;
        map->kinds[cell] = open ? LP_TILE_FLOOR : LP_TILE_WALL;
        b->notes[cell] = 0;
    }
}

/* How many walls lie between a doorway and its room's floor, straight ahead; LP_NONE if too many. */
static int32_t depth_to_floor(const builder *b, int32_t cell, int32_t step, int32_t most)
{
    const int32_t room = lp_tile_map_room(b->map, cell);
    for (int32_t depth = 0; depth <= (b->walled[room] ? 0 : most); depth++) {
        const int32_t at = cell + depth * step;
        if (lp_tile_map_room(b->map, at) != room)
            break;
        if (b->map->kinds[at] == LP_TILE_FLOOR)
            return depth;
    }
    return LP_NONE;
}

/* What is cut is LP_TILE_DOOR for now, so that no other door takes it for floor. */
static void cut_through(builder *b, int32_t cell, int32_t step, int32_t depth)
{
    for (int32_t i = 0; i <= depth; i++) {
        b->notes[cell + i * step] |= IN_DOORWAY;
        if (i < depth)
            b->map->kinds[cell + i * step] = LP_TILE_DOOR;
    }
}

static void cut_doorway(builder *b, int32_t d)
{
    const lp_door *door = &b->layout->doors.items[d];
    const lp_point span = lp_sub(door->to, door->from);
    const int32_t most = lp_min(fabs(span.x), fabs(span.y)) > 0.01 * lp_length(span) ? SLANT_DEPTH : 1;
    doorway *way = &b->doorways[d];
    way->blocked[0] = way->blocked[1] = true;
    for (int32_t i = 0; i < way->crossings.count; i++) {
        const crossing at = way->crossings.items[i];
        const int32_t back = depth_to_floor(b, at.low, -at.step, most);
        const int32_t on = depth_to_floor(b, at.low + at.step, at.step, most);
        const int32_t low_side = lp_tile_map_room(b->map, at.low) == door->rooms[1];
        way->blocked[low_side] = way->blocked[low_side] && back == LP_NONE;
        way->blocked[!low_side] = way->blocked[!low_side] && on == LP_NONE;
        if (back == LP_NONE || on == LP_NONE)
            continue;
        cut_through(b, at.low, -at.step, back);
        cut_through(b, at.low + at.step, at.step, on);
    }
}

/* Of two cells that must not touch, the one that matters less becomes wall. */
static double worth(const builder *b, int32_t cell)
{
    const int32_t room = lp_tile_map_room(b->map, cell);
    return 8 * b->walled[room] + 4 * (b->notes[cell] & IN_DOORWAY) + 2 * b->whole[room] +
           1.0 / b->map->cells[room].count;
}

static bool are_foreign(const builder *b, int32_t cell, int32_t other)
{
    return lp_tile_map_room(b->map, cell) != lp_tile_map_room(b->map, other) &&
           lp_tile_map_is_open(b->map, cell) && lp_tile_map_is_open(b->map, other);
}

static void part(builder *b, int32_t cell, int32_t other)
{
    b->map->kinds[worth(b, cell) < worth(b, other) ? cell : other] = LP_TILE_WALL;
}

/* Walls off where the room touches another with no door, or across the corner between two walls. Returns
 * whether it changed anything. */
static bool stop_leaks(builder *b, int32_t room)
{
    const lp_tile_map *map = b->map;
    bool changed = false;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const int32_t cell = map->cells[room].items[i], above = cell + map->columns;
        for (int32_t s = 0; s < 2; s++)
            if (are_foreign(b, cell, cell + b->steps[s]) &&
                door_crossed(b, cell, cell + b->steps[s]) == LP_NONE) {
                part(b, cell, cell + b->steps[s]);
                changed = true;
            }
        for (int32_t aside = -1; aside <= 1; aside += 2)
            if (are_foreign(b, cell, above + aside) && !lp_tile_map_is_open(map, above) &&
                !lp_tile_map_is_open(map, cell + aside)) {
                part(b, cell, above + aside);
                changed = true;
            }
    }
    return changed;
}

/* Adds to the queue the cells of the same room that can be walked to, and returns how many. */
static int32_t flood(builder *b, int32_t start)
{
    const int32_t first = b->queue.count;
    b->notes[start] |= SEEN;
    LP_PUSH(b->arena, b->queue, start);
    for (int32_t i = first; i < b->queue.count; i++)
        for (int32_t s = 0; s < LP_COUNT(b->steps); s++) {
            const int32_t cell = b->queue.items[i] + b->steps[s];
            if (lp_tile_map_room(b->map, cell) != lp_tile_map_room(b->map, start) ||
                !lp_tile_map_is_open(b->map, cell) || b->notes[cell] & SEEN)
                continue;
            b->notes[cell] |= SEEN;
            LP_PUSH(b->arena, b->queue, cell);
        }
    return b->queue.count - first;
}

/* Leaves the room one piece of floor. Crumbs in sharp corners become wall; losing more breaks the room. */
static void keep_one_piece(builder *b, int32_t room)
{
    const lp_indices *cells = &b->map->cells[room];
    int32_t first = 0, largest = 0, pieces_with_doors = 0;
    b->queue.count = 0;
    for (int32_t i = 0; i < cells->count; i++) {
        const int32_t cell = cells->items[i];
        const bool counts =
            !b->walled[room] || b->notes[cell] & IN_DOORWAY; /* an artist may wall off a niche */
        const int32_t size =
            counts && lp_tile_map_is_open(b->map, cell) && !(b->notes[cell] & SEEN) ? flood(b, cell) : 0;
        pieces_with_doors += size > 0;
        first = size > largest ? b->queue.count - size : first;
        largest = lp_max_int(largest, size);
    }
    if (b->walled[room]) {
        b->split[room] = pieces_with_doors > 1;
        return;
    }
    for (int32_t i = 0; i < b->queue.count; i++)
        if (i < first || i >= first + largest)
            b->map->kinds[b->queue.items[i]] = LP_TILE_WALL;
    b->broken[room] = !largest || largest < 0.9 * b->queue.count;
}

static bool is_passable(const builder *b, crossing at)
{
    return lp_tile_map_is_open(b->map, at.low) && lp_tile_map_is_open(b->map, at.low + at.step);
}

static void check_doorway(builder *b, int32_t d)
{
    const doorway *way = &b->doorways[d];
    for (int32_t i = 0; i < way->crossings.count; i++)
        if (is_passable(b, way->crossings.items[i]))
            return;
    for (int32_t side = 0; side < 2 && way->openings.count; side++)
        if (way->blocked[side] || !way->blocked[!side])
            b->broken[b->layout->doors.items[d].rooms[side]] = true;
}

static bool is_shown(const builder *b, int32_t room)
{
    return room != LP_NONE && lp_floor_place(&b->map->floors, b->layout->rooms.items[room].floor) != LP_NONE;
}

static void try_walls(builder *b)
{
    const int32_t rooms = b->layout->rooms.count, doors = b->layout->doors.count;
    for (int32_t r = 0; r < rooms; r++)
        lay_floor(b, r);
    for (int32_t d = 0; d < doors; d++)
        cut_doorway(b, d);
    for (bool changed = true; changed;) { /* a new wall may leave two cells touching across its corner */
        changed = false;
        for (int32_t r = 0; r < rooms; r++)
            changed = stop_leaks(b, r) || changed;
    }
    for (int32_t r = 0; r < rooms; r++)
        if (is_shown(b, r))
            keep_one_piece(b, r);
    for (int32_t d = 0; d < doors; d++)
        check_doorway(b, d);
}

/* Makes the broken rooms whole. Returns one of them, or LP_NONE, and says whether any was not yet whole. */
static int32_t mend(builder *b, bool *hopeful)
{
    int32_t failed = LP_NONE;
    *hopeful = false;
    for (int32_t r = 0; r < b->layout->rooms.count; r++)
        if (b->broken[r]) {
            *hopeful = *hopeful || !b->whole[r];
            b->whole[r] = true;
            b->broken[r] = false;
            failed = failed == LP_NONE ? r : failed;
        }
    return failed;
}

static void wall_in(lp_tile_map *map, int32_t room)
{
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const int32_t cell = map->cells[room].items[i];
        if (!lp_tile_map_is_open(map, cell))
            continue;
        map->kinds[cell] = LP_TILE_FLOOR;
        for (int32_t row = cell - map->columns; row <= cell + map->columns; row += map->columns)
            for (int32_t beside = row - 1; beside <= row + 1; beside++)
                if (map->kinds[beside] == LP_TILE_EMPTY)
                    map->kinds[beside] = LP_TILE_WALL;
    }
}

static void hang_door(const builder *b, int32_t d)
{
    for (int32_t i = 0; i < b->doorways[d].crossings.count; i++) {
        const crossing at = b->doorways[d].crossings.items[i];
        const int32_t high = at.low + at.step;
        /* A room's own tiles stay in view. */
        const bool lower = lp_tile_map_stamp(b->map, lp_tile_map_room(b->map, high)) &&
                           !lp_tile_map_stamp(b->map, lp_tile_map_room(b->map, at.low));
        if (is_passable(b, at))
            b->map->kinds[lower ? at.low : high] = LP_TILE_DOOR;
    }
}

static builder new_builder(lp_arena *arena, lp_tile_map *map)
{
    const lp_layout *layout = map->layout;
    builder b = {.arena = arena,
                 .map = map,
                 .layout = layout,
                 .doorways = LP_NEW(arena, doorway, layout->doors.count),
                 .whole = LP_NEW(arena, bool, layout->rooms.count),
                 .walled = LP_NEW(arena, bool, layout->rooms.count),
                 .broken = LP_NEW(arena, bool, layout->rooms.count),
                 .split = LP_NEW(arena, bool, layout->rooms.count),
                 .notes = LP_NEW(arena, uint8_t, (size_t)map->columns * (size_t)map->rows),
                 .steps = {1, map->columns, -1, -map->columns}};
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const int32_t *rooms = layout->doors.items[d].rooms;
        if (!is_shown(&b, rooms[0]) || !is_shown(&b, rooms[1]) ||
            door_between(&b, rooms[0], rooms[1]) != LP_NONE)
            continue;
        b.doorways[d].openings = lp_door_openings(arena, layout, &layout->doors.items[d]);
        lp_table_set(arena, &b.door_of_rooms, lp_table_unordered_pair(rooms[0], rooms[1]), d);
    }
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        b.whole[r] = map->stamps != NULL;
        b.walled[r] = lp_tile_map_stamp(map, r) && lp_tiles_have_walls(lp_tile_map_stamp(map, r));
        find_crossings(&b, r);
    }
    return b;
}

int32_t lp_tile_map_raise_walls(lp_arena *arena, lp_tile_map *map, lp_report *report)
{
    const lp_layout *layout = map->layout;
    builder b = new_builder(arena, map);
    int32_t failed = LP_NONE;
    bool hopeful = true;
    for (int32_t round = 0; round < MOST_ROUNDS && hopeful; round++) {
        try_walls(&b);
        failed = mend(&b, &hopeful);
    }
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        wall_in(map, r);
        if (b.split[r] && failed == LP_NONE)
            lp_report_add(report, LP_STATUS_DONE, layout->file, layout->rooms.items[r].line,
                          "the walls drawn in room %s leave no way between its doors",
                          layout->rooms.items[r].id);
    }
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (!lp_door_is_open(layout, &layout->doors.items[d]))
            hang_door(&b, d);
    return failed;
}
