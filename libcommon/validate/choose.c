/* Picks a fit for each body and a place for each door that was left out, so that the layout is valid if any
 * choice makes it so. It judges nothing: where no choice will do, the later steps name what is wrong. */
#include "base/assign.h"
#include "model/rule_miss.h"
#include "validate/puzzle.h"

/* The problem is NP-hard, so the search has an end: about a second, and more for a large layout. */
enum { BASE_WORK = 40000000, WORK_PER_SLOT = 2000 };

typedef struct {
    lp_puzzle puzzle;
    int64_t most_work;
    lp_arena *scratch;
    lp_allowance *quotas; /* by shape */
    int32_t repeats;      /* the most rooms that one shape may have */
    int32_t *hints;       /* by body: shapes that meet the quotas; NULL while those are left aside */
} chooser;

/* A route takes the spare, which follows the level's shapes. */
static int32_t shape_of(const lp_puzzle *puzzle, int32_t body, int32_t value)
{
    const lp_fit *fit = &puzzle->check->fits[body].items[value];
    return fit->variant == LP_NONE ? puzzle->check->level->shapes.count : fit->walls->shape;
}

/* A value with the shape that is hinted, or LP_NONE. */
static int32_t hinted_value(const chooser *choose, int32_t slot)
{
    const lp_slot *own = &choose->puzzle.slots[slot];
    if (!choose->hints || slot >= choose->puzzle.body_count)
        return lp_slot_first(own);
    for (int32_t value = 0; value < own->count; value++)
        if (own->alive[value] && shape_of(&choose->puzzle, slot, value) == choose->hints[slot])
            return value;
    return LP_NONE;
}

/* Finds shapes among those left that meet the quotas. A body with no fit takes a spare. */
static bool renew_hints(chooser *choose)
{
    lp_puzzle *puzzle = &choose->puzzle;
    const int32_t shapes = puzzle->check->level->shapes.count;
    lp_arena_reset(choose->scratch);
    lp_indices *choices = LP_NEW(choose->scratch, lp_indices, puzzle->body_count);
    for (int32_t body = 0; body < puzzle->body_count; body++) {
        for (int32_t value = 0; value < puzzle->slots[body].count; value++)
            if (puzzle->slots[body].alive[value] &&
                !lp_indices_contain(&choices[body], shape_of(puzzle, body, value)))
                LP_PUSH(choose->scratch, choices[body], shape_of(puzzle, body, value));
        if (!choices[body].count)
            LP_PUSH(choose->scratch, choices[body], shapes);
    }
    puzzle->work += 4 * (int64_t)(puzzle->body_count + shapes);
    const lp_assignment found =
        lp_assign(choose->scratch, choices, puzzle->body_count, choose->quotas, shapes + 1);
    if (found.outcome == LP_ASSIGNED)
        memcpy(choose->hints, found.taken, (size_t)puzzle->body_count * sizeof *choose->hints);
    return found.outcome == LP_ASSIGNED;
}

/* Follows up what was removed since the mark. */
static bool follow_up(chooser *choose, int32_t mark)
{
    if (!lp_puzzle_settle(&choose->puzzle, false))
        return false;
    for (int32_t i = mark; choose->hints && i < choose->puzzle.trail.count; i++)
        if (hinted_value(choose, choose->puzzle.trail.items[i].slot) == LP_NONE)
            return renew_hints(choose);
    return true;
}

/* Whether the first value of every body meets min, max and the rule on repeats. */
static bool counts_hold(chooser *choose)
{
    lp_puzzle *puzzle = &choose->puzzle;
    const int32_t shapes = puzzle->check->level->shapes.count;
    lp_arena_reset(choose->scratch);
    int32_t *bodies = LP_NEW(choose->scratch, int32_t, shapes + 1),
            *rooms = LP_NEW(choose->scratch, int32_t, shapes + 1);
    puzzle->work += puzzle->body_count + shapes;
    for (int32_t body = 0; body < puzzle->body_count; body++)
        if (puzzle->slots[body].count) {
            const int32_t shape = shape_of(puzzle, body, lp_slot_first(&puzzle->slots[body]));
            bodies[shape]++;
            rooms[shape] += puzzle->check->layout->rooms.items[body].room != LP_NONE;
        }
    for (int32_t s = 0; s < shapes; s++)
        if (bodies[s] < choose->quotas[s].least || bodies[s] > choose->quotas[s].most ||
            rooms[s] > choose->repeats)
            return false;
    return true;
}

typedef struct {
    int32_t position, value, mark;
} guess;

/* Depth first, until each of the slots has one value. On failure the puzzle is as it was. */
static bool solve(chooser *choose, const lp_indices *slots)
{
    lp_puzzle *puzzle = &choose->puzzle;
    const int32_t start = puzzle->trail.count;
    LP_LIST(guess) guesses = {0};
    int32_t position = 0;
    for (bool sound = true; (sound || guesses.count) && puzzle->work < choose->most_work;) {
        if (!sound) {
            const guess wrong = guesses.items[--guesses.count];
            position = wrong.position;
            lp_puzzle_undo(puzzle, wrong.mark);
            lp_puzzle_remove(puzzle, slots->items[position], wrong.value);
            sound = follow_up(choose, wrong.mark);
        } else if (position == slots->count) {
            if (!choose->hints || counts_hold(choose))
                return true;
            sound = false;
        } else if (puzzle->slots[slots->items[position]].left > 1) {
            const guess next = {position, hinted_value(choose, slots->items[position]), puzzle->trail.count};
            LP_PUSH(puzzle->check->arena, guesses, next);
            lp_puzzle_fix(puzzle, slots->items[position], next.value);
            sound = follow_up(choose, next.mark);
        } else {
            position++;
            puzzle->work++;
        }
    }
    lp_puzzle_undo(puzzle, start);
    return false;
}

/* Appends the open slots that bear on this one. A required door ties the links of a settled body too. */
static void gather(const lp_puzzle *puzzle, int32_t first, bool *seen, lp_indices *group)
{
    int32_t next = group->count;
    seen[first] = true;
    LP_PUSH(puzzle->check->arena, *group, first);
    for (; next < group->count; next++) {
        const lp_slot *slot = &puzzle->slots[group->items[next]];
        for (int32_t i = 0; i < slot->neighbours.count; i++) {
            const int32_t other = slot->neighbours.items[i];
            if (!seen[other] &&
                (puzzle->slots[other].left > 1 || (slot->left > 1 && other < puzzle->body_count))) {
                seen[other] = true;
                LP_PUSH(puzzle->check->arena, *group, other);
            }
        }
    }
}

/* Solves each group by itself, leaving the quotas aside, and lists their slots. False if one has no answer.
 */
static bool solve_groups(chooser *choose, lp_indices *open)
{
    lp_puzzle *puzzle = &choose->puzzle;
    bool *seen = LP_NEW(puzzle->check->arena, bool, puzzle->slot_count);
    bool solved = true;
    for (int32_t slot = 0; slot < puzzle->slot_count; slot++) {
        if (seen[slot] || puzzle->slots[slot].left <= 1)
            continue;
        const int32_t first = open->count;
        gather(puzzle, slot, seen, open);
        if (solve(choose, &(lp_indices){open->items + first, open->count - first, 0}))
            continue;
        solved = false;
        for (int32_t i = first; i < open->count; i++) {
            lp_puzzle_fix(puzzle, open->items[i], lp_slot_first(&puzzle->slots[open->items[i]]));
            lp_puzzle_settle(puzzle, true);
        }
    }
    return solved;
}

/* The rule on repeats spares corridors, so each that may have the shape raises its quota by one. */
static void set_quotas(chooser *choose)
{
    const lp_check *check = choose->puzzle.check;
    const lp_level *level = check->level;
    int32_t *corridors = LP_NEW(check->arena, int32_t, level->shapes.count + 1);
    for (int32_t body = 0; body < choose->puzzle.body_count; body++)
        for (int32_t i = 0; check->layout->rooms.items[body].room == LP_NONE && i < check->fits[body].count;
             i++)
            corridors[shape_of(&choose->puzzle, body, i)]++;
    choose->repeats = lp_level_most_repeats(level);
    choose->quotas = LP_NEW(check->arena, lp_allowance, level->shapes.count + 1);
    for (int32_t s = 0; s < level->shapes.count; s++) {
        const lp_shape *shape = &level->shapes.items[s];
        choose->quotas[s] = (lp_allowance){
            shape->min, lp_max_int(shape->min, lp_min_int(shape->max, choose->repeats + corridors[s]))};
    }
    choose->quotas[level->shapes.count].most = INT32_MAX;
}

static void solve_puzzle(chooser *choose)
{
    lp_puzzle *puzzle = &choose->puzzle;
    lp_indices open = {0};
    const bool consistent = lp_puzzle_settle(puzzle, true);
    const int32_t mark = puzzle->trail.count;
    choose->most_work = puzzle->work + BASE_WORK + (int64_t)WORK_PER_SLOT * puzzle->slot_count;
    set_quotas(choose);
    bool solved = solve_groups(choose, &open);
    if (solved && consistent && !counts_hold(choose)) {
        lp_puzzle_undo(puzzle, mark);
        choose->hints = LP_NEW(puzzle->check->arena, int32_t, puzzle->body_count);
        solved = renew_hints(choose) && solve(choose, &open);
    }
    if (!solved && puzzle->work >= choose->most_work)
        lp_check_fault(puzzle->check, "undecided", LP_NONE, LP_NONE,
                       "too many shapes share these outlines to try every choice; give each room its shape");
    if (!solved && choose->hints) {
        choose->hints = NULL;
        choose->most_work += BASE_WORK;
        open.count = 0;
        solve_groups(choose, &open);
    }
}

static void take_fit(lp_check *check, int32_t body, int32_t value)
{
    lp_placed_room *room = &check->layout->rooms.items[body];
    lp_fits *fits = &check->fits[body];
    const lp_fit fit = fits->count ? fits->items[value] : (lp_fit){LP_NONE, room->at, NULL, room->stretch};
    if (fits->count)
        fits->items[0] = fit;
    room->variant = fit.variant;
    room->at = fit.at;
    room->stretch = fit.stretch;
    room->stretched = fit.stretch.count ? fit.walls : NULL;
}

static void add_doors(lp_check *check, const lp_puzzle *puzzle)
{
    for (int32_t i = 0; i < check->links.count; i++) {
        lp_link *link = &check->links.items[i];
        const int32_t value = lp_slot_first(&puzzle->slots[puzzle->body_count + i]);
        if (check->level->edges.items[link->edge].stair)
            lp_link_add_stair(check, link);
        else if (value != LP_NONE)
            lp_link_add_door(check, link, &puzzle->places[i].items[value],
                             !puzzle->no_straight[link->bodies[0]] && !puzzle->no_straight[link->bodies[1]]);
    }
}

void lp_check_choose(lp_check *check)
{
    bool settled = check->layout->has_doors;
    for (int32_t body = 0; body < check->layout->rooms.count; body++) {
        take_fit(check, body, 0);
        settled = settled && check->fits[body].count <= 1;
    }
    if (settled)
        return;
    chooser choose = {.puzzle = lp_puzzle_new(check), .scratch = lp_arena_child(check->arena)};
    solve_puzzle(&choose);
    lp_arena_free(choose.scratch);
    for (int32_t body = 0; body < check->layout->rooms.count; body++)
        take_fit(check, body, lp_slot_first(&choose.puzzle.slots[body]));
    if (!check->layout->has_doors)
        add_doors(check, &choose.puzzle);
}
