#include "validate/puzzle.h"

#include "model/rule_miss.h"

static const lp_link *link_of(const lp_puzzle *puzzle, int32_t slot)
{
    return &puzzle->check->links.items[slot - puzzle->body_count];
}

static bool span_allows(lp_puzzle *puzzle, int32_t body, lp_fit fit, const lp_span *span, int32_t slot,
                        int32_t value)
{
    const lp_level *level = puzzle->check->level;
    const lp_link *link = link_of(puzzle, slot);
    puzzle->work++;
    return lp_span_allows(level, span, fit.at, lp_link_end(level, link, link->bodies[1] == body),
                          &puzzle->places[slot - puzzle->body_count].items[value]);
}

static bool fit_allows(lp_puzzle *puzzle, int32_t body, lp_fit fit, int32_t slot, int32_t value)
{
    const lp_link *link = link_of(puzzle, slot);
    const lp_spans spans = lp_link_spans(puzzle->check, link, link->bodies[1] == body, &fit);
    for (int32_t s = 0; s < spans.count; s++)
        if (span_allows(puzzle, body, fit, &spans.items[s], slot, value))
            return true;
    return false;
}

/* An open stretch fills every place that it holds, so there none is ever ruled out. */
static bool can_fill(lp_puzzle *puzzle, int32_t body, lp_fit fit, const lp_span *span)
{
    const lp_indices *neighbours = &puzzle->slots[body].neighbours;
    for (int32_t i = 0; i < neighbours->count; i++) {
        const int32_t slot = neighbours->items[i];
        if (slot < puzzle->body_count)
            continue;
        const bool open = puzzle->check->level->edges.items[link_of(puzzle, slot)->edge].open;
        for (int32_t value = 0; value < puzzle->slots[slot].count; value++)
            if ((open || puzzle->slots[slot].alive[value]) &&
                span_allows(puzzle, body, fit, span, slot, value))
                return true;
    }
    return false;
}

static bool may_differ(const lp_puzzle *puzzle, lp_fit fit, int32_t other, int32_t value)
{
    const lp_shape *shape = lp_level_shape_of(puzzle->check->level, fit.variant);
    return !shape->apart ||
           shape != lp_level_shape_of(puzzle->check->level, puzzle->check->fits[other].items[value].variant);
}

static lp_opening opening_of(const lp_puzzle *puzzle, int32_t slot, int32_t value, int32_t body)
{
    const lp_door_place *place = &puzzle->places[slot - puzzle->body_count].items[value];
    return (lp_opening){place->from, place->to,
                        lp_scale(place->facing, link_of(puzzle, slot)->bodies[0] == body ? 1 : -1)};
}

static bool are_staggered(lp_puzzle *puzzle, int32_t slot, int32_t value, int32_t other, int32_t other_value)
{
    const int32_t *own = link_of(puzzle, slot)->bodies, *theirs = link_of(puzzle, other)->bodies;
    const int32_t body = own[0] == theirs[0] || own[0] == theirs[1] ? own[0] : own[1];
    const lp_opening a = opening_of(puzzle, slot, value, body),
                     b = opening_of(puzzle, other, other_value, body);
    puzzle->work++;
    return lp_straight_width(puzzle->check->level, &a, &b) <= 0;
}

static bool go_together(lp_puzzle *puzzle, int32_t slot, int32_t value, int32_t other, int32_t other_value)
{
    const lp_fits *fits = puzzle->check->fits;
    if (slot < puzzle->body_count)
        return other < puzzle->body_count
                   ? may_differ(puzzle, fits[slot].items[value], other, other_value)
                   : fit_allows(puzzle, slot, fits[slot].items[value], other, other_value);
    return other < puzzle->body_count ? fit_allows(puzzle, other, fits[other].items[other_value], slot, value)
                                      : are_staggered(puzzle, slot, value, other, other_value);
}

static bool is_supported(lp_puzzle *puzzle, int32_t slot, int32_t value)
{
    const lp_indices *neighbours = &puzzle->slots[slot].neighbours;
    for (int32_t i = 0; i < neighbours->count; i++) {
        const lp_slot *other = &puzzle->slots[neighbours->items[i]];
        int32_t v = 0;
        while (v < other->count &&
               !(other->alive[v] && go_together(puzzle, slot, value, neighbours->items[i], v)))
            v++;
        if (v == other->count)
            return false;
    }
    if (slot >= puzzle->body_count)
        return true;
    const lp_fit fit = puzzle->check->fits[slot].items[value];
    const lp_spans *spans = &fit.walls->spans;
    for (int32_t s = 0; s < spans->count; s++)
        if (spans->items[s].required && !can_fill(puzzle, slot, fit, &spans->items[s]))
            return false;
    return true;
}

static void enqueue(lp_puzzle *puzzle, int32_t slot)
{
    if (!puzzle->slots[slot].queued)
        LP_PUSH(puzzle->check->arena, puzzle->queue, slot);
    puzzle->slots[slot].queued = true;
}

int32_t lp_slot_first(const lp_slot *slot)
{
    for (int32_t value = 0; value < slot->count; value++)
        if (slot->alive[value])
            return value;
    return LP_NONE;
}

void lp_puzzle_remove(lp_puzzle *puzzle, int32_t slot, int32_t value)
{
    lp_slot *own = &puzzle->slots[slot];
    own->alive[value] = false;
    own->left--;
    puzzle->work++;
    LP_PUSH(puzzle->check->arena, puzzle->trail, (lp_removal){slot, value});
    for (int32_t i = 0; i < own->neighbours.count; i++)
        enqueue(puzzle, own->neighbours.items[i]);
}

void lp_puzzle_fix(lp_puzzle *puzzle, int32_t slot, int32_t value)
{
    for (int32_t other = 0; other < puzzle->slots[slot].count; other++)
        if (other != value && puzzle->slots[slot].alive[other])
            lp_puzzle_remove(puzzle, slot, other);
}

/* False, with nothing removed, if no value would be left. */
static bool revise(lp_puzzle *puzzle, int32_t slot)
{
    const lp_slot *own = &puzzle->slots[slot];
    int32_t first = 0;
    while (first < own->count && !(own->alive[first] && is_supported(puzzle, slot, first)))
        first++;
    if (first == own->count)
        return !own->count;
    for (int32_t value = 0; value < own->count; value++)
        if (value != first && own->alive[value] && (first > value || !is_supported(puzzle, slot, value)))
            lp_puzzle_remove(puzzle, slot, value);
    return true;
}

bool lp_puzzle_settle(lp_puzzle *puzzle, bool lenient)
{
    bool consistent = true;
    while (puzzle->queue.count) {
        const int32_t slot = puzzle->queue.items[--puzzle->queue.count];
        puzzle->slots[slot].queued = false;
        if (consistent || lenient)
            consistent = revise(puzzle, slot) && consistent;
    }
    return consistent;
}

void lp_puzzle_undo(lp_puzzle *puzzle, int32_t mark)
{
    while (puzzle->trail.count > mark) {
        const lp_removal removal = puzzle->trail.items[--puzzle->trail.count];
        puzzle->slots[removal.slot].alive[removal.value] = true;
        puzzle->slots[removal.slot].left++;
    }
}

static void open_slot(lp_puzzle *puzzle, int32_t slot, int32_t count)
{
    bool *alive = LP_NEW(puzzle->check->arena, bool, count);
    for (int32_t value = 0; value < count; value++)
        alive[value] = true;
    puzzle->slots[slot] = (lp_slot){.alive = alive, .count = count, .left = count};
    enqueue(puzzle, slot);
}

static void tie(lp_puzzle *puzzle, int32_t a, int32_t b)
{
    if (a == LP_NONE || b == LP_NONE || !puzzle->slots[a].count || !puzzle->slots[b].count)
        return;
    LP_PUSH(puzzle->check->arena, puzzle->slots[a].neighbours, b);
    LP_PUSH(puzzle->check->arena, puzzle->slots[b].neighbours, a);
}

static void add_link(lp_puzzle *puzzle, int32_t index)
{
    lp_check *check = puzzle->check;
    const lp_link *link = &check->links.items[index];
    const lp_fits *a = &check->fits[link->bodies[0]], *b = &check->fits[link->bodies[1]];
    const int32_t slot = puzzle->body_count + index;
    const bool spread = puzzle->no_straight[link->bodies[0]] || puzzle->no_straight[link->bodies[1]];
    if (check->level->edges.items[link->edge].stair || (check->layout->has_doors && link->door == LP_NONE))
        return;
    for (int32_t i = 0; i < a->count; i++)
        for (int32_t j = 0; j < b->count; j++)
            lp_link_places(check, link, (lp_fit[2]){a->items[i], b->items[j]}, spread,
                           &puzzle->places[index]);
    open_slot(puzzle, slot, puzzle->places[index].count);
    for (int32_t side = 0; side < 2; side++) {
        const int32_t body = link->bodies[side];
        for (int32_t i = 0; puzzle->no_straight[body] && i < puzzle->slots[body].neighbours.count; i++)
            tie(puzzle, slot, puzzle->slots[body].neighbours.items[i]);
        tie(puzzle, slot, body);
    }
}

static bool may_be_apart(const lp_check *check, int32_t body)
{
    for (int32_t i = 0; body != LP_NONE && i < check->fits[body].count; i++)
        if (lp_level_shape_of(check->level, check->fits[body].items[i].variant)->apart)
            return true;
    return false;
}

lp_puzzle lp_puzzle_new(lp_check *check)
{
    const lp_level *level = check->level;
    const int32_t bodies = check->layout->rooms.count;
    lp_puzzle puzzle = {.check = check, .body_count = bodies, .slot_count = bodies + check->links.count};
    puzzle.slots = LP_NEW(check->arena, lp_slot, puzzle.slot_count);
    puzzle.places = LP_NEW(check->arena, lp_door_places, check->links.count);
    puzzle.no_straight = LP_NEW(check->arena, bool, bodies);
    for (int32_t i = 0; i < level->rules.count && !check->layout->has_doors; i++) {
        const lp_rule *rule = &level->rules.items[i];
        if (rule->kind == LP_RULE_NOT_STRAIGHT && rule->weight <= 0 &&
            check->body_of_room[rule->rooms[0]] != LP_NONE)
            puzzle.no_straight[check->body_of_room[rule->rooms[0]]] = true;
    }
    for (int32_t body = 0; body < bodies; body++)
        open_slot(&puzzle, body, check->fits[body].count);
    for (int32_t i = 0; i < check->links.count; i++)
        add_link(&puzzle, i);
    for (int32_t i = 0; i < level->edges.count; i++) {
        const int32_t a = check->body_of_room[level->edges.items[i].from],
                      b = check->body_of_room[level->edges.items[i].to];
        if (may_be_apart(check, a) && may_be_apart(check, b))
            tie(&puzzle, a, b);
    }
    return puzzle;
}
