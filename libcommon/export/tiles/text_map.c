#include "export/tiles/text_map.h"

#include "draw/canvas/lettering.h"
#include "draw/contents.h"
#include "draw/facts.h"
#include "export/tiles/tile_map.h"

/* A tile is two characters wide, which is about square on a terminal. */
enum { TILE_WIDTH = 2 };

static const char tile_signs[] = " #.+<>";

typedef struct {
    lp_arena *arena;
    const lp_tile_map *map;
    lp_table letters; /* by the place of a character: TILE_WIDTH * cell, and on */
    bool *lettered;   /* for each row */
    char *signs;      /* for each cell, what stands on its floor, or 0 */
    lp_text key;      /* the names that did not go on the map */
    int32_t tags;
} page;

/* Whether it can stand on the map, where each character is one column and the signs mean tiles. */
static bool suits_map(const char *name, int32_t *length)
{
    for (*length = 0; *name; ++*length) {
        const uint32_t character = lp_character_next(&name);
        const bool sign = character < 0x80 && strchr(" #+<>[%*:", (int)character);
        if (sign || character >= 0x590 || lp_character_is_control(character) ||
            lp_character_columns(character) != 1)
            return false;
    }
    return true;
}

/* A name may hide furniture and the route, but no key. */
static bool is_free(const page *on, int32_t cell)
{
    return on->map->kinds[cell] == LP_TILE_FLOOR && on->signs[cell] != '*';
}

/* Writes it in the run of floor that is long enough and nearest to the room's middle. False if there is none.
 */
static bool place_word(page *on, int32_t room, const char *word, int32_t length)
{
    const lp_tile_map *map = on->map;
    const lp_indices *cells = &map->cells[room];
    const lp_point middle = lp_step(lp_polygon_centroid(&map->layout->rooms.items[room].outline),
                                    (lp_point){0.5, 0.5}, map->side);
    int32_t place = LP_NONE;
    double least = INFINITY;
    for (int32_t i = 0, run = 0; i < cells->count; i++) {
        const int32_t cell = cells->items[i];
        run = is_free(on, cell) ? run + 1 : 0;
        if (!run || (lp_tile_map_room(map, cell + 1) == room && is_free(on, cell + 1)))
            continue;
        const double distance = lp_distance(lp_tile_map_centre(map, cell - run / 2), middle);
        if (run * TILE_WIDTH >= length && distance < least) {
            least = distance;
            place = (cell - run + 1) * TILE_WIDTH + (run * TILE_WIDTH - length) / 2;
        }
        run = 0;
    }
    if (place == LP_NONE)
        return false;
    on->lettered[place / TILE_WIDTH / map->columns] = true;
    while (*word)
        lp_table_set(on->arena, &on->letters, (uint64_t)place++, (int32_t)lp_character_next(&word));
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

/* The floor tile under a point, or LP_NONE. */
static int32_t floor_cell(const lp_tile_map *map, int32_t floor, lp_point p)
{
    const int32_t place = lp_floor_place(&map->floors, floor);
    const lp_point at = lp_scale(lp_sub(p, map->origin), 1 / map->side);
    if (place == LP_NONE || !(at.x >= 0 && at.x < map->floor_columns && at.y >= 0 && at.y < map->rows))
        return LP_NONE;
    const int32_t cell = (int32_t)at.y * map->columns + place * map->floor_columns + (int32_t)at.x;
    return map->kinds[cell] == LP_TILE_FLOOR ? cell : LP_NONE;
}

static void put_sign(const page *on, int32_t floor, lp_point p, char sign)
{
    const int32_t cell = floor_cell(on->map, floor, p);
    if (cell != LP_NONE)
        on->signs[cell] = sign;
}

static void place_facility(const page *on, const lp_piece *piece)
{
    const lp_footprint print = lp_piece_footprint(piece);
    const lp_indices *cells = &on->map->cells[piece->room];
    for (int32_t i = 0; i < cells->count; i++) {
        const lp_point centre = lp_tile_map_centre(on->map, cells->items[i]);
        if (lp_box_contains(print.box, centre, 0) && lp_footprint_distance(&print, centre) <= 0)
            on->signs[cells->items[i]] = '%';
    }
    put_sign(on, on->map->layout->rooms.items[piece->room].floor, piece->at, '%');
}

static void place_leg(const page *on, const lp_leg *leg)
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
        const int32_t cell = lp_tile_map_nearest_floor(on->map, key->room, key->at);
        if (cell != LP_NONE)
            on->signs[cell] = '*';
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

static void write_row(lp_text *out, const page *on, int32_t floor, int32_t row)
{
    const lp_tile_map *map = on->map;
    const int32_t first = row * map->columns + floor * map->floor_columns + 1;
    int32_t end = first + map->floor_columns - 1;
    while (end > first && map->kinds[end - 1] == LP_TILE_EMPTY)
        end--;
    for (int32_t cell = first; cell < end; cell++) {
        const uint8_t kind = map->kinds[cell];
        for (int32_t i = 0; i < TILE_WIDTH; i++) {
            const bool may_be_letter = kind == LP_TILE_FLOOR && on->lettered[row];
            const int32_t letter =
                may_be_letter ? lp_table_find(&on->letters, (uint64_t)cell * TILE_WIDTH + (uint64_t)i)
                              : LP_NONE;
            if (letter == LP_NONE)
                lp_text_char(out,
                             kind == LP_TILE_FLOOR && on->signs[cell] ? on->signs[cell] : tile_signs[kind]);
            else
                lp_text_character(out, (uint32_t)letter);
        }
    }
    lp_text_char(out, '\n');
}

static void write_floor(lp_text *out, const page *on, int32_t floor)
{
    const lp_tile_map *map = on->map;
    const char *caption = lp_printable(on->arena, lp_layout_caption(on->arena, map->layout));
    lp_text_add(out, *caption ? caption : "layout");
    if (map->floors.count > 1 || map->floors.items[0] != 0)
        lp_text_format(out, ", floor %d", map->floors.items[floor]);
    lp_text_add(out, "\n\n");
    for (int32_t row = map->rows - 2; row > 0; row--)
        write_row(out, on, floor, row);
}

void lp_text_map_write(lp_render *render, const lp_layout *layout)
{
    lp_arena *arena = render->scratch;
    const lp_tile_map *map = lp_tile_map_build(render, layout, NULL, lp_tile_usual_side(layout, 24, 6));
    if (!map)
        return;
    page on = {arena, map, .lettered = LP_NEW(arena, bool, map->rows),
               .signs = LP_NEW(arena, char, (size_t)map->columns *(size_t)map->rows),
               .key = {.arena = arena}};
    place_contents(&on, render->contents);
    for (int32_t r = 0; r < layout->rooms.count && !render->options->no_names; r++)
        if (!layout->rooms.items[r].joins[0])
            place_name(&on, r);
    if (!render->options->no_names)
        list_keys_and_locks(&on, render->contents->interior);
    for (int32_t i = 0; i < layout->troubles.count; i++)
        lp_text_format(&on.key, "trouble: %s\n", lp_printable(arena, layout->troubles.items[i].text));
    for (int32_t floor = 0; floor < map->floors.count; floor++) {
        lp_text_add(render->out, render->count || floor ? "\n" : "");
        write_floor(render->out, &on, floor);
    }
    lp_text_add(render->out, on.key.length ? "\n" : "");
    lp_text_bytes(render->out, on.key.bytes, on.key.length);
}
