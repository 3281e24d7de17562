/* Adjacency arrays, parts and orders, and what METIS must not leave behind. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/rng.h"
#include "partition/partition.h"
#include "tests/support/oracle.h"
#include "tests/support/sparse.h"
#include "tests/support/test.h"

enum { MOST = 400, ROWS = 8, COLUMNS = 40, GRID = ROWS * COLUMNS };

static Adjacency adjacency_of(const Graph *graph) {
    Adjacency adjacency;
    assert_true(adjacency_create(&adjacency, graph->n, graph->m, graph->u, graph->v));
    return adjacency;
}

static Adjacency grid(void) {
    Graph graph = sparse_graph(0, (SparseShape){LAYOUT_GRID, COLUMNS, ROWS, VALUES_UNIFORM, 9, 1});
    Adjacency adjacency = adjacency_of(&graph);
    graph_free(&graph);
    return adjacency;
}

static void assert_same_edges(const Graph *graph, const Adjacency *adjacency) {
    for (int32_t x = 0; x < graph->n; x++) {
        int expected[MOST] = {0};
        for (int32_t e = 0; e < graph->m; e++)
            if ((graph->u[e] == x) != (graph->v[e] == x))
                expected[graph_other_end(graph, e, x)] = 1;
        for (int32_t i = adjacency->start[x]; i < adjacency->start[x + 1]; i++)
            expected[adjacency->neighbor[i]]--;
        for (int32_t y = 0; y < graph->n; y++)
            assert_int_equal(expected[y], 0);
    }
}

static void assert_order(const Graph *graph, const int32_t *order, int32_t width) {
    int32_t position[MOST];
    int32_t last_needed[MOST];
    memset(position, 0xff, sizeof position);
    for (int32_t i = 0; i < graph->n; i++) {
        assert_int_equal(position[order[i]], -1);
        position[order[i]] = last_needed[order[i]] = i;
    }
    for (int32_t e = 0; e < 2 * graph->m; e++) {
        int32_t x = e % 2 ? graph->u[e / 2] : graph->v[e / 2];
        int32_t other = position[graph_other_end(graph, e / 2, x)];
        last_needed[x] = other > last_needed[x] ? other : last_needed[x];
    }
    int32_t widest = 0;
    for (int32_t i = 0; i < graph->n; i++) {
        int32_t frontier = 0;
        for (int32_t x = 0; x < graph->n; x++)
            frontier += position[x] <= i && last_needed[x] > i;
        widest = frontier > widest ? frontier : widest;
    }
    assert_int_equal(width, widest);
}

static void any_graph_gets_valid_answers(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        GraphShape shape = {.max_vertices = seed % 2 ? 6 : 90, .max_edges = seed % 2 ? 9 : 160};
        Graph graph = random_graph(seed, shape);
        graph.m /= 1 + (int32_t)(seed % 3 * (seed % 7));
        Adjacency adjacency = adjacency_of(&graph);
        assert_same_edges(&graph, &adjacency);
        int32_t answer[MOST];
        int32_t width = 0;
        assert_true(order_greedily(&adjacency, answer, &width));
        assert_order(&graph, answer, width);
        assert_true(order_by_bisection(&adjacency, answer, &width));
        assert_order(&graph, answer, width);
        int32_t regions = 1 + (int32_t)(seed % 23);
        assert_true(partition_regions(&adjacency, regions, (uint32_t)seed, answer));
        for (int32_t x = 0; x < graph.n; x++)
            assert_in_range(answer[x], 0, regions - 1);
        adjacency_free(&adjacency);
        graph_free(&graph);
    }
}

static void a_grid_is_swept_across_its_rows(void **state) {
    (void)state;
    Adjacency adjacency = grid();
    int32_t answer[GRID];
    int32_t width = 0;
    assert_true(order_greedily(&adjacency, answer, &width));
    assert_int_equal(width, ROWS);
    assert_true(order_by_bisection(&adjacency, answer, &width));
    assert_in_range(width, ROWS, ROWS + ROWS / 2);
    adjacency_free(&adjacency);
}

static void draw_weights(Rng *rng, double *weight, int32_t count) {
    static const double kinds[] = {0, 1e-300, 1, 3, 1e20, 1e300};
    uint64_t variety = 1 + rng_next(rng) % 6;
    for (int32_t i = 0; i < count; i++)
        weight[i] = kinds[rng_next(rng) % variety];
}

static void any_weights_get_parts_in_silence(void **state) {
    (void)state;
    FILE *printed = tmpfile();
    fflush(stdout);
    int output = dup(STDOUT_FILENO);
    dup2(fileno(printed), STDOUT_FILENO);
    int valid = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        GraphShape shape = {.max_vertices = seed % 2 ? 6 : 90, .max_edges = seed % 2 ? 9 : 160};
        Graph graph = random_graph(seed, shape);
        graph.m /= 1 + (int32_t)(seed % 3 * (seed % 7));
        Rng rng = {seed};
        double vertex_weight[MOST];
        double edge_weight[MOST];
        draw_weights(&rng, vertex_weight, graph.n);
        draw_weights(&rng, edge_weight, graph.m);
        Adjacency adjacency;
        int32_t part[MOST];
        int32_t parts = 1 + (int32_t)(seed % 9);
        bool ok = adjacency_create_weighted(&adjacency, graph.n, graph.m, graph.u, graph.v,
                                            edge_weight) &&
                  partition_weighted(&adjacency, vertex_weight, parts, (uint32_t)seed, part);
        for (int32_t x = 0; ok && x < graph.n; x++)
            ok = part[x] >= 0 && part[x] < parts;
        valid += ok;
        adjacency_free(&adjacency);
        graph_free(&graph);
    }
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    close(output);
    assert_int_equal(valid, 2000);
    assert_int_equal(lseek(fileno(printed), 0, SEEK_END), 0);
    fclose(printed);
}

/* A ring of three arcs of equal weight and unequal length. Its other edges are heavy by repetition.
 */
static void parts_follow_the_weights(void **state) {
    (void)state;
    enum { RING = 70 };
    int32_t u[MOST];
    int32_t v[MOST];
    double vertex_weight[RING];
    double edge_weight[MOST];
    int32_t m = 0;
    for (int32_t x = 0; x < RING; x++) {
        vertex_weight[x] = x < 10 ? 4e-9 : x < 30 ? 2e-9 : 1e-9;
        for (int copies = x == 9 || x == 29 || x == 69 ? 1 : 5; copies > 0; copies--, m++) {
            u[m] = x;
            v[m] = (x + 1) % RING;
            edge_weight[m] = 0.25;
        }
    }
    Adjacency adjacency;
    int32_t part[RING];
    assert_true(adjacency_create_weighted(&adjacency, RING, m, u, v, edge_weight));
    assert_true(adjacency.weight[adjacency.start[1]] == 1.25);
    assert_true(partition_weighted(&adjacency, vertex_weight, 3, 1, part));
    double load[3] = {0};
    int cuts = 0;
    for (int32_t x = 0; x < RING; x++) {
        load[part[x]] += vertex_weight[x];
        cuts += part[x] != part[(x + 1) % RING];
    }
    assert_in_range(cuts, 3, 4);
    for (int k = 0; k < 3; k++)
        assert_true(load[k] > 35e-9 && load[k] < 45e-9);
    adjacency_free(&adjacency);
}

static void ignore_signal(int number) {
    (void)number;
}

static void the_handlers_and_rand_stay_as_they_were(void **state) {
    (void)state;
    Adjacency adjacency = grid();
    int32_t region[GRID];
    struct sigaction original;
    struct sigaction after;
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = ignore_signal}, &original);
    srandom(7);
    long first = random();
    srandom(7);
    assert_true(partition_regions(&adjacency, 4, 1, region));
    assert_int_equal(random(), first);
    assert_int_equal(raise(SIGTERM), 0);
    sigaction(SIGTERM, &original, &after);
    assert_true(after.sa_handler == ignore_signal);
    adjacency_free(&adjacency);
}

typedef struct Repeat {
    const Adjacency *graph;
    const int32_t *expected;
    int agreed;
} Repeat;

enum { REPEATS = 60, REGIONS = 7 };

static void *repeat_partition(void *user) {
    Repeat *repeat = user;
    int32_t region[GRID];
    for (int i = 0; i < REPEATS; i++)
        repeat->agreed += partition_regions(repeat->graph, REGIONS, 1, region) &&
                          memcmp(region, repeat->expected, sizeof region) == 0;
    return NULL;
}

static void two_threads_get_the_answer_of_one(void **state) {
    (void)state;
    Adjacency adjacency = grid();
    int32_t expected[GRID];
    assert_true(partition_regions(&adjacency, REGIONS, 1, expected));
    Repeat mine = {&adjacency, expected, 0};
    Repeat other = mine;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, repeat_partition, &other), 0);
    repeat_partition(&mine);
    pthread_join(thread, NULL);
    assert_int_equal(mine.agreed + other.agreed, 2 * REPEATS);
    adjacency_free(&adjacency);
}

static atomic_int terminations;

static void count_termination(int number) {
    (void)number;
    terminations++;
}

static void *partition_until_told(void *stop) {
    Adjacency adjacency = grid();
    int32_t region[GRID];
    bool ok = true;
    while (ok && !*(atomic_bool *)stop)
        ok = partition_regions(&adjacency, REGIONS, 1, region);
    adjacency_free(&adjacency);
    return ok ? stop : NULL;
}

static void sigterm_in_another_thread_reaches_the_hosts_handler(void **state) {
    (void)state;
    enum { SIGNALS = 200 };
    struct sigaction original;
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = count_termination}, &original);
    atomic_bool stop = false;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, partition_until_told, &stop), 0);
    for (int i = 0; i < SIGNALS; i++) {
        usleep(200);
        raise(SIGTERM);
    }
    stop = true;
    void *succeeded = NULL;
    pthread_join(thread, &succeeded);
    sigaction(SIGTERM, &original, NULL);
    assert_non_null(succeeded);
    assert_int_equal(terminations, SIGNALS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_graph_gets_valid_answers),
        cmocka_unit_test(a_grid_is_swept_across_its_rows),
        cmocka_unit_test(any_weights_get_parts_in_silence),
        cmocka_unit_test(parts_follow_the_weights),
        cmocka_unit_test(the_handlers_and_rand_stay_as_they_were),
        cmocka_unit_test(two_threads_get_the_answer_of_one),
        cmocka_unit_test(sigterm_in_another_thread_reaches_the_hosts_handler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
