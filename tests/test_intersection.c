#include <string.h>

#include "base/rng.h"
#include "jobs/approx/intersection.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { CLASSES = 4, EDGES = 16, VERTICES = 8 };

typedef struct Case {
    Graph graph;
    int32_t edges[EDGES], class_of[EDGES], quota[CLASSES];
    int64_t least;          /* the cost of a cheapest tree that meets the quotas */
    int32_t last[VERTICES]; /* one such tree */
} Case;

static bool meets_quotas(const Case *sample, const int32_t *tree) {
    int32_t count[CLASSES] = {0};
    for (int32_t i = 0; i < sample->graph.n - 1; i++)
        count[sample->class_of[tree[i]]]++;
    return memcmp(count, sample->quota, sizeof count) == 0;
}

static void keep_cheapest(void *user, const int32_t *tree, const Totals *totals) {
    Case *sample = user;
    if (totals->cost <= sample->least && meets_quotas(sample, tree)) {
        sample->least = totals->cost;
        memcpy(sample->last, tree, (size_t)(sample->graph.n - 1) * sizeof *tree);
    }
}

static Case random_case(uint64_t seed) {
    Case sample = {random_graph(seed, (GraphShape){.max_vertices = VERTICES, .max_edges = EDGES}),
                   .least = INFINITE_COST};
    Rng rng = {seed};
    for (int32_t e = 0; e < sample.graph.m; e++) {
        sample.edges[e] = e;
        sample.class_of[e] = rng_below(&rng, CLASSES);
        if (seed % 2)
            sample.graph.cost[e] = sample.class_of[e] * 5 + (rng_below(&rng, 4) == 0);
    }
    for (int32_t i = 0; i < sample.graph.n - 1; i++)
        sample.quota[rng_below(&rng, CLASSES)]++;
    enumerate_trees(&sample.graph, keep_cheapest, &sample);
    return sample;
}

/* The edges of `tree` that `other` lacks; `most` is their largest number in one class. */
static int32_t difference(const Case *sample, const int32_t *tree, const int32_t *other,
                          int32_t *most) {
    int32_t count[CLASSES] = {0};
    bool shared[EDGES] = {false};
    int32_t total = 0;
    *most = 0;
    for (int32_t i = 0; i < sample->graph.n - 1; i++)
        shared[other[i]] = true;
    for (int32_t i = 0; i < sample->graph.n - 1; i++)
        if (!shared[tree[i]]) {
            total++;
            *most = (int32_t)max64(*most, ++count[sample->class_of[tree[i]]]);
        }
    return total;
}

static void assert_minimal(const Case *sample, const int32_t *tree) {
    assert_true(is_spanning_tree(&sample->graph, tree) && meets_quotas(sample, tree));
    assert_int_equal(graph_totals(&sample->graph, tree, sample->graph.n - 1).cost, sample->least);
}

/* Returns the number of steps that exchanged several edges. */
static int walk(const Case *sample, Intersection *intersection, int32_t *tree) {
    int chains = 0;
    int32_t most = 0;
    for (int32_t distance = 0; (distance = difference(sample, tree, sample->last, &most)) > 0;) {
        int32_t before[VERTICES];
        memcpy(before, tree, sizeof before);
        assert_true(intersection_step(intersection, &(Weighting){.cost = 1}, tree, sample->last));
        assert_minimal(sample, tree);
        assert_true(difference(sample, tree, sample->last, &most) < distance);
        chains += difference(sample, tree, before, &most) > 1;
        assert_int_equal(most, 1);
    }
    return chains;
}

static void minima_and_the_walks_between_them_match_enumeration(void **state) {
    (void)state;
    int chains = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Case sample = random_case(seed);
        Control control = {0};
        Effort effort = effort_for(&control, 0);
        Partition partition = {sample.edges, sample.graph.m, sample.class_of, sample.quota,
                               CLASSES};
        Intersection *intersection =
            intersection_create(&sample.graph, partition, &effort, &sample.graph.arena);
        int32_t tree[VERTICES] = {0};
        Totals totals;
        bool found = intersection_minimum(intersection, &(Weighting){.cost = 1}, tree, &totals);
        assert_int_equal(found, sample.least != INFINITE_COST);
        if (found) {
            assert_minimal(&sample, tree);
            chains += walk(&sample, intersection, tree);
        }
        graph_free(&sample.graph);
    }
    assert_true(chains > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(minima_and_the_walks_between_them_match_enumeration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
