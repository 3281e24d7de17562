/* Katoh, Ibaraki and Mine, "An algorithm for finding k minimum spanning trees" (1981); Henn, 11.3.
 *
 * The trees to come are partitioned into parts (A, B). A part's best tree is out already, and its
 * second best is one exchange [e, f] away. When that one's turn comes, the part splits into the
 * trees with f and those without. A part is stored as that one step from its parent. */
#include "jobs/ranking/ranker.h"

#include <stdlib.h>
#include <unistd.h>

#include "graph/rooted_tree.h"
#include "graph/union_find.h"
#include "jobs/ranking/heap.h"
#include "jobs/ranking/window.h"

enum { WHOLE = -1, NONE = -1, WORK_PER_POLL = 1 << 19, MEMORY_MARGIN = 2 << 20 };

/* The parent's trees with `edge`, in place of `leaving` in the best; or without it if NONE leaves.
 * Edges go by the graph's numbers, which outlast a window. */
typedef struct Part {
    int32_t parent, edge, leaving;
} Part;

typedef enum EdgeState { EDGE_OUT, EDGE_IN, EDGE_FORCED, EDGE_FORBIDDEN } EdgeState;

struct Ranker {
    Control *control;
    Window window;
    Bytes parts;
    /* A part's label is its best exchange, keyed by twice the rise of the tree that results. If
     * that lies beyond the window, the label has no exchange and the key 2 * reach + 1. */
    Heap labels;
    Wide first_excess, most_rise;
    int64_t work;
    bool started;
    int32_t *edges; /* the minor's forced edges, then the current tree's others */
    Totals forced_totals;

    /* The current part, by the minor's numbers. */
    uint8_t *state;
    int32_t *tree;
    Wide rise;
    RootedTree rooted;
    int32_t *top; /* leads from a vertex up past the tree edges that are covered */
    Arena arena;
};

bool ranking_should_stop(Control *control, size_t held) {
    size_t machine = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    if (control->memory_limit ? control_memory_left(control) < MEMORY_MARGIN : held > machine / 2)
        control_stop(control, STOP_MEMORY);
    return control_should_stop(control);
}

static void enter_window(Ranker *ranker) {
    const Minor *minor = &ranker->window.minor;
    memcpy(ranker->edges, minor->forced, (size_t)minor->forced_count * sizeof *ranker->edges);
    ranker->forced_totals = graph_totals(ranker->window.graph, minor->forced, minor->forced_count);
}

Ranker *ranker_create(const Graph *graph, const Weighting *weighting, Control *control) {
    Ranker *ranker = calloc(1, sizeof *ranker);
    if (!ranker)
        return NULL;
    ranker->control = control;
    ranker->most_rise = NO_LIMIT - 1;
    ranker->work = WORK_PER_POLL;
    ranker->edges = ARENA_NEW(&ranker->arena, int32_t, graph->n);
    ranker->state = ARENA_NEW(&ranker->arena, uint8_t, graph->m);
    ranker->tree = ARENA_NEW(&ranker->arena, int32_t, graph->n);
    ranker->rooted = rooted_tree_create(&ranker->arena, graph->n);
    ranker->top = ARENA_NEW(&ranker->arena, int32_t, graph->n);
    if (ranker->arena.failed || !window_create(&ranker->window, graph, weighting)) {
        ranker_free(ranker);
        return NULL;
    }
    if (ranker->window.connected) {
        Totals totals = graph_totals(graph, ranker->window.reduced.tree, graph->n - 1);
        ranker->first_excess = weighted_excess(graph, weighting, &totals);
        enter_window(ranker);
    }
    return ranker;
}

void ranker_free(Ranker *ranker) {
    if (!ranker)
        return;
    window_free(&ranker->window);
    bytes_free(&ranker->parts);
    bytes_free(&ranker->labels.entries);
    arena_release(&ranker->arena);
    free(ranker);
}

void ranker_lower_ceiling(Ranker *ranker, Wide ceiling) {
    ranker->most_rise = ceiling - ranker->first_excess;
}

/* Replays the steps to a part, last first. Only edges of the minimum tree ever leave, since those
 * that enter are forced; one that was forced or forbidden after it left stays so. */
static void load_part(Ranker *ranker, int32_t index) {
    const Window *window = &ranker->window;
    const Part *parts = (const Part *)ranker->parts.data;
    for (int32_t e = 0; e < window->minor.graph.m; e++)
        ranker->state[e] = window->minimal[e] ? EDGE_IN : EDGE_OUT;
    ranker->rise = 0;
    for (; index != WHOLE; index = parts[index].parent) {
        int32_t edge = window->position[parts[index].edge];
        ranker->state[edge] = parts[index].leaving == NONE ? EDGE_FORBIDDEN : EDGE_FORCED;
        if (parts[index].leaving == NONE)
            continue;
        int32_t leaving = window->position[parts[index].leaving];
        ranker->rise += window->key[edge] - window->key[leaving];
        if (ranker->state[leaving] == EDGE_IN)
            ranker->state[leaving] = EDGE_OUT;
    }
}

/* Hangs the current part's best tree, with its forced edges covered. */
static void hang_tree(Ranker *ranker) {
    const Graph *core = &ranker->window.minor.graph;
    int32_t size = 0;
    for (int32_t e = 0; e < core->m; e++) {
        ranker->tree[size] = e;
        size += ranker->state[e] == EDGE_IN || ranker->state[e] == EDGE_FORCED;
    }
    rooted_tree_build(&ranker->rooted, core, ranker->tree);
    ranker->top[0] = -1;
    for (int32_t x = 1; x < core->n; x++)
        ranker->top[x] =
            ranker->state[ranker->rooted.edge[x]] == EDGE_FORCED ? ranker->rooted.parent[x] : -1;
}

/* Covers and returns one more edge of the path between *a and *b; NONE when all are covered. */
static int32_t cover_next(Ranker *ranker, int32_t *a, int32_t *b) {
    *a = sets_find(ranker->top, *a);
    *b = sets_find(ranker->top, *b);
    if (*a == *b)
        return NONE;
    int32_t deeper = ranker->rooted.depth[*a] >= ranker->rooted.depth[*b] ? *a : *b;
    ranker->top[deeper] = ranker->rooted.parent[deeper];
    return ranker->rooted.edge[deeper];
}

/* Queues the current part, numbered `index`, under its best exchange. The first edge by rising key
 * whose cycle covers a tree edge is the cheapest replacement of that one. */
static void label_part(Ranker *ranker, int32_t index) {
    const Window *window = &ranker->window;
    const Graph *core = &window->minor.graph;
    HeapEntry label = {2 * window->reach + 1, index, NONE, NONE};
    hang_tree(ranker);
    for (int32_t i = 0; i < core->m; i++) {
        int32_t entering = window->order[i];
        if (ranker->state[entering] != EDGE_OUT)
            continue;
        int32_t a = core->u[entering];
        int32_t b = core->v[entering];
        for (int32_t leaving = NONE; (leaving = cover_next(ranker, &a, &b)) != NONE;) {
            Wide key = 2 * (ranker->rise + window->key[entering] - window->key[leaving]);
            if (key < label.key)
                label = (HeapEntry){key, index, window->minor.origin[entering],
                                    window->minor.origin[leaving]};
        }
    }
    if (label.key / 2 <= ranker->most_rise)
        heap_push(&ranker->labels, label);
    ranker->work += core->m + core->n + window->graph->n / 8;
}

static void add_part(Ranker *ranker, Part part) {
    int32_t index = (int32_t)(ranker->parts.size / sizeof part);
    bytes_put(&ranker->parts, &part, sizeof part);
    label_part(ranker, index);
}

/* Leaves the tree that the label promised as the current one. */
static void split_part(Ranker *ranker, const HeapEntry *label) {
    int32_t parent = (int32_t)label->item;
    int32_t entering = ranker->window.position[label->entering];
    load_part(ranker, parent);
    ranker->state[entering] = EDGE_FORBIDDEN;
    add_part(ranker, (Part){parent, label->entering, NONE});
    ranker->state[entering] = EDGE_FORCED;
    ranker->state[ranker->window.position[label->leaving]] = EDGE_OUT;
    ranker->rise = label->key / 2;
    add_part(ranker, (Part){parent, label->entering, label->leaving});
}

/* Labels a part anew whose best exchange lay beyond the window of its time. */
static bool relabel_part(Ranker *ranker, const HeapEntry *label) {
    if (label->key / 2 >= ranker->window.reach) {
        if (!window_widen(&ranker->window))
            return false;
        enter_window(ranker);
        ranker->work += ranker->window.graph->n;
    }
    load_part(ranker, (int32_t)label->item);
    label_part(ranker, (int32_t)label->item);
    return true;
}

static bool must_stop(Ranker *ranker) {
    if (ranker->parts.failed || ranker->labels.entries.failed ||
        ranker->parts.size / sizeof(Part) > INT32_MAX - 2)
        control_stop(ranker->control, STOP_MEMORY);
    if (ranker->work < WORK_PER_POLL)
        return ranker->control->stop != STOP_NONE;
    ranker->work = 0;
    return ranking_should_stop(ranker->control, ranker->parts.size + ranker->labels.entries.size);
}

/* Makes the next tree the current one. */
static bool advance(Ranker *ranker) {
    if (!ranker->window.connected || ranker->most_rise < 0 || must_stop(ranker))
        return false;
    if (!ranker->started) {
        ranker->started = true;
        load_part(ranker, WHOLE);
        label_part(ranker, WHOLE);
        return true;
    }
    while (!must_stop(ranker) && heap_count(&ranker->labels) > 0 &&
           heap_top(&ranker->labels)->key / 2 <= ranker->most_rise) {
        HeapEntry label = heap_pop(&ranker->labels);
        if (label.entering != NONE) {
            split_part(ranker, &label);
            return true;
        }
        if (!relabel_part(ranker, &label))
            control_stop(ranker->control, STOP_MEMORY);
    }
    return false;
}

bool ranker_next(Ranker *ranker, RankedTree *tree) {
    if (!advance(ranker))
        return false;
    const Minor *minor = &ranker->window.minor;
    for (int32_t i = 0; i < minor->graph.n - 1; i++)
        ranker->edges[minor->forced_count + i] = minor->origin[ranker->tree[i]];
    tree->edges = ranker->edges;
    tree->totals = graph_totals(&minor->graph, ranker->tree, minor->graph.n - 1);
    tree->totals.cost += ranker->forced_totals.cost;
    for (int r = 0; r < minor->graph.resources; r++)
        tree->totals.weight[r] += ranker->forced_totals.weight[r];
    return true;
}
