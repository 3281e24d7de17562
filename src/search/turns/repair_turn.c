/* Repairs the minimal tree of a core with degree limits, under the root's multipliers. */
#include "graph/degrees.h"
#include "search/degrees/repair.h"
#include "search/turns/turn.h"

void repair_turn(Search *search, int64_t work) {
    OpenRound *open = &search->open;
    const Graph *core = &open->core.graph;
    if (!graph_has_limits(core) || !search->cores.degrees.multiplier)
        return;
    Arena arena = {0};
    double *multiplier = ARENA_NEW(&arena, double, degree_rows(core));
    if (multiplier) {
        degree_root_descend(&search->cores.degrees, search->graph, &open->core, multiplier);
        RepairGoal goal = {.cutoff = search_core_incumbent(search),
                           .bound = minor_lower_cost(&open->core, search->outcome->bound),
                           .work = work,
                           .seed = (uint64_t)open->next_turn};
        const int32_t *tree = repair_search(core, multiplier, goal, search->control, &arena);
        if (tree)
            search_offer(search, tree, "repair");
    }
    arena_release(&arena);
}
