#include "catalog/catalog_io.h"
#include "cli/interior.h"

static cli_interior settings;
static const char *theme;
static bool quiet;

static void start(cli_filter *filter)
{
    if (theme && (filter->operand_count || quiet))
        cli_bad_usage(filter->usage.name,
                      "--prompt reads no catalog; put a theme of several words in quotes");
    if (theme && !*theme)
        cli_bad_usage(filter->usage.name, "--prompt needs a theme, such as crypt");
    filter->no_input = theme != NULL;
    filter->quiet = quiet;
}

static void finish(cli_filter *filter)
{
    if (theme)
        lp_catalog_prompt(&filter->out, theme);
    else if (cli_catalog_link(filter) && !quiet)
        lp_catalog_emit(&filter->out, settings.catalog);
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"prompt", 'p', "THEME", "print the request to give a language model", .text = &theme},
        {"quiet", 'q', NULL, "write no catalog and no warning", .flag = &quiet},
        {0}};
    cli_filter filter = {
        .usage = {"catalog-check", "Name the faults of a catalog, or write it clean.", NULL, options},
        .context = &settings,
        .start = start,
        .on_file = cli_catalog_add,
        .finish = finish};
    return cli_run(&filter, argc, argv);
}
