#include "cli/filter.h"
#include "document/level_io.h"
#include "draw/views/views.h"
#include "graph/strategy.h"

enum { DOT = CLI_LINES + 1 };
static const char *const formats[] = {"yaml", "lines", "dot", NULL};
static int32_t format = CLI_YAML, strategy = LP_STRATEGY_TUNED;

static void start(cli_filter *filter)
{
    filter->drop_others = format != CLI_YAML;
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

static void decompose(cli_filter *filter, lp_item *item)
{
    const lp_level *level = item->level;
    lp_sections given;
    lp_node_remove(level->node, "chains");
    if (!lp_sections_from_level(&(lp_reader){item->arena, &filter->report, level->file}, level, &given))
        return;
    const lp_embedding *embedding = lp_embedding_obtain(item->arena, level, given.embedding, &filter->report);
    if (!embedding)
        return;
    const lp_rings rings = lp_rings_of_embedding(item->arena, level, embedding);
    const lp_chains *chains = lp_chains_by_strategy(item->arena, level, &rings, (lp_strategy)strategy);
    if (format == CLI_LINES)
        write_lines(&filter->out, level, chains);
    else if (format == DOT)
        lp_view_dot(&filter->out, item->arena, level, embedding, chains);
    else
        lp_level_emit(&filter->out, level, &(lp_sections){.chains = chains});
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"format", 'f', "FORMAT", "what to write", .choice = &format, .choices = formats},
        {"strategy", 0, "STRATEGY", "how to cut the graph", .choice = &strategy,
         .choices = lp_strategy_names},
        {0}};
    cli_filter filter = {.usage = {"chain-decompose",
                                   "Add to each level its chains, in the order that they are laid out.", NULL,
                                   options},
                         .start = start,
                         .on_level = decompose};
    return cli_run(&filter, argc, argv);
}
