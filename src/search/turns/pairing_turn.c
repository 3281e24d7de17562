/* Pairing as a search for good trees. It works on the whole graph, whose ties a core may lack, and
 * so takes its turns by the work of all rounds together. */
#include <math.h>

#include "bound/relax.h"
#include "graph/degrees.h"
#include "graph/rooted_tree.h"
#include "search/pairing/balanced.h"
#include "search/turns/turn.h"

enum { SHARE = 16, LEAST_WORK = 10000, EDGE_WORK = 20, MOST_WORK = 500000000 };

/* A cost that is within the gap asked for, as the user measures it. */
static int64_t good_enough(const Search *search) {
    double wanted = fmin(fmax(search->options->gap, search->options->tolerance), 0.5);
    Outcome trial = *search->outcome;
    double allowed = wanted * fabs((double)trial.bound);
    trial.totals.cost = trial.bound + (int64_t)allowed;
    double measured = options_gap(search->options, &trial);
    return trial.bound + (int64_t)(measured > wanted ? 0.9 * allowed * wanted / measured : allowed);
}

/* For two edges between the same vertices. */
static bool have_same_ends(const Graph *graph, int32_t a, int32_t b) {
    const Degrees *degrees = &graph->degrees;
    if (graph->root != UNDIRECTED)
        return graph->v[a] == graph->v[b];
    return (degrees->u[a] == degrees->u[b] && degrees->v[a] == degrees->v[b]) ||
           (degrees->u[a] == degrees->v[b] && degrees->v[a] == degrees->u[b]);
}

/* A tree's edges and their parallels, among which every tree has its degrees and directions. False
 * if there are no parallels, or no memory. */
static bool cut_parallels(const Graph *graph, const int32_t *tree, Arena *arena, Minor *minor) {
    RootedTree rooted = rooted_tree_create(arena, graph->n);
    int32_t *kept = ARENA_NEW(arena, int32_t, graph->m);
    if (arena->failed)
        return false;
    rooted_tree_build(&rooted, graph, tree);
    int32_t count = 0;
    for (int32_t e = 0; e < graph->m; e++) {
        int32_t u = graph->u[e];
        int32_t v = graph->v[e];
        int32_t child = rooted.parent[u] == v ? u : rooted.parent[v] == u ? v : NO_VERTEX;
        if (child != NO_VERTEX && have_same_ends(graph, e, rooted.edge[child]))
            kept[count++] = e;
    }
    bool ok = count >= graph->n && minor_create(minor, graph, NULL, 0, kept, count);
    minor->graph.root = UNDIRECTED;
    return ok;
}

/* Under degree limits or a root the incumbent keeps its shape, and only the kind of each link is
 * chosen. */
static void pair_parallels(Search *search, BalancedGoal goal) {
    Arena arena = {0};
    Minor minor = {0};
    Relaxation relaxation;
    int32_t *tree = ARENA_NEW(&arena, int32_t, search->graph->n);
    if (cut_parallels(search->graph, search->outcome->tree, &arena, &minor) &&
        relax(&minor.graph, search->control, &arena, &relaxation) &&
        relaxation.bound < goal.cutoff && relaxation.tree) {
        goal.bound = max64(goal.bound, relaxation.bound);
        if (balanced_search(&minor.graph, &relaxation, goal, search->control, tree)) {
            minor_lift(&minor, tree, search->tree);
            search_accept(search, search->tree, "pairing");
        }
    }
    minor_free(&minor);
    arena_release(&arena);
}

void pairing_turn(Search *search, int64_t turn_work) {
    const Outcome *outcome = search->outcome;
    int64_t work = saturate(
        ((Wide)outcome->nodes * node_work(&search->open.core.graph) + 10 * (Wide)turn_work) /
        SHARE);
    if (search->graph->resources == 0 || work / 2 < search->pairing_work ||
        work < LEAST_WORK + EDGE_WORK * (int64_t)search->graph->m)
        return;
    search->pairing_work = work;
    BalancedGoal goal = {outcome->bound, good_enough(search), outcome->totals.cost,
                         min64(work, MOST_WORK), (uint64_t)work};
    if (graph_has_limits(&search->open.core.graph) || search->graph->root != UNDIRECTED) {
        if (outcome_has_tree(outcome))
            pair_parallels(search, goal);
    } else if (balanced_search(search->graph, &search->cores.root, goal, search->control,
                               search->tree)) {
        search_accept(search, search->tree, "pairing");
    }
}
