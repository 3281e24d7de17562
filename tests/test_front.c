/* Each method of the front against the enumeration of all trees. */
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "jobs/front.h"
#include "tests/support/search_runs.h"
#include "tests/support/true_front.h"

static const char *const METHODS[] = {"exact", "hull", "neighborhood", "adjacency"};

static CostWeight point_of(const Front *front, int64_t index) {
    return (CostWeight){front->points[index].cost, front->points[index].weight};
}

static Front compute(const Graph *graph, const char *method, Control *control) {
    Front front;
    Failure failure;
    Farm farm = farm_local();
    assert_true(front_compute(graph, &(FrontOptions){.method = method, .trees = true}, &farm,
                              control ? control : &(Control){0}, &front, &failure));
    return front;
}

/* What holds for every method, stopped or not: real trees, in order, and no false claim. */
static void expect_truthful(const Graph *graph, const Front *front, const Truth *truth,
                            uint64_t seed) {
    EXPECT((front->count == 0) == (truth->count == 0), seed);
    for (int64_t i = 0; i < front->count; i++) {
        const FrontPoint *point = &front->points[i];
        expect_tree(graph, point->tree, point_of(front, i), seed);
        EXPECT(i == 0 || (point[-1].cost < point->cost && point[-1].weight > point->weight), seed);
        int32_t place = place_in(truth, point_of(front, i));
        int32_t next =
            i + 1 < front->count ? place_in(truth, point_of(front, i + 1)) : truth->count;
        EXPECT(!point->supported || is_corner(truth, place), seed);
        if (!point->proven)
            continue;
        EXPECT(place >= 0, seed);
        EXPECT(next == place + 1 || (next < 0 && truth->points[place + 1].cost == point[1].cost),
               seed);
    }
}

static int64_t count_supported(const Front *front) {
    int64_t count = 0;
    for (int64_t i = 0; i < front->count; i++)
        count += front->points[i].supported;
    return count;
}

static int64_t count_proven(const Front *front) {
    int64_t count = 0;
    for (int64_t i = 0; i < front->count; i++)
        count += front->points[i].proven;
    return count;
}

static void every_method_agrees_with_enumeration(void **state) {
    (void)state;
    static Truth truth;
    int64_t found[4] = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = front_graph(seed);
        find_truth(&graph, &truth);
        int64_t corners = 0;
        for (int32_t i = 0; i < truth.count; i++)
            corners += is_corner(&truth, i);
        for (int method = 0; method < 4; method++) {
            Front front = compute(&graph, METHODS[method], NULL);
            expect_truthful(&graph, &front, &truth, seed);
            EXPECT(count_supported(&front) == corners, seed);
            EXPECT(method != 0 || count_proven(&front) == truth.count, seed);
            EXPECT(method != 1 || front.count == corners, seed);
            found[method] += front.count;
            arena_release(&front.arena);
        }
        graph_free(&graph);
    }
    assert_true(found[1] < found[3] && found[3] < found[2] && found[2] <= found[0]);
}

static bool is_covered(const Front *front, CostWeight point) {
    for (int64_t i = 0; i < front->count; i++)
        if (covers(point_of(front, i), point))
            return true;
    return false;
}

static void no_exchange_improves_a_neighborhood_front(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Graph graph = front_graph(seed);
        Front front = compute(&graph, "neighborhood", NULL);
        for (int64_t i = 0; i < front.count; i++)
            for (int32_t place = 0; place < graph.n - 1; place++) {
                int32_t *tree = front.points[i].tree;
                int32_t kept = tree[place];
                for (tree[place] = 0; tree[place] < graph.m; tree[place]++)
                    EXPECT(!is_spanning_tree(&graph, tree) ||
                               is_covered(&front, edges_point(&graph, tree, graph.n - 1)),
                           seed);
                tree[place] = kept;
            }
        arena_release(&front.arena);
        graph_free(&graph);
    }
}

/* A path whose links each offer (0, weight) or (cost, 0). */
static Graph knapsack(const CostWeight *items, int32_t count) {
    Graph graph;
    assert_true(graph_create(&graph, count + 1, 2 * count, 1));
    for (int32_t e = 0; e < 2 * count; e++) {
        graph.u[e] = e / 2;
        graph.v[e] = e / 2 + 1;
        graph.cost[e] = e % 2 ? items[e / 2].cost : 0;
        graph.weight[0][e] = e % 2 ? 0 : items[e / 2].weight;
    }
    return graph;
}

static int64_t count_points(const Graph *graph, const char *method) {
    Front front = compute(graph, method, NULL);
    arena_release(&front.arena);
    return front.count;
}

/* The corners buy the items in order: none, a, ab, abc. The efficient tree ac is adjacent to the
 * corners a and abc, and then c to ac and none. */
static void adjacency_builds_on_the_trees_it_finds(void **state) {
    (void)state;
    Graph graph = knapsack((CostWeight[]){{10, 30}, {10, 20}, {1, 1}}, 3);
    assert_int_equal(count_points(&graph, "hull"), 4);
    assert_int_equal(count_points(&graph, "adjacency"), 6);
    graph_free(&graph);
}

/* All eight trees are supported, but the two corners share no neighbour. */
static void adjacency_starts_from_all_supported_points(void **state) {
    (void)state;
    Graph graph = knapsack((CostWeight[]){{1, 1}, {2, 2}, {4, 4}}, 3);
    assert_int_equal(count_points(&graph, "adjacency"), 8);
    graph_free(&graph);
}

static void a_stopped_run_claims_only_what_is_true(void **state) {
    (void)state;
    static Truth truth;
    int64_t partly_proven = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = front_graph(seed);
        find_truth(&graph, &truth);
        Rng rng = {seed};
        for (int attempt = 0; attempt < 8; attempt++) {
            int polls = rng_below(&rng, 6 * truth.count + 1);
            Control control = {.interrupted = count_down, .user = &polls};
            const char *method = METHODS[attempt < 4 ? attempt : 0];
            Front front = compute(&graph, method, &control);
            expect_truthful(&graph, &front, &truth, seed);
            EXPECT(truth.count < 2 || count_supported(&front) >= 2, seed);
            int64_t proven = count_proven(&front);
            if (method == METHODS[0]) {
                EXPECT(control.stop == STOP_SIGNAL || proven == truth.count, seed);
                partly_proven += proven > 2 && proven < front.count;
            }
            arena_release(&front.arena);
        }
        graph_free(&graph);
    }
    assert_true(partly_proven > 100);
}

static void count_call(void *user) {
    ++*(int *)user;
}

/* Its front has 2^items points, all on one line. */
static Graph powers_of_two(int32_t items) {
    CostWeight values[64];
    for (int32_t i = 0; i < items; i++)
        values[i] = (CostWeight){(int64_t)1 << i, (int64_t)1 << i};
    return knapsack(values, items);
}

static void the_memory_limit_stops_an_endless_front(void **state) {
    (void)state;
    Graph graph = powers_of_two(40);
    Control control = {.memory_limit = SIZE_MAX / 2};
    control.memory_limit += ((size_t)12 << 20) - control_memory_left(&control);
    Front front = compute(&graph, "exact", &control);
    assert_int_equal(control.stop, STOP_MEMORY);
    assert_true(front.count > 2 && count_proven(&front) < front.count);
    for (int64_t i = 0; i < front.count; i++)
        expect_tree(&graph, front.points[i].tree, point_of(&front, i), 0);
    arena_release(&front.arena);
    graph_free(&graph);
}

static void an_endless_front_stops_by_itself_and_says_that_it_is_long(void **state) {
    (void)state;
    Graph graph = powers_of_two(49);
    int calls = 0;
    Control control = {0};
    Farm farm = farm_local();
    Front front;
    Failure failure;
    assert_true(front_compute(&graph, &(FrontOptions){.grew_long = count_call, .user = &calls},
                              &farm, &control, &front, &failure));
    assert_int_equal(control.stop, STOP_MEMORY);
    assert_int_equal(calls, 1);
    assert_in_range(front.count, LONG_FRONT, 1 << 23);
    arena_release(&front.arena);
    graph_free(&graph);
}

static void ranks_may_finish_in_any_order(void **state) {
    (void)state;
    static Truth truth;
    int tasks = 0;
    Farm farm = {run_backwards, &tasks, 4};
    for (uint64_t seed = 0; seed < 200; seed++) {
        Graph graph = front_graph(seed);
        find_truth(&graph, &truth);
        Front front;
        Failure failure;
        assert_true(front_compute(&graph, &(FrontOptions){.trees = true}, &farm, &(Control){0},
                                  &front, &failure));
        expect_truthful(&graph, &front, &truth, seed);
        EXPECT(count_proven(&front) == truth.count, seed);
        arena_release(&front.arena);
        graph_free(&graph);
    }
    assert_true(tasks > 400);
}

static void too_few_edges_give_an_empty_front_at_once(void **state) {
    (void)state;
    Graph graph = knapsack((CostWeight[]){{1, 1}}, 1);
    graph.n = MAX_VERTICES;
    Control control = {.memory_limit = 1};
    assert_int_equal(compute(&graph, "exact", &control).count, 0);
    assert_int_equal(control.stop, STOP_NONE);
    graph_free(&graph);
}

static void expect_refusal(GraphShape shape, const char *method, const char *words) {
    Graph graph = random_graph(1, shape);
    Front front;
    Failure failure;
    Farm farm = farm_local();
    assert_false(front_compute(&graph, &(FrontOptions){.method = method}, &farm, &(Control){0},
                               &front, &failure));
    assert_int_equal(failure.kind, FAILURE_INPUT);
    assert_non_null(strstr(failure.message, words));
    graph_free(&graph);
}

static void unfit_calls_are_refused(void **state) {
    (void)state;
    expect_refusal((GraphShape){.directed = true}, NULL, "undirected");
    expect_refusal((GraphShape){.resources = 2}, "hull", "exactly one weight");
    expect_refusal((GraphShape){0}, "convex", "'convex'");
}

static void a_damaged_task_is_refused(void **state) {
    (void)state;
    Bytes result = {0};
    Failure failure;
    assert_false(
        front_task.run((ByteReader){0}, (ByteReader){0}, &(Control){0}, &result, &failure));
    assert_int_equal(failure.kind, FAILURE_RUN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_memory_limit_stops_an_endless_front),
        cmocka_unit_test(an_endless_front_stops_by_itself_and_says_that_it_is_long),
        cmocka_unit_test(every_method_agrees_with_enumeration),
        cmocka_unit_test(no_exchange_improves_a_neighborhood_front),
        cmocka_unit_test(adjacency_builds_on_the_trees_it_finds),
        cmocka_unit_test(adjacency_starts_from_all_supported_points),
        cmocka_unit_test(a_stopped_run_claims_only_what_is_true),
        cmocka_unit_test(ranks_may_finish_in_any_order),
        cmocka_unit_test(too_few_edges_give_an_empty_front_at_once),
        cmocka_unit_test(unfit_calls_are_refused),
        cmocka_unit_test(a_damaged_task_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
