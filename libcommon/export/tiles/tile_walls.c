/* lp_tile_map_raise_walls: which tiles are wall, floor and door.
 *
 * A room gives up the tiles along its left and lower walls, so one wall stands between two rooms. A room that
 * this would close, such as a narrow corridor, stays whole instead, and its neighbours give way. On a grid,
 * tiles of half its step always do without that. */
#include "draw/walls.h"
#include "export/tiles/tile_routes.h"

enum { MOST_ROUNDS = 6, SLANT_DEPTH = 3 };
static const lp_cell STEPS[] = {1, LP_ROW, -1, -LP_ROW};

/* Two cells with a door between them: `low`, and low + step, which is to its right or above it. */
typedef struct {
    lp_cell low, step;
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
    bool *whole;                       /* for each room: it keeps all of its cells */
    bool *walled;                      /* it has walls of its own, which stay as they are */
    bool *broken;                      /* in this round */
    bool *split;                       /* its own walls part its floor */
    const lp_crossing_points *bridges; /* over each room */
    int32_t (*ends)[2];                /* the rooms at the ends of each route */
    double *widths;                    /* of its doors */
    lp_cells queue;
} builder;

static bool is_noted(const builder *b, lp_cell cell, uint32_t note)
{
    return lp_sparse_get(&b->map->grid, cell) & note;
}

static int32_t door_between(const builder *b, int32_t first, int32_t second)
{
    return lp_table_find(&b->door_of_rooms, lp_table_unordered_pair(first, second));
}

/* The door that one passes between two neighbouring cells of different rooms, or LP_NONE. */
static int32_t door_crossed(const builder *b, lp_cell low, lp_cell high)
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
            const lp_cell low = map->cells[room].items[i], high = low + STEPS[s];
            const bool foreign =
                lp_tile_map_room(map, high) != room && lp_tile_map_room(map, high) != LP_NONE;
            const int32_t door = foreign ? door_crossed(b, low, high) : LP_NONE;
            if (door != LP_NONE)
                LP_PUSH(b->arena, b->doorways[door].crossings, (crossing){low, STEPS[s]});
        }
}

static lp_tile_kind own_kind(const builder *b, int32_t room, lp_cell cell)
{
    const lp_placed_room *placed = &b->layout->rooms.items[room];
    const lp_stamp *stamp = lp_tile_map_stamp(b->map, room);
    const lp_point at = lp_tile_map_centre(b->map, cell);
    if (!stamp)
        return lp_route_is_floor_at(&placed->path, b->widths[room], at) ? LP_TILE_FLOOR : LP_TILE_WALL;
    const lp_ground_kind ground = lp_stamp_ground(stamp, at);
    return ground >= LP_GROUND_FLOOR    ? LP_TILE_FLOOR
           : ground == LP_GROUND_BORDER ? LP_TILE_BORDER
                                        : LP_TILE_WALL;
}

static void lay_floor(builder *b, int32_t room)
{
    lp_tile_map *map = b->map;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const lp_cell cell = map->cells[room].items[i], below = cell - LP_ROW;
        const bool open = b->whole[room] ||
                          (lp_tile_map_room(map, cell - 1) == room && lp_tile_map_room(map, below) == room &&
                           lp_tile_map_room(map, below - 1) == room);
        uint32_t *value = lp_sparse_place(&map->grid, cell);
        *value &= ~(uint32_t)(LP_TILE_KIND_BITS | LP_TILE_IN_DOORWAY | LP_TILE_SEEN);
        *value |= b->walled[room] ? own_kind(b, room, cell) : open ? LP_TILE_FLOOR : LP_TILE_WALL;
    }
}

/* How many walls lie between a doorway and its room's floor, straight ahead; LP_NONE if too many. */
static int32_t depth_to_floor(const builder *b, lp_cell cell, lp_cell step, int32_t most)
{
    const int32_t room = lp_tile_map_room(b->map, cell);
    for (int32_t depth = 0; depth <= (b->walled[room] ? 0 : most); depth++) {
        const lp_cell at = cell + depth * step;
        if (lp_tile_map_room(b->map, at) != room)
            break;
        if (lp_tile_map_kind(b->map, at) == LP_TILE_FLOOR)
            return depth;
    }
    return LP_NONE;
}

/* What is cut is LP_TILE_DOOR for now, so that no other door takes it for floor. */
static void cut_through(builder *b, lp_cell cell, lp_cell step, int32_t depth)
{
    for (int32_t i = 0; i <= depth; i++) {
        *lp_sparse_place(&b->map->grid, cell + i * step) |= LP_TILE_IN_DOORWAY;
        if (i < depth)
            lp_tile_map_set(b->map, cell + i * step, LP_TILE_DOOR);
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
static double worth(const builder *b, lp_cell cell)
{
    const int32_t room = lp_tile_map_room(b->map, cell);
    return 16 * is_noted(b, cell, LP_TILE_ON_BRIDGE) + 8 * b->walled[room] +
           4 * is_noted(b, cell, LP_TILE_IN_DOORWAY) + 2 * b->whole[room] + 1.0 / b->map->cells[room].count;
}

static bool are_foreign(const builder *b, lp_cell cell, lp_cell other)
{
    return lp_tile_map_room(b->map, cell) != lp_tile_map_room(b->map, other) &&
           lp_tile_map_is_open(b->map, cell) && lp_tile_map_is_open(b->map, other);
}

static void part(builder *b, lp_cell cell, lp_cell other)
{
    lp_tile_map_set(b->map, worth(b, cell) < worth(b, other) ? cell : other, LP_TILE_WALL);
}

/* Walls off where the room touches another with no door, or across the corner between two walls. Returns
 * whether it changed anything. */
static bool stop_leaks(builder *b, int32_t room)
{
    const lp_tile_map *map = b->map;
    bool changed = false;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const lp_cell cell = map->cells[room].items[i], above = cell + LP_ROW;
        for (int32_t s = 0; s < 2; s++)
            if (are_foreign(b, cell, cell + STEPS[s]) && door_crossed(b, cell, cell + STEPS[s]) == LP_NONE) {
                part(b, cell, cell + STEPS[s]);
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
static int32_t flood(builder *b, lp_cell start)
{
    const int32_t first = b->queue.count;
    *lp_sparse_place(&b->map->grid, start) |= LP_TILE_SEEN;
    LP_PUSH(b->arena, b->queue, start);
    for (int32_t i = first; i < b->queue.count; i++)
        for (int32_t s = 0; s < LP_COUNT(STEPS); s++) {
            const lp_cell cell = b->queue.items[i] + STEPS[s];
            if (lp_tile_map_room(b->map, cell) != lp_tile_map_room(b->map, start) ||
                !lp_tile_map_is_open(b->map, cell) || is_noted(b, cell, LP_TILE_SEEN))
                continue;
            *lp_sparse_place(&b->map->grid, cell) |= LP_TILE_SEEN;
            LP_PUSH(b->arena, b->queue, cell);
        }
    return b->queue.count - first;
}

/* Leaves a reach of the room one piece of floor. Crumbs in sharp corners become wall; losing more breaks the
 * room. Only a route under a bridge has more than one reach. */
static void keep_one_piece(builder *b, int32_t room, int32_t reach)
{
    const lp_cells *cells = &b->map->cells[room];
    const bool is_drawn = b->walled[room] && lp_tile_map_stamp(b->map, room);
    int32_t first = 0, largest = 0, pieces_with_doors = 0;
    b->queue.count = 0;
    for (int32_t i = 0; i < cells->count; i++) {
        const lp_cell cell = cells->items[i];
        if (is_noted(b, cell, LP_TILE_SEEN) || !lp_tile_map_is_open(b->map, cell) ||
            (is_drawn && !is_noted(b, cell, LP_TILE_IN_DOORWAY)) || /* an artist may wall off a niche */
            lp_route_reach_of(b->map, room, &b->bridges[room], cell) != reach)
            continue;
        const int32_t size = flood(b, cell);
        pieces_with_doors++;
        first = size > largest ? b->queue.count - size : first;
        largest = lp_max_int(largest, size);
    }
    if (is_drawn) {
        b->split[room] = pieces_with_doors > 1;
        return;
    }
    for (int32_t i = 0; i < b->queue.count; i++)
        if (i < first || i >= first + largest)
            lp_tile_map_set(b->map, b->queue.items[i], LP_TILE_WALL);
    /* A reach may be lost between two bridges, once the route has given all that it can. */
    const bool may_be_lost = b->bridges[room].count && b->whole[room];
    b->broken[room] = b->broken[room] || (!largest && !may_be_lost) || largest < 0.9 * b->queue.count;
}

static bool is_passable(const builder *b, crossing at)
{
    return lp_tile_map_is_open(b->map, at.low) && lp_tile_map_is_open(b->map, at.low + at.step);
}

/* Whether a door is that of a route which a bridge leaves no floor at that end. */
static bool lies_under_bridge(const builder *b, const lp_door *door)
{
    for (int32_t side = 0; side < 2; side++) {
        const int32_t route = door->rooms[side];
        const lp_crossing_points *bridges = &b->bridges[route];
        const int32_t reach = b->ends[route][0] == door->rooms[!side] ? 0 : bridges->count;
        bool has_floor = !bridges->count;
        for (int32_t i = 0; i < b->map->cells[route].count && !has_floor; i++)
            has_floor = lp_tile_map_is_open(b->map, b->map->cells[route].items[i]) &&
                        lp_route_reach_of(b->map, route, bridges, b->map->cells[route].items[i]) == reach;
        if (!has_floor)
            return true;
    }
    return false;
}

static void check_doorway(builder *b, int32_t d)
{
    const doorway *way = &b->doorways[d];
    for (int32_t i = 0; i < way->crossings.count; i++)
        if (is_passable(b, way->crossings.items[i]))
            return;
    if (!way->openings.count || lies_under_bridge(b, &b->layout->doors.items[d]))
        return;
    for (int32_t side = 0; side < 2; side++)
        if (way->blocked[side] || !way->blocked[!side])
            b->broken[b->layout->doors.items[d].rooms[side]] = true;
}

static void try_walls(builder *b)
{
    const int32_t rooms = b->layout->rooms.count, doors = b->layout->doors.count;
    for (int32_t r = 0; r < rooms && !lp_deadline_passed(b->map->deadline); r++)
        lay_floor(b, r);
    for (int32_t d = 0; d < doors; d++)
        cut_doorway(b, d);
    for (bool changed = true; changed;) { /* a new wall may leave two cells touching across its corner */
        changed = false;
        for (int32_t r = 0; r < rooms && !lp_deadline_passed(b->map->deadline); r++)
            changed = stop_leaks(b, r) || changed;
    }
    for (int32_t r = 0; r < rooms && !lp_deadline_passed(b->map->deadline); r++)
        for (int32_t reach = 0; lp_tile_map_shows(b->map, r) && reach <= b->bridges[r].count; reach++)
            keep_one_piece(b, r, reach);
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

/* A room with walls of its own stays as it was drawn, even where it is open to the sky. */
static void wall_in(const builder *b, int32_t room)
{
    lp_tile_map *map = b->map;
    const bool as_drawn = b->walled[room] && lp_tile_map_stamp(map, room);
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const lp_cell cell = map->cells[room].items[i];
        if (!lp_tile_map_is_open(map, cell))
            continue;
        lp_tile_map_set(map, cell, LP_TILE_FLOOR);
        for (int32_t around = 0; around < 9 && !as_drawn; around++)
            if (lp_tile_map_kind(map, cell + lp_cell_at(around % 3 - 1, around / 3 - 1)) == LP_TILE_EMPTY)
                lp_tile_map_set(map, cell + lp_cell_at(around % 3 - 1, around / 3 - 1), LP_TILE_WALL);
    }
}

static void hang_door(const builder *b, int32_t d)
{
    for (int32_t i = 0; i < b->doorways[d].crossings.count; i++) {
        const crossing at = b->doorways[d].crossings.items[i];
        const lp_cell high = at.low + at.step;
        /* A room's own tiles stay in view. */
        const bool lower = lp_tile_map_stamp(b->map, lp_tile_map_room(b->map, high)) &&
                           !lp_tile_map_stamp(b->map, lp_tile_map_room(b->map, at.low));
        if (is_passable(b, at))
            lp_tile_map_set(b->map, lower ? at.low : high,
                            lp_tile_of_door(lp_placed_door_kind(b->layout, &b->layout->doors.items[d])));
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
                 .widths = LP_NEW(arena, double, layout->rooms.count),
                 .bridges = lp_route_crossings(arena, layout),
                 .ends = (int32_t(*)[2])lp_alloc_indices(arena, 2 * layout->rooms.count)};
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const int32_t *rooms = layout->doors.items[d].rooms;
        if (!lp_tile_map_shows(map, rooms[0]) || !lp_tile_map_shows(map, rooms[1]) ||
            door_between(&b, rooms[0], rooms[1]) != LP_NONE)
            continue;
        b.doorways[d].openings = lp_door_openings(arena, layout, &layout->doors.items[d]);
        lp_table_set(arena, &b.door_of_rooms, lp_table_unordered_pair(rooms[0], rooms[1]), d);
        for (int32_t side = 0; side < 2; side++) {
            const char *first = layout->rooms.items[rooms[side]].joins[0];
            b.widths[rooms[side]] = lp_distance(layout->doors.items[d].from, layout->doors.items[d].to);
            if (first)
                b.ends[rooms[side]][strcmp(first, layout->rooms.items[rooms[!side]].id) != 0] = rooms[!side];
        }
    }
    for (int32_t r = 0; r < layout->rooms.count && !lp_deadline_passed(map->deadline); r++) {
        b.whole[r] = map->stamps != NULL;
        b.walled[r] = lp_tile_map_stamp(map, r)
                          ? lp_tile_map_stamp(map, r)->has_walls
                          : lp_route_wall(layout, &layout->rooms.items[r]) >= map->side && b.widths[r] > 0;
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
    if (lp_deadline_passed(map->deadline))
        return LP_NONE;
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        wall_in(&b, r);
        if (b.split[r] && failed == LP_NONE)
            lp_report_add(report, LP_STATUS_DONE, layout->file, layout->rooms.items[r].line,
                          "the walls drawn in room %s leave no way between its doors",
                          layout->rooms.items[r].id);
    }
    for (int32_t d = 0; d < layout->doors.count; d++)
        if (!lp_door_is_open(layout, &layout->doors.items[d]))
            hang_door(&b, d);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (b.bridges[r].count && lp_tile_map_shows(map, r) &&
            !lp_route_add_underpasses(arena, map, r, &b.bridges[r], b.ends[r]))
            failed = r;
    return lp_max_int(failed, lp_tile_map_add_fittings(arena, map));
}
