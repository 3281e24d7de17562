/* The dynamic program, on a core with one budget. docs/decomposition.md has the figures. */
#include "search/dynamic/dynamic_program.h"
#include "search/turns/turn.h"

enum {
    /* The dynamic program's work: at first, and more for each edge, */
    FIRST_PROGRAM_WORK = 500000,
    PROGRAM_EDGE_WORK = 1000,
    /* then steeply more while a core proves hard for branching, */
    HARD_NODES = 150,
    HARD_PROGRAM_WORK = 50000000,
    /* and a multiple of a turn's, which only a knapsack can use up. */
    PROGRAM_FACTOR = 8,
};

/* The work of this turn's try, or 0 for none: each starts afresh, so it needs much more than the
 * last. */
static int64_t program_work(const Search *search, int64_t turn_work) {
    const OpenRound *open = &search->open;
    int64_t nodes = min64(round_nodes(search), HARD_NODES);
    int64_t work = saturate(FIRST_PROGRAM_WORK + (Wide)PROGRAM_EDGE_WORK * open->core.graph.m +
                            HARD_PROGRAM_WORK * nodes * nodes / HARD_NODES / HARD_NODES +
                            (Wide)PROGRAM_FACTOR * turn_work);
    return work / 2 > open->program_work ? work : 0;
}

void dynamic_program_turn(Search *search, int64_t turn_work) {
    OpenRound *open = &search->open;
    int64_t work = program_work(search, turn_work);
    if (open->core.graph.resources != 1 || work == 0)
        return;
    open->program_work = work;
    Arena arena = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, open->core.graph.n);
    int64_t bound = minor_lower_cost(&open->core, search->outcome->bound);
    int64_t cutoff = explorer_cutoff(open->explorer);
    ProgramResult result =
        tree ? dynamic_program_solve(&open->core.graph, &bound, cutoff, work, search->control, tree)
             : PROGRAM_DECLINED;
    /* A tree may fail the instance's check. The bounds hold all the same, since they saw none. */
    bool accepted = (result == PROGRAM_OPTIMAL || result == PROGRAM_FEASIBLE) &&
                    search_offer(search, tree, "dynamic-program");
    arena_release(&arena);
    if (result == PROGRAM_EMPTY || (result == PROGRAM_OPTIMAL && accepted))
        round_settle(search);
    else if (bound < cutoff)
        outcome_raise_bound(search->outcome, minor_lift_cost(&open->core, bound));
}
