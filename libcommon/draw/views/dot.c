/* lp_view_dot. */
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/views/views.h"
#include "graph/positions.h"
#include "graph/strategy.h"

/* Graphviz counts in points. */
static const double EDGE_LENGTH = 100;

/* In a label Graphviz reads a backslash as an escape and an ampersand as an entity, so both are guarded. */
static void add_string(lp_text *out, lp_arena *scratch, const char *text, bool is_label)
{
    lp_text_char(out, '"');
    for (const char *c = is_label ? lp_printable(scratch, text) : text; *c; c++) {
        if (*c == '"' || *c == '\\')
            lp_text_char(out, '\\');
        lp_text_char(out, *c);
        if (*c == '&' && is_label)
            lp_text_add(out, "amp;");
    }
    lp_text_char(out, '"');
}

static void add_room(lp_text *out, lp_arena *scratch, const lp_room *room, lp_point at, int32_t chain,
                     bool crossing)
{
    lp_text_add(out, "  ");
    add_string(out, scratch, room->name, false);
    lp_text_add(out, " [label=");
    add_string(out, scratch, room->name, true);
    lp_text_add(out, ", pos=\"");
    lp_text_number(out, at.x * EDGE_LENGTH, 6);
    lp_text_char(out, ',');
    lp_text_number(out, at.y * EDGE_LENGTH, 6);
    lp_text_char(out, '"');
    if (crossing)
        lp_text_add(out, ", shape=point, width=0.08");
    if (room->floor)
        lp_text_format(out, ", floor=%d", room->floor);
    if (chain != LP_NONE)
        lp_text_format(out, ", chain=%d, xlabel=%d, style=filled, fillcolor=\"#%06x\"", chain + 1, chain + 1,
                       lp_pale_colour(chain) >> 8);
    lp_text_add(out, "];\n");
}

static void add_edge(lp_text *out, lp_arena *scratch, const lp_level *level, const lp_edge *edge,
                     int32_t chain)
{
    lp_text_add(out, "  ");
    add_string(out, scratch, level->rooms.items[edge->from].name, false);
    lp_text_add(out, " -- ");
    add_string(out, scratch, level->rooms.items[edge->to].name, false);
    lp_text_add(out, edge->directed ? " [dir=forward]" : "");
    lp_text_add(out, edge->stair ? " [style=dashed]" : "");
    if (chain != LP_NONE)
        lp_text_format(out, " [color=\"#%06x\", penwidth=2]", lp_strong_colour(chain) >> 8);
    lp_text_add(out, ";\n");
}

static void add_faces(lp_text *out, lp_arena *scratch, const lp_level *level, const lp_embedding *embedding)
{
    int32_t counts[2] = {0, 0};
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_face *face = &embedding->faces.items[f];
        lp_text_format(out, "  subgraph %s%d {", face->outer ? "outer" : "face", ++counts[face->outer]);
        for (int32_t i = 0; i < face->rooms.count; i++) {
            lp_text_char(out, ' ');
            add_string(out, scratch, level->rooms.items[face->rooms.items[i]].name, false);
        }
        lp_text_add(out, " }\n");
    }
}

void lp_view_dot(lp_text *out, lp_arena *scratch, const lp_level *level, const lp_embedding *embedding,
                 const lp_chains *chains)
{
    const lp_point *at = lp_embedding_positions(scratch, level, embedding);
    const int32_t *chain_of =
        chains ? lp_chains_by_room(scratch, level, chains) : lp_alloc_indices(scratch, level->rooms.count);
    lp_text_add(out, "graph ");
    add_string(out, scratch, level->name, false);
    lp_text_add(out, " {\n  node [width=0.4, height=0.3, margin=0.02, fontsize=11];\n");
    const lp_level *plane = lp_embedding_plane(level, embedding);
    for (int32_t room = 0; room < plane->rooms.count; room++) {
        const bool crossing = room >= level->rooms.count;
        add_room(out, scratch, &plane->rooms.items[room], at[room], crossing ? LP_NONE : chain_of[room],
                 crossing);
    }
    for (int32_t i = 0; i < plane->edges.count; i++) {
        const lp_edge *whole =
            &level->edges.items[embedding->crossings ? embedding->crossings->edge_of[i] : i];
        lp_edge piece = plane->edges.items[i];
        piece.directed = whole->directed && piece.to == whole->to;
        add_edge(out, scratch, plane, &piece, lp_max_int(chain_of[whole->from], chain_of[whole->to]));
    }
    if (!chains)
        add_faces(out, scratch, plane, embedding);
    lp_text_add(out, "}\n");
}
