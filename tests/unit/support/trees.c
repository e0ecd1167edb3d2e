#include "trees.h"

#include "syntax/emit.h"
#include "syntax/quick.h"

/* Unless it must be `exact`, text may gain or lose quotes that change nothing, and nothing may become null.
 */
static bool same(const lp_node *a, const lp_node *b, bool exact)
{
    if (a->kind != b->kind || a->items.count != b->items.count || a->keys.count != b->keys.count ||
        strcmp(a->tag ? a->tag : "", b->tag ? b->tag : "") != 0)
        return false;
    if (exact && (a->line != b->line || a->is_text != b->is_text))
        return false;
    if (lp_node_is_null(a) != lp_node_is_null(b) ||
        (strcmp(a->text, b->text) != 0 && (exact || !lp_node_is_null(a))))
        return false;
    for (int32_t i = 0; i < a->items.count; i++)
        if (!same(a->items.items[i], b->items.items[i], exact) ||
            (i < a->keys.count && !same(a->keys.items[i], b->keys.items[i], exact)))
            return false;
    return true;
}

bool trees_quick_agrees(lp_arena *arena, const char *text, bool *taken)
{
    lp_report report = {.arena = arena};
    lp_document document = {.file = "text", .line = 1, .text = text, .length = strlen(text)};
    const lp_node *quick = lp_quick_parse(&(lp_reader){arena, &(lp_report){.arena = arena}, ""}, &document);
    *taken = quick != NULL;
    return !quick || (lp_document_parse(arena, &document, &report) && same(quick, document.root, true));
}

bool trees_survive_writing(lp_arena *arena, const lp_node *map)
{
    lp_report report = {.arena = arena};
    lp_text out = {.arena = arena};
    lp_document again;
    lp_emit_begin(&out);
    lp_emit_entries(&out, map, NULL);
    lp_emit_end(&out);
    return lp_input_next(lp_input_from_memory(arena, "again", out.bytes, out.length), arena, &again,
                         &report) &&
           lp_document_parse(arena, &again, &report) && same(map, again.root, false);
}
