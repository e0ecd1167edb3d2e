#include "draw/render.h"

#include "draw/contents.h"
#include "draw/facts.h"
#include "draw/plan/plan.h"

static void clear_scratch(lp_render *render)
{
    if (render->scratch)
        lp_arena_reset(render->scratch);
    else
        render->scratch = lp_arena_child(render->arena);
}

static bool has_chosen_floor(const lp_render *render, const lp_layout *layout)
{
    const lp_indices floors = lp_layout_floors(render->scratch, layout);
    if (lp_floor_place(&floors, render->options->floor) != LP_NONE)
        return true;
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                  "this layout has no room on floor %d; its floors run from %d to %d", render->options->floor,
                  floors.items[0], floors.items[floors.count - 1]);
    return false;
}

void lp_render_layout(lp_render *render, const lp_layout *layout)
{
    const int32_t failures = render->report->failures;
    clear_scratch(render);
    if (render->options->one_floor && !has_chosen_floor(render, layout))
        return;
    render->contents = lp_contents_read(render->scratch, layout, render->report);
    if (!render->contents)
        return;
    if (render->format->write_layout)
        render->format->write_layout(render, layout);
    else
        render->format->write_drawing(render, lp_plan_draw(render, layout, render->options)->drawing);
    render->count += render->report->failures == failures;
}

void lp_render_drawing(lp_render *render, const lp_drawing *drawing)
{
    const int32_t failures = render->report->failures;
    clear_scratch(render);
    render->format->write_drawing(render, drawing);
    render->count += render->report->failures == failures;
}

void lp_render_finish(lp_render *render)
{
    clear_scratch(render);
    if (render->count && render->format->finish)
        render->format->finish(render);
}

lp_indices lp_render_floors(lp_arena *arena, const lp_layout *layout, const lp_render_options *options)
{
    if (options->one_floor)
        return (lp_indices){LP_COPY(arena, int32_t, &options->floor, 1), 1, 1};
    return lp_layout_floors(arena, layout);
}

lp_point lp_render_picture_size(const lp_render_options *options, lp_box page)
{
    const double natural = lp_box_longest_side(page);
    const double side = options->size ? options->size : lp_min(natural, LP_USUAL_PICTURE_SIDE);
    const lp_point size = lp_point_snap(lp_scale(lp_box_size(page), side / natural), 1);
    return (lp_point){lp_max(size.x, 1), lp_max(size.y, 1)};
}
