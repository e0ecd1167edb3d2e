#include "export/tiles/tiled/map.h"

#include "draw/formats/png_file.h"
#include "export/tiles/tileset.h"
#include "platform/path.h"

enum {
    MOST_TILE_PIXELS = 1024,
    MOST_LAYER_TILES = 4 * LP_MOST_TILES,
    MOST_LAYERS = 1024,
    MOST_THINGS = 1000000
};

const char *lp_tiled_map_path(const lp_tiled_map *map, const char *path)
{
    return !path || !*path || lp_string_begins(path, ":/")
               ? path
               : lp_path_from(map->arena, map->render->path, path);
}

lp_point lp_tiled_map_pixel(const lp_tiled_map *map, int32_t floor, lp_point p)
{
    const lp_point position = lp_tile_map_position(map->tiles, floor, p);
    return (lp_point){position.x * (map->isometric ? map->tile_height : map->tile_width),
                      (map->tiles->rows - position.y) * map->tile_height};
}

uint32_t lp_tiled_map_tile(const lp_tiled_map *map, int32_t shape, uint32_t tile)
{
    const lp_tiles *own = map->tiles->stamps->of_shape[shape];
    const int32_t tileset = lp_tiles_tileset_of(own, tile);
    if (tileset == LP_NONE)
        return 0;
    return tile - (uint32_t)own->tilesets.items[tileset].first +
           (uint32_t)map->tilesets.items[map->tileset_of[shape][tileset]].first;
}

static const char *plain_sheet_path(const lp_render *render, const lp_tiled_map *map)
{
    if (render->options->tileset)
        return render->options->tileset;
    const char *name =
        lp_string_format(render->arena, "levelpipe-%s%dx%d.png", map->isometric ? "isometric-" : "",
                         map->tile_width, map->tile_height);
    return render->path ? lp_path_beside(render->arena, render->path, name) : name;
}

static void add_plain_tileset(lp_render *render, lp_tiled_map *map)
{
    lp_tileset plain = {.first = 1,
                        .count = LP_PLAIN_COUNT,
                        .name = "levelpipe",
                        .tile_width = map->tile_width,
                        .tile_height = map->tile_height};
    if (map->target == LP_FOR_TMJ || (map->target == LP_FOR_TMX && render->options->tileset)) {
        render->tileset_path = plain_sheet_path(render, map);
        plain.columns = LP_PLAIN_COUNT;
        plain.sheet =
            (lp_tile_image){.path = render->tileset_path, LP_PLAIN_COUNT * map->tile_width, map->tile_height};
        render->tileset = (lp_text){.arena = render->arena};
        lp_png_encode(&render->tileset, lp_plain_tiles_draw(map->arena, 0, LP_PLAIN_COUNT, map->isometric),
                      (lp_point){plain.sheet.width, plain.sheet.height}, render->report);
    }
    LP_PUSH(map->arena, map->tilesets, plain);
}

/* Tiled has no tiles that are only values, so there the built-in ones stand for them. */
static int32_t merge_tileset(lp_tiled_map *map, const lp_tileset *tileset)
{
    if (tileset->values.count && map->target != LP_FOR_LDTK)
        return 0;
    for (int32_t i = 1; i < map->tilesets.count; i++)
        if (lp_tileset_same(&map->tilesets.items[i], tileset)) {
            map->tilesets.items[i].count = lp_max_int(map->tilesets.items[i].count, tileset->count);
            return i;
        }
    LP_PUSH(map->arena, map->tilesets, *tileset);
    return map->tilesets.count - 1;
}

/* False if the numbers run out. */
static bool merge_tilesets(lp_tiled_map *map, const lp_level *level, const lp_stamps *stamps)
{
    map->tileset_of = LP_NEW(map->arena, int32_t *, level->shapes.count);
    for (int32_t s = 0; s < level->shapes.count; s++) {
        const lp_tiles *tiles = stamps->of_shape[s];
        map->tileset_of[s] = tiles ? LP_NEW(map->arena, int32_t, tiles->tilesets.count) : NULL;
        for (int32_t i = 0; tiles && i < tiles->tilesets.count; i++)
            map->tileset_of[s][i] = merge_tileset(map, &tiles->tilesets.items[i]);
    }
    for (int32_t i = 1; i < map->tilesets.count; i++) {
        lp_tileset *tileset = &map->tilesets.items[i];
        const int64_t first = (int64_t)tileset[-1].first + tileset[-1].count;
        if (first + tileset->count > LP_TILE_NUMBER)
            return false;
        tileset->first = (int32_t)first;
    }
    return true;
}

static lp_tile_map *lay_tiles(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps)
{
    if (!stamps->count)
        return lp_tile_map_build(render, layout, NULL, lp_layout_square(layout, 64, 12));
    lp_tile_map *tiles = lp_tile_map_build(render, layout, stamps, 1);
    if (tiles && tiles->side < 1 && !(render->options->tile > 0))
        lp_report_add(
            render->report, LP_STATUS_DONE, layout->file, layout->line,
            "rooms with no walls of their own stand too close for a wall between them, so each tile is "
            "repeated %d times each way; draw their walls, or %s",
            (int32_t)(1 / tiles->side),
            layout->level->has_routes ? "give routes a wall of 1" : "use wider corridors");
    return tiles;
}

/* The first shape with tiles sets what a map has only one of. */
static void choose_grid(lp_tiled_map *map, const lp_layout *layout, const lp_stamps *stamps)
{
    const lp_tiles *first = NULL;
    map->tile_width = map->tile_height = LP_PLAIN_TILE_PIXELS;
    for (int32_t s = 0; s < layout->level->shapes.count; s++) {
        const lp_tiles *tiles = stamps->of_shape[s];
        if (tiles && !first) {
            first = tiles;
            map->tile_width = tiles->tile_width;
            map->tile_height = tiles->tile_height;
            map->isometric = lp_tiles_are_isometric(tiles);
            map->tiled = tiles->tiled;
        } else if (tiles && (tiles->tile_width != map->tile_width || tiles->tile_height != map->tile_height ||
                             lp_tiles_are_isometric(tiles) != map->isometric)) {
            lp_report_add(map->render->report, LP_STATUS_DONE, layout->level->file,
                          layout->level->shapes.items[s].line,
                          "shape %s was drawn on another grid than the map's, of %d by %d pixels, so its "
                          "tiles will not fit",
                          layout->level->shapes.items[s].name, map->tile_width, map->tile_height);
            return;
        }
    }
}

static lp_tiled_map *refuse(const lp_render *render, const lp_layout *layout, const char *what, int32_t limit)
{
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                  "the map would have more than %d %s, which is the limit", limit, what);
    return NULL;
}

/* Returns how many objects the rooms bring, or -1 if they need too many layers. */
static int64_t route_layers(lp_tiled_map *map, const lp_layout *layout, const lp_stamps *stamps)
{
    int64_t things = 0;
    map->routes = LP_NEW(map->arena, lp_layer_route, layout->level->variants.count);
    for (int32_t r = 0; r < layout->rooms.count && map->layers.count <= MOST_LAYERS; r++) {
        const lp_stamp *stamp = &stamps->of_room[r];
        lp_layer_route *route = stamp->tiles ? &map->routes[layout->rooms.items[r].variant] : NULL;
        if (route && !route->layer)
            lp_tiled_route_layers(map, stamps->of_shape[stamp->shape], stamp->transform, route);
        for (int32_t l = 0; route && l < stamp->tiles->layers.count; l++)
            things += stamp->tiles->layers.items[l].objects
                          ? stamp->tiles->layers.items[l].objects->items.count
                          : 0;
    }
    return map->layers.count <= MOST_LAYERS ? things : -1;
}

lp_tiled_map *lp_tiled_map_build(lp_render *render, const lp_layout *layout, lp_map_target target)
{
    lp_arena *arena = render->scratch;
    const lp_stamps *stamps = lp_stamps_place(arena, layout, render->report);
    lp_tiled_map *map = LP_NEW(arena, lp_tiled_map, 1);
    *map = (lp_tiled_map){arena, render, target, .tiles = stamps ? lay_tiles(render, layout, stamps) : NULL};
    if (!map->tiles)
        return NULL;
    choose_grid(map, layout, stamps);
    if (lp_max_int(map->tile_width, map->tile_height) > MOST_TILE_PIXELS)
        return refuse(render, layout, "pixels across a tile", MOST_TILE_PIXELS);
    add_plain_tileset(render, map);
    if (!merge_tilesets(map, layout->level, stamps))
        return refuse(render, layout, "tiles in its tilesets", LP_TILE_NUMBER);
    const int64_t things = route_layers(map, layout, stamps);
    if (things < 0)
        return refuse(render, layout, "layers", MOST_LAYERS);
    if (things > MOST_THINGS)
        return refuse(render, layout, "objects", MOST_THINGS);
    lp_tiled_paint(map);
    lp_tiled_order_layers(map);
    const double cells = (double)map->tiles->columns * map->tiles->rows;
    map->infinite = cells > LP_MOST_TILES || cells * map->layers.count > MOST_LAYER_TILES;
    lp_tiled_describe(arena, map);
    if (map->lost)
        lp_report_add(
            render->report, LP_STATUS_DONE, layout->file, layout->line,
            "%d tiles that hang over a room's outline fall on others in their layer, and are left out",
            map->lost);
    return map;
}
