#include "cli/interior.h"
#include "document/interior_io.h"
#include "interior/repair.h"

static cli_interior settings;

static void repair(cli_filter *filter, lp_item *item)
{
    lp_interior *interior = cli_interior_open(filter, item);
    if (!interior)
        return;
    lp_repair(item->arena, item->layout, interior, settings.jobs, &filter->report);
    lp_interior_emit(&filter->out, item->layout, interior, LP_STAGE_REPAIR);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {CLI_RADIUS_OPTION(settings), CLI_JOBS_OPTION(settings), {0}};
    cli_filter filter = {
        .usage = {"layout-repair", "Move the furniture that stands in an agent's way.", NULL, options},
        .context = &settings,
        .start = cli_interior_start,
        .on_level = cli_interior_on_level,
        .on_layout = repair,
        .finish = cli_interior_finish};
    return cli_run(&filter, argc, argv);
}
