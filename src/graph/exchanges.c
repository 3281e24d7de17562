#include "graph/exchanges.h"

#include "graph/sort.h"
#include "graph/union_find.h"

enum { NONE = -1 };

int32_t exchanges_within(const Graph *graph, const RootedTree *tree, const Weighting *weighting,
                         Wide limit, Wide *keys, Exchange *exchanges, int32_t most) {
    Wide dearest = 0;
    for (int32_t i = 0; i < graph->n - 1; i++) {
        int32_t x = tree->order[i];
        keys[x] = weighted_edge(graph, weighting, tree->edge[x]);
        dearest = i == 0 || keys[x] > dearest ? keys[x] : dearest;
    }
    int32_t count = 0;
    for (int32_t in = 0; in < graph->m; in++) {
        int32_t a = graph->u[in];
        int32_t b = graph->v[in];
        Wide key = weighted_edge(graph, weighting, in);
        if (key - dearest > limit || tree->edge[a] == in || tree->edge[b] == in)
            continue;
        while (a != b) {
            int32_t below = rooted_tree_climb(tree, &a, &b);
            if (key - keys[below] > limit)
                continue;
            if (count == most)
                return -1;
            exchanges[count++] = (Exchange){key - keys[below], tree->edge[below], in};
        }
    }
    return count;
}

/* A vertex also stands for the edge to its parent. That edge expires once it is too cheap to be
 * exchanged for the edges still to come. */
typedef struct Place {
    int32_t first, size; /* its subtree, in preorder */
    int32_t unexpired;   /* itself, or an ancestor with only expired edges between */
    int32_t reach;       /* an ancestor: the unexpired edges up to it are in this edge's set */
    int32_t last_end;    /* of the list of block edges' ends here */
} Place;

typedef struct Finder {
    const Graph *graph;
    RootedTree rooted;
    Place *places;
    Blocks *blocks;
    BlockEdge *room;
    int32_t *preorder;
    int32_t *sets;       /* of edges */
    int32_t *tree_edges; /* for each set, how many it holds */
    int32_t *number;     /* scratch for each edge */
    int32_t *ends;       /* scratch for each end of an edge: 2e for u, 2e + 1 for v */
    Arena scratch;
} Finder;

static void number_in_preorder(Finder *finder) {
    const RootedTree *rooted = &finder->rooted;
    Place *places = finder->places;
    int32_t n = finder->graph->n;
    for (int32_t x = 0; x < n; x++)
        places[x] = (Place){0, 1, x, rooted->parent[x], NONE};
    for (int32_t i = 0; i < n - 1; i++) {
        int32_t x = rooted->order[i];
        places[x].first = places[rooted->parent[x]].size;
        places[rooted->parent[x]].size += places[x].size;
    }
    for (int32_t i = n - 1; i >= 0; i--) {
        int32_t x = rooted->order[i];
        places[x].first += i < n - 1 ? places[rooted->parent[x]].first : 0;
        finder->preorder[places[x].first] = x;
    }
}

static bool is_ancestor(const Place *places, int32_t x, int32_t y) {
    return (uint32_t)(places[y].first - places[x].first) < (uint32_t)places[x].size;
}

static int32_t first_unexpired(Place *places, int32_t x) {
    while (places[x].unexpired != x)
        x = places[x].unexpired = places[places[x].unexpired].unexpired;
    return x;
}

/* Joins f with the unexpired edges of its cycle that lie above its end `from`. */
static void join_along_cycle(Finder *finder, int32_t f, int32_t from) {
    Place *places = finder->places;
    int32_t other = graph_other_end(finder->graph, f, from);
    int32_t start = first_unexpired(places, from);
    int32_t top = start;
    for (; !is_ancestor(places, top, other); top = first_unexpired(places, places[top].reach))
        sets_join(finder->sets, f, finder->rooted.edge[top]);
    for (int32_t x = start, next = 0; x != top; x = next) {
        next = first_unexpired(places, places[x].reach);
        places[x].reach = top;
    }
}

static bool join_exchanges(Finder *finder, const Weighting *weighting, Wide limit) {
    const bool *in_tree = finder->blocks->in_tree;
    const Graph *graph = finder->graph;
    int32_t *sorted = finder->number;
    for (int32_t e = 0; e < graph->m; e++)
        sorted[e] = e;
    if (!sort_edges(graph, weighting, sorted, graph->m))
        return false;
    for (int32_t i = 0, expired = 0; i < graph->m; i++) {
        int32_t f = sorted[i];
        if (in_tree[f])
            continue;
        Wide least = weighted_edge(graph, weighting, f) - limit;
        for (; expired < i && weighted_edge(graph, weighting, sorted[expired]) < least; expired++) {
            int32_t e = sorted[expired];
            int32_t child = rooted_tree_below(&finder->rooted, graph, e);
            if (in_tree[e])
                finder->places[child].unexpired = finder->rooted.parent[child];
        }
        join_along_cycle(finder, f, graph->u[f]);
        join_along_cycle(finder, f, graph->v[f]);
    }
    return true;
}

/* Replaces each entry of `ends` by the number, within its block, of the nearest vertex above that
 * end whose edge is in the block, or by 0. */
static void contract_ends(Finder *finder) {
    const Graph *graph = finder->graph;
    const RootedTree *rooted = &finder->rooted;
    int32_t *nearest = finder->number; /* for each set */
    int32_t *hidden = rooted->degree;  /* for each vertex, the nearest one before it */
    for (int32_t end = 0; end < 2 * graph->m; end++) {
        Place *place = &finder->places[(end % 2 ? graph->v : graph->u)[end / 2]];
        finder->ends[end] = place->last_end;
        place->last_end = end;
        nearest[end / 2] = 0;
    }
    for (int32_t i = 0; i < graph->n; i++) {
        int32_t x = finder->preorder[i];
        if (i > 0) {
            for (int32_t y = finder->preorder[i - 1]; y != rooted->parent[x]; y = rooted->parent[y])
                nearest[sets_find(finder->sets, rooted->edge[y])] = hidden[y];
            int32_t set = sets_find(finder->sets, rooted->edge[x]);
            hidden[x] = nearest[set];
            nearest[set] = ++finder->tree_edges[set];
        }
        for (int32_t end = finder->places[x].last_end, next = 0; end != NONE; end = next) {
            next = finder->ends[end];
            finder->ends[end] = nearest[sets_find(finder->sets, end / 2)];
        }
    }
}

static void list_blocks(Finder *finder) {
    Blocks *blocks = finder->blocks;
    contract_ends(finder);
    sets_reset(finder->number, finder->graph->m);
    for (int32_t e = 0, most = 0; e < finder->graph->m; e++) {
        int32_t set = sets_find(finder->sets, e);
        int32_t size = -finder->sets[set];
        if (size < 2)
            continue;
        if (finder->number[set] == NONE) {
            blocks->largest = size > most ? blocks->count : blocks->largest;
            most = size > most ? size : most;
            finder->number[set] = blocks->count;
            blocks->at[blocks->count++] = (Block){finder->room, 0, finder->tree_edges[set] + 1};
            finder->room += size;
        }
        Block *block = &blocks->at[finder->number[set]];
        int32_t a = finder->ends[2 * (size_t)e];
        int32_t b = finder->ends[2 * (size_t)e + 1];
        block->edges[block->size++] = (BlockEdge){e, a < b ? a : b, a < b ? b : a};
    }
}

/* Each edge is in a set of its own. Release finder->scratch in either case. */
static bool start_finder(Finder *finder, const Graph *graph, const int32_t *tree, Arena *arena,
                         Blocks *blocks) {
    *blocks = (Blocks){.at = ARENA_ZEROED(arena, Block, graph->n),
                       .in_tree = ARENA_ZEROED(arena, bool, graph->m)};
    Arena *scratch = &finder->scratch;
    *finder = (Finder){graph, .blocks = blocks, .room = ARENA_NEW(arena, BlockEdge, graph->m)};
    finder->rooted = rooted_tree_create(scratch, graph->n);
    finder->places = ARENA_NEW(scratch, Place, graph->n);
    finder->preorder = ARENA_NEW(scratch, int32_t, graph->n);
    finder->sets = ARENA_NEW(scratch, int32_t, graph->m);
    finder->tree_edges = ARENA_ZEROED(scratch, int32_t, graph->m);
    finder->number = ARENA_NEW(scratch, int32_t, graph->m);
    finder->ends = ARENA_NEW(scratch, int32_t, 2 * (size_t)graph->m);
    if (arena->failed || scratch->failed)
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++)
        blocks->in_tree[tree[i]] = true;
    rooted_tree_build(&finder->rooted, graph, tree);
    number_in_preorder(finder);
    sets_reset(finder->sets, graph->m);
    return true;
}

bool blocks_find(const Graph *graph, const int32_t *tree, const Weighting *weighting, Wide limit,
                 Arena *arena, Blocks *blocks) {
    Finder finder;
    bool ok = start_finder(&finder, graph, tree, arena, blocks) &&
              join_exchanges(&finder, weighting, limit);
    if (ok)
        list_blocks(&finder);
    arena_release(&finder.scratch);
    return ok;
}

bool blocks_filter(const Graph *graph, const int32_t *tree, ExchangeFilter filter, Arena *arena,
                   Blocks *blocks) {
    Finder finder;
    bool ok = start_finder(&finder, graph, tree, arena, blocks);
    for (int32_t in = 0; ok && in < graph->m; in++)
        for (int32_t a = graph->u[in], b = graph->v[in]; a != b && !blocks->in_tree[in];) {
            int32_t out = finder.rooted.edge[rooted_tree_climb(&finder.rooted, &a, &b)];
            if (filter.passes(filter.user, out, in))
                sets_join(finder.sets, out, in);
        }
    if (ok)
        list_blocks(&finder);
    arena_release(&finder.scratch);
    return ok;
}
