#include "witness.h"

#include <stdio.h>
#include <stdlib.h>

#include "document/stream.h"
#include "draft.h"
#include "validate/validate.h"

lp_layout *witness_read_layout(lp_arena *arena, const lp_level *level, const char *text)
{
    lp_report report = {.arena = arena};
    lp_stream stream = {.arena = arena, .hold_level = true, .level = level};
    lp_input *input = lp_input_from_memory(arena, "witness", text, strlen(text));
    for (lp_item item; lp_stream_next(&stream, input, &item, &report) && !report.failures;)
        if (item.type == LP_ITEM_LAYOUT)
            return item.layout;
    return NULL;
}

/* Returns the first fault, or NULL. */
static const char *read_off(const draft *plan, const char *layout, witness *found)
{
    found->text = draft_level_text(plan);
    found->level = scene_level(plan->arena, found->text);
    found->layout = witness_read_layout(plan->arena, found->level, layout);
    if (!found->layout)
        return "it cannot be read";
    const lp_faults faults = lp_layout_validate(plan->arena, found->layout);
    return faults.count ? faults.items[0].trouble.text : NULL;
}

void witness_fail(const witness *known, uint64_t seed, const char *why)
{
    (void)fputs(known->text, stderr);
    fail_msg("seed %d, with the level above: %s", (int)seed, why);
}

witness witness_new(lp_arena *arena, uint64_t seed, witness_style style)
{
    lp_random random = lp_random_seed(seed, 0);
    draft plan = {arena, &random, style.star, .bounds = "", .gap = "", .obstacles = "", .rules = ""};
    draft_draw_shapes(&plan, (family)(seed % FAMILIES));
    plan.library =
        scene_level(arena, lp_string_format(arena, "%srooms: {a: {}}\n", draft_shapes_text(&plan)));
    plan.spaces = lp_spaces_new(arena, plan.library, NULL);
    draft_grow(&plan, style);
    const char *layout = draft_layout_text(&plan);
    witness found, tighter;
    const char *fault = read_off(&plan, layout, &found);
    if (fault)
        witness_fail(&found, seed, fault);
    for (int32_t left = roll(&plan, style.demands + 1); left > 0 && found.layout; left--) {
        const draft before = plan;
        draft_add_demand(&plan, found.layout);
        if (read_off(&plan, layout, &tighter))
            plan = before;
        else
            found = tighter;
    }
    return found;
}

uint64_t witness_seeds(uint64_t usual)
{
    const char *effort = getenv("LEVELPIPE_EFFORT");
    return effort ? usual * strtoull(effort, NULL, 10) : usual;
}
