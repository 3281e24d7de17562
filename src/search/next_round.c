#include "search/next_round.h"

#include <math.h>

#include "bound/relax.h"
#include "graph/degrees.h"
#include "search/ties/sharpen.h"

enum { FIRST_NEAR_EDGES = 6 }; /* for each budget */

static bool choose_target(Search *search) {
    const Outcome *outcome = search->outcome;
    int64_t *target = &search->open.target;
    *target = outcome->totals.cost;
    if (!(search->cores.techniques & TECHNIQUE_SHOOTING))
        return true;
    if (*target == INFINITE_COST) {
        search->ceiling = cost_ceiling(search->graph);
        *target = max64(search->ceiling, outcome->bound + 1);
    }
    search->outlook.nodes = shooting_likely_nodes(&search->shooting);
    int64_t root = search->cores.root.bound;
    int64_t last = *target;
    /* A step far below the tolerance would prove nothing worth knowing. */
    int64_t step = 1 + (int64_t)(search->options->tolerance * fabs((double)root) / 2);
    int64_t least = min64(outcome->bound + step, last);
    *target = root + shooting_next(&search->shooting, least - root, last - root);
    return cores_cutoff_for(&search->cores, FIRST_NEAR_EDGES * search->graph->resources, *target,
                            last, target);
}

/* The root subproblem starts from what the core's dual has found. */
static bool push_root(Search *search) {
    OpenRound *open = &search->open;
    const Graph *core = &open->core.graph;
    Subproblem *root = arena_allocate(&open->core.graph.arena, 1, subproblem_size(core));
    if (!root)
        return false;
    int64_t bound = search->outcome->bound;
    subproblem_init(root, core,
                    bound == NO_BOUND ? 0 : max64(0, minor_lower_cost(&open->core, bound)));
    const Weighting *weighting = &open->relaxation.weighting;
    for (int r = 0; weighting->cost > 0 && r < core->resources; r++)
        root->multiplier[r] = (float)((double)weighting->weight[r] / (double)weighting->cost);
    if (graph_has_limits(core) && search->cores.degrees.multiplier)
        degree_root_warm(&search->cores.degrees, search->graph, &open->core, root);
    return pool_push(explorer_pool(open->explorer), root) != NULL;
}

/* A core of one vertex has one tree, and needs no explorer. */
static void try_only_tree(Search *search) {
    Totals none = {0};
    if (graph_within_budgets(&search->open.core.graph, &none))
        search_accept(search, search->open.core.forced, "reduction");
    search->outcome->nodes = max64(search->outcome->nodes, 1);
    round_raise_bound(search, round_cutoff(search));
}

static void update_outlook(Search *search) {
    const OpenRound *open = &search->open;
    int64_t charged = open->explorer ? explorer_charged_nodes(open->explorer) : 0;
    search->outlook.pairing_leads = 2 * (charged + open->remote_charged) > round_nodes(search);
}

void round_close(Search *search) {
    update_outlook(search);
    const OpenRound *open = &search->open;
    int64_t root = search->cores.root.bound;
    if (search->cores.techniques & TECHNIQUE_SHOOTING)
        shooting_record(&search->shooting, max64(0, saturate((Wide)open->target - root)),
                        round_nodes(search), open->core.graph.m);
    round_free(search);
    search_report(search, "round", NULL);
}

void round_open(Search *search) {
    OpenRound *open = &search->open;
    open->first_node = search->outcome->nodes;
    open->ignores_limits = graph_has_limits(search->graph) && !search->cores.keeps_limits;
    bool ok = choose_target(search) && cores_cut(&search->cores, open->target, &open->core);
    open->sharpened = ok && core_sharpen(&open->core, search->graph);
    if (ok && open->core.graph.n == 1) {
        try_only_tree(search);
        round_close(search);
    } else if (!search_has_memory(search, ok && round_start(search) && round_relax(search) &&
                                              push_root(search))) {
        round_free(search);
    }
}
