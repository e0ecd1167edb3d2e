#include "cli/interior.h"
#include "document/interior_io.h"
#include "interior/furnish/furnish.h"
#include "interior/site/schedule.h"

static cli_interior settings = {.seed = 1};
/* The second half of the paper's moves meets no more constraints. */
static lp_furnish_options choices = {.iterations = LP_PAPER_ITERATIONS / 2};
static bool verbose;

static void furnish(cli_filter *filter, lp_item *item)
{
    lp_interior *interior = cli_interior_open(filter, item);
    if (!interior)
        return;
    if (!settings.catalog) {
        lp_report_add(&filter->report, LP_STATUS_ERROR, item->layout->file, item->layout->line,
                      "no catalog comes before this layout; name one with --catalog");
        settings.catalog_broken = true; /* to say it once */
        return;
    }
    choices.seed = cli_interior_seed(filter, item->layout);
    choices.jobs = settings.jobs;
    if (!lp_furnish(item->arena, settings.catalog, item->layout, interior, &choices, &filter->report)) {
        settings.level_usable = false;
        return;
    }
    if (verbose)
        lp_unmets_report(item->layout, &interior->unmet, &filter->report);
    lp_interior_emit(&filter->out, item->layout, interior, LP_STAGE_FURNISH);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"catalog", 'c', "FILE", "use this catalog, not those in the stream", .text = &settings.catalog_file},
        {"template", 0, "NAME", "for rooms that name none (they stay bare)", .text = &choices.fallback},
        CLI_RADIUS_OPTION(settings),
        {"seed", 's', "N", "another gives other furniture in the same layouts (1)", .seed = &settings.seed},
        CLI_JOBS_OPTION(settings),
        {"iterations", 0, "N", "moves of annealing in each room (500)", .whole = &choices.iterations},
        {"verbose", 'v', NULL, "name each unmet constraint on standard error too", .flag = &verbose},
        {0}};
    cli_filter filter = {
        .usage = {"layout-furnish", "Fill each room with the facilities of its template.", NULL, options},
        .context = &settings,
        .start = cli_interior_start,
        .on_level = cli_interior_on_level,
        .on_layout = furnish,
        .on_other = cli_interior_on_other,
        .finish = cli_interior_finish};
    return cli_run(&filter, argc, argv);
}
