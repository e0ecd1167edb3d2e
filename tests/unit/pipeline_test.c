/* Pipelines, as a game with no disk sees them. */
#include <pthread.h>
#include <sched.h>

#include "levelpipe_full.h"
#include "support/scene.h"

static const char RING[] = "shapes: {hall: {rect: [8, 6], transforms: rotate}}\n"
                           "edges: [[a, b], [b, c], [c, d], [d, a], [c, e]]\n";

static lp_pipeline *reading(const char *text)
{
    lp_pipeline *pipeline = lp_pipeline_new();
    lp_pipeline_add_input(pipeline, "level.yaml", text, strlen(text));
    return pipeline;
}

/* NULL ends the pairs of option and value. */
static void add(lp_pipeline *pipeline, const char *filter, ...)
{
    va_list options;
    va_start(options, filter);
    assert_int_equal(lp_pipeline_add(pipeline, lp_filter_find(filter)), LP_OK);
    for (const char *name = NULL; (name = va_arg(options, const char *)) != NULL;)
        assert_int_equal(lp_pipeline_set(pipeline, name, va_arg(options, const char *)), LP_OK);
    va_end(options);
}

static void assert_ends(lp_pipeline *pipeline, lp_status status, const char *said)
{
    assert_int_equal(lp_pipeline_run(pipeline), status);
    if (!strstr(lp_pipeline_log(pipeline), said))
        fail_msg("wanted \"%s\" in: %s", said, lp_pipeline_log(pipeline));
    lp_pipeline_free(pipeline);
}

static void a_map_finds_its_tileset_in_memory_and_side_files_come_back(void **state)
{
    (void)state;
    static const char map[] =
        "<map orientation='orthogonal' width='3' height='3' tilewidth='8' tileheight='8'>"
        "<tileset firstgid='1' source='../art/./stone.tsx'/><layer name='floor' width='3' height='3'>"
        "<data encoding='csv'>1,1,1,1,1,1,1,1,1</data></layer></map>";
    static const char tileset[] =
        "<tileset name='stone' tilewidth='8' tileheight='8' tilecount='1' columns='1'/>";
    for (int32_t given = 0; given < 2; given++) {
        lp_pipeline *pipeline = reading("edges: [[a, b]]\n");
        lp_pipeline_add_input(pipeline, "rooms/cell.tmx", map, sizeof map - 1);
        if (given)
            lp_pipeline_add_file(pipeline, "art/stone.tsx", tileset, sizeof tileset - 1);
        add(pipeline, "level-import", NULL);
        assert_int_equal(lp_pipeline_run(pipeline), LP_OK);
        assert_int_equal(strstr(lp_pipeline_log(pipeline), "no such file") == NULL, given);
        lp_pipeline_free(pipeline);
    }
    lp_pipeline *pipeline = reading(RING);
    add(pipeline, "layout-anneal", "count", "2", NULL);
    add(pipeline, "layout-render", "output", "map-%d.tmj", NULL);
    assert_int_equal(lp_pipeline_run(pipeline), LP_OK);
    assert_string_equal(lp_pipeline_format(pipeline), "tmj");
    assert_string_equal(lp_pipeline_output(pipeline, NULL), "");
    assert_int_equal(lp_pipeline_file_count(pipeline), 3);
    size_t length = 0;
    assert_memory_equal(lp_pipeline_file(pipeline, 0, &length), "\x89PNG", 4);
    assert_true(length > strlen(lp_pipeline_file(pipeline, 0, NULL)));
    assert_string_equal(lp_pipeline_file_name(pipeline, 2), "map-2.tmj");
    assert_non_null(strstr(lp_pipeline_file(pipeline, 2, NULL), lp_pipeline_file_name(pipeline, 0)));
    assert_null(lp_pipeline_file(pipeline, 3, &length));
    lp_pipeline_free(pipeline);
}

static void the_disk_is_not_read_unless_it_is_allowed(void **state)
{
    (void)state;
    lp_pipeline *pipeline = reading(RING);
    add(pipeline, "layout-anneal", "keep", __FILE__, NULL);
    assert_ends(pipeline, LP_BAD_INPUT, "no file of this name was given");
    pipeline = lp_pipeline_new();
    add(pipeline, "layout-anneal", NULL);
    assert_ends(pipeline, LP_BAD_INPUT, "no input");
}

static void a_failure_sticks_and_has_its_line(void **state)
{
    (void)state;
    lp_pipeline *pipeline = reading(RING);
    add(pipeline, "layout-anneal", NULL);
    assert_int_equal(lp_pipeline_set(pipeline, "count", "many"), LP_BAD_INPUT);
    assert_int_equal(lp_pipeline_set(pipeline, "count", "2"), LP_BAD_INPUT);
    assert_ends(pipeline, LP_BAD_INPUT, "--count takes a whole number");
    assert_ends(reading(RING), LP_BAD_INPUT, "no filter");
    assert_ends(NULL, LP_OUT_OF_MEMORY, "");

    pipeline = reading("edges: [[a, b]]\nshapes: {s: {rect: [4]}}\n");
    add(pipeline, "layout-anneal", NULL);
    add(pipeline, "layout-render", NULL);
    assert_int_equal(lp_pipeline_run(pipeline), LP_BAD_INPUT);
    const lp_messages *messages = lp_pipeline_messages(pipeline);
    assert_int_equal(lp_messages_count(messages), 1);
    assert_string_equal(lp_messages_file(messages, 0), "level.yaml");
    assert_int_equal(lp_messages_line(messages, 0), 2);
    lp_pipeline_free(pipeline);

    pipeline = reading(RING);
    add(pipeline, "graph-embed", NULL);
    assert_int_equal(lp_pipeline_run(pipeline), LP_OK);
    assert_ends(pipeline, LP_BAD_INPUT, "runs once");
}

static void every_option_that_is_listed_can_be_set(void **state)
{
    (void)state;
    int32_t choices = 0;
    for (int32_t f = 0; lp_filter_at(f); f++) {
        const lp_filter *filter = lp_filter_at(f);
        lp_pipeline *pipeline = lp_pipeline_new();
        add(pipeline, lp_filter_name(filter), NULL);
        for (int32_t i = 0; lp_filter_option_name(filter, i); i++) {
            const char *name = lp_filter_option_name(filter, i);
            if (!lp_filter_option_argument(filter, i))
                assert_int_equal(lp_pipeline_set(pipeline, name, "false"), LP_OK);
            for (int32_t c = 0; lp_filter_option_choice(filter, i, c); c++, choices++)
                assert_int_equal(lp_pipeline_set(pipeline, name, lp_filter_option_choice(filter, i, c)),
                                 LP_OK);
        }
        lp_pipeline_free(pipeline);
    }
    assert_true(choices > 30);
    assert_null(lp_filter_find("layout"));
}

static bool stop_at_three(lp_news news, const char *name, const char *bytes, size_t length, void *pipeline)
{
    (void)name, (void)bytes, (void)length;
    return news != LP_NEWS_PROGRESS || lp_pipeline_done(pipeline) < 3;
}

static void a_listener_sees_progress_and_may_end_the_run(void **state)
{
    (void)state;
    lp_pipeline *pipeline = reading(RING);
    add(pipeline, "layout-anneal", "count", "1000000000", "jobs", "3", NULL);
    lp_pipeline_listen(pipeline, stop_at_three, pipeline);
    assert_int_equal(lp_pipeline_run(pipeline), LP_OK);
    assert_int_equal(lp_pipeline_done(pipeline), 3);
    assert_int_equal(lp_pipeline_total(pipeline), 1000000000);
    lp_pipeline_free(pipeline);
}

static void *cancel_once_begun(void *pipeline)
{
    while (!lp_pipeline_total(pipeline))
        sched_yield();
    for (int32_t i = 0; i < 200; i++)
        sched_yield();
    lp_pipeline_cancel(pipeline);
    return NULL;
}

static void assert_cancels(lp_pipeline *pipeline)
{
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_once_begun, pipeline), 0);
    assert_int_equal(lp_pipeline_run(pipeline), LP_CANCELLED);
    pthread_join(thread, NULL);
    lp_pipeline_free(pipeline);
}

/* Left alone, each of these would run for hours. */
static void another_thread_cancels_any_filter(void **state)
{
    (void)state;
    static const char catalog[] = "{facilities: {a: {size: [1, 1, 1], count: 3, constraints: [{type: Far, "
                                  "parameters: {target: door, distance: 900}}]}},"
                                  " rooms: {r: {size: [6, 6, 3], count: 2, facilities: a}}}";
    static const char *const methods[] = {"tuned", "ma"};
    for (int32_t i = 0; i < LP_COUNT(methods); i++) {
        lp_pipeline *pipeline = reading(RING);
        add(pipeline, "layout-anneal", "count", "1000000000", "jobs", "3", "method", methods[i], NULL);
        add(pipeline, "layout-render", "format", "text", NULL);
        assert_cancels(pipeline);
    }
    lp_pipeline *pipeline = reading(RING);
    lp_pipeline_add_file(pipeline, "catalog", catalog, sizeof catalog - 1);
    add(pipeline, "layout-anneal", "count", "1000", NULL);
    add(pipeline, "layout-furnish", "catalog", "catalog", "template", "r", "iterations", "2000000000", NULL);
    assert_cancels(pipeline);
    pipeline = reading(catalog);
    add(pipeline, "level-grow", "count", "1000000000", "floors", "1", NULL);
    add(pipeline, "layout-walk", NULL);
    assert_cancels(pipeline);

    pipeline = reading(RING);
    add(pipeline, "graph-embed", NULL);
    lp_pipeline_cancel(pipeline);
    assert_ends(pipeline, LP_CANCELLED, "");
}

static const char FEATURES[] =
    "routes: {bridges: true}\n"
    "shapes: {s: {rect: [[4, 6], 4]}}\n"
    "rooms: {a: {storeys: 2, openings: {kind: window}}}\n"
    "edges: [{from: a, to: b, door: secret, lock: brass}, [b, c]]\n"
    "rules: [{near: [a, b], distance: 1, weight: 1}]\n"
    "start: a\n"
    "---\n"
    "kind: layout\n"
    "rooms:\n"
    "  - {id: a, shape: s, at: [0, 0], stretch: [2]}\n"
    "  - {id: b, shape: s, at: [9, 0], stretch: [0]}\n"
    "  - {id: c, shape: s, at: [9, 4], stretch: [0]}\n"
    "  - {id: a~b, joins: [a, b], path: [[6, 1.5], [9, 1.5]], outline: [[6, 1], [9, 1], [9, 2], [6, 2]]}\n"
    "doors:\n"
    "  - {rooms: [a, a~b], from: [6, 1], to: [6, 2]}\n"
    "  - {rooms: [a~b, b], from: [9, 1], to: [9, 2]}\n"
    "  - {rooms: [b, c], from: [10, 4], to: [11, 4]}\n"
    "openings: [{room: a, kind: window, from: [1, 0], to: [2, 0]}]\n"
    "goal: c\n"
    "facilities: [{name: bed, room: b, at: [12, 1], facing: 180, size: [1, 1.5, 0.5], data: {soft: yes}}]\n"
    "keys: [{name: brass, room: a}]\n"
    "locks: [{rooms: [a~b, a], keys: [brass]}]\n";

static bool check_features(const lp_layout *layout, void *seen)
{
    ++*(int32_t *)seen;
    assert_int_equal(lp_layout_room_storeys(layout, 0), 2);
    assert_int_equal(lp_layout_room_stretch_count(layout, 0), 1);
    assert_true(lp_layout_room_stretch(layout, 0, 0) == 2 && lp_layout_room_centre(layout, 0).x == 3);
    assert_int_equal(lp_layout_room_path_count(layout, 3), 2);
    assert_true(lp_layout_room_path(layout, 3, 1).x == 9 && lp_layout_room_centre(layout, 3).x == 7.5);
    assert_null(lp_layout_room_shape(layout, 3));
    assert_string_equal(lp_layout_door_kind(layout, 0), "secret");
    assert_false(lp_layout_door_is_extra(layout, 0));
    assert_int_equal(lp_layout_bridge_room(layout, lp_layout_bridge_count(layout), 0), -1);
    assert_string_equal(lp_layout_opening_kind(layout, 0), "window");
    assert_true(lp_layout_opening_facing(layout, 0).y == -1 && lp_layout_opening_end(layout, 0, 1).x == 2);
    assert_int_equal(lp_layout_rule_line(layout, 0), 5);
    assert_true(lp_layout_rule_missed_by(layout, 0) > 0 && lp_layout_rule_missed_by(layout, 1) == 0);
    assert_int_equal(lp_layout_piece_room(layout, LP_PIECE_FACILITY, 0), 1);
    assert_true(lp_layout_piece_size(layout, LP_PIECE_FACILITY, 0, 1) == 1.5);
    assert_true(lp_layout_piece_facing(layout, LP_PIECE_FACILITY, 0) == 180);
    assert_string_equal(lp_layout_piece_data(layout, LP_PIECE_FACILITY, 0, "soft"), "yes");
    assert_null(lp_layout_piece_name(layout, LP_PIECE_KEY, 1));
    assert_true(lp_layout_piece_at(layout, LP_PIECE_KEY, 0).x == 3);
    assert_string_equal(lp_layout_door_key(layout, 0, 0), "brass");
    assert_null(lp_layout_door_key(layout, 0, 1));
    assert_null(lp_layout_door_key(layout, 2, 0));
    assert_true(lp_layout_start_room(layout) == 0 && lp_layout_goal_room(layout) == 2);
    return true;
}

static void a_visitor_reads_routes_openings_furniture_and_keys(void **state)
{
    (void)state;
    int32_t seen = 0;
    lp_pipeline *pipeline = reading(FEATURES);
    add(pipeline, "layout-validate", NULL);
    lp_pipeline_visit(pipeline, check_features, &seen);
    lp_pipeline_run(pipeline);
    assert_string_equal(lp_pipeline_log(pipeline), "");
    assert_int_equal(seen, 1);
    lp_pipeline_free(pipeline);
}

static void a_generator_expands_choices_as_the_filter_does(void **state)
{
    (void)state;
    static const char choices[] =
        "shapes: {s: {rect: [4, 4]}}\nrooms: {b: {count: [1, 6]}}\nedges: [[a, b], [b, c]]\n";
    lp_pipeline *pipeline = reading(choices);
    add(pipeline, "layout-anneal", "count", "8", NULL);
    assert_int_equal(lp_pipeline_run(pipeline), LP_OK);
    lp_level *level = NULL;
    lp_generator *generator = NULL;
    assert_int_equal(lp_level_read(NULL, choices, sizeof choices - 1, &level, NULL), LP_OK);
    assert_int_equal(lp_generator_new(level, &generator), LP_OK);
    int32_t sizes = 0;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        lp_layout *layout = NULL, *again = NULL;
        const char *text = NULL;
        assert_int_equal(lp_generator_run(generator, seed, &layout, NULL), LP_OK);
        assert_int_equal(lp_layout_write(layout, &text), LP_OK);
        assert_non_null(strstr(lp_pipeline_output(pipeline, NULL), text));
        assert_int_equal(lp_layout_read(level, NULL, text, strlen(text), &again, NULL), LP_OK);
        sizes |= 1 << lp_layout_room_count(again);
        lp_layout_free(again);
        lp_layout_free(layout);
    }
    assert_true(sizes & (sizes - 1));
    lp_generator_free(generator);
    lp_level_free(level);
    lp_pipeline_free(pipeline);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_finds_its_tileset_in_memory_and_side_files_come_back),
        cmocka_unit_test(the_disk_is_not_read_unless_it_is_allowed),
        cmocka_unit_test(a_failure_sticks_and_has_its_line),
        cmocka_unit_test(every_option_that_is_listed_can_be_set),
        cmocka_unit_test(a_listener_sees_progress_and_may_end_the_run),
        cmocka_unit_test(another_thread_cancels_any_filter),
        cmocka_unit_test(a_visitor_reads_routes_openings_furniture_and_keys),
        cmocka_unit_test(a_generator_expands_choices_as_the_filter_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
