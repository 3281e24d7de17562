/* The search within a triangle, tuned so that small graphs take the paths meant for large ones. */
#include "base/rng.h"
#include "jobs/front/gaps.h"
#include "jobs/front/hull.h"
#include "jobs/front/triangle.h"
#include "tests/support/sparse.h"
#include "tests/support/true_front.h"

#define ENDLESS ((int64_t)1 << 50)

static const Tuning TUNINGS[] = {
    /* Sweeps alone, in whole layers and then one state at a time. */
    {.layer_bytes = 1 << 20, .first_core = 1, .first_ration = ENDLESS},
    {.layer_bytes = 1, .first_core = 100, .first_ration = ENDLESS},
    /* Rounds that are cut short, with local searches between. */
    {.layer_bytes = 400, .first_core = 3, .first_ration = 1},
    {.layer_bytes = 400, .first_core = 8, .first_ration = 50, .wide_block = 4},
    /* Gaps closed by the exact search: from the start, and between rounds and local searches. */
    {.layer_bytes = 1, .first_core = 100, .first_ration = 1, .gaps_ration = 1},
    {.layer_bytes = 400, .first_core = 2, .first_ration = 16, .gaps_ration = 64},
    /* Branching on counts where it pays, with lifts that are cut short and with ample ones. */
    {.layer_bytes = 400, .first_core = 2, .first_ration = 1, .counts_ration = 40, .line_edges = 3},
    {.layer_bytes = 400,
     .first_core = 1,
     .first_ration = 1,
     .counts_ration = 1 << 20,
     .line_edges = 8},
};

enum { TUNING_COUNT = sizeof TUNINGS / sizeof *TUNINGS, MAX_CORNERS = 256 };

static int32_t find_corners(const Graph *graph, CostWeight corners[MAX_CORNERS]) {
    Control control = {0};
    Work work = work_start(&control, INT64_MAX);
    Staircase hull = staircase_create(graph, &work);
    assert_true(hull_find(graph, &work, &hull));
    int32_t count = staircase_size(&hull);
    assert_true(count <= MAX_CORNERS);
    for (int32_t i = 0; i < count; i++)
        corners[i] = staircase_at(&hull, i)->point;
    staircase_free(&hull);
    return count;
}

static bool staircase_has(const Staircase *staircase, CostWeight point) {
    int32_t index = staircase_find(staircase, point.cost, 0);
    return index >= 0 && covers(staircase_at(staircase, index)->point, point);
}

/* The trees are real, and every true point up to the closed height or below the settled cost is
 * there. */
static void expect_closed(const TriangleSearch *search, const Triangle *triangle, bool complete,
                          const Truth *truth, uint64_t seed) {
    const Staircase *staircase = &search->staircase;
    for (int32_t i = 0; i < staircase_size(staircase); i++) {
        const Label *label = staircase_at(staircase, i);
        expect_tree(search->graph, staircase_tree(staircase, label->tree), label->point, seed);
    }
    const CostWeight *corner = triangle->corner;
    Price price = price_between(corner[CHEAPER], corner[LIGHTER]);
    int32_t last = place_in(truth, corner[LIGHTER]);
    for (int32_t i = place_in(truth, corner[CHEAPER]); i <= last; i++) {
        Wide height = priced(price, point_subtract(truth->points[i], corner[CHEAPER]));
        EXPECT(
            staircase_has(staircase, truth->points[i]) ||
                (!complete && height > search->closed && truth->points[i].cost >= search->settled),
            seed);
    }
}

/* Returns the number of triangles that the work limit cut short. */
static int32_t check_triangles(const Graph *graph, const Tuning *tuning, int64_t limit,
                               const Truth *truth, uint64_t seed) {
    CostWeight corners[MAX_CORNERS];
    int32_t count = find_corners(graph, corners);
    Control control = {0};
    Work work = work_start(&control, limit);
    TriangleSearch search;
    triangle_search_create(&search, graph, tuning, &work);
    int32_t unfinished = 0;
    for (int32_t i = 0; i + 1 < count; i++) {
        Triangle triangle = triangle_at(corners, count, i);
        work = work_start(&control, limit);
        bool complete = triangle_solve(&search, &triangle);
        expect_closed(&search, &triangle, complete, truth, seed);
        unfinished += !complete;
    }
    triangle_search_free(&search);
    return unfinished;
}

static void every_tuning_agrees_with_enumeration(void **state) {
    (void)state;
    static Truth truth;
    int32_t unfinished = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Graph graph = front_graph(seed);
        find_truth(&graph, &truth);
        Rng rng = {seed};
        for (int i = 0; i < TUNING_COUNT; i++) {
            EXPECT(check_triangles(&graph, &TUNINGS[i], INT64_MAX, &truth, seed) == 0, seed);
            int64_t limit = rng_between(&rng, 1, 100 << rng_below(&rng, 7));
            unfinished += check_triangles(&graph, &TUNINGS[i], limit, &truth, seed);
        }
        graph_free(&graph);
    }
    assert_true(unfinished > 1000);
}

/* Edges are cheap or light, as with two kinds of link. */
static void split_into_clusters(Graph *graph, uint64_t seed) {
    Rng rng = {seed};
    for (int32_t e = 0; e < graph->m; e++) {
        bool heavy = rng_below(&rng, 2);
        graph->cost[e] = rng_between(&rng, -4, 4) + (heavy ? 0 : 60);
        graph->weight[0][e] = rng_between(&rng, -4, 4) + (heavy ? 60 : 0);
    }
}

/* Returns the number of points between the corners, none of which a round has found. With
 * `line_edges`, branching on counts finds them. */
static int32_t check_gaps(const Graph *graph, int32_t line_edges, const Truth *truth,
                          uint64_t seed) {
    CostWeight corners[MAX_CORNERS];
    int32_t count = find_corners(graph, corners);
    Control control = {0};
    Work work = work_start(&control, INT64_MAX);
    TriangleSearch search;
    triangle_search_create(&search, graph, &(Tuning){.line_edges = line_edges}, &work);
    int32_t found = 0;
    for (int32_t i = 0; i + 1 < count; i++) {
        Triangle triangle = triangle_at(corners, count, i);
        EXPECT(triangle_begin(&search, &triangle), seed);
        search.clustered = line_edges > 0;
        for (search.ration = search.clustered ? ENDLESS / 4 : 1; !gaps_close(&search);
             search.ration *= 4)
            EXPECT(search.ration < ENDLESS, seed);
        expect_closed(&search, &triangle, true, truth, seed);
        found += staircase_size(&search.staircase) - 2;
    }
    EXPECT(found + count == truth->count, seed);
    triangle_search_free(&search);
    return found;
}

static void closing_gaps_alone_agrees_with_enumeration(void **state) {
    (void)state;
    static Truth truth;
    int32_t found = 0;
    for (uint64_t seed = 0; seed < 800; seed++) {
        Graph graph = front_graph(seed);
        if (seed % 2)
            split_into_clusters(&graph, seed);
        find_truth(&graph, &truth);
        found += check_gaps(&graph, 0, &truth, seed);
        graph_free(&graph);
    }
    assert_true(found > 1000);
}

/* Three kinds of link, in units of `scale`; or points of a concave curve, where it is 0. */
static void draw_classes(Graph *graph, int64_t scale, uint64_t seed) {
    Rng rng = {seed};
    for (int32_t e = 0; e < graph->m; e++) {
        int64_t kind = rng_below(&rng, 3);
        int64_t x = rng_below(&rng, 100);
        graph->cost[e] =
            scale ? (2 - kind) * 50 * scale + rng_between(&rng, -3 * scale, 3 * scale) : x;
        graph->weight[0][e] =
            scale ? kind * 37 * scale + rng_between(&rng, 0, 2 * scale) : 100 - x * x / 100;
    }
}

static void branching_on_counts_agrees_with_enumeration(void **state) {
    (void)state;
    static const int64_t SCALES[] = {0, 1, 1000, MAX_TOTAL / 4096};
    static Truth truth;
    int32_t found = 0;
    for (uint64_t seed = 0; seed < 1400; seed++) {
        Graph graph = front_graph(seed);
        if (seed % 7 < 4)
            draw_classes(&graph, SCALES[seed % 7], seed);
        else if (seed % 7 == 4)
            split_into_clusters(&graph, seed);
        find_truth(&graph, &truth);
        found += check_gaps(&graph, 1 + (int32_t)(seed % 5), &truth, seed);
        graph_free(&graph);
    }
    assert_true(found > 5000);
}

/* Beyond enumeration, the search of one gap at a time is the witness. */
static void counts_and_single_gaps_find_the_same_front(void **state) {
    (void)state;
    static Truth truth;
    for (uint64_t seed = 0; seed < 3; seed++) {
        Graph graph = sparse_graph(seed, (SparseShape){LAYOUT_BAND, 14, 6, VALUES_UNIFORM, 9, 1});
        draw_classes(&graph, (int64_t)(seed % 3), seed);
        CostWeight corners[MAX_CORNERS];
        int32_t count = find_corners(&graph, corners);
        Control control = {0};
        Work work = work_start(&control, INT64_MAX);
        TriangleSearch search;
        triangle_search_create(&search, &graph, &(Tuning){0}, &work);
        truth.count = 0;
        for (int32_t i = 0; i + 1 < count; i++) {
            Triangle triangle = triangle_at(corners, count, i);
            EXPECT(triangle_begin(&search, &triangle), seed);
            search.ration = ENDLESS;
            EXPECT(gaps_close(&search), seed);
            for (int32_t k = 0; k < staircase_size(&search.staircase); k++)
                truth_add(&truth, staircase_at(&search.staircase, k)->point);
        }
        triangle_search_free(&search);
        EXPECT(check_gaps(&graph, 12, &truth, seed) > 20, seed);
        graph_free(&graph);
    }
}

/* Joins graphs at one vertex, so that the front is the sum of their fronts. */
static void attach(Graph *whole, const Graph *part, Truth *sum, const Truth *truth) {
    static Truth before;
    for (int32_t e = 0; e < part->m; e++, whole->m++) {
        whole->u[whole->m] = whole->n - 1 + part->u[e];
        whole->v[whole->m] = whole->n - 1 + part->v[e];
        whole->cost[whole->m] = part->cost[e];
        whole->weight[0][whole->m] = part->weight[0][e];
    }
    whole->n += part->n - 1;
    before = *sum;
    sum->count = 0;
    for (int32_t i = 0; i < before.count; i++)
        for (int32_t j = 0; j < truth->count; j++)
            truth_add(sum, point_add(before.points[i], truth->points[j]));
}

static bool has_small_values(const Graph *graph) {
    for (int32_t e = 0; e < graph->m; e++)
        if (graph->cost[e] > 1000 || graph->cost[e] < -1000 || graph->weight[0][e] > 1000 ||
            graph->weight[0][e] < -1000)
            return false;
    return true;
}

static void the_front_of_joined_graphs_is_the_sum_of_theirs(void **state) {
    (void)state;
    enum { PARTS = 4 };
    static Truth truth;
    static Truth sum;
    for (uint64_t seed = 0, part_seed = 0; seed < 20; seed++) {
        Graph whole;
        assert_true(graph_create(&whole, 1, PARTS * 22, 1));
        whole.m = 0;
        sum.count = 0;
        truth_add(&sum, (CostWeight){0, 0});
        for (int parts = 0; parts < PARTS; part_seed++) {
            Graph part = front_graph(part_seed);
            find_truth(&part, &truth);
            if (truth.count > 0 && has_small_values(&part)) {
                attach(&whole, &part, &sum, &truth);
                parts++;
            }
            graph_free(&part);
        }
        for (int i = 0; i < TUNING_COUNT; i++)
            EXPECT(check_triangles(&whole, &TUNINGS[i], INT64_MAX, &sum, seed) == 0, seed);
        graph_free(&whole);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_tuning_agrees_with_enumeration),
        cmocka_unit_test(closing_gaps_alone_agrees_with_enumeration),
        cmocka_unit_test(branching_on_counts_agrees_with_enumeration),
        cmocka_unit_test(counts_and_single_gaps_find_the_same_front),
        cmocka_unit_test(the_front_of_joined_graphs_is_the_sum_of_theirs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
