/* An LDtk project. Each of its levels is put into the form of a Tiled map, and read as one. */
#include "import/tiled/tiled.h"
#include "platform/path.h"
#include "syntax/emit.h"

/* Numbers for each tileset, and the most tiles that may lie on one cell of a layer before the rest are
 * objects. */
enum { TILESET_STRIDE = 1 << 18, MOST_TILESETS = 1000, MOST_STACKED = 8 };

typedef struct {
    lp_draft *draft;
    const lp_reader *reader; /* of the file that holds the level */
    const lp_node *defs;
    lp_node *map;
    lp_names tileset_ids;
    int32_t grid, columns, rows;
    int64_t cells;
} converter;

static const lp_node *items(const converter *c, const lp_node *map, const char *key)
{
    return lp_read_items(c->reader, lp_node_get(map, key), key);
}

static const lp_node *find_definition(const converter *c, const char *kind, const char *uid)
{
    const lp_node *list = items(c, c->defs, kind);
    for (int32_t i = 0; i < list->items.count; i++)
        if (strcmp(lp_node_text_of(list->items.items[i], "uid"), uid) == 0)
            return list->items.items[i];
    return NULL;
}

/* Pairs of keys, theirs and then Tiled's, which NULL ends. */
static void copy_keys(const converter *c, const lp_node *from, const char *const *keys, lp_node *to)
{
    for (; *keys; keys += 2)
        if (!lp_node_is_null(lp_node_get(from, keys[0])))
            lp_node_set(c->reader->arena, to, keys[1], lp_node_get(from, keys[0]));
}

/* The first number of the tileset with this id, or 0 if there are too many. *added is set if it is new. */
static uint32_t tileset_for(converter *c, const char *id, lp_node **added)
{
    lp_arena *arena = c->reader->arena;
    lp_node *list = lp_node_child(arena, c->map, "tilesets", LP_NODE_LIST);
    const int32_t number = lp_names_add(arena, &c->tileset_ids, id);
    if (number >= MOST_TILESETS)
        return 0;
    if (number == list->items.count) {
        *added = lp_node_append_new(arena, list, LP_NODE_MAP, c->map->line);
        lp_node_set_number(arena, *added, "firstgid", 1 + number * TILESET_STRIDE);
    }
    return 1 + (uint32_t)number * TILESET_STRIDE;
}

static lp_node *add_layer(const converter *c, const lp_node *instance, const char *type, const char *name)
{
    static const char *const keys[] = {"__opacity",        "opacity",          "visible",
                                       "visible",          "__pxTotalOffsetX", "offsetx",
                                       "__pxTotalOffsetY", "offsety",          NULL};
    lp_arena *arena = c->reader->arena;
    lp_node *layer = lp_node_append_new(arena, lp_node_child(arena, c->map, "layers", LP_NODE_LIST),
                                        LP_NODE_MAP, instance->line);
    lp_node_set_text(arena, layer, "type", type);
    lp_node_set_text(arena, layer, "name", name);
    lp_node_set_text(arena, layer, "draworder", "index");
    copy_keys(c, instance, keys, layer);
    return layer;
}

/* NULL, after an error, past the limit. */
static uint32_t *new_cells(converter *c)
{
    const bool was_within = c->cells <= LP_MOST_TILE_CELLS;
    c->cells += (int64_t)c->columns * c->rows;
    if (was_within && c->cells > LP_MOST_TILE_CELLS)
        lp_read_error(c->reader, c->map,
                      "the layers of this level have more than the limit of %d cells in all",
                      LP_MOST_TILE_CELLS);
    return c->cells > LP_MOST_TILE_CELLS ? NULL : LP_NEW(c->reader->arena, uint32_t, c->columns * c->rows);
}

static void set_cells(const converter *c, lp_node *layer, const uint32_t *cells)
{
    lp_text text = {.arena = c->reader->arena};
    for (int32_t i = 0; i < c->columns * c->rows; i++) {
        lp_text_integer(&text, cells[i]);
        lp_text_char(&text, ',');
    }
    lp_node_set_text(c->reader->arena, layer, "data", lp_text_string(&text));
}

/* Values that are called walls are the walls. Where none is, all are that are not known to let one through.
 */
static void describe_values(const converter *c, const lp_node *values, const char *name, lp_node *tileset)
{
    static const char *const walls[] = {"wall", "walls", "solid", "solids", "collision", "collisions", NULL};
    static const char *const open[] = {"floor",     "floors", "corridor", "air",     "empty",
                                       "water",     "lava",   "ladder",   "ladders", "platform",
                                       "platforms", "spikes", "grass",    "path",    NULL};
    lp_arena *arena = c->reader->arena;
    bool any_named = false;
    for (int32_t i = 0; i < values->items.count; i++)
        any_named =
            any_named || lp_string_among(lp_node_text_of(values->items.items[i], "identifier"), walls);
    const bool all = !any_named && (lp_string_among(name, walls) || values->items.count == 1);
    lp_node_set_text(arena, tileset, "name", name);
    lp_node_set_number(arena, tileset, "tilecount", values->items.count);
    lp_node_set(arena, tileset, "values", lp_node_clone(arena, values));
    for (int32_t i = 0; i < values->items.count; i++) {
        lp_node *value = lp_node_get(tileset, "values")->items.items[i];
        if (lp_node_is_null(lp_node_get(value, "identifier")))
            lp_node_remove(value, "identifier");
        const char *own = lp_node_text_of(value, "identifier");
        lp_node *tile = lp_node_append_new(arena, lp_node_child(arena, tileset, "tiles", LP_NODE_LIST),
                                           LP_NODE_MAP, values->line);
        lp_node_set_number(arena, tile, "id", i);
        lp_node_set_text(arena, tile, "type",
                         lp_tiled_is_named(own, "door")                                        ? "door"
                         : lp_string_among(own, walls) || (all && !lp_string_among(own, open)) ? "wall"
                                                                                               : NULL);
    }
}

/* Each cell of the level's grid takes the value at its centre. */
static void add_int_grid(converter *c, const lp_node *instance, const char *name)
{
    const lp_reader *reader = c->reader;
    const lp_node *data = lp_node_get(instance, "intGridCsv");
    const lp_node *values =
        items(c, find_definition(c, "layers", lp_node_text_of(instance, "layerDefUid")), "intGridValues");
    const int32_t grid = lp_max_int(lp_tiled_whole(reader, instance, "__gridSize", 1), 1);
    const int32_t columns = lp_tiled_whole(reader, instance, "__cWid", 0),
                  rows = lp_tiled_whole(reader, instance, "__cHei", 0);
    if (!data || (int64_t)columns * rows > LP_MOST_TILE_CELLS) {
        lp_read_error(reader, instance,
                      "layer %s needs intGridCsv, of at most %d cells; save it in LDtk 1.0 or later", name,
                      LP_MOST_TILE_CELLS);
        return;
    }
    const uint32_t *given = lp_tiled_decode(reader, NULL, data, columns * rows);
    lp_node *tileset = NULL;
    const uint32_t first = tileset_for(c, lp_string_format(reader->arena, "values of %s", name), &tileset);
    uint32_t *cells = given && first ? new_cells(c) : NULL;
    if (tileset)
        describe_values(c, values, name, tileset);
    lp_table tile_of_value = {0};
    for (int32_t i = 0; i < values->items.count && i < TILESET_STRIDE; i++)
        lp_table_set(reader->arena, &tile_of_value,
                     (uint64_t)lp_tiled_whole(reader, values->items.items[i], "value", 1), i);
    for (int32_t cell = 0; cells && cell < c->columns * c->rows; cell++) {
        const int32_t row = cell / c->columns;
        const double x = (cell % c->columns + 0.5) * c->grid / grid, y = (row + 0.5) * c->grid / grid;
        const int32_t tile = x < columns && y < rows
                                 ? lp_table_find(&tile_of_value, given[(int32_t)y * columns + (int32_t)x])
                                 : LP_NONE;
        cells[cell] = tile == LP_NONE ? 0 : first + (uint32_t)tile;
    }
    if (!cells)
        return;
    lp_node *layer = add_layer(c, instance, "tilelayer", name);
    set_cells(c, layer, cells);
    if (items(c, instance, "autoLayerTiles")->items.count)
        lp_node_set_truth(reader->arena, layer, "visible", false);
    lp_node_set_truth(reader->arena, layer, "values", true);
}

/* 0, with a warning, if the layer's tileset has no picture of its own. */
static uint32_t sheet_for(converter *c, const lp_node *instance, const char *project, int32_t *side)
{
    static const char *const keys[] = {
        "identifier",   "name",      "pxWid",        "imagewidth", "pxHei",   "imageheight",
        "tileGridSize", "tilewidth", "tileGridSize", "tileheight", "spacing", "spacing",
        "padding",      "margin",    "__cWid",       "columns",    NULL};
    const char *uid = lp_node_text_of(instance, "__tilesetDefUid");
    const lp_node *definition = find_definition(c, "tilesets", uid);
    if (lp_node_is_null(lp_node_get(definition, "relPath"))) {
        lp_draft_warn(c->draft, c->reader, instance,
                      "the tiles of layer %s have no image file, and are left out",
                      lp_node_text_of(instance, "__identifier"));
        return 0;
    }
    lp_node *tileset = NULL;
    const uint32_t first = tileset_for(c, uid, &tileset);
    if (tileset) {
        lp_arena *arena = c->reader->arena;
        copy_keys(c, definition, keys, tileset);
        lp_node_set_text(
            arena, tileset, "image",
            lp_path_absolute(arena, lp_path_beside(arena, project, lp_node_text_of(definition, "relPath"))));
    }
    *side = lp_tiled_whole(c->reader, definition, "tileGridSize", 1);
    return first;
}

/* Tiles that share a cell go to layers of their own, and those that are off the grid become objects. */
static void add_tiles(converter *c, const lp_node *instance, const lp_node *list, const char *name,
                      const char *project)
{
    lp_arena *arena = c->reader->arena;
    int32_t side = 0;
    const uint32_t first = list->items.count ? sheet_for(c, instance, project, &side) : 0;
    uint32_t *stack[MOST_STACKED] = {0};
    lp_node *loose = lp_node_new(arena, LP_NODE_LIST, list->line);
    for (int32_t i = 0; first && i < list->items.count; i++) {
        const lp_node *item = list->items.items[i];
        lp_point at = {0, 0};
        lp_read_point(c->reader, lp_read_required(c->reader, item, "a tile", "px"), "px", &at);
        const int32_t flips = lp_read_whole(c->reader, lp_node_get(item, "f"), "f", 0, 3, 0);
        const uint32_t tile = (first + (uint32_t)lp_read_whole(c->reader, lp_node_get(item, "t"), "t", 0,
                                                               TILESET_STRIDE - 1, 0)) |
                              (flips & 1 ? LP_TILE_FLIP_X : 0) | (flips & 2 ? LP_TILE_FLIP_Y : 0);
        const double opacity = lp_tiled_number(c->reader, item, "a", 1);
        const lp_point place = {at.x / c->grid, at.y / c->grid};
        const bool on_grid = side == c->grid && lp_near(lp_point_snap(place, 1), place, 0) &&
                             lp_box_contains((lp_box){{0, 0}, {c->columns - 1, c->rows - 1}}, place, 0);
        const int32_t cell = on_grid ? (int32_t)place.y * c->columns + (int32_t)place.x : 0;
        int32_t depth = on_grid ? 0 : MOST_STACKED;
        while (depth < MOST_STACKED && stack[depth] && stack[depth][cell])
            depth++;
        if (opacity < 1)
            lp_draft_warn(c->draft, c->reader, item, "a tile of layer %s is translucent, and is drawn solid",
                          name);
        if (depth < MOST_STACKED && (stack[depth] || (stack[depth] = new_cells(c)))) {
            stack[depth][cell] = tile;
            continue;
        }
        lp_node *object = lp_node_append_new(arena, loose, LP_NODE_MAP, item->line);
        lp_node_set_number(arena, object, "gid", tile);
        lp_node_set_number(arena, object, "x", at.x);
        lp_node_set_number(arena, object, "y", at.y + side);
    }
    for (int32_t depth = 0; depth < MOST_STACKED && stack[depth]; depth++)
        set_cells(c, add_layer(c, instance, "tilelayer", name), stack[depth]);
    if (loose->items.count)
        lp_node_set(arena, add_layer(c, instance, "objectgroup", lp_string_format(arena, "%s_loose", name)),
                    "objects", loose);
}

/* As Tiled's properties. For an entity, a value that is not plain becomes text. */
static lp_node *properties_of(const converter *c, const lp_node *owner, bool plain)
{
    static const char *const types[][2] = {
        {"Int", "int"}, {"Float", "float"}, {"Bool", "bool"}, {"Color", "color"}};
    lp_arena *arena = c->reader->arena;
    const lp_node *fields = items(c, owner, "fieldInstances");
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, owner->line);
    for (int32_t i = 0; i < fields->items.count; i++) {
        const lp_node *field = fields->items.items[i];
        lp_node *value = lp_node_get(field, "__value");
        if (lp_node_is_null(value) || (value->kind != LP_NODE_SCALAR && !value->items.count))
            continue;
        lp_node *property = lp_node_append_new(arena, list, LP_NODE_MAP, field->line);
        lp_node_set_text(arena, property, "name", lp_node_text_of(field, "__identifier"));
        for (int32_t t = 0; t < LP_COUNT(types); t++)
            if (strcmp(lp_node_text_of(field, "__type"), types[t][0]) == 0)
                lp_node_set_text(arena, property, "type", types[t][1]);
        if (plain && value->kind != LP_NODE_SCALAR) {
            lp_text text = {.arena = arena};
            lp_emit_flow(&text, value);
            value = lp_node_text(arena, lp_text_string(&text), value->line);
        }
        lp_node_set(arena, property, "value", value);
    }
    return list;
}

static void add_entities(const converter *c, const lp_node *instance, const char *name)
{
    static const char *const keys[] = {"width", "width", "height", "height", NULL};
    const lp_reader *reader = c->reader;
    const lp_node *list = items(c, instance, "entityInstances");
    lp_node *objects =
        lp_node_child(reader->arena, add_layer(c, instance, "objectgroup", name), "objects", LP_NODE_LIST);
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *entity = list->items.items[i];
        const char *kind = lp_node_text_of(entity, "__identifier");
        lp_node *object = lp_node_append_new(reader->arena, objects, LP_NODE_MAP, entity->line);
        lp_point at = {0, 0}, pivot = {0, 0};
        lp_read_point(reader, lp_read_required(reader, entity, "an entity", "px"), "px", &at);
        lp_read_point(reader, lp_node_get(entity, "__pivot"), "__pivot", &pivot);
        /* One such as Door_east is a door by its name. */
        lp_node_set_text(reader->arena, object,
                         lp_string_begins(lp_name_lowered(reader->arena, kind), "door") ? "name" : "type",
                         kind);
        lp_node_set_number(reader->arena, object, "x",
                           at.x - pivot.x * lp_tiled_number(reader, entity, "width", 0));
        lp_node_set_number(reader->arena, object, "y",
                           at.y - pivot.y * lp_tiled_number(reader, entity, "height", 0));
        copy_keys(c, entity, keys, object);
        lp_node_set(reader->arena, object, "properties", properties_of(c, entity, true));
    }
}

/* That of the topmost layer of tiles, unless an IntGrid is coarser. */
static int32_t grid_of(const lp_reader *reader, const lp_node *layers, int32_t grid)
{
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = layers->items.count; i-- > 0;) {
            const char *type = lp_node_text_of(layers->items.items[i], "__type");
            const int32_t own = lp_tiled_whole(reader, layers->items.items[i], "__gridSize", 1);
            if (own && (pass ? strcmp(type, "IntGrid") == 0 && own >= grid : strcmp(type, "Entities") != 0))
                grid = own;
        }
    return grid;
}

static void add_level(lp_draft *draft, lp_tiled_cache *cache, const lp_source *project,
                      const lp_source *level)
{
    const lp_reader reader = {lp_arena_child(project->reader.arena), draft->report, level->reader.file};
    lp_arena *arena = reader.arena;
    const int32_t failures = draft->report->failures;
    converter c = {draft, &reader, lp_node_get(project->root, "defs"),
                   .map = lp_node_new(arena, LP_NODE_MAP, level->root->line)};
    const lp_node *layers = items(&c, level->root, "layerInstances");
    c.grid =
        grid_of(&reader, layers, lp_max_int(lp_tiled_whole(&reader, project->root, "defaultGridSize", 1), 1));
    c.columns = (lp_tiled_whole(&reader, level->root, "pxWid", 1) + c.grid - 1) / c.grid;
    c.rows = (lp_tiled_whole(&reader, level->root, "pxHei", 1) + c.grid - 1) / c.grid;
    lp_node_set_number(arena, c.map, "width", c.columns);
    lp_node_set_number(arena, c.map, "height", c.rows);
    lp_node_set_number(arena, c.map, "tilewidth", c.grid);
    lp_node_set_number(arena, c.map, "tileheight", c.grid);
    copy_keys(&c, level->root, (const char *const[]){"__bgColor", "backgroundcolor", NULL}, c.map);
    lp_node *settings = properties_of(&c, level->root, false);
    lp_node_set(arena, c.map, "properties", settings);
    if (!lp_node_get_alike(lp_tiled_properties(&reader, c.map), "name")) {
        lp_node *name = lp_node_append_new(arena, settings, LP_NODE_MAP, c.map->line);
        lp_node_set_text(arena, name, "name", "name");
        lp_node_set_text(arena, name, "value", lp_node_text_of(level->root, "identifier"));
    }
    if (!lp_node_is_null(lp_node_get(level->root, "bgRelPath")))
        lp_draft_warn(draft, &reader, level->root, "the background picture of level %s is left out",
                      lp_node_text_of(level->root, "identifier"));
    for (int32_t i = layers->items.count; i-- > 0 && draft->report->failures == failures;) {
        const lp_node *instance = layers->items.items[i];
        const char *name = lp_node_text_of(instance, "__identifier"),
                   *type = lp_node_text_of(instance, "__type");
        const bool has_values = strcmp(type, "IntGrid") == 0;
        if (has_values)
            add_int_grid(&c, instance, name);
        if (strcmp(type, "Entities") == 0)
            add_entities(&c, instance, name);
        else
            add_tiles(&c, instance,
                      items(&c, instance, strcmp(type, "Tiles") == 0 ? "gridTiles" : "autoLayerTiles"),
                      has_values ? lp_string_format(arena, "%s_tiles", name) : name, project->reader.file);
    }
    if (draft->report->failures == failures)
        lp_tiled_add_rooms(draft, cache, &reader, c.map, true);
    lp_arena_free(arena);
}

static int32_t add_levels(lp_draft *draft, lp_tiled_cache *cache, const lp_source *project,
                          const lp_node *world)
{
    const lp_node *levels = lp_read_items(&project->reader, lp_node_get(world, "levels"), "levels");
    for (int32_t i = 0; i < levels->items.count && lp_draft_spend(draft, &project->reader, levels, 0); i++) {
        lp_source level = {project->reader, .root = levels->items.items[i]};
        const lp_node *path = lp_node_get(level.root, "externalRelPath");
        lp_arena *scratch = lp_arena_child(project->reader.arena);
        if (!lp_node_is_null(path) && lp_node_is_null(lp_node_get(level.root, "layerInstances"))) {
            level = (lp_source){.reader = {scratch, draft->report,
                                           lp_path_beside(draft->arena, project->reader.file, path->text)}};
            const char *problem = lp_source_read(&level, draft->options->files);
            if (problem)
                lp_read_error(&project->reader, path, "cannot read the level %s (%s)", level.reader.file,
                              problem);
        }
        if (level.root)
            add_level(draft, cache, project, &level);
        lp_arena_free(scratch);
    }
    return levels->items.count;
}

void lp_import_ldtk(lp_draft *draft, lp_tiled_cache *cache, const lp_source *source)
{
    const lp_node *worlds = lp_read_items(&source->reader, lp_node_get(source->root, "worlds"), "worlds");
    int32_t count = add_levels(draft, cache, source, source->root);
    for (int32_t i = 0; i < worlds->items.count; i++)
        count += add_levels(draft, cache, source, worlds->items.items[i]);
    if (!count)
        lp_read_error(&source->reader, source->root, "this LDtk project has no level");
}
