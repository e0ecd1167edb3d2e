#include "catalog/catalog_io.h"
#include "cli/interior.h"
#include "document/interior_io.h"
#include "document/level_io.h"
#include "interior/grow/grow.h"

/* Levels are grown this many at a time: enough to share between threads, and few enough to stream. */
enum { BATCH = 32, MOST_FLOORS = 1000 };

static cli_interior settings = {.seed = 1};
static lp_grow_options choices = {.floors = 3, .door = 2};
static const char *size = "50x50x30", *templates, *mechanics;
static int32_t count = 1;

static bool parse_size(lp_arena *arena, const char *text, lp_size *out)
{
    double *const parts[] = {&out->width, &out->length, &out->height};
    for (int32_t i = 0; i < LP_COUNT(parts); i++) {
        const size_t length = strcspn(text, "xX,");
        uint64_t value = 0;
        if (!lp_unsigned_parse(lp_string_copy(arena, text, length), &value) || value < 1 ||
            value > LP_MOST_SIZE || (text[length] == '\0') != (i == 2))
            return false;
        *parts[i] = (double)value;
        text += length + 1;
    }
    return true;
}

static void start(cli_filter *filter)
{
    if (!parse_size(filter->arena, size, &choices.size))
        cli_bad_usage(filter->usage.name,
                      "--size must be three whole numbers from 1 to %d, such as 50x50x30, not %s",
                      LP_MOST_SIZE, size);
    cli_interior_start(filter);
}

static bool write_level(cli_filter *filter, lp_arena *arena, const lp_grower *grower, const lp_growth *growth)
{
    lp_interior interior;
    const lp_layout *layout = lp_growth_layout(arena, grower, growth, &interior, &filter->report);
    if (layout) {
        lp_level_emit_plain(&filter->out, layout->level);
        lp_interior_emit(&filter->out, layout, &interior, LP_STAGE_GROW);
    }
    lp_arena_reset(arena);
    return cli_flush(filter) && layout;
}

static void grow(cli_filter *filter)
{
    if (!cli_catalog_link(filter))
        return;
    if (templates)
        lp_catalog_choose(filter->arena, &settings.draft, LP_TEMPLATES, templates, &filter->report);
    if (mechanics)
        lp_catalog_choose(filter->arena, &settings.draft, LP_MECHANICS, mechanics, &filter->report);
    const lp_grower *grower = filter->report.failures
                                  ? NULL
                                  : lp_grower_new(filter->arena, settings.catalog, &choices, &filter->report);
    if (!grower)
        return;
    lp_catalog_emit(&filter->out, settings.catalog);
    lp_arena *batch_arena = lp_arena_child(filter->arena), *level_arena = lp_arena_child(filter->arena);
    for (int32_t done = 0; done < count; lp_arena_reset(batch_arena)) {
        const int32_t batch = lp_min_int(count - done, BATCH);
        const lp_growth *growths =
            lp_grow(batch_arena, grower, settings.seed + (uint64_t)done, batch, settings.jobs);
        for (int32_t i = 0; i < batch; i++, done++)
            if (!write_level(filter, level_arena, grower, &growths[i]))
                return;
    }
}

int main(int argc, char **argv)
{
    const cli_option options[] = {
        {"seed", 's', "N", "the seed of the first level (1)", .seed = &settings.seed},
        {"count", 'n', "N", "how many levels to grow (1)", .whole = &count},
        CLI_JOBS_OPTION(settings),
        {"size", 0, "WxLxH", "of the building (50x50x30)", .text = &size},
        {"floors", 0, "N", "how many floors (3)", .whole = &choices.floors, .least = 1, .most = MOST_FLOORS},
        {"templates", 0, "A=N,B,...", "the room templates to use, and their counts (all)",
         .text = &templates},
        {"mechanics", 0, "A=N,B,...", "the mechanics to use, and their counts (all)", .text = &mechanics},
        {"start", 0, "TEMPLATE", "of the first room (the first that fits)", .text = &choices.start},
        {"door", 0, "N", "the width of a door (2)", .whole = &choices.door, .least = 1, .most = LP_MOST_SIZE},
        {0}};
    cli_filter filter = {
        .usage = {"level-grow", "Grow levels of several floors from a catalog.", "[CATALOG]...", options},
        .context = &settings,
        .start = start,
        .on_file = cli_catalog_add,
        .finish = grow};
    return cli_run(&filter, argc, argv);
}
