#include "model/node_build.h"

#include "base/text.h"

enum { DECIMALS = 9 };

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
lp_node *lp_node_clone(lp_arena *arena, const lp_node *node)
{
    lp_node *copy = lp_node_new(arena, node->kind, node->line);
    copy->is_text = node->is_text;
    copy->text = *node->text ? lp_string_copy(arena, node->text, strlen(node->text)) : "";
    copy->tag = node->tag ? lp_string_copy(arena, node->tag, strlen(node->tag)) : NULL;
    for (int32_t i = 0; i < node->keys.count; i++)
        LP_PUSH(arena, copy->keys, lp_node_clone(arena, node->keys.items[i]));
    for (int32_t i = 0; i < node->items.count; i++)
        LP_PUSH(arena, copy->items, lp_node_clone(arena, node->items.items[i]));
    return copy;
}

lp_node *lp_node_without(lp_arena *arena, const lp_node *map, const char *const *keys)
{
    lp_node *rest = lp_node_new(arena, LP_NODE_MAP, map->line);
    for (int32_t i = 0; i < map->keys.count; i++)
        if (!lp_string_among(map->keys.items[i]->text, keys))
            lp_node_add(arena, rest, map->keys.items[i], map->items.items[i]);
    return rest;
}

lp_node *lp_node_list_of(lp_arena *arena, const lp_node *item)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, item->line);
    lp_node_append(arena, list, (lp_node *)item);
    return list;
}

lp_node *lp_node_number(lp_arena *arena, double value, int32_t line)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, DECIMALS);
    return lp_node_plain(arena, lp_text_string(&text), line);
}

lp_node *lp_node_point(lp_arena *arena, lp_point point, int32_t line)
{
    lp_node *node = lp_node_new(arena, LP_NODE_LIST, line);
    lp_node_append(arena, node, lp_node_number(arena, point.x, line));
    lp_node_append(arena, node, lp_node_number(arena, point.y, line));
    return node;
}

lp_node *lp_node_polygon(lp_arena *arena, const lp_polygon *polygon, int32_t line)
{
    lp_node *node = lp_node_new(arena, LP_NODE_LIST, line);
    for (int32_t i = 0; i < polygon->count; i++)
        lp_node_append(arena, node, lp_node_point(arena, polygon->items[i], line));
    return node;
}

lp_node *lp_node_child(lp_arena *arena, lp_node *map, const char *key, lp_node_kind kind)
{
    lp_node *child = lp_node_get(map, key);
    if (!child) {
        child = lp_node_new(arena, kind, map->line);
        lp_node_set(arena, map, key, child);
    }
    return child;
}

lp_node *lp_node_append_new(lp_arena *arena, lp_node *list, lp_node_kind kind, int32_t line)
{
    lp_node *item = lp_node_new(arena, kind, line);
    lp_node_append(arena, list, item);
    return item;
}

void lp_node_set_text(lp_arena *arena, lp_node *map, const char *key, const char *text)
{
    if (text)
        lp_node_set(arena, map, key, lp_node_text(arena, text, map->line));
}

void lp_node_set_number(lp_arena *arena, lp_node *map, const char *key, double value)
{
    lp_node_set(arena, map, key, lp_node_number(arena, value, map->line));
}

void lp_node_set_point(lp_arena *arena, lp_node *map, const char *key, lp_point point)
{
    lp_node_set(arena, map, key, lp_node_point(arena, point, map->line));
}

void lp_node_set_truth(lp_arena *arena, lp_node *map, const char *key, bool truth)
{
    lp_node_set(arena, map, key, lp_node_plain(arena, truth ? "true" : "false", map->line));
}

const char *lp_node_text_of(const lp_node *map, const char *key)
{
    const lp_node *value = lp_node_get_alike(map, key);
    return value ? value->text : "";
}
