#include "api/filter.h"
#include "document/level_io.h"

typedef struct {
    uint64_t seed;
    int32_t count, format;
} settings;

static void check(lp_process *self)
{
    self->format = lp_stream_formats[((const settings *)self->state)->format];
}

static void write_lines(lp_text *out, const lp_level *level, uint64_t seed)
{
    for (int32_t i = 0; i < level->edges.count; i++) {
        lp_text_field(out, level->name);
        lp_text_format(out, "\t%llu\t", (unsigned long long)seed);
        lp_text_field(out, level->rooms.items[level->edges.items[i].from].name);
        lp_text_char(out, '\t');
        lp_text_field(out, level->rooms.items[level->edges.items[i].to].name);
        lp_text_char(out, '\n');
    }
}

static void write_level(lp_process *self, lp_parcel *plain, uint64_t seed)
{
    if (lp_process_writes_yaml(self))
        lp_process_pass_level(self, plain, &(lp_sections){0});
    else
        write_lines(&self->out, plain->level, seed);
}

static void expand(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    if (parcel->level->choices)
        lp_process_each_expansion(self, parcel->level, own->seed, own->count, write_level);
    else
        write_level(self, parcel, own->seed);
}

static const lp_option OPTIONS[] = {
    {"seed", 's', "N", "the seed of the first level (1)", LP_SETS(settings, seed)},
    {"count", 'n', "N", "how many levels to make (1)", LP_SETS(settings, count)},
    {"format", 'f', "FORMAT", "what to write", LP_SETS(settings, format), .choices = lp_stream_formats}};

const lp_filter *lp_filter_graph_expand(void)
{
    static const settings defaults = {.seed = 1, .count = 1};
    static const lp_filter filter = {"graph-expand",
                                     "Turn a level with choices into a plain level for each seed.",
                                     LP_OPTIONS(OPTIONS, defaults), .check = check, .on_level = expand};
    return &filter;
}
