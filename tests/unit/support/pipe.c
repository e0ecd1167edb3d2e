#include "pipe.h"

#include "catalog/catalog_io.h"
#include "document/interior_io.h"
#include "document/stream.h"
#include "interior/furnish/furnish.h"
#include "interior/repair.h"
#include "interior/site/ground.h"
#include "interior/walk/walk.h"
#include "validate/validate.h"

static void require_clean(const lp_report *report, uint64_t seed)
{
    if (report->failures)
        fail_msg("seed %d, line %d: %s", (int)seed, report->messages.items[0].line,
                 report->messages.items[0].text);
}

const lp_catalog *pipe_catalog(lp_arena *arena, const char *text)
{
    lp_report report = {.arena = arena};
    lp_catalog *catalog = LP_NEW(arena, lp_catalog, 1);
    lp_catalog_add_input(arena, catalog, lp_input_from_memory(arena, "catalog", text, strlen(text)), &report);
    lp_catalog_link(arena, catalog, &report);
    require_clean(&report, 0);
    return catalog;
}

pipe_run pipe_open(lp_arena *arena, const char *text)
{
    lp_report report = {.arena = arena};
    lp_stream stream = {.arena = arena};
    lp_input *input = lp_input_from_memory(arena, "scene", text, strlen(text));
    lp_item item = {0};
    while (!item.layout && lp_stream_next(&stream, input, &item, &report))
        require_clean(&report, 0);
    assert_non_null(item.layout);
    lp_layout_require_valid(arena, item.layout, &report);
    require_clean(&report, 0);
    lp_interior *interior =
        lp_interior_from_layout(&(lp_reader){arena, &report, "scene"}, item.layout, LP_STATUS_ERROR);
    require_clean(&report, 0);
    interior->radius = lp_usual_radius(arena, item.layout);
    return (pipe_run){arena, NULL, item.layout, interior, 1, 1};
}

void pipe_furnish(const pipe_run *run, const char *fallback, int32_t iterations)
{
    lp_report report = {.arena = run->arena};
    lp_furnish(run->arena, run->catalog, run->layout, run->interior,
               &(lp_furnish_options){run->seed, run->jobs, iterations, fallback}, &report);
    require_clean(&report, run->seed);
}

void pipe_keys(const pipe_run *run, lp_pacing pacing, bool by_rules)
{
    lp_report report = {.arena = run->arena};
    lp_place_keys(run->arena, run->catalog, run->layout, run->interior,
                  &(lp_keys_options){run->seed, run->jobs, pacing, by_rules}, &report);
    require_clean(&report, run->seed);
}

void pipe_repair(const pipe_run *run)
{
    lp_report report = {.arena = run->arena};
    lp_repair(run->arena, run->layout, run->interior, run->jobs, &report);
    require_clean(&report, run->seed);
}

const lp_walk *pipe_walk(const pipe_run *run)
{
    lp_walk_through(run->arena, run->layout, run->interior, &(lp_walk_options){.speed = 1});
    return run->interior->walk;
}
