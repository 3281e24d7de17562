/* GeoJSON. The texts have ' for ", which keeps them readable. */
#include "io/attributes.h"
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#include <string.h>

#define COLLECTION(features) "{'type': 'FeatureCollection', 'features': [" features "]}"
#define FEATURE(properties, type, coordinates)                                                     \
    "{'properties': {" properties "}, 'geometry': {'coordinates': " coordinates ", 'type': '" type \
    "'}}"
#define LINE(properties, coordinates) FEATURE(properties, "LineString", coordinates)
#define AB "'from': 'a', 'to': 'b', "
#define UNIT "[[0, 0], [0, 1]]"

static const char *json(const char *text) {
    static char copy[1024];
    assert_true(strlen(text) < sizeof copy);
    snprintf(copy, sizeof copy, "%s", text);
    for (char *quote = copy; (quote = strchr(quote, '\''));)
        *quote = '"';
    return copy;
}

static void assert_json_reads(const ReadCase *cases, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_reads(&(ReadCase){json(cases[i].text), cases[i].expected, cases[i].options}, 1);
}

static void lines_are_links(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {COLLECTION(LINE(AB "'cost': 0.12345678901234567890123", UNIT)),
         "a-b 0.12345678901234567890123",
         {0}},
        {COLLECTION("{'geometry': null, 'properties': {'u': 1.0, 'v': 2, 'cost': '7'}}"),
         "1-2 7",
         {0}},
        {COLLECTION(LINE("'cost': 1", "[[0, 1.50], [9, 9], [2, 3, 40]]") "," LINE(
             "'cost': 2", "[[2.0, 3], [0, 15e-1]]")),
         "0 1.5-2 3 1; 2 3-0 1.5 2",
         {0}},
        {COLLECTION(LINE("'source': 'survey', 'cost': 1", UNIT)), "0 0-0 1 1", {0}},
        {COLLECTION(FEATURE("'cost': 1", "MultiLineString", "[" UNIT ", [[0, 1], [5, 5]]]")),
         "0 0-5 5 1",
         {0}},
        {COLLECTION(LINE("", UNIT)), "0 0-0 1 111195.080234", {0}},
        {COLLECTION(LINE("", "[[0, 0], [300, 400], [300, 401]]")), "0 0-300 401 501", {0}},
        {LINE(AB "'cost': 1", UNIT) "\n" LINE(AB "'cost': 2", UNIT) "\n", "a-b 1; a-b 2", {0}},
        {COLLECTION(LINE(AB "'cost': 1", UNIT) "," LINE(AB "'cost': null, 'built': true", UNIT)),
         "a-b 1; a-b 0 existing",
         {.existing = "built"}},
        {COLLECTION(FEATURE("'weight': 3", "Point", "[0, 0]") "," LINE(AB "'cost': 1", UNIT)),
         "a-b 1",
         {0}},
        {COLLECTION(FEATURE("'name': 'p'", "Point", "[0, 0]") "," FEATURE("'name': 'q'", "Point",
                                                                          "[0, 1]")),
         "p-q 111195.08023353",
         {0}},
    };
    assert_json_reads(cases, sizeof cases / sizeof *cases);
}

static void faults_name_the_line_and_the_feature(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {COLLECTION(LINE(AB "'cost': 1", UNIT) ",\n" LINE(AB "'note': 2", UNIT)),
         "!in:2: feature 2: the cost is missing",
         {0}},
        {COLLECTION(LINE(AB "'cost': 1", UNIT) "," LINE("'to': 'b', 'cost': 1", UNIT)),
         "!feature 2: the vertex in 'from' is missing",
         {0}},
        {COLLECTION("\n\n" LINE(AB "'cost': NaN", UNIT)),
         "!in:3: feature 1: not valid JSON near",
         {0}},
        {"{'features': [" LINE(AB "'cost': 1", UNIT), "!the JSON ends too early", {0}},
        {COLLECTION(FEATURE("", "Polygon", "[" UNIT "]")), "!the type 'Polygon'", {0}},
        {COLLECTION(LINE("", "[[0, 0], [1]]")), "!not positions", {0}},
        {COLLECTION(LINE("", "[[0, 0], []]")), "!not positions", {0}},
        {COLLECTION(LINE("", "[[0, 0], 1, 2]")), "!not positions", {0}},
        {COLLECTION(LINE("'cost': 1", "[[0, 0], [1e999, 0]]")), "!a coordinate is too large", {0}},
        {COLLECTION(LINE("'cost': 1", "[]")), "!the feature has no line", {0}},
        {COLLECTION(FEATURE("'cost': 1", "MultiLineString", "[" UNIT "," UNIT "]")),
         "!do not follow",
         {0}},
        {COLLECTION(), "!the collection is empty", {0}},
    };
    assert_json_reads(cases, sizeof cases / sizeof *cases);
}

/* Two of the three lines are drawn from their `to` to their `from`. */
static void vertices_lie_where_their_lines_meet(void **state) {
    (void)state;
    Instance instance;
    read_instance(
        json(COLLECTION(LINE(
            AB "'cost': 1, 'duct': '12', 'tags': {'k': ['v\\n', 1]}",
            "[[1, 0], [0.50, 0], "
            "[0, 0]]") "," LINE("'from': 'b', 'to': 'c', 'cost': 2",
                                "[[1, 0], [2, 0]]") "," LINE("'from': 'c', 'to': 'd', 'cost': 3",
                                                             "[[3, 0], [2, 0]]"))),
        (ReadOptions){.keep = "all"}, &instance);
    for (int32_t v = 0; v < 4; v++) {
        Position at;
        assert_true(attributes_position(instance.attributes, v, &at) && at.x == v);
    }
    assert_string_equal(attributes_geometry(instance.attributes, 0), "[[1,0],[0.50,0],[0,0]]");
    assert_false(instance.attributes->columns[0].numeric);
    assert_string_equal(attribute_text(instance.attributes, 1, 0), "{\"k\":[\"v\\u000a\",1]}");
    instance_free(&instance);
}

/* Tokens straddle the refills of the window. */
static void a_long_collection_is_read_whole(void **state) {
    (void)state;
    enum { LINES = 30000 };
    FILE *file = fopen(scratch_path("long"), "w");
    assert_non_null(file);
    for (int i = 0; i < LINES; i++) {
        char feature[200];
        snprintf(feature, sizeof feature, "%s" LINE("'cost': %d", "[[%d.25, 0], [%d.25, 0]]") "\n",
                 i ? "," : "{'features': [", i, i, i + 1);
        fputs(json(feature), file);
    }
    fputs("]}", file);
    assert_int_equal(fclose(file), 0);
    Instance instance;
    Failure failure;
    assert_true(instance_read(scratch_path("long"), &(ReadOptions){0}, &instance, &failure));
    assert_int_equal(instance.graph.n, LINES + 1);
    for (int32_t e = 0; e < LINES; e++)
        assert_true(instance.graph.v[e] == e + 1 && instance.graph.cost[e] == e);
    assert_false(instance.attributes->geographic);
    instance_free(&instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_are_links),
        cmocka_unit_test(faults_name_the_line_and_the_feature),
        cmocka_unit_test(vertices_lie_where_their_lines_meet),
        cmocka_unit_test(a_long_collection_is_read_whole),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
