#include "draw/render.h"

#include "draw/contents.h"
#include "draw/facts.h"
#include "draw/players.h"
#include "draw/table/table.h"
#include "model/limits.h"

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

static bool is_within_limits(const lp_render *render, const lp_layout *layout)
{
    int32_t corridors = 0;
    for (int32_t r = 0; r < layout->rooms.count; r++)
        corridors += layout->rooms.items[r].joins[0] != NULL;
    const int32_t rooms = layout->rooms.count - corridors;
    if (rooms <= LP_MOST_ROOMS && corridors <= LP_MOST_EDGES)
        return true;
    const bool too_many = rooms > LP_MOST_ROOMS;
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                  "this layout has %d %s, and the limit is %d", too_many ? rooms : corridors,
                  too_many ? "rooms" : "corridors", too_many ? LP_MOST_ROOMS : LP_MOST_EDGES);
    return false;
}

/* Long loops stop short once the deadline has passed, so what they wrote is taken back. */
static void heed_deadline(const lp_render *render, size_t length_before)
{
    if (!lp_deadline_passed(&render->options->deadline))
        return;
    render->out->length = length_before;
    lp_report_add(render->report, LP_STATUS_TIMEOUT, NULL, 0, "time ran out before the %s was written",
                  render->format->name);
}

const lp_drawing *lp_render_picture(const lp_render *render, const lp_layout *layout)
{
    const lp_render_options *options = render->options;
    if (options->style != LP_LOOK_TABLE)
        return lp_plan_draw(render, layout, options)->drawing;
    const lp_table_map map = lp_table_map_new(
        render, layout, options, options->tile > 0 ? options->tile : lp_table_usual_square(layout));
    lp_table_draw_map(&map);
    lp_table_draw_key(&map);
    return map.pen.drawing;
}

void lp_render_layout(lp_render *render, const lp_layout *layout)
{
    const int32_t failures = render->report->failures;
    const size_t length = render->out->length;
    clear_scratch(render);
    if (!is_within_limits(render, layout))
        return;
    render->contents = lp_contents_read(render->scratch, layout, render->report);
    if (!render->contents)
        return;
    if (render->options->players)
        layout = lp_layout_for_players(render->scratch, layout, &render->contents);
    if (render->options->one_floor && !has_chosen_floor(render, layout))
        return;
    if (render->format->write_layout)
        render->format->write_layout(render, layout);
    else
        render->format->write_drawing(render, lp_render_picture(render, layout));
    heed_deadline(render, length);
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
    if (!render->count || !render->format->finish)
        return;
    const size_t length = render->out->length;
    render->format->finish(render);
    heed_deadline(render, length);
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
