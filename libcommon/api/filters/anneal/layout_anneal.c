#include "api/filters/anneal/monitor.h"

typedef lp_anneal_settings settings;

static bool has_paper_option(const lp_process *self)
{
    for (int32_t i = 0; i < self->filter->option_count; i++)
        if (self->given[i] && lp_string_begins(self->filter->options[i].help, "papers:"))
            return true;
    return false;
}

static void check(lp_process *self)
{
    settings *own = self->state;
    own->paper = lp_paper_defaults((lp_strategy)own->method);
    lp_process_reapply(self);
    own->wants_distinct = lp_process_was_given(self, "distinct");
    own->trace = own->trace || lp_process_was_given(self, "trace-every");
    own->jobs = own->stats || own->trace ? 1 : own->jobs ? own->jobs : lp_core_count();
    self->format = lp_stream_formats[own->format];
    if ((own->keep_rooms || own->redo_rooms) && !own->keep_file)
        lp_process_misused(self, "--keep-rooms and --redo need a layout from --keep");
    if (own->method == LP_STRATEGY_TUNED && has_paper_option(self))
        lp_process_misused(self, "the options of the papers' methods need --method ma or nepozitek");
    if (own->method != LP_STRATEGY_TUNED && own->keep_file)
        lp_process_misused(self, "the method %s cannot honour --keep", lp_strategy_names[own->method]);
    if (own->trace && own->format != LP_AS_YAML)
        lp_process_misused(self, "--trace needs --format yaml");
}

static void start(lp_process *self)
{
    if (((const settings *)self->state)->stats)
        lp_monitor_heading(self);
}

static const lp_option OPTIONS[] = {
    {"seed", 's', "N", "the seed of the first layout (1)", LP_SETS(settings, seed)},
    {"count", 'n', "N", "how many layouts to make (1)", LP_SETS(settings, count)},
    LP_JOBS_OPTION(settings, jobs),
    {"timeout", 't', "SECONDS", "the time for each layout (10); 0 is no limit", LP_SETS(settings, timeout)},
    {"method", 'm', "METHOD", "how to search", LP_SETS(settings, method), .choices = lp_strategy_names},
    {"format", 'f', "FORMAT", "what to write", LP_SETS(settings, format), .choices = lp_stream_formats},
    {"routes", 0, NULL, "draw corridors where doors do not fit, with bridges if need be",
     LP_SETS(settings, routes)},
    {"distinct", 0, "D", "drop a layout whose rooms lie within D of an earlier one's",
     LP_SETS(settings, distinct)},
    {"keep", 0, "FILE", "keep the rooms of the first layout in FILE", LP_SETS(settings, keep_file)},
    {"keep-rooms", 0, "A,B,...", "keep only these rooms", LP_SETS(settings, keep_rooms)},
    {"redo", 0, "A,B,...", "do not keep these rooms", LP_SETS(settings, redo_rooms)},
    {"partial", 0, NULL, "when time runs out, write the best attempt", LP_SETS(settings, partial)},
    {"unused-doors", 0, NULL, "list the doors of each room's shape that went unused",
     LP_SETS(settings, unused_doors)},
    {"stats", 0, NULL, "report the work on each chain, on standard error", LP_SETS(settings, stats)},
    {"trace", 0, NULL, "write the steps of the search before each layout", LP_SETS(settings, trace)},
    {"trace-every", 0, "N", "trace, but one move in N at most", LP_SETS(settings, trace_every), .least = 1},
    {"cycles", 0, "N", "papers: cycles in a run of annealing (50)", LP_SETS(settings, paper.cycles),
     .least = 1},
    {"trials", 0, "N", "papers: moves in a cycle (ma 500, nepozitek 100)", LP_SETS(settings, paper.trials),
     .least = 1},
    {"first-temperature", 0, "T", "papers: of the first cycle (0.6)",
     LP_SETS(settings, paper.first_temperature), .least = 1e-9, .most = 1e9},
    {"last-temperature", 0, "T", "papers: of the last cycle (0.2)", LP_SETS(settings, paper.last_temperature),
     .least = 1e-9, .most = 1e9},
    {"sigma", 0, "AREAS", "papers: the scale of the energy (100)", LP_SETS(settings, paper.sigma),
     .least = 1e-3, .most = 1e9},
    {"shape-chance", 0, "P", "papers: that a move changes a shape (0.3)",
     LP_SETS(settings, paper.shape_chance), .most = 1},
    {"variations", 0, "N", "papers: partial layouts from one run (15)", LP_SETS(settings, paper.variations),
     .least = 1},
    {"variety", 0, "AREAS", "papers: how far they must differ (ma 0.02, nepozitek 0.1)",
     LP_SETS(settings, paper.variety), .most = 1e9},
    {"samples", 0, "N", "papers: places tried in the greedy start (100)", LP_SETS(settings, paper.samples),
     .least = 1, .most = 10000},
    {"patience", 0, "N", "papers: idle cycles that end a run (ma 0: never, nepozitek 5)",
     LP_SETS(settings, paper.patience)},
    {"progress", 0, "KIND", "papers: what an idle cycle lacks", LP_SETS(settings, paper.progress),
     .choices = lp_progress_names},
    {"backtracks", 0, "N", "papers: how many lead to a restart (30); 0 is never",
     LP_SETS(settings, paper.backtracks)},
    {"no-spaces", 0, NULL, "papers: move without configuration spaces", LP_SETS(settings, paper.no_spaces)},
    {"no-chains", 0, NULL, "papers: anneal the whole graph at once", LP_SETS(settings, paper.no_chains)},
    {"no-reuse", 0, NULL, "papers: start each seed from nothing", LP_SETS(settings, no_reuse)}};

const lp_filter *lp_filter_layout_anneal(void)
{
    static const settings defaults = {.seed = 1, .count = 1, .timeout = 10, .trace_every = 1};
    static const lp_filter filter = {"layout-anneal", "Lay out each level.", LP_OPTIONS(OPTIONS, defaults),
                                     .check = check,  .start = start,        .on_level = lp_anneal_level};
    return &filter;
}
