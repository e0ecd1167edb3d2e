/* lp_tiled_enclose. A solid block of tiles is its own outline. Anything else is closed step by step:
 * doorways, holes, air behind a gap, corners that only touch, and at the last the whole box. */
#include "import/tiled/tiled.h"
#include "model/limits.h"

/* How far beyond a door's ends its jambs are looked for. */
enum { JAMB_REACH = 2 };

static void fill(lp_mask *mask, int32_t column, int32_t row)
{
    mask->filled[row * mask->columns + column] = true;
}

/* Fills a row (axis 0) or column from before `first` to after `last`, if it has a gap there and both ends
 * meet a filled cell. */
static void bridge(lp_mask *mask, const lp_mask *before, int32_t axis, int32_t line, int32_t first,
                   int32_t last)
{
    int32_t ends[] = {first - 1, last + 1}, open = 0;
    for (int32_t i = first; i <= last; i++)
        open += !lp_mask_at(before, axis ? line : i, axis ? i : line);
    if (!open)
        return;
    for (int32_t e = 0; e < 2; e++)
        for (int32_t reach = 0;
             !(axis ? lp_mask_at(before, line, ends[e]) : lp_mask_at(before, ends[e], line)); reach++) {
            if (reach == JAMB_REACH)
                return;
            ends[e] += e ? 1 : -1;
        }
    for (int32_t i = ends[0]; i < ends[1]; i++)
        fill(mask, axis ? line : i, axis ? i : line);
}

void lp_tiled_seal_doors(lp_tiled_room *room)
{
    const lp_mask before = lp_mask_copy(room->reader->arena, &room->mask);
    const lp_box all = {{0, 0}, {before.columns - 1, before.rows - 1}};
    int32_t doors = 0;
    for (const lp_tiled_object *o = room->objects.items; o < room->objects.items + room->objects.count; o++) {
        if (o->role != LP_ROLE_DOOR || ++doors > LP_MOST_CORNERS)
            continue;
        const lp_box box = lp_box_grow(lp_box_move(o->box, (lp_point){-room->left, -room->top}), -0.25);
        const lp_box cells = lp_box_of(lp_box_clamp(all, box.low), lp_box_clamp(all, box.high));
        const lp_point size = lp_box_size(o->box);
        const int32_t low[] = {(int32_t)cells.low.x, (int32_t)cells.low.y},
                      high[] = {(int32_t)cells.high.x, (int32_t)cells.high.y};
        for (int32_t axis = 0; axis < 2; axis++)
            for (int32_t line = low[!axis];
                 line <= high[!axis] && (axis ? size.y + 0.5 > size.x : size.x + 0.5 > size.y); line++)
                bridge(&room->mask, &before, axis, line, low[axis], high[axis]);
    }
}

/* For each cell, along how many of the two axes it lies between filled cells. */
static uint8_t *count_enclosure(lp_arena *arena, const lp_mask *mask)
{
    uint8_t *axes = LP_NEW(arena, uint8_t, mask->columns * mask->rows);
    for (int32_t axis = 0; axis < 2; axis++) {
        const int32_t length = axis ? mask->rows : mask->columns, step = axis ? mask->columns : 1;
        for (int32_t line = 0; line < (axis ? mask->columns : mask->rows); line++) {
            const int32_t start = axis ? line : line * mask->columns;
            int32_t first = 0, last = length - 1;
            while (first < length && !mask->filled[start + first * step])
                first++;
            while (last > first && !mask->filled[start + last * step])
                last--;
            for (int32_t i = first; i <= last; i++)
                axes[start + i * step]++;
        }
    }
    return axes;
}

/* Fills each pocket that is mostly hidden from outside, and large beside what is drawn; or all of them. */
static void fill_pockets(lp_arena *arena, lp_mask *mask, bool all)
{
    const int32_t cells = mask->columns * mask->rows, drawn = lp_mask_count(mask);
    const uint8_t *axes = count_enclosure(arena, mask);
    lp_mask pockets = lp_mask_new(arena, mask->columns, mask->rows), hidden = lp_mask_copy(arena, &pockets);
    for (int32_t cell = 0; cell < cells; cell++) {
        pockets.filled[cell] = !mask->filled[cell] && axes[cell];
        hidden.filled[cell] = axes[cell] == 2;
    }
    const lp_mask_pieces pieces = lp_mask_find_pieces(arena, &pockets, &hidden);
    for (int32_t cell = 0; cell < cells; cell++) {
        const lp_mask_piece *pocket = pockets.filled[cell] ? &pieces.items[pieces.of_cell[cell]] : NULL;
        if (pocket && (all || (4 * pocket->marked >= pocket->count && 6 * pocket->count >= drawn)))
            mask->filled[cell] = true;
    }
    lp_mask_fill_holes(arena, mask);
}

static void mend_pinches(lp_arena *arena, lp_mask *mask)
{
    enum { MOST_ROUNDS = 8 };
    for (int32_t round = 0; round < MOST_ROUNDS && lp_mask_undo_pinches(mask, true); round++)
        lp_mask_fill_holes(arena, mask);
}

/* Leaves only the largest piece, if the rest are crumbs. Returns whether there is now one piece. */
static bool drop_crumbs(lp_arena *arena, lp_mask *mask)
{
    const lp_mask_pieces pieces = lp_mask_find_pieces(arena, mask, mask);
    int32_t largest = 0;
    for (int32_t p = 1; p < pieces.count; p++)
        largest = pieces.items[p].count > pieces.items[largest].count ? p : largest;
    if (!pieces.count || 20 * (int64_t)pieces.items[largest].count < 19 * (int64_t)lp_mask_count(mask))
        return false;
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        mask->filled[cell] = pieces.of_cell[cell] == largest;
    return true;
}

/* Whether the mask is only the ground of a room that is open to the sky: it is nearly all wall, or most doors
 * and things lie well outside it. */
static bool lacks_air(const lp_tiled_room *room, const lp_mask *mask)
{
    int64_t walls = 0, outside = 0, within_box = 0;
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        walls += mask->filled[cell] && lp_tiles_is_wall(&room->tiles, cell);
    for (const lp_tiled_object *o = room->objects.items; o < room->objects.items + room->objects.count; o++) {
        const lp_point at = lp_sub(lp_box_centre(o->box), (lp_point){room->left, room->top});
        if (!lp_box_contains((lp_box){{0, 0}, {mask->columns, mask->rows}}, at, 0))
            continue;
        bool near = false;
        for (int32_t i = 0; i < 9; i++)
            near = near || lp_mask_at(mask, (int32_t)at.x + i % 3 - 1, (int32_t)at.y + i / 3 - 1);
        within_box++;
        outside += !near;
    }
    return 10 * walls > 9 * (int64_t)lp_mask_count(mask) || 3 * outside > within_box;
}

/* Whether the drawing is lines of tiles, which can be walls but hardly a floor. */
static bool is_thin(const lp_tiled_room *room, const lp_mask *mask)
{
    int64_t inner = 0;
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        inner += !lp_mask_on_rim(mask, cell % mask->columns, cell / mask->columns);
    return 8 * inner < lp_mask_count(mask) && !lp_node_get_alike(room->settings, "corridor");
}

bool lp_tiled_is_unwalled(const lp_tiled_room *room)
{
    int64_t rim = 0, walls = 0;
    for (int32_t cell = 0; cell < room->mask.columns * room->mask.rows; cell++)
        if (room->mask.filled[cell] &&
            lp_mask_on_rim(&room->mask, cell % room->mask.columns, cell / room->mask.columns)) {
            rim++;
            walls += lp_tiles_is_wall(&room->tiles, cell);
        }
    return 2 * walls < rim && lp_tiles_have_walls(&room->tiles);
}

/* Whether an outline is a skyline: ragged, on ground that runs from side to side, and not a wall. */
static bool is_landscape(const lp_tiled_room *room, const lp_mask *painted, const lp_polygon *outline)
{
    enum { RAGGED = 12 };
    const lp_box box = lp_polygon_box(outline);
    double ground = 0;
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point from = outline->items[i], to = lp_polygon_corner(outline, i + 1);
        ground += from.y == box.low.y && to.y == box.low.y ? to.x - from.x : 0;
    }
    const bool is_patchy =
        !lp_tiles_have_walls(&room->tiles) && lp_mask_count(painted) > lp_mask_count(&room->mask);
    return outline->count >= RAGGED && 10 * ground >= 9 * lp_box_size(box).x &&
           (room->framed || is_patchy || lp_tiled_is_unwalled(room));
}

static void fill_box(lp_mask *mask, const lp_mask *painted, bool whole)
{
    lp_box box = whole ? LP_BOX_EVERYWHERE : LP_BOX_EMPTY;
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++) {
            const int32_t row = cell / mask->columns;
            const lp_point at = {cell % mask->columns, row};
            if (pass)
                mask->filled[cell] = lp_box_contains(box, at, 0);
            else if (painted->filled[cell])
                box = lp_box_union(box, (lp_box){at, at});
        }
}

/* Returns what was taken for the outline. */
static const char *close_mask(lp_tiled_room *room, lp_arena *arena, const lp_mask *painted)
{
    lp_mask *mask = &room->mask;
    lp_tiled_seal_doors(room);
    lp_mask_fill_holes(arena, mask);
    fill_pockets(arena, mask, false);
    if (is_thin(room, mask)) {
        lp_mask hull = lp_mask_copy(arena, mask);
        fill_pockets(arena, &hull, true);
        if (2 * lp_mask_count(&hull) >= 3 * lp_mask_count(mask) &&
            3 * lp_mask_count(&hull) >= 2 * mask->columns * mask->rows)
            memcpy(mask->filled, hull.filled, (size_t)mask->columns * (size_t)mask->rows);
    }
    mend_pinches(arena, mask);
    bool whole = drop_crumbs(arena, mask);
    if (!whole && !room->framed) {
        fill_pockets(arena, mask, true);
        mend_pinches(arena, mask);
        whole = drop_crumbs(arena, mask) && 3 * lp_mask_count(mask) < 2 * mask->columns * mask->rows;
    }
    lp_polygon outline;
    lp_trace_fault fault;
    if (whole && !lacks_air(room, mask) && lp_mask_trace(arena, mask, &outline, &fault) &&
        !is_landscape(room, painted, &outline))
        return "round its tiles and the space between them";
    fill_box(mask, painted, room->framed);
    return "to be the box round its tiles";
}

void lp_tiled_enclose(lp_tiled_room *room)
{
    lp_arena *scratch = lp_arena_child(room->reader->arena);
    const lp_mask painted = lp_mask_copy(scratch, &room->mask);
    const char *taken = close_mask(room, scratch, &painted);
    int32_t added = 0, dropped = 0;
    for (int32_t cell = 0; cell < painted.columns * painted.rows; cell++) {
        added += room->mask.filled[cell] && !painted.filled[cell];
        dropped += !room->mask.filled[cell] && painted.filled[cell];
    }
    const bool is_frame = room->framed && lp_mask_count(&room->mask) == painted.columns * painted.rows;
    if (added && !is_frame)
        lp_tiled_guess(room, "its outline is taken %s, with %d empty cell%s", taken, added,
                       added == 1 ? "" : "s");
    if (dropped)
        lp_tiled_guess(room, "%d stray tile%s outside its outline", dropped,
                       dropped == 1 ? " lies" : "s lie");
    lp_arena_free(scratch);
}
