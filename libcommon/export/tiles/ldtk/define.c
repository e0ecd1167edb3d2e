/* lp_ldtk_define, and the definitions as LDtk 1.5.3 saves them. */
#include "draw/formats/escape.h"
#include "export/tiles/ldtk/project.h"

enum { MOST_FIELDS = 256 };

const char LP_LDTK_COLOUR[] = "#94D9B3";

const char *lp_ldtk_identifier(lp_arena *arena, const char *name)
{
    lp_text text = {.arena = arena};
    lp_text_add(&text, !*name || (*name >= '0' && *name <= '9') ? "_" : "");
    for (const char *c = name; *c; c++)
        lp_text_char(&text,
                     (lp_lower(*c) >= 'a' && lp_lower(*c) <= 'z') || (*c >= '0' && *c <= '9') ? *c : '_');
    return lp_text_string(&text);
}

const char *lp_ldtk_layer_type(const lp_ldtk_layer *layer)
{
    return layer->kind == LP_LDTK_ENTITIES ? "Entities" : layer->kind == LP_LDTK_TILES ? "Tiles" : "IntGrid";
}

int32_t lp_ldtk_tileset_of(const lp_tiled_map *map, uint32_t tile)
{
    int32_t i = map->tilesets.count - 1;
    while (i > 0 && map->tilesets.items[i].first > (int32_t)(tile & LP_TILE_NUMBER))
        i--;
    return i;
}

static bool is_sheet(const lp_tileset *tileset)
{
    return tileset->sheet.path && tileset->columns && tileset->tile_width == tileset->tile_height;
}

uint32_t lp_ldtk_tile_of(const lp_tiled_map *map, const lp_node *object)
{
    const uint32_t tile = (uint32_t)fabs(lp_tiled_value(object, "gid"));
    const lp_tileset *tileset = &map->tilesets.items[lp_ldtk_tileset_of(map, tile)];
    const double rotation = lp_tiled_value(object, "rotation");
    return tile && is_sheet(tileset) && (rotation == 0 || rotation == 180) &&
                   lp_tiled_value(object, "width") == tileset->tile_width &&
                   lp_tiled_value(object, "height") == tileset->tile_height
               ? tile
               : 0;
}

/* An object's name, corners and properties, by identifier. Each is a mapping with a `type` and a `value`. */
static lp_node *fields_of(lp_arena *arena, const lp_node *object)
{
    lp_node *fields = lp_node_new(arena, LP_NODE_MAP, 0);
    const lp_node *points = lp_node_get(object, lp_node_get(object, "polygon") ? "polygon" : "polyline");
    if (*lp_node_text_of(object, "name"))
        lp_node_set_text(arena, lp_node_child(arena, fields, "name", LP_NODE_MAP), "value",
                         lp_node_text_of(object, "name"));
    if (points) {
        lp_polygon corners = {0};
        for (int32_t i = 0; i < points->items.count; i++)
            LP_PUSH(arena, corners,
                    (lp_point){lp_tiled_value(points->items.items[i], "x"),
                               lp_tiled_value(points->items.items[i], "y")});
        corners = lp_polygon_move(
            arena, &corners, corners.count ? lp_scale(lp_polygon_box(&corners).low, -1) : (lp_point){0, 0});
        lp_node_set(arena, lp_node_child(arena, fields, "points", LP_NODE_MAP), "value",
                    lp_node_polygon(arena, &corners, 0));
    }
    const lp_node *properties = lp_node_get(object, "properties");
    for (int32_t i = 0; properties && i < properties->items.count && i < MOST_FIELDS; i++)
        if (lp_node_get(properties->items.items[i], "value"))
            lp_node_set(arena, fields,
                        lp_ldtk_identifier(arena, lp_node_text_of(properties->items.items[i], "name")),
                        properties->items.items[i]);
    return fields;
}

static const char *type_of(const lp_node *field)
{
    const char *type = lp_node_text_of(field, "type"), *text = lp_node_text_of(field, "value");
    double number = 0;
    if (strcmp(type, "bool") == 0 && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0))
        return "Bool";
    if (!lp_number_parse(text, &number) || fabs(number) > INT32_MAX)
        return "String";
    return strcmp(type, "int") == 0 && number == lp_floor(number) ? "Int"
           : strcmp(type, "float") == 0                           ? "Float"
                                                                  : "String";
}

static void define_fields(lp_ldtk_project *project, lp_ldtk_definition *definition, const lp_node *object)
{
    lp_arena *scratch = lp_arena_child(project->arena);
    const lp_node *fields = fields_of(scratch, object);
    for (int32_t i = 0; i < fields->keys.count; i++) {
        const char *name = fields->keys.items[i]->text, *type = type_of(fields->items.items[i]);
        const int32_t known = lp_names_find(&definition->field_names, name);
        if (known != LP_NONE && strcmp(definition->fields.items[known].type, type) != 0)
            definition->fields.items[known].type = "String";
        if (known != LP_NONE || definition->fields.count == MOST_FIELDS)
            continue;
        lp_names_add(project->arena, &definition->field_names,
                     lp_string_copy(project->arena, name, strlen(name)));
        LP_PUSH(project->arena, definition->fields, (lp_ldtk_field){type, ++project->uids});
    }
    lp_arena_free(scratch);
}

static void write_value(lp_text *out, lp_arena *arena, const char *type, const lp_node *value,
                        bool for_editor)
{
    lp_text text = {.arena = arena};
    double number = 0;
    if (value->kind == LP_NODE_SCALAR)
        lp_text_add(&text, value->text);
    else
        lp_json_node(&text, value);
    if (*type == 'B') {
        lp_text_add(out, value->text);
    } else if (*type != 'S' && lp_number_parse(value->text, &number)) {
        lp_text_number(out, number, 9);
    } else { /* the editor's own copy is escaped once more */
        lp_text escaped = {.arena = arena};
        for (const char *c = lp_text_string(&text); *c; c++)
            if (for_editor && (*c == '\\' || *c == '\n'))
                lp_text_add(&escaped, *c == '\n' ? "\\n" : "\\\\");
            else
                lp_text_char(&escaped, *c);
        lp_json_string(out, lp_text_string(&escaped));
    }
}

void lp_ldtk_write_fields(lp_text *out, lp_arena *arena, const lp_ldtk_definition *definition,
                          const lp_node *object)
{
    lp_arena *scratch = lp_arena_child(arena);
    const lp_node *fields = fields_of(scratch, object);
    lp_json_open_list(out, "fieldInstances");
    for (int32_t i = 0; i < definition->fields.count; i++) {
        const char *name = definition->field_names.list.items[i], *type = definition->fields.items[i].type;
        const lp_node *value = lp_node_get(lp_node_get(fields, name), "value");
        lp_text_format(out,
                       "%s{\"__identifier\": \"%s\", \"__type\": \"%s\", \"__tile\": null, \"defUid\": %d, "
                       "\"__value\": ",
                       i ? ", " : "", name, type, definition->fields.items[i].uid);
        if (!value) {
            lp_text_format(out, "%s, \"realEditorValues\": []}", *type == 'B' ? "false" : "null");
            continue;
        }
        write_value(out, scratch, type, value, false);
        lp_text_format(out, ", \"realEditorValues\": [{\"id\": \"V_%s\", \"params\": [", type);
        write_value(out, scratch, type, value, true);
        lp_text_add(out, "]}]}");
    }
    lp_text_char(out, ']');
    lp_arena_free(scratch);
}

static lp_ldtk_layer *add_layer(lp_ldtk_project *project, lp_ldtk_layer_kind kind, const char *name,
                                const lp_map_layer *source)
{
    const char *stem = name = lp_ldtk_identifier(project->arena, name);
    for (int32_t n = 2; lp_names_add(project->arena, &project->layer_names, name) < project->layers.count;
         n++)
        name = lp_string_format(project->arena, "%s%d", stem, n);
    LP_PUSH(project->arena, project->layers, (lp_ldtk_layer){kind, name, ++project->uids, .source = source});
    return &project->layers.items[project->layers.count - 1];
}

/* The box round an object, whatever its form. */
static lp_box box_of(const lp_tiled_map *map, const lp_node *object)
{
    const lp_node *points = lp_node_get(object, lp_node_get(object, "polygon") ? "polygon" : "polyline");
    const lp_point size = {lp_tiled_value(object, "width"), lp_tiled_value(object, "height")};
    const uint32_t tile = (uint32_t)fabs(lp_tiled_value(object, "gid"));
    const lp_point anchor =
        tile ? lp_tileset_anchor(&map->tilesets.items[lp_ldtk_tileset_of(map, tile)], false)
             : (lp_point){0, 0};
    const double turn = lp_tiled_value(object, "rotation");
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < (points && points->items.count ? points->items.count : 4); i++) {
        const int32_t lower = i / 2;
        lp_point p = {(i % 2 - anchor.x) * size.x, (lower - anchor.y) * size.y};
        if (points && points->items.count)
            p = (lp_point){lp_tiled_value(points->items.items[i], "x"),
                           lp_tiled_value(points->items.items[i], "y")};
        p = lp_transform_point((lp_transform){false, turn - 360 * lp_floor(turn / 360)}, 1, p);
        box = lp_box_union(box, (lp_box){p, p});
    }
    return lp_box_move(box, (lp_point){lp_tiled_value(object, "x"), lp_tiled_value(object, "y")});
}

static void add_entity(lp_ldtk_project *project, lp_ldtk_layer *layer, const lp_node *object)
{
    const char *type = lp_node_text_of(object, *lp_node_text_of(object, "type") ? "type" : "name");
    const bool is_picture = !*type && lp_ldtk_tile_of(project->map, object);
    const int32_t number = is_picture
                               ? LP_NONE
                               : lp_names_add(project->arena, &project->entity_names,
                                              lp_ldtk_identifier(project->arena, *type ? type : "object"));
    if (number == project->entities.count)
        LP_PUSH(project->arena, project->entities, (lp_ldtk_definition){.uid = ++project->uids});
    if (number != LP_NONE)
        define_fields(project, &project->entities.items[number], object);
    project->unpictured += lp_node_get(object, "gid") && !lp_ldtk_tile_of(project->map, object);
    LP_PUSH(project->arena, layer->entities, (lp_ldtk_entity){object, box_of(project->map, object), number});
}

static void add_map_layer(lp_ldtk_project *project, const lp_map_layer *source)
{
    const lp_tiled_map *map = project->map;
    bool *used = LP_NEW(project->arena, bool, map->tilesets.count);
    lp_ldtk_layer things = {0};
    bool has_entities = false;
    for (int32_t i = 0; i < source->objects.count; i++) {
        add_entity(project, &things, source->objects.items[i]);
        used[lp_ldtk_tileset_of(map, lp_ldtk_tile_of(map, source->objects.items[i]))] = true;
        has_entities = has_entities || things.entities.items[i].definition != LP_NONE;
    }
    if (has_entities)
        add_layer(project, LP_LDTK_ENTITIES, source->style.name, source)->entities = things.entities;
    for (int32_t c = 0; c < source->cells.chunks.count; c++)
        for (int32_t i = 0; i < LP_CHUNK_SIDE * LP_CHUNK_SIDE; i++) {
            const uint32_t tile = source->cells.chunks.items[c].values[i];
            const lp_tileset *tileset = &map->tilesets.items[lp_ldtk_tileset_of(map, tile)];
            used[tileset - map->tilesets.items] = true;
            project->turned += is_sheet(tileset) && tile & LP_TILE_FLIP_DIAGONAL;
            project->unpictured += tile && !is_sheet(tileset) && !tileset->values.count;
        }
    for (int32_t t = 1; t < map->tilesets.count; t++)
        if (used[t] && (is_sheet(&map->tilesets.items[t]) || map->tilesets.items[t].values.count)) {
            lp_ldtk_layer *layer =
                add_layer(project, is_sheet(&map->tilesets.items[t]) ? LP_LDTK_TILES : LP_LDTK_VALUES,
                          source->style.name, source);
            layer->tileset = t;
            layer->entities = things.entities;
        }
}

void lp_ldtk_define(lp_ldtk_project *project)
{
    const lp_tiled_map *map = project->map;
    project->uids = map->tilesets.count;
    project->level_object = lp_tiled_head_node(map);
    define_fields(project, &project->level, project->level_object);
    lp_ldtk_layer *layout = add_layer(project, LP_LDTK_ENTITIES, "layout", NULL);
    for (int32_t i = 0; i < map->objects.count; i++)
        add_entity(project, layout, lp_tiled_object_node(project->arena, map, i));
    for (int32_t i = map->layers.count; i-- > 0;)
        add_map_layer(project, map->layers.items[i]);
    add_layer(project, LP_LDTK_GROUND, "ground", NULL);
}

static void write_values(lp_text *out, const lp_ldtk_project *project, const lp_ldtk_layer *layer)
{
    static const lp_tile_value ground[] = {{1, "wall", "#4A5060"},        {2, "window", "#7FB8E0"},
                                           {3, "floor", "#E9E2D0"},       {4, "door", "#B9803F"},
                                           {5, "secret_door", "#8A4FB0"}, {6, "stair_up", "#E0B030"},
                                           {7, "stair_down", "#A07818"},  {8, "underpass", "#507860"}};
    const lp_tileset *tileset = &project->map->tilesets.items[layer->tileset];
    const int32_t count = layer->kind == LP_LDTK_GROUND ? LP_COUNT(ground) : tileset->values.count;
    lp_json_open_list(out, "intGridValues");
    for (int32_t i = 0; i < count; i++) {
        const lp_tile_value *value = layer->kind == LP_LDTK_GROUND ? &ground[i] : &tileset->values.items[i];
        lp_text_format(out, "%s{\"value\": %d, \"tile\": null, \"groupUid\": 0", i ? ", " : "", value->value);
        lp_json_text_field(out, "color", value->colour ? value->colour : LP_LDTK_COLOUR);
        lp_json_text_field(out, "identifier",
                           value->name ? lp_ldtk_identifier(project->arena, value->name) : NULL);
        lp_text_char(out, '}');
    }
    lp_text_char(out, ']');
}

static void write_layer(lp_text *out, const lp_ldtk_project *project, const lp_ldtk_layer *layer)
{
    const char *type = lp_ldtk_layer_type(layer);
    lp_text_format(
        out,
        "\n   {\"__type\": \"%s\", \"type\": \"%s\", \"identifier\": \"%s\", \"uid\": %d, \"gridSize\": %d, "
        "\"guideGridWid\": 0, \"guideGridHei\": 0, \"inactiveOpacity\": 1, \"hideInList\": false, "
        "\"hideFieldsWhenInactive\": true, \"canSelectWhenInactive\": true, \"renderInWorldView\": true, "
        "\"pxOffsetX\": 0, \"pxOffsetY\": 0, \"parallaxFactorX\": 0, \"parallaxFactorY\": 0, "
        "\"parallaxScaling\": true, "
        "\"requiredTags\": [], \"excludedTags\": [], \"uiFilterTags\": [], \"useAsyncRender\": false, "
        "\"intGridValuesGroups\": [], \"autoRuleGroups\": [], \"tilePivotX\": 0, \"tilePivotY\": 0",
        type, type, layer->name, layer->uid, project->map->tile_width);
    lp_json_number_field(out, "displayOpacity", layer->source ? layer->source->style.opacity : 1, 3);
    if (layer->kind == LP_LDTK_TILES)
        lp_json_number_field(out, "tilesetDefUid", layer->tileset, 0);
    write_values(out, project, layer);
    lp_text_char(out, '}');
}

static void write_field_definitions(lp_text *out, const char *key, const lp_ldtk_definition *definition)
{
    lp_json_open_list(out, key);
    for (int32_t i = 0; i < definition->fields.count; i++) {
        const lp_ldtk_field *field = &definition->fields.items[i];
        const char *name = definition->field_names.list.items[i];
        lp_text_format(out,
                       "%s\n    {\"identifier\": \"%s\", \"__type\": \"%s\", \"type\": \"F_%s\", \"uid\": "
                       "%d, \"isArray\": false, "
                       "\"canBeNull\": %s, \"editorDisplayMode\": \"%s\", \"editorDisplayScale\": 1, "
                       "\"editorDisplayPos\": \"Center\", "
                       "\"editorLinkStyle\": \"StraightArrow\", \"editorAlwaysShow\": false, "
                       "\"editorShowInWorld\": true, "
                       "\"editorCutLongValues\": true, \"useForSmartColor\": false, \"exportToToc\": false, "
                       "\"searchable\": false, "
                       "\"symmetricalRef\": false, \"autoChainRef\": true, \"allowOutOfLevelRef\": true, "
                       "\"allowedRefs\": \"OnlySame\", "
                       "\"allowedRefTags\": []}",
                       i ? "," : "", name, field->type, field->type, field->uid,
                       *field->type == 'B' ? "false" : "true",
                       strcmp(name, "name") == 0 ? "ValueOnly" : "Hidden");
    }
    lp_text_char(out, ']');
}

static void write_tileset(lp_text *out, const lp_ldtk_project *project, int32_t number)
{
    const lp_tileset *tileset = &project->map->tilesets.items[number];
    const int32_t rows = (tileset->count + tileset->columns - 1) / tileset->columns;
    const int64_t step = tileset->tile_width + tileset->spacing,
                  edges = 2 * tileset->margin - tileset->spacing;
    lp_json_open_item(out);
    lp_json_text_field(
        out, "identifier",
        lp_string_format(project->arena, "%s_%d", lp_ldtk_identifier(project->arena, tileset->name), number));
    lp_json_text_field(out, "relPath", lp_tiled_map_path(project->map, tileset->sheet.path));
    lp_json_number_field(
        out, "pxWid", tileset->sheet.width ? tileset->sheet.width : (double)(tileset->columns * step + edges),
        0);
    lp_json_number_field(out, "pxHei",
                         tileset->sheet.height ? tileset->sheet.height : (double)(rows * step + edges), 0);
    lp_text_format(out,
                   ", \"uid\": %d, \"__cWid\": %d, \"__cHei\": %d, \"tileGridSize\": %d, \"spacing\": %d, "
                   "\"padding\": %d, "
                   "\"tags\": [], \"enumTags\": [], \"customData\": [], \"savedSelections\": []}",
                   number, tileset->columns, rows, tileset->tile_width, tileset->spacing, tileset->margin);
}

void lp_ldtk_write_definitions(lp_text *out, const lp_ldtk_project *project)
{
    lp_text_add(out, "{\"enums\": [], \"externalEnums\": [],\n  \"layers\": [");
    for (int32_t i = 0; i < project->layers.count; i++) {
        lp_text_add(out, i ? "," : "");
        write_layer(out, project, &project->layers.items[i]);
    }
    lp_text_add(out, "],\n  \"entities\": [");
    for (int32_t i = 0; i < project->entities.count; i++) {
        lp_text_format(
            out,
            "%s\n   {\"identifier\": \"%s\", \"uid\": %d, \"width\": %d, \"height\": %d, \"color\": \"%s\", "
            "\"tags\": [], "
            "\"exportToToc\": false, \"allowOutOfBounds\": true, \"resizableX\": true, \"resizableY\": true, "
            "\"keepAspectRatio\": false, \"tileOpacity\": 1, \"fillOpacity\": 0.08, \"lineOpacity\": 1, "
            "\"hollow\": true, "
            "\"renderMode\": \"Rectangle\", \"showName\": false, \"tileRenderMode\": \"FitInside\", "
            "\"nineSliceBorders\": [], "
            "\"maxCount\": 0, \"limitScope\": \"PerLevel\", \"limitBehavior\": \"MoveLastOne\", \"pivotX\": "
            "0, \"pivotY\": 0",
            i ? "," : "", project->entity_names.list.items[i], project->entities.items[i].uid,
            project->map->tile_width, project->map->tile_width, LP_LDTK_COLOUR);
        write_field_definitions(out, "fieldDefs", &project->entities.items[i]);
        lp_text_char(out, '}');
    }
    lp_text_add(out, "],\n  \"tilesets\": [");
    for (int32_t i = 1; i < project->map->tilesets.count; i++)
        if (is_sheet(&project->map->tilesets.items[i]))
            write_tileset(out, project, i);
    lp_text_char(out, ']');
    write_field_definitions(out, "levelFields", &project->level);
    lp_text_char(out, '}');
}
