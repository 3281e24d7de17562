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

/* Lists the trees of each block; test lists->failed. */
static const List *list_blocks(Lists *lists, const Graph *core, const Blocks *blocks,
                               const bool *in_tree, Wide limit) {
    int32_t most_edges = 0;
    for (int32_t b = 0; b < blocks->count; b++)
        most_edges = (int32_t)max64(most_edges, blocks->start[b + 1] - blocks->start[b]);
    Network network = network_create(lists, core, most_edges);
    List *classes = LISTS_NEW(lists, List, blocks->count);
    for (int32_t b = 0; b < blocks->count && !lists->failed; b++) {
        network_load(&network, lists, core, in_tree, blocks->edges + blocks->start[b],
                     blocks->start[b + 1] - blocks->start[b], limit);
        if (!lists->failed)
            classes[b] = sweep_network(lists, &network, limit);
    }
    return classes;
}

static NarrowResult search_near(Lists *lists, const Graph *core, const int32_t *reference,
                                Goal goal, int32_t *tree) {
    Blocks blocks;
    bool *in_tree = LISTS_NEW(lists, bool, core->m);
    if (!in_tree || !blocks_find(core, reference, &lists->arena, &blocks))
        return NARROW_DECLINED;
    for (int32_t i = 0; i < core->n - 1; i++)
        in_tree[reference[i]] = true;
    const List *classes = list_blocks(lists, core, &blocks, in_tree, goal_limit(lists, &goal));
    Trail best = 0;
    bool found = !lists->failed && knapsack_solve(lists, classes, blocks.count, goal, &best);
    if (lists->failed || (found && !trail_apply(lists, best, in_tree)))
        return NARROW_DECLINED;
    if (!found)
        return NARROW_EMPTY;
    for (int32_t e = 0, size = 0; e < core->m; e++)
        if (in_tree[e])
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
    NarrowResult result = search_near(&lists, core, dual->light, goal, tree);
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
