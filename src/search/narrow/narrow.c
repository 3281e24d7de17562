/* A feasible tree below the cutoff loses little against a minimal tree under the dual's multiplier.
 * Each block gives the Pareto list of its trees within that loss, and a knapsack picks from them.
 */
#include "search/narrow/narrow.h"

#include <string.h>

#include "bound/dual.h"
#include "search/narrow/blocks.h"
#include "search/narrow/knapsack.h"
#include "search/narrow/sweep.h"

/* For each edge: the dual and the blocks. */
enum { SETUP_WORK = 20 };

/* Lists the trees of each block. The largest goes first, since it is the likeliest to fail. */
static const List *list_trees(Lists *lists, const Graph *core, const Blocks *blocks, Wide limit) {
    Network network = network_create(lists, core, blocks->at[blocks->largest].size);
    List *classes = LISTS_NEW(lists, List, blocks->count);
    for (int32_t i = 0; i < blocks->count && !lists->failed; i++) {
        int32_t b = (blocks->largest + i) % blocks->count;
        network_load(&network, lists, core, blocks->in_tree, blocks->at[b], limit);
        if (!lists->failed)
            classes[b] = sweep_network(lists, &network, limit);
    }
    return classes;
}

static NarrowResult search_near(Lists *lists, const Graph *core, const Dual *dual, Goal goal,
                                int32_t *tree) {
    Blocks blocks;
    Wide limit = goal_limit(lists, &goal);
    if (!blocks_find(core, dual->light, &dual->weighting, limit, &lists->arena, &blocks))
        return NARROW_DECLINED;
    const List *classes = list_trees(lists, core, &blocks, limit);
    Trail best = 0;
    bool found = !lists->failed && knapsack_solve(lists, classes, blocks.count, goal, &best);
    if (lists->failed || (found && !trail_apply(lists, best, blocks.in_tree)))
        return NARROW_DECLINED;
    if (!found)
        return NARROW_EMPTY;
    for (int32_t e = 0, size = 0; e < core->m; e++)
        if (blocks.in_tree[e])
            tree[size++] = e;
    return NARROW_OPTIMAL;
}

static NarrowResult solve_from_dual(const Graph *core, const Dual *dual, int64_t bound,
                                    int64_t cutoff, int64_t work, Control *control, int32_t *tree) {
    if (dual->kind == DUAL_DISCONNECTED || dual->kind == DUAL_INFEASIBLE)
        return NARROW_EMPTY;
    const Totals *light = &dual->light_totals;
    bound = max64(bound, dual->kind == DUAL_SLACK ? light->cost : dual->bound);
    if (bound >= cutoff)
        return NARROW_EMPTY;
    if (light->cost <= bound) {
        memcpy(tree, dual->light, (size_t)(core->n - 1) * sizeof *tree);
        return NARROW_OPTIMAL;
    }
    Goal goal = {.room = core->budget[0] - light->weight[0],
                 .most = min64(cutoff - 1 - light->cost, 0),
                 .least = bound - light->cost};
    Lists lists = lists_create(&dual->weighting, work, control);
    NarrowResult result = search_near(&lists, core, dual, goal, tree);
    lists_free(&lists);
    return result;
}

NarrowResult narrow_solve(const Graph *core, int64_t bound, int64_t cutoff, int64_t work,
                          Control *control, int32_t *tree) {
    work -= (int64_t)SETUP_WORK * core->m;
    Arena arena = {0};
    Dual dual;
    NarrowResult result = NARROW_DECLINED;
    if (work >= 0 && dual_solve(core, &arena, &dual))
        result = solve_from_dual(core, &dual, bound, cutoff, work, control, tree);
    arena_release(&arena);
    return result;
}
