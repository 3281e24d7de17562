/* The branching scheme of Yamada, Watanabe and Kataoka, "Algorithms to solve the knapsack
 * constrained maximum spanning tree problem" (2005); Henn, 11.1.4. Each subproblem has the
 * Lagrangian bound, and is partitioned around the tree that the local search of 12.3 reaches in it.
 * Their shooting method (Procedure 11.9) is the search's rounds. */
#include "search/schemes/tree_partition.h"

typedef struct Workspace {
    TreePartition partition;
    RootedTree rooted;
    int32_t *path;
} Workspace;

typedef struct Neighbour {
    int32_t in, out;
    int64_t saving;
} Neighbour;

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_NEW(arena, Workspace, 1);
    if (!work)
        return NULL;
    tree_partition_create(&work->partition, core, techniques, arena);
    work->rooted = rooted_tree_create(arena, core->n);
    work->path = ARENA_NEW(arena, int32_t, core->n);
    return work;
}

/* The cheapest feasible tree of the subproblem that is one exchange away. */
static Neighbour best_neighbour(Workspace *work, Subproblem *node) {
    const Residual *residual = &work->partition.pricing.residual;
    const Graph *core = residual->core;
    const int64_t *weight = core->weight[0];
    int64_t slack =
        core->budget[0] - graph_totals(core, work->partition.tree, core->n - 1).weight[0];
    Neighbour best = {0};
    rooted_tree_build(&work->rooted, core, work->partition.tree);
    for (int32_t i = 0; i < residual->m; i++) {
        int32_t in = residual->edge[i];
        if (bitset_has(subproblem_forbidden(node), in))
            continue;
        int32_t length = rooted_tree_path(&work->rooted, core->u[in], core->v[in], work->path);
        while (length-- > 0) {
            int32_t out = work->path[length];
            int64_t saving = core->cost[out] - core->cost[in];
            if (saving > best.saving && weight[in] - weight[out] <= slack &&
                !bitset_has(subproblem_forced(node), out))
                best = (Neighbour){in, out, saving};
        }
    }
    return best;
}

/* Algorithm 12.6. */
static void search_locally(Workspace *work, Explorer *explorer, Subproblem *node) {
    int32_t *tree = work->partition.tree;
    for (Neighbour next = best_neighbour(work, node);
         next.saving > 0 && !explorer_interrupted(explorer); next = best_neighbour(work, node)) {
        int32_t place = 0;
        while (tree[place] != next.out)
            place++;
        tree[place] = next.in;
    }
    explorer_offer(explorer, tree, "yamada");
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    if (!tree_partition_bound(&work->partition, explorer, node, "yamada"))
        return;
    search_locally(work, explorer, node);
    if (node->bound < explorer_cutoff(explorer))
        tree_partition_branch(&work->partition, explorer, node);
}

const Scheme yamada_scheme = {.name = "yamada", .shoots = true, .create = create, .expand = expand};
