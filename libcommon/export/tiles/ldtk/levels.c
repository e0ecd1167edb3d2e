/* lp_ldtk_write: the project, and what lies in each of its levels. */
#include "draw/formats/escape.h"
#include "export/tiles/ldtk.h"
#include "export/tiles/ldtk/project.h"

/* LDtk writes every cell of a level, so a layout that has more is cut into levels of this side. */
enum { MOST_WHOLE_CELLS = 1 << 20, PART_SIDE = 128 };

typedef struct {
    lp_text *out;
    lp_ldtk_project project;
    const lp_tiled_map *map;
    int32_t grid;
    uint64_t iids;
    const lp_tile_part *part;
    lp_box box; /* of the part, in the map's pixels */
    int32_t level_uid;
} writer;

/* They count up within a seed, so that two projects can be told apart and one is always the same. */
static void write_iid(const writer *w, const char *key, uint64_t number)
{
    lp_json_text_field(w->out, key,
                       lp_string_format(w->map->arena, "%08x-0000-4000-8000-%06x%06x",
                                        (uint32_t)w->map->tiles->layout->seed,
                                        (uint32_t)(number >> 24 & 0xffffff), (uint32_t)(number & 0xffffff)));
}

/* Rows count down from the top of the part. */
static lp_cell cell_of(const writer *w, int32_t number)
{
    return lp_cell_at(w->part->left + number % w->part->columns,
                      w->part->bottom + w->part->rows - 1 - number / w->part->columns);
}

static void write_values(const writer *w, const lp_ldtk_layer *layer)
{
    const lp_tileset *tileset = &w->map->tilesets.items[layer->tileset];
    for (int32_t i = 0; i < w->part->columns * w->part->rows; i++) {
        const uint32_t tile =
            layer->source ? lp_sparse_get(&layer->source->cells, cell_of(w, i)) & LP_TILE_NUMBER : 0;
        int32_t value = 0;
        if (!layer->source)
            value = lp_max_int((int32_t)lp_tile_map_kind(w->map->tiles, cell_of(w, i)) - LP_TILE_BORDER, 0);
        else if (lp_ldtk_tileset_of(w->map, tile) == layer->tileset)
            value = tileset->values.items[(int32_t)tile - tileset->first].value;
        lp_text_add(w->out, !i ? "\n" : i % w->part->columns ? "," : ",\n");
        lp_text_integer(w->out, value);
    }
}

static void write_tile(const writer *w, const lp_ldtk_layer *layer, uint32_t tile, lp_point at)
{
    if (lp_ldtk_tileset_of(w->map, tile) != layer->tileset)
        return;
    const lp_tileset *tileset = &w->map->tilesets.items[layer->tileset];
    const int32_t id = (int32_t)(tile & LP_TILE_NUMBER) - tileset->first, row = id / tileset->columns;
    const double step = tileset->tile_width + tileset->spacing;
    const int32_t cell = (int32_t)lp_clamp(at.y / w->grid, 0, w->part->rows - 1) * w->part->columns +
                         (int32_t)lp_clamp(at.x / w->grid, 0, w->part->columns - 1);
    lp_text_add(w->out, w->out->bytes[w->out->length - 1] == '[' ? "\n" : ",\n");
    lp_text_format(
        w->out, "{\"px\": [%lld, %lld], \"src\": [%lld, %lld], \"f\": %d, \"t\": %d, \"d\": [%d], \"a\": 1}",
        (long long)at.x, (long long)at.y, (long long)(tileset->margin + id % tileset->columns * step),
        (long long)(tileset->margin + row * step), !!(tile & LP_TILE_FLIP_X) + 2 * !!(tile & LP_TILE_FLIP_Y),
        id, cell);
}

static bool holds(const writer *w, const lp_ldtk_entity *entity)
{
    const lp_point centre = lp_box_centre(entity->box);
    return centre.x >= w->box.low.x && centre.x < w->box.high.x && centre.y >= w->box.low.y &&
           centre.y < w->box.high.y;
}

static void write_tiles(const writer *w, const lp_ldtk_layer *layer)
{
    const lp_tileset *tileset = &w->map->tilesets.items[layer->tileset];
    const lp_point offset = {tileset->offset_x, tileset->offset_y};
    for (int32_t i = 0; layer->source->cells.chunks.count && i < w->part->columns * w->part->rows; i++) {
        const int32_t row = i / w->part->columns;
        write_tile(w, layer, lp_sparse_get(&layer->source->cells, cell_of(w, i)),
                   lp_add(offset, (lp_point){(double)(i % w->part->columns) * w->grid,
                                             (row + 1.0) * w->grid - tileset->tile_height}));
    }
    for (const lp_ldtk_entity *e = layer->entities.items; e < layer->entities.items + layer->entities.count;
         e++) {
        const uint32_t tile = holds(w, e) ? lp_ldtk_tile_of(w->map, e->object) : 0;
        const uint32_t half_turn =
            lp_tiled_value(e->object, "rotation") != 0 ? LP_TILE_FLIP_X | LP_TILE_FLIP_Y : 0;
        if (tile)
            write_tile(w, layer, tile ^ half_turn, lp_add(offset, lp_sub(e->box.low, w->box.low)));
    }
}

static void write_entities(writer *w, const lp_ldtk_layer *layer)
{
    for (const lp_ldtk_entity *e = layer->entities.items; e < layer->entities.items + layer->entities.count;
         e++) {
        if (e->definition == LP_NONE || !holds(w, e))
            continue;
        const lp_ldtk_definition *definition = &w->project.entities.items[e->definition];
        const lp_point at = lp_point_snap(lp_sub(e->box.low, w->box.low), 1),
                       size = lp_point_snap(lp_box_size(e->box), 1);
        lp_text_add(w->out, w->out->bytes[w->out->length - 1] == '[' ? "\n" : ",\n");
        lp_text_format(w->out,
                       "{\"__identifier\": \"%s\", \"defUid\": %d, \"px\": [%lld, %lld], \"__grid\": [%lld, "
                       "%lld], \"width\": %lld, "
                       "\"height\": %lld, \"__pivot\": [0, 0], \"__tags\": [], \"__tile\": null, "
                       "\"__smartColor\": \"%s\"",
                       w->project.entity_names.list.items[e->definition], definition->uid, (long long)at.x,
                       (long long)at.y, (long long)lp_floor(at.x / w->grid),
                       (long long)lp_floor(at.y / w->grid), (long long)lp_max(size.x, 1),
                       (long long)lp_max(size.y, 1), LP_LDTK_COLOUR);
        write_iid(w, "iid", ++w->iids);
        lp_ldtk_write_fields(w->out, w->map->arena, definition, e->object);
        lp_text_char(w->out, '}');
    }
}

static void write_layer(writer *w, const lp_ldtk_layer *layer)
{
    lp_text *out = w->out;
    const lp_tile_layer style =
        layer->source
            ? layer->source->style
            : (lp_tile_layer){.opacity = 1, .hidden = layer->kind == LP_LDTK_GROUND && w->map->layers.count};
    const int32_t x = (int32_t)style.offset.x, y = (int32_t)style.offset.y;
    lp_text_format(
        out,
        "\n   {\"__identifier\": \"%s\", \"__type\": \"%s\", \"__cWid\": %d, \"__cHei\": %d, \"__gridSize\": "
        "%d, "
        "\"__pxTotalOffsetX\": %d, \"__pxTotalOffsetY\": %d, \"pxOffsetX\": %d, \"pxOffsetY\": %d, "
        "\"levelId\": %d, "
        "\"layerDefUid\": %d, \"visible\": %s, \"seed\": 0, \"optionalRules\": [], \"autoLayerTiles\": []",
        layer->name, lp_ldtk_layer_type(layer), w->part->columns, w->part->rows, w->grid, x, y, x, y,
        w->level_uid, layer->uid, style.hidden ? "false" : "true");
    lp_json_number_field(out, "__opacity", style.opacity, 3);
    write_iid(w, "iid", ++w->iids);
    if (layer->kind == LP_LDTK_TILES) {
        lp_json_number_field(out, "__tilesetDefUid", layer->tileset, 0);
        lp_json_text_field(out, "__tilesetRelPath",
                           lp_tiled_map_path(w->map, w->map->tilesets.items[layer->tileset].sheet.path));
    }
    lp_json_open_list(out, "intGridCsv");
    if (layer->kind == LP_LDTK_GROUND || layer->kind == LP_LDTK_VALUES)
        write_values(w, layer);
    lp_text_add(out, "], \"gridTiles\": [");
    if (layer->kind == LP_LDTK_TILES)
        write_tiles(w, layer);
    lp_text_add(out, "], \"entityInstances\": [");
    if (layer->kind == LP_LDTK_ENTITIES)
        write_entities(w, layer);
    lp_text_add(out, "]}");
}

static void write_level(writer *w, const lp_tile_part *part, const char *background)
{
    const lp_tile_map *tiles = w->map->tiles;
    const int32_t floor = tiles->floors.items[part->floor], left = part->left % tiles->floor_columns;
    const int32_t top = tiles->rows - part->bottom - part->rows;
    w->part = part;
    w->box.low = lp_scale((lp_point){part->left, top}, w->grid);
    w->box.high = lp_step(w->box.low, (lp_point){part->columns, part->rows}, w->grid);
    w->level_uid++;
    lp_text_format(w->out, "\n  {\"identifier\": \"floor_%s%d", floor < 0 ? "minus_" : "",
                   floor < 0 ? -floor : floor);
    if (part->columns != tiles->floor_columns || part->rows != tiles->rows)
        lp_text_format(w->out, "_at_%d_%d", left, top);
    lp_text_format(w->out,
                   "\", \"uid\": %d, \"worldX\": %lld, \"worldY\": %lld, \"worldDepth\": %d, \"pxWid\": "
                   "%lld, \"pxHei\": %lld, "
                   "\"useAutoIdentifier\": false, \"bgPivotX\": 0.5, \"bgPivotY\": 0.5, \"__smartColor\": "
                   "\"%s\", \"__neighbours\": []",
                   w->level_uid, (long long)left * w->grid, (long long)top * w->grid, floor,
                   (long long)part->columns * w->grid, (long long)part->rows * w->grid, LP_LDTK_COLOUR);
    lp_json_text_field(w->out, "__bgColor", background);
    write_iid(w, "iid", ++w->iids);
    lp_ldtk_write_fields(w->out, w->map->arena, &w->project.level, w->project.level_object);
    lp_json_open_list(w->out, "layerInstances");
    for (int32_t i = 0; i < w->project.layers.count; i++) {
        lp_text_add(w->out, i ? "," : "");
        write_layer(w, &w->project.layers.items[i]);
    }
    lp_text_add(w->out, "]}");
}

static void warn_of_losses(const lp_render *render, const lp_layout *layout, const writer *w)
{
    bool tinted = false;
    for (int32_t i = 0; i < w->map->layers.count; i++)
        tinted = tinted || lp_node_get(w->map->layers.items[i]->style.tiled, "tintcolor");
    if (w->project.turned)
        lp_report_add(render->report, LP_STATUS_DONE, layout->file, layout->line,
                      "LDtk cannot give a tile a quarter turn, so %d lack theirs; let rooms take only r0, "
                      "r180, m0 and m180",
                      w->project.turned);
    if (w->project.unpictured)
        lp_report_add(
            render->report, LP_STATUS_DONE, layout->file, layout->line,
            "LDtk takes only square tiles of one picture, at their own size, so %d tiles lose their pictures",
            w->project.unpictured);
    if (tinted)
        lp_report_add(render->report, LP_STATUS_DONE, layout->file, layout->line,
                      "LDtk has no tints, so layers lose theirs");
}

void lp_ldtk_write(lp_render *render, const lp_layout *layout)
{
    const lp_tiled_map *map = lp_tiled_map_build(render, layout, LP_FOR_LDTK);
    if (!map)
        return;
    if (map->isometric || map->tile_width != map->tile_height) {
        lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                      "LDtk has only square cells, and these rooms were drawn on others; write tmx or tmj");
        return;
    }
    writer w = {render->out, {.arena = map->arena, .map = map}, map, .grid = map->tile_width};
    lp_ldtk_define(&w.project);
    warn_of_losses(render, layout, &w);
    const lp_tile_parts parts = lp_tile_map_parts(map->arena, map->tiles, MOST_WHOLE_CELLS, PART_SIDE);
    const char *colour = lp_node_text_of(map->tiled, "backgroundcolor"),
               *background = strlen(colour) == strlen("#rrggbb") ? colour : "#202430";
    w.level_uid = w.project.uids;
    lp_text_format(
        w.out,
        "{\"__header__\": {\"fileType\": \"LDtk Project JSON\", \"app\": \"LDtk\", \"appVersion\": "
        "\"1.5.3\"},\n"
        " \"jsonVersion\": \"1.5.3\", \"appBuildId\": 0, \"nextUid\": %d, \"identifierStyle\": \"Free\", "
        "\"worldLayout\": \"Free\", "
        "\"worldGridWidth\": 256, \"worldGridHeight\": 256, \"defaultLevelWidth\": 256, "
        "\"defaultLevelHeight\": 256, "
        "\"defaultPivotX\": 0, \"defaultPivotY\": 0, \"defaultGridSize\": %d, \"defaultEntityWidth\": %d, "
        "\"defaultEntityHeight\": %d, "
        "\"bgColor\": \"#40465B\", \"minifyJson\": false, \"externalLevels\": false, \"exportTiled\": false, "
        "\"simplifiedExport\": false, \"imageExportMode\": \"None\", \"exportLevelBg\": true, "
        "\"backupOnSave\": false, "
        "\"backupLimit\": 10, \"levelNamePattern\": \"Level_%%idx\", \"customCommands\": [], \"flags\": [], "
        "\"toc\": [], \"worlds\": []",
        w.project.uids + parts.count + 1, w.grid, w.grid, w.grid);
    lp_json_text_field(w.out, "defaultLevelBgColor", background);
    write_iid(&w, "iid", ++w.iids);
    write_iid(&w, "dummyWorldIid", ++w.iids);
    lp_text_add(w.out, ",\n \"defs\": ");
    lp_ldtk_write_definitions(w.out, &w.project);
    lp_text_add(w.out, ",\n \"levels\": [");
    for (int32_t i = 0; i < parts.count && !lp_deadline_passed(map->tiles->deadline); i++) {
        lp_text_add(w.out, i ? "," : "");
        write_level(&w, &parts.items[i], background);
    }
    lp_text_add(w.out, "]}\n");
}
