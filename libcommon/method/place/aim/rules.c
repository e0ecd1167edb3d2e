#include "method/place/aim/rules.h"
#include "method/place/tuning.h"

/* A room on just one of the two floors follows the other. */
static void add_floor_guides(lp_arena *arena, const lp_level *level, const lp_rule *rule, lp_guides *guides)
{
    for (int32_t room = 0; room < level->rooms.count; room++) {
        bool is_on[2];
        for (int32_t i = 0; i < 2; i++)
            is_on[i] = rule->floors[i] >= lp_body_floor(level, room) &&
                       rule->floors[i] <= lp_body_top_floor(level, room);
        if (is_on[0] != is_on[1])
            LP_PUSH(arena, guides[room], (lp_guide){rule, is_on[1], 0});
    }
}

const lp_guides *lp_guides_new(lp_arena *arena, const lp_level *level, const lp_plan *plan)
{
    if (!level->rules.count)
        return NULL;
    lp_guides *guides = LP_NEW(arena, lp_guides, level->rooms.count);
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++) {
        if (rule->kind == LP_RULE_SAME_OUTLINE)
            add_floor_guides(arena, level, rule, guides);
        for (int32_t room = 0;
             (rule->kind == LP_RULE_COMPACT || rule->kind == LP_RULE_COVER) && room < level->rooms.count;
             room++)
            LP_PUSH(arena, guides[room], (lp_guide){rule, 0, 0});
        for (int32_t subject = 0; rule->kind != LP_RULE_NOT_STRAIGHT && subject < 2; subject++)
            for (int32_t room = rule->rooms[subject], hops = 0; room != LP_NONE && hops < RULE_REACH;
                 room = plan->steps[room].parent, hops++)
                LP_PUSH(arena, guides[room], (lp_guide){rule, subject, hops});
    }
    return guides;
}

static void follow_floor(lp_aim *aim, int32_t floor)
{
    aim->follows_floor = true;
    aim->floor = floor;
    aim->heading = (lp_point){0, 0};
    aim->candidates = MOST_CANDIDATES;
}

static void add_distance(lp_aim *aim, lp_point centre, double least, double most)
{
    if (aim->distance_count < LP_MOST_DISTANCES)
        aim->distances[aim->distance_count++] = (lp_distance_wish){centre, least, most};
}

static void steer_by_pair(const lp_guide *guide, const lp_board *board, lp_point from, double spacing,
                          lp_aim *aim)
{
    const lp_rule *rule = guide->rule;
    const lp_pose other = board->poses[rule->rooms[!guide->subject]];
    const double leeway = guide->hops * RULE_GAIN_BY_ROOM * spacing;
    if (rule->kind == LP_RULE_LEFT_OF || rule->kind == LP_RULE_ABOVE) {
        const lp_point way = lp_scale(rule->kind == LP_RULE_LEFT_OF ? (lp_point){-1, 0} : (lp_point){0, 1},
                                      guide->subject ? -1 : 1);
        if (other.variant == LP_NONE ||
            lp_dot(way, lp_sub(from, lp_pose_centre(board->level, other))) + leeway <
                rule->amount + RULE_SAFE_LEAD * spacing)
            aim->heading = lp_add(aim->heading, way);
    } else if (other.variant != LP_NONE && rule->kind == LP_RULE_NEAR) {
        add_distance(aim, lp_pose_centre(board->level, other), 0, rule->amount + leeway);
    } else if (other.variant != LP_NONE) {
        add_distance(aim, lp_pose_centre(board->level, other), rule->amount - leeway, INFINITY);
    }
}

void lp_guides_steer(const lp_guides *guides, const lp_placer *placer, int32_t parent, lp_aim *aim)
{
    const lp_board *board = placer->board;
    const lp_point from = lp_pose_centre(board->level, board->poses[parent]);
    for (const lp_guide *guide = guides->items; guide < guides->items + guides->count; guide++) {
        if (!lp_random_chance(placer->random, RULE_HEEDED))
            continue;
        aim->candidates = lp_max_int(aim->candidates, RULE_CANDIDATES);
        if (guide->rule->kind == LP_RULE_SAME_OUTLINE)
            follow_floor(aim, guide->rule->floors[!guide->subject]);
        else if (guide->rule->kind == LP_RULE_COMPACT || guide->rule->kind == LP_RULE_COVER)
            add_distance(aim, lp_board_middle(board), 0, 0);
        else if (guide->rule->kind == LP_RULE_OUTSIDE)
            aim->heading = lp_add(aim->heading, lp_unit(lp_sub(from, lp_board_middle(board))));
        else
            steer_by_pair(guide, board, from, placer->spacing, aim);
    }
}
