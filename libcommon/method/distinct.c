#include "method/distinct.h"

static bool is_near(const lp_point *a, const lp_point *b, int32_t count, double distance)
{
    double left = distance * distance * count;
    for (int32_t i = 0; i < count && left >= 0; i++)
        left -= lp_dot(lp_sub(a[i], b[i]), lp_sub(a[i], b[i]));
    return left >= 0;
}

bool lp_distinct_admit(lp_distinct *seen, const lp_layout *layout)
{
    const int32_t n = layout->level->rooms.count, earlier = seen->centres.count;
    for (int32_t i = 0; i < n; i++)
        LP_PUSH(seen->arena, seen->centres, (lp_point){0, 0});
    lp_point *centres = seen->centres.items + earlier, mean = {0, 0};
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        if (room->room == LP_NONE)
            continue;
        centres[room->room] = lp_polygon_centroid(&room->outline);
        mean = lp_step(mean, centres[room->room], 1.0 / n);
    }
    for (int32_t i = 0; i < n; i++)
        centres[i] = lp_sub(centres[i], mean);
    for (int32_t first = 0; first < earlier; first += n)
        if (is_near(seen->centres.items + first, centres, n, seen->least + layout->level->tolerance)) {
            seen->centres.count = earlier;
            return false;
        }
    return true;
}
