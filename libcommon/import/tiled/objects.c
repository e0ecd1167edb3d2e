/* A map's objects: what each is for, and where it lies. */
#include "import/tiled/tiled.h"
#include "platform/path.h"

static uint32_t tile_of(const lp_reader *reader, const lp_node *node)
{
    const lp_node *gid = lp_node_get(node, "gid");
    uint64_t tile = 0;
    if (gid && (!lp_unsigned_parse(gid->text, &tile) || tile > UINT32_MAX))
        lp_read_error(reader, gid, "gid must be the number of a tile, not %s", lp_read_describe(gid));
    return tile & LP_TILE_NUMBER ? (uint32_t)tile : 0;
}

/* A template numbers its tile by a tileset of its own, which the map has too. 0 if it does not. */
static uint32_t renumber(const lp_tiled_room *map, const lp_source *template, uint32_t tile)
{
    lp_arena *arena = map->reader->arena;
    const lp_node *own = lp_node_get_alike(template->root, "tileset");
    const char *path =
        lp_path_absolute(arena, lp_path_beside(arena, template->reader.file, lp_node_text_of(own, "source")));
    for (int32_t i = 0; i < map->tilesets.count; i++) {
        const char *source = lp_node_text_of(map->tilesets.items[i].node, "source");
        if (*source &&
            strcmp(path, lp_path_absolute(arena, lp_path_beside(arena, map->reader->file, source))) == 0)
            return tile - (uint32_t)lp_tiled_whole(map->reader, own, "firstgid", 1) +
                   (uint32_t)map->tilesets.items[i].kept.first;
    }
    return 0;
}

static lp_node *with_template(const lp_tiled_room *map, const lp_node *own)
{
    static const char *const keys[] = {"id",       "name",    "type",       "gid",      "x",
                                       "y",        "width",   "height",     "rotation", "visible",
                                       "opacity",  "ellipse", "capsule",    "point",    "polygon",
                                       "polyline", "text",    "properties", NULL};
    lp_arena *arena = map->reader->arena;
    const lp_node *path = lp_node_get_alike(own, "template");
    const lp_source template = path ? lp_tiled_open(map, path) : (lp_source){0};
    const lp_node *given = lp_node_get_alike(template.root, "object");
    lp_node *node = lp_node_new(arena, LP_NODE_MAP, own->line);
    if (given) {
        const lp_reader reader = {arena, map->reader->report, template.reader.file};
        lp_tiled_carry(map, &reader, given, keys, node);
        if (tile_of(&reader, node))
            lp_node_set_number(arena, node, "gid", renumber(map, &template, tile_of(&reader, node)));
        for (const char *const *key = keys; *key; key++)
            if (strcmp(*key, "properties") != 0 && *lp_node_text_of(own, *key))
                lp_node_remove(node, *key);
    }
    const lp_node *inherited = lp_node_get(node, "properties");
    lp_tiled_carry(map, map->reader, own, keys, node);
    lp_node *properties = lp_node_get(node, "properties");
    const lp_node *stated = lp_tiled_properties(map->reader, node);
    for (int32_t i = 0; inherited && inherited != properties && i < inherited->items.count; i++)
        if (!lp_node_get(stated, lp_node_text_of(inherited->items.items[i], "name")))
            lp_node_append(arena, properties, inherited->items.items[i]);
    return node;
}

/* Where an old file leaves it out, a tile object has the size of its tile. */
static void size_by_tile(const lp_tiled_room *map, lp_node *node, uint32_t tile, const lp_tileset *tileset)
{
    const lp_node *own = lp_tiled_tile(map, tile);
    if (lp_node_get(node, "width") && lp_node_get(node, "height"))
        return;
    const double width = tileset->name ? tileset->tile_width : map->tiles.tile_width;
    const double height = tileset->name ? tileset->tile_height : map->tiles.tile_height;
    lp_node_set_number(map->reader->arena, node, "width",
                       lp_tiled_number(map->reader, own, "imagewidth", width));
    lp_node_set_number(map->reader->arena, node, "height",
                       lp_tiled_number(map->reader, own, "imageheight", height));
}

/* In pixels from the object's own place, before its rotation. */
static lp_polygon corners_of(const lp_tiled_room *map, const lp_node *node, const lp_tileset *tileset)
{
    const lp_reader *reader = map->reader;
    const lp_node *points = lp_node_get(node, lp_node_get(node, "polygon") ? "polygon" : "polyline");
    lp_polygon corners = {0};
    for (int32_t i = 0; points && i < points->items.count; i++) {
        const double x = lp_tiled_number(reader, points->items.items[i], "x", 0);
        LP_PUSH(reader->arena, corners,
                (lp_point){x, lp_tiled_number(reader, points->items.items[i], "y", 0)});
    }
    if (corners.count)
        return corners;
    const double width = lp_tiled_number(reader, node, "width", 0),
                 height = lp_tiled_number(reader, node, "height", 0);
    lp_box box = lp_box_of((lp_point){0, 0}, (lp_point){width, height});
    if (tileset && lp_tiles_are_isometric(&map->tiles)) { /* the cell that it stands on */
        box = (lp_box){{-map->tiles.tile_height, -map->tiles.tile_height}, {0, 0}};
    } else if (tileset) {
        const lp_point anchor = lp_tileset_anchor(tileset, false);
        box = lp_box_move(
            box, (lp_point){tileset->offset_x - anchor.x * width, tileset->offset_y - anchor.y * height});
    }
    return lp_polygon_of_box(reader->arena, box);
}

static void place(const lp_tiled_room *map, lp_tiled_object *object, const lp_tileset *tileset,
                  lp_point offset)
{
    const lp_reader *reader = map->reader;
    const lp_point scale = lp_tiles_object_scale(&map->tiles);
    if (lp_tiles_are_isometric(&map->tiles)) { /* a layer's offset is on the screen */
        const double across = offset.x * map->tiles.tile_height / map->tiles.tile_width;
        offset = (lp_point){offset.y + across, offset.y - across};
    }
    offset.x += lp_tiled_number(reader, object->node, "x", 0);
    offset.y += lp_tiled_number(reader, object->node, "y", 0);
    lp_node_set_number(reader->arena, object->node, "x", offset.x);
    lp_node_set_number(reader->arena, object->node, "y", offset.y);
    /* With y running down, Tiled's clockwise is our counter-clockwise. */
    const double turn = lp_tiled_number(reader, object->node, "rotation", 0);
    const lp_transform transform = {false, turn - 360 * lp_floor(turn / 360)};
    object->corners = corners_of(map, object->node, tileset);
    for (int32_t i = 0; i < object->corners.count; i++) {
        const lp_point p = lp_add(offset, lp_transform_point(transform, 1, object->corners.items[i]));
        object->corners.items[i] = (lp_point){p.x / scale.x, p.y / scale.y};
    }
    object->box = lp_polygon_box(&object->corners);
}

/* door, Door 2 or door_east, but not doormat. */
static bool names_door(const char *name)
{
    for (size_t i = 0; i < 4; i++)
        if (lp_lower(name[i]) != "door"[i])
            return false;
    return name[4] < 'a' || name[4] > 'z';
}

/* The property `lnk` is Edgar.Godot's. */
static lp_object_role role_of(const lp_tiled_object *object, lp_object_role of_layer)
{
    static const char *const outlines[] = {"outline", "boundary", NULL};
    const char *link = lp_node_text_of(object->properties, "lnk"), *type = *link ? link : object->type;
    const lp_point size = lp_box_size(object->box);
    const bool is_area = size.x >= 1 && size.y >= 1 && !lp_node_get(object->node, "polyline") &&
                         !lp_node_get(object->node, "gid");
    if (*type ? lp_string_alike(type, "door") : of_layer == LP_ROLE_DOOR || names_door(object->name))
        return LP_ROLE_DOOR;
    if (is_area && (lp_string_among(type, outlines) || lp_string_among(object->name, outlines)))
        return LP_ROLE_OUTLINE;
    if (is_area && (*type ? lp_string_alike(type, "room") : of_layer == LP_ROLE_ROOM))
        return LP_ROLE_ROOM;
    return lp_string_alike(type, "stretch") && size.x != size.y ? LP_ROLE_CUT : LP_ROLE_THING;
}

void lp_tiled_read_object(lp_tiled_room *map, const lp_node *node, lp_point offset, lp_object_role role)
{
    const lp_reader *reader = map->reader;
    lp_tiled_object object = {with_template(map, node), .layer = map->tiles.layers.count - 1};
    const uint32_t tile = tile_of(reader, object.node);
    const lp_tiled_tileset *tileset = tile ? lp_tiled_tileset_of(map, tile) : NULL;
    const lp_node *own_tile = tileset ? lp_tiled_tile(map, tile) : NULL;
    if (tileset)
        size_by_tile(map, object.node, tile, &tileset->kept);
    else if (lp_node_get(object.node, "gid"))
        lp_draft_warn(map->draft, reader, node,
                      "an object's tile is in no tileset of the map, and is left out");
    if (!tileset)
        lp_node_remove(object.node, "gid");
    object.properties = lp_tiled_properties(reader, object.node);
    const lp_node *inherited = lp_tiled_properties(reader, own_tile);
    for (int32_t i = 0; i < inherited->keys.count; i++)
        if (!lp_node_get(object.properties, inherited->keys.items[i]->text))
            lp_node_add(reader->arena, object.properties, inherited->keys.items[i],
                        inherited->items.items[i]);
    object.name = lp_node_text_of(object.node, "name");
    object.type = lp_node_text_of(object.node, "type");
    if (!*object.type)
        object.type = lp_node_text_of(own_tile, lp_node_get_alike(own_tile, "type") ? "type" : "class");
    place(map, &object, tileset ? &tileset->kept : NULL, offset);
    object.role = role_of(&object, role);
    LP_PUSH(reader->arena, map->objects, object);
}

/* A line or a narrow box along the column or row to repeat. */
static void add_cut(const lp_tiled_room *room, const lp_tiled_object *object, lp_node *shape)
{
    lp_arena *arena = room->reader->arena;
    const lp_point size = lp_box_size(object->box), at = lp_tiled_to_shape(room, lp_box_centre(object->box));
    const bool upright = size.y > size.x;
    lp_node *cut = lp_node_append_new(arena, lp_node_child(arena, shape, "stretch", LP_NODE_LIST),
                                      LP_NODE_MAP, object->node->line);
    lp_node_set_number(arena, cut, upright ? "x" : "y", lp_floor(upright ? at.x : at.y) + 0.5);
    lp_node_set_number(arena, cut, "by",
                       lp_tiled_number(room->reader, object->properties, "by",
                                       upright ? room->tiles.columns : room->tiles.rows));
}

/* An id is kept only if a property refers to it. */
static lp_names referred_ids(const lp_tiled_room *room)
{
    lp_names ids = {0};
    for (int32_t i = 0; i < room->objects.count; i++) {
        const lp_node *list = lp_node_get(room->objects.items[i].node, "properties");
        for (int32_t p = 0; list && p < list->items.count; p++)
            if (strcmp(lp_node_text_of(list->items.items[p], "type"), "object") == 0)
                lp_names_add(room->reader->arena, &ids, lp_node_text_of(list->items.items[p], "value"));
    }
    return ids;
}

static lp_node *moved_copy(const lp_tiled_room *room, const lp_node *node, const lp_names *ids)
{
    const lp_reader *reader = room->reader;
    const lp_point scale = lp_tiles_object_scale(&room->tiles);
    lp_node *copy = lp_node_clone(reader->arena, node);
    if (lp_names_find(ids, lp_node_text_of(copy, "id")) == LP_NONE)
        lp_node_remove(copy, "id");
    lp_node_set_number(reader->arena, copy, "x",
                       lp_tiled_number(reader, node, "x", 0) - room->left * scale.x);
    lp_node_set_number(reader->arena, copy, "y", lp_tiled_number(reader, node, "y", 0) - room->top * scale.y);
    return copy;
}

/* A door that only marks a place has done its work. */
static bool is_kept(const lp_tiled_object *object)
{
    static const char *const of_span[] = {"length", "socket", "way", "required", "lnk", NULL};
    bool says_more = lp_node_get(object->node, "gid") != NULL;
    for (int32_t i = 0; i < object->properties->keys.count; i++)
        says_more = says_more || !lp_string_among(object->properties->keys.items[i]->text, of_span);
    return object->role == LP_ROLE_THING || (object->role == LP_ROLE_DOOR && says_more);
}

/* Each layer of objects becomes two: its things, and then its doors. Those that stay empty go. */
static void fill_layers(lp_tiled_room *room)
{
    lp_arena *arena = room->reader->arena;
    const lp_names ids = referred_ids(room);
    lp_tiles filled = {0};
    lp_name_pool names = {0};
    for (int32_t l = 0; l < room->tiles.layers.count; l++)
        lp_name_pool_take(arena, &names, room->tiles.layers.items[l].name);
    for (int32_t l = 0; l < room->tiles.layers.count; l++) {
        lp_tile_layer layer = room->tiles.layers.items[l];
        lp_node *lists[] = {lp_node_new(arena, LP_NODE_LIST, 0), lp_node_new(arena, LP_NODE_LIST, 0)};
        for (const lp_tiled_object *o = room->objects.items;
             layer.objects && o < room->objects.items + room->objects.count; o++)
            if (o->layer == l && is_kept(o))
                lp_node_append(arena, lists[o->role == LP_ROLE_DOOR], moved_copy(room, o->node, &ids));
        if (layer.cells)
            LP_PUSH(arena, filled.layers, layer);
        for (int32_t door = 0; door < 2; door++) {
            layer.objects = lists[door];
            layer.door = door;
            if (door && lists[1]->items.count && !lp_tiled_is_named(layer.name, "door"))
                layer.name =
                    lp_name_pool_take(arena, &names, lp_string_format(arena, "%s doors", layer.name));
            else if (door && lists[1]->items.count && lists[0]->items.count)
                layer.name = lp_name_pool_take(arena, &names, layer.name);
            if (lists[door]->items.count)
                LP_PUSH(arena, filled.layers, layer);
        }
    }
    room->tiles.layers = filled.layers;
}

void lp_tiled_keep_objects(lp_tiled_room *room, lp_node *shape)
{
    lp_arena *arena = room->reader->arena;
    lp_name_pool names = {0};
    for (const lp_tiled_object *o = room->objects.items; o < room->objects.items + room->objects.count; o++) {
        const lp_point at = lp_tiled_to_shape(room, lp_box_centre(o->box));
        const char *name = *o->name ? o->name : o->type;
        if (o->role == LP_ROLE_CUT)
            add_cut(room, o, shape);
        else if (o->role == LP_ROLE_THING && *name &&
                 (lp_polygon_contains(&room->outline, at) ||
                  lp_polygon_wall_distance(&room->outline, at) <= 0))
            lp_node_add(arena, lp_node_child(arena, shape, "points", LP_NODE_MAP),
                        lp_node_text(arena, lp_name_pool_take(arena, &names, name), o->node->line),
                        lp_node_point(arena, at, o->node->line));
    }
    fill_layers(room);
}
