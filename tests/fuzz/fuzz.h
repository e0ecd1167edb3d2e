/* The frame of a fuzz target. Each defines fuzz_one; a sanitizer or REQUIRE stops it at a finding. */
#ifndef LP_TESTS_FUZZ_H
#define LP_TESTS_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "document/stream.h"
#include "validate/validate.h"

#define REQUIRE(condition) ((condition) ? (void)0 : (fputs("not so: " #condition "\n", stderr), abort()))

typedef struct {
    lp_arena *arena;
    lp_report report;
    const char *bytes;
    size_t length;
} fuzz_case;

static void fuzz_one(fuzz_case *run);

static void run_case(void *run)
{
    fuzz_one(run);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    lp_arena *arena = lp_arena_new();
    fuzz_case run = {arena, {.arena = arena}, (const char *)bytes, length};
    REQUIRE(lp_arena_try(arena, run_case, &run));
    lp_arena_free(arena);
    return 0;
}

static inline void require_no_failure(const lp_report *report)
{
    for (int32_t i = 0; report->failures && i < report->messages.count; i++)
        (void)fprintf(stderr, "%d: %s\n", report->messages.items[i].line, report->messages.items[i].text);
    REQUIRE(!report->failures);
}

static inline void read_back(lp_arena *arena, const lp_text *text, bool validate)
{
    lp_report report = {.arena = arena};
    lp_stream stream = {.arena = arena};
    lp_input *input = lp_input_from_memory(arena, "written", text->bytes, text->length);
    for (lp_item item; lp_stream_next(&stream, input, &item, &report);)
        if (validate && item.type == LP_ITEM_LAYOUT)
            lp_layout_require_valid(item.arena, item.layout, &report);
    require_no_failure(&report);
}

/* What we write, we read without a fault. */
static inline void require_readable(lp_arena *arena, const lp_text *text)
{
    read_back(arena, text, false);
}

/* What we lay out is valid too. */
static inline void require_valid(lp_arena *arena, const lp_text *text)
{
    read_back(arena, text, true);
}

#endif
