/* lp_trace_emit. */
#include "document/trace_io.h"
#include "syntax/emit.h"

enum { DECIMALS = 9, SCALE_DECIMALS = 15 };
/* The energy is an exponential, and numbers are written with no exponent. */
static const double MOST_ENERGY = 1e9;

static void emit_pose(lp_text *out, const lp_level *level, const lp_trace_change *change)
{
    const lp_variant *variant = &level->variants.items[change->pose.variant];
    lp_text_add(out, "{id: ");
    lp_emit_name(out, lp_body_id(level, change->body));
    lp_text_add(out, ", shape: ");
    lp_emit_name(out, level->shapes.items[variant->shape].name);
    lp_text_add(out, ", transform: ");
    lp_text_add(out, variant->transform_name);
    if (variant->scale != 1) {
        lp_text_add(out, ", scale: ");
        lp_text_number(out, variant->scale, SCALE_DECIMALS);
    }
    lp_text_add(out, ", at: ");
    lp_emit_point(out, change->pose.at, level->decimals);
    lp_text_char(out, '}');
}

static void emit_changes(lp_text *out, const lp_level *level, const lp_trace_step *step, bool lifted)
{
    bool any = false;
    for (int32_t i = 0; i < step->changes.count; i++) {
        const lp_trace_change *change = &step->changes.items[i];
        if ((change->pose.variant == LP_NONE) != lifted)
            continue;
        lp_text_add(out, any ? ", " : lifted ? ", lift: [" : ", put: [");
        any = true;
        if (lifted)
            lp_emit_name(out, lp_body_id(level, change->body));
        else
            emit_pose(out, level, change);
    }
    lp_text_add(out, any ? "]" : "");
}

void lp_trace_emit(lp_text *out, const lp_trace *trace)
{
    lp_emit_begin(out);
    lp_text_add(out, "kind: trace\n");
    if (*trace->level->name) {
        lp_text_add(out, "level: ");
        lp_emit_name(out, trace->level->name);
        lp_text_char(out, '\n');
    }
    lp_text_format(out, "method: %s\nseed: %llu\nsteps:\n", trace->method, (unsigned long long)trace->seed);
    for (int32_t i = 0; i < trace->steps.count; i++) {
        const lp_trace_step *step = &trace->steps.items[i];
        lp_text_format(out, "  - {move: %llu, chain: %d, event: %s, energy: ", (unsigned long long)step->move,
                       step->chain, lp_event_names[step->event]);
        lp_text_number(out, lp_min(step->energy, MOST_ENERGY), DECIMALS);
        lp_text_add(out, ", temperature: ");
        lp_text_number(out, step->temperature, DECIMALS);
        emit_changes(out, trace->level, step, true);
        emit_changes(out, trace->level, step, false);
        lp_text_add(out, "}\n");
    }
    lp_emit_end(out);
}
