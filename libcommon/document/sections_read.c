/* The `embedding`, `chains` and `cspaces` sections of a level. */
#include "document/level_io.h"
#include "document/sections_form.h"

static lp_indices read_rooms(const lp_reader *reader, const lp_node *node, const char *what,
                             const lp_level *level)
{
    lp_indices rooms = {0};
    const lp_node *list = lp_read_items(reader, node, what);
    for (int32_t i = 0; i < list->items.count; i++)
        LP_PUSH(reader->arena, rooms,
                lp_read_reference(reader, list->items.items[i], "room", &level->room_names));
    if (node && node->kind != LP_NODE_MAP && !rooms.count)
        lp_read_error(reader, node, "%s has no rooms", what);
    return rooms;
}

static const lp_embedding *read_embedding(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    static const char *const keys[] = {"faces", "outer"};
    node = lp_read_fields(reader, node, "the embedding", &lp_embedding_form, NULL);
    if (!node)
        return NULL;
    lp_embedding *embedding = LP_NEW(reader->arena, lp_embedding, 1);
    embedding->line = node->line;
    const int32_t failures = reader->report->failures;
    embedding->crossings = lp_planarization_from_node(reader, lp_node_get(node, "crossings"), level);
    if (reader->report->failures != failures)
        return NULL;
    level = lp_embedding_plane(level, embedding);
    for (int32_t outer = 0; outer < 2; outer++) {
        const lp_node *list = lp_read_items(reader, lp_node_get(node, keys[outer]), keys[outer]);
        for (int32_t i = 0; i < list->items.count; i++) {
            const lp_face face = {read_rooms(reader, list->items.items[i], "a face", level), outer,
                                  list->items.items[i]->line};
            LP_PUSH(reader->arena, embedding->faces, face);
        }
    }
    return embedding;
}

static const lp_chains *read_chains(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    if (!node)
        return NULL;
    lp_chains *chains = LP_NEW(reader->arena, lp_chains, 1);
    chains->line = node->line;
    const lp_node *list = lp_read_items(reader, node, "chains");
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *item = list->items.items[i], *rooms = item;
        lp_chain chain = {.kind = LP_CHAIN_TREE, .line = item->line};
        if (item->kind == LP_NODE_MAP)
            rooms = lp_node_get(lp_read_fields(reader, item, "a chain", &lp_chain_form, &chain), "rooms");
        chain.rooms = read_rooms(reader, rooms, "a chain", level);
        LP_PUSH(reader->arena, chains->list, chain);
    }
    return chains;
}

/* [shape, transform] or [shape, transform, scale]. */
static int32_t read_variant(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    const int32_t count = node && node->kind == LP_NODE_LIST ? node->items.count : 0;
    lp_transform transform = {0};
    if (node && (count < 2 || count > 3))
        lp_read_error(reader, node, "a variant is a shape, a transform and perhaps a scale, as [hall, r90]");
    if (count < 2 || !lp_transform_from_node(reader, node->items.items[1], &transform))
        return LP_NONE;
    const int32_t shape = lp_read_reference(reader, node->items.items[0], "shape", &level->shape_names);
    const double scale = lp_read_positive(reader, count > 2 ? node->items.items[2] : NULL, "a scale", 1);
    const int32_t variant = shape == LP_NONE ? LP_NONE : lp_level_variant(level, shape, transform, scale);
    if (shape != LP_NONE && variant == LP_NONE)
        lp_read_error(reader, node, "shape %s does not allow this transform and scale",
                      level->shapes.items[shape].name);
    return variant;
}

static void read_places(const lp_reader *reader, const lp_node *node, lp_cspace *space)
{
    const lp_node *list = lp_read_items(reader, node, "places");
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *ends = list->items.items[i];
        lp_segment place;
        if (ends->kind != LP_NODE_LIST || ends->items.count != 2)
            lp_read_error(reader, ends, "a place is the two ends of a segment, as [[0, 4], [3, 4]]");
        else if (lp_read_place(reader, ends->items.items[0], "an end", &place.from) &&
                 lp_read_place(reader, ends->items.items[1], "an end", &place.to))
            LP_PUSH(reader->arena, space->places, place);
    }
}

static const lp_cspaces *read_cspaces(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    if (!node)
        return NULL;
    lp_cspaces *spaces = LP_NEW(reader->arena, lp_cspaces, 1);
    spaces->line = node->line;
    const lp_node *list = lp_read_items(reader, node, "cspaces");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_cspace space = {.line = list->items.items[i]->line};
        const lp_node *item =
            lp_read_fields(reader, list->items.items[i], "a configuration space", &lp_cspace_form, &space);
        if (!item)
            continue;
        space.fixed = read_variant(reader, lp_node_get(item, "fixed"), level);
        space.moving = read_variant(reader, lp_node_get(item, "moving"), level);
        read_places(reader, lp_node_get(item, "places"), &space);
        LP_PUSH(reader->arena, spaces->list, space);
    }
    return spaces;
}

bool lp_sections_from_level(const lp_reader *reader, const lp_level *level, lp_sections *sections)
{
    const int32_t failures = reader->report->failures;
    sections->embedding = read_embedding(reader, lp_node_get(level->node, "embedding"), level);
    sections->chains = read_chains(reader, lp_node_get(level->node, "chains"), level);
    sections->cspaces = read_cspaces(reader, lp_node_get(level->node, "cspaces"), level);
    return reader->report->failures == failures;
}
