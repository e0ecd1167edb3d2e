/* Each level is laid out, and the layout must be valid. */
#include "fuzz.h"

#include "document/layout_io.h"
#include "document/level_io.h"
#include "method/search.h"

static const double SEARCH_SECONDS = 0.01;

static void lay_out(fuzz_case *run, const lp_item *item)
{
    lp_sections given;
    if (!lp_level_require_shapes(item->level, &run->report) ||
        !lp_sections_from_level(&(lp_reader){item->arena, &run->report, "input"}, item->level, &given))
        return;
    const lp_problem *problem = lp_problem_new(item->arena, item->level, &given, NULL, &run->report);
    if (!problem)
        return;
    const lp_search_options options = {0};
    const lp_deadline deadline = lp_deadline_after(SEARCH_SECONDS, NULL);
    const lp_layout *layout =
        lp_search_run(lp_search_new(item->arena, problem, &options), item->arena, 1, &deadline);
    if (!layout)
        return;
    lp_text out = {.arena = item->arena};
    lp_level_emit_plain(&out, item->level);
    lp_layout_emit(&out, layout, true);
    require_valid(item->arena, &out);
}

static void fuzz_one(fuzz_case *run)
{
    lp_stream stream = {.arena = run->arena, .skip_layouts = true};
    lp_input *input = lp_input_from_memory(run->arena, "input", run->bytes, run->length);
    for (lp_item item; lp_stream_next(&stream, input, &item, &run->report);)
        if (item.type == LP_ITEM_LEVEL)
            lay_out(run, &item);
}
