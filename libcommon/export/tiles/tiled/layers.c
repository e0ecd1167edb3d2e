/* The layers of many rooms as those of one map. Two are one if they have the same name and look, unless that
 * would turn some room's order round. */
#include "draw/formats/escape.h"
#include "export/tiles/tiled/map.h"

static const char *style_key(lp_arena *arena, const lp_tile_layer *style, bool of_objects)
{
    lp_text key = {.arena = arena};
    lp_json_string(&key, style->name);
    lp_text_format(&key, "%d%d ", of_objects, style->hidden);
    lp_text_number(&key, style->opacity, 6);
    lp_json_xy(&key, style->offset, 3);
    if (style->tiled && style->tiled->keys.count)
        lp_json_node(&key, style->tiled);
    return lp_text_string(&key);
}

/* Whether some chain of rooms puts `upper` over `lower`, or they are the same. */
static bool lies_under(const lp_tiled_map *map, int32_t lower, int32_t upper)
{
    lp_arena *scratch = lp_arena_child(map->arena);
    bool *seen = LP_NEW(scratch, bool, map->layers.count);
    int32_t *queue = LP_NEW(scratch, int32_t, map->layers.count), count = 1;
    seen[queue[0] = lower] = true;
    for (int32_t i = 0; i < count; i++) {
        const lp_indices *above = &map->layers.items[queue[i]]->above;
        for (int32_t a = 0; a < above->count; a++)
            if (!seen[above->items[a]])
                seen[queue[count++] = above->items[a]] = true;
    }
    const bool found = seen[upper];
    lp_arena_free(scratch);
    return found;
}

static int32_t add_layer(lp_tiled_map *map, lp_tile_layer style, bool of_objects)
{
    lp_map_layer *layer = LP_NEW(map->arena, lp_map_layer, 1);
    style.cells = NULL;
    style.objects = NULL;
    *layer = (lp_map_layer){style, of_objects, .cells = {.arena = map->arena}};
    LP_PUSH(map->arena, map->layers, layer);
    return map->layers.count - 1;
}

/* One of this style that can go over `below`, which may be LP_NONE. */
static int32_t find_layer(lp_tiled_map *map, const lp_tile_layer *style, bool of_objects, int32_t below)
{
    const int32_t key =
        lp_names_add(map->arena, &map->layer_styles, style_key(map->arena, style, of_objects));
    if (key == map->layers_of_style.count)
        LP_PUSH(map->arena, map->layers_of_style, (lp_indices){0});
    lp_indices *alike = &map->layers_of_style.items[key];
    lp_indices *above = below == LP_NONE ? NULL : &map->layers.items[below]->above;
    int32_t i = 0;
    while (above && i < alike->count && !lp_indices_contain(above, alike->items[i]) &&
           lies_under(map, alike->items[i], below))
        i++;
    if (i == alike->count)
        LP_PUSH(map->arena, *alike, add_layer(map, *style, of_objects));
    if (above && !lp_indices_contain(above, alike->items[i]))
        LP_PUSH(map->arena, *above, alike->items[i]);
    return alike->items[i];
}

void lp_tiled_route_layers(lp_tiled_map *map, const lp_tiles *tiles, lp_transform transform,
                           lp_layer_route *route)
{
    route->layer = lp_alloc_indices(map->arena, tiles->layers.count);
    route->spill = lp_alloc_indices(map->arena, tiles->layers.count);
    for (int32_t l = 0, below = LP_NONE; l < tiles->layers.count; l++) {
        lp_tile_layer style = tiles->layers.items[l];
        if (map->render->options->players && (style.hidden || style.objects))
            continue;
        if (!map->isometric) {
            const lp_point turned =
                lp_transform_point(transform, 1, (lp_point){style.offset.x, -style.offset.y});
            style.offset = (lp_point){turned.x + 0, 0 - turned.y};
        }
        below = route->layer[l] = find_layer(map, &style, style.objects != NULL, below);
        if (!lp_tiled_disturbs(map, tiles, l, transform))
            continue;
        style.name = lp_string_format(map->arena, "%s turned", style.name);
        below = route->spill[l] = find_layer(map, &style, true, below);
    }
}

lp_map_layer *lp_tiled_plain_layer(lp_tiled_map *map, const char *name)
{
    bool taken = false;
    for (int32_t i = 0; i < map->layers.count; i++) {
        const lp_tile_layer *style = &map->layers.items[i]->style;
        if (!lp_string_alike(style->name, name))
            continue;
        if (!map->layers.items[i]->of_objects && !style->hidden && lp_length(style->offset) == 0)
            return map->layers.items[i];
        taken = true;
    }
    const lp_tile_layer style = {taken ? lp_string_format(map->arena, "plain %s", name) : name, .opacity = 1};
    const int32_t added = add_layer(map, style, false);
    return map->layers.items[added];
}

void lp_tiled_order_layers(lp_tiled_map *map)
{
    lp_map_layer **layers = LP_COPY(map->arena, lp_map_layer *, map->layers.items, map->layers.count);
    const int32_t count = map->layers.count;
    int32_t *waiting =
        LP_NEW(map->arena, int32_t, count); /* for how many layers beneath; -1 once it is placed */
    for (int32_t i = 0; i < count; i++)
        for (int32_t a = 0; a < layers[i]->above.count; a++)
            waiting[layers[i]->above.items[a]]++;
    lp_names names = {0};
    lp_names_add(map->arena, &names, "layout");
    map->layers.count = 0;
    for (int32_t placed = 0; placed < count; placed++) {
        int32_t next = 0;
        while (waiting[next])
            next++;
        lp_map_layer *layer = layers[next];
        waiting[next] = -1;
        for (int32_t a = 0; a < layer->above.count; a++)
            waiting[layer->above.items[a]]--;
        if (layer->of_objects && !layer->objects.count)
            continue;
        const char *stem = layer->style.name;
        for (int32_t n = 2; lp_names_find(&names, layer->style.name) != LP_NONE; n++)
            layer->style.name = lp_string_format(map->arena, "%s-%d", stem, n);
        lp_names_add(map->arena, &names, layer->style.name);
        map->layers.items[map->layers.count++] = layer;
    }
}
