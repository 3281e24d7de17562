/* Each method of the front against the enumeration of all trees. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "jobs/front.h"
#include "jobs/front/triangle.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"

enum { MAX_POINTS = 4096 };

#define EXPECT(condition, seed)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %" PRIu64 ": %s", (uint64_t)(seed), #condition);                        \
    } while (0)

static const char *const METHODS[] = {"exact", "hull", "neighborhood", "adjacency"};

typedef struct Truth {
    Point points[MAX_POINTS]; /* by rising cost */
    int32_t count;
} Truth;

static bool covers(Point a, Point b) {
    return a.cost <= b.cost && a.weight <= b.weight;
}

static void add_to_truth(void *user, const int32_t *tree, const Totals *totals) {
    (void)tree;
    Truth *truth = user;
    Point point = {totals->cost, totals->weight[0]};
    for (int32_t i = 0; i < truth->count; i++)
        if (covers(truth->points[i], point))
            return;
    int32_t kept = 0;
    for (int32_t i = 0; i < truth->count; i++)
        if (!covers(point, truth->points[i]))
            truth->points[kept++] = truth->points[i];
    assert_true(kept < MAX_POINTS);
    truth->count = kept + 1;
    for (; kept > 0 && truth->points[kept - 1].cost > point.cost; kept--)
        truth->points[kept] = truth->points[kept - 1];
    truth->points[kept] = point;
}

static void find_truth(const Graph *graph, Truth *truth) {
    truth->count = 0;
    enumerate_trees(graph, add_to_truth, truth);
}

/* The place of a point in the truth, or -1. */
static int32_t place_in(const Truth *truth, Point point) {
    for (int32_t i = 0; i < truth->count; i++)
        if (covers(truth->points[i], point) && covers(point, truth->points[i]))
            return i;
    return -1;
}

static bool is_corner(const Truth *truth, int32_t place) {
    const Point *at = truth->points;
    for (int32_t i = 0; i < place; i++)
        for (int32_t j = place + 1; j < truth->count; j++) {
            Price price = {at[i].weight - at[j].weight, at[j].cost - at[i].cost};
            if (priced(price, at[place]) >= priced(price, at[i]))
                return false;
        }
    return place >= 0;
}

static Point point_of(const Front *front, int64_t index) {
    return (Point){front->points[index].cost, front->points[index].weight};
}

static Front compute(const Graph *graph, const char *method, Control *control) {
    Front front;
    Failure failure;
    Farm farm = farm_local();
    assert_true(front_compute(graph, &(FrontOptions){method, true}, &farm,
                              control ? control : &(Control){0}, &front, &failure));
    return front;
}

/* What holds for every method, stopped or not: real trees, in order, and no false claim. */
static void expect_truthful(const Graph *graph, const Front *front, const Truth *truth,
                            uint64_t seed) {
    EXPECT((front->count == 0) == (truth->count == 0), seed);
    for (int64_t i = 0; i < front->count; i++) {
        const FrontPoint *point = &front->points[i];
        EXPECT(is_spanning_tree(graph, point->tree), seed);
        Point totals = edges_point(graph, point->tree, graph->n - 1);
        EXPECT(totals.cost == point->cost && totals.weight == point->weight, seed);
        EXPECT(i == 0 || (point[-1].cost < point->cost && point[-1].weight > point->weight), seed);
        int32_t place = place_in(truth, totals);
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

static Graph graph_for(uint64_t seed) {
    static const GraphShape shapes[] = {
        {0}, {.max_vertices = 6, .max_edges = 22}, {.max_vertices = 12, .max_edges = 19}};
    return random_graph(seed, shapes[seed % 3]);
}

static void every_method_agrees_with_enumeration(void **state) {
    (void)state;
    static Truth truth;
    int64_t found[4] = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Graph graph = graph_for(seed);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_agrees_with_enumeration),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
