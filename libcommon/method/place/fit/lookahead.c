#include "method/place/fit/lookahead.h"

/* The most pairs of variants to look at over all edges, and the most sets to keep. */
enum { MOST_PAIRS = 400000, MOST_SETS = 1000000 };
/* Beyond this many branches, a room's spans are not worth sharing out. */
enum { MOST_BRANCHES = 6 };
#define EVERY_SPAN (~(lp_span_set)0)

typedef struct {
    lp_span_set *ways_in;  /* by its own variant; NULL unless it hangs from its parent by one door */
    lp_span_set *ways_out; /* by its parent's variant: the spans that can lead here */
    lp_span_set taken[2];  /* of its parent, and of its own */
} branch;

struct lp_lookahead {
    const lp_level *level;
    const lp_plan *plan;
    branch *branches;       /* by room */
    lp_span_set *holds_two; /* by variant: spans that are long enough for two doors */
    lp_door_advice advice;
};

static lp_span_set set_of(int32_t span)
{
    return span < 64 ? (lp_span_set)1 << span : 0;
}

/* Whether each set can have a span to itself, out of those that are free. */
static bool can_share_out(const lp_span_set *sets, int32_t count, lp_span_set free, lp_span_set holds_two)
{
    if (!count)
        return true;
    if (*sets & holds_two || __builtin_popcountll(*sets & free) >= count)
        return can_share_out(sets + 1, count - 1, free, holds_two);
    for (lp_span_set left = *sets & free; left; left &= left - 1)
        if (can_share_out(sets + 1, count - 1, free & ~(left & -left), holds_two))
            return true;
    return false;
}

/* Those of the first `span_count` spans that may go to another use. */
static lp_span_set spare_spans(const lp_span_set *sets, int32_t count, lp_span_set free,
                               lp_span_set holds_two, int32_t span_count)
{
    lp_span_set spare = 0;
    for (int32_t s = 0; s < span_count && s < 64; s++)
        if ((free | holds_two) & set_of(s) && can_share_out(sets, count, free & ~set_of(s), holds_two))
            spare |= set_of(s);
    return span_count > 64 ? EVERY_SPAN : spare;
}

static bool is_branch_of(const lp_lookahead *lookahead, int32_t room, int32_t parent)
{
    return lookahead->branches[room].ways_in && lookahead->plan->steps[room].parent == parent;
}

static void find_ways_in(const lp_lookahead *lookahead, int32_t room, int32_t variant)
{
    const lp_level *level = lookahead->level;
    lp_span_set sets[MOST_BRANCHES];
    int32_t count = 0;
    for (int32_t i = 0; i < level->rooms.items[room].edges.count && count < MOST_BRANCHES; i++)
        if (is_branch_of(lookahead, lp_level_neighbour(level, room, i), room))
            sets[count++] = lookahead->branches[lp_level_neighbour(level, room, i)].ways_out[variant];
    lookahead->branches[room].ways_in[variant] = spare_spans(
        sets, count, EVERY_SPAN, lookahead->holds_two[variant], level->variants.items[variant].spans.count);
}

static void find_ways_out(const lp_lookahead *lookahead, const lp_problem *problem, lp_spaces *spaces,
                          int32_t room)
{
    const int32_t parent = lookahead->plan->steps[room].parent,
                  edge = lp_level_edge(lookahead->level, room, parent);
    const lp_indices *own = &problem->domains[room]->variants, *theirs = &problem->domains[parent]->variants;
    const branch *here = &lookahead->branches[room];
    for (const int32_t *fixed = theirs->items; fixed < theirs->items + theirs->count; fixed++) {
        const int32_t spans = lookahead->level->variants.items[*fixed].spans.count;
        const lp_span_set all = spans < 64 ? set_of(spans) - 1 : EVERY_SPAN;
        for (const int32_t *moving = own->items;
             moving < own->items + own->count && here->ways_out[*fixed] != all; moving++) {
            const lp_patches *patches = &lp_spaces_edge(spaces, edge, parent, *fixed, *moving)->patches;
            for (int32_t i = 0; i < patches->count; i++)
                if (lp_span_set_has(here->ways_in[*moving], patches->items[i].spans[1]))
                    here->ways_out[*fixed] |= set_of(patches->items[i].spans[0]);
        }
    }
}

static bool has_listed_doors_only(const lp_level *level, int32_t room)
{
    const lp_indices *shapes = &level->rooms.items[room].shapes;
    for (int32_t i = 0; i < shapes->count; i++)
        if (!level->shapes.items[shapes->items[i]].lists_doors)
            return false;
    return true;
}

static bool hangs_by_one_door(const lp_level *level, const lp_plan *plan, int32_t room)
{
    int32_t earlier = 0;
    for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++)
        earlier += plan->steps[lp_level_neighbour(level, room, i)].rank < plan->steps[room].rank;
    if (earlier != 1)
        return false;
    const int32_t parent = plan->steps[room].parent;
    const lp_edge *edge = &level->edges.items[lp_level_edge(level, room, parent)];
    /* An edge's own door rule numbers the walls anew. */
    return !edge->stair && (!lp_edge_limits_door(edge) ||
                            (has_listed_doors_only(level, room) && has_listed_doors_only(level, parent)));
}

/* It pays where most rooms have nothing but listed doors. */
static bool is_worth_it(const lp_problem *problem, const lp_plan *plan)
{
    const lp_level *level = problem->level;
    int64_t pairs = 0, listed = 0;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_indices *variants = &problem->domains[room]->variants;
        listed += has_listed_doors_only(level, room);
        if (plan->steps[room].parent != LP_NONE)
            pairs += (int64_t)variants->count * problem->domains[plan->steps[room].parent]->variants.count;
    }
    return 2 * listed >= level->rooms.count && pairs <= MOST_PAIRS &&
           2 * (int64_t)level->rooms.count * level->variants.count <= MOST_SETS;
}

lp_lookahead *lp_lookahead_new(lp_arena *arena, const lp_problem *problem, const lp_plan *plan,
                               lp_spaces *spaces)
{
    const lp_level *level = problem->level;
    if (!is_worth_it(problem, plan))
        return NULL;
    lp_lookahead *lookahead = LP_NEW(arena, lp_lookahead, 1);
    *lookahead = (lp_lookahead){level,
                                plan,
                                LP_NEW(arena, branch, level->rooms.count),
                                LP_NEW(arena, lp_span_set, level->variants.count),
                                {0}};
    for (int32_t v = 0; v < level->variants.count; v++)
        for (int32_t s = 0; s < level->variants.items[v].spans.count; s++) {
            const lp_span *span = &level->variants.items[v].spans.items[s];
            lookahead->holds_two[v] |=
                lp_distance(span->from, span->to) >= 2 * span->length - level->tolerance ? set_of(s) : 0;
        }
    for (int32_t rank = level->rooms.count; rank-- > 0;) {
        const int32_t room = plan->order[rank];
        if (!hangs_by_one_door(level, plan, room))
            continue;
        lookahead->branches[room].ways_in = LP_NEW(arena, lp_span_set, level->variants.count);
        lookahead->branches[room].ways_out = LP_NEW(arena, lp_span_set, level->variants.count);
        for (int32_t i = 0; i < problem->domains[room]->variants.count; i++)
            find_ways_in(lookahead, room, problem->domains[room]->variants.items[i]);
        find_ways_out(lookahead, problem, spaces, room);
    }
    return lookahead;
}

void lp_lookahead_clear(lp_lookahead *lookahead)
{
    for (int32_t room = 0; room < lookahead->level->rooms.count; room++)
        lookahead->branches[room].taken[0] = lookahead->branches[room].taken[1] = 0;
}

const lp_door_advice *lp_lookahead_advise(lp_lookahead *lookahead, const lp_board *board, int32_t room)
{
    const lp_level *level = lookahead->level;
    if (!lookahead->branches[room].ways_in)
        return NULL;
    const int32_t parent = lookahead->plan->steps[room].parent, variant = board->poses[parent].variant;
    lp_span_set sets[MOST_BRANCHES], free = ~lookahead->branches[parent].taken[1];
    int32_t count = 0;
    for (int32_t i = 0; i < level->rooms.items[parent].edges.count; i++) {
        const int32_t sibling = lp_level_neighbour(level, parent, i);
        if (sibling == room || !is_branch_of(lookahead, sibling, parent))
            continue;
        if (lp_board_has(board, sibling))
            free &= ~lookahead->branches[sibling].taken[0];
        else if (count < MOST_BRANCHES)
            sets[count++] = lookahead->branches[sibling].ways_out[variant];
    }
    lookahead->advice.ways_in = lookahead->branches[room].ways_in;
    lookahead->advice.ways_out = spare_spans(sets, count, free, lookahead->holds_two[variant],
                                             level->variants.items[variant].spans.count);
    return &lookahead->advice;
}

void lp_lookahead_note(lp_lookahead *lookahead, int32_t room, const int32_t spans[2])
{
    for (int32_t side = 0; side < 2 && lookahead->branches[room].ways_in; side++)
        lookahead->branches[room].taken[side] = set_of(spans[side]);
}
