/* Any single change that breaks a valid layout is caught. */
#include <stdlib.h>

#include "base/random.h"
#include "document/layout_io.h"
#include "support/witness.h"
#include "validate/validate.h"

static const witness_style STYLE = {.most_rooms = 7, .huddle = 6, .demands = 4};

typedef struct {
    lp_arena *arena;
    uint64_t seed;
    witness known;
    const char *text; /* the layout, in full */
    int32_t changes;
} sample;

static sample sample_new(lp_arena *arena, uint64_t seed)
{
    sample own = {arena, seed, witness_new(arena, seed, STYLE), NULL, 0};
    lp_text text = {.arena = arena};
    lp_layout_emit(&text, own.known.layout, false);
    own.text = lp_text_string(&text);
    lp_layout *same = witness_read_layout(arena, own.known.level, own.text);
    assert_non_null(same);
    assert_int_equal(lp_layout_validate(arena, same).count, 0);
    return own;
}

/* A layout that cannot even be read counts as caught. */
static void assert_caught(sample *own, const char *from, const char *to, const char *instead)
{
    lp_arena *scratch = lp_arena_child(own->arena);
    const char *text = lp_string_format(scratch, "%.*s%s%s", (int)(from - own->text), own->text, instead, to);
    lp_layout *layout = witness_read_layout(scratch, own->known.level, text);
    if (layout && !lp_layout_validate(scratch, layout).count)
        witness_fail(&own->known, own->seed,
                     lp_string_format(scratch, "it passes with %s in place of %.60s", instead, from));
    own->changes += layout != NULL;
    lp_arena_free(scratch);
}

static const char *next_entry(const char *from)
{
    const char *found = strstr(from, "\n  - {");
    if (found && lp_string_begins(found, "\n  - {rule:"))
        return NULL;
    return found ? found + 1 : NULL;
}

static void a_room_or_door_dropped_or_doubled(void **state)
{
    int32_t changes = 0;
    for (uint64_t seed = 0; seed < witness_seeds(40); seed++, lp_arena_reset(*state)) {
        sample own = sample_new(*state, seed);
        for (const char *line = next_entry(own.text); line; line = next_entry(line)) {
            const char *end = strchr(line, '\n') + 1;
            /* With no doors at all, the validator is asked to find them. */
            if (own.known.layout->doors.count > 1)
                assert_caught(&own, line, end, "");
            assert_caught(&own, line, line, lp_string_copy(*state, line, (size_t)(end - line)));
        }
        changes += own.changes;
    }
    assert_true(changes > 400);
}

/* Every number of a room or a door follows from the others, but for the ends of an open edge and the place
 * of a stair. */
static void a_number_changed(void **state)
{
    int32_t changes = 0;
    for (uint64_t seed = 0; seed < witness_seeds(20); seed++, lp_arena_reset(*state)) {
        sample own = sample_new(*state, seed);
        for (const char *line = next_entry(own.text); line; line = next_entry(line)) {
            const char *entry = lp_string_copy(*state, line, strcspn(line, "\n")),
                       *end = line + strlen(entry);
            if (strstr(entry, "open: true") || strstr(entry, "stair: true"))
                continue;
            for (const char *digit = strpbrk(line, "0123456789"); digit && digit < end;) {
                char *after = NULL;
                const double value = strtod(digit, &after);
                assert_caught(&own, digit, after, lp_string_number(*state, value + (seed % 2 ? 0.37 : 17)));
                digit = strpbrk(after, "0123456789");
            }
        }
        changes += own.changes;
    }
    assert_true(changes > 1000);
}

static bool is_well_inside(const lp_polygon *outline, lp_point p)
{
    return lp_polygon_contains(outline, p) && lp_polygon_wall_distance(outline, p) > 0.01;
}

/* By trying points, with none of the validator's own geometry. */
static bool surely_overlaps(const lp_layout *layout, const lp_placed_room *room)
{
    const lp_box box = lp_polygon_box(&room->outline);
    const lp_point size = lp_box_size(box);
    for (int32_t x = 0; x < size.x; x++)
        for (int32_t y = 0; y < size.y; y++) {
            const lp_point p = lp_add(box.low, (lp_point){x + 0.4, y + 0.3});
            for (int32_t i = 0; i < layout->rooms.count && is_well_inside(&room->outline, p); i++) {
                const lp_placed_room *other = &layout->rooms.items[i];
                if (other != room && other->floor == room->floor && is_well_inside(&other->outline, p))
                    return true;
            }
        }
    return false;
}

static bool has_fault(const lp_faults *faults, const char *code)
{
    for (int32_t i = 0; i < faults->count; i++)
        if (strcmp(faults->items[i].code, code) == 0)
            return true;
    return false;
}

static void a_room_moved_whole(void **state)
{
    static const lp_point steps[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int32_t overlaps = 0;
    for (uint64_t seed = 0; seed < witness_seeds(30); seed++, lp_arena_reset(*state)) {
        const sample own = sample_new(*state, seed);
        for (int32_t i = 0; i < own.known.layout->rooms.count * LP_COUNT(steps); i++) {
            lp_layout *layout = witness_read_layout(*state, own.known.level, own.text);
            lp_placed_room *room = &layout->rooms.items[i / LP_COUNT(steps)];
            room->at = lp_add(room->at, steps[i % LP_COUNT(steps)]);
            room->outline = lp_polygon_move(*state, &room->outline, steps[i % LP_COUNT(steps)]);
            room->node = NULL;
            const bool overlap = surely_overlaps(layout, room);
            const lp_faults faults = lp_layout_validate(*state, layout);
            assert_true(!overlap || has_fault(&faults, "overlap"));
            assert_true(overlap || !own.known.level->exact || !has_fault(&faults, "overlap"));
            assert_int_equal(has_fault(&faults, "pin-moved"),
                             room->room != LP_NONE && own.known.level->rooms.items[room->room].pinned);
            overlaps += overlap;
        }
    }
    assert_true(overlaps > 100);
}

/* What is left of a layout when another tool writes it: outlines, from any corner and in either direction. */
static void outlines_alone_are_enough(void **state)
{
    for (uint64_t seed = 0; seed < witness_seeds(60); seed++, lp_arena_reset(*state)) {
        const witness known =
            witness_new(*state, seed, (witness_style){.most_rooms = 10, .huddle = 10, .demands = 10});
        lp_random random = lp_random_seed(seed, 1);
        lp_text text = {.arena = *state};
        lp_text_add(&text, "rooms:\n");
        for (int32_t i = known.layout->rooms.count - 1; i >= 0; i--) {
            const lp_placed_room *room = &known.layout->rooms.items[i];
            const int32_t count = room->outline.count, first = lp_random_below(&random, count),
                          stride = lp_random_below(&random, 2) ? 1 : count - 1;
            lp_text_format(&text, "  - {id: %s, outline: [", room->id);
            for (int32_t c = 0; c < count; c++) {
                const lp_point corner = room->outline.items[(first + c * stride) % count];
                lp_text_format(&text, "[%.8f, %.8f], ", corner.x, corner.y);
            }
            if (room->joins[0])
                lp_text_format(&text, "], joins: [%s, %s", room->joins[0], room->joins[1]);
            lp_text_add(&text, "]}\n");
        }
        lp_layout *layout = witness_read_layout(*state, known.level, lp_text_string(&text));
        assert_non_null(layout);
        const lp_faults faults = lp_layout_validate(*state, layout);
        if (faults.count)
            witness_fail(&known, seed, faults.items[0].trouble.text);
        assert_int_equal(layout->doors.count, known.layout->doors.count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_room_or_door_dropped_or_doubled), cmocka_unit_test(a_number_changed),
        cmocka_unit_test(a_room_moved_whole), cmocka_unit_test(outlines_alone_are_enough)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
