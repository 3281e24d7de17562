/* The ascent runs on a few edges for each vertex. Between its stages the whole graph is priced, and
 * the edges that have become cheap join those few. */
#include "search/degrees/root.h"

#include <math.h>
#include <string.h>

#include "bound/blame.h"
#include "bound/degrees/ascent.h"
#include "bound/relax.h"
#include "graph/spanning.h"
#include "search/degrees/greedy.h"

enum {
    LAYERS = 3,      /* of forests among the chosen edges */
    STAGES_KEPT = 3, /* for which an edge stays chosen */
    MOST_STAGES = 20,
    FIRST_TREES = 15, /* of a stage; later ones have more */
    MOST_TREES = 400,
    WHOLE_FACTOR = 4, /* of trees, for a stage on the whole graph */
    GREEDY_TRIES = 8,
};

static const double first_reach = 0.02; /* in spreads of the cost */
static const double gap_share = 0.001;

typedef struct Stages {
    const Graph *graph;
    Control *control;
    bool greedy;
    Arena arena;
    int64_t ceiling;
    int32_t *feasible;
    int64_t feasible_cost;

    /* Where the last stage has ended, and the dual's value there on that stage's edges. */
    double *multiplier;
    double value, reach;
    bool converged;

    int32_t *chosen, chosen_count;
    uint8_t *age; /* by edge: for how many more stages it stays chosen */
    int32_t *left, *forest;
} Stages;

/* Chooses a few minimal forests without a common edge, so that every cut has several edges. The
 * first gives the value of the dual on the whole graph. */
static bool choose_edges(Stages *stages, Prices *prices, double *value) {
    const Graph *graph = stages->graph;
    prices_set(prices, graph, stages->multiplier);
    for (int32_t e = 0; e < graph->m; e++)
        stages->age[e] -= stages->age[e] > 0;
    for (int layer = 0; layer < LAYERS; layer++) {
        int32_t count = 0;
        for (int32_t e = 0; e < graph->m; e++) {
            stages->left[count] = e;
            count += stages->age[e] < STAGES_KEPT;
        }
        int32_t size = minimum_spanning_forest(&prices->graph, &prices->weighting, stages->left,
                                               count, stages->forest);
        if (size < 0)
            return false;
        if (layer == 0)
            *value = (double)prices_value(prices, stages->forest) / (double)prices->weighting.cost;
        for (int32_t i = 0; i < size; i++)
            stages->age[stages->forest[i]] = STAGES_KEPT;
    }
    stages->chosen_count = 0;
    for (int32_t e = 0; e < graph->m; e++)
        if (stages->age[e] > 0)
            stages->chosen[stages->chosen_count++] = e;
    return true;
}

/* The graph on the chosen edges, or on all, with all of its sites. */
static bool cut_chosen(const Stages *stages, bool whole, Minor *part) {
    const Graph *graph = stages->graph;
    Graph unlimited = *graph;
    unlimited.degrees.sites = 0;
    if (!minor_create(part, &unlimited, NULL, 0, whole ? NULL : stages->chosen,
                      whole ? graph->m : stages->chosen_count))
        return false;
    Degrees *degrees = &part->graph.degrees;
    *degrees = graph->degrees;
    degrees->u = ARENA_NEW(&part->graph.arena, int32_t, part->graph.m);
    degrees->v = ARENA_NEW(&part->graph.arena, int32_t, part->graph.m);
    for (int32_t e = 0; !part->graph.arena.failed && e < part->graph.m; e++) {
        degrees->u[e] = graph->degrees.u[part->origin[e]];
        degrees->v[e] = graph->degrees.v[part->origin[e]];
    }
    return !part->graph.arena.failed;
}

static bool run_stage(Stages *stages, bool whole, int64_t trees) {
    Minor part;
    size_t bytes = (size_t)degree_rows(stages->graph) * sizeof(double);
    bool ok = cut_chosen(stages, whole, &part);
    Ascent ascent = ascent_create(&part.graph, &part.graph.arena);
    ok = ok && !part.graph.arena.failed;
    if (ok) {
        memcpy(ascent.multiplier, stages->multiplier, bytes);
        ascent_start(&ascent, &part.graph, stages->reach);
        AscentGoal goal = {min64(stages->feasible_cost, stages->ceiling), gap_share, trees};
        stages->converged = ascent_run(&ascent, goal, stages->control);
        memcpy(stages->multiplier, ascent.multiplier, bytes);
        stages->value = ascent.value;
        stages->reach = ascent.bundle->reach;
        if (ascent.feasible_cost < stages->feasible_cost) {
            minor_lift(&part, ascent.feasible, stages->feasible);
            stages->feasible_cost = ascent.feasible_cost;
        }
    }
    minor_free(&part);
    return ok;
}

/* Makes the budgets ever dearer until the greedy tree keeps them. */
static bool try_greedy(Stages *stages, Prices prices) {
    const Graph *graph = stages->graph;
    for (int tries = 0; tries < GREEDY_TRIES; tries++) {
        int32_t size =
            greedy_forest(graph, &prices, stages->chosen, stages->chosen_count, stages->forest);
        if (size < graph->n - 1)
            return size >= 0;
        Totals totals = graph_totals(graph, stages->forest, size);
        if (totals.cost >= stages->feasible_cost)
            break;
        if (graph_within_budgets(graph, &totals)) {
            memcpy(stages->feasible, stages->forest, (size_t)size * sizeof *stages->forest);
            stages->feasible_cost = totals.cost;
            break;
        }
        prices.weighting.cost -= prices.weighting.cost / GREEDY_TRIES * (tries + 1);
    }
    return true;
}

/* A stage that loses much of its gain on the whole graph was misled by the choice of its edges, as
 * where a few vertices are near all others. The next one takes all edges. */
static bool ascend(Stages *stages, DegreeRoot *root) {
    size_t bytes = (size_t)degree_rows(stages->graph) * sizeof(double);
    double spread = graph_spread(stages->graph, stages->graph->cost);
    double best = -INFINITY;
    int64_t trees = FIRST_TREES;
    for (int stage = 0;; stage++, trees = min64(trees * 7 / 5, MOST_TREES)) {
        double value = 0;
        if (!choose_edges(stages, &root->prices, &value) ||
            (stages->greedy && !try_greedy(stages, root->prices)))
            return false;
        double loss = stages->value - value - 1e-3 - 1e-12 * fabs(value);
        bool misled = loss > fmax(value - best, spread);
        if (value > best)
            memcpy(root->multiplier, stages->multiplier, bytes);
        memcpy(stages->multiplier, root->multiplier, bytes);
        best = fmax(best, value);
        if (gap_to_cutoff(best, min64(stages->feasible_cost, stages->ceiling)) < 0 ||
            (stages->converged && loss <= 0) || stage == MOST_STAGES ||
            control_should_stop(stages->control))
            return true;
        if (!run_stage(stages, misled, misled ? WHOLE_FACTOR * trees : trees))
            return false;
    }
}

static bool conclude(DegreeRoot *root, const Stages *stages, Relaxation *relaxation) {
    const Prices *prices = &root->prices;
    prices_set(&root->prices, stages->graph, root->multiplier);
    if (minimum_spanning_forest(&prices->graph, &prices->weighting, NULL, stages->graph->m,
                                relaxation->tree) < 0)
        return false;
    Wide bound = ceil_divide(prices_value(prices, relaxation->tree), prices->weighting.cost);
    relaxation->bound = bound >= stages->ceiling ? INFINITE_COST : saturate(bound);
    relaxation->weighting = prices->weighting;
    relaxation->feasible = stages->feasible_cost < INFINITE_COST ? stages->feasible : NULL;
    return true;
}

bool degree_root_solve(DegreeRoot *root, const Graph *graph, bool greedy, Control *control,
                       Arena *arena, Relaxation *relaxation) {
    if (degrees_blame(graph).vertex != NO_VERTEX) {
        relaxation->bound = INFINITE_COST;
        return true;
    }
    Stages stages = {graph, control, greedy, .ceiling = cost_ceiling(graph),
                     .feasible_cost = INFINITE_COST};
    root->multiplier = ARENA_ZEROED(arena, double, degree_rows(graph));
    root->prices = prices_create(graph, arena);
    relaxation->tree = ARENA_NEW(arena, int32_t, graph->n);
    stages.feasible = ARENA_NEW(arena, int32_t, graph->n);
    stages.multiplier = ARENA_ZEROED(&stages.arena, double, degree_rows(graph));
    stages.chosen = ARENA_NEW(&stages.arena, int32_t, graph->m);
    stages.age = ARENA_ZEROED(&stages.arena, uint8_t, graph->m);
    stages.left = ARENA_NEW(&stages.arena, int32_t, graph->m);
    stages.forest = ARENA_NEW(&stages.arena, int32_t, graph->n);
    bool ok = !arena->failed && !stages.arena.failed;
    const Weighting *weighting = &relaxation->weighting;
    for (int r = 0; ok && weighting->cost > 0 && r < graph->resources; r++)
        stages.multiplier[r] = (double)weighting->weight[r] / (double)weighting->cost;
    stages.reach = first_reach * graph_spread(graph, graph->cost);
    ok = ok && ascend(&stages, root) && conclude(root, &stages, relaxation);
    arena_release(&stages.arena);
    return ok;
}

/* The multiplier of one row of the core. Sites come in the order of their vertices. */
static double descend(const DegreeRoot *root, const Graph *graph, const Minor *core, int32_t row) {
    double scale = 1 / (double)core->cost_scale;
    if (row < graph->resources)
        return fmin(root->multiplier[row] * (double)core->weight_scale[row] * scale,
                    LARGEST_MULTIPLIER);
    int32_t vertex = core->graph.degrees.vertex[row - graph->resources];
    int32_t site = 0;
    for (int32_t last = graph->degrees.sites; site < last;) {
        int32_t middle = site + (last - site) / 2;
        if (graph->degrees.vertex[middle] < vertex)
            site = middle + 1;
        else
            last = middle;
    }
    return root->multiplier[graph->resources + site] * scale;
}

void degree_root_descend(const DegreeRoot *root, const Graph *graph, const Minor *core,
                         double *multiplier) {
    for (int32_t row = 0; row < degree_rows(&core->graph); row++)
        multiplier[row] = descend(root, graph, core, row);
}

void degree_root_warm(const DegreeRoot *root, const Graph *graph, const Minor *core,
                      Subproblem *node) {
    for (int r = 0; r < graph->resources; r++)
        node->multiplier[r] = (float)descend(root, graph, core, r);
    for (int32_t site = 1; site <= core->graph.degrees.sites; site++)
        subproblem_prices(node)[site - 1] =
            (float)descend(root, graph, core, graph->resources + site);
}
