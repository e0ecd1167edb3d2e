/* Catalogs, in any wrapping, and a small level grown and furnished from each that is sound. */
#include "fuzz.h"

#include "catalog/catalog_io.h"
#include "document/interior_io.h"
#include "document/level_io.h"
#include "interior/furnish/furnish.h"
#include "interior/grow/grow.h"
#include "interior/keys/keys.h"

static const lp_catalog *read_catalog(fuzz_case *run, const char *bytes, size_t length)
{
    lp_catalog *catalog = LP_NEW(run->arena, lp_catalog, 1);
    lp_input *input = lp_input_from_memory(run->arena, "input", bytes, length);
    const bool sound = lp_catalog_add_input(run->arena, catalog, input, &run->report) &&
                       lp_catalog_link(run->arena, catalog, &run->report) && !run->report.failures;
    return sound ? catalog : NULL;
}

static void grow(fuzz_case *run, const lp_catalog *catalog)
{
    const lp_grow_options options = {.size = {16, 14, 8}, .floors = 2, .door = 2};
    const lp_grower *grower = lp_grower_new(run->arena, catalog, &options, &run->report);
    if (!grower)
        return;
    lp_interior interior;
    const lp_growth *growth = lp_grow(run->arena, grower, 1, 1, 1);
    const lp_layout *layout = lp_growth_layout(run->arena, grower, growth, &interior, &run->report);
    REQUIRE(layout);
    if (!lp_furnish(run->arena, catalog, layout, &interior,
                    &(lp_furnish_options){.jobs = 1, .iterations = 10}, &run->report))
        return;
    lp_text out = {.arena = run->arena};
    lp_level_emit_plain(&out, layout->level);
    lp_interior_emit(&out, layout, &interior, LP_STAGE_FURNISH);
    require_valid(run->arena, &out);
    lp_place_keys(run->arena, catalog, layout, &interior, &(lp_keys_options){.jobs = 1, .by_rules = true},
                  &run->report);
}

static void fuzz_one(fuzz_case *run)
{
    const lp_catalog *catalog = read_catalog(run, run->bytes, run->length);
    if (!catalog)
        return;
    lp_text once = {.arena = run->arena}, twice = once;
    lp_catalog_emit(&once, catalog);
    const lp_catalog *again = read_catalog(run, once.bytes, once.length);
    require_no_failure(&run->report);
    lp_catalog_emit(&twice, again);
    REQUIRE(strcmp(lp_text_string(&once), lp_text_string(&twice)) == 0);
    grow(run, catalog);
}
