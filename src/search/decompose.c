/* When the search calls on the decompositions of its core. */
#include "search/narrow/narrow.h"
#include "search/state.h"

static void try_dynamic_program(Search *search, int64_t work) {
    OpenRound *open = &search->open;
    Arena arena = {0};
    int32_t *tree = ARENA_NEW(&arena, int32_t, open->core.graph.n);
    NarrowResult result = NARROW_DECLINED;
    if (tree)
        result =
            narrow_solve(&open->core.graph, minor_lower_cost(&open->core, search->outcome->bound),
                         explorer_cutoff(open->explorer), work, search->control, tree);
    if (result == NARROW_OPTIMAL)
        search_offer(search, tree, "dynamic-program");
    if (result != NARROW_DECLINED)
        round_settle(search);
    arena_release(&arena);
}

void decompose_take_turn(Search *search, int64_t work) {
    const OpenRound *open = &search->open;
    if ((search->techniques & TECHNIQUE_DYNAMIC_PROGRAM) && open->core.graph.resources == 1 &&
        !open->round.checked)
        try_dynamic_program(search, work);
}

bool decompose_push_root(Search *search, const Subproblem *root) {
    return pool_push(explorer_pool(search->open.explorer), root) != NULL;
}
