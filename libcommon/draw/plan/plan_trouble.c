/* What is wrong with a layout, in red: its rooms, its numbered places, and a note for each. */
#include "draw/canvas/palette.h"
#include "draw/plan/plan.h"

static const double pin_radius = 0.55; /* in the drawing's units */

void lp_plan_find_troubles(lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    lp_names ids = {0};
    int32_t *room_of = LP_NEW(plan->drawing->arena, int32_t, layout->rooms.count);
    for (int32_t r = 0; r < layout->rooms.count && layout->troubles.count; r++)
        room_of[lp_names_add(plan->drawing->arena, &ids, layout->rooms.items[r].id)] = r;
    for (int32_t t = 0; t < layout->troubles.count; t++) {
        const lp_trouble *trouble = &layout->troubles.items[t];
        for (int32_t i = 0; i < trouble->ids.count; i++) {
            const int32_t id = lp_names_find(&ids, trouble->ids.items[i]);
            if (id == LP_NONE)
                continue;
            plan->troubled[room_of[id]] = true;
            if (trouble->has_at)
                lp_plan_take(plan, room_of[id], trouble->at, 2 * pin_radius * plan->drawing->unit);
        }
    }
}

static void draw_pin(lp_drawing *drawing, const lp_trouble *trouble, int32_t number)
{
    const double radius = pin_radius * drawing->unit;
    const lp_style style = {.fill = LP_RED, .stroke = LP_PAPER, .width = radius / 5};
    lp_draw_circle(drawing, trouble->at, radius, style)->text = trouble->text;
    lp_draw_text(drawing, trouble->at, lp_string_format(drawing->arena, "%d", number),
                 (number < 100 ? 1.2 : 0.7) * radius, LP_ALIGN_CENTRE, 0xffffffff);
}

static const char *note_of(lp_arena *arena, const lp_trouble *trouble, int32_t number)
{
    lp_text note = {.arena = arena};
    lp_text_format(&note, "%d. %s", number, *trouble->text ? trouble->text : "trouble at ");
    for (int32_t i = 0; i < trouble->ids.count && !*trouble->text; i++) {
        lp_text_separator(&note, i, trouble->ids.count);
        lp_text_add(&note, trouble->ids.items[i]);
    }
    return lp_text_string(&note);
}

void lp_plan_draw_troubles(lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    for (int32_t t = 0; t < layout->troubles.count; t++) {
        const lp_trouble *trouble = &layout->troubles.items[t];
        if (trouble->has_at && lp_plan_use_floor(plan, trouble->floor))
            draw_pin(plan->drawing, trouble, t + 1);
        lp_drawing_add_note(plan->drawing, LP_RED, note_of(plan->drawing->arena, trouble, t + 1));
    }
}
