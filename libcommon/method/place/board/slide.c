/* lp_slide_to_free. Each thing in the way forbids a stretch of the line, and the slide jumps past it. */
#include "method/place/board/board.h"

/* Two parts that overlap: one of something that stands, and one of the body that slides. */
typedef struct {
    const lp_part *parts[2];
    lp_point at; /* of what stands */
    double gap;
} clash;

typedef struct {
    lp_board *board;
    int32_t body;
    const lp_solid *solid;
} slider;

static inline bool clashes(const slider *slide, const lp_solid *other, lp_point p, clash *found)
{
    const lp_point offset = lp_sub(p, found->at);
    if (!other->is_box || !slide->solid->is_box)
        return lp_solid_clash(other, slide->solid, offset, found->gap, slide->board->slack, found->parts);
    found->parts[0] = other->parts.items;
    found->parts[1] = slide->solid->parts.items;
    return lp_box_depth(other->box, lp_box_move(slide->solid->box, offset)) + found->gap >
           slide->board->slack;
}

static bool clashes_with_obstacle(const slider *slide, lp_point p, clash *found)
{
    const lp_level *level = slide->board->level;
    *found = (clash){0};
    for (int32_t i = 0; i < level->obstacles.count; i++)
        if (clashes(slide, &level->obstacles.items[i].solid, p, found))
            return true;
    return level->bounds.solid.parts.count && clashes(slide, &level->bounds.solid, p, found);
}

static inline bool is_taken(const slider *slide, lp_point p, clash *found)
{
    lp_board *board = slide->board;
    const lp_level *level = board->level;
    const bool is_room = slide->body < level->rooms.count;
    const double gap = is_room ? level->gap : 0;
    const int32_t count =
        lp_board_near(board, slide->body, lp_box_grow(lp_box_move(slide->solid->box, p), gap - board->slack));
    for (int32_t i = 0; i < count; i++) {
        const int32_t other = board->found[i];
        if (board->cleared[other] && is_room)
            continue;
        found->at = board->poses[other].at;
        found->gap = gap > 0 ? lp_gap_between(level, slide->body, other) : 0;
        if (clashes(slide, &level->variants.items[board->poses[other].variant].solid, p, found)) {
            board->blocker = other;
            board->jumps++;
            return true;
        }
    }
    return (level->obstacles.count || level->bounds.solid.parts.count) &&
           clashes_with_obstacle(slide, p, found);
}

/* How far the body must go on from p to get past the clash. */
static inline double way_past(const clash *found, lp_point p, lp_point direction, double slack)
{
    const lp_part *const *parts = found->parts;
    const lp_point offset = lp_sub(p, found->at);
    if (parts[0]->slant_count + parts[1]->slant_count == 0 && direction.x * direction.y == 0) {
        const lp_box moves = lp_box_difference(parts[0]->box, lp_box_move(parts[1]->box, offset));
        return found->gap + lp_max(lp_dot(direction, moves.low), lp_dot(direction, moves.high));
    }
    lp_interval during;
    return lp_part_sweep(parts[0], parts[1], offset, direction, found->gap, slack, &during)
               ? lp_max(during.high, 2 * slack)
               : INFINITY;
}

static bool slide_slanted(const slider *slide, lp_point start, lp_point direction, double limit,
                          lp_point *place)
{
    const double grid = slide->board->level->grid, slack = slide->board->slack;
    clash found;
    double travelled = 0;
    while (travelled <= limit + slack) {
        if (grid > 0 && !lp_line_next_on_grid(start, direction, grid, slack, limit, &travelled))
            return false;
        *place = lp_point_snap(lp_step(start, direction, travelled), grid);
        if (!is_taken(slide, *place, &found))
            return true;
        travelled += way_past(&found, *place, direction, slack);
    }
    return false;
}

/* The start is on the grid, and has the clash. */
static inline bool slide_upright(const slider *slide, lp_point start, clash found, lp_point direction,
                                 double limit, lp_point *place)
{
    const double grid = slide->board->level->grid, slack = slide->board->slack;
    double travelled = 0;
    *place = start;
    do {
        const double needed = travelled + way_past(&found, *place, direction, slack);
        if (needed > limit + slack)
            return false;
        const double nearest = lp_snap(needed, grid);
        travelled =
            nearest < needed - slack || nearest <= travelled ? nearest + lp_max(grid, slack) : nearest;
        if (travelled > limit + slack)
            return false;
        *place = lp_step(start, direction, travelled);
    } while (is_taken(slide, *place, &found));
    return true;
}

static bool slide_on_slant(const slider *slide, const lp_patch *patch, lp_random *random, lp_point *place)
{
    const lp_segment line = lp_patch_ends(patch);
    const lp_point start = *place, along = lp_unit(lp_sub(line.to, line.from));
    const lp_point ways[] = {along, lp_scale(along, -1)};
    const double limits[] = {lp_dot(lp_sub(line.to, start), along), lp_dot(lp_sub(start, line.from), along)};
    const int32_t first = lp_random_below(random, 2);
    return slide_slanted(slide, start, ways[first], limits[first], place) ||
           (limits[!first] > 0 && slide_slanted(slide, start, ways[!first], limits[!first], place));
}

bool lp_slide_to_free(lp_board *board, int32_t body, const lp_patch *patch, lp_random *random, lp_pose *pose)
{
    const lp_level *level = board->level;
    const slider slide = {board, body, &level->variants.items[pose->variant].solid};
    if (patch->slant)
        return slide_on_slant(&slide, patch, random, &pose->at);
    lp_point start = lp_point_snap(pose->at, level->grid);
    if (!lp_box_contains(patch->box, start, board->slack)) {
        lp_patch fitted = *patch;
        if (!lp_patch_fit_grid(&fitted, level->grid, board->slack))
            return false;
        start = lp_box_clamp(fitted.box, start);
    }
    clash found;
    pose->at = start;
    if (!is_taken(&slide, start, &found))
        return true;
    const uint64_t bits = lp_random_next(random);
    const bool along_x = lp_patch_has_area(patch) ? bits & 2 : patch->box.low.x < patch->box.high.x;
    lp_point direction = lp_scale((lp_point){along_x, !along_x}, 1 - 2 * (double)(bits & 1));
    for (int32_t turn = 0; turn < 2; turn++, direction = lp_scale(direction, -1)) {
        const double limit = lp_max(lp_dot(lp_sub(patch->box.high, start), direction),
                                    lp_dot(lp_sub(patch->box.low, start), direction));
        if (slide_upright(&slide, start, found, direction, limit, &pose->at))
            return true;
    }
    return false;
}
