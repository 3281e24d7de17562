/* Two tree edges share a block exactly if a chain of fundamental cycles links them. A vertex stands
 * for the edge to its parent, and each set of linked edges is crossed in one step. */
#include "search/narrow/blocks.h"

#include "graph/rooted_tree.h"
#include "graph/union_find.h"

typedef struct Cycles {
    RootedTree rooted;
    int32_t *sets;
    int32_t *top; /* of each set: the one vertex of its subtree whose edge is not in it */
} Cycles;

/* Links the tree edges between a and b. Climbing from the end whose set reaches less high never
 * takes in a set that the path misses. */
static void link_path(Cycles *cycles, int32_t a, int32_t b) {
    const int32_t *depth = cycles->rooted.depth;
    int32_t linked = -1;
    while (a != b) {
        int32_t set_a = sets_find(cycles->sets, a);
        int32_t set_b = sets_find(cycles->sets, b);
        int32_t top_a = cycles->top[set_a];
        int32_t top_b = cycles->top[set_b];
        bool climb_a = top_b < 0 || (top_a >= 0 && depth[top_a] >= depth[top_b]);
        int32_t set = climb_a ? set_a : set_b;
        int32_t top = cycles->top[set];
        a = set == set_a ? top : a;
        b = set == set_b ? top : b;
        if (linked >= 0 && linked != set) {
            top = depth[cycles->top[linked]] < depth[top] ? cycles->top[linked] : top;
            set = sets_link(cycles->sets, linked, set);
        }
        cycles->top[set] = top;
        linked = set;
    }
}

/* The deeper end's tree edge lies on the edge's cycle. */
static int32_t set_of_edge(const Graph *graph, Cycles *cycles, int32_t e) {
    const int32_t *depth = cycles->rooted.depth;
    return sets_find(cycles->sets,
                     depth[graph->u[e]] > depth[graph->v[e]] ? graph->u[e] : graph->v[e]);
}

static void list_blocks(const Graph *graph, Cycles *cycles, int32_t *next, Blocks *blocks) {
    for (int32_t e = 0; e < graph->m; e++)
        next[set_of_edge(graph, cycles, e)] += graph->u[e] != graph->v[e];
    int32_t listed = 0;
    for (int32_t x = 0; x < graph->n; x++)
        if (next[x] > 0) {
            blocks->start[blocks->count] = listed;
            listed += next[x];
            next[x] = blocks->start[blocks->count++];
        }
    blocks->start[blocks->count] = listed;
    for (int32_t e = 0; e < graph->m; e++)
        if (graph->u[e] != graph->v[e])
            blocks->edges[next[set_of_edge(graph, cycles, e)]++] = e;
}

bool blocks_find(const Graph *graph, const int32_t *tree, Arena *arena, Blocks *blocks) {
    *blocks = (Blocks){0, ARENA_NEW(arena, int32_t, graph->n), ARENA_NEW(arena, int32_t, graph->m)};
    Arena scratch = {0};
    Cycles cycles = {rooted_tree_create(&scratch, graph->n), ARENA_NEW(&scratch, int32_t, graph->n),
                     ARENA_NEW(&scratch, int32_t, graph->n)};
    int32_t *next = ARENA_ZEROED(&scratch, int32_t, graph->n);
    bool ok = !arena->failed && !scratch.failed;
    if (ok) {
        rooted_tree_build(&cycles.rooted, graph, tree);
        sets_reset(cycles.sets, graph->n);
        memcpy(cycles.top, cycles.rooted.parent, (size_t)graph->n * sizeof *cycles.top);
        for (int32_t e = 0; e < graph->m; e++)
            link_path(&cycles, graph->u[e], graph->v[e]);
        list_blocks(graph, &cycles, next, blocks);
    }
    arena_release(&scratch);
    return ok;
}
