#include "search/schemes/tree_partition.h"

#include <math.h>

#include "search/options.h"

/* The last of this many children takes all that remains, so limits are tested in between. */
enum { MOST_CHILDREN = 512 };

void tree_partition_create(TreePartition *partition, const Graph *core, unsigned techniques,
                           Arena *arena) {
    pricing_create(&partition->pricing, core, arena);
    partition->fixing = techniques & TECHNIQUE_REDUCTION;
    partition->tree = ARENA_NEW(arena, int32_t, core->n);
}

static void fix_edges(Pricing *pricing, Subproblem *node, const Weighting *weighting,
                      int64_t cutoff) {
    double multiplier[MAX_ROWS] = {(double)weighting->weight[0] / (double)weighting->cost};
    double room = nextafter((double)(cutoff - 1 - pricing->residual.fixed.cost), INFINITY);
    if (pricing_evaluate(pricing, multiplier, INFINITY))
        pricing_fix(pricing, node, room - pricing->bound);
}

bool tree_partition_bound(TreePartition *partition, Explorer *explorer, Subproblem *node,
                          const char *source) {
    Residual *residual = &partition->pricing.residual;
    if (!pricing_load(&partition->pricing, node))
        return false;
    const Dual *dual = residual_dual(residual);
    if (dual->bound >= explorer_cutoff(explorer))
        return false;
    explorer_offer(explorer, dual->light, source);
    int64_t cutoff = explorer_cutoff(explorer);
    node->bound = max64(node->bound, dual->bound);
    if (node->bound >= cutoff)
        return false;
    graph_copy_tree(residual->core, partition->tree, dual->light);
    if (partition->fixing)
        fix_edges(&partition->pricing, node, &dual->weighting, cutoff);
    return true;
}

void tree_partition_branch(const TreePartition *partition, Explorer *explorer, Subproblem *node) {
    for (int32_t i = 0, children = 0; i < partition->pricing.residual.core->n - 1; i++) {
        int32_t e = partition->tree[i];
        if (bitset_has(subproblem_forced(node), e))
            continue;
        Subproblem *child = explorer_branch(explorer, node);
        if (++children == MOST_CHILDREN)
            return;
        bitset_add(subproblem_forbidden(child), e);
        bitset_add(subproblem_forced(node), e);
    }
}
