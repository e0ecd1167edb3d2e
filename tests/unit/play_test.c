/* Seeded random catalogs and levels through all the interior stages: whatever comes out can be played. */
#include "support/pipe.h"

#include "document/interior_io.h"
#include "document/level_io.h"
#include "interior/grow/grow.h"
#include "interior/site/ground.h"
#include "validate/validate.h"

enum { SIDE = 4, CELL = 8, CELLS = SIDE * SIDE, MOST_KEYS = 14 };

/* Build with -DMORE_SEEDS=100 for a longer hunt. */
#ifndef MORE_SEEDS
#define MORE_SEEDS 1
#endif
#define SEEDS(count) ((uint64_t)(count)*MORE_SEEDS)

static const char *one_of(lp_random *random, const char *const *choices, int count)
{
    return choices[lp_random_below(random, count)];
}

/* Crowded rooms, with many fixed pieces. */
static const lp_catalog *random_catalog(lp_arena *arena, lp_random *random)
{
    static const char *const wishes[] = {
        "PlaceByWall",   "Near(f0, 2)",         "Far(f1, 4)",   "Near(door, 2)", "Focus(f2)",
        "Alignment(f3)", "Orientation(f0, 45)", "CanSee(door)", "Axis(x - W/2)", "Axis(z - 1.5)"};
    static const char *const ties[] = {"AdjacentTo(t0)", "SeparateFrom(t1)", "Axis(floor > 1)",
                                       "SetType(open)", "SetType(open)"};
    lp_text text = {.arena = arena};
    lp_text_add(&text, "facilities:\n");
    for (int i = 0; i < 6; i++) {
        const int width = 3 + lp_random_below(random, 25), length = 3 + lp_random_below(random, 12);
        lp_text_format(&text, "- {name: f%d, size: [%de-1, %de-1, 1], fixed: %s, ", i, width, length,
                       lp_random_chance(random, 0.4) ? "yes" : "no");
        lp_text_format(&text, "constraints: [\"%s\", ", one_of(random, wishes, LP_COUNT(wishes)));
        lp_text_format(&text, "\"%s\"]}\n", one_of(random, wishes, LP_COUNT(wishes)));
    }
    lp_text_add(&text, "rooms:\n");
    for (int i = 0; i < 4; i++) {
        const int width = 3 + lp_random_below(random, 7), length = 3 + lp_random_below(random, 7);
        lp_text_format(&text, "- {name: t%d, size: [%d, %d, 3], max-instances: 3, constraints: [\"%s\"],\n",
                       i, width, length, one_of(random, ties, LP_COUNT(ties)));
        lp_text_format(
            &text,
            "   facilities: [{name: f%d, at: [1.5, 1.5]}, f0, f1, f2, f3, {name: f4, count: 2}, f5]}\n",
            lp_random_below(random, 6));
    }
    lp_text_add(&text, "mechanics:\n- {name: card, constraints: [\"Near(f0, 1)\", Precedes(vault)]}\n- "
                       "{name: vault, tags: [lock]}\n");
    return pipe_catalog(arena, lp_text_string(&text));
}

/* A square cell whose corners are whole, cut off or cut out. */
static void add_outline(lp_text *text, int style, int x, int y)
{
    static const int corners[][3][2] = {{{0, 0}, {0, 0}, {0, 0}},
                                        {{0, 2}, {0, 2}, {2, 0}},
                                        {{0, 2}, {2, 2}, {2, 0}},
                                        {{0, 1}, {3, 2}, {2, 0}}};
    for (int i = 0; i < 12; i++) {
        lp_point p = {corners[style][i % 3][0], corners[style][i % 3][1]};
        for (int turn = 0; turn < i / 3; turn++)
            p = (lp_point){CELL - p.y, p.x};
        lp_text_format(text, "%s[%d, %d]", i ? ", " : "[", x + (int)p.x, y + (int)p.y);
    }
    lp_text_char(text, ']');
}

static void add_edge(lp_text *text, lp_random *random, int from, int to, bool own_locks)
{
    lp_text_format(text, "- {from: r%d, to: r%d, directed: %s", from, to,
                   lp_random_chance(random, 0.25) ? "yes" : "no");
    if (own_locks && lp_random_chance(random, 0.3))
        lp_text_format(text, ", lock: k%d", lp_random_below(random, 5));
    lp_text_add(text, lp_random_chance(random, 0.2) ? ", open: true}\n" : "}\n");
}

/* A maze with loops, one-way doors and perhaps locks of its own. Every room can be reached from r0. */
static const char *random_maze(lp_arena *arena, lp_random *random)
{
    const bool own_locks = lp_random_chance(random, 0.7);
    lp_text text = {.arena = arena};
    lp_text_add(&text, "doors: {length: 1, margin: 1}\nshapes:\n");
    for (int style = 0; style < 4; style++) {
        lp_text_format(&text, "  s%d: {template: t%d, outline: ", style, style);
        add_outline(&text, style, 0, 0);
        lp_text_add(&text, "}\n");
    }
    lp_text_add(&text, "edges:\n");
    for (int cell = 1; cell < CELLS; cell++) {
        const bool from_left = cell < SIDE || (cell % SIDE && lp_random_chance(random, 0.5));
        const int other = from_left ? cell - SIDE : cell - 1;
        add_edge(&text, random, from_left ? cell - 1 : cell - SIDE, cell, own_locks);
        const bool is_back = lp_random_chance(random, 0.5);
        if (cell > SIDE && cell % SIDE && lp_random_chance(random, 0.4))
            add_edge(&text, random, is_back ? cell : other, is_back ? other : cell, own_locks);
    }
    lp_text_add(&text, "---\nkind: layout\nrooms:\n");
    for (int cell = 0; cell < CELLS; cell++) {
        lp_text_format(&text, "- {id: r%d, outline: ", cell);
        add_outline(&text, lp_random_below(random, 4), cell % SIDE * CELL, cell / SIDE * CELL);
        lp_text_add(&text, "}\n");
    }
    return lp_text_string(&text);
}

static int key_bits(const lp_interior *interior, int room, const char *name)
{
    int bits = 0;
    for (int i = 0; i < interior->keys.count; i++)
        bits |=
            (name ? strcmp(interior->keys.items[i].name, name) == 0 : interior->keys.items[i].room == room)
            << i;
    return bits;
}

/* Tries every order of play. `needs` is by door, and `seen` by keys held and room. */
static bool can_win(const pipe_run *run, const int *needs, bool *seen, int room, int held)
{
    held |= key_bits(run->interior, room, NULL);
    if (room == run->interior->goal || seen[held * CELLS + room])
        return room == run->interior->goal;
    seen[held * CELLS + room] = true;
    for (int i = 0; i < run->layout->doors.count; i++) {
        const lp_door *door = &run->layout->doors.items[i];
        const lp_edge *edge = &run->layout->level->edges.items[door->edge];
        const int own = run->layout->rooms.items[room].room;
        if ((edge->from == own || (edge->to == own && !edge->directed)) && !(needs[i] & ~held) &&
            can_win(run, needs, seen, lp_door_other(door, room), held))
            return true;
    }
    return false;
}

static void require_winnable(const pipe_run *run)
{
    const lp_interior *interior = run->interior;
    int *needs = LP_NEW(run->arena, int, run->layout->doors.count);
    assert_in_range(interior->keys.count, 1, MOST_KEYS);
    for (int i = 0; i < interior->locks.count; i++)
        for (int k = 0; k < interior->locks.items[i].keys.count; k++) {
            const int bits = key_bits(interior, 0, interior->locks.items[i].keys.items[k]);
            assert_int_not_equal(bits, 0);
            needs[interior->locks.items[i].door] |= bits;
        }
    if (!can_win(run, needs, LP_NEW(run->arena, bool, CELLS << interior->keys.count), interior->start, 0))
        fail_msg("seed %d cannot be won", (int)run->seed);
}

static bool is_in_doorway(const lp_layout *layout, lp_point on_wall)
{
    for (int i = 0; i < layout->doors.count; i++)
        if (lp_segment_distance(layout->doors.items[i].from, layout->doors.items[i].to, on_wall) < 1e-6)
            return true;
    return false;
}

static void require_space_at(const pipe_run *run, lp_point at, int floor)
{
    const double radius = 0.999 * run->interior->radius;
    bool inside = false;
    for (int i = 0; i < run->interior->facilities.count; i++) {
        const lp_piece *piece = &run->interior->facilities.items[i];
        const lp_footprint print = lp_piece_footprint(piece);
        if (run->layout->rooms.items[piece->room].floor == floor && lp_piece_blocks(piece) &&
            lp_footprint_distance(&print, at) < radius)
            fail_msg("seed %d: the route touches %s at [%g, %g]", (int)run->seed, piece->name, at.x, at.y);
    }
    for (int r = 0; r < run->layout->rooms.count; r++) {
        const lp_polygon *outline = &run->layout->rooms.items[r].outline;
        for (int i = 0; run->layout->rooms.items[r].floor == floor && i < outline->count; i++) {
            const lp_point wall =
                lp_segment_nearest(outline->items[i], lp_polygon_corner(outline, i + 1), at);
            inside = inside || lp_distance(wall, at) < radius || (!i && lp_polygon_contains(outline, at));
            if (lp_distance(wall, at) < radius && !is_in_doorway(run->layout, wall))
                fail_msg("seed %d: the route touches a wall at [%g, %g]", (int)run->seed, at.x, at.y);
        }
    }
    assert_true(inside);
}

static void require_clear_route(const pipe_run *run)
{
    const lp_walk *walk = pipe_walk(run);
    if (!walk->finished)
        fail_msg("seed %d: %s", (int)run->seed, walk->stuck_why);
    for (int i = 1; i < walk->route.count; i++) {
        const lp_waypoint *to = &walk->route.items[i], *from = to - 1;
        const int steps = 1 + (int)(3 * lp_distance(from->at, to->at));
        /* The way to the middle of a stair is the stair's own. */
        if (from->floor != to->floor || (i > 1 && from[-1].floor != from->floor) ||
            (i + 1 < walk->route.count && to[1].floor != to->floor))
            continue;
        for (int step = 0; step < steps; step++)
            require_space_at(run, lp_step(from->at, lp_sub(to->at, from->at), (double)step / steps),
                             to->floor);
    }
}

/* The whole stream, which the validator must take. */
static const char *checked_text(const pipe_run *run)
{
    lp_text text = {.arena = run->arena};
    lp_level_emit_plain(&text, run->layout->level);
    lp_interior_emit(&text, run->layout, run->interior, LP_STAGE_FURNISH);
    const pipe_run furnished = pipe_open(run->arena, lp_text_string(&text));
    text = (lp_text){.arena = run->arena};
    lp_level_emit_plain(&text, run->layout->level);
    lp_interior_emit(&text, furnished.layout, run->interior, LP_STAGE_KEYS);
    lp_faults faults;
    assert_true(lp_layout_validate_furnished(run->arena, pipe_open(run->arena, lp_text_string(&text)).layout,
                                             &faults, &(lp_report){.arena = run->arena}));
    if (faults.count)
        fail_msg("seed %d: %s", (int)run->seed, faults.items[0].trouble.text);
    return lp_text_string(&text);
}

static const char *play(const pipe_run *run)
{
    pipe_furnish(run, NULL, 60);
    pipe_keys(run, (lp_pacing)(run->seed % 3), run->seed % 2);
    pipe_repair(run);
    require_clear_route(run);
    return checked_text(run);
}

static void no_key_lies_behind_its_own_lock(void **state)
{
    lp_arena *arena = lp_arena_child(*state);
    for (uint64_t seed = 0; seed < SEEDS(60); seed++, lp_arena_reset(arena)) {
        lp_random random = lp_random_seed(seed, 1);
        pipe_run run = pipe_open(arena, random_maze(arena, &random));
        run.seed = seed;
        run.catalog = random_catalog(arena, &random);
        pipe_keys(&run, (lp_pacing)(seed % 3), seed % 2);
        require_winnable(&run);
        if (!pipe_walk(&run)->finished)
            fail_msg("seed %d: %s", (int)seed, run.interior->walk->stuck_why);
    }
}

static void concave_and_slanted_rooms_can_be_played(void **state)
{
    lp_arena *arena = lp_arena_child(*state);
    for (uint64_t seed = 0; seed < SEEDS(6); seed++, lp_arena_reset(arena)) {
        lp_random random = lp_random_seed(seed, 2);
        pipe_run run = pipe_open(arena, random_maze(arena, &random));
        run.seed = seed;
        run.catalog = random_catalog(arena, &random);
        play(&run);
    }
}

static pipe_run grown(lp_arena *arena, uint64_t seed, int32_t jobs)
{
    lp_random random = lp_random_seed(seed, 3);
    lp_report report = {.arena = arena};
    pipe_run run = {arena,       random_catalog(arena, &random), NULL, LP_NEW(arena, lp_interior, 1), seed,
                    .jobs = jobs};
    const lp_grow_options options = {
        {9 + lp_random_below(&random, 20), 12, 12}, 1 + (int32_t)(seed % 4), 1 + (int32_t)(seed % 3), NULL};
    const lp_grower *grower = lp_grower_new(arena, run.catalog, &options, &report);
    run.layout =
        lp_growth_layout(arena, grower, lp_grow(arena, grower, seed, 2, jobs), run.interior, &report);
    run.interior->radius = lp_usual_radius(arena, run.layout);
    assert_int_equal(run.layout->rooms.items[run.layout->rooms.count - 1].floor, options.floors - 1);
    return run;
}

static void grown_levels_can_be_played_and_are_the_same_on_any_threads(void **state)
{
    lp_arena *arena = lp_arena_child(*state);
    for (uint64_t seed = 0; seed < SEEDS(12); seed++, lp_arena_reset(arena)) {
        const pipe_run one = grown(arena, seed, 1), three = grown(arena, seed, 3);
        assert_string_equal(play(&one), play(&three));
        assert_int_equal(one.interior->walk->visited, one.layout->rooms.count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_key_lies_behind_its_own_lock),
        cmocka_unit_test(concave_and_slanted_rooms_can_be_played),
        cmocka_unit_test(grown_levels_can_be_played_and_are_the_same_on_any_threads)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
