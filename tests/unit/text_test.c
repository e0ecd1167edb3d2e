#include <stdlib.h>

#include "base/decode.h"
#include "base/random.h"
#include "support/scene.h"

static const char *written(lp_arena *arena, double value, int32_t decimals)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, decimals);
    return lp_text_string(&text);
}

static void numbers_are_written_short(void **state)
{
    assert_string_equal(written(*state, -12, 3), "-12");
    assert_string_equal(written(*state, 0.05, 6), "0.05");
    assert_string_equal(written(*state, 1.9996, 3), "2");
    assert_string_equal(written(*state, -0.0004, 3), "0");
    assert_string_equal(written(*state, -0.0, 3), "0");
    assert_string_equal(written(*state, 0.1 + 0.2, 15), "0.3");
    assert_string_equal(written(*state, 1e13 + 0.5, 15), "10000000000000.5");
    assert_string_equal(written(*state, 1e20, 3), "100000000000000000000");
}

static void numbers_are_read_as_strtod_reads_them(void **state)
{
    lp_random random = lp_random_seed(1, 0);
    for (int i = 0; i < 20000; i++) {
        const double scale = pow(10, lp_random_below(&random, 16) - 6);
        const char *text = written(*state, lp_random_between(&random, -scale, scale), 15);
        double value = 0;
        assert_true(lp_number_parse(text, &value));
        assert_true(value == strtod(text, NULL));
    }
}

static void only_finite_decimal_numbers_are_read(void **state)
{
    (void)state;
    static const char *const sixes[] = {"6", "+6", "6.", "6.0", "06", ".6e1", "600E-2", "6e+0"};
    static const char *const others[] = {"",    ".",   "-",   "e1",    "6e", "6,0", "6.0.0",
                                         "0x6", "inf", "nan", "1e999", "6 ", "--6"};
    double value = 0;
    for (int i = 0; i < LP_COUNT(sixes); i++)
        assert_true(lp_number_parse(sixes[i], &value) && value == 6);
    for (int i = 0; i < LP_COUNT(others); i++)
        assert_false(lp_number_parse(others[i], &value));
    uint64_t whole = 0;
    assert_true(lp_unsigned_parse("18446744073709551615", &whole) && whole == UINT64_MAX);
    assert_false(lp_unsigned_parse("18446744073709551616", &whole));
}

static void controls_are_escaped(void **state)
{
    lp_text field = {.arena = *state}, message = field;
    lp_text_field(&field, "é\\\t\n\x1b\xc2\x9b\xff");
    lp_text_printable(&message, "é\\\t\n\x1b\xc2\x9b\xff");
    assert_string_equal(lp_text_string(&field), "é\\\\\\t\\n\\x1b\\x9b\\xff");
    assert_string_equal(lp_text_string(&message), "é\\\\t\\n\\x1b\\x9b\\xff");
}

static void a_field_starts_no_formula_or_comment(void **state)
{
    const char *const cases[][2] = {
        {"=1+1", "\\=1+1"}, {"#x", "\\#x"},   {"@a", "\\@a"}, {"\"a", "\\\"a"}, {"+a", "\\+a"},
        {"-2+3", "\\-2+3"}, {"-2.5", "-2.5"}, {"-", "-"},     {"a=b", "a=b"},   {"", ""}};
    for (int i = 0; i < LP_COUNT(cases); i++) {
        lp_text field = {.arena = *state};
        lp_text_field(&field, cases[i][0]);
        assert_string_equal(lp_text_string(&field), cases[i][1]);
    }
}

static void every_character_survives_utf8(void **state)
{
    (void)state;
    for (uint32_t code = 1, back = 0; code <= 0x110000; code++) {
        char bytes[5] = "";
        const size_t length = lp_utf8_write(bytes, code);
        const bool allowed = code < 0xd800 || (code > 0xdfff && code < 0x110000);
        assert_int_equal(lp_utf8_read(bytes, &back), allowed ? length : 0);
        assert_true(!allowed || back == code);
    }
    assert_int_equal(lp_utf8_read("\xc0\xaf", &(uint32_t){0}), 0);
    assert_int_equal(lp_utf8_read("\xe2\x82", &(uint32_t){0}), 0);
}

static void decoding_does_not_depend_on_where_a_read_ends(void **state)
{
    (void)state;
    static const uint8_t joined[] = "a\r\nb\r\xff\xfe"
                                    "c\0\x3d\xd8\x00\xde\r\0\n\0\xfe\xff\0d\xef\xbb\xbf\xc3\xa9\r";
    static const char expected[] =
        "a\nb\n" LP_BYTE_ORDER_MARK "c😀\n" LP_BYTE_ORDER_MARK "d" LP_BYTE_ORDER_MARK "é\n";
    const size_t length = sizeof joined - 1;
    for (size_t cut = 0; cut <= length; cut++) {
        lp_decoder decoder = {0};
        char out[2 * sizeof joined] = "";
        size_t left = 0;
        const size_t first = lp_decoder_run(&decoder, joined, cut, false, out, &left);
        lp_decoder_run(&decoder, joined + cut - left, length - cut + left, true, out + first, &left);
        assert_string_equal(out, expected);
        assert_false(decoder.damaged);
    }
}

static void the_nearest_name_is_suggested(void **state)
{
    (void)state;
    static const char *const names[] = {"hall", "corridors", "corridor-use", "a"};
    assert_string_equal(lp_name_nearest("hlal", names, 4), "hall");
    assert_string_equal(lp_name_nearest("Coridors", names, 4), "corridors");
    assert_null(lp_name_nearest("tower", names, 4));
    assert_null(lp_name_nearest("b", names, 4));
    static const char *const slips[] = {"oors", "door", "doorss", "dorrs", "odors", "doosr"};
    static const char *const others[] = {"", "floors", "dor", "rooms", "doorsss"};
    for (int i = 0; i < LP_COUNT(slips); i++)
        assert_true(lp_name_is_slip(slips[i], "doors"));
    for (int i = 0; i < LP_COUNT(others); i++)
        assert_false(lp_name_is_slip(others[i], "doors"));
}

static void a_report_is_bounded_and_keeps_the_gravest_outcome(void **state)
{
    lp_report report = {.arena = *state};
    lp_report_add(&report, LP_STATUS_TIMEOUT, NULL, 0, "%100000s", "");
    assert_in_range(strlen(report.messages.items[0].text), 1000, 10000);
    for (int i = 0; i < 5000; i++)
        lp_report_add(&report, i == 4000 ? LP_STATUS_ERROR : LP_STATUS_NO, "file", i, "fault %d", i);
    assert_int_equal(report.outcome, LP_STATUS_ERROR);
    assert_int_equal(report.failures, 5001);
    assert_int_equal(report.messages.count, 1000);
    assert_int_equal(report.dropped, 4001);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_written_short),
                                       cmocka_unit_test(numbers_are_read_as_strtod_reads_them),
                                       cmocka_unit_test(only_finite_decimal_numbers_are_read),
                                       cmocka_unit_test(controls_are_escaped),
                                       cmocka_unit_test(a_field_starts_no_formula_or_comment),
                                       cmocka_unit_test(every_character_survives_utf8),
                                       cmocka_unit_test(decoding_does_not_depend_on_where_a_read_ends),
                                       cmocka_unit_test(the_nearest_name_is_suggested),
                                       cmocka_unit_test(a_report_is_bounded_and_keeps_the_gravest_outcome)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
