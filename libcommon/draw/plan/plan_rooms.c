/* The floors and walls of rooms, which both styles share. */
#include "draw/canvas/palette.h"
#include "draw/plan/plan.h"

enum { SPOT_SAMPLES = 9 };

const lp_polygon *lp_plan_outline(const lp_floor_plan *plan, int32_t space)
{
    return &plan->layout->rooms.items[plan->spaces.items[space].room].outline;
}

const lp_polygon *lp_plan_enter(const lp_floor_plan *plan, int32_t space)
{
    lp_plan_use_floor(plan, plan->spaces.items[space].floor);
    return lp_plan_outline(plan, space);
}

lp_walls lp_plan_walls(lp_arena *arena, const lp_floor_plan *plan, int32_t space)
{
    const lp_plan_space *own = &plan->spaces.items[space];
    return own->upper ? lp_room_walls_less(arena, plan->layout, own->room, &(lp_segments){0})
                      : lp_survey_walls(arena, &plan->survey, own->room);
}

lp_point lp_plan_free_spot(const lp_floor_plan *plan, int32_t room, double size)
{
    const lp_polygon *outline = &plan->layout->rooms.items[room].outline;
    const lp_boxes *taken = &plan->taken[room];
    const lp_box box = lp_polygon_box(outline);
    const lp_point step = lp_scale(lp_box_size(box), 1.0 / SPOT_SAMPLES);
    lp_point best = lp_box_centre(box);
    double most = 0;
    for (int32_t row = SPOT_SAMPLES - 1; row >= 0; row--)
        for (int32_t column = 0; column < SPOT_SAMPLES; column++) {
            const lp_point p = lp_add(box.low, (lp_point){step.x * (column + 0.5), step.y * (row + 0.5)});
            double clear = lp_min(size, lp_polygon_wall_distance(outline, p));
            for (int32_t i = 0; i < taken->count; i++)
                clear = lp_min(clear, -lp_box_depth(taken->items[i], (lp_box){p, p}));
            if (clear > most && lp_polygon_contains(outline, p)) {
                most = clear;
                best = p;
            }
        }
    return best;
}

void lp_plan_draw_space(const lp_floor_plan *plan, int32_t space, lp_colour fill)
{
    const lp_plan_space *own = &plan->spaces.items[space];
    lp_mark *mark = lp_draw_polygon(plan->drawing, lp_plan_enter(plan, space), (lp_style){.fill = fill});
    if (own->upper) {
        mark->text = "open to below";
    } else {
        mark->text = plan->layout->rooms.items[own->room].id;
        mark->room = own->room;
    }
}

static void draw_wall_run(lp_drawing *drawing, lp_polygon *run, lp_style style, bool jambs)
{
    lp_point *first = &run->items[0], *last = &run->items[run->count - 1];
    if (lp_near(*first, *last, style.width / 100)) {
        run->count--;
        lp_draw_polygon(drawing, run, style);
        return;
    }
    const lp_point before = lp_unit(lp_sub(first[0], first[1])), beyond = lp_unit(lp_sub(last[0], last[-1]));
    *first = lp_step(*first, before, jambs * style.width / 2);
    *last = lp_step(*last, beyond, jambs * style.width / 2);
    lp_draw_line(drawing, run->items, run->count, style);
}

/* The walls of rooms in trouble come last, so that they show where two rooms share one. */
void lp_plan_draw_walls(const lp_floor_plan *plan, double thickness, lp_colour ink, bool jambs)
{
    lp_arena *scratch = lp_arena_child(plan->drawing->arena);
    for (int32_t troubled = 0; troubled < (plan->layout->troubles.count ? 2 : 1); troubled++)
        for (int32_t s = 0; s < plan->spaces.count; s++) {
            if (plan->troubled[plan->spaces.items[s].room] != troubled)
                continue;
            const lp_walls walls = lp_plan_walls(scratch, plan, s);
            lp_plan_enter(plan, s);
            for (int32_t i = 0; i < walls.count; i++)
                draw_wall_run(plan->drawing, &walls.items[i],
                              (lp_style){.stroke = troubled ? LP_RED : ink, .width = thickness}, jambs);
            lp_arena_reset(scratch);
        }
    lp_arena_free(scratch);
}

void lp_plan_draw_bridges(const lp_floor_plan *plan, lp_colour ink, lp_colour deck)
{
    for (int32_t i = 0; i < plan->survey.crossings.count; i++) {
        const lp_crossing *crossing = &plan->survey.crossings.items[i];
        if (lp_plan_use_floor(plan, crossing->floor))
            lp_sign_bridge(&(lp_pen){plan->drawing, plan->wall, ink}, crossing,
                           &plan->layout->rooms.items[crossing->rooms[LP_UNDER]].outline, deck);
    }
}

void lp_plan_name_upper_storeys(const lp_floor_plan *plan, lp_colour ink)
{
    for (int32_t s = 0; s < plan->spaces.count; s++)
        if (plan->spaces.items[s].upper)
            lp_draw_label(plan->drawing, lp_plan_enter(plan, s), "open to below", 1.1 * plan->drawing->unit,
                          (lp_style){.fill = ink});
}
