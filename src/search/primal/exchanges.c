#include "search/primal/exchanges.h"

enum { STEPS_PER_EXCHANGE = 16, LONGEST_WALK = 256 };

Exchanges exchanges_create(const Graph *graph, int32_t capacity, Arena *arena) {
    Exchanges list = {.rooted = rooted_tree_create(arena, graph->n), .capacity = capacity};
    list.first = ARENA_NEW(arena, int32_t, graph->n);
    list.size = ARENA_NEW(arena, int32_t, graph->n);
    list.in = ARENA_NEW(arena, int32_t, capacity);
    list.below = ARENA_NEW(arena, int32_t, capacity);
    list.cost = ARENA_NEW(arena, int64_t, capacity);
    for (int r = 0; r < graph->resources; r++)
        list.weight[r] = ARENA_NEW(arena, int64_t, capacity);
    return list;
}

/* Going up, a vertex takes the next range within its parent's; going down, ranges become absolute.
 */
static void number_subtrees(Exchanges *list) {
    const RootedTree *rooted = &list->rooted;
    int32_t n = list->graph->n;
    for (int32_t x = 0; x < n; x++)
        list->size[x] = 1;
    for (int32_t i = 0; i < n - 1; i++) {
        int32_t x = rooted->order[i];
        list->first[x] = list->size[rooted->parent[x]];
        list->size[rooted->parent[x]] += list->size[x];
    }
    list->first[0] = 0;
    for (int32_t i = n - 1; i-- > 0;)
        list->first[rooted->order[i]] += list->first[rooted->parent[rooted->order[i]]];
}

static int32_t walk_cycle(Exchanges *list, int32_t in, const double *key, double reach,
                          int32_t most) {
    const RootedTree *rooted = &list->rooted;
    int32_t a = list->graph->u[in];
    int32_t b = list->graph->v[in];
    int32_t steps = 0;
    for (; a != b && steps < LONGEST_WALK && list->count < most; steps++) {
        int32_t deeper = rooted_tree_climb(rooted, &a, &b);
        list->in[list->count] = in;
        list->below[list->count] = deeper;
        list->count += rooted->edge[deeper] != in && key[in] - key[rooted->edge[deeper]] <= reach;
    }
    return steps;
}

int64_t exchanges_list(Exchanges *list, const Graph *graph, const int32_t *tree, const double *key,
                       double reach, int32_t start, int32_t most) {
    list->graph = graph;
    list->count = 0;
    rooted_tree_build(&list->rooted, graph, tree);
    number_subtrees(list);
    int64_t steps = 0;
    for (int32_t i = 0; i < graph->m && list->count < most; i++) {
        steps +=
            walk_cycle(list, start + i - (start + i < graph->m ? 0 : graph->m), key, reach, most);
        if (steps > graph->m + (int64_t)STEPS_PER_EXCHANGE * most)
            break;
    }
    for (int32_t i = 0; i < list->count; i++) {
        int32_t out = exchanges_out(list, i);
        list->cost[i] = graph->cost[list->in[i]] - graph->cost[out];
        for (int r = 0; r < graph->resources; r++)
            list->weight[r][i] = graph->weight[r][list->in[i]] - graph->weight[r][out];
    }
    return graph->n + steps;
}

static bool lies_below(const Exchanges *list, int32_t vertex, int32_t top) {
    return (uint32_t)(list->first[vertex] - list->first[top]) < (uint32_t)list->size[top];
}

/* Whether the edge that k takes out is on the cycle of the edge that i brings in. */
static bool crosses(const Exchanges *list, int32_t i, int32_t k) {
    return lies_below(list, list->graph->u[list->in[i]], list->below[k]) !=
           lies_below(list, list->graph->v[list->in[i]], list->below[k]);
}

/* The 2 x 2 matrix of cycles against cuts must be regular modulo 2. */
bool exchanges_compatible(const Exchanges *list, int32_t i, int32_t k) {
    return !crosses(list, i, k) || !crosses(list, k, i);
}
