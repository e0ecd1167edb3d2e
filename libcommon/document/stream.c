#include "document/stream.h"

#include "document/layout_io.h"
#include "document/level_io.h"

static void move_to_line(lp_node *node, int32_t line)
{
    node->line = line;
    for (int32_t i = 0; i < node->keys.count; i++)
        move_to_line(node->keys.items[i], line);
    for (int32_t i = 0; i < node->items.count; i++)
        move_to_line(node->items.items[i], line);
}

static bool gives(const lp_node *map, const char *key)
{
    return !lp_node_is_null(lp_node_get_alike(map, key));
}

/* The library is parsed afresh for each level, which may change the nodes, and may outlive it. */
static void borrow_from_library(const lp_stream *stream, lp_item *item, lp_report *report)
{
    lp_node *level = item->document.root;
    lp_document library = stream->library;
    if (!library.text || gives(level, "shapes") || !lp_document_parse(item->arena, &library, report))
        return;
    /* A message names the level's file, where the lines of another file would mislead. */
    if (strcmp(library.file, item->document.file) != 0)
        move_to_line(library.root, level->line);
    lp_node *merged = lp_node_new(item->arena, LP_NODE_MAP, level->line);
    for (int32_t i = 0; i < library.root->keys.count; i++) {
        lp_node *key = library.root->keys.items[i];
        if (!lp_node_get_alike(level, key->text) || lp_string_alike(key->text, "shapes"))
            lp_node_add(item->arena, merged, key, library.root->items.items[i]);
    }
    for (int32_t i = 0; i < level->keys.count; i++)
        if (!lp_string_alike(level->keys.items[i]->text, "shapes"))
            lp_node_add(item->arena, merged, level->keys.items[i], level->items.items[i]);
    item->document.root = merged;
}

static lp_item_type take_library(lp_stream *stream, const lp_reader *reader, const lp_item *item, bool sound)
{
    lp_arena_free(stream->library_arena);
    stream->library_arena = NULL;
    stream->library = (lp_document){0};
    stream->library_broken = !lp_library_check(reader, item->document.root) || !sound;
    if (stream->library_broken)
        return LP_ITEM_BROKEN;
    stream->library_arena = lp_arena_child(stream->arena);
    const char *text = lp_string_copy(stream->library_arena, item->document.text, item->document.length);
    stream->library = item->document;
    stream->library.text = text;
    return LP_ITEM_LIBRARY;
}

static lp_item_type take_level(lp_stream *stream, const lp_reader *reader, lp_item *item, bool sound)
{
    borrow_from_library(stream, item, reader->report);
    sound = sound && (!stream->library_broken || gives(item->document.root, "shapes"));
    const lp_level *level = lp_level_from_node(reader, item->document.root);
    item->level = sound ? level : NULL;
    if (!stream->hold_level) {
        lp_arena_free(stream->level_arena);
        stream->level_arena = stream->item_arena;
        stream->item_arena = NULL;
        stream->level = item->level;
        stream->level_broken = !item->level;
    }
    return item->level ? LP_ITEM_LEVEL : LP_ITEM_BROKEN;
}

static lp_item_type take_layout(const lp_stream *stream, const lp_reader *reader, lp_item *item)
{
    if (stream->skip_layouts)
        return LP_ITEM_OTHER;
    if (stream->level && stream->expand_by_seed) {
        const lp_node *stated = lp_node_get_alike(item->document.root, "seed");
        uint64_t seed = 0;
        if (stated && lp_unsigned_parse(stated->text, &seed))
            item->level = lp_level_expand(reader, stream->level, seed);
    }
    if (item->level)
        item->layout = lp_layout_from_node(reader, item->document.root, item->level);
    else if (!stream->level && !stream->level_broken)
        lp_read_error(reader, item->document.root,
                      "this layout has no level before it; put the level first in the stream");
    return item->layout ? LP_ITEM_LAYOUT : LP_ITEM_BROKEN;
}

static bool has_placed_rooms(const lp_node *root)
{
    const lp_node *rooms = lp_node_get_alike(root, "rooms");
    if (!rooms || !rooms->items.count || rooms->items.items[0]->kind != LP_NODE_MAP)
        return false;
    return rooms->kind == LP_NODE_LIST ||
           (lp_node_get_alike(rooms->items.items[0], "outline") && !lp_node_get_alike(root, "edges") &&
            !lp_node_get_alike(root, "shapes"));
}

static const char *kind_of(const lp_reader *reader, const lp_node *root)
{
    lp_node *kind = lp_node_get_alike(root, "kind");
    if (!lp_node_is_null(kind))
        return lp_read_name(reader, kind, "kind", NULL);
    return has_placed_rooms(root) ? "layout" : "level";
}

static lp_item_type take_other(const lp_reader *reader, const lp_item *item)
{
    static const char *const kinds[] = {"level", "layout"};
    const lp_node *root = item->document.root;
    const char *meant = gives(root, "shapes") && gives(root, "edges") ? "level" : NULL;
    for (int32_t i = 0; i < LP_COUNT(kinds); i++)
        meant = lp_name_is_slip(item->kind, kinds[i]) ? kinds[i] : meant;
    if (meant)
        lp_read_warning(reader, lp_node_get_alike(root, "kind"),
                        "a document of kind %s is not read; did you mean %s?", item->kind, meant);
    return LP_ITEM_OTHER;
}

/* A document that is not `sound` is read all the same, to report its other faults. */
static lp_item_type take_mapping(lp_stream *stream, const lp_reader *reader, lp_item *item, bool sound)
{
    const lp_node *root = item->document.root;
    item->kind = kind_of(reader, root);
    if (!item->kind)
        return LP_ITEM_BROKEN;
    if (lp_string_alike(item->kind, "layout"))
        return take_layout(stream, reader, item);
    if (!lp_string_alike(item->kind, "level"))
        return take_other(reader, item);
    if (lp_node_get_alike(root, "shapes") && !lp_node_get_alike(root, "rooms") &&
        !lp_node_get_alike(root, "edges"))
        return take_library(stream, reader, item, sound);
    return take_level(stream, reader, item, sound);
}

static lp_item_type take(lp_stream *stream, lp_item *item, lp_report *report)
{
    const lp_reader reader = {item->arena, report, item->document.file};
    const bool sound = lp_document_parse(item->arena, &item->document, report);
    const lp_node *root = item->document.root;
    if (root && root->kind == LP_NODE_MAP) {
        const lp_item_type type = take_mapping(stream, &reader, item, sound);
        return sound ? type : LP_ITEM_BROKEN;
    }
    if (root)
        lp_read_error(&reader, root, "a document must be a mapping, with keys such as shapes and edges%s",
                      root->items.count && root->items.items[0]->keys.count
                          ? "; write each item of this list as a document of its own"
                          : "");
    stream->level_broken = !stream->level; /* it may have been the level of the layouts to come */
    return LP_ITEM_BROKEN;
}

bool lp_stream_next(lp_stream *stream, lp_input *input, lp_item *item, lp_report *report)
{
    if (stream->item_arena)
        lp_arena_reset(stream->item_arena);
    else
        stream->item_arena = lp_arena_child(stream->arena);
    *item = (lp_item){.arena = stream->item_arena, .level = stream->level};
    if (!lp_input_next(input, item->arena, &item->document, report))
        return false;
    item->type = take(stream, item, report);
    return true;
}
