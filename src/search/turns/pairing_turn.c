/* Pairing as a search for good trees. It works on the whole graph, whose ties a core may lack, and
 * so takes its turns by the work of all rounds together. */
#include <math.h>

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
    if (balanced_search(search->graph, &search->cores.root, goal, search->control, search->tree))
        search_accept(search, search->tree, "pairing");
}
