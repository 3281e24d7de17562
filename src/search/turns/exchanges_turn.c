/* The tabu search over exchanges, from the dual's tree. */
#include "search/pairing/pairing.h"
#include "search/primal/primal_goal.h"
#include "search/turns/turn.h"

/* Where rounds are paired, pairing also finds the better trees. */
enum { SHARE = 4, EDGE_WORK = 1000, SHARE_BESIDE_PAIRING = 16, MOST_WORK = 30000000 };

void exchanges_turn(Search *search, int64_t work) {
    OpenRound *open = &search->open;
    Graph *core = &open->core.graph;
    if (core->resources == 0)
        return;
    if (!open->primal) {
        open->goal = primal_goal(core, &open->relaxation, &core->arena);
        open->primal = primal_create(core, &core->arena);
        if (!search_has_memory(search, !core->arena.failed))
            return;
    }
    primal_seed(open->primal, (uint64_t)open->next_turn);
    PrimalGoal goal = open->goal;
    goal.bound = max64(goal.bound, minor_lower_cost(&open->core, search->outcome->bound));
    goal.cutoff = minor_lower_cost(&open->core, search->outcome->totals.cost);
    goal.target = explorer_cutoff(open->explorer);
    goal.work = min64(work / (search->shooting.pairs ? SHARE_BESIDE_PAIRING : SHARE), MOST_WORK);
    /* With zones, the first nodes of a round probe much, and a good tree spares a whole round. */
    if (core->resources > 2 && !has_dense_budgets(search->graph) && round_nodes(search) > 0)
        goal.work += (int64_t)EDGE_WORK * core->m;
    /* After a refused family, it looks again just below that family's weight. */
    Graph tighter = *core;
    for (int pass = 0; pass <= core->resources; pass++) {
        const int32_t *tree =
            primal_search(open->primal, &tighter, open->relaxation.tree, goal, search->control);
        Verdict verdict = tree ? search_judge(search, tree, "exchanges") : ACCEPTED;
        if (verdict < 0)
            return;
        tighter.budget[verdict] = graph_totals(core, tree, core->n - 1).weight[verdict] - 1;
    }
}
