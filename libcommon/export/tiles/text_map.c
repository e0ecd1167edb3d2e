#include "export/tiles/text_map.h"

#include "draw/canvas/lettering.h"
#include "draw/contents.h"
#include "draw/facts.h"
#include "export/tiles/tile_map.h"

/* A tile is two characters wide, which is about square on a terminal. */
enum { TILE_WIDTH = 2, PART_SIDE = 64 };

static const char tile_signs[LP_TILE_KINDS + 1] = " ~ #\".+?<>=";

typedef struct {
    lp_arena *arena;
    const lp_tile_map *map;
    lp_sparse letters; /* by the place of a character, where a cell is TILE_WIDTH of them */
    lp_sparse signs;   /* what stands on the floor */
    lp_text key;       /* the names that did not go on the map */
    int32_t tags;
} page;

/* Whether it can stand on the map, where each character is one column and the signs mean tiles. */
static bool suits_map(const char *name, int32_t *length)
{
    for (*length = 0; *name; ++*length) {
        const uint32_t character = lp_character_next(&name);
        const bool sign = character < 0x80 && strchr(" #+<>[%*:~\"?=", (int)character);
        if (sign || character >= 0x590 || lp_character_is_control(character) ||
            lp_character_columns(character) != 1)
            return false;
    }
    return true;
}

/* A name may hide furniture and the route, but no key. */
static bool is_free(const page *on, lp_cell cell)
{
    return lp_tile_map_kind(on->map, cell) == LP_TILE_FLOOR && lp_sparse_get(&on->signs, cell) != '*';
}

/* Writes it in the run of floor that is long enough and nearest to the room's middle. False if there is none.
 */
static bool place_word(page *on, int32_t room, const char *word, int32_t length)
{
    const lp_tile_map *map = on->map;
    const lp_cells *cells = &map->cells[room];
    const lp_point middle = lp_step(lp_polygon_centroid(&map->layout->rooms.items[room].outline),
                                    (lp_point){0.5, 0.5}, map->side);
    lp_cell place = LP_NO_CELL;
    double least = INFINITY;
    for (int32_t i = 0, run = 0; i < cells->count; i++) {
        const lp_cell cell = cells->items[i];
        run = is_free(on, cell) ? run + 1 : 0;
        if (!run || (lp_tile_map_room(map, cell + 1) == room && is_free(on, cell + 1)))
            continue;
        const double distance = lp_distance(lp_tile_map_centre(map, cell - run / 2), middle);
        if (run * TILE_WIDTH >= length && distance < least) {
            least = distance;
            place = lp_cell_at(((lp_cell)lp_cell_column(cell) - run + 1) * TILE_WIDTH +
                                   (run * TILE_WIDTH - length) / 2,
                               lp_cell_row(cell));
        }
        run = 0;
    }
    if (place == LP_NO_CELL)
        return false;
    while (*word)
        *lp_sparse_place(&on->letters, place++) = lp_character_next(&word);
    return true;
}

static void place_name(page *on, int32_t room)
{
    const char *name = on->map->layout->rooms.items[room].id;
    int32_t length = 0;
    if (suits_map(name, &length) && place_word(on, room, name, length))
        return;
    const char *tag = lp_string_format(on->arena, "[%d]", on->tags + 1);
    if (!place_word(on, room, tag, (int32_t)strlen(tag)))
        return;
    on->tags++;
    lp_text_format(&on->key, "%s %s\n", tag, lp_printable(on->arena, name));
}

static void put_sign(page *on, int32_t floor, lp_point p, char sign)
{
    const lp_cell cell = lp_tile_map_cell(on->map, floor, p);
    if (cell != LP_NO_CELL && lp_tile_map_kind(on->map, cell) == LP_TILE_FLOOR)
        *lp_sparse_place(&on->signs, cell) = (uint32_t)sign;
}

static void place_facility(page *on, const lp_piece *piece)
{
    const lp_footprint print = lp_piece_footprint(piece);
    const lp_cells *cells = &on->map->cells[piece->room];
    for (int32_t i = 0; i < cells->count; i++) {
        const lp_point centre = lp_tile_map_centre(on->map, cells->items[i]);
        if (lp_box_contains(print.box, centre, 0) && lp_footprint_distance(&print, centre) <= 0)
            *lp_sparse_place(&on->signs, cells->items[i]) = '%';
    }
    put_sign(on, on->map->layout->rooms.items[piece->room].floor, piece->at, '%');
}

static void place_leg(page *on, const lp_leg *leg)
{
    const lp_tile_map *map = on->map;
    for (int32_t i = 1; i < leg->points.count; i++) {
        const lp_point from = leg->points.items[i - 1], step = lp_sub(leg->points.items[i], from);
        const double tiles = lp_max(fabs(step.x), fabs(step.y)) / map->side;
        const int32_t count = 1 + (int32_t)lp_min(tiles, map->floor_columns + map->rows);
        for (int32_t n = 0; n <= count; n++)
            put_sign(on, leg->floor, lp_step(from, step, (double)n / count), ':');
    }
}

static void place_contents(page *on, const lp_contents *contents)
{
    const lp_interior *interior = contents->interior;
    const lp_legs legs = lp_contents_route(on->arena, contents);
    for (int32_t i = 0; i < interior->facilities.count; i++)
        if (lp_piece_blocks(&interior->facilities.items[i]))
            place_facility(on, &interior->facilities.items[i]);
    for (int32_t i = 0; i < legs.count; i++)
        place_leg(on, &legs.items[i]);
    for (int32_t i = 0; i < interior->keys.count; i++) {
        const lp_piece *key = &interior->keys.items[i];
        const lp_cell cell = lp_tile_map_nearest_floor(on->map, key->room, key->at);
        if (cell != LP_NO_CELL)
            *lp_sparse_place(&on->signs, cell) = '*';
    }
}

static void add_remark(page *on, const char *text)
{
    lp_text_format(&on->key, "%s\n", lp_printable(on->arena, text));
}

static void list_keys_and_locks(page *on, const lp_interior *interior)
{
    const lp_layout *layout = on->map->layout;
    for (int32_t i = 0; i < interior->keys.count; i++)
        add_remark(on, lp_string_format(on->arena, "key: %s, in %s", interior->keys.items[i].name,
                                        layout->rooms.items[interior->keys.items[i].room].id));
    for (int32_t i = 0; i < interior->locks.count; i++) {
        const lp_lock *lock = &interior->locks.items[i];
        const lp_door *door = &layout->doors.items[lock->door];
        add_remark(on,
                   lp_string_format(on->arena, "lock: %s, between %s and %s",
                                    lp_words_in_prose(on->arena, &lock->keys), door->ids[0], door->ids[1]));
    }
}

/* What a sign alone does not tell. */
static void list_passages(page *on)
{
    const lp_layout *layout = on->map->layout;
    for (const lp_door *door = layout->doors.items; door < layout->doors.items + layout->doors.count; door++)
        if (lp_placed_door_kind(layout, door) && lp_tile_map_shows(on->map, door->rooms[0]))
            add_remark(on, lp_string_format(on->arena, "door: %s, between %s and %s",
                                            lp_placed_door_kind(layout, door), door->ids[0], door->ids[1]));
    for (const lp_bridge *bridge = layout->bridges.items;
         bridge < layout->bridges.items + layout->bridges.count; bridge++)
        if (lp_tile_map_shows(on->map, bridge->rooms[0]))
            add_remark(on,
                       lp_string_format(on->arena, "bridge: %s, over %s", bridge->ids[0], bridge->ids[1]));
}

static void write_row(lp_text *out, const page *on, int32_t row, int32_t left, int32_t right)
{
    while (right > left && lp_tile_map_kind(on->map, lp_cell_at(right - 1, row)) == LP_TILE_EMPTY)
        right--;
    for (int32_t column = left; column < right; column++) {
        const lp_tile_kind kind = lp_tile_map_kind(on->map, lp_cell_at(column, row));
        const uint32_t sign = kind == LP_TILE_FLOOR ? lp_sparse_get(&on->signs, lp_cell_at(column, row)) : 0;
        for (int32_t i = 0; i < TILE_WIDTH; i++) {
            const uint32_t letter =
                kind == LP_TILE_FLOOR
                    ? lp_sparse_get(&on->letters, lp_cell_at((lp_cell)column * TILE_WIDTH + i, row))
                    : 0;
            if (letter)
                lp_text_character(out, letter);
            else
                lp_text_char(out, sign ? (char)sign : tile_signs[kind]);
        }
    }
    lp_text_char(out, '\n');
}

static void write_part(lp_text *out, const page *on, const lp_tile_part *part)
{
    const lp_tile_map *map = on->map;
    const char *caption = lp_printable(on->arena, lp_layout_caption(on->arena, map->layout));
    const bool whole = part->columns == map->floor_columns && part->rows == map->rows;
    lp_text_add(out, *caption ? caption : "layout");
    if (map->floors.count > 1 || map->floors.items[0] != 0)
        lp_text_format(out, ", floor %d", map->floors.items[part->floor]);
    if (!whole)
        lp_text_format(out, ", part %d across and %d down", part->left % map->floor_columns / PART_SIDE + 1,
                       (map->rows - 1) / PART_SIDE - part->bottom / PART_SIDE + 1);
    lp_text_add(out, "\n\n");
    for (int32_t row = part->bottom + part->rows - 1 - whole; row >= part->bottom + whole; row--)
        write_row(out, on, row, part->left + whole, part->left + part->columns);
}

void lp_text_map_write(lp_render *render, const lp_layout *layout)
{
    lp_arena *arena = render->scratch;
    const lp_tile_map *map = lp_tile_map_build(render, layout, NULL, lp_layout_square(layout, 24, 6));
    if (!map)
        return;
    page on = {arena, map, {.arena = arena}, {.arena = arena}, .key = {.arena = arena}};
    place_contents(&on, render->contents);
    for (int32_t r = 0; r < layout->rooms.count && !render->options->no_names; r++)
        if (!layout->rooms.items[r].joins[0])
            place_name(&on, r);
    if (!render->options->no_names) {
        list_keys_and_locks(&on, render->contents->interior);
        list_passages(&on);
    }
    for (int32_t i = 0; i < layout->troubles.count; i++)
        lp_text_format(&on.key, "trouble: %s\n", lp_printable(arena, layout->troubles.items[i].text));
    const lp_tile_parts parts = lp_tile_map_parts(arena, map, LP_MOST_TILES, PART_SIDE);
    for (int32_t i = 0; i < parts.count && !lp_deadline_passed(map->deadline); i++) {
        lp_text_add(render->out, render->count || i ? "\n" : "");
        write_part(render->out, &on, &parts.items[i]);
    }
    lp_text_add(render->out, on.key.length ? "\n" : "");
    lp_text_bytes(render->out, on.key.bytes, on.key.length);
}
