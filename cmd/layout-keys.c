#include "cli/interior.h"
#include "document/interior_io.h"
#include "interior/keys/keys.h"

enum { BY_ALGORITHM, BY_RULES };
static const char *const methods[] = {"algorithm", "rules", NULL};

static cli_interior settings = {.seed = 1};
static int32_t pacing = LP_PACING_BASELINE, method = BY_ALGORITHM;
static bool verbose;

static void place_keys(cli_filter *filter, lp_item *item)
{
    lp_interior *interior = cli_interior_open(filter, item);
    const lp_keys_options choices = {cli_interior_seed(filter, item->layout), settings.jobs,
                                     (lp_pacing)pacing, method == BY_RULES};
    if (!interior ||
        !lp_place_keys(item->arena, settings.catalog, item->layout, interior, &choices, &filter->report))
        return;
    if (verbose)
        lp_unmets_report(item->layout, &interior->unmet_by_keys, &filter->report);
    lp_interior_emit(&filter->out, item->layout, interior, LP_STAGE_KEYS);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"strategy", 0, "PACING", "how far keys lead a player (baseline)", .choice = &pacing,
         .choices = lp_pacing_names},
        {"method", 'm', "METHOD", "what chooses their rooms (algorithm)", .choice = &method,
         .choices = methods},
        {"catalog", 'c', "FILE", "use this catalog, not those in the stream", .text = &settings.catalog_file},
        {"from", 0, "ROOM", "where play starts (the first room)", .text = &settings.start},
        {"to", 0, "ROOM", "where play ends (the last room grown, or the farthest)", .text = &settings.goal},
        {"seed", 's', "N", "another gives other keys in the same layouts (1)", .seed = &settings.seed},
        CLI_JOBS_OPTION(settings),
        {"verbose", 'v', NULL, "name each unmet constraint on standard error too", .flag = &verbose},
        {0}};
    cli_filter filter = {
        .usage = {"layout-keys", "Lock doors and stairs, and place their keys.", NULL, options},
        .context = &settings,
        .start = cli_interior_start,
        .on_level = cli_interior_on_level,
        .on_layout = place_keys,
        .on_other = cli_interior_on_other,
        .finish = cli_interior_finish};
    return cli_run(&filter, argc, argv);
}
