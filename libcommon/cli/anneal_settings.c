/* cli_anneal_settle: which options of layout-anneal go together. */
#include "cli/anneal.h"
#include "method/batch.h"
#include "platform/parallel.h"

static void fill_whole(int32_t *value, int32_t fallback)
{
    *value = *value == CLI_UNSET ? fallback : *value;
}

static void fill_number(double *value, double fallback)
{
    *value = *value == CLI_UNSET ? fallback : *value;
}

static void fill_paper_options(lp_paper_options *paper, lp_strategy method)
{
    const lp_paper_options usual = lp_paper_defaults(method);
    paper->method = method;
    fill_whole(&paper->cycles, usual.cycles);
    fill_whole(&paper->trials, usual.trials);
    fill_number(&paper->first_temperature, usual.first_temperature);
    fill_number(&paper->last_temperature, usual.last_temperature);
    fill_number(&paper->sigma, usual.sigma);
    fill_number(&paper->shape_chance, usual.shape_chance);
    fill_whole(&paper->variations, usual.variations);
    fill_number(&paper->variety, usual.variety);
    fill_whole(&paper->samples, usual.samples);
    fill_whole(&paper->patience, usual.patience);
    fill_whole(&paper->progress, usual.progress);
    fill_whole(&paper->backtracks, usual.backtracks);
}

cli_anneal cli_anneal_defaults(void)
{
    return (cli_anneal){.seed = 1,
                        .count = 1,
                        .timeout = 10,
                        .trace_every = 1,
                        .paper = {.cycles = CLI_UNSET,
                                  .trials = CLI_UNSET,
                                  .first_temperature = CLI_UNSET,
                                  .last_temperature = CLI_UNSET,
                                  .sigma = CLI_UNSET,
                                  .shape_chance = CLI_UNSET,
                                  .variations = CLI_UNSET,
                                  .variety = CLI_UNSET,
                                  .samples = CLI_UNSET,
                                  .patience = CLI_UNSET,
                                  .progress = CLI_UNSET,
                                  .backtracks = CLI_UNSET}};
}

void cli_anneal_settle(const cli_usage *usage, cli_anneal *settings)
{
    if ((settings->keep_rooms || settings->redo_rooms) && !settings->keep_file)
        cli_bad_usage(usage->name, "--keep-rooms and --redo need a layout from --keep");
    if (settings->method == LP_STRATEGY_TUNED && settings->has_paper_option)
        cli_bad_usage(usage->name, "the options of the papers' methods need --method ma or nepozitek");
    if (settings->method != LP_STRATEGY_TUNED && settings->keep_file)
        cli_bad_usage(usage->name, "the method %s cannot honour --keep", lp_strategy_names[settings->method]);
    if (settings->trace && settings->format != CLI_YAML)
        cli_bad_usage(usage->name, "--trace needs --format yaml");
    if (settings->stats || settings->trace)
        settings->jobs = 1;
    if (!settings->jobs)
        settings->jobs = lp_min_int(lp_core_count(), LP_MOST_JOBS);
    fill_paper_options(&settings->paper, (lp_strategy)settings->method);
}
