/* The generator of random instances. */
#include <math.h>
#include <stdlib.h>

#include "base/rng.h"
#include "graph/generate.h"
#include "graph/spanning.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static GeneratorSettings settings_for(const char *family, int64_t n, int64_t m) {
    return (GeneratorSettings){family,        n,        m, .range = 1000, .resources = 1,
                               .quarters = 2, .seed = 1};
}

static Graph generated(GeneratorSettings settings) {
    Graph graph;
    Failure failure;
    if (!generate_graph(&settings, &graph, &failure))
        fail_msg("%s", failure.message);
    return graph;
}

static void graphs_are_connected_simple_and_sorted(void **state) {
    (void)state;
    enum { N = 150 };
    for (int seed = 0; seed < 400; seed++) {
        Rng rng = {(uint64_t)seed};
        int64_t n = seed < 6 ? seed + 1 : rng_between(&rng, 1, N);
        int64_t pairs = n * (n - 1) / 2;
        int64_t sizes[] = {n - 1, pairs, min64(2 * n, pairs), rng_between(&rng, n - 1, pairs)};
        Graph graph = generated(settings_for(family_name(seed / 4 % 8), n, sizes[seed % 4]));
        assert_int_equal(graph.m, sizes[seed % 4]);
        int64_t previous = -1;
        for (int32_t e = 0; e < graph.m; e++) {
            assert_true(graph.u[e] >= 0 && graph.u[e] < graph.v[e] && graph.v[e] < n);
            assert_true(graph.u[e] * n + graph.v[e] > previous);
            previous = graph.u[e] * n + graph.v[e];
        }
        int32_t tree[N];
        assert_int_equal(
            minimum_spanning_forest(&graph, &(Weighting){.cost = 1}, NULL, graph.m, tree), n - 1);
        graph_free(&graph);
    }
}

typedef struct Spread {
    double least, mean, most;
} Spread;

static void assert_spread(const char *family, int64_t range, double (*measure)(double, double),
                          Spread expected, double tolerance) {
    GeneratorSettings settings = settings_for(family, 300, 40000);
    settings.range = range;
    Graph graph = generated(settings);
    Spread found = {INFINITY, 0, -INFINITY};
    for (int32_t e = 0; e < graph.m; e++) {
        double value = measure((double)graph.cost[e], (double)graph.weight[0][e]);
        found = (Spread){fmin(found.least, value), found.mean + value / graph.m,
                         fmax(found.most, value)};
    }
    graph_free(&graph);
    if (fabs(found.least - expected.least) > 0.5 || fabs(found.most - expected.most) > 0.5 ||
        fabs(found.mean - expected.mean) > tolerance)
        fail_msg("%s: least %f, mean %f, most %f", family, found.least, found.mean, found.most);
}

static double weight_of(double cost, double weight) {
    (void)cost;
    return weight;
}

static double sum_of(double cost, double weight) {
    return cost + weight;
}

static double degrees_of(double cost, double weight) {
    return atan2(weight, cost) * 180 / M_PI;
}

static double radius_of(double cost, double weight) {
    return hypot(cost, weight) / 10;
}

static void each_family_has_its_distribution(void **state) {
    (void)state;
    assert_spread("uniform", 100, weight_of, (Spread){1, 50.5, 100}, 0.6);
    assert_spread("outliers", 100, weight_of, (Spread){1, 140.5, 200}, 0.8);
    assert_spread("weak", 100, weight_of, (Spread){1, 29.8, 100}, 0.6);
    assert_spread("high", 100, sum_of, (Spread){100, 110, 120}, 0.2);
    assert_spread("high", 1000, sum_of, (Spread){1000, 1020, 1040}, 0.3);
    assert_spread("strong", 10000, sum_of, (Spread){10000, 10010, 10020}, 0.2);
    assert_spread("subset", 1000, sum_of, (Spread){1001, 1001, 1001}, 0.001);
    assert_spread("bimodal", 1000, sum_of, (Spread){1002, 1051, 1100}, 0.5);
    assert_spread("bimodal", 1000, weight_of, (Spread){1, 525.5, 1050}, 10);
    assert_spread("concave", 100000, degrees_of, (Spread){0, 45, 90}, 0.5);
    assert_spread("concave", 1000000000, radius_of, (Spread){1e8, 1e8, 1e8}, 0.1);
}

typedef struct Extremes {
    Totals cheap, light;
} Extremes;

static int64_t weight_sum(const Totals *totals) {
    return totals->weight[0] + totals->weight[1] + totals->weight[2];
}

static void note_extremes(void *user, const int32_t *tree, const Totals *totals) {
    (void)tree;
    Extremes *extremes = user;
    if (totals->cost < extremes->cheap.cost ||
        (totals->cost == extremes->cheap.cost && totals->weight[0] < extremes->cheap.weight[0]))
        extremes->cheap = *totals;
    if (weight_sum(totals) < weight_sum(&extremes->light))
        extremes->light = *totals;
}

/* One resource gets values with many ties; three get values without. */
static void budgets_lie_between_the_light_and_the_cheapest_tree(void **state) {
    (void)state;
    for (int seed = 0; seed < 120; seed++) {
        GeneratorSettings settings = settings_for("uniform", 6, 11);
        settings.seed = seed;
        settings.quarters = 1 + seed % 3;
        settings.resources = seed % 2 ? 1 : 3;
        settings.range = seed % 2 ? 6 : MAX_TOTAL / 12;
        Graph graph = generated(settings);
        Extremes extremes = {.cheap.cost = INFINITE_COST, .light.weight = {INFINITE_COST}};
        enumerate_trees(&graph, note_extremes, &extremes);
        for (int r = 0; r < graph.resources; r++) {
            int64_t light = extremes.light.weight[r];
            int64_t quarters = 4 * light + (extremes.cheap.weight[r] - light) * settings.quarters;
            assert_int_equal(graph.budget[r], quarters / 4);
        }
        graph_free(&graph);
    }
}

static uint64_t checksum(uint64_t sum, GeneratorSettings settings) {
    Graph graph = generated(settings);
    Bytes bytes = {0};
    graph_encode(&graph, &bytes);
    assert_int_equal(bytes.data[--bytes.size], 0); /* no degree limits */
    for (size_t i = 0; i < bytes.size; i++)
        sum = mix64(sum + bytes.data[i] + 1);
    bytes_free(&bytes);
    graph_free(&graph);
    return sum;
}

/* Published experiments name their instances by seed, so these sums must never change. */
static void a_seed_gives_the_same_instance_for_good(void **state) {
    (void)state;
    static const uint64_t sums[] = {0x41163d338333d3ed, 0x8c3ca1a6776992d5, 0xe553973405411988,
                                    0x8a291f16b1429490, 0xf165214b699df857, 0x8a0cb8f2e1b5b410,
                                    0x9d8c2e07845b6c18, 0x12c43bd670d6faf3};
    for (int i = 0; family_name(i); i++) {
        GeneratorSettings sparse = settings_for(family_name(i), 500, 1500);
        sparse.range = 100000;
        sparse.seed = 7;
        sparse.resources = i < 2 ? 3 : 1;
        uint64_t sum = checksum(checksum(0, sparse), settings_for(family_name(i), 50, 612));
        assert_int_equal(sum, sums[i]);
    }
}

static void impossible_settings_are_refused(void **state) {
    (void)state;
    static const struct {
        GeneratorSettings settings;
        const char *cause;
    } cases[] = {
        {{"odd", 5, 6, 100, 1, 2, 1}, "unknown family"},
        {{"uniform", 0, 0, 100, 1, 2, 1}, "vertices"},
        {{"uniform", 5, 3, 100, 1, 2, 1}, "4 to 10 edges, not 3"},
        {{"uniform", 5, 11, 100, 1, 2, 1}, "4 to 10 edges, not 11"},
        {{"uniform", 1000000, 2000000000, 100, 1, 2, 1}, "more than the limit"},
        {{"uniform", 5, 6, INT64_MAX, 1, 2, 1}, "range"},
        {{"bimodal", 5, 6, 19, 1, 2, 1}, "range from 20"},
        {{"uniform", 5, 6, 100, MAX_RESOURCES + 1, 2, 1}, "resources"},
        {{"weak", 5, 6, 100, 2, 2, 1}, "weak cannot have 2 resources"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Graph graph;
        Failure failure;
        assert_false(generate_graph(&cases[i].settings, &graph, &failure));
        assert_int_equal(failure.kind, FAILURE_INPUT);
        assert_contains(failure.message, cases[i].cause);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphs_are_connected_simple_and_sorted),
        cmocka_unit_test(each_family_has_its_distribution),
        cmocka_unit_test(budgets_lie_between_the_light_and_the_cheapest_tree),
        cmocka_unit_test(a_seed_gives_the_same_instance_for_good),
        cmocka_unit_test(impossible_settings_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
