/* lp_slide_to_free. Each thing in the way forbids a stretch of the line, and the slide jumps past it. */
#include "method/place/board/board.h"

typedef struct {
    lp_board *board;
    int32_t body;
    const lp_solid *solid;
    lp_point direction;
} slider;

/* How far the solid must go on to get past a part of the other one. 0 if they do not overlap. */
static inline double way_past(const slider *slide, const lp_solid *other, lp_point offset, double gap)
{
    const double slack = slide->board->slack;
    const lp_point direction = slide->direction;
    const lp_part *parts[2] = {other->parts.items, slide->solid->parts.items};
    if (other->is_box && slide->solid->is_box
            ? lp_box_depth(other->box, lp_box_move(slide->solid->box, offset)) + gap <= slack
            : !lp_solid_clash(other, slide->solid, offset, gap, slack, parts))
        return 0;
    if (parts[0]->slant_count + parts[1]->slant_count == 0 && direction.x * direction.y == 0) {
        const lp_box moves = lp_box_difference(parts[0]->box, lp_box_move(parts[1]->box, offset));
        return gap + lp_max(lp_dot(direction, moves.low), lp_dot(direction, moves.high));
    }
    lp_interval during;
    return lp_part_sweep(parts[0], parts[1], offset, direction, gap, slack, &during)
               ? lp_max(during.high, 2 * slack)
               : INFINITY;
}

static double way_past_obstacles(const slider *slide, lp_point p)
{
    const lp_level *level = slide->board->level;
    double further = level->bounds.solid.parts.count ? way_past(slide, &level->bounds.solid, p, 0) : 0;
    for (int32_t i = 0; i < level->obstacles.count && further == 0; i++)
        further = way_past(slide, &level->obstacles.items[i].solid, p, 0);
    return further;
}

/* 0 if p is free. */
static double clearance(const slider *slide, lp_point p)
{
    lp_board *board = slide->board;
    const lp_level *level = board->level;
    const double gap = slide->body < level->rooms.count ? level->gap : 0;
    const int32_t count =
        lp_board_near(board, slide->body, lp_box_grow(lp_box_move(slide->solid->box, p), gap - board->slack));
    for (int32_t i = 0; i < count; i++) {
        if (board->cleared[board->found[i]] && slide->body < level->rooms.count)
            continue;
        const lp_pose *other = &board->poses[board->found[i]];
        const double further =
            way_past(slide, &level->variants.items[other->variant].solid, lp_sub(p, other->at),
                     gap > 0 ? lp_gap_between(level, slide->body, board->found[i]) : 0);
        if (further > 0) {
            board->blocker = board->found[i];
            return further;
        }
    }
    return way_past_obstacles(slide, p);
}

static bool slide_slanted(const slider *slide, lp_point start, double limit, lp_point *place)
{
    const double grid = slide->board->level->grid, slack = slide->board->slack;
    double travelled = 0;
    while (travelled <= limit + slack) {
        if (grid > 0 && !lp_line_next_on_grid(start, slide->direction, grid, slack, limit, &travelled))
            return false;
        *place = lp_point_snap(lp_step(start, slide->direction, travelled), grid);
        const double further = clearance(slide, *place);
        if (further == 0)
            return true;
        travelled += further;
    }
    return false;
}

/* The start is on the grid. */
static bool slide_upright(const slider *slide, lp_point start, double limit, lp_point *place)
{
    const double grid = slide->board->level->grid, slack = slide->board->slack;
    double travelled = 0, further = clearance(slide, start);
    while (further > 0) {
        const double needed = travelled + further;
        if (needed > limit + slack)
            return false;
        const double nearest = lp_snap(needed, grid);
        travelled =
            nearest < needed - slack || nearest <= travelled ? nearest + lp_max(grid, slack) : nearest;
        if (travelled > limit + slack)
            return false;
        *place = lp_step(start, slide->direction, travelled);
        further = clearance(slide, *place);
    }
    return true;
}

bool lp_slide_to_free(lp_board *board, int32_t body, const lp_patch *patch, lp_random *random, lp_pose *pose)
{
    const lp_level *level = board->level;
    const uint64_t bits = lp_random_next(random);
    slider slide = {board, body, &level->variants.items[pose->variant].solid, {0, 0}};
    lp_point start = lp_patch_nearest(patch, pose->at);
    const lp_segment line = lp_patch_ends(patch);
    if (patch->slant) {
        slide.direction = lp_unit(lp_sub(line.to, line.from));
    } else {
        const bool along_x = lp_patch_has_area(patch) ? bits & 2 : line.from.x < line.to.x;
        slide.direction = (lp_point){along_x, !along_x};
        pose->at = start = lp_point_snap(start, level->grid);
        if (!lp_box_contains(patch->box, start, board->slack)) {
            lp_patch fitted = *patch;
            if (!lp_patch_fit_grid(&fitted, level->grid, board->slack))
                return false;
            pose->at = start = lp_box_clamp(fitted.box, start);
        }
    }
    const double limits[] = {lp_dot(lp_sub(line.to, start), slide.direction),
                             lp_dot(lp_sub(start, line.from), slide.direction)};
    slide.direction = lp_scale(slide.direction, 1 - 2 * (double)(bits & 1));
    for (uint64_t turn = 0; turn < 2; turn++, slide.direction = lp_scale(slide.direction, -1)) {
        const double limit = limits[(bits ^ turn) & 1];
        if (turn && limit <= 0)
            break;
        if (patch->slant ? slide_slanted(&slide, start, limit, &pose->at)
                         : slide_upright(&slide, start, limit, &pose->at))
            return true;
    }
    return false;
}
