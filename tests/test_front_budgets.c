/* The optima of evenly spaced budgets, against the enumeration of all trees. */
#include <string.h>

#include "graph/degrees.h"
#include "jobs/front.h"
#include "tests/support/search_runs.h"
#include "tests/support/true_front.h"

typedef struct Collector {
    const Graph *graph;
    Truth *truth;
} Collector;

static void collect(void *user, const int32_t *tree, const Totals *totals) {
    const Collector *collector = user;
    if (graph_within_limits(collector->graph, tree))
        truth_add(collector->truth, (CostWeight){totals->cost, totals->weight[0]});
}

static void limit_degrees(Graph *graph, int32_t limit) {
    int32_t ports[64];
    for (int32_t x = 0; x < graph->n; x++)
        ports[x] = limit;
    assert_true(graph_limit_degrees(graph, graph->n, ports, graph->u, graph->v));
}

/* Of every three graphs one is rooted, and one has degree limits. */
static Graph draw(uint64_t seed, Truth *truth) {
    Graph graph =
        seed % 3 == 1 ? random_graph(seed, (GraphShape){.directed = true}) : front_graph(seed / 3);
    if (seed % 3 == 2)
        limit_degrees(&graph, 2 + (int32_t)(seed % 2));
    truth->count = 0;
    enumerate_trees(&graph, collect, &(Collector){&graph, truth});
    return graph;
}

/* Marks the optimum of each budget, and returns how many differ. */
static int32_t mark_optima(const Truth *truth, int64_t budgets, bool *optimal) {
    int32_t count = 0;
    memset(optimal, 0, MAX_POINTS * sizeof *optimal);
    for (int64_t i = 0; i < budgets && truth->count > 0; i++) {
        int64_t least = truth->points[truth->count - 1].weight;
        Wide share = (Wide)(truth->points[0].weight - least) * i / max64(budgets - 1, 1);
        int32_t place = 0;
        while (truth->points[place].weight > least + share)
            place++;
        count += !optimal[place];
        optimal[place] = true;
    }
    return count;
}

static void expect_sample(uint64_t seed, const Farm *farm, Control *control) {
    static const int64_t BUDGETS[] = {1, 2, 3, 7, 20, 1000, 5};
    static Truth truth;
    static bool optimal[MAX_POINTS];
    Graph graph = draw(seed, &truth);
    FrontOptions options = {.trees = true, .points = BUDGETS[seed % 7]};
    int32_t count = mark_optima(&truth, options.points, optimal);
    Front front;
    Failure failure;
    assert_true(front_compute(&graph, &options, farm, control, &front, &failure));
    bool stopped = control->stop != STOP_NONE;
    EXPECT(stopped || front.count == count, seed);
    for (const FrontPoint *point = front.points; point != front.points + front.count; point++) {
        CostWeight totals = {point->cost, point->weight};
        int32_t place = place_in(&truth, totals);
        expect_tree(&graph, point->tree, totals, seed);
        EXPECT(graph_within_limits(&graph, point->tree), seed);
        EXPECT(point == front.points ||
                   (point[-1].cost < point->cost && point[-1].weight > point->weight),
               seed);
        EXPECT(point->proven ? place >= 0 && (stopped || optimal[place]) : stopped, seed);
        EXPECT(!point->supported || is_corner(&truth, place), seed);
        EXPECT(stopped || seed % 3 > 0 || point->supported == is_corner(&truth, place), seed);
    }
    arena_release(&front.arena);
    graph_free(&graph);
}

static void each_budget_gets_its_optimum(void **state) {
    (void)state;
    Farm farm = farm_local();
    for (uint64_t seed = 0; seed < 1500; seed++)
        expect_sample(seed, &farm, &(Control){0});
}

static void ranks_may_finish_in_any_order(void **state) {
    (void)state;
    int tasks = 0;
    Farm farm = {run_backwards, &tasks, 4};
    for (uint64_t seed = 0; seed < 300; seed++)
        if (seed % 7 != 5)
            expect_sample(seed, &farm, &(Control){0});
    assert_true(tasks > 600);
}

static void a_stopped_sample_claims_only_what_is_true(void **state) {
    (void)state;
    Farm farm = farm_local();
    int stops = 0;
    for (uint64_t seed = 0; seed < 900; seed++) {
        int polls = (int)(seed % 41);
        Control control = {.interrupted = count_down, .user = &polls};
        expect_sample(seed, &farm, &control);
        stops += control.stop == STOP_SIGNAL;
    }
    assert_true(stops > 100);
}

static void endless_budgets_give_the_whole_front(void **state) {
    (void)state;
    static Truth truth;
    Farm farm = farm_local();
    for (uint64_t seed = 0; seed < 90; seed++) {
        Graph graph = draw(seed, &truth);
        Front front;
        Failure failure;
        assert_true(front_compute(&graph, &(FrontOptions){.points = INT64_MAX}, &farm,
                                  &(Control){0}, &front, &failure));
        EXPECT(front.count == truth.count, seed);
        arena_release(&front.arena);
        graph_free(&graph);
    }
}

static void what_cannot_be_honoured_is_refused(void **state) {
    (void)state;
    Graph graph = front_graph(1);
    Farm farm = farm_local();
    Front front;
    Failure failure;
    assert_false(front_compute(&graph, &(FrontOptions){.method = "hull", .points = 3}, &farm,
                               &(Control){0}, &front, &failure));
    assert_non_null(strstr(failure.message, "drop --method hull"));
    limit_degrees(&graph, 1);
    assert_false(front_compute(&graph, &(FrontOptions){0}, &farm, &(Control){0}, &front, &failure));
    assert_non_null(strstr(failure.message, "degree limits; --points"));
    Bytes result = {0};
    assert_false(
        budget_task.run((ByteReader){0}, (ByteReader){0}, &(Control){0}, &result, &failure));
    assert_int_equal(failure.kind, FAILURE_RUN);
    graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_budget_gets_its_optimum),
        cmocka_unit_test(ranks_may_finish_in_any_order),
        cmocka_unit_test(a_stopped_sample_claims_only_what_is_true),
        cmocka_unit_test(endless_budgets_give_the_whole_front),
        cmocka_unit_test(what_cannot_be_honoured_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
