#include "problem/keep.h"

static bool has_outline(const lp_level *level, const lp_placed_room *room, int32_t variant,
                        const lp_room *spec, lp_pose *pose)
{
    const lp_variant *walls =
        variant == room->variant ? lp_placed_variant(level, room) : &level->variants.items[variant];
    lp_point at;
    if (!lp_polygon_same(&room->outline, &walls->outline, level->tolerance, &at) ||
        !lp_near(at, lp_point_snap(at, level->grid), level->tolerance) ||
        (spec && spec->pinned && !lp_near(at, spec->at, level->tolerance)))
        return false;
    *pose = (lp_pose){
        variant,
        lp_point_snap(room->variant == variant && lp_near(at, room->at, level->tolerance) ? room->at : at,
                      level->grid)};
    return true;
}

/* The stated variant if it fits, or else any that gives the outline. `spec` is NULL for a corridor. */
static bool find_pose(const lp_level *level, const lp_placed_room *room, const lp_indices *shapes,
                      const lp_room *spec, lp_pose *pose)
{
    if (room->variant != LP_NONE && lp_indices_contain(shapes, level->variants.items[room->variant].shape) &&
        has_outline(level, room, room->variant, spec, pose))
        return true;
    for (int32_t i = 0; i < shapes->count; i++) {
        const lp_shape *shape = &level->shapes.items[shapes->items[i]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            if ((!room->shape_name || strcmp(room->shape_name, shape->name) == 0) &&
                has_outline(level, room, v, spec, pose))
                return true;
    }
    return false;
}

const lp_pose *lp_keep_poses(lp_arena *arena, const lp_layout *layout, const bool *chosen, lp_report *report)
{
    const lp_level *level = layout->level;
    const int32_t failures = report->failures;
    lp_pose *poses = LP_NEW(arena, lp_pose, level->rooms.count + level->edges.count);
    bool *present = LP_NEW(arena, bool, level->rooms.count);
    for (int32_t i = 0; i < level->rooms.count + level->edges.count; i++)
        poses[i].variant = LP_NONE;
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        const lp_edge *edge = room->edge == LP_NONE ? NULL : &level->edges.items[room->edge];
        if (edge && chosen[edge->from] && chosen[edge->to] && !room->path.count)
            find_pose(level, room, &edge->corridors, NULL, &poses[lp_corridor_body(level, room->edge)]);
        if (room->room == LP_NONE || !chosen[room->room])
            continue;
        const lp_room *spec = &level->rooms.items[room->room];
        present[room->room] = true;
        if (!find_pose(level, room, &spec->shapes, spec, &poses[room->room]))
            lp_report_add(report, LP_STATUS_ERROR, layout->file, room->line,
                          "room %s cannot be kept: the level does not allow it this shape in this place",
                          room->id);
    }
    for (int32_t i = 0; i < level->rooms.count; i++)
        if (chosen[i] && !present[i])
            lp_report_add(report, LP_STATUS_ERROR, layout->file, layout->line,
                          "room %s cannot be kept: this layout does not have it", level->rooms.items[i].name);
    return report->failures == failures ? poses : NULL;
}

/* From the edge's first room to its second. */
static lp_polygon path_of(lp_arena *arena, const lp_level *level, const lp_placed_room *route)
{
    const bool forward =
        strcmp(route->joins[0], level->rooms.items[level->edges.items[route->edge].from].name) == 0;
    lp_polygon path = {0};
    for (int32_t i = 0; i < route->path.count; i++)
        LP_PUSH(arena, path, route->path.items[forward ? i : route->path.count - 1 - i]);
    return path;
}

lp_problem *lp_problem_keeping(lp_arena *arena, const lp_layout *layout, const bool *chosen,
                               const lp_sections *sections, lp_report *report)
{
    const lp_level *level = layout->level;
    const lp_pose *poses = lp_keep_poses(arena, layout, chosen, report);
    lp_problem *problem = poses ? lp_problem_new(arena, level, sections, poses, report) : NULL;
    if (!problem)
        return NULL;
    const double **stretch = LP_NEW(arena, const double *, problem->body_count);
    lp_polygon *paths = LP_NEW(arena, lp_polygon, level->edges.count);
    for (const lp_placed_room *room = layout->rooms.items; room < layout->rooms.items + layout->rooms.count;
         room++) {
        const lp_edge *edge = room->edge == LP_NONE ? NULL : &level->edges.items[room->edge];
        const int32_t body = edge ? lp_corridor_body(level, room->edge) : room->room;
        if (body != LP_NONE && poses[body].variant != LP_NONE && room->stretch.count)
            stretch[body] = LP_COPY(arena, double, room->stretch.items, room->stretch.count);
        if (edge && chosen[edge->from] && chosen[edge->to] && room->path.count &&
            edge->route.use != LP_ROUTE_NEVER) {
            paths[room->edge] = path_of(arena, level, room);
            problem->plain = NULL;
        }
    }
    problem->kept_stretch = stretch;
    problem->kept_paths = paths;
    return problem;
}
