#include "tests/support/true_front.h"

Graph front_graph(uint64_t seed) {
    static const GraphShape shapes[] = {
        {0}, {.max_vertices = 6, .max_edges = 22}, {.max_vertices = 12, .max_edges = 19}};
    return random_graph(seed, shapes[seed % 3]);
}

bool covers(CostWeight a, CostWeight b) {
    return a.cost <= b.cost && a.weight <= b.weight;
}

void truth_add(Truth *truth, CostWeight point) {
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

static void add_to_truth(void *user, const int32_t *tree, const Totals *totals) {
    (void)tree;
    truth_add(user, (CostWeight){totals->cost, totals->weight[0]});
}

void find_truth(const Graph *graph, Truth *truth) {
    truth->count = 0;
    enumerate_trees(graph, add_to_truth, truth);
}

int32_t place_in(const Truth *truth, CostWeight point) {
    for (int32_t i = 0; i < truth->count; i++)
        if (covers(truth->points[i], point) && covers(point, truth->points[i]))
            return i;
    return -1;
}

bool is_corner(const Truth *truth, int32_t place) {
    const CostWeight *at = truth->points;
    for (int32_t i = 0; i < place; i++)
        for (int32_t j = place + 1; j < truth->count; j++) {
            Price price = {at[i].weight - at[j].weight, at[j].cost - at[i].cost};
            if (priced(price, at[place]) >= priced(price, at[i]))
                return false;
        }
    return place >= 0;
}

void expect_tree(const Graph *graph, const int32_t *tree, CostWeight point, uint64_t seed) {
    EXPECT(is_spanning_tree(graph, tree), seed);
    CostWeight totals = edges_point(graph, tree, graph->n - 1);
    EXPECT(totals.cost == point.cost && totals.weight == point.weight, seed);
}

bool run_backwards(void *self, const TaskList *tasks, Control *control, Failure *failure) {
    (void)control;
    int *count = self;
    Bytes results[64] = {0};
    Bytes task = {0};
    int size = 0;
    for (; tasks->next(tasks->user, &task); task.size = 0) {
        assert_true(size < 64);
        assert_true(tasks->type->run(bytes_reader(tasks->shared), bytes_reader(&task),
                                     &(Control){0}, &results[size++], failure));
    }
    *count += size;
    while (size-- > 0) {
        assert_true(tasks->done(tasks->user, bytes_reader(&results[size]), failure));
        bytes_free(&results[size]);
    }
    bytes_free(&task);
    return true;
}
