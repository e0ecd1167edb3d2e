#include "api/filter.h"
#include "api/filters/room_list.h"
#include "draw/views/views.h"
#include "graph/embedding.h"

typedef struct {
    int32_t format;
    const char *outer;
} settings;

static void check(lp_process *self)
{
    self->format = lp_graph_formats[((const settings *)self->state)->format];
}

static void write_names(lp_text *out, const lp_level *plane, const int32_t *rooms, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        lp_text_char(out, '\t');
        lp_text_field(out, plane->rooms.items[rooms[i]].name);
    }
}

static void write_lines(lp_text *out, const lp_level *level, const lp_embedding *embedding)
{
    const lp_level *plane = lp_embedding_plane(level, embedding);
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_face *face = &embedding->faces.items[f];
        lp_text_field(out, level->name);
        lp_text_format(out, "\t%s\t%d", face->outer ? "outer" : "inner", face->rooms.count);
        write_names(out, plane, face->rooms.items, face->rooms.count);
        lp_text_char(out, '\n');
    }
    for (int32_t e = 0; embedding->crossings && e < level->edges.count; e++) {
        const lp_indices *along = &embedding->crossings->along[e];
        if (!along->count)
            continue;
        lp_text_field(out, level->name);
        lp_text_format(out, "\tcrossed\t%d", along->count + 2);
        write_names(out, plane, &level->edges.items[e].from, 1);
        write_names(out, plane, along->items, along->count);
        write_names(out, plane, &level->edges.items[e].to, 1);
        lp_text_char(out, '\n');
    }
}

/* An embedding that the level already has is kept, if one of its faces will do. */
static const lp_embedding *embed_with_outer(lp_process *self, lp_parcel *parcel, const char *outer)
{
    const lp_level *level = parcel->level;
    lp_sections given;
    lp_indices rooms = {0};
    if (!lp_process_sections(self, parcel, "chains", &given) ||
        !lp_option_rooms(parcel->arena, level, outer, "put outside", &rooms, self->report))
        return NULL;
    const lp_embedding *embedding = lp_embedding_obtain(parcel->arena, level, given.embedding, self->report);
    return embedding ? lp_embedding_with_outer(parcel->arena, level, embedding, &rooms, self->report) : NULL;
}

static void embed(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    lp_process_warn_of_choices(self, parcel->level);
    const lp_embedding *embedding = own->outer
                                        ? embed_with_outer(self, parcel, own->outer)
                                        : lp_embedding_build(parcel->arena, parcel->level, self->report);
    if (!embedding)
        return;
    if (own->format == LP_AS_LINES)
        write_lines(&self->out, parcel->level, embedding);
    else if (own->format == LP_AS_DOT)
        lp_view_dot(&self->out, parcel->arena, parcel->level, embedding, NULL);
    else
        lp_process_pass_level(self, parcel, &(lp_sections){.embedding = embedding});
}

static const lp_option OPTIONS[] = {
    {"format", 'f', "FORMAT", "what to write", LP_SETS(settings, format), .choices = lp_graph_formats},
    {"outer", 0, "A,B,...", "put these rooms on the outer face", LP_SETS(settings, outer)}};

const lp_filter *lp_filter_graph_embed(void)
{
    static const settings defaults = {0};
    static const lp_filter filter = {"graph-embed", "Add a planar embedding, as its faces, to each level.",
                                     LP_OPTIONS(OPTIONS, defaults), .check = check, .on_level = embed};
    return &filter;
}
