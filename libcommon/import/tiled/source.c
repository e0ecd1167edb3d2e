/* The values in Tiled's files, and the files that they name. */
#include <stdlib.h>

#include "import/tiled/tiled.h"
#include "platform/path.h"

enum { LARGEST_MEASURE = 1 << 20 };

int32_t lp_tiled_whole(const lp_reader *reader, const lp_node *map, const char *key, int32_t least)
{
    return lp_read_whole(reader, lp_node_get_alike(map, key), key, lp_max_int(least, -LARGEST_MEASURE),
                         LARGEST_MEASURE, 0);
}

double lp_tiled_number(const lp_reader *reader, const lp_node *map, const char *key, double fallback)
{
    return lp_read_number(reader, lp_node_get_alike(map, key), key, fallback);
}

bool lp_tiled_is_named(const char *name, const char *singular)
{
    size_t i = 0;
    while (singular[i] && lp_lower(name[i]) == singular[i])
        i++;
    return !singular[i] && (!name[i] || lp_string_alike(name + i, "s"));
}

lp_node *lp_tiled_properties(const lp_reader *reader, const lp_node *node)
{
    const lp_node *list = lp_node_get_alike(node, "properties");
    if (list && list->kind == LP_NODE_MAP) /* as before Tiled 1.2 */
        return lp_node_clone(reader->arena, list);
    lp_node *map = lp_node_new(reader->arena, LP_NODE_MAP, node ? node->line : 0);
    lp_names seen = {0};
    for (int32_t i = 0; list && i < list->items.count; i++) {
        const lp_node *property = list->items.items[i], *value = lp_node_get_alike(property, "value");
        const char *name = lp_node_text_of(property, "name");
        if (lp_names_add(reader->arena, &seen, name) < map->keys.count)
            lp_read_warning(reader, property, "the property %s is repeated, and the first holds", name);
        else
            lp_node_add(reader->arena, map, lp_node_text(reader->arena, name, property->line),
                        value ? lp_node_clone(reader->arena, value)
                              : lp_node_new(reader->arena, LP_NODE_MAP, property->line));
    }
    return map;
}

lp_source lp_tiled_open(const lp_tiled_room *room, const lp_node *path)
{
    lp_arena *arena = room->draft->arena;
    lp_tiled_cache *cache = room->cache;
    const char *file = lp_path_beside(room->reader->arena, room->reader->file, path->text);
    const int32_t known = lp_names_find(&cache->paths, file);
    if (known != LP_NONE)
        return cache->files.items[known];
    lp_source source = {.reader = {arena, room->reader->report, lp_string_copy(arena, file, strlen(file))}};
    const lp_files *files = room->draft->options->files;
    const char *problem = files ? lp_source_read(&source, files) : NULL;
    if (source.xml)
        source.root = lp_tmx_to_tmj(arena, source.xml);
    if (problem)
        lp_draft_warn(room->draft, room->reader, path,
                      "cannot read %s (%s), so what it says of walls or objects is left out", file, problem);
    lp_names_add(arena, &cache->paths, source.reader.file);
    LP_PUSH(arena, cache->files, source);
    return source;
}

const char *lp_tiled_path(const lp_tiled_room *room, const lp_reader *reader, const char *path)
{
    lp_arena *arena = room->reader->arena;
    if (!*path || strncmp(path, ":/", 2) == 0) /* built into Tiled */
        return path;
    path = lp_path_beside(arena, reader->file, path);
    return room->draft->options->relative_paths ? lp_path_from(arena, NULL, path)
                                                : lp_path_absolute(arena, path);
}

static bool is_default(const char *key, const lp_node *value)
{
    static const char *const defaults[][2] = {{"visible", "true"},
                                              {"opacity", "1"},
                                              {"probability", "1"},
                                              {"rotation", "0"},
                                              {"width", "0"},
                                              {"height", "0"},
                                              {"mode", "normal"},
                                              {"renderorder", "right-down"},
                                              {"fillmode", "stretch"},
                                              {"tilerendersize", "tile"},
                                              {"objectalignment", "unspecified"},
                                              {"orientation", "orthogonal"},
                                              {"ellipse", "false"},
                                              {"point", "false"},
                                              {"locked", "false"}};
    for (int32_t i = 0; i < LP_COUNT(defaults); i++)
        if (strcmp(key, defaults[i][0]) == 0 && strcmp(value->text, defaults[i][1]) == 0)
            return true;
    return !*value->text && !value->items.count;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(lp_node_text_of(*(lp_node *const *)a, "name"),
                  lp_node_text_of(*(lp_node *const *)b, "name"));
}

static lp_node *carry_property(const lp_tiled_room *room, const lp_reader *reader, const char *name,
                               const lp_node *given, const lp_node *value)
{
    lp_arena *arena = room->reader->arena;
    lp_node *property = lp_node_new(arena, LP_NODE_MAP, value->line);
    const char *type = lp_node_text_of(given, "type"), *own_type = lp_node_text_of(given, "propertytype");
    lp_node_set_text(arena, property, "name", name);
    lp_node_set_text(arena, property, "type", *type ? type : "string");
    lp_node_set_text(arena, property, "propertytype", *own_type ? own_type : NULL);
    if (strcmp(type, "file") == 0)
        lp_node_set_text(arena, property, "value", lp_tiled_path(room, reader, value->text));
    else if (!*type)
        lp_node_set_text(arena, property, "value", value->text);
    else
        lp_node_set(arena, property, "value", lp_node_clone(arena, value));
    return property;
}

/* By name, as Tiled saves them. Of those with one name, the last holds. */
static lp_node *carry_properties(const lp_tiled_room *room, const lp_reader *reader, const lp_node *given)
{
    lp_arena *arena = room->reader->arena;
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, given->line);
    lp_names seen = {0};
    for (int32_t i = given->items.count; i-- > 0;) {
        const lp_node *item = given->items.items[i];
        const bool is_old = given->kind == LP_NODE_MAP; /* before Tiled 1.2 */
        const char *name = is_old ? given->keys.items[i]->text : lp_node_text_of(item, "name");
        const lp_node *value = is_old ? item : lp_node_get_alike(item, "value");
        if (value && lp_names_add(arena, &seen, name) == list->items.count)
            lp_node_append(arena, list, carry_property(room, reader, name, is_old ? NULL : item, value));
    }
    if (list->items.count)
        qsort(list->items.items, (size_t)list->items.count, sizeof *list->items.items, by_name);
    return list;
}

void lp_tiled_carry(const lp_tiled_room *room, const lp_reader *reader, const lp_node *from,
                    const char *const *keys, lp_node *to)
{
    for (; *keys; keys++) {
        const lp_node *value = lp_node_get_alike(from, *keys);
        if (!value && strcmp(*keys, "type") == 0) /* Tiled 1.9's word */
            value = lp_node_get_alike(from, "class");
        if (value && !is_default(*keys, value))
            lp_node_set(room->reader->arena, to, *keys,
                        strcmp(*keys, "properties") == 0 ? carry_properties(room, reader, value)
                                                         : lp_node_clone(room->reader->arena, value));
    }
}
