/* The work of pairing follows from the losses. That of branching is estimated by random dives
 * (Knuth, 1975), and the node is paired as soon as their mean is the higher. The mean is unbiased,
 * so it ever exceeds k times the truth with a chance below 1 / k: wrong choices cost, on average,
 * no more than the branching that they replace. */
#include "search/pairing/choice.h"

#include <math.h>

#include "search/options.h"

enum {
    LEAST_FREE_EDGES = 24,
    PLAN_WORK = 100000,
    MOST_DIVES = 8,
    MOST_HURRIED_DIVES = 2,
    MARGIN = 6,            /* where the two are close, branching has the safer estimate */
    RANKS_PER_PAIRING = 8, /* that one paired node keeps busy */
};

/* Of the work of branching, this much may go into plans that come to nothing. */
static const double credit_share = 0.03;
static const double diving_share = 0.1;
static const double sparse_trust = 0.1;
static const double clear_gain = 0.8;
/* Where branching takes more than this, it is worth seeking nodes that can be paired. */
static const double vast_work = 1e9;

void chooser_create(Chooser *chooser, const Graph *core, unsigned techniques, Arena *arena) {
    bool dense = has_dense_budgets(core);
    *chooser = (Chooser){.may_pair = techniques & TECHNIQUE_PAIRING,
                         .trust = dense ? 1 : sparse_trust,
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

typedef struct Diving {
    Chooser *chooser;
    Branching *branch;
    void *workspace;
    Explorer *explorer;
} Diving;

/* The work below the node just branched on, as one random dive sees it. It ends early once that is
 * `enough`. */
static double dive(const Diving *diving, double enough) {
    Chooser *chooser = diving->chooser;
    Explorer *explorer = diving->explorer;
    const Graph *core = chooser->pairing.core;
    int64_t kept = explorer_children(explorer);
    double width = 1;
    double work = 0;
    for (int64_t children = kept; children > 0 && !explorer_interrupted(explorer);) {
        width *= (double)children;
        work += width * (double)node_work(core);
        if (work >= enough)
            break;
        memcpy(chooser->diver,
               pool_peek(explorer_pool(explorer), rng_between(&chooser->rng, 0, children - 1)),
               subproblem_size(core));
        explorer_keep_children(explorer, kept);
        diving->branch(diving->workspace, explorer, chooser->diver);
        chooser->credit -= (double)node_work(core);
        children = explorer_children(explorer) - kept;
    }
    explorer_keep_children(explorer, kept);
    return work;
}

static bool branching_exceeds(const Diving *diving, double work) {
    double start = diving->chooser->credit;
    double sum = 0;
    int most = explorer_is_hurried(diving->explorer) ? MOST_HURRIED_DIVES : MOST_DIVES;
    for (int dives = 1; dives <= most; dives++) {
        sum += dive(diving, work * dives - sum);
        if (sum >= work * dives)
            return true;
        if (start - diving->chooser->credit > diving_share * sum / dives)
            break;
    }
    return false;
}

/* The work of pairing the children instead, as far as it is below `enough`. */
static double children_work(const Diving *diving, double enough) {
    Chooser *chooser = diving->chooser;
    Explorer *explorer = diving->explorer;
    int64_t children = explorer_children(explorer);
    double work = 0;
    for (int64_t i = 0; i < children && work < enough; i++) {
        Staircase plan = {0};
        memcpy(chooser->diver, pool_peek(explorer_pool(explorer), i),
               subproblem_size(chooser->pairing.core));
        diving->branch(diving->workspace, explorer, chooser->diver);
        bool open = explorer_children(explorer) > children;
        explorer_keep_children(explorer, children);
        work += open && !pairing_plan(&chooser->pairing, explorer, chooser->diver, &plan)
                    ? enough
                    : plan.work;
    }
    return work;
}

/* A split may lift the bounds so far that both children together are less work, most often if it is
 * on a sum. Looking at them replaces the plan, so it is made again. */
static bool pairs_best_here(const Diving *diving, const Subproblem *node, Staircase *plan) {
    Explorer *explorer = diving->explorer;
    double work = plan->work;
    if (work > vast_work && !branching_exceeds(diving, MARGIN / diving->chooser->trust * work))
        return false;
    bool on_sum = !subproblem_same_rows(node, pool_peek(explorer_pool(explorer), 0));
    if (work < (on_sum ? 10 : 200) * PLAN_WORK)
        return true;
    return children_work(diving, work) > clear_gain * work &&
           pairing_plan(&diving->chooser->pairing, explorer, node, plan);
}

/* Branching feeds every rank, and a paired node only a few. So the longer the others might wait for
 * it, the more clearly pairing must win. */
static double crowd_margin(Outlook outlook, double work) {
    if (outlook.pairing_leads)
        return 1;
    return fmax(1, outlook.helpers * fmin(work / vast_work, 1.0 / RANKS_PER_PAIRING));
}

/* At the root, the last round may tell enough to spare the dives, for which all ranks would wait.
 */
static bool pairing_wins(const Diving *diving, const Subproblem *node, double work) {
    const Chooser *chooser = diving->chooser;
    Outlook outlook = explorer_outlook(diving->explorer);
    double to_beat = crowd_margin(outlook, work) * MARGIN / chooser->trust * work;
    if (node->depth == 0 && outlook.pairing_leads && work < vast_work)
        return true;
    if (node->depth == 0 && !outlook.pairing_leads && outlook.nodes > 0 &&
        explorer_is_hurried(diving->explorer))
        return (double)outlook.nodes * (double)node_work(chooser->pairing.core) >= to_beat;
    return branching_exceeds(diving, to_beat);
}

static bool must_split_at_once(const Explorer *explorer, const Subproblem *node) {
    return node->depth > 0 && explorer_is_hurried(explorer) &&
           !explorer_outlook(explorer).pairing_leads;
}

void pair_or_branch(Chooser *chooser, Branching *branch, void *workspace, Explorer *explorer,
                    Subproblem *node) {
    const Graph *core = chooser->pairing.core;
    if (subproblem_is_slice(node)) {
        pairing_expand(&chooser->pairing, explorer, node);
        return;
    }
    branch(workspace, explorer, node);
    chooser->credit += credit_share * (double)node_work(core) * chooser->trust;
    if (!chooser->may_pair || chooser->credit < 0 || explorer_children(explorer) == 0 ||
        must_split_at_once(explorer, node) || free_edges(node, core) < LEAST_FREE_EDGES)
        return;
    double credit = chooser->credit;
    chooser->credit -= PLAN_WORK;
    Staircase plan;
    bool planned = pairing_plan(&chooser->pairing, explorer, node, &plan);
    double work = planned ? fmin(plan.work, vast_work) : vast_work;
    Diving diving = {chooser, branch, workspace, explorer};
    if (!pairing_wins(&diving, node, work))
        return;
    /* A node that is hard for both leaves its children the same credit. */
    chooser->credit += (credit - chooser->credit) * chooser->trust;
    if (planned && pairs_best_here(&diving, node, &plan) &&
        pairing_fits(&chooser->pairing, explorer, &plan)) {
        chooser->credit += diving_share * work * chooser->trust;
        explorer_keep_children(explorer, 0);
        pairing_branch(&chooser->pairing, explorer, node, &plan);
    }
}
