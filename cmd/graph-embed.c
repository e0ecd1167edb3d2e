#include "cli/filter.h"
#include "cli/room_list.h"
#include "document/level_io.h"
#include "draw/views/views.h"
#include "graph/embedding.h"

enum { DOT = CLI_LINES + 1 };
static const char *const formats[] = {"yaml", "lines", "dot", NULL};
static int32_t format = CLI_YAML;
static const char *outer_rooms;

static void start(cli_filter *filter)
{
    filter->drop_others = format != CLI_YAML;
}

static void write_lines(lp_text *out, const lp_level *level, const lp_embedding *embedding)
{
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_face *face = &embedding->faces.items[f];
        lp_text_field(out, level->name);
        lp_text_format(out, "\t%s\t%d", face->outer ? "outer" : "inner", face->rooms.count);
        for (int32_t i = 0; i < face->rooms.count; i++) {
            lp_text_char(out, '\t');
            lp_text_field(out, level->rooms.items[face->rooms.items[i]].name);
        }
        lp_text_char(out, '\n');
    }
}

/* An embedding that the level already has is kept, if one of its faces will do. */
static const lp_embedding *embed_with_outer(const lp_item *item, lp_report *report)
{
    const lp_level *level = item->level;
    lp_sections given;
    lp_indices rooms = {0};
    lp_node_remove(level->node, "chains");
    if (!lp_sections_from_level(&(lp_reader){item->arena, report, level->file}, level, &given) ||
        !cli_room_list(item->arena, level, outer_rooms, "put outside", &rooms, report))
        return NULL;
    const lp_embedding *embedding = lp_embedding_obtain(item->arena, level, given.embedding, report);
    return embedding ? lp_embedding_with_outer(item->arena, level, embedding, &rooms, report) : NULL;
}

static void embed(cli_filter *filter, lp_item *item)
{
    const lp_embedding *embedding = outer_rooms
                                        ? embed_with_outer(item, &filter->report)
                                        : lp_embedding_build(item->arena, item->level, &filter->report);
    if (!embedding)
        return;
    if (format == CLI_LINES)
        write_lines(&filter->out, item->level, embedding);
    else if (format == DOT)
        lp_view_dot(&filter->out, item->arena, item->level, embedding, NULL);
    else
        lp_level_emit(&filter->out, item->level, &(lp_sections){.embedding = embedding});
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"format", 'f', "FORMAT", "what to write", .choice = &format, .choices = formats},
        {"outer", 0, "A,B,...", "put these rooms on the outer face", .text = &outer_rooms},
        {0}};
    cli_filter filter = {
        .usage = {"graph-embed", "Add a planar embedding, as its faces, to each level.", NULL, options},
        .start = start,
        .on_level = embed};
    return cli_run(&filter, argc, argv);
}
