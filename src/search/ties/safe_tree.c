#include "search/ties/safe_tree.h"

#include "bound/relax.h"

/* Lowers the budgets that the tree truly breaks; false if there is none. */
static bool tighten(Graph *graph, const int32_t *tree) {
    const TrueWeights *truth = &graph->check.weights;
    bool any = false;
    for (int r = 0; truth->exceed && r < graph->resources; r++)
        if (truth->exceed(truth->data, r, tree)) {
            graph->budget[r] -= 2 * (int64_t)graph->n;
            any = true;
        }
    return any;
}

/* Each pass but the last makes one more budget safe. */
const int32_t *find_safe_tree(const Graph *graph, const int32_t *refused, Control *control,
                              Arena *arena) {
    Graph tighter = *graph;
    const int32_t *tree = refused;
    for (int pass = 0; tree && pass < graph->resources && tighten(&tighter, tree); pass++) {
        Relaxation relaxation;
        if (!relax(&tighter, control, arena, &relaxation))
            return NULL;
        tree = relaxation.bound == INFINITE_COST ? NULL : relaxation.feasible;
    }
    return tree == refused ? NULL : tree;
}
