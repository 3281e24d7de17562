/* Edmonds' algorithm as in Tarjan, "Finding optimum branchings" (1977), growing one path as in
 * Gabow, Galil, Spencer and Tarjan (1986), on pairing heaps.
 *
 * Each vertex, and each cycle once it is contracted, is a cluster. It takes the cheapest arc that
 * enters it, and that price, its dual value, comes off all arcs that enter it. */
#include "graph/arborescence.h"

#include "graph/union_find.h"

enum { NONE = -1 };

typedef enum Visit { VISIT_NEW, VISIT_ON_PATH, VISIT_DONE } Visit;

/* An arc in a heap. Its key is relative to its parent's, so the top's key moves the whole heap. */
typedef struct HeapArc {
    Wide key;
    int32_t child, sibling;
} HeapArc;

typedef struct Cluster {
    Wide dual; /* after the solve, summed with those of the clusters around it */
    int32_t arc, parent;
    bool entered; /* by the arc of a cluster around it */
} Cluster;

/* An outermost cluster, at the vertex that roots its set. */
typedef struct Outer {
    int32_t cluster, heap;
    Visit visit;
} Outer;

typedef struct Link {
    int32_t time, cycle;
} Link;

struct Arborescence {
    HeapArc *arcs;
    Cluster *clusters; /* the vertices, then the cycles as they close */
    int32_t cluster_count;
    Outer *outer;
    int32_t *sets; /* never compressed */
    Link *links;   /* how each vertex stopped rooting a set */
    int32_t link_count;
    int32_t *path;
};

Arborescence *arborescence_create(Arena *arena, int32_t n, int32_t m) {
    Arborescence *oracle = ARENA_NEW(arena, Arborescence, 1);
    if (!oracle)
        return NULL;
    oracle->arcs = ARENA_NEW(arena, HeapArc, m);
    oracle->clusters = ARENA_NEW(arena, Cluster, 2 * (size_t)n);
    oracle->outer = ARENA_NEW(arena, Outer, n);
    oracle->sets = ARENA_NEW(arena, int32_t, n);
    oracle->links = ARENA_NEW(arena, Link, n);
    oracle->path = ARENA_NEW(arena, int32_t, n);
    return oracle;
}

static inline int32_t meld(HeapArc *arcs, int32_t a, int32_t b) {
    if (a == NONE || b == NONE)
        return a == NONE ? b : a;
    int32_t top = arcs[b].key < arcs[a].key ? b : a;
    int32_t below = a ^ b ^ top;
    arcs[below].key -= arcs[top].key;
    arcs[below].sibling = arcs[top].child;
    arcs[top].child = below;
    return top;
}

/* Melds the top's children in pairs, and then the pairs from last to first. */
static int32_t remove_top(HeapArc *arcs, int32_t top) {
    int32_t pairs = NONE;
    for (int32_t first = arcs[top].child, next = NONE; first != NONE; first = next) {
        int32_t second = arcs[first].sibling;
        next = second == NONE ? NONE : arcs[second].sibling;
        int32_t pair = meld(arcs, first, second);
        arcs[pair].sibling = pairs;
        pairs = pair;
    }
    int32_t heap = NONE;
    for (int32_t next = NONE; pairs != NONE; pairs = next) {
        next = arcs[pairs].sibling;
        heap = meld(arcs, heap, pairs);
    }
    if (heap != NONE)
        arcs[heap].key += arcs[top].key;
    return heap;
}

static inline int32_t outer_of(const Arborescence *oracle, int32_t x) {
    while (oracle->sets[x] >= 0)
        x = oracle->sets[x];
    return x;
}

static void start(Arborescence *oracle, const Graph *graph, const Weighting *weighting) {
    sets_reset(oracle->sets, graph->n);
    for (int32_t x = 0; x < graph->n; x++) {
        oracle->clusters[x] = (Cluster){.arc = NONE, .parent = NONE};
        oracle->outer[x] = (Outer){x, NONE, x == graph->root ? VISIT_DONE : VISIT_NEW};
        oracle->links[x] = (Link){INT32_MAX, NONE};
    }
    oracle->cluster_count = graph->n;
    oracle->link_count = 0;
    for (int32_t e = 0; e < graph->m; e++) {
        Outer *head = &oracle->outer[graph->v[e]];
        oracle->arcs[e] = (HeapArc){weighted_edge(graph, weighting, e), NONE, NONE};
        head->heap = meld(oracle->arcs, head->heap, e);
    }
}

/* Returns the outermost cluster that x's cheapest arc comes from, or NONE if no arc enters x. The
 * arc stays in the heap, and is dropped like any other if a cycle closes around it. */
static int32_t take_cheapest_arc(Arborescence *oracle, const Graph *graph, int32_t x) {
    Outer *outer = &oracle->outer[x];
    for (; outer->heap != NONE; outer->heap = remove_top(oracle->arcs, outer->heap)) {
        int32_t tail = outer_of(oracle, graph->u[outer->heap]);
        if (tail != x) {
            oracle->clusters[outer->cluster].arc = outer->heap;
            oracle->clusters[outer->cluster].dual = oracle->arcs[outer->heap].key;
            oracle->arcs[outer->heap].key = 0;
            return tail;
        }
    }
    return NONE;
}

/* Contracts the path from `first` to its end, and returns the new outermost cluster. */
static int32_t contract_cycle(Arborescence *oracle, int32_t first, int32_t *length) {
    int32_t cycle = oracle->cluster_count++;
    oracle->clusters[cycle] = (Cluster){.arc = NONE, .parent = NONE};
    int32_t heap = NONE;
    int32_t set = NONE;
    for (int32_t member = NONE; member != first;) {
        member = oracle->path[--*length];
        oracle->clusters[oracle->outer[member].cluster].parent = cycle;
        heap = meld(oracle->arcs, heap, oracle->outer[member].heap);
        int32_t joined = set == NONE ? member : sets_link(oracle->sets, set, member);
        if (set != NONE)
            oracle->links[set ^ member ^ joined] = (Link){oracle->link_count++, cycle};
        set = joined;
    }
    oracle->outer[set] = (Outer){cycle, heap, VISIT_NEW};
    return set;
}

/* Follows cheapest arcs backwards from x until they come from the root's side. */
static bool grow_path(Arborescence *oracle, const Graph *graph, int32_t x) {
    int32_t length = 0;
    while (oracle->outer[x].visit != VISIT_DONE) {
        oracle->outer[x].visit = VISIT_ON_PATH;
        oracle->path[length++] = x;
        x = take_cheapest_arc(oracle, graph, x);
        if (x == NONE)
            return false;
        if (oracle->outer[x].visit == VISIT_ON_PATH)
            x = contract_cycle(oracle, x, &length);
    }
    while (length > 0)
        oracle->outer[oracle->path[--length]].visit = VISIT_DONE;
    return true;
}

/* From the outside in, a cluster's arc displaces those of the clusters within that it enters. */
static void expand(Arborescence *oracle, const Graph *graph, int32_t *tree) {
    Cluster *clusters = oracle->clusters;
    for (int32_t c = oracle->cluster_count - 1; c >= 0; c--) {
        if (clusters[c].parent != NONE)
            clusters[c].dual += clusters[clusters[c].parent].dual;
        if (clusters[c].entered || c == graph->root)
            continue;
        *tree++ = clusters[c].arc;
        for (int32_t inner = graph->v[clusters[c].arc]; inner != c; inner = clusters[inner].parent)
            clusters[inner].entered = true;
    }
}

bool arborescence_solve(Arborescence *oracle, const Graph *graph, const Weighting *weighting,
                        int32_t *tree) {
    start(oracle, graph, weighting);
    for (int32_t x = 0; x < graph->n; x++)
        if (!grow_path(oracle, graph, outer_of(oracle, x)))
            return false;
    expand(oracle, graph, tree);
    return true;
}

/* The innermost cluster with both vertices, or NONE. */
static int32_t common_cluster(const Arborescence *oracle, int32_t a, int32_t b) {
    int32_t cluster = NONE;
    while (a != b) {
        int32_t *earlier = oracle->links[a].time < oracle->links[b].time ? &a : &b;
        cluster = oracle->links[*earlier].cycle;
        if (cluster == NONE)
            break;
        *earlier = oracle->sets[*earlier];
    }
    return cluster;
}

/* The arc enters the clusters around its head, up to the first that holds its tail. */
Wide arborescence_reduced_cost(const Arborescence *oracle, const Graph *graph,
                               const Weighting *weighting, int32_t arc) {
    int32_t common = common_cluster(oracle, graph->u[arc], graph->v[arc]);
    Wide paid = oracle->clusters[graph->v[arc]].dual;
    if (common != NONE)
        paid -= oracle->clusters[common].dual;
    return weighted_edge(graph, weighting, arc) - paid;
}
