#include "model/rule_miss.h"

#include <stdlib.h>

/* The cosine below which two doors count as facing opposite ways. */
static const double OPPOSITE = -0.9999;
static const double FILL_ROUNDING = 1e-9;

/* Rises from 0 towards 1, and is a half where the excess equals the scale. */
static double saturate(double excess, double scale)
{
    return excess > 0 ? excess / (excess + scale) : 0;
}

static double length_beyond(const lp_level *level, double excess)
{
    return excess > level->tolerance ? excess : 0;
}

/* The place in the layout of a room of the level, or LP_NONE. */
static int32_t find_room(const lp_layout *layout, int32_t room)
{
    if (room < layout->rooms.count && layout->rooms.items[room].room == room)
        return room;
    for (int32_t i = 0; i < layout->rooms.count; i++)
        if (layout->rooms.items[i].room == room)
            return i;
    return LP_NONE;
}

static double pair_shortfall(const lp_layout *layout, const lp_rule *rule)
{
    const int32_t first = find_room(layout, rule->rooms[0]), second = find_room(layout, rule->rooms[1]);
    if (first == LP_NONE || second == LP_NONE)
        return 0;
    const lp_polygon *a = &layout->rooms.items[first].outline, *b = &layout->rooms.items[second].outline;
    if (rule->kind == LP_RULE_LEFT_OF)
        return length_beyond(layout->level,
                             lp_polygon_box(a).high.x - lp_polygon_box(b).low.x + rule->amount);
    if (rule->kind == LP_RULE_ABOVE)
        return length_beyond(layout->level,
                             lp_polygon_box(b).high.y - lp_polygon_box(a).low.y + rule->amount);
    const double beyond = lp_distance(lp_polygon_centroid(a), lp_polygon_centroid(b)) - rule->amount;
    return length_beyond(layout->level, rule->kind == LP_RULE_NEAR ? beyond : -beyond);
}

/* Widens `reach` to the x that a wall has within a band of y. */
static void add_wall_in_band(lp_point a, lp_point b, lp_interval band, lp_interval *reach)
{
    const double low = lp_max(lp_min(a.y, b.y), band.low), high = lp_min(lp_max(a.y, b.y), band.high);
    if (low >= high)
        return;
    const double slope = (b.x - a.x) / (b.y - a.y);
    const double first = a.x + (low - a.y) * slope, second = a.x + (high - a.y) * slope;
    *reach =
        (lp_interval){lp_min(reach->low, lp_min(first, second)), lp_max(reach->high, lp_max(first, second))};
}

/* How far the floor goes on past the room, straight out from whichever side has the least. */
static double outside_shortfall(const lp_layout *layout, const lp_placed_room *room)
{
    const lp_box box = lp_polygon_box(&room->outline), core = lp_box_grow(box, -layout->level->tolerance);
    lp_interval across = {box.low.x, box.high.x}, upward = {box.low.y, box.high.y};
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *other = &layout->rooms.items[i];
        for (int32_t c = 0; other->floor == room->floor && c < other->outline.count; c++) {
            const lp_point a = other->outline.items[c], b = lp_polygon_corner(&other->outline, c + 1);
            add_wall_in_band(a, b, (lp_interval){core.low.y, core.high.y}, &across);
            add_wall_in_band((lp_point){a.y, a.x}, (lp_point){b.y, b.x},
                             (lp_interval){core.low.x, core.high.x}, &upward);
        }
    }
    return length_beyond(layout->level, lp_min(lp_min(box.low.x - across.low, across.high - box.high.x),
                                               lp_min(box.low.y - upward.low, upward.high - box.high.y)));
}

double lp_straight_width(const lp_level *level, const lp_opening *a, const lp_opening *b)
{
    if (lp_dot(a->outward, b->outward) > OPPOSITE || lp_dot(lp_sub(b->from, a->from), a->outward) > 0)
        return 0;
    const lp_point along = lp_right_of(a->outward);
    const double a0 = lp_dot(a->from, along), a1 = lp_dot(a->to, along);
    const double b0 = lp_dot(b->from, along), b1 = lp_dot(b->to, along);
    const double width = lp_min(lp_max(a0, a1), lp_max(b0, b1)) - lp_max(lp_min(a0, a1), lp_min(b0, b1));
    return width > 2 * level->tolerance ? width : 0;
}

static double straight_shortfall(lp_arena *scratch, const lp_layout *layout, int32_t place)
{
    LP_LIST(lp_opening) ways = {0};
    double width = 0;
    for (int32_t i = 0; i < layout->doors.count; i++) {
        const lp_door *door = &layout->doors.items[i];
        if (door->stair || (door->rooms[0] != place && door->rooms[1] != place))
            continue;
        const lp_opening way = {door->from, door->to,
                                lp_scale(lp_door_facing(layout, door), door->rooms[0] == place ? 1 : -1)};
        for (int32_t j = 0; j < ways.count; j++)
            width += lp_straight_width(layout->level, &way, &ways.items[j]);
        LP_PUSH(scratch, ways, way);
    }
    return width;
}

static double repeats_shortfall(lp_arena *scratch, const lp_layout *layout, double most)
{
    const lp_level *level = layout->level;
    int32_t *uses = LP_NEW(scratch, int32_t, level->shapes.count);
    int32_t excess = 0;
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        if (room->room != LP_NONE && room->variant != LP_NONE)
            excess += ++uses[level->variants.items[room->variant].shape] > most;
    }
    return excess;
}

typedef struct {
    int32_t floor;
    const lp_polygon *outline;
} storeyed;

static int compare_floors(const void *left, const void *right)
{
    const storeyed *a = left, *b = right;
    return (a->floor > b->floor) - (a->floor < b->floor);
}

double lp_layout_fill(lp_arena *scratch, const lp_layout *layout)
{
    const int32_t count = layout->rooms.count;
    storeyed *rooms = LP_NEW(scratch, storeyed, count);
    int32_t corners = 0;
    double covered = 0, hulls = 0;
    bool sorted = true;
    for (int32_t i = 0; i < count; i++) {
        rooms[i] = (storeyed){layout->rooms.items[i].floor, &layout->rooms.items[i].outline};
        sorted = sorted && (!i || rooms[i - 1].floor <= rooms[i].floor);
        corners += rooms[i].outline->count;
        covered += lp_polygon_area(rooms[i].outline);
    }
    if (!sorted)
        qsort(rooms, (size_t)count, sizeof *rooms, compare_floors);
    lp_point *points = LP_NEW(scratch, lp_point, corners);
    for (int32_t i = 0, used = 0; i < count; i++) {
        for (int32_t c = 0; c < rooms[i].outline->count; c++)
            points[used++] = rooms[i].outline->items[c];
        if (i + 1 == count || rooms[i + 1].floor != rooms[i].floor) {
            const lp_polygon hull = lp_polygon_hull(scratch, points, used);
            hulls += lp_polygon_area(&hull);
            used = 0;
        }
    }
    return hulls > 0 ? covered / hulls : 1;
}

static double share_beyond(const lp_level *level, double lack)
{
    return lack > (level->exact ? FILL_ROUNDING : level->tolerance / level->size) ? lack : 0;
}

double lp_rule_shortfall(lp_arena *scratch, const lp_layout *layout, const lp_rule *rule)
{
    if (rule->kind == LP_RULE_REPEATS)
        return repeats_shortfall(scratch, layout, rule->amount);
    if (rule->kind == LP_RULE_COMPACT)
        return share_beyond(layout->level, rule->amount - lp_layout_fill(scratch, layout));
    if (rule->kind == LP_RULE_COVER)
        return share_beyond(layout->level, rule->amount - lp_layout_cover(scratch, layout));
    if (rule->kind == LP_RULE_SAME_OUTLINE)
        return share_beyond(layout->level, lp_layout_floors_differ(scratch, layout, rule->floors));
    if (rule->kind != LP_RULE_OUTSIDE && rule->kind != LP_RULE_NOT_STRAIGHT)
        return pair_shortfall(layout, rule);
    const int32_t place = find_room(layout, rule->rooms[0]);
    if (place == LP_NONE)
        return 0;
    return rule->kind == LP_RULE_OUTSIDE ? outside_shortfall(layout, &layout->rooms.items[place])
                                         : straight_shortfall(scratch, layout, place);
}

double lp_rule_miss(lp_arena *scratch, const lp_layout *layout, const lp_rule *rule)
{
    const double shortfall = lp_rule_shortfall(scratch, layout, rule);
    switch (rule->kind) {
    case LP_RULE_REPEATS:
        return saturate(shortfall, lp_max(1, layout->level->rooms.count / 4.0));
    case LP_RULE_COMPACT:
    case LP_RULE_COVER:
        return shortfall / rule->amount;
    case LP_RULE_SAME_OUTLINE:
        return shortfall;
    case LP_RULE_NOT_STRAIGHT:
        return saturate(shortfall, layout->level->doors.length);
    default:
        return saturate(shortfall, 2 * layout->level->size);
    }
}

double lp_layout_score(lp_arena *scratch, const lp_layout *layout)
{
    double score = 0;
    for (int32_t i = 0; i < layout->level->rules.count; i++) {
        const lp_rule *rule = &layout->level->rules.items[i];
        if (rule->weight > 0)
            score += rule->weight * lp_rule_miss(scratch, layout, rule);
    }
    return score;
}

lp_missed_rules lp_layout_missed(lp_arena *arena, const lp_layout *layout)
{
    lp_missed_rules missed = {0};
    for (int32_t i = 0; layout->has_score && layout->score > 0 && i < layout->level->rules.count; i++) {
        const lp_rule *rule = &layout->level->rules.items[i];
        lp_arena *scratch = lp_arena_child(arena);
        const double shortfall = rule->weight > 0 ? lp_rule_shortfall(scratch, layout, rule) : 0;
        if (shortfall > 0)
            LP_PUSH(arena, missed,
                    (lp_missed_rule){lp_rule_wording(arena, layout->level, rule), shortfall,
                                     rule->weight * lp_rule_miss(scratch, layout, rule)});
        lp_arena_free(scratch);
    }
    return missed;
}

int32_t lp_level_most_repeats(const lp_level *level)
{
    int32_t most = level->rooms.count;
    for (int32_t i = 0; i < level->rules.count; i++)
        if (level->rules.items[i].kind == LP_RULE_REPEATS && level->rules.items[i].weight <= 0)
            most = lp_min_int(most, (int32_t)level->rules.items[i].amount);
    return most;
}
