/* lp_reel_draw. A room is drawn once for each stretch of frames in which it stands still. */
#include "draw/canvas/palette.h"
#include "draw/views/reel.h"

/* In units of the drawing: the longer side of a floor, the least width, and the plot's height. */
static const double FLOOR_SIDE = 36, LEAST_WIDTH = 40, PLOT_HEIGHT = 10;

typedef struct {
    const lp_reel *reel;
    lp_drawing *drawing;
    lp_point extent; /* of the window on one floor */
    lp_indices floors;
} stage;

static int32_t floor_of(const lp_level *level, int32_t body)
{
    return level->rooms
        .items[body < level->rooms.count ? body : level->edges.items[body - level->rooms.count].from]
        .floor;
}

static lp_box scenery_box(const lp_level *level)
{
    lp_box box = level->bounded ? level->bounds.solid.box : LP_BOX_EMPTY;
    for (int32_t i = 0; i < level->obstacles.count; i++)
        box = lp_box_union(box, level->obstacles.items[i].solid.box);
    return box;
}

static lp_box frame_box(const lp_reel *reel, const lp_frame *frame)
{
    lp_box box = LP_BOX_EMPTY;
    for (int32_t body = 0; body < reel->body_count; body++) {
        const lp_pose pose = frame->poses[body];
        if (pose.variant != LP_NONE)
            box =
                lp_box_union(box, lp_box_move(reel->level->variants.items[pose.variant].solid.box, pose.at));
    }
    return box;
}

/* A chain that nothing holds drifts as it anneals. So the frames are moved into a window that is just larger
 * than the largest of them, by a shift that changes only when it must. Returns the window. */
static lp_box steady(const lp_reel *reel)
{
    lp_box all = scenery_box(reel->level);
    const bool has_scenery = all.low.x <= all.high.x;
    lp_point extent = {reel->level->size, reel->level->size}, shift = {0, 0};
    for (int32_t f = 0; f < reel->count; f++) {
        const lp_box box = frame_box(reel, &reel->frames[f]);
        all = lp_box_union(all, box);
        extent = (lp_point){lp_max(extent.x, lp_box_size(box).x), lp_max(extent.y, lp_box_size(box).y)};
    }
    if (has_scenery)
        return all;
    const lp_box window = lp_box_of(lp_scale(extent, -0.55), lp_scale(extent, 0.55));
    for (int32_t f = reel->count; f-- > 0;) { /* backwards, so that the last frame is in the middle */
        const lp_box box = frame_box(reel, &reel->frames[f]), moved = lp_box_move(box, shift);
        if (box.low.x <= box.high.x && (f == reel->count - 1 || !lp_box_contains(window, moved.low, 0) ||
                                        !lp_box_contains(window, moved.high, 0)))
            shift = lp_scale(lp_box_centre(box), -1);
        for (int32_t body = 0; body < reel->body_count; body++)
            reel->frames[f].poses[body].at = lp_add(reel->frames[f].poses[body].at, shift);
    }
    return window;
}

static void use_floor(const stage *scene, int32_t floor)
{
    int32_t below = 0;
    for (int32_t i = 0; i < scene->floors.count; i++)
        below += scene->floors.items[i] < floor;
    scene->drawing->origin = (lp_point){below * (scene->extent.x + scene->drawing->unit), 0};
}

static void draw_scenery(const stage *scene, lp_box window, int32_t floor)
{
    const lp_level *level = scene->reel->level;
    const double unit = scene->drawing->unit;
    use_floor(scene, floor);
    lp_draw_box(scene->drawing, window, (lp_style){.stroke = LP_STONE, .width = unit / 12});
    if (level->bounded)
        lp_draw_polygon(scene->drawing, &level->bounds.outline,
                        (lp_style){.stroke = LP_FAINT_INK, .width = unit / 10, .dash = unit / 2});
    for (int32_t i = 0; i < level->obstacles.count; i++)
        lp_draw_polygon(scene->drawing, &level->obstacles.items[i].outline,
                        (lp_style){.fill = lp_colour_fade(LP_FAINT_INK, 0.5)});
    if (scene->floors.count > 1)
        lp_draw_text(scene->drawing, (lp_point){window.low.x, window.high.y + unit},
                     lp_string_format(scene->drawing->arena, "floor %d", floor), 0.8 * unit, LP_ALIGN_LEFT,
                     LP_FAINT_INK);
}

static bool stands_still(const lp_reel *reel, int32_t body, int32_t first, int32_t frame)
{
    const lp_pose a = reel->frames[first].poses[body], b = reel->frames[frame].poses[body];
    return a.variant == b.variant && (a.variant == LP_NONE || lp_near(a.at, b.at, 0));
}

/* The frame at which either of two bodies first differs from what it is at `first`. */
static int32_t end_of_stretch(const lp_reel *reel, int32_t a, int32_t b, int32_t first)
{
    int32_t end = first + 1;
    while (end < reel->count && stands_still(reel, a, first, end) && stands_still(reel, b, first, end))
        end++;
    return end;
}

/* Fills are sheer, so that an overlap shows. */
static void draw_body(const stage *scene, int32_t body)
{
    const lp_reel *reel = scene->reel;
    lp_drawing *drawing = scene->drawing;
    const bool is_room = body < reel->level->rooms.count;
    use_floor(scene, floor_of(reel->level, body));
    for (int32_t first = 0, end = 0; first < reel->count; first = end) {
        const lp_pose pose = reel->frames[first].poses[body];
        end = end_of_stretch(reel, body, body, first);
        if (pose.variant == LP_NONE)
            continue;
        const lp_variant *variant = &reel->level->variants.items[pose.variant];
        const lp_polygon outline = lp_polygon_move(drawing->arena, &variant->outline, pose.at);
        const lp_colour fill =
            lp_colour_fade(is_room ? lp_strong_colour(variant->shape) : LP_FAINT_INK, 0.36);
        drawing->showing = lp_reel_showing(reel, first, end);
        lp_draw_polygon(drawing, &outline,
                        (lp_style){.fill = fill, .stroke = LP_INK, .width = drawing->unit / 12});
        if (is_room)
            lp_draw_label(drawing, &outline, lp_body_id(reel->level, body), 0.8 * drawing->unit,
                          (lp_style){.fill = LP_INK});
    }
}

static void draw_edge(const stage *scene, const lp_edge *edge)
{
    const lp_reel *reel = scene->reel;
    const lp_variant *variants = reel->level->variants.items;
    use_floor(scene, floor_of(reel->level, edge->from));
    for (int32_t first = 0, end = 0; !edge->stair && first < reel->count; first = end) {
        const lp_pose a = reel->frames[first].poses[edge->from], b = reel->frames[first].poses[edge->to];
        end = end_of_stretch(reel, edge->from, edge->to, first);
        if (a.variant == LP_NONE || b.variant == LP_NONE)
            continue;
        scene->drawing->showing = lp_reel_showing(reel, first, end);
        lp_draw_segment(
            scene->drawing, lp_add(a.at, variants[a.variant].centre),
            lp_add(b.at, variants[b.variant].centre),
            (lp_style){.stroke = lp_colour_fade(LP_INK, 0.25), .width = scene->drawing->unit / 8});
    }
}

lp_drawing *lp_reel_draw(lp_reel *reel)
{
    const lp_level *level = reel->level;
    const lp_box window = steady(reel);
    const double unit = lp_min(lp_box_longest_side(window) / FLOOR_SIDE, level->size / 2);
    stage scene = {reel, lp_drawing_new(reel->arena, unit), lp_box_size(window), {0}};
    for (int32_t room = 0; room < level->rooms.count; room++)
        if (!lp_indices_contain(&scene.floors, level->rooms.items[room].floor))
            LP_PUSH(reel->arena, scene.floors, level->rooms.items[room].floor);
    for (int32_t i = 0; i < scene.floors.count; i++)
        draw_scenery(&scene, window, scene.floors.items[i]);
    const lp_box above = scene.drawing->box;
    for (int32_t i = 0; i < level->edges.count; i++)
        draw_edge(&scene, &level->edges.items[i]);
    for (int32_t body = 0; body < reel->body_count; body++)
        draw_body(&scene, body);
    const double half = lp_max(lp_box_size(above).x, LEAST_WIDTH * unit) / 2, middle = lp_box_centre(above).x;
    scene.drawing->origin = (lp_point){0, 0};
    scene.drawing->showing = (lp_showing){0, 0};
    lp_reel_draw_plot(reel, scene.drawing,
                      (lp_box){{middle - half, above.low.y - (PLOT_HEIGHT + 4) * unit},
                               {middle + half, above.low.y - 4 * unit}});
    scene.drawing->caption = lp_string_format(reel->arena, "%s%sseed %llu%s%s", level->name,
                                              *level->name ? ": " : "", (unsigned long long)reel->seed,
                                              *reel->method ? " by the method " : "", reel->method);
    return scene.drawing;
}
