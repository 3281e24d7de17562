/* Techniques take turns with branching. No one knows beforehand which will close a core, so each
 * turn gives them work in proportion to the nodes that the round has taken so far. */
#include "graph/degrees.h"
#include "search/turns/turn.h"

enum { FIRST_TURN_NODES = 16, TURN_GROWTH = 3 };
enum { PAIRING_FOR_TREES = TECHNIQUE_PAIRING | TECHNIQUE_PRIMAL };

static const struct {
    unsigned techniques; /* all of which must be on */
    bool keeps_limits;   /* on degrees */
    TurnFunction *take;
} turns[] = {
    {PAIRING_FOR_TREES, true, pairing_turn},
    {TECHNIQUE_PRIMAL, false, exchanges_turn},
    {TECHNIQUE_PRIMAL, true, repair_turn},
    {TECHNIQUE_DYNAMIC_PROGRAM, false, dynamic_program_turn},
    {TECHNIQUE_REGIONS, true, regions_turn},
};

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
    int64_t nodes = round_nodes(search);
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
    /* About what the nodes until the next turn will take. */
    int64_t work =
        saturate((Wide)(open->next_turn - turn) * (200 + 4 * (int64_t)open->core.graph.m));
    /* Only pairing has a turn for arborescences, and it needs no dual of the core. */
    if (search->graph->root != UNDIRECTED && (PAIRING_FOR_TREES & ~search->techniques) == 0 &&
        !is_within_tolerance(search))
        pairing_turn(search, work);
    if (!round_takes_turns(search) || !search_has_memory(search, round_relax(search)) ||
        !still_open(search))
        return;
    if (open->relaxation.feasible && nodes == 0)
        search_offer(search, open->relaxation.feasible, "dual");
    for (size_t i = 0;
         i < sizeof turns / sizeof *turns && still_open(search) && !is_within_tolerance(search);
         i++)
        if ((turns[i].techniques & ~search->techniques) == 0 &&
            (turns[i].keeps_limits || !graph_has_limits(&open->core.graph)))
            turns[i].take(search, work);
}

void search_take_turn(Search *search, Control *control) {
    Control *own = search->control;
    search->control = control;
    take_turn(search);
    search->control = own;
    search_has_memory(search, !search->out_of_memory);
}
