/* The work of pairing follows from the losses. That of branching is estimated by random dives
 * (Knuth, 1975), and the node is paired as soon as their mean is the higher. The mean is unbiased,
 * so it ever exceeds k times the truth with a chance below 1 / k: wrong choices cost, on average,
 * no more than the branching that they replace. */
#include "search/shogan/pair_or_branch.h"

#include <math.h>

#include "search/shogan/shogan.h"

enum {
    LEAST_FREE_EDGES = 24,
    PLAN_WORK = 100000,
    MOST_DIVES = 8,
    SPARSE_MARGIN = 60,
    MARGIN = 6, /* where the two are close, branching has the safer estimate */
};

/* Of the work of branching, this much may go into plans that come to nothing. */
static const double credit_share = 0.03;
static const double diving_share = 0.1;
/* Stands for the work of a node that is too large to pair. */
static const double vast_work = 1e9;

void chooser_create(Chooser *chooser, const Graph *core, Arena *arena) {
    bool dense = has_dense_budgets(core);
    *chooser = (Chooser){.margin = dense ? MARGIN : SPARSE_MARGIN,
                         .diver = arena_allocate(arena, 1, subproblem_size(core)),
                         .credit = dense && core->resources > 1 ? 0 : -PLAN_WORK};
    pairing_create(&chooser->pairing, core, arena);
}

static int32_t free_edges(Subproblem *node, const Graph *core) {
    int32_t count = core->m;
    for (int32_t word = 0; word < node->words; word++)
        count -=
            __builtin_popcountll(subproblem_forced(node)[word] | subproblem_forbidden(node)[word]);
    return count;
}

/* The work below the node, as one random dive sees it. It ends early once that is `enough`. */
static double dive(Chooser *chooser, void *workspace, Explorer *explorer, const Subproblem *node,
                   double enough) {
    const Graph *core = chooser->pairing.residual.core;
    Subproblem *diver = memcpy(chooser->diver, node, subproblem_size(core));
    double width = 1;
    double work = 0;
    diver->branch = -1;
    while (work < enough && shogan_solve(workspace, explorer, diver) &&
           !explorer_interrupted(explorer)) {
        Split split;
        node_dual_fix(shogan_dual(workspace), diver);
        if (!shogan_choose_split(workspace, explorer, diver, &split))
            break;
        bool open[2] = {split.bound[0] < explorer_cutoff(explorer),
                        split.bound[1] < explorer_cutoff(explorer)};
        if (!open[0] && !open[1])
            break;
        width *= open[0] + open[1];
        work += width * node_work(core);
        chooser->credit -= node_work(core);
        split_descend(&split, open[0] && open[1] ? rng_below(&chooser->rng, 2) : open[1],
                      core->resources, diver);
    }
    return work;
}

static bool branching_exceeds(Chooser *chooser, void *workspace, Explorer *explorer,
                              const Subproblem *node, double work) {
    double start = chooser->credit;
    double sum = 0;
    for (int dives = 1; dives <= MOST_DIVES; dives++) {
        sum += dive(chooser, workspace, explorer, node, work * dives - sum);
        if (sum >= work * dives)
            return true;
        if (start - chooser->credit > diving_share * sum / dives)
            break;
    }
    return false;
}

Choice pair_or_branch(Chooser *chooser, void *workspace, Explorer *explorer, Subproblem *node) {
    const Graph *core = chooser->pairing.residual.core;
    chooser->credit += credit_share * node_work(core);
    if (chooser->credit < 0 || free_edges(node, core) < LEAST_FREE_EDGES)
        return CHOICE_BRANCH;
    int64_t cutoff = explorer_cutoff(explorer);
    double credit = chooser->credit;
    chooser->credit -= PLAN_WORK;
    Staircase plan;
    bool possible = pairing_plan(&chooser->pairing, explorer, node, &plan);
    if (possible && plan.bands == 0)
        return CHOICE_PAIRED;
    double work = possible ? plan.work : vast_work;
    bool hard = branching_exceeds(chooser, workspace, explorer, node, chooser->margin * work);
    if (hard)
        chooser->credit = credit + (possible ? diving_share * work : 0);
    if (!hard || !possible)
        return CHOICE_SOLVE_AGAIN;
    pairing_branch(explorer, node, cutoff, &plan);
    return CHOICE_PAIRED;
}
