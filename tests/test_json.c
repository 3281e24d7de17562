/* The JSON writer and reader. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "io/json_reader.h"
#include "io/json_writer.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static char *written;
static size_t written_size;

static JsonWriter begin_text(void) {
    return (JsonWriter){.file = open_memstream(&written, &written_size)};
}

static void assert_written(JsonWriter *json, const char *expected) {
    assert_int_equal(fclose(json->file), 0);
    assert_string_equal(written, expected);
    free(written);
}

static JsonValue parsed(const char *text) {
    JsonValue value;
    Failure failure;
    if (!json_parse(text, strlen(text), "text", &value, &failure))
        fail_msg("%s", failure.message);
    return value;
}

static void the_writer_places_commas_and_keys(void **state) {
    (void)state;
    JsonWriter json = begin_text();
    json_begin_object(&json, NULL);
    json_begin_array(&json, "none");
    json_end_array(&json);
    json_begin_array(&json, "all");
    json_integer(&json, NULL, INT64_MIN);
    json_integer(&json, NULL, 0);
    json_real(&json, NULL, 0.25);
    json_real(&json, NULL, INFINITY);
    json.new_line = true;
    json_boolean(&json, NULL, true);
    json_string(&json, NULL, NULL);
    json_end_array(&json);
    json_positions(&json, "edges", (int32_t[]){0, 8, 9, 999999999}, 4);
    json_end_object(&json);
    assert_written(&json, "{\"none\": [], \"all\": [-9223372036854775808, 0, 0.25, null,\ntrue, "
                          "null], \"edges\": [1, 9, 10, 1000000000]}");
}

static void any_bytes_stay_text(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"a\"b\\c", "\"a\\\"b\\\\c\""},
        {"\n\t\x1b[2J\x7f", "\"\\n\\t\\u001b[2J\\u007f\""},
        {"K\xc3\xb6ln \xf0\x9f\x8c\xb2", "\"K\xc3\xb6ln \xf0\x9f\x8c\xb2\""},
        {"K\xf6ln", "\"K\\ufffdln\""},
        {"\xc2\x9b\xe2\x80\xa8", "\"\\u009b\\u2028\""},
        {"\xc0\x80", "\"\\ufffd\\ufffd\""},
        {"\xed\xa0\x80", "\"\\ufffd\\ufffd\\ufffd\""},
        {"cut \xe2\x82", "\"cut \\ufffd\\ufffd\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        JsonWriter json = begin_text();
        json_string(&json, NULL, cases[i][0]);
        assert_written(&json, cases[i][1]);
    }
}

static void a_long_list_reads_back(void **state) {
    (void)state;
    enum { COUNT = 5000 };
    int32_t indices[COUNT];
    Rng rng = {1};
    for (int i = 0; i < COUNT; i++)
        indices[i] = rng_below(&rng, 1 << i % 31);
    JsonWriter json = begin_text();
    json_positions(&json, NULL, indices, COUNT);
    assert_int_equal(fclose(json.file), 0);
    JsonValue list = parsed(written);
    assert_int_equal(json_length(list), COUNT);
    JsonValue element = {0};
    for (int i = 0; json_next(list, &element); i++) {
        int64_t position = 0;
        assert_true(json_to_integer(element, &position));
        assert_int_equal(position, indices[i] + 1);
    }
    free(written);
}

static void the_reader_finds_members_at_the_top_only(void **state) {
    (void)state;
    Arena arena = {0};
    JsonValue object =
        parsed(" {\"in\": {\"a\": 1}, \"s\" : \"\\u00f6\\ud83c\\udf32\\n\\\"}\\ud800\","
               "\r\n\"b\":[ ],\"n\":-1.5e+3,\"w\":2.0,\"z\":null} ");
    assert_int_equal(json_member(object, "a").type, JSON_ABSENT);
    assert_int_equal(json_member(json_member(object, "in"), "a").type, JSON_NUMBER);
    assert_int_equal(json_length(json_member(object, "b")), 0);
    assert_string_equal(json_to_text(json_member(object, "s"), &arena),
                        "\xc3\xb6\xf0\x9f\x8c\xb2\n\"}?");
    assert_string_equal(json_to_text(json_member(object, "n"), &arena), "-1.5e+3");
    assert_null(json_to_text(json_member(object, "z"), &arena));
    int64_t integer = 0;
    assert_false(json_to_integer(json_member(object, "n"), &integer));
    assert_false(json_to_integer(parsed("99999999999999999999"), &integer));
    assert_true(json_to_integer(json_member(object, "w"), &integer));
    assert_int_equal(integer, 2);
    arena_release(&arena);
}

static void bad_json_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "x:1: the JSON ends"}, {"{\n\"a\": [1,\n", "x:3: the JSON ends"},
        {"[1,]", "at ']'"},         {"{\"a\": 1,}", "at '}'"},
        {"[1 2]", "at '2]'"},       {"01", "at '1'"},
        {"[1.]", "at '1.]'"},       {"\n\nNaN", "x:3: not valid JSON at 'NaN'"},
        {"{a: 1}", "at 'a: 1}'"},   {"\"\\u12\"", "at '\"\\u12\"'"},
        {"\"\\x\"", "not valid"},   {"\"a\nb\"", "not valid"},
        {"{} {}", "at '{}'"},       {"\"\\", "ends too early"},
    };
    JsonValue value;
    Failure failure;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_false(json_parse(cases[i][0], strlen(cases[i][0]), "x", &value, &failure));
        assert_contains(failure.message, cases[i][1]);
    }
    static char deep[100000];
    memset(deep, '[', sizeof deep - 1);
    assert_false(json_parse(deep, sizeof deep - 1, "x", &value, &failure));
    assert_contains(failure.message, "nested too deeply");
}

/* What still parses after the damage must also be safe to walk; the sanitizers watch. */
static void damaged_json_is_never_read_past_its_end(void **state) {
    (void)state;
    static const char whole[] = "{\"a\": [1, -2.5e3, \"\\u00e9\\\\\", {\"a\": null}], \"b\": true}";
    static const char marks[] = "{}[]\",:\\u0 e-";
    int accepted = 0;
    for (uint64_t seed = 0; seed < 20000; seed++) {
        Rng rng = {seed};
        size_t size = seed % 4 ? sizeof whole - 1 : (size_t)rng_between(&rng, 1, sizeof whole - 1);
        char *text = strndup(whole, size);
        text[rng_below(&rng, (int32_t)size)] = marks[rng_below(&rng, sizeof marks - 1)];
        Arena arena = {0};
        JsonValue value;
        Failure failure;
        if (json_parse(text, size, "x", &value, &failure)) {
            accepted++;
            JsonValue list = json_member(value, "a");
            for (JsonValue element = {0}; json_next(list, &element);)
                assert_true(json_to_text(element, &arena) || element.type == JSON_NULL);
        }
        arena_release(&arena);
        free(text);
    }
    assert_in_range(accepted, 1000, 10000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_writer_places_commas_and_keys),
        cmocka_unit_test(any_bytes_stay_text),
        cmocka_unit_test(a_long_list_reads_back),
        cmocka_unit_test(the_reader_finds_members_at_the_top_only),
        cmocka_unit_test(bad_json_is_refused_with_its_line),
        cmocka_unit_test(damaged_json_is_never_read_past_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
