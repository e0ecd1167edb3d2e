/* lp_tiled_read_layers. Groups are flattened, and hand their settings down. */
#include <stdlib.h>

#include "import/tiled/tiled.h"

enum { MOST_LAYERS = 1024, CHANNELS = 4 };

/* A block of a layer's cells. */
typedef struct {
    int32_t layer, x, y, columns, rows;
    uint32_t *cells;
} chunk;

typedef struct {
    lp_tile_layer layer;
    bool overhangs;
    lp_object_role role;
    uint32_t tint; /* aarrggbb */
    lp_point parallax;
    const lp_node *others; /* the class and properties of the groups round it, or NULL */
} inheritance;

typedef struct {
    lp_tiled_room *map;
    const lp_reader *reader;
    lp_name_pool names;
    LP_LIST(chunk) chunks;
    int64_t cells_read;
} gatherer;

static bool too_large(const gatherer *g, const lp_node *at, double cells)
{
    if (cells > LP_MOST_TILE_CELLS)
        lp_read_error(g->reader, at, "the layers of room %s have more than the limit of %d cells in all",
                      g->map->name, LP_MOST_TILE_CELLS);
    return cells > LP_MOST_TILE_CELLS;
}

static void read_chunk(gatherer *g, const lp_node *layer, const lp_node *node)
{
    const lp_reader *reader = g->reader;
    const lp_node *sized = lp_node_get_alike(node, "width") ? node : g->map->map,
                  *data = lp_node_get_alike(node, "data");
    chunk block = {g->map->tiles.layers.count - 1, .x = lp_tiled_whole(reader, node, "x", INT32_MIN)};
    block.y = lp_tiled_whole(reader, node, "y", INT32_MIN);
    block.columns = lp_tiled_whole(reader, sized, "width", 0);
    block.rows = lp_tiled_whole(reader, sized, "height", 0);
    if (!data)
        lp_read_error(reader, node, "layer %s has no data", lp_node_text_of(layer, "name"));
    if (!data || g->cells_read > LP_MOST_TILE_CELLS)
        return;
    g->cells_read += (int64_t)block.columns * block.rows;
    if (too_large(g, node, (double)g->cells_read))
        return;
    block.cells = lp_tiled_decode(reader, layer, data, block.columns * block.rows);
    for (int32_t i = 0; block.cells && i < block.columns * block.rows; i++)
        if (block.cells[i] & LP_TILE_NUMBER) {
            LP_PUSH(reader->arena, g->chunks, block);
            break;
        }
}

static void read_cells(gatherer *g, const lp_node *node)
{
    const lp_node *given = lp_node_get_alike(node, "chunks"),
                  *chunks = lp_read_items(g->reader, given, "chunks");
    for (int32_t i = 0; i < chunks->items.count; i++)
        read_chunk(g, node, chunks->items.items[i]);
    const char *infinite = lp_node_text_of(g->map->map, "infinite");
    if (!given && strcmp(infinite, "1") != 0 && !lp_string_alike(infinite, "true"))
        read_chunk(g, node, node);
}

static uint32_t multiply_tint(const lp_reader *reader, uint32_t tint, const lp_node *colour)
{
    const char *digits = colour ? colour->text + (*colour->text == '#') : "";
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (!*digits)
        return tint;
    if (digits[length] || (length != 6 && length != 8)) {
        lp_read_error(reader, colour, "tintcolor must be #rrggbb or #aarrggbb, not %s", colour->text);
        return tint;
    }
    const uint32_t own = (uint32_t)strtoul(digits, NULL, 16) | (length == 6 ? 0xff000000U : 0);
    uint32_t product = 0;
    for (uint32_t shift = 0; shift < 8 * CHANNELS; shift += 8)
        product |= ((tint >> shift & 0xff) * (own >> shift & 0xff) + 127) / 255 << shift;
    return product;
}

static inheritance inherit(const lp_reader *reader, const lp_node *node, inheritance given)
{
    const char *visible = lp_node_text_of(node, "visible"), *name = lp_node_text_of(node, "name"),
               *class = lp_node_text_of(node, "class");
    const lp_node *properties = lp_tiled_properties(reader, node);
    lp_tile_layer *layer = &given.layer;
    layer->opacity *=
        lp_min(lp_read_not_negative(reader, lp_node_get_alike(node, "opacity"), "opacity", 1), 1);
    layer->hidden = layer->hidden || strcmp(visible, "0") == 0 || lp_string_alike(visible, "false");
    layer->offset.x += lp_tiled_number(reader, node, "offsetx", 0);
    layer->offset.y += lp_tiled_number(reader, node, "offsety", 0);
    given.parallax.x *= lp_tiled_number(reader, node, "parallaxx", 1);
    given.parallax.y *= lp_tiled_number(reader, node, "parallaxy", 1);
    given.tint = multiply_tint(reader, given.tint, lp_node_get_alike(node, "tintcolor"));
    for (const char *word = name; word; word = word == name && class != name ? class : NULL) {
        layer->wall = layer->wall || lp_tiled_is_named(word, "wall") || lp_tiled_is_named(word, "collision");
        layer->door = layer->door || lp_tiled_is_named(word, "door");
        given.role = lp_tiled_is_named(word, "door")   ? LP_ROLE_DOOR
                     : lp_tiled_is_named(word, "room") ? LP_ROLE_ROOM
                                                       : given.role;
    }
    layer->wall = layer->wall && !lp_node_get(node, "values"); /* an IntGrid's values say which are walls */
    layer->wall = lp_read_truth(reader, lp_node_get_alike(properties, "wall"), "wall", layer->wall);
    layer->door = lp_read_truth(reader, lp_node_get_alike(properties, "door"), "door", layer->door);
    given.overhangs =
        !lp_read_truth(reader, lp_node_get_alike(properties, "outline"), "outline", !given.overhangs);
    return given;
}

/* A layer's or group's own keys, over those that it inherits. */
static lp_node *other_keys(const gatherer *g, const lp_node *node, const lp_node *inherited)
{
    static const char *const keys[] = {"class", "color", "mode", "properties", NULL};
    lp_arena *arena = g->reader->arena;
    lp_node *others =
        inherited ? lp_node_clone(arena, inherited) : lp_node_new(arena, LP_NODE_MAP, node->line);
    lp_node *all = lp_node_get(others, "properties");
    lp_tiled_carry(g->map, g->reader, node, keys, others);
    lp_node *own = lp_node_get(others, "properties");
    const lp_node *stated = lp_tiled_properties(g->reader, others);
    for (int32_t i = 0; all && all != own && i < all->items.count; i++)
        if (!lp_node_get(stated, lp_node_text_of(all->items.items[i], "name")))
            lp_node_append(arena, own, all->items.items[i]);
    return others;
}

static void add_layer(gatherer *g, const lp_node *node, const inheritance *given, bool of_objects)
{
    lp_arena *arena = g->reader->arena;
    const char *name = lp_node_text_of(node, "name");
    lp_tile_layer layer = given->layer;
    lp_node *tiled = other_keys(g, node, given->others);
    if (given->tint != UINT32_MAX)
        lp_node_set_text(arena, tiled, "tintcolor",
                         given->tint >> 24 == 0xff ? lp_string_format(arena, "#%06x", given->tint & 0xffffff)
                                                   : lp_string_format(arena, "#%08x", given->tint));
    if (given->parallax.x != 1 || given->parallax.y != 1) {
        lp_node_set_number(arena, tiled, "parallaxx", given->parallax.x);
        lp_node_set_number(arena, tiled, "parallaxy", given->parallax.y);
    }
    layer.name = lp_name_pool_take(arena, &g->names, *name ? name : of_objects ? "objects" : "tiles");
    layer.tiled = tiled;
    if (of_objects)
        layer = (lp_tile_layer){layer.name, layer.opacity, layer.hidden, .tiled = tiled,
                                .objects = lp_node_new(arena, LP_NODE_LIST, node->line)};
    if (given->overhangs)
        LP_PUSH(arena, g->map->overhangs, g->map->tiles.layers.count);
    LP_PUSH(arena, g->map->tiles.layers, layer);
}

static int by_depth(const void *a, const void *b)
{
    const lp_tiled_object *first = a, *second = b;
    double y[2] = {0};
    lp_number_parse(lp_node_text_of(first->node, "y"), &y[0]);
    lp_number_parse(lp_node_text_of(second->node, "y"), &y[1]);
    return y[0] != y[1] ? (y[0] > y[1]) - (y[0] < y[1]) : first->layer - second->layer;
}

/* Pictures are put in the order in which Tiled draws them, which a turn would otherwise change. */
static void read_objects(gatherer *g, const lp_node *node, const inheritance *given)
{
    lp_tiled_objects *all = &g->map->objects;
    const lp_node *objects = lp_read_items(g->reader, lp_node_get_alike(node, "objects"), "objects");
    const int32_t first = all->count;
    bool has_pictures = false;
    for (int32_t i = 0; i < objects->items.count; i++)
        lp_tiled_read_object(g->map, objects->items.items[i], given->layer.offset, given->role);
    for (int32_t i = first; i < all->count; i++) {
        has_pictures = has_pictures || lp_node_get(all->items[i].node, "gid");
        all->items[i].layer = i; /* for now, so that equals keep their order */
    }
    if (has_pictures && !lp_string_alike(lp_node_text_of(node, "draworder"), "index"))
        qsort(all->items + first, (size_t)(all->count - first), sizeof *all->items, by_depth);
    for (int32_t i = first; i < all->count; i++)
        all->items[i].layer = g->map->tiles.layers.count - 1;
}

/* It becomes a tile object, since a map has many rooms and an image layer one picture. */
static void read_picture(gatherer *g, const lp_node *node, const inheritance *given)
{
    lp_arena *arena = g->reader->arena;
    const bool repeats = lp_string_alike(lp_node_text_of(node, "repeatx"), "true") ||
                         lp_string_alike(lp_node_text_of(node, "repeaty"), "true");
    lp_point size;
    const uint32_t tile =
        repeats || lp_tiles_are_isometric(&g->map->tiles) ? 0 : lp_tiled_add_picture(g->map, node, &size);
    if (!tile) {
        lp_draft_warn(
            g->map->draft, g->reader, node,
            "layer %s is left out: a picture is kept if its size is known, and it neither repeats nor is "
            "isometric",
            lp_node_text_of(node, "name"));
        return;
    }
    lp_node *object = lp_node_new(arena, LP_NODE_MAP, node->line);
    lp_node_set_number(arena, object, "gid", tile);
    lp_node_set_number(arena, object, "y", size.y);
    add_layer(g, node, given, true);
    lp_tiled_read_object(g->map, object, given->layer.offset, LP_ROLE_THING);
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void read_group(gatherer *g, const lp_node *group, const inheritance *outer)
{
    const lp_node *layers = lp_read_items(g->reader, lp_node_get_alike(group, "layers"), "layers");
    for (int32_t i = 0; i < layers->items.count && g->map->tiles.layers.count <= MOST_LAYERS; i++) {
        const lp_node *node = layers->items.items[i];
        const char *type = lp_node_text_of(node, "type");
        inheritance given = inherit(g->reader, node, *outer);
        if (lp_string_alike(type, "tilelayer")) {
            add_layer(g, node, &given, false);
            read_cells(g, node);
        } else if (lp_string_alike(type, "objectgroup")) {
            add_layer(g, node, &given, true);
            read_objects(g, node, &given);
        } else if (lp_string_alike(type, "imagelayer")) {
            read_picture(g, node, &given);
        } else if (lp_string_alike(type, "group")) {
            given.others = other_keys(g, node, given.others);
            read_group(g, node, &given);
        } else {
            lp_draft_warn(g->map->draft, g->reader, node,
                          "layer %s is left out, as it holds neither tiles nor objects",
                          lp_node_text_of(node, "name"));
        }
    }
}

/* Round the tiles, the outlines that are drawn, and the doors that are within the map. */
static lp_box drawn_box(const gatherer *g)
{
    const lp_tiled_room *map = g->map;
    const lp_box frame = {
        {0, 0},
        {lp_tiled_whole(g->reader, map->map, "width", 0), lp_tiled_whole(g->reader, map->map, "height", 0)}};
    lp_box box = map->framed ? frame : LP_BOX_EMPTY;
    for (const chunk *block = g->chunks.items; block < g->chunks.items + g->chunks.count; block++)
        for (int32_t i = 0; i < block->columns * block->rows; i++) {
            const int32_t x = block->x + i % block->columns, y = block->y + i / block->columns;
            if (block->cells[i] & LP_TILE_NUMBER)
                box = lp_box_union(box, (lp_box){{x, y}, {x + 1, y + 1}});
        }
    for (int32_t i = 0; i < map->objects.count; i++) {
        const lp_tiled_object *object = &map->objects.items[i];
        if (object->role == LP_ROLE_OUTLINE || object->role == LP_ROLE_ROOM)
            box = lp_box_union(
                box, (lp_box){lp_point_snap(object->box.low, 1), lp_point_snap(object->box.high, 1)});
    }
    return box;
}

static void paint(const gatherer *g, const chunk *block)
{
    /* The one bit that this leaves out turns hexagons, and may linger in any map. */
    const uint32_t kept = LP_TILE_FLIP_X | LP_TILE_FLIP_Y | LP_TILE_FLIP_DIAGONAL | LP_TILE_NUMBER;
    const lp_tiled_room *map = g->map;
    lp_tile_layer *layer = &map->tiles.layers.items[block->layer];
    if (!layer->cells)
        layer->cells = LP_NEW(g->reader->arena, uint32_t, map->tiles.columns * map->tiles.rows);
    for (int32_t i = 0; i < block->columns * block->rows; i++) {
        const int32_t row = block->y + i / block->columns - map->top,
                      column = block->x + i % block->columns - map->left;
        if (block->cells[i] & LP_TILE_NUMBER)
            layer->cells[row * map->tiles.columns + column] = block->cells[i] & kept;
    }
}

bool lp_tiled_read_layers(lp_tiled_room *map)
{
    const int32_t failures = map->reader->report->failures;
    gatherer g = {map, .reader = map->reader};
    read_group(&g, map->map, &(inheritance){.layer.opacity = 1, .tint = UINT32_MAX, .parallax = {1, 1}});
    if (map->tiles.layers.count > MOST_LAYERS)
        lp_read_error(map->reader, map->map, "room %s has more than the limit of %d layers", map->name,
                      MOST_LAYERS);
    if (map->reader->report->failures != failures)
        return false;
    const lp_box box = drawn_box(&g);
    const lp_point size = lp_box_size(box);
    if (!(size.x >= 1 && size.y >= 1))
        return true;
    int32_t painted = 1;
    for (int32_t i = 1; i < g.chunks.count; i++)
        painted += g.chunks.items[i].layer != g.chunks.items[i - 1].layer;
    if (too_large(&g, map->map,
                  lp_box_reach(box) > LP_MOST_TILE_CELLS ? INFINITY : size.x * size.y * painted))
        return false;
    map->left = (int32_t)box.low.x;
    map->top = (int32_t)box.low.y;
    map->tiles.columns = (int32_t)size.x;
    map->tiles.rows = (int32_t)size.y;
    for (int32_t i = 0; i < g.chunks.count; i++)
        paint(&g, &g.chunks.items[i]);
    return true;
}
