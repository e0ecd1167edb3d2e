/* Each level is laid out as layout-anneal does it, and what that writes must be valid. */
#include "fuzz.h"

#include "levelpipe.h"

static lp_pipeline *pipeline_of(const lp_filter *filter, const char *bytes, size_t length)
{
    lp_pipeline *pipeline = lp_pipeline_new();
    lp_pipeline_add(pipeline, filter);
    lp_pipeline_add_input(pipeline, "input", bytes, length);
    return pipeline;
}

/* Other documents are handed on, and may be invalid layouts. */
static bool has_only_levels(fuzz_case *run)
{
    lp_stream stream = {.arena = run->arena, .skip_layouts = true};
    lp_input *input = lp_input_from_memory(run->arena, "input", run->bytes, run->length);
    for (lp_item item; lp_stream_next(&stream, input, &item, &run->report);)
        if (item.type == LP_ITEM_OTHER)
            return false;
    return true;
}

static void fuzz_one(fuzz_case *run)
{
    lp_pipeline *search = pipeline_of(lp_filter_layout_anneal(), run->bytes, run->length);
    lp_pipeline_set(search, "jobs", "1");
    lp_pipeline_set(search, "timeout", "0.01");
    REQUIRE(lp_pipeline_check(search) == LP_OK);
    const lp_status status = lp_pipeline_run(search);
    REQUIRE(status == LP_OK || lp_messages_count(lp_pipeline_messages(search)));
    size_t length = 0;
    const char *written = lp_pipeline_output(search, &length);
    if (status == LP_OK && strstr(written, "\nkind: layout\n") && has_only_levels(run)) {
        lp_pipeline *check = pipeline_of(lp_filter_layout_validate(), written, length);
        const bool valid = lp_pipeline_run(check) == LP_OK;
        (void)fputs(valid ? "" : lp_pipeline_log(check), stderr);
        REQUIRE(valid);
        lp_pipeline_free(check);
    }
    lp_pipeline_free(search);
}
