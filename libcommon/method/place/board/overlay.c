#include "method/place/board/overlay.h"

double lp_overhang(const lp_board *board, int32_t floor, lp_pose pose)
{
    const lp_level *level = board->level;
    const lp_variant *own = &level->variants.items[pose.variant];
    double area = own->area;
    for (int32_t i = lp_board_near_on_floors(board, floor, floor, lp_pose_box(level, pose)); i-- > 0;) {
        const lp_pose other = board->poses[board->found[i]];
        area -= lp_solid_overlap_area(&level->variants.items[other.variant].solid, &own->solid,
                                      lp_sub(pose.at, other.at));
    }
    return area > level->tolerance * level->size ? area : 0;
}

lp_point lp_line_up(const lp_board *board, int32_t floor, lp_pose pose, lp_random *random)
{
    const lp_box own = lp_pose_box(board->level, pose);
    const int32_t count = lp_board_near_on_floors(board, floor, floor, lp_box_grow(own, -board->slack));
    if (!count)
        return pose.at;
    const lp_box other =
        lp_pose_box(board->level, board->poses[board->found[lp_random_below(random, count)]]);
    return lp_add(pose.at, lp_box_corner_shift(own, other, lp_random_next(random)));
}
