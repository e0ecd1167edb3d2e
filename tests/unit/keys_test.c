/* Seeded mazes with spent, held and secret keys and one-way doors, each played here in every way, door by
 * door. */
#include "support/pipe.h"

#include "validate/interior.h"

#ifndef MORE_SEEDS
#define MORE_SEEDS 1
#endif

enum { WIDE = 4, ROOMS = 12, GOAL = ROOMS - 1, MOST_BITS = 14, SEEDS = 300 * MORE_SEEDS };

typedef struct {
    double one_way, held;
    int locks; /* that are left to give */
    lp_random random;
} dice;

static void add_passage(lp_text *text, dice *d, int from, int to)
{
    static const char *const names[] = {"small", "small", "small", "boss", "idol"};
    lp_text_format(text, "- {from: %d, to: %d", from, to);
    if (lp_random_chance(&d->random, d->one_way))
        lp_text_add(text, ", directed: true");
    if (lp_random_chance(&d->random, 0.35) && d->locks-- > 0)
        lp_text_format(text, ", lock: %s", names[lp_random_below(&d->random, LP_COUNT(names))]);
    lp_text_add(text, lp_random_chance(&d->random, 0.1) ? ", door: secret}\n" : "}\n");
}

static const char *maze(lp_arena *arena, dice d, bool secret_idol)
{
    lp_text text = {.arena = arena};
    lp_text_format(&text, "shapes: {box: {rect: [4, 4]}}\nstart: 0\ngoal: %d\n", GOAL);
    lp_text_format(&text, "keys: {small: {spent: true}, idol: {secret: %s}}\nrooms:\n",
                   secret_idol ? "yes" : "no");
    for (int room = 0, held = 0; room < ROOMS; room++)
        lp_text_format(&text, "  %d: {%s}\n", room,
                       lp_random_chance(&d.random, d.held) && held++ < 4 ? "holds: [small]" : "");
    lp_text_add(&text, "edges:\n");
    for (int room = 1; room < ROOMS; room++) {
        const bool has_both = room > WIDE && room % WIDE;
        const int first = room < WIDE || (has_both && lp_random_chance(&d.random, 0.5)) ? 1 : WIDE;
        add_passage(&text, &d, room - first, room);
        if (has_both && lp_random_chance(&d.random, 0.5))
            add_passage(&text, &d, room, room - (WIDE + 1 - first));
    }
    lp_text_add(&text, "---\nkind: layout\nrooms:\n");
    for (int room = 0; room < ROOMS; room++)
        lp_text_format(&text, "- {id: %d, shape: box, at: [%d, %d]}\n", room, room % WIDE * 4,
                       room / WIDE * 4);
    return lp_text_string(&text);
}

/* A state is a room, and a bit for each key taken and then for each lock opened. Returns the next, or -1. */
static int after_door(const pipe_run *run, int state, int index)
{
    const lp_interior *interior = run->interior;
    const lp_edge *edge = &run->layout->level->edges.items[run->layout->doors.items[index].edge];
    const int room = state % ROOMS;
    int bits = state / ROOMS, hand = 0, own = 0;
    if (room == GOAL || (room != edge->from && (room != edge->to || edge->directed)))
        return -1;
    for (int i = 0; edge->lock && i < interior->keys.count; i++)
        hand += bits >> i & (strcmp(interior->keys.items[i].name, edge->lock) == 0);
    for (int i = 0; edge->lock && strcmp(edge->lock, "small") == 0 && i < interior->locks.count; i++) {
        hand -= bits >> (interior->keys.count + i) & 1;
        own |= (interior->locks.items[i].door == index) << (interior->keys.count + i);
    }
    if (edge->lock && !(bits & own) && hand <= 0)
        return -1;
    for (int i = 0; i < interior->keys.count; i++)
        bits |= (interior->keys.items[i].room == lp_edge_other(edge, room)) << i;
    return (bits | own) * ROOMS + lp_edge_other(edge, room);
}

typedef struct {
    bool winnable, safe;
} outlook;

static outlook play_every_way(const pipe_run *run)
{
    assert_in_range(run->interior->keys.count + run->interior->locks.count, 0, MOST_BITS);
    bool *seen = LP_NEW(run->arena, bool, ROOMS << MOST_BITS),
         *wins = LP_NEW(run->arena, bool, ROOMS << MOST_BITS);
    lp_indices states = {0};
    int first = 0, winners = 0;
    for (int i = 0; i < run->interior->keys.count; i++)
        first += (!run->interior->keys.items[i].room << i) * ROOMS;
    LP_PUSH(run->arena, states, first);
    seen[first] = true;
    for (int before = -1; before < winners + states.count;) {
        before = winners + states.count;
        for (int s = 0; s < states.count; s++) {
            const int state = states.items[s];
            bool leads_on = state % ROOMS == GOAL;
            for (int door = 0; door < run->layout->doors.count; door++) {
                const int next = after_door(run, state, door);
                if (next < 0)
                    continue;
                if (!seen[next])
                    LP_PUSH(run->arena, states, next);
                seen[next] = true;
                leads_on = leads_on || wins[next];
            }
            winners += leads_on && !wins[state];
            wins[state] = leads_on;
        }
    }
    return (outlook){wins[first], winners == states.count};
}

static bool validator_finds_safe(const pipe_run *run)
{
    lp_check check = {.arena = run->arena, .level = run->layout->level, .layout = run->layout};
    assert_true(lp_check_stranding(&check, run->interior));
    return !check.faults.count;
}

/* Returns whether the keys were placed. */
static bool try_maze(lp_arena *arena, uint64_t seed)
{
    const dice d = {seed % 2 * 0.2, seed % 3 ? 0 : 0.3, 5, lp_random_seed(seed, 1)};
    const bool secret_idol = seed % 5 == 0;
    const pipe_run run = pipe_open(arena, maze(arena, d, secret_idol));
    lp_report report = {.arena = arena};
    const bool placed =
        lp_place_keys(arena, NULL, run.layout, run.interior,
                      &(lp_keys_options){seed, 1, (lp_pacing)(seed / 6 % 3), seed / 18 % 2}, &report);
    if (!placed && strstr(report.messages.items[0].text, "secret door"))
        return false;
    /* After a no the keys are where they are surest to be found. */
    const outlook truth = play_every_way(&run);
    if (placed != truth.safe || validator_finds_safe(&run) != truth.safe ||
        pipe_walk(&run)->finished != truth.winnable)
        fail_msg("seed %d: placed %d, safe %d, winnable %d", (int)seed, placed, truth.safe, truth.winnable);
    if (!placed) {
        assert_true(d.one_way > 0 || d.held > 0);
        return false;
    }
    lp_check check = {.arena = arena, .level = run.layout->level, .layout = run.layout};
    lp_check_locks(&check, run.interior);
    if (check.faults.count)
        fail_msg("seed %d: %s", (int)seed, check.faults.items[0].trouble.text);
    return true;
}

static void keys_are_placed_just_where_they_are_safe(void **state)
{
    lp_arena *arena = lp_arena_child(*state);
    int placed = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++, lp_arena_reset(arena))
        placed += try_maze(arena, seed);
    assert_in_range(placed, SEEDS / 2, SEEDS * 9 / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(keys_are_placed_just_where_they_are_safe)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
