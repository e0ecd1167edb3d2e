#include "cli/monitor.h"
#include "method/batch.h"

static cli_anneal settings;

static void start(cli_filter *filter)
{
    cli_anneal_settle(&filter->usage, &settings);
    filter->drop_others = settings.format != CLI_YAML;
    if (settings.stats)
        cli_monitor_heading();
}

static void lay_out(cli_filter *filter, lp_item *item)
{
    cli_anneal_level(filter, item, &settings);
}

#define PAPER(kind, member) .kind = &settings.paper.member, .given = &settings.has_paper_option

static const cli_option options[] = {
    {"seed", 's', "N", "the seed of the first layout (1)", .seed = &settings.seed},
    {"count", 'n', "N", "how many layouts to make (1)", .whole = &settings.count},
    {"jobs", 'j', "N", "how many threads to use (one for each core)", .whole = &settings.jobs, .least = 1,
     .most = LP_MOST_JOBS},
    {"timeout", 't', "SECONDS", "the time for each layout (10); 0 is no limit", .number = &settings.timeout},
    {"method", 'm', "METHOD", "how to search", .choice = &settings.method, .choices = lp_strategy_names},
    {"format", 'f', "FORMAT", "what to write", .choice = &settings.format, .choices = cli_formats},
    {"distinct", 0, "D", "drop a layout whose rooms lie within D of an earlier one's",
     .number = &settings.distinct, .given = &settings.wants_distinct},
    {"keep", 0, "FILE", "keep the rooms of the first layout in FILE", .text = &settings.keep_file},
    {"keep-rooms", 0, "A,B,...", "keep only these rooms", .text = &settings.keep_rooms},
    {"redo", 0, "A,B,...", "do not keep these rooms", .text = &settings.redo_rooms},
    {"partial", 0, NULL, "when time runs out, write the best attempt", .flag = &settings.partial},
    {"unused-doors", 0, NULL, "list the doors of each room's shape that went unused",
     .flag = &settings.unused_doors},
    {"stats", 0, NULL, "report the work on each chain, on standard error", .flag = &settings.stats},
    {"trace", 0, NULL, "write the steps of the search before each layout", .flag = &settings.trace},
    {"trace-every", 0, "N", "trace, but one move in N at most", .whole = &settings.trace_every, .least = 1,
     .given = &settings.trace},
    {"cycles", 0, "N", "papers: cycles in a run of annealing (50)", PAPER(whole, cycles), .least = 1},
    {"trials", 0, "N", "papers: moves in a cycle (ma 500, nepozitek 100)", PAPER(whole, trials), .least = 1},
    {"first-temperature", 0, "T", "papers: of the first cycle (0.6)", PAPER(number, first_temperature),
     .least = 1e-9, .most = 1e9},
    {"last-temperature", 0, "T", "papers: of the last cycle (0.2)", PAPER(number, last_temperature),
     .least = 1e-9, .most = 1e9},
    {"sigma", 0, "AREAS", "papers: the scale of the energy (100)", PAPER(number, sigma), .least = 1e-3,
     .most = 1e9},
    {"shape-chance", 0, "P", "papers: that a move changes a shape (0.3)", PAPER(number, shape_chance),
     .most = 1},
    {"variations", 0, "N", "papers: partial layouts from one run (15)", PAPER(whole, variations), .least = 1},
    {"variety", 0, "AREAS", "papers: how far they must differ (ma 0.02, nepozitek 0.1)",
     PAPER(number, variety), .most = 1e9},
    {"samples", 0, "N", "papers: places tried in the greedy start (100)", PAPER(whole, samples), .least = 1,
     .most = 10000},
    {"patience", 0, "N", "papers: idle cycles that end a run (ma 0: never, nepozitek 5)",
     PAPER(whole, patience)},
    {"progress", 0, "KIND", "papers: what an idle cycle lacks", PAPER(choice, progress),
     .choices = lp_progress_names},
    {"backtracks", 0, "N", "papers: how many lead to a restart (30); 0 is never", PAPER(whole, backtracks)},
    {"no-spaces", 0, NULL, "papers: move without configuration spaces", PAPER(flag, no_spaces)},
    {"no-chains", 0, NULL, "papers: anneal the whole graph at once", PAPER(flag, no_chains)},
    {"no-reuse", 0, NULL, "papers: start each seed from nothing", .flag = &settings.no_reuse,
     .given = &settings.has_paper_option},
    {0}};

int main(int argc, char **argv)
{
    settings = cli_anneal_defaults();
    cli_filter filter = {.usage = {"layout-anneal", "Lay out each level.", NULL, options},
                         .start = start,
                         .on_level = lay_out};
    return cli_run(&filter, argc, argv);
}
