/* lp_view_cspace, after Figure 2 of Ma's paper. */
#include "draw/canvas/palette.h"
#include "draw/views/views.h"
#include "problem/assemble.h"

/* On a grid, a stretch with at most this many places shows each as a dot. */
enum { MOST_DOTS = 60 };

static const char *name_of(lp_arena *arena, const lp_level *level, int32_t index)
{
    const lp_variant *variant = &level->variants.items[index];
    const char *scale = variant->scale == 1 ? "" : lp_string_number(arena, variant->scale);
    return lp_string_format(arena, "%s %s%s%s", level->shapes.items[variant->shape].name,
                            variant->transform_name, *scale ? " x" : "", scale);
}

static void draw_shape(lp_drawing *drawing, const lp_variant *variant, lp_point at, lp_colour fill)
{
    drawing->origin = at;
    lp_draw_polygon(drawing, &variant->outline,
                    (lp_style){.fill = fill, .stroke = LP_INK, .width = drawing->unit / 8});
    for (int32_t i = 0; i < variant->spans.count; i++)
        lp_draw_segment(drawing, variant->spans.items[i].from, variant->spans.items[i].to,
                        (lp_style){.stroke = LP_WOOD, .width = drawing->unit / 4});
    drawing->origin = (lp_point){0, 0};
}

static void draw_places(lp_drawing *drawing, const lp_level *level, const lp_patch *patch, lp_point centre)
{
    const lp_segment ends = lp_patch_ends(patch);
    const lp_point from = lp_add(ends.from, centre), along = lp_unit(lp_sub(ends.to, ends.from));
    const double length = lp_distance(ends.from, ends.to), unit = drawing->unit;
    const bool dotted = level->grid > 0 && length <= MOST_DOTS * level->grid;
    lp_draw_segment(drawing, from, lp_add(ends.to, centre),
                    (lp_style){.stroke = LP_RED, .width = dotted ? unit / 10 : unit / 5, .round = true});
    if (length <= level->tolerance)
        lp_draw_circle(drawing, from, unit / 4, (lp_style){.fill = LP_RED});
    double travelled = 0;
    while (dotted && length > level->tolerance &&
           lp_line_next_on_grid(ends.from, along, level->grid, lp_slack(level), length, &travelled)) {
        lp_draw_circle(drawing, lp_step(from, along, travelled), lp_min(unit / 5, level->grid / 3),
                       (lp_style){.fill = LP_RED});
        travelled += level->grid / 2;
    }
}

static const lp_patch *longest_patch(const lp_patches *patches)
{
    const lp_patch *best = NULL;
    for (int32_t i = 0; i < patches->count; i++)
        if (!best || lp_box_longest_side(patches->items[i].box) > lp_box_longest_side(best->box))
            best = &patches->items[i];
    return best;
}

lp_drawing *lp_view_cspace(lp_arena *arena, const lp_level *level, lp_spaces *spaces, int32_t fixed,
                           int32_t moving)
{
    const lp_variant *a = &level->variants.items[fixed], *b = &level->variants.items[moving];
    const lp_way end =
        lp_spaces_door(spaces, fixed, moving, LP_WAY_ANY)->patches.count ? LP_WAY_ANY : LP_WAY_OUT;
    const lp_patches *patches = &lp_spaces_door(spaces, fixed, moving, end)->patches;
    const lp_patch *example = longest_patch(patches);
    const double size = lp_box_longest_side(a->solid.box) + lp_box_longest_side(b->solid.box);
    const lp_point at =
        example ? lp_patch_ends(example).from
                : (lp_point){a->solid.box.high.x - b->solid.box.low.x + size / 8, a->centre.y - b->centre.y};
    const lp_colour light = lp_pale_colour(0), dark = lp_colour_mix(lp_strong_colour(0), LP_INK, 0.3);
    lp_drawing *drawing = lp_drawing_new(arena, size / 26);
    draw_shape(drawing, a, (lp_point){0, 0}, light);
    draw_shape(drawing, b, at, lp_colour_fade(dark, 0.7));
    lp_door door = {0};
    if (lp_door_between(level, spaces, (lp_pose){fixed, {0, 0}}, (lp_pose){moving, at}, end, &door))
        lp_draw_segment(drawing, door.from, door.to,
                        (lp_style){.stroke = LP_PAPER, .width = drawing->unit / 3});
    for (int32_t i = 0; i < patches->count; i++)
        draw_places(drawing, level, &patches->items[i], b->centre);
    lp_draw_circle(drawing, lp_add(at, b->centre), drawing->unit / 3,
                   (lp_style){.fill = 0xffffffff, .stroke = LP_INK, .width = drawing->unit / 10});
    drawing->caption =
        lp_string_format(arena, "%s%sconfiguration space", level->name, *level->name ? ": " : "");
    lp_drawing_add_legend(drawing, light, lp_string_format(arena, "fixed: %s", name_of(arena, level, fixed)));
    lp_drawing_add_legend(drawing, dark,
                          lp_string_format(arena, "moving: %s", name_of(arena, level, moving)));
    lp_drawing_add_legend(drawing, LP_WOOD, "where a door may be");
    if (example)
        lp_drawing_add_legend(drawing, LP_RED, "places of the moving centre");
    if (!example || end != LP_WAY_ANY)
        lp_drawing_add_note(drawing, LP_RED,
                            example ? "only for a directed edge, from the fixed shape to the moving one"
                                    : "the space is empty: no door can join these two");
    return drawing;
}
