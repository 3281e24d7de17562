/* The distributions follow Henn (2007), section 13.2. Released seeds keep their graphs: the order
 * of the families and of the draws must not change. */
#include "graph/generate.h"

#include <inttypes.h>
#include <string.h>

#include "base/rng.h"
#include "graph/sort.h"
#include "graph/spanning.h"

/* Up to this many vertex pairs for each edge, it is quicker to visit all the pairs. */
enum { PAIRS_PER_EDGE = 32 };

/* Draws the cost, values[0], and the weights after it. */
typedef void DrawValues(Rng *rng, int64_t range, int resources, int64_t *values);

static void draw_uniform(Rng *rng, int64_t range, int resources, int64_t *values) {
    for (int i = 0; i <= resources; i++)
        values[i] = rng_between(rng, 1, range);
}

static void draw_outliers(Rng *rng, int64_t range, int resources, int64_t *values) {
    draw_uniform(rng, range, resources, values);
    for (int i = 0; i <= resources; i++)
        values[i] += rng_below(rng, 10) > 0 ? range : 0;
}

static void draw_weak(Rng *rng, int64_t range, int resources, int64_t *values) {
    draw_uniform(rng, range, resources, values);
    values[1] = max64(1, values[1] - values[0] / 2);
}

static void draw_near_line(Rng *rng, int64_t range, int64_t noise, int64_t *values) {
    values[0] = rng_between(rng, 1, range);
    values[1] = range + noise - values[0] + rng_between(rng, -noise, noise);
}

static void draw_high(Rng *rng, int64_t range, int resources, int64_t *values) {
    (void)resources;
    draw_near_line(rng, range, range == 100 ? 10 : range / 50, values);
}

static void draw_strong(Rng *rng, int64_t range, int resources, int64_t *values) {
    (void)resources;
    draw_near_line(rng, range, range / 1000, values);
}

static void draw_subset(Rng *rng, int64_t range, int resources, int64_t *values) {
    (void)resources;
    values[0] = rng_between(rng, 1, range);
    values[1] = range + 1 - values[0];
}

static void draw_bimodal(Rng *rng, int64_t range, int resources, int64_t *values) {
    draw_uniform(rng, range / 20, resources, values);
    values[rng_below(rng, 2)] += range;
}

/* A point of a quarter circle. The series of exp(i * angle) is summed in fixed point, because the
 * last digits of sin and cos differ between libraries. */
static void draw_concave(Rng *rng, int64_t range, int resources, int64_t *values) {
    (void)resources;
    enum { FRACTION_BITS = 44 };
    const int64_t right_angle = 27633741218861;
    int64_t angle = rng_between(rng, 0, right_angle);
    int64_t terms[4] = {0};
    int64_t term = (int64_t)1 << FRACTION_BITS;
    for (int power = 0; term > 0; power++) {
        terms[power % 4] += term;
        term = (int64_t)((Wide)term * angle >> FRACTION_BITS) / (power + 1);
    }
    for (int i = 0; i < 2; i++)
        values[i] = 1 + (int64_t)((Wide)range * max64(0, terms[i] - terms[i + 2]) >> FRACTION_BITS);
}

typedef struct Family {
    const char *name;
    DrawValues *draw;
    int max_resources;
    int least_range;
} Family;

static const Family families[] = {
    {"uniform", draw_uniform, MAX_RESOURCES, 1},
    {"outliers", draw_outliers, MAX_RESOURCES, 1},
    {"weak", draw_weak, 1, 1},
    {"high", draw_high, 1, 1},
    {"strong", draw_strong, 1, 1},
    {"subset", draw_subset, 1, 1},
    {"bimodal", draw_bimodal, 1, 20},
    {"concave", draw_concave, 1, 1},
};

const char *family_name(int index) {
    return (size_t)index < sizeof families / sizeof *families ? families[index].name : NULL;
}

static int64_t pair_count(int64_t n) {
    return n * (n - 1) / 2;
}

static bool check_size(int64_t n, int64_t m, Failure *failure) {
    if (n < 1 || n > MAX_VERTICES)
        return FAIL(failure, FAILURE_INPUT, "a graph has 1 to %d vertices, not %" PRId64,
                    MAX_VERTICES, n);
    if (m < n - 1 || m > pair_count(n))
        return FAIL(failure, FAILURE_INPUT,
                    "a connected simple graph on %" PRId64 " vertices has %" PRId64 " to %" PRId64
                    " edges, not %" PRId64,
                    n, n - 1, pair_count(n), m);
    if (m > MAX_EDGES)
        return FAIL(failure, FAILURE_INPUT,
                    "%" PRId64 " edges are more than the limit of %d; ask for fewer with -m", m,
                    MAX_EDGES);
    return true;
}

/* No value exceeds twice the range. */
static bool check_values(const GeneratorSettings *settings, const Family *family,
                         Failure *failure) {
    int64_t largest_range = MAX_TOTAL / settings->vertices / 2;
    if (settings->range < family->least_range || settings->range > largest_range)
        return FAIL(failure, FAILURE_INPUT,
                    "%s on %" PRId64 " vertices takes a range from %d to %" PRId64 ", not %" PRId64,
                    family->name, settings->vertices, family->least_range, largest_range,
                    settings->range);
    if (settings->resources < 1 || settings->resources > family->max_resources)
        return FAIL(failure, FAILURE_INPUT,
                    "%s cannot have %" PRId64 " resources: uniform and outliers take 1 to %d, and "
                    "the other families one",
                    family->name, settings->resources, MAX_RESOURCES);
    return true;
}

/* Selection sampling (Knuth's Algorithm S) of the pairs outside the tree. */
static void choose_dense_pairs(Graph *graph, const int32_t *parent, Rng *rng) {
    int64_t unseen = pair_count(graph->n) - (graph->n - 1);
    int64_t wanted = graph->m - (graph->n - 1);
    int32_t e = 0;
    for (int32_t u = 0; u < graph->n; u++)
        for (int32_t v = u + 1; v < graph->n; v++) {
            if (parent[v] != u) {
                if (rng_between(rng, 1, unseen--) > wanted)
                    continue;
                wanted--;
            }
            graph->u[e] = u;
            graph->v[e++] = v;
        }
}

/* Open addressing on the pairs drawn so far; a slot holds a pair's position from 1. */
static bool is_new_pair(int32_t *slots, uint64_t mask, const int64_t *pairs, int32_t position) {
    uint64_t slot = mix64((uint64_t)pairs[position]) & mask;
    for (; slots[slot]; slot = (slot + 1) & mask)
        if (pairs[slots[slot] - 1] == pairs[position])
            return false;
    slots[slot] = position + 1;
    return true;
}

/* Rejection sampling. The pairs u * n + v wait in the cost array until they are sorted. */
static bool choose_sparse_pairs(Graph *graph, const int32_t *parent, Rng *rng, Arena *arena) {
    uint64_t mask = UINT64_MAX >> __builtin_clzll(2 * (uint64_t)graph->m);
    int32_t *slots = ARENA_ZEROED(arena, int32_t, mask + 1);
    if (!slots)
        return false;
    int64_t *pairs = graph->cost;
    for (int32_t e = 0; e < graph->m;) {
        bool in_tree = e < graph->n - 1;
        int32_t a = in_tree ? e + 1 : rng_below(rng, graph->n);
        int32_t b = in_tree ? parent[a] : rng_below(rng, graph->n);
        pairs[e] = min64(a, b) * graph->n + max64(a, b);
        graph->u[e] = e;
        e += a != b && is_new_pair(slots, mask, pairs, e);
    }
    if (!sort_by_key(pairs, graph->u, graph->m))
        return false;
    for (int32_t e = 0; e < graph->m; e++) {
        int64_t pair = pairs[graph->u[e]];
        graph->u[e] = (int32_t)(pair / graph->n);
        graph->v[e] = (int32_t)(pair % graph->n);
    }
    return true;
}

/* A random recursive tree and then any other pairs, all in lexicographic order. */
static bool choose_pairs(Graph *graph, Rng *rng) {
    Arena arena = {0};
    int32_t *parent = ARENA_NEW(&arena, int32_t, graph->n);
    bool ok = parent != NULL;
    for (int32_t v = 1; ok && v < graph->n; v++)
        parent[v] = rng_below(rng, v);
    if (ok && pair_count(graph->n) <= (int64_t)PAIRS_PER_EDGE * graph->m)
        choose_dense_pairs(graph, parent, rng);
    else if (ok)
        ok = choose_sparse_pairs(graph, parent, rng, &arena);
    arena_release(&arena);
    return ok;
}

static void choose_values(Graph *graph, const Family *family, int64_t range, Rng *rng) {
    int64_t values[1 + MAX_RESOURCES];
    for (int32_t e = 0; e < graph->m; e++) {
        family->draw(rng, range, graph->resources, values);
        graph->cost[e] = values[0];
        for (int r = 0; r < graph->resources; r++)
            graph->weight[r][e] = values[1 + r];
    }
}

static bool minimum_tree_totals(const Graph *graph, const Weighting *weighting, Totals *totals) {
    Arena arena = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, graph->n);
    bool ok = tree && minimum_spanning_forest(graph, weighting, NULL, graph->m, tree) >= 0;
    if (ok)
        *totals = graph_totals(graph, tree, graph->n - 1);
    arena_release(&arena);
    return ok;
}

/* The light tree has the least sum of weights, and then the least cost. */
static bool choose_budgets(Graph *graph, const GeneratorSettings *settings) {
    Weighting lightness = {.cost = 1};
    for (int r = 0; r < graph->resources; r++)
        lightness.weight[r] = 2 * settings->range;
    Totals light;
    Totals cheap;
    if (!minimum_tree_totals(graph, &lightness, &light) ||
        !minimum_tree_totals(graph, &(Weighting){.cost = 1}, &cheap))
        return false;
    for (int r = 0; r < graph->resources; r++) {
        Wide way = cheap.weight[r] - light.weight[r];
        graph->budget[r] = light.weight[r] + (int64_t)floor_divide(way * settings->quarters, 4);
    }
    return true;
}

static Rng seeded_rng(const GeneratorSettings *settings, int family) {
    const int64_t parts[] = {family,          settings->vertices,  settings->edges,
                             settings->range, settings->resources, settings->seed};
    Rng rng = {0};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        rng.state = rng_next(&rng) ^ (uint64_t)parts[i];
    return (Rng){rng_next(&rng)};
}

bool generate_graph(const GeneratorSettings *settings, Graph *graph, Failure *failure) {
    int index = 0;
    while (family_name(index) && strcmp(family_name(index), settings->family) != 0)
        index++;
    if (!family_name(index))
        return FAIL(failure, FAILURE_INPUT, "unknown family '%.100s'", settings->family);
    if (!check_size(settings->vertices, settings->edges, failure) ||
        !check_values(settings, &families[index], failure))
        return false;
    Rng rng = seeded_rng(settings, index);
    if (graph_create(graph, (int32_t)settings->vertices, (int32_t)settings->edges,
                     (int)settings->resources) &&
        choose_pairs(graph, &rng)) {
        choose_values(graph, &families[index], settings->range, &rng);
        if (choose_budgets(graph, settings))
            return true;
    }
    graph_free(graph);
    return FAIL_MEMORY(failure);
}
