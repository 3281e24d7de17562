/* Instances from arrays, and the decimal that a double stands for. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "io/arrays.h"
#include "io/shortest.h"
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static const char *printed_shortest(double value, char text[NUMBER_TEXT]) {
    int places = 0;
    do
        snprintf(text, NUMBER_TEXT, "%.*e", places++, value);
    while (strtod(text, NULL) != value);
    return text;
}

/* Above a power of two the steps are wider, so printing may miss a shorter decimal there. */
static void assert_shortest(double value) {
    char text[NUMBER_TEXT];
    Decimal found, printed;
    ShortDecimal shortest = shortest_decimal(value);
    decimal_from_integer(shortest.digits, -shortest.places, &found);
    assert_true(strtod(decimal_text(&found, text), NULL) == value);
    printed_shortest(value, text);
    assert_null(decimal_parse(text, strlen(text), &printed));
    assert_int_equal(shortest.places, -found.exponent);
    if (found.count >= printed.count && decimal_compare(&found, &printed) != 0)
        fail_msg("%s became %lld with %d places", text, (long long)shortest.digits,
                 shortest.places);
}

static void a_double_means_its_shortest_decimal(void **state) {
    (void)state;
    const double values[] = {0, 0.1, 0.1 + 0.2, -2.5, 100, 1e23, 1e30, 5e-324, DBL_MAX, 0x1p53 - 1};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        assert_shortest(values[i]);
    for (int exponent = -70; exponent < 70; exponent++)
        assert_shortest(ldexp(1, exponent));
    Rng rng = {1};
    for (int i = 0; i < 20000; i++) {
        double whole = (double)(rng_between(&rng, 0, INT64_C(1) << 53) >> (i % 4 * 13));
        assert_shortest(ldexp(whole, (int)rng_between(&rng, -110, 10)));
        assert_shortest(-whole / pow(10, (double)rng_below(&rng, 25)));
    }
}

static void arrays_are_rounded_as_a_file_is(void **state) {
    (void)state;
    Instance file, given;
    Failure failure;
    ReadOptions options = {.budget = "0.5,7", .maximize = true};
    read_instance("0 1 0.30000000000000004 0.1 9223372036854775807\n"
                  "1 2 1234.5678901234567 100 -3\n2 0 200 1e-30 0\n",
                  options, &file);
    EdgeArrays arrays = {.n = 3, .m = 3, .resources = 2};
    arrays.u = (int32_t[]){0, 1, 2};
    arrays.v = (int32_t[]){1, 2, 0};
    arrays.cost.real = (double[]){0.1 + 0.2, 1234.5678901234567, 200};
    arrays.weight[0].text = (const char *[]){"0.1", "1e2", "1e-30"};
    arrays.weight[1].whole = (int64_t[]){INT64_MAX, -3, 0};
    assert_true(instance_from_arrays(&arrays, &options, &given, &failure));
    assert_memory_equal(given.graph.cost, file.graph.cost, 3 * sizeof(int64_t));
    for (int r = 0; r < 2; r++) {
        assert_memory_equal(given.graph.weight[r], file.graph.weight[r], 3 * sizeof(int64_t));
        assert_int_equal(given.graph.budget[r], file.graph.budget[r]);
    }
    char text[NUMBER_TEXT];
    assert_string_equal(instance_total_text(&given, COST_COLUMN, arrays.u, 3, text),
                        "1434.86789012345670004");
    instance_free(&given);
    instance_free(&file);
}

static void infinity_is_no_link_and_nan_is_refused(void **state) {
    (void)state;
    Instance instance;
    Failure failure;
    double cost[] = {1.5, INFINITY};
    EdgeArrays arrays = {.n = 2, .m = 2, .u = (int32_t[]){0, 0}, .v = (int32_t[]){1, 1}};
    arrays.cost = (ColumnArray){.name = "price", .real = cost};
    assert_true(instance_from_arrays(&arrays, &(ReadOptions){0}, &instance, &failure));
    assert_true(instance.marks[0] == 0 && instance.marks[1] == MARK_ABSENT);
    instance_free(&instance);
    cost[1] = NAN;
    assert_false(instance_from_arrays(&arrays, &(ReadOptions){0}, &instance, &failure));
    assert_non_null(strstr(failure.message, "the price of edge 1 is NaN"));
    arrays.n = 1;
    assert_false(instance_from_arrays(&arrays, &(ReadOptions){0}, &instance, &failure));
    assert_non_null(strstr(failure.message, "edge 0 joins 0 and 1"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_double_means_its_shortest_decimal),
        cmocka_unit_test(arrays_are_rounded_as_a_file_is),
        cmocka_unit_test(infinity_is_no_link_and_nan_is_refused),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
