/* Branch and bound under degree limits, after Held and Karp (1971) and Volgenant (1989): bound a
 * subproblem by its dual, and split on what the dual's mix of trees has in
 * part. */
#include "search/degrees/held_karp.h"

#include <math.h>

#include "search/options.h"
#include "search/pairing/choice.h"
#include "search/shogan/brancher.h"

/* For one ascent. The first under a core or a new count row has far to go. */
enum { NODE_TREES = 30, PROBE_TREES = 60, FRESH_TREES = 1000 };

enum { VERTICES_PER_PRICE = 6 }; /* or more, for pairing */

static const double least_share = 1e-3; /* the mix is not exact, and less is noise */

typedef struct Workspace {
    const Graph *core;
    unsigned techniques;
    DegreeNode dual;
    Brancher brancher;
    Chooser chooser;
    float *share;
    EdgeShare *mix;
} Workspace;

/* A probe needs no exact bound unless it closes the child. */
static double probe_dual(void *state, Explorer *explorer, Subproblem *child) {
    DegreeNode *dual = state;
    bool open = degree_node_ascend(dual, explorer, child, PROBE_TREES);
    if (open && dual->value > (double)degree_node_cutoff(dual, explorer) - 1)
        open = degree_node_prove(dual, explorer, child);
    return open ? dual->value : INFINITY;
}

static int32_t free_tree_edge(void *state, Subproblem *node) {
    const DegreeNode *dual = state;
    for (int32_t i = dual->graph.n - 2; i >= 0; i--)
        if (subproblem_is_free(node, dual->residual.edge[dual->tree[i]]))
            return dual->residual.edge[dual->tree[i]];
    return -1;
}

static void *create(const Graph *core, unsigned techniques, Arena *arena) {
    Workspace *work = ARENA_ZEROED(arena, Workspace, 1);
    if (!work)
        return NULL;
    work->core = core;
    work->techniques = techniques;
    degree_node_create(&work->dual, core, arena);
    brancher_create(&work->brancher, core, techniques,
                    (BranchedDual){probe_dual, free_tree_edge, &work->dual, false}, arena);
    chooser_create(&work->chooser, core, techniques, arena);
    work->share = ARENA_NEW(arena, float, core->m);
    work->mix = ARENA_NEW(arena, EdgeShare, core->m);
    return work;
}

static void release(void *workspace) {
    pairing_release(&((Workspace *)workspace)->chooser.pairing);
}

static double *learned(void *workspace, size_t *count) {
    return brancher_learned(&((Workspace *)workspace)->brancher, count);
}

DegreeNode *held_karp_dual(void *workspace) {
    return &((Workspace *)workspace)->dual;
}

bool held_karp_solve(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    DegreeNode *dual = &work->dual;
    double parent = (double)node->bound + node->parent_value;
    int64_t trees = node->branch < 0 ? FRESH_TREES : NODE_TREES;
    bool open =
        degree_node_ascend(dual, explorer, node, trees) && degree_node_prove(dual, explorer, node);
    brancher_learn(&work->brancher, explorer, node, parent, open ? dual->value : INFINITY);
    return open;
}

bool held_karp_choose_split(void *workspace, Explorer *explorer, Subproblem *node, Split *split) {
    Workspace *work = workspace;
    DegreeNode *dual = &work->dual;
    Mix mix = {&dual->residual, work->mix, 0, dual->value, dual->ascent.unit};
    bundle_mix(dual->ascent.bundle, work->share);
    for (int32_t e = 0; e < dual->graph.m; e++) {
        double share = work->share[e];
        work->mix[mix.count] =
            (EdgeShare){dual->residual.edge[e], share > 1 - least_share ? 1 : share};
        mix.count += share > least_share;
    }
    return brancher_choose(&work->brancher, explorer, node, mix, split);
}

/* Pairing sees the limits only as one sum, and lists every tree that keeps that. It pays where the
 * budgets make the node hard and few limits bind. */
static bool suits_pairing(const Workspace *work) {
    const Graph *graph = &work->dual.graph;
    int32_t priced = 0;
    for (int32_t site = 1; site <= graph->degrees.sites; site++)
        priced += work->dual.ascent.multiplier[graph->resources + site] > 0;
    return (work->techniques & TECHNIQUE_PAIRING) && work->core->resources > 1 &&
           priced * VERTICES_PER_PRICE <= graph->n;
}

static void branch(void *workspace, Explorer *explorer, Subproblem *node) {
    Workspace *work = workspace;
    if (!held_karp_solve(work, explorer, node))
        return;
    if (work->techniques & TECHNIQUE_REDUCTION)
        degree_node_fix(&work->dual, explorer, node);
    work->chooser.may_pair = suits_pairing(work);
    Split split;
    if (held_karp_choose_split(work, explorer, node, &split))
        split_branch(&split, explorer, work->core->resources, node);
    else
        degree_node_offer(&work->dual, explorer, work->dual.tree, "dual");
}

static void expand(void *workspace, Explorer *explorer, Subproblem *node) {
    pair_or_branch(&((Workspace *)workspace)->chooser, branch, workspace, explorer, node);
}

const Scheme held_karp_scheme = {.name = "held-karp",
                                 .several_budgets = true,
                                 .keeps_rows = true,
                                 .create = create,
                                 .expand = expand,
                                 .learned = learned,
                                 .release = release};
