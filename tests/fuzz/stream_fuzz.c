/* Levels, their choices, bare graphs, sections and layouts, with the checks that take them as they were read.
 */
#include "fuzz.h"

#include "document/layout_io.h"
#include "document/level_io.h"
#include "graph/chains.h"

static void take_level(fuzz_case *run, const lp_item *item, lp_text *out)
{
    lp_sections given;
    const lp_reader reader = {item->arena, &run->report, item->document.file};
    if (!lp_sections_from_level(&reader, item->level, &given))
        return;
    if (lp_embedding_obtain(item->arena, item->level, given.embedding, &run->report) && given.chains)
        lp_chains_check(item->arena, item->level, given.chains, &run->report);
    const lp_level *other = lp_level_expand(&reader, item->level, run->length);
    if (other && other != item->level)
        lp_level_emit_plain(out, other);
    lp_level_emit(out, item->level, NULL);
}

static void take_layout(fuzz_case *run, const lp_item *item, lp_text *out)
{
    lp_faults faults;
    if (!lp_level_require_shapes(item->level, &run->report) ||
        !lp_layout_validate_furnished(item->arena, item->layout, &faults, &run->report))
        return;
    lp_faults_mark(item->arena, &faults, item->layout);
    lp_layout_emit(out, item->layout, true);
}

static void fuzz_one(fuzz_case *run)
{
    lp_text out = {.arena = run->arena};
    lp_stream stream = {.arena = run->arena};
    lp_input *input = lp_input_from_memory(run->arena, "input", run->bytes, run->length);
    for (lp_item item; lp_stream_next(&stream, input, &item, &run->report);) {
        REQUIRE(item.type != LP_ITEM_BROKEN || run->report.failures);
        if (item.type == LP_ITEM_LEVEL)
            take_level(run, &item, &out);
        else if (item.type == LP_ITEM_LAYOUT)
            take_layout(run, &item, &out);
    }
    require_readable(run->arena, &out);
}
