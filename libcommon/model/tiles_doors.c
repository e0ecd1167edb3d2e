/* lp_tiles_fit_doors: a room's own walls, opened where it has a door and closed where it has none. */
#include "model/tiles.h"

/* How far in from the outline a doorway is looked for, and how thick a wall is filled right through. */
enum { DEEPEST_DOORWAY = 12, THICKEST_WALL = 4 };

typedef struct {
    lp_arena *arena;
    lp_tiles *tiles;
    const lp_tile_doors *doors;
    int32_t count; /* of cells */
    uint8_t *ground;
    int32_t *walled_like; /* for a gap that was closed, the wall that it copies */
    lp_table floor_tiles; /* each layer and tile that lies on open floor */
} fitter;

/* A wall or door, and the cells behind it. */
typedef struct {
    lp_point from, along, inward;
    double length;
    int32_t width;
} strip;

static strip strip_of(const fitter *f, lp_segment side)
{
    strip s = {side.from, lp_unit(lp_sub(side.to, side.from)),
               .length = lp_min(lp_distance(side.from, side.to), f->tiles->columns + f->tiles->rows)};
    const lp_point right = lp_right_of(s.along), middle = lp_scale(lp_add(side.from, side.to), 0.5);
    s.inward =
        lp_polygon_contains(f->doors->outline, lp_step(middle, right, 0.25)) ? right : lp_scale(right, -1);
    s.width = (int32_t)(s.length + 0.749);
    return s;
}

/* LP_NONE outside the room. The place may be one before the strip, or one after. */
static int32_t cell_of(const fitter *f, const strip *s, int32_t place, int32_t depth)
{
    const double along = place < s->width ? lp_min(place + 0.5, s->length - 0.125) : place + 0.5;
    const int32_t cell =
        lp_tiles_cell_at(f->tiles, lp_step(lp_step(s->from, s->along, along), s->inward, depth + 0.5));
    return cell == LP_NONE || f->ground[cell] == LP_GROUND_OUTSIDE ? LP_NONE : cell;
}

static bool is(const fitter *f, int32_t cell, lp_ground_kind kind)
{
    return cell != LP_NONE && f->ground[cell] == kind;
}

static int32_t neighbour(const fitter *f, int32_t cell, int32_t side)
{
    const int32_t columns = f->tiles->columns, column = cell % columns;
    const int32_t next[] = {column ? cell - 1 : LP_NONE, column + 1 < columns ? cell + 1 : LP_NONE,
                            cell >= columns ? cell - columns : LP_NONE,
                            cell + columns < f->count ? cell + columns : LP_NONE};
    return next[side];
}

/* Where walls are marked in a layer of their own, their pictures are the tiles that no floor has. */
static bool shows_wall(const fitter *f, int32_t layer, int32_t cell)
{
    const uint32_t tile = lp_tiles_at(f->tiles, layer, cell) & LP_TILE_NUMBER;
    return tile && !f->tiles->layers.items[layer].door &&
           (lp_tiles_is_wall_in(f->tiles, layer, cell) ||
            lp_table_find(&f->floor_tiles, lp_table_pair(layer, (int32_t)tile)) == LP_NONE);
}

static void survey(fitter *f)
{
    const bool *inside = lp_tiles_inside(f->arena, f->tiles, f->doors->outline);
    for (int32_t cell = 0; cell < f->count; cell++) {
        if (!inside[cell])
            continue;
        f->ground[cell] = lp_tiles_is_wall(f->tiles, cell) ? LP_GROUND_WALL : LP_GROUND_FLOOR;
        if (f->ground[cell] == LP_GROUND_WALL)
            continue;
        for (int32_t layer = 0; layer < f->tiles->layers.count; layer++)
            lp_table_set(f->arena, &f->floor_tiles,
                         lp_table_pair(layer, (int32_t)(lp_tiles_at(f->tiles, layer, cell) & LP_TILE_NUMBER)),
                         0);
    }
}

/* Only its kind changes for now, since a door may yet be cut through it. */
static void wall_up(const fitter *f, int32_t cell, int32_t like)
{
    if (is(f, cell, LP_GROUND_FLOOR) && like != LP_NONE) {
        f->ground[cell] = LP_GROUND_WALL;
        f->walled_like[cell] = like;
    }
}

static void paint_new_walls(const fitter *f)
{
    for (int32_t cell = 0; cell < f->count; cell++) {
        const int32_t like = is(f, cell, LP_GROUND_WALL) ? f->walled_like[cell] : LP_NONE;
        for (int32_t layer = 0; like != LP_NONE && layer < f->tiles->layers.count; layer++)
            if (shows_wall(f, layer, like))
                f->tiles->layers.items[layer].cells[cell] = lp_tiles_at(f->tiles, layer, like);
    }
}

/* The usual wall at a depth behind a strip, from `first` to `last`. */
static int32_t usual_wall(const fitter *f, const strip *s, int32_t first, int32_t last, int32_t depth)
{
    lp_indices walls = {0};
    for (int32_t place = first; place <= last; place++) {
        const int32_t cell = cell_of(f, s, place, depth);
        if (cell != LP_NONE && lp_tiles_is_wall(f->tiles, cell))
            LP_PUSH(f->arena, walls, cell);
    }
    return lp_tiles_commonest(f->arena, f->tiles, &walls);
}

static int32_t count_jambs(const fitter *f, const strip *s, int32_t depth)
{
    return is(f, cell_of(f, s, -1, depth), LP_GROUND_WALL) +
           is(f, cell_of(f, s, s->width, depth), LP_GROUND_WALL);
}

/* A doorway lies where the wall beside it does, which may be behind a border. One in a wall that is too thick
 * is a passage, and only its mouth is closed. */
static void close_doorway(const fitter *f, lp_segment span)
{
    enum { REACH = 4 };
    const strip s = strip_of(f, span);
    int32_t first = 0, thickness = 1;
    while (first < DEEPEST_DOORWAY && usual_wall(f, &s, -1, s.width, first) == LP_NONE)
        first++;
    const bool is_open = is(f, cell_of(f, &s, s.width / 2, first), LP_GROUND_FLOOR);
    if (first && (count_jambs(f, &s, first) < 2 || !is_open))
        return;
    while (is_open && thickness <= THICKEST_WALL && count_jambs(f, &s, first + thickness) == 2)
        thickness++;
    for (int32_t depth = first; depth < first + (thickness > THICKEST_WALL ? 1 : thickness); depth++) {
        const int32_t like = usual_wall(f, &s, -REACH, s.width + REACH - 1, depth);
        for (int32_t place = 0; place < s.width; place++)
            wall_up(f, cell_of(f, &s, place, depth), like);
    }
}

/* In a room that is walled nearly all round. A side that is open to the air from end to end stays so. */
static void close_gaps(const fitter *f, const lp_indices *rim)
{
    const lp_polygon *outline = f->doors->outline;
    lp_indices walls = {0};
    for (int32_t i = 0; i < rim->count; i++)
        if (lp_tiles_is_wall(f->tiles, rim->items[i]))
            LP_PUSH(f->arena, walls, rim->items[i]);
    const int32_t usual = lp_tiles_commonest(f->arena, f->tiles, &walls);
    for (int32_t i = 0; 4 * walls.count >= 3 * rim->count && i < outline->count; i++) {
        const strip s = strip_of(f, (lp_segment){outline->items[i], lp_polygon_corner(outline, i + 1)});
        const int32_t like = usual_wall(f, &s, 1, s.width - 2, 0);
        for (int32_t place = 0; place < s.width; place++) {
            const int32_t cell = cell_of(f, &s, place, 0);
            if (like != LP_NONE || (cell != LP_NONE && lp_tiles_is_painted(f->tiles, cell)))
                wall_up(f, cell, like != LP_NONE ? like : usual);
        }
    }
}

/* The floor that reaches the rim is a border, if the rim is mostly that and the walls enclose more floor than
 * a cupboard would. */
static void find_border(const fitter *f, const lp_indices *rim)
{
    enum { MOST_BORDER_TO_FLOOR = 12 };
    lp_indices border = {0};
    for (int32_t i = 0; i < rim->count; i++)
        if (is(f, rim->items[i], LP_GROUND_FLOOR)) {
            f->ground[rim->items[i]] = LP_GROUND_BORDER;
            LP_PUSH(f->arena, border, rim->items[i]);
        }
    const bool surrounds = 2 * border.count > rim->count;
    for (int32_t i = 0; i < border.count; i++)
        for (int32_t side = 0; side < 4; side++) {
            const int32_t next = neighbour(f, border.items[i], side);
            if (is(f, next, LP_GROUND_FLOOR)) {
                f->ground[next] = LP_GROUND_BORDER;
                LP_PUSH(f->arena, border, next);
            }
        }
    int32_t enclosed = 0;
    for (int32_t cell = 0; cell < f->count; cell++)
        enclosed += f->ground[cell] == LP_GROUND_FLOOR;
    for (int32_t i = 0; (!surrounds || enclosed * MOST_BORDER_TO_FLOOR < border.count) && i < border.count;
         i++)
        f->ground[border.items[i]] = LP_GROUND_FLOOR;
}

/* A doorway loses its walls, and takes the usual floor where it has none. */
static void paint_doorways(const fitter *f)
{
    lp_indices floor = {0};
    for (int32_t cell = 0; cell < f->count; cell++)
        if (is(f, cell, LP_GROUND_FLOOR))
            LP_PUSH(f->arena, floor, cell);
    const int32_t usual = lp_tiles_commonest(f->arena, f->tiles, &floor);
    for (int32_t cell = 0; cell < f->count; cell++) {
        if (!is(f, cell, LP_GROUND_DOORWAY) || !lp_tiles_is_wall(f->tiles, cell))
            continue;
        for (int32_t layer = 0; layer < f->tiles->layers.count; layer++) {
            const lp_tile_layer *own = &f->tiles->layers.items[layer];
            if (own->cells && !own->door && (!own->cells[cell] || shows_wall(f, layer, cell)))
                own->cells[cell] = usual == LP_NONE ? 0 : own->cells[usual];
        }
    }
}

static bool is_beside_floor(const fitter *f, int32_t cell)
{
    for (int32_t side = 0; side < 4; side++)
        if (is(f, neighbour(f, cell, side), LP_GROUND_FLOOR))
            return true;
    return false;
}

/* The shortest way from a cell to the floor, for a door that faces along a wall. */
static void dig(const fitter *f, int32_t start)
{
    lp_table came_from = {0};
    lp_indices queue = {0};
    LP_PUSH(f->arena, queue, start);
    int32_t i = 0;
    for (; i < queue.count && !is_beside_floor(f, queue.items[i]); i++)
        for (int32_t side = 0; side < 4; side++) {
            const int32_t next = neighbour(f, queue.items[i], side);
            if (next == LP_NONE || next == start || is(f, next, LP_GROUND_OUTSIDE) ||
                lp_table_find(&came_from, (uint64_t)next) != LP_NONE)
                continue;
            lp_table_set(f->arena, &came_from, (uint64_t)next, queue.items[i]);
            LP_PUSH(f->arena, queue, next);
        }
    for (int32_t cell = i < queue.count ? queue.items[i] : start; cell != LP_NONE;
         cell = lp_table_find(&came_from, (uint64_t)cell))
        f->ground[cell] = LP_GROUND_DOORWAY;
}

static void cut_door(const fitter *f, lp_segment door)
{
    const strip s = strip_of(f, door);
    int32_t least = INT32_MAX, *depths = LP_NEW(f->arena, int32_t, s.width);
    for (int32_t place = 0; place < s.width; place++) {
        int32_t cell = cell_of(f, &s, place, 0);
        while (cell != LP_NONE && !is(f, cell, LP_GROUND_FLOOR))
            cell = cell_of(f, &s, place, ++depths[place]);
        depths[place] = cell == LP_NONE ? INT32_MAX : depths[place];
        least = lp_min_int(least, depths[place]);
    }
    if (least == INT32_MAX && cell_of(f, &s, s.width / 2, 0) != LP_NONE)
        dig(f, cell_of(f, &s, s.width / 2, 0));
    /* A part of the door that faces a far longer way goes only as deep as the rest. */
    least = least == INT32_MAX ? 1 : least;
    for (int32_t place = 0; place < s.width; place++) {
        const int32_t end = depths[place] - least > THICKEST_WALL ? lp_max_int(least, 1) : depths[place];
        for (int32_t depth = 0; depth < end && cell_of(f, &s, place, depth) != LP_NONE; depth++)
            f->ground[cell_of(f, &s, place, depth)] = LP_GROUND_DOORWAY;
    }
}

bool lp_tile_doors_show(const lp_tile_doors *doors, lp_point p)
{
    const int32_t count = doors->listed.count ? doors->listed.count : doors->outline->count;
    lp_segment nearest = {0};
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const lp_segment span = doors->listed.count ? doors->listed.items[i]
                                                    : (lp_segment){doors->outline->items[i],
                                                                   lp_polygon_corner(doors->outline, i + 1)};
        if (lp_segment_distance(span.from, span.to, p) < least) {
            least = lp_segment_distance(span.from, span.to, p);
            nearest = span;
        }
    }
    const lp_point foot = lp_segment_nearest(nearest.from, nearest.to, p);
    for (int32_t i = 0; i < doors->used.count; i++)
        if (lp_segment_distance(doors->used.items[i].from, doors->used.items[i].to, foot) < 0.25)
            return true;
    return false;
}

static void hide_unused_art(const fitter *f)
{
    const lp_tiles *tiles = f->tiles;
    for (const lp_tile_layer *layer = tiles->layers.items; layer < tiles->layers.items + tiles->layers.count;
         layer++)
        for (int32_t cell = 0; layer->door && layer->cells && cell < f->count; cell++)
            if (layer->cells[cell] &&
                !lp_tile_doors_show(f->doors,
                                    lp_tiles_centre(tiles, cell % tiles->columns, cell / tiles->columns)))
                layer->cells[cell] = 0;
}

uint8_t *lp_tiles_fit_doors(lp_arena *arena, lp_tiles *tiles, const lp_tile_doors *doors)
{
    const int32_t count = tiles->columns * tiles->rows;
    uint8_t *ground = LP_NEW(arena, uint8_t, count);
    fitter f = {lp_arena_child(arena), tiles, doors, count, .ground = ground};
    f.walled_like = lp_alloc_indices(f.arena, count);
    survey(&f);
    lp_indices rim = {0};
    for (int32_t i = 0; i < doors->outline->count; i++) {
        const strip s =
            strip_of(&f, (lp_segment){doors->outline->items[i], lp_polygon_corner(doors->outline, i + 1)});
        for (int32_t place = 0; place < s.width; place++)
            if (cell_of(&f, &s, place, 0) != LP_NONE)
                LP_PUSH(f.arena, rim, cell_of(&f, &s, place, 0));
    }
    for (int32_t i = 0; i < doors->listed.count; i++)
        close_doorway(&f, doors->listed.items[i]);
    close_gaps(&f, &rim);
    find_border(&f, &rim);
    for (int32_t d = 0; d < doors->used.count; d++)
        cut_door(&f, doors->used.items[d]);
    paint_new_walls(&f); /* first, as it may copy a wall that a door replaces */
    paint_doorways(&f);
    hide_unused_art(&f);
    lp_arena_free(f.arena);
    return ground;
}
