#include "search/explorer.h"

#include <stdlib.h>
#include <string.h>

#include "base/wide.h"
#include "graph/degrees.h"

enum {
    SHORTEST_DIVE = 8,       /* nodes, before the search returns to the least bound */
    DIVES_IN_HISTORY = 2048, /* later dives are longer, so the heap grows only with log(nodes) */
    UNWATCHED_CHILDREN = 256,
    MEMORY_STEP = 1 << 17,
    EDGES_BETWEEN_CLOCKS = 1024,
};

struct Explorer {
    Round round;
    TreeSink sink;
    Control *control;
    Arena arena;
    Pool *pool;
    void *workspace;
    size_t node_size;
    Subproblem *node;     /* the one being expanded */
    Subproblem *original; /* as it left the pool */
    Subproblem *nowhere;  /* stands in for a child that found no room */
    int64_t children;
    bool abandoned;    /* the expansion is to be undone */
    uint64_t *refused; /* a tree of the node that the sink has refused */
    bool has_refused;
    int64_t nodes, dive_end;
    bool depth_first;
    size_t next_memory_test;
};

Explorer *explorer_create(const Round *round, TreeSink sink, Control *control) {
    Explorer *explorer = calloc(1, sizeof *explorer);
    if (!explorer)
        return NULL;
    *explorer = (Explorer){.round = *round, .sink = sink, .control = control};
    Arena *arena = &explorer->arena;
    explorer->node_size = subproblem_size(round->core);
    explorer->node = arena_allocate(arena, 1, explorer->node_size);
    explorer->original = arena_allocate(arena, 1, explorer->node_size);
    explorer->nowhere = arena_allocate(arena, 1, explorer->node_size);
    explorer->refused = ARENA_NEW(arena, uint64_t, bitset_words(round->core->m));
    explorer->workspace = round->scheme->create(round->core, round->techniques, arena);
    explorer->pool = pool_create(round->core);
    explorer->depth_first = round->techniques == 0;
    if (explorer->pool && !arena->failed)
        return explorer;
    explorer_free(explorer);
    return NULL;
}

void explorer_free(Explorer *explorer) {
    if (!explorer)
        return;
    pool_free(explorer->pool);
    arena_release(&explorer->arena);
    free(explorer);
}

Pool *explorer_pool(Explorer *explorer) {
    return explorer->pool;
}

void *explorer_workspace(Explorer *explorer) {
    return explorer->workspace;
}

int64_t explorer_cutoff(const Explorer *explorer) {
    return explorer->round.cutoff;
}

void explorer_lower_cutoff(Explorer *explorer, int64_t cutoff) {
    explorer->round.cutoff = min64(explorer->round.cutoff, cutoff);
}

double *explorer_learned(Explorer *explorer, size_t *count) {
    const Scheme *scheme = explorer->round.scheme;
    *count = 0;
    return scheme->learned ? scheme->learned(explorer->workspace, count) : NULL;
}

static void test_memory(Explorer *explorer) {
    Control *control = explorer->control;
    size_t bytes = pool_bytes(explorer->pool);
    if (control->memory_limit == 0 || bytes < explorer->next_memory_test)
        return;
    explorer->next_memory_test = bytes + MEMORY_STEP;
    size_t left = control_memory_left(control);
    explorer->depth_first = explorer->depth_first || left < control->memory_limit / 4;
    if (left == 0)
        control_stop(control, STOP_MEMORY);
}

/* A node may have a child for each vertex, so the limits also hold between its children. */
static bool may_branch(Explorer *explorer) {
    if (explorer->children < UNWATCHED_CHILDREN)
        return true;
    test_memory(explorer);
    return !explorer_interrupted(explorer);
}

Subproblem *explorer_branch(Explorer *explorer, const Subproblem *parent) {
    Subproblem *child = may_branch(explorer) ? pool_push(explorer->pool, parent) : NULL;
    if (!child) {
        control_stop(explorer->control, STOP_MEMORY);
        explorer->abandoned = true;
        return memmove(explorer->nowhere, parent, explorer->node_size);
    }
    explorer->children++;
    child->depth++;
    return child;
}

static void note_refusal(Explorer *explorer, const int32_t *tree) {
    Subproblem *node = explorer->original;
    uint64_t *refused = explorer->refused;
    if (explorer->has_refused)
        return;
    memset(refused, 0, (size_t)node->words * sizeof *refused);
    for (int32_t i = 0; i < explorer->round.core->n - 1; i++)
        bitset_add(refused, tree[i]);
    for (int32_t word = 0; word < node->words; word++)
        if ((subproblem_forced(node)[word] & ~refused[word]) ||
            (subproblem_forbidden(node)[word] & refused[word]))
            return;
    explorer->has_refused = true;
}

void explorer_offer(Explorer *explorer, const int32_t *tree, const char *source) {
    const Graph *core = explorer->round.core;
    Totals totals = graph_totals(core, tree, core->n - 1);
    if (totals.cost >= explorer->round.cutoff || !graph_within_budgets(core, &totals) ||
        !graph_within_limits(core, tree))
        return;
    if (explorer->sink.accept(explorer->sink.user, tree, totals.cost, source))
        explorer_lower_cutoff(explorer, totals.cost);
    else
        note_refusal(explorer, tree);
}

bool explorer_interrupted(Explorer *explorer) {
    explorer->abandoned = explorer->abandoned || control_should_stop(explorer->control);
    return explorer->abandoned;
}

/* The scheme took the refused tree for feasible and closed the node. Every other tree of the
 * node lacks a first edge of the refused one, which names its child (Lawler, 1972). */
static void branch_around_refused(Explorer *explorer) {
    Subproblem *node = memcpy(explorer->node, explorer->original, explorer->node_size);
    node->stage = 0;
    node->branch = -1;
    for (int32_t e = 0; e < explorer->round.core->m; e++)
        if (bitset_has(explorer->refused, e) && !bitset_has(subproblem_forced(node), e)) {
            bitset_add(subproblem_forbidden(explorer_branch(explorer, node)), e);
            bitset_add(subproblem_forced(node), e);
        }
}

/* False if the node went back to the pool, into the place that it left. */
static bool expand(Explorer *explorer) {
    memcpy(explorer->node, explorer->original, explorer->node_size);
    explorer->children = 0;
    explorer->abandoned = explorer->has_refused = false;
    explorer->round.scheme->expand(explorer->workspace, explorer, explorer->node);
    if (explorer->has_refused && !explorer->abandoned && explorer->children == 0)
        branch_around_refused(explorer);
    if (explorer->abandoned) {
        pool_undo(explorer->pool, explorer->children);
        pool_push(explorer->pool, explorer->original);
    }
    return !explorer->abandoned;
}

static void steer(Explorer *explorer) {
    if (explorer->depth_first || explorer->children > 0 || explorer->nodes < explorer->dive_end)
        return;
    pool_end_dive(explorer->pool);
    explorer->dive_end = explorer->nodes + max64(SHORTEST_DIVE, explorer->nodes / DIVES_IN_HISTORY);
}

int64_t explorer_run(Explorer *explorer, int64_t most, double seconds) {
    double end = clock_seconds() + seconds;
    int64_t between_clocks = 1 + EDGES_BETWEEN_CLOCKS / (64 + explorer->round.core->m);
    int64_t done = 0;
    while (done < most && explorer->control->stop == STOP_NONE &&
           pool_pop(explorer->pool, explorer->original)) {
        if (explorer->original->bound >= explorer->round.cutoff)
            continue;
        if (!expand(explorer))
            break;
        done++;
        explorer->nodes++;
        test_memory(explorer);
        steer(explorer);
        if (done % between_clocks == 0 && clock_seconds() >= end)
            break;
    }
    return done;
}
