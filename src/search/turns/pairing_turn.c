/* Pairing as a search for good trees. It works on the whole graph, whose ties a core may lack, and
 * so takes its turns by the work of all rounds together. */
#include <math.h>

#include "search/pairing/balanced.h"
#include "search/turns/turn.h"

enum { SHARE = 16, LEAST_WORK = 10000, EDGE_WORK = 20, MOST_WORK = 500000000 };

void pairing_turn(Search *search, int64_t turn_work) {
    const Outcome *outcome = search->outcome;
    int64_t work = saturate(
        ((Wide)outcome->nodes * node_work(&search->open.core.graph) + 10 * (Wide)turn_work) /
        SHARE);
    if (search->graph->resources == 0 || work / 2 < search->pairing_work ||
        work < LEAST_WORK + EDGE_WORK * (int64_t)search->graph->m)
        return;
    search->pairing_work = work;
    double enough = fmax(search->options->gap, search->options->tolerance) / 2;
    int64_t allowed = (int64_t)(fmin(enough, 1) * fabs((double)outcome->bound));
    BalancedGoal goal = {outcome->bound, outcome->bound + allowed, outcome->totals.cost,
                         min64(work, MOST_WORK), (uint64_t)work};
    if (balanced_search(search->graph, &search->cores.root, goal, search->control, search->tree))
        search_accept(search, search->tree, "pairing");
}
