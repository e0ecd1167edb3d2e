#include "method/place/trouble.h"

#include "model/rule_miss.h"
#include "problem/finish/finish.h"

enum { MOST_NAMED = 5 };
/* A rule may cost a pass over the rooms, and by now the time is up. */
enum { MOST_RULES_TIMES_ROOMS = 2000000 };
/* For the same reason, a failed attempt is filled in only so far. */
enum { MOST_WORK_ON_THE_REST = 300000 };
/* A room is named if it failed at least this share of the times that the worst did. */
static const double NAMED_SHARE = 0.3;

static void place_the_rest(lp_builder *builder)
{
    const int64_t end = builder->placer.work + builder->board.jumps + MOST_WORK_ON_THE_REST;
    for (int32_t rank = 0; rank < builder->level->rooms.count; rank++) {
        const int32_t room = builder->plan->order[rank], parent = builder->plan->steps[room].parent;
        if (lp_board_has(&builder->board, room) ||
            (parent != LP_NONE && !lp_board_has(&builder->board, parent)))
            continue;
        if (builder->placer.work + builder->board.jumps > end)
            return;
        if (!lp_builder_place(builder, room))
            builder->misfits[room][builder->placer.misfit]++;
    }
}

void lp_failure_note(lp_failure_record *record, lp_builder *builder, uint64_t seed)
{
    const int32_t n = builder->level->rooms.count, bodies = builder->problem->body_count;
    if (!record->poses || record->seed != seed) {
        record->poses = record->poses ? record->poses : LP_NEW(builder->arena, lp_pose, bodies);
        record->misfits =
            record->misfits ? record->misfits : lp_alloc(builder->arena, (size_t)n, sizeof *record->misfits);
        memset(record->misfits, 0, (size_t)n * sizeof *record->misfits);
        record->seed = seed;
        record->rooms_placed = -1;
    }
    place_the_rest(builder);
    for (int32_t room = 0; room < n; room++)
        for (int32_t kind = 0; kind < LP_MISFIT_COUNT; kind++)
            record->misfits[room][kind] += builder->misfits[room][kind];
    if (builder->board.rooms_placed > record->rooms_placed) {
        record->rooms_placed = builder->board.rooms_placed;
        memcpy(record->poses, builder->board.poses, (size_t)bodies * sizeof *record->poses);
    }
}

static int64_t failures_of(const lp_failure_record *record, int32_t room)
{
    int64_t sum = 0;
    for (int32_t kind = 0; kind < LP_MISFIT_COUNT; kind++)
        sum += record->misfits[room][kind];
    return sum;
}

static lp_indices worst_rooms(lp_arena *arena, const lp_failure_record *record, int32_t n)
{
    lp_indices worst = {0};
    while (worst.count < MOST_NAMED) {
        int32_t next = LP_NONE;
        for (int32_t room = 0; room < n; room++)
            if (!lp_indices_contain(&worst, room) &&
                failures_of(record, room) > (next == LP_NONE ? 0 : failures_of(record, next)))
                next = room;
        if (next == LP_NONE || (worst.count && (double)failures_of(record, next) <
                                                   NAMED_SHARE * (double)failures_of(record, worst.items[0])))
            break;
        LP_PUSH(arena, worst, next);
    }
    return worst;
}

static const char *reason_for(lp_arena *arena, const lp_level *level, const lp_failure_record *record,
                              int32_t room)
{
    const char *name = level->rooms.items[room].name;
    const bool confined = level->bounded || level->obstacles.count;
    lp_indices neighbours = {0};
    for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++)
        LP_PUSH(arena, neighbours, lp_level_neighbour(level, room, i));
    const char *others = lp_level_room_list(arena, level, &neighbours);
    int32_t most = 0;
    for (int32_t kind = 0; kind < LP_MISFIT_COUNT; kind++)
        most = record->misfits[room][kind] > record->misfits[room][most] ? kind : most;
    if (most == LP_MISFIT_SHAPES)
        return lp_string_format(
            arena, "max, min and apart left %s no shape; loosen them, or give it more shapes", name);
    if (most == LP_MISFIT_CORRIDOR)
        return lp_string_format(arena, "the corridors of %s had no space; add longer or bent corridors",
                                name);
    if (most == LP_MISFIT_DOORS)
        return lp_string_format(arena, "every place for %s left a required door unused; require fewer doors",
                                name);
    if (most == LP_MISFIT_OUTSIDE)
        return lp_string_format(arena,
                                "every place for %s left it or a room near it no outside wall for its "
                                "openings; ask for fewer, allow more sides, or use larger shapes",
                                name);
    if (!neighbours.count)
        return lp_string_format(arena, "there was no space for %s%s", name,
                                confined ? "; widen the bounds, or remove an obstacle" : "");
    if (most == LP_MISFIT_REACH)
        return lp_string_format(
            arena, "no place for %s reached %s%s; lengthen or cut the loop, or add doors or longer shapes",
            name, others, level->bounded ? " within the bounds" : "");
    return lp_string_format(arena, "the places for %s next to %s were taken; %s", name, others,
                            confined ? "widen the bounds, or add smaller shapes"
                                     : "give those rooms larger shapes or fewer neighbours");
}

static void add_trouble(lp_arena *arena, lp_layout *attempt, const lp_indices *rooms, const char *text)
{
    lp_trouble trouble = {.text = text};
    for (int32_t i = 0; i < rooms->count; i++)
        if (rooms->items[i] != LP_NONE)
            LP_PUSH(arena, trouble.ids, attempt->level->rooms.items[rooms->items[i]].name);
    LP_PUSH(arena, attempt->troubles, trouble);
}

static void explain_rules(lp_arena *arena, lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    const int32_t examined = lp_min_int(level->rules.count, MOST_RULES_TIMES_ROOMS / level->rooms.count);
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + examined; rule++) {
        int32_t subjects[] = {rule->rooms[0], rule->rooms[1]};
        const lp_indices rooms = {subjects, (subjects[0] != LP_NONE) + (subjects[1] != LP_NONE), 2};
        if (rule->weight == 0 && lp_rule_miss(arena, attempt, rule) > 0)
            add_trouble(arena, attempt, &rooms,
                        lp_string_format(arena,
                                         "every room found a place, but the hard rule %s%s%s at line %d did "
                                         "not hold; loosen it, or give it a weight",
                                         lp_rule_names[rule->kind], rooms.count ? " on " : "",
                                         lp_level_room_list(arena, level, &rooms), rule->line));
    }
    const lp_deadline grace = lp_deadline_after(LP_EXPLAINING_SECONDS, NULL);
    lp_indices lacking =
        level->has_openings ? lp_rooms_lacking_openings(arena, attempt, &grace) : (lp_indices){0};
    for (int32_t i = 0; i < lacking.count; i++)
        lacking.items[i] = attempt->rooms.items[lacking.items[i]].room;
    if (lacking.count)
        add_trouble(arena, attempt, &lacking,
                    lp_string_format(arena,
                                     "every room found a place, but %s had too little outside wall for the "
                                     "openings; ask for fewer, allow more sides, or use larger shapes",
                                     lp_level_room_list(arena, level, &lacking)));
    if (!attempt->troubles.count)
        add_trouble(
            arena, attempt, &(lp_indices){0},
            level->rules.count
                ? "every room found a place, but time ran out while the layout was annealed toward its rules"
                : "time ran out just before the last room found a place");
}

/* Marks the rooms that stand next to each one that is missing, since those can be drawn. */
static void explain_gaps(lp_arena *arena, const lp_failure_record *record, lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    for (int32_t room = 0; room < level->rooms.count && attempt->troubles.count <= MOST_NAMED; room++) {
        lp_indices rooms = {0};
        if (record->poses[room].variant != LP_NONE)
            continue;
        LP_PUSH(arena, rooms, room);
        for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++)
            if (record->poses[lp_level_neighbour(level, room, i)].variant != LP_NONE)
                LP_PUSH(arena, rooms, lp_level_neighbour(level, room, i));
        if (rooms.count > 1)
            add_trouble(arena, attempt, &rooms,
                        lp_string_format(arena, "%s has no place", level->rooms.items[room].name));
    }
}

void lp_failure_explain(lp_arena *arena, const lp_failure_record *record, lp_layout *attempt)
{
    const lp_level *level = attempt->level;
    const lp_indices worst = worst_rooms(arena, record, level->rooms.count);
    if (record->rooms_placed == level->rooms.count &&
        (level->rules.count || level->has_openings || !worst.count)) {
        explain_rules(arena, attempt);
        return;
    }
    if (worst.count)
        add_trouble(arena, attempt, &worst,
                    lp_string_format(arena, "the search kept failing at %s: most often, %s",
                                     lp_level_room_list(arena, level, &worst),
                                     reason_for(arena, level, record, worst.items[0])));
    explain_gaps(arena, record, attempt);
}
