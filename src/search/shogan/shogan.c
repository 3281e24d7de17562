/* Shogan's branching scheme (Networks 13, 1983; Henn, 11.1.2): bound a subproblem by its Lagrangian
 * dual, then force one edge in or out. Plain, the edge is Shogan's: the next that Prim's algorithm
 * would add to A. Otherwise the choice goes by measured gains, and may fall on a count. */
#include "search/shogan/shogan.h"

#include <math.h>

#include "search/options.h"
#include "search/pairing/choice.h"
#include "search/shogan/brancher.h"

typedef struct Workspace {
    const Graph *core;
    unsigned techniques;
    NodeDual dual;
    Brancher brancher;
    Chooser chooser;
} Workspace;

/* The cheapest free edge of the last minimal tree at the component of vertex 0, or elsewhere if
 * fixing has left none there; -1 if the whole tree is forced. */
static int32_t next_prim_edge(void *dual, Subproblem *node) {
    const Pricing *pricing = &((NodeDual *)dual)->pricing;
    int32_t start = pricing->residual.label[0];
    int32_t other = -1;
    for (int32_t i = 0; i < pricing->graph.n - 1; i++) {
        int32_t e = pricing->tree[i];
        if (!subproblem_is_free(node, pricing->residual.edge[e]))
            continue;
        if (pricing->graph.u[e] == start || pricing->graph.v[e] == start)
            return pricing->residual.edge[e];
        other = pricing->residual.edge[e];
    }
    return other;
}

static double solve_dual(void *dual, Explorer *explorer, Subproblem *node) {
    return node_dual_solve(dual, explorer, node) ? ((NodeDual *)dual)->value : INFINITY;
}

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_NEW(arena, Workspace, 1);
    if (!work)
        return NULL;
    work->core = core;
    work->techniques = techniques;
    node_dual_create(&work->dual, core, techniques == 0, arena);
    brancher_create(&work->brancher, core, techniques,
                    (BranchedDual){solve_dual, next_prim_edge, &work->dual, true}, arena);
    chooser_create(&work->chooser, core, techniques, arena);
    return work;
}

static void release(void *workspace) {
    pairing_release(&((Workspace *)workspace)->chooser.pairing);
}

static double *learned(void *workspace, size_t *count) {
    return brancher_learned(&((Workspace *)workspace)->brancher, count);
}

NodeDual *shogan_dual(void *workspace) {
    return &((Workspace *)workspace)->dual;
}

bool shogan_solve(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    double parent = (double)node->bound + node->parent_value;
    double value = solve_dual(&work->dual, explorer, node);
    brancher_learn(&work->brancher, explorer, node, parent, value);
    return !isinf(value);
}

bool shogan_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split) {
    Workspace *work = workspace;
    NodeDual *dual = &work->dual;
    Mix mix = {&dual->pricing.residual, dual->mix, dual->mix_count, dual->value, dual->row_unit};
    return brancher_choose(&work->brancher, explorer, node, mix, split);
}

static void branch(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    NodeDual *dual = &work->dual;
    if (!shogan_solve(work, explorer, node))
        return;
    if (work->techniques & TECHNIQUE_REDUCTION)
        node_dual_fix(dual, node);
    Split split;
    if (shogan_choose_split(work, explorer, node, &split)) {
        split_branch(&split, explorer, work->core->resources, node);
    } else {
        residual_whole_tree(&dual->pricing.residual, dual->pricing.tree, dual->whole);
        explorer_offer(explorer, dual->whole, "shogan");
    }
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    pair_or_branch(&((Workspace *)workspace)->chooser, branch, workspace, explorer, node);
}

const Scheme shogan_scheme = {.name = "shogan",
                              .several_budgets = true,
                              .keeps_rows = true,
                              .create = create,
                              .expand = expand,
                              .learned = learned,
                              .release = release};
