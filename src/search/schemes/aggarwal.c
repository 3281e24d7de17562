/* The branching scheme of Aggarwal, Aneja and Nair, "Minimal spanning tree subject to a side
 * constraint" (1982); Henn, 11.1.1. Each subproblem is bounded by the facet of its convex hull that
 * crosses the budget, and partitioned around the feasible tree of that facet. */
#include "search/schemes/tree_partition.h"

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    TreePartition *partition = ARENA_NEW(arena, TreePartition, 1);
    if (partition)
        tree_partition_create(partition, core, techniques, arena);
    return partition;
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    if (tree_partition_bound(workspace, explorer, node, "aggarwal"))
        tree_partition_branch(workspace, explorer, node);
}

const Scheme aggarwal_scheme = {.name = "aggarwal", .create = create, .expand = expand};
