/* The aids take turns with branching. No one knows beforehand which will close a core, so each turn
 * gives them work in proportion to the nodes that the round has taken so far. */
#include "bound/relax.h"
#include "search/primal/primal_goal.h"
#include "search/state.h"

enum {
    FIRST_TURN_NODES = 16,
    TURN_GROWTH = 3,
    MOST_PRIMAL_WORK = 30000000,
};

static bool is_aided(const Search *search) {
    return search->techniques != 0 && search->graph->root == UNDIRECTED;
}

bool aids_relax(Search *search) {
    OpenRound *open = &search->open;
    Graph *core = &open->core.graph;
    return !is_aided(search) || open->relaxation.bound != 0 || open->relaxation.tree ||
           relax(core, search->control, &core->arena, &open->relaxation);
}

static void try_exchanges(Search *search, int64_t work) {
    OpenRound *open = &search->open;
    Graph *core = &open->core.graph;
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
    goal.work = min64(work, MOST_PRIMAL_WORK);
    const int32_t *tree =
        primal_search(open->primal, core, open->relaxation.tree, goal, search->control);
    if (tree)
        search_offer(search, tree, "exchanges");
}

/* Takes in the core's bound, and says whether the round is still undecided. */
static bool still_open(Search *search) {
    OpenRound *open = &search->open;
    int64_t bound = minor_lift_cost(&open->core, open->relaxation.bound);
    if (open->relaxation.bound >= explorer_cutoff(open->explorer))
        round_settle(search);
    else
        outcome_raise_bound(search->outcome, bound);
    round_update_bound(search);
    return explorer_cutoff(open->explorer) > 0 && search->control->stop == STOP_NONE;
}

static void take_turn(Search *search) {
    OpenRound *open = &search->open;
    int64_t nodes = search->outcome->nodes - open->first_node;
    if (nodes < open->next_turn)
        return;
    /* Turns are fixed in their work and their seed, so that any number of ranks finds the same
     * trees. */
    int64_t turn = 0;
    while (open->next_turn <= nodes) {
        turn = open->next_turn;
        open->next_turn =
            turn < INT64_MAX / 8 ? max64(FIRST_TURN_NODES, TURN_GROWTH * turn) : INT64_MAX;
    }
    if (!is_aided(search) || !search_has_memory(search, aids_relax(search)) || !still_open(search))
        return;
    if (open->relaxation.feasible && nodes == 0)
        search_offer(search, open->relaxation.feasible, "dual");
    /* About what the nodes until the next turn will take. */
    int64_t work =
        saturate((Wide)(open->next_turn - turn) * (200 + 4 * (int64_t)open->core.graph.m));
    if ((search->techniques & TECHNIQUE_PRIMAL) && open->core.graph.resources > 0)
        try_exchanges(search, work / 4);
    if (still_open(search))
        decompose_take_turn(search, work);
}

void search_aid(Search *search, Control *control) {
    Control *own = search->control;
    search->control = control;
    take_turn(search);
    search->control = own;
    search_has_memory(search, !search->out_of_memory);
}
