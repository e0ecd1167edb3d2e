#include "base/random.h"
#include "document/stream.h"
#include "support/scene.h"
#include "support/trees.h"
#include "syntax/emit.h"

#define LAYOUT \
    "kind: layout\nseed: 7\nrooms:\n" \
    "  - {id: a, shape: s, transform: r0, at: [0, -1.5], data: {note: two words, none: []}}\n" \
    "  - {id: \"é 7\", outline: [[4, 0], [8, 0], [8, 4], [4, 4]]}\n" \
    "extra:\n  faces:\n    - [a, b]\n  outer: {}\n"
#define LEVEL "kind: level\nshapes:\n  s: {rect: [4, 4]}\nedges:\n  - [a, \"é 7\"]\n"
#define OURS(text) LP_DOCUMENT_OPENING "\n" text "...\n"

/* A letter for each document: Level, laYout, liBrary, Other, or ! for a broken one. */
static const char *kinds_in(lp_arena *arena, const char *text, size_t length, lp_report *report)
{
    lp_stream stream = {.arena = lp_arena_child(arena)};
    lp_input *input = lp_input_from_memory(stream.arena, "text", text, length);
    lp_text kinds = {.arena = arena};
    *report = (lp_report){.arena = arena};
    for (lp_item item; lp_stream_next(&stream, input, &item, report);)
        lp_text_char(&kinds, "LYBO!"[item.type]);
    lp_arena_free(stream.arena);
    return lp_text_string(&kinds);
}

static void documents_are_told_apart(void **state)
{
    static const char *const cases[][2] = {
        {LEVEL "---\n" LAYOUT "--- {kind: note}\n", "LYO"},
        {LAYOUT, "!"},
        {"shapes: {s: {rect: [1, 1]}}\n---\na b\n---\nrooms: [{id: a, shape: s, at: [0, 0]}]\n", "BLY"},
        {"shapes: {s: {rect: [0, 1]}}\n---\na b\n---\n" LEVEL, "!!L"},
        {LEVEL LAYOUT LAYOUT LEVEL, "LYYL"},
        {"{edges: [[it's, '}']]} # }\n{edges: [['a''}', \"\\\"}\"]]}{kind: x}", "LLO"},
        {"{\n# }\nedges: [[a, b]]\n}\n", "L"},
        {"version: 2\nedges: [[a, b]]\n", "!"},
        {"[a, b]\n", "!"},
        {"kind: a\xe2\x80\xa8---\xe2\x80\xa8kind: b\n", "!"},
        {"\xe2\x80\xa8#: \n", "!"},
    };
    for (int i = 0; i < LP_COUNT(cases); i++) {
        lp_report report;
        assert_string_equal(kinds_in(*state, cases[i][0], strlen(cases[i][0]), &report), cases[i][1]);
        assert_int_equal(report.failures > 0, strchr(cases[i][1], '!') != NULL);
    }
}

static void a_stream_cut_anywhere_but_between_documents_is_an_error(void **state)
{
    static const char text[] = OURS(LEVEL) OURS(LAYOUT);
    const size_t first = strlen(OURS(LEVEL)), whole = strlen(text);
    for (size_t length = strlen("--- # "); length <= whole; length++) {
        lp_report report;
        const char *kinds = kinds_in(*state, text, length, &report);
        assert_string_equal(kinds, length >= whole - 1 ? "LY" : length >= first - 1 ? "L" : "");
        assert_int_equal(report.failures, length < whole - 1 && length != first && length != first - 1);
    }
}

static void lines_are_counted_across_reads(void **state)
{
    lp_text text = {.arena = *state};
    for (int i = 0; i < 30000; i++)
        lp_text_add(&text, i % 1000 ? "# é\r\n" : "{kind: x}\r\n");
    lp_text_add(&text, "edges: [[a, a]]");
    lp_report report;
    assert_int_equal(strlen(kinds_in(*state, text.bytes, text.length, &report)), 31);
    assert_int_equal(report.messages.count, 1);
    assert_int_equal(report.messages.items[0].line, 30001);
}

static void the_quick_reader_agrees_with_libyaml_after_any_edit(void **state)
{
    static const char symbols[] = " \n\t-:,[]{}\"'#&*!?|>%.\\~a7";
    lp_arena *arena = lp_arena_child(*state);
    bool taken = false;
    assert_true(trees_quick_agrees(arena, LAYOUT, &taken) && taken);
    int32_t count = 0;
    for (size_t at = 0; at < strlen(LAYOUT); at++)
        for (size_t s = 0; s < 2 * sizeof symbols; s++, lp_arena_reset(arena)) {
            const char *rest = &LAYOUT[at + s % 2];
            const char *text = lp_string_format(arena, "%.*s%.1s%s", (int)at, LAYOUT, &symbols[s / 2], rest);
            if (!trees_quick_agrees(arena, text, &taken))
                fail_msg("the readers differ on\n%s", text);
            count += taken;
        }
    assert_true(count > 1000);
}

static lp_node *random_node(lp_arena *arena, lp_random *random, int32_t depth, lp_node_kind kind)
{
    static const char *const pieces[] = {"a",   "no",  "null", "7",  "-",  ".", " ",
                                         ": ",  "#",   "\n",   "\"", "\\", "é", "\xe2\x80\xa8",
                                         "---", "...", "<<",   "[",  ",",  "~", "\x01"};
    lp_node *node = lp_node_new(arena, kind, 1);
    lp_text text = {.arena = arena};
    for (int32_t i = 0, count = lp_random_below(random, 4) + !depth; i < count; i++) {
        lp_text_add(&text, pieces[lp_random_below(random, LP_COUNT(pieces))]);
        if (kind == LP_NODE_SCALAR)
            continue;
        lp_node *item =
            random_node(arena, random, depth + 1, (lp_node_kind)lp_random_below(random, depth < 4 ? 3 : 1));
        if (kind == LP_NODE_LIST)
            lp_node_append(arena, node, item);
        else
            lp_node_add(arena, node, lp_node_text(arena, lp_string_copy(arena, text.bytes, text.length), 1),
                        item);
    }
    return kind == LP_NODE_SCALAR ? lp_node_text(arena, lp_text_string(&text), 1) : node;
}

static void any_tree_is_read_back_as_it_was_written(void **state)
{
    lp_arena *arena = lp_arena_child(*state);
    lp_random random = lp_random_seed(1, 0);
    for (int i = 0; i < 2000; i++, lp_arena_reset(arena))
        assert_true(trees_survive_writing(arena, random_node(arena, &random, 0, LP_NODE_MAP)));
}

static void defaults_follow_the_format(void **state)
{
    const lp_level *whole =
        scene_level(*state, "{shapes: {s: {rect: [4, 8]}, c: {rect: [1, 2]}}, corridors: c,"
                            " edges: [[a, b], [a, a~b]]}");
    assert_true(whole->grid == 1 && whole->doors.length == 1 && whole->exact);
    assert_int_equal(whole->rooms.items[0].shapes.count, 1);
    assert_string_equal(whole->edges.items[0].corridor_id, "a~b~");
    const lp_level *loose = scene_level(*state, "{shapes: {s: {rect: [4.5, 2]}}, edges: [[a, b]]}");
    assert_true(loose->grid == 0 && loose->doors.length == 0.5 && !loose->exact);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(documents_are_told_apart),
        cmocka_unit_test(a_stream_cut_anywhere_but_between_documents_is_an_error),
        cmocka_unit_test(lines_are_counted_across_reads),
        cmocka_unit_test(the_quick_reader_agrees_with_libyaml_after_any_edit),
        cmocka_unit_test(any_tree_is_read_back_as_it_was_written),
        cmocka_unit_test(defaults_follow_the_format)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
