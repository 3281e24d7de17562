/* The ascent runs on a few edges for each vertex. Between its stages the whole graph is priced, and
 * the edges that have become cheap join those few. */
#include "search/degrees/root.h"

#include <math.h>
#include <string.h>

#include "bound/blame.h"
#include "bound/degrees/ascent.h"
#include "bound/relax.h"
#include "graph/spanning.h"
#include "search/degrees/repair.h"

enum { EDGES_BETWEEN_POLLS = 1 << 18 };

typedef struct Stages {
    const Graph *graph;
    Control *control;
    bool repairs;
    Arena arena;
    double *multiplier;
    double value, reach;
    int64_t ceiling;
    int32_t *feasible;
    int64_t feasible_cost;
    int32_t *chosen, chosen_count; /* the edges of this stage */
    uint8_t *age;                  /* by edge: for how many more stages it stays chosen */
    int32_t *left, *forest;
} Stages;

/* Chooses a few minimal forests without a common edge, so that every cut has several edges. */
static bool choose_edges(Stages *stages, Prices *prices, double *value) {
    const Graph *graph = stages->graph;
    prices_set(prices, graph, stages->multiplier);
    for (int32_t e = 0; e < graph->m; e++)
        stages->age[e] -= stages->age[e] > 0;
    int keep = (int)3;
    for (int layer = 0; layer < 3; layer++) {
        int32_t count = 0;
        for (int32_t e = 0; e < graph->m; e++) {
            stages->left[count] = e;
            count += stages->age[e] < keep;
        }
        int32_t size = minimum_spanning_forest(&prices->graph, &prices->weighting, stages->left,
                                               count, stages->forest);
        if (size < 0)
            return false;
        if (layer == 0)
            *value = (double)prices_value(prices, stages->forest) / (double)prices->weighting.cost;
        for (int32_t i = 0; i < size; i++)
            stages->age[stages->forest[i]] = (uint8_t)keep;
    }
    stages->chosen_count = 0;
    for (int32_t e = 0; e < graph->m; e++)
        if (stages->age[e] > 0)
            stages->chosen[stages->chosen_count++] = e;
    return true;
}

/* The graph on the chosen edges, with all of its sites. */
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

static void keep_tree(Stages *stages, const Minor *part, const int32_t *tree) {
    minor_lift(part, tree, stages->feasible);
    stages->feasible_cost = graph_totals(&part->graph, tree, part->graph.n - 1).cost;
}

static bool repair_tree(Stages *stages, Minor *part, const Ascent *ascent, int64_t work) {
    Repair *repair = repair_create(&part->graph, &part->graph.arena);
    if (part->graph.arena.failed)
        return false;
    RepairGoal goal = {stages->feasible_cost,
                       saturate((Wide)ceil(fmin(ascent->value, 0x1p62) - 1e-6)), work};
    const int32_t *tree = repair_search(repair, &part->graph, ascent->multiplier, ascent->tree,
                                        goal, stages->control);
    if (tree)
        keep_tree(stages, part, tree);
    return true;
}

/* Ascends on the chosen edges, and says whether that has converged. */
static bool run_stage(Stages *stages, bool whole, int64_t trees, bool *converged) {
    Minor part;
    size_t bytes = (size_t)degree_rows(stages->graph) * sizeof(double);
    bool ok = cut_chosen(stages, whole, &part);
    Ascent ascent = ascent_create(&part.graph, &part.graph.arena);
    ok = ok && !part.graph.arena.failed;
    if (ok) {
        memcpy(ascent.multiplier, stages->multiplier, bytes);
        ascent_start(&ascent, &part.graph, stages->reach);
        AscentGoal goal = {.cutoff = min64(stages->feasible_cost, stages->ceiling),
                           .gap_share = 0.001};
        do {
            goal.trees = min64(trees, 1 + EDGES_BETWEEN_POLLS / part.graph.m);
            trees -= goal.trees;
            *converged = ascent_run(&ascent, goal);
        } while (!*converged && trees > 0 && !control_should_stop(stages->control));
        memcpy(stages->multiplier, ascent.multiplier, bytes);
        stages->value = ascent.value;
        stages->reach = ascent.bundle->reach;
        if (ascent.feasible_cost < stages->feasible_cost)
            keep_tree(stages, &part, ascent.feasible);
        if (stages->repairs && !whole && ascent.value < (double)goal.cutoff)
            ok = repair_tree(stages, &part, &ascent,
                             (int64_t)((double)ascent.work * 1) + (int64_t)100 * part.graph.m);
    }
    minor_free(&part);
    return ok;
}

static bool ascend(Stages *stages, DegreeRoot *root) {
    size_t bytes = (size_t)degree_rows(stages->graph) * sizeof(double);
    double best = -INFINITY;
    bool converged = false;
    double trees = 15;
    for (int stage = 0;; stage++, trees = fmin(trees * 1.4, 400)) {
        double value = 0;
        if (!choose_edges(stages, &root->prices, &value))
            return false;
        bool misled = stage > 0 && !(value - best >= 0.5 * (stages->value - best) - 1e-3);
        if (value > best)
            memcpy(root->multiplier, stages->multiplier, bytes);
        memcpy(stages->multiplier, root->multiplier, bytes);
        best = fmax(best, value);
        double cutoff = (double)min64(stages->feasible_cost, stages->ceiling);
        bool confirmed = value >= stages->value - 1e-3 - 1e-12 * fabs(value);
        if (best > cutoff - 0.999 || (converged && confirmed) || stage == 20 ||
            control_should_stop(stages->control))
            return true;
        if (!run_stage(stages, misled, (int64_t)(trees * (misled ? 4 : 1)), &converged))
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

bool degree_root_solve(DegreeRoot *root, const Graph *graph, bool repairs, Control *control,
                       Arena *arena, Relaxation *relaxation) {
    if (degrees_blame(graph).vertex != NO_VERTEX) {
        relaxation->bound = INFINITE_COST;
        return true;
    }
    Stages stages = {graph, control, repairs, .ceiling = cost_ceiling(graph),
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
    stages.reach = 0.02 * graph_spread(graph, graph->cost);
    ok = ok && ascend(&stages, root) && conclude(root, &stages, relaxation);
    arena_release(&stages.arena);
    return ok;
}

void degree_root_warm(const DegreeRoot *root, const Graph *graph, const Minor *core,
                      Subproblem *node) {
    const Degrees *degrees = &core->graph.degrees;
    double scale = (double)core->cost_scale;
    for (int r = 0; r < graph->resources; r++)
        node->multiplier[r] =
            (float)fmin(root->multiplier[r] * (double)core->weight_scale[r] / scale, 1e30);
    for (int32_t site = 1, same = 1; site <= degrees->sites; site++) {
        while (graph->degrees.vertex[same] != degrees->vertex[site])
            same++;
        subproblem_prices(node)[site - 1] =
            (float)(root->multiplier[graph->resources + same] / scale);
    }
}
