/* A level, passed on with its sections. */
#include "document/level_io.h"
#include "syntax/emit.h"

static void emit_rooms(lp_text *out, const lp_level *level, const lp_indices *rooms)
{
    lp_text_char(out, '[');
    for (int32_t i = 0; i < rooms->count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_emit_name(out, level->rooms.items[rooms->items[i]].name);
    }
    lp_text_char(out, ']');
}

static void emit_crossings(lp_text *out, const lp_level *level, const lp_planarization *crossings)
{
    lp_text_add(out, "  crossings:\n");
    for (int32_t i = 0; i < level->edges.count; i++) {
        if (!crossings->along[i].count)
            continue;
        int32_t ends[] = {level->edges.items[i].from, level->edges.items[i].to};
        lp_text_add(out, "    - {edge: ");
        emit_rooms(out, level, &(lp_indices){ends, 2, 2});
        lp_text_add(out, ", through: ");
        emit_rooms(out, crossings->plane, &crossings->along[i]);
        lp_text_add(out, "}\n");
    }
}

static void emit_embedding(lp_text *out, const lp_level *level, const lp_embedding *embedding)
{
    lp_text_add(out, "embedding:\n");
    if (embedding->crossings)
        emit_crossings(out, level, embedding->crossings);
    level = lp_embedding_plane(level, embedding);
    for (int32_t outer = 0; outer < 2; outer++) {
        lp_text_add(out, outer ? "  outer:" : "  faces:");
        bool any = false;
        for (int32_t i = 0; i < embedding->faces.count; i++) {
            if (embedding->faces.items[i].outer != outer)
                continue;
            lp_text_add(out, "\n    - ");
            emit_rooms(out, level, &embedding->faces.items[i].rooms);
            any = true;
        }
        lp_text_add(out, any ? "\n" : " []\n");
    }
}

static void emit_chains(lp_text *out, const lp_level *level, const lp_chains *chains)
{
    lp_text_add(out, "chains:\n");
    for (int32_t i = 0; i < chains->list.count; i++) {
        lp_text_format(out, "  - {kind: %s, rooms: ", lp_chain_kind_name(chains->list.items[i].kind));
        emit_rooms(out, level, &chains->list.items[i].rooms);
        lp_text_add(out, "}\n");
    }
}

static void emit_variant(lp_text *out, const lp_level *level, int32_t index)
{
    const lp_variant *variant = &level->variants.items[index];
    lp_text_char(out, '[');
    lp_emit_name(out, level->shapes.items[variant->shape].name);
    lp_text_format(out, ", %s", variant->transform_name);
    if (variant->scale != 1) {
        lp_text_add(out, ", ");
        lp_text_number(out, variant->scale, 15);
    }
    lp_text_char(out, ']');
}

static void emit_cspaces(lp_text *out, const lp_level *level, const lp_cspaces *spaces)
{
    lp_text_add(out, spaces->list.count ? "cspaces:\n" : "cspaces: []\n");
    for (int32_t i = 0; i < spaces->list.count; i++) {
        const lp_cspace *space = &spaces->list.items[i];
        lp_text_add(out, "  - {fixed: ");
        emit_variant(out, level, space->fixed);
        lp_text_add(out, ", moving: ");
        emit_variant(out, level, space->moving);
        lp_text_add(out, space->directed ? ", directed: true, places: [" : ", places: [");
        for (int32_t p = 0; p < space->places.count; p++) {
            lp_point ends[] = {space->places.items[p].from, space->places.items[p].to};
            lp_text_add(out, p ? ", " : "");
            lp_emit_polygon(out, &(lp_polygon){ends, 2, 2}, level->decimals);
        }
        lp_text_add(out, "]}\n");
    }
}

static void emit_head(lp_text *out, const lp_level *level, const char *const *skipped)
{
    lp_emit_begin(out);
    lp_text_add(out, "kind: level\n");
    lp_emit_entries(out, level->node, skipped);
}

void lp_level_emit(lp_text *out, const lp_level *level, const lp_sections *fresh)
{
    const lp_sections sections = fresh ? *fresh : (lp_sections){0};
    const char *const skipped[] = {"kind", sections.embedding ? "embedding" : "",
                                   sections.embedding || sections.chains ? "chains" : "",
                                   sections.cspaces ? "cspaces" : "", NULL};
    emit_head(out, level, skipped);
    if (sections.embedding)
        emit_embedding(out, level, sections.embedding);
    if (sections.chains)
        emit_chains(out, level, sections.chains);
    if (sections.cspaces)
        emit_cspaces(out, level, sections.cspaces);
    lp_emit_end(out);
}

void lp_level_emit_plain(lp_text *out, const lp_level *level)
{
    static const char *const skipped[] = {"kind", "embedding", "chains", "cspaces", NULL};
    emit_head(out, level, skipped);
    lp_emit_end(out);
}
