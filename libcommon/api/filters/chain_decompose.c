#include "api/filter.h"
#include "draw/views/views.h"
#include "graph/strategy.h"

typedef struct {
    int32_t format, strategy;
} settings;

static void check(lp_process *self)
{
    self->format = lp_graph_formats[((const settings *)self->state)->format];
}

static void write_lines(lp_text *out, const lp_level *level, const lp_chains *chains)
{
    for (int32_t c = 0; c < chains->list.count; c++) {
        const lp_chain *chain = &chains->list.items[c];
        lp_text_field(out, level->name);
        lp_text_format(out, "\t%d\t%s\t%d", c + 1, lp_chain_kind_name(chain->kind), chain->rooms.count);
        for (int32_t i = 0; i < chain->rooms.count; i++) {
            lp_text_char(out, '\t');
            lp_text_field(out, level->rooms.items[chain->rooms.items[i]].name);
        }
        lp_text_char(out, '\n');
    }
}

static void decompose(lp_process *self, lp_parcel *parcel)
{
    const settings *own = self->state;
    const lp_level *level = parcel->level;
    lp_process_warn_of_choices(self, parcel->level);
    lp_sections given;
    if (!lp_process_sections(self, parcel, "chains", &given))
        return;
    const lp_embedding *embedding = lp_embedding_obtain(parcel->arena, level, given.embedding, self->report);
    if (!embedding)
        return;
    const lp_rings rings = lp_rings_of_embedding(parcel->arena, level, embedding);
    const lp_chains *chains = lp_chains_by_strategy(parcel->arena, level, &rings, (lp_strategy)own->strategy);
    if (own->format == LP_AS_LINES)
        write_lines(&self->out, level, chains);
    else if (own->format == LP_AS_DOT)
        lp_view_dot(&self->out, parcel->arena, level, embedding, chains);
    else
        lp_process_pass_level(self, parcel, &(lp_sections){.chains = chains});
}

static const lp_option OPTIONS[] = {
    {"format", 'f', "FORMAT", "what to write", LP_SETS(settings, format), .choices = lp_graph_formats},
    {"strategy", 0, "STRATEGY", "how to cut the graph", LP_SETS(settings, strategy),
     .choices = lp_strategy_names}};

const lp_filter *lp_filter_chain_decompose(void)
{
    static const settings defaults = {.strategy = LP_STRATEGY_TUNED};
    static const lp_filter filter = {"chain-decompose",
                                     "Add to each level its chains, in the order that they are laid out.",
                                     LP_OPTIONS(OPTIONS, defaults), .check = check, .on_level = decompose};
    return &filter;
}
