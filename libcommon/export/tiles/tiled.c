#include "export/tiles/tiled.h"

#include "draw/facts.h"
#include "draw/formats/png_file.h"
#include "export/tiles/tileset.h"
#include "platform/path.h"

enum { USUAL_OBJECT_BYTES = 1024, MOST_TILE_PIXELS = 1024, MOST_LAYER_TILES = 4 * LP_MOST_TILES };

static const char *path_in_file(const lp_render *render, const char *path)
{
    return path ? lp_path_from(render->scratch, render->path, path) : NULL;
}

static const char *plain_sheet_path(const lp_render *render, const lp_tiled_map *map)
{
    if (render->options->tileset)
        return render->options->tileset;
    const char *name =
        lp_string_format(render->arena, "levelpipe-%dx%d.png", map->tile_width, map->tile_height);
    return render->path ? lp_path_beside(render->arena, render->path, name) : name;
}

static void add_plain_tileset(lp_render *render, lp_tiled_map *map, bool can_embed)
{
    lp_tileset plain = {.first = 1,
                        .count = LP_PLAIN_COUNT,
                        .name = "levelpipe",
                        .tile_width = map->tile_width,
                        .tile_height = map->tile_height};
    if (!can_embed || render->options->tileset) {
        render->tileset_path = plain_sheet_path(render, map);
        plain.columns = LP_PLAIN_COUNT;
        plain.sheet = (lp_tile_image){path_in_file(render, render->tileset_path),
                                      LP_PLAIN_COUNT * map->tile_width, map->tile_height, 0};
        render->tileset = (lp_text){.arena = render->arena};
        lp_png_encode(&render->tileset, lp_plain_tiles_draw(render->scratch, 0, LP_PLAIN_COUNT),
                      (lp_point){plain.sheet.width, plain.sheet.height}, render->report);
    }
    LP_PUSH(render->scratch, map->tilesets, plain);
}

static int32_t merge_tileset(lp_arena *arena, lp_tiled_map *map, const lp_tileset *tileset)
{
    for (int32_t i = 1; i < map->tilesets.count; i++)
        if (lp_tileset_same(&map->tilesets.items[i], tileset)) {
            map->tilesets.items[i].count = lp_max_int(map->tilesets.items[i].count, tileset->count);
            return i;
        }
    LP_PUSH(arena, map->tilesets, *tileset);
    return map->tilesets.count - 1;
}

static int32_t merge_layer(lp_arena *arena, lp_tiled_map *map, lp_tile_layer layer)
{
    const int32_t number = lp_names_add(arena, &map->layer_names, layer.name);
    layer.cells = NULL;
    if (number == map->layers.count)
        LP_PUSH(arena, map->layers, layer);
    return number;
}

static void merge_shape(lp_arena *arena, lp_tiled_map *map, int32_t shape, const lp_tiles *tiles)
{
    map->tileset_of[shape] = LP_NEW(arena, int32_t, tiles->tilesets.count);
    for (int32_t i = 0; i < tiles->tilesets.count; i++)
        map->tileset_of[shape][i] = merge_tileset(arena, map, &tiles->tilesets.items[i]);
    for (int32_t i = 0; i < tiles->layers.count; i++)
        merge_layer(arena, map, tiles->layers.items[i]);
}

/* A layer for built-in tiles: the artist's own of that name if it shows, or else a new one. */
static int32_t plain_layer(lp_arena *arena, lp_tiled_map *map, const char *name)
{
    for (int32_t i = 0; i < map->layers.count; i++)
        if (lp_string_alike(map->layers.items[i].name, name))
            return map->layers.items[i].hidden
                       ? plain_layer(arena, map, lp_string_format(arena, "plain %s", name))
                       : i;
    return merge_layer(arena, map, (lp_tile_layer){.name = name, .opacity = 1});
}

/* Gives each its first number, and the paths that the file must use. False if the numbers run out. */
static bool settle_tilesets(const lp_render *render, lp_tiled_map *map)
{
    for (int32_t i = 1; i < map->tilesets.count; i++) {
        lp_tileset *tileset = &map->tilesets.items[i];
        const int64_t first = (int64_t)tileset[-1].first + tileset[-1].count;
        if (first + tileset->count > LP_TILE_NUMBER)
            return false;
        tileset->first = (int32_t)first;
        tileset->source = path_in_file(render, tileset->source);
        tileset->sheet.path = path_in_file(render, tileset->sheet.path);
        tileset->collection.items =
            LP_COPY(render->scratch, lp_tile_image, tileset->collection.items, tileset->collection.count);
        for (int32_t j = 0; j < tileset->collection.count; j++)
            tileset->collection.items[j].path = path_in_file(render, tileset->collection.items[j].path);
    }
    return true;
}

static lp_tile_map *lay_tiles(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps)
{
    if (!stamps->count)
        return lp_tile_map_build(render, layout, NULL, lp_tile_usual_side(layout, 64, 12));
    lp_tile_map *tiles = lp_tile_map_build(render, layout, stamps, 1);
    if (tiles && tiles->side != 1 && !(render->options->tile > 0))
        lp_report_add(
            render->report, LP_STATUS_DONE, layout->file, layout->line,
            "rooms with no walls of their own stand too close for a wall between them, so each tile is "
            "repeated %d times each way; draw their walls, or use wider corridors",
            (int32_t)(1 / tiles->side));
    return tiles;
}

static void choose_tile_pixels(lp_tiled_map *map, const lp_layout *layout, const lp_stamps *stamps)
{
    map->tile_width = map->tile_height = LP_PLAIN_TILE_PIXELS;
    for (int32_t s = layout->level->shapes.count; s-- > 0;)
        if (stamps->of_shape[s]) {
            map->tile_width = stamps->of_shape[s]->tile_width;
            map->tile_height = stamps->of_shape[s]->tile_height;
        }
}

static lp_tiled_map *refuse(const lp_render *render, const lp_layout *layout, const char *what, int32_t limit)
{
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                  "the map would have more than %d %s, which is the limit", limit, what);
    return NULL;
}

lp_tiled_map *lp_tiled_map_build(lp_render *render, const lp_layout *layout, bool can_embed)
{
    lp_arena *arena = render->scratch;
    const lp_stamps *stamps = lp_stamps_place(arena, layout, render->report);
    lp_tiled_map *map = LP_NEW(arena, lp_tiled_map, 1);
    map->tiles = stamps ? lay_tiles(render, layout, stamps) : NULL;
    if (!map->tiles)
        return NULL;
    choose_tile_pixels(map, layout, stamps);
    if (lp_max_int(map->tile_width, map->tile_height) > MOST_TILE_PIXELS)
        return refuse(render, layout, "pixels across a tile", MOST_TILE_PIXELS);
    add_plain_tileset(render, map, can_embed);
    map->tileset_of = LP_NEW(arena, int32_t *, layout->level->shapes.count);
    for (int32_t s = 0; s < layout->level->shapes.count; s++)
        if (stamps->of_shape[s])
            merge_shape(arena, map, s, stamps->of_shape[s]);
    map->floor_layer = plain_layer(arena, map, "floor");
    map->wall_layer = plain_layer(arena, map, "walls");
    if (!settle_tilesets(render, map))
        return refuse(render, layout, "tiles in its tilesets", LP_TILE_NUMBER);
    if ((int64_t)map->tiles->columns * map->tiles->rows * map->layers.count > MOST_LAYER_TILES)
        return refuse(render, layout, "tiles in all of its layers", MOST_LAYER_TILES);
    map->contents = render->contents;
    lp_tiled_describe(arena, map);
    /* Text that grows leaves its old copies in the arena, so a large file gets its space at once. */
    lp_text_reserve(render->out,
                    3 * (size_t)map->tiles->columns * (size_t)map->tiles->rows * (size_t)map->layers.count +
                        USUAL_OBJECT_BYTES * (size_t)map->objects.count);
    return map;
}

static uint32_t stamped_tile(const lp_tiled_map *map, int32_t layer, int32_t cell)
{
    const lp_tile_map *tiles = map->tiles;
    const lp_tiles *stamp = lp_tile_map_stamp(tiles, lp_tile_map_room(tiles, cell));
    const int32_t own = lp_tiles_cell_at(stamp, lp_tile_map_centre(tiles, cell));
    /* Where a wall had to go on the artist's floor, that floor goes. */
    if (own == LP_NONE || (tiles->kinds[cell] == LP_TILE_WALL && !lp_tiles_is_wall(stamp, own)))
        return layer == map->wall_layer ? 1 + LP_PLAIN_WALL : 0;
    for (int32_t i = 0; i < stamp->layers.count; i++) {
        const uint32_t tile = stamp->layers.items[i].cells[own];
        const bool here = tile && strcmp(stamp->layers.items[i].name, map->layers.items[layer].name) == 0;
        const int32_t tileset = here ? lp_tiles_tileset_of(stamp, tile) : LP_NONE;
        if (tileset == LP_NONE)
            continue;
        const int32_t shape =
            lp_room_shape(tiles->layout, &tiles->layout->rooms.items[lp_tile_map_room(tiles, cell)]);
        return tile - (uint32_t)stamp->tilesets.items[tileset].first +
               (uint32_t)map->tilesets.items[map->tileset_of[shape][tileset]].first;
    }
    return 0;
}

static uint32_t tile_at(const lp_tiled_map *map, int32_t layer, int32_t cell)
{
    static const uint32_t plain[] = {[LP_TILE_WALL] = LP_PLAIN_WALL,
                                     [LP_TILE_FLOOR] = LP_PLAIN_FLOOR,
                                     [LP_TILE_DOOR] = LP_PLAIN_DOOR,
                                     [LP_TILE_STAIR_UP] = LP_PLAIN_STAIR_UP,
                                     [LP_TILE_STAIR_DOWN] = LP_PLAIN_STAIR_DOWN};
    const uint8_t kind = map->tiles->kinds[cell];
    const int32_t room = lp_tile_map_room(map->tiles, cell);
    if (lp_tile_map_stamp(map->tiles, room))
        return stamped_tile(map, layer, cell);
    if (layer != (kind == LP_TILE_WALL ? map->wall_layer : map->floor_layer))
        return 0;
    const bool corridor = kind == LP_TILE_FLOOR && map->tiles->layout->rooms.items[room].joins[0];
    return 1 + (corridor ? LP_PLAIN_CORRIDOR : plain[kind]);
}

void lp_tiled_write_cells(lp_text *out, const lp_tiled_map *map, int32_t layer)
{
    const lp_tile_map *tiles = map->tiles;
    for (int32_t row = tiles->rows; row-- > 0;) {
        lp_text_char(out, '\n');
        for (int32_t cell = row * tiles->columns; cell < (row + 1) * tiles->columns; cell++) {
            if (tiles->kinds[cell] == LP_TILE_EMPTY) { /* most of a large map */
                lp_text_bytes(out, "0,", 2);
                continue;
            }
            lp_text_integer(out, tile_at(map, layer, cell));
            lp_text_char(out, ',');
        }
    }
    out->bytes[out->length - 1] = '\n';
}
