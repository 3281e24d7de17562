#include "search/explorer.h"

#include <stdlib.h>
#include <string.h>

#include "base/wide.h"
#include "graph/degrees.h"
#include "search/count_row.h"
#include "search/ties/family.h"

enum {
    SHORTEST_DIVE = 8,       /* nodes, before the search returns to the least bound */
    DIVES_IN_HISTORY = 2048, /* later dives are longer, so the heap grows only with log(nodes) */
    UNWATCHED_CHILDREN = 256,
    MEMORY_STEP = 1 << 17,
    EDGES_BETWEEN_CLOCKS = 1024,
    HAIRS_IN_BUDGET = 100000000,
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
    int64_t charged;   /* work that is not yet counted as nodes */
    bool abandoned;    /* the expansion is to be undone */
    uint64_t *refused; /* a tree of the node that the sink has refused */
    bool has_refused;
    Families families;
    const Family *family; /* one that the node is to be split around, or NULL */
    int64_t nodes, charged_nodes, dive_end;
    bool depth_first, hurried;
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
    explorer->families = families_create(round->core, arena);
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
    if (explorer->workspace && explorer->round.scheme->release)
        explorer->round.scheme->release(explorer->workspace);
    pool_free(explorer->pool);
    arena_release(&explorer->arena);
    free(explorer);
}

int64_t explorer_charged_nodes(const Explorer *explorer) {
    return explorer->charged_nodes;
}

Outlook explorer_outlook(const Explorer *explorer) {
    return explorer->round.outlook;
}

Pool *explorer_pool(Explorer *explorer) {
    return explorer->pool;
}

void *explorer_workspace(Explorer *explorer) {
    return explorer->workspace;
}

int64_t explorer_cutoff(const Explorer *explorer) {
    return explorer ? explorer->round.cutoff : INFINITE_COST;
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

static bool is_abandoned(Explorer *explorer) {
    explorer->abandoned = explorer->abandoned || control_should_stop(explorer->control);
    return explorer->abandoned;
}

/* A node may have a child for each vertex, so the limits also hold between its children. */
static bool may_branch(Explorer *explorer) {
    if (explorer->children < UNWATCHED_CHILDREN)
        return true;
    test_memory(explorer);
    return !is_abandoned(explorer);
}

void explorer_lacks_memory(Explorer *explorer) {
    control_stop(explorer->control, STOP_MEMORY);
    explorer->abandoned = true;
}

void explorer_charge(Explorer *explorer, int64_t work) {
    explorer->charged += work;
}

void explorer_hurry(Explorer *explorer, bool hurried) {
    explorer->hurried = hurried;
}

bool explorer_is_hurried(const Explorer *explorer) {
    return explorer->hurried;
}

bool explorer_slice_is_next(const Explorer *explorer) {
    const Subproblem *next = pool_next(explorer->pool);
    return next && subproblem_is_slice(next);
}

Control *explorer_control(Explorer *explorer) {
    return explorer->control;
}

Subproblem *explorer_branch(Explorer *explorer, const Subproblem *parent) {
    Subproblem *child = may_branch(explorer) ? pool_push(explorer->pool, parent) : NULL;
    if (!child) {
        explorer_lacks_memory(explorer);
        return memmove(explorer->nowhere, parent, explorer->node_size);
    }
    explorer->children++;
    child->depth++;
    return child;
}

void explorer_shun_family(Explorer *explorer, const int32_t *tree, int resource) {
    if (!explorer->family && explorer->round.scheme->keeps_rows)
        families_add(&explorer->families, tree, resource);
}

int64_t explorer_children(const Explorer *explorer) {
    return explorer->children;
}

void explorer_keep_children(Explorer *explorer, int64_t count) {
    pool_undo(explorer->pool, explorer->children - count);
    explorer->children = count;
}

static void note_family(Explorer *explorer, const int32_t *tree, int resource) {
    explorer_shun_family(explorer, tree, resource);
    explorer->family =
        families_find(&explorer->families, explorer->original, explorer->round.cutoff);
}

/* Only a tree of the node can have closed it. */
static void note_refusal(Explorer *explorer, const int32_t *tree) {
    Subproblem *node = explorer->original;
    const Graph *core = explorer->round.core;
    bool rows_kept =
        explorer->round.scheme->keeps_rows && core->resources + node->rows <= MAX_RESOURCES;
    if (explorer->has_refused || (rows_kept && !count_rows_hold(node, core, tree)))
        return;
    memset(explorer->refused, 0, (size_t)node->words * sizeof *explorer->refused);
    for (int32_t i = 0; i < core->n - 1; i++)
        bitset_add(explorer->refused, tree[i]);
    explorer->has_refused = subproblem_allows(node, explorer->refused);
}

/* A bound in floating point takes a tree that is over a budget by a hair for feasible, and its
 * family too. */
static void note_near_miss(Explorer *explorer, const int32_t *tree, const Totals *totals) {
    const Graph *core = explorer->round.core;
    for (int r = 0; r < core->resources; r++) {
        int64_t excess = totals->weight[r] - core->budget[r];
        if (excess > 0 && excess <= core->budget[r] / HAIRS_IN_BUDGET)
            note_family(explorer, tree, r);
    }
}

void explorer_offer(Explorer *explorer, const int32_t *tree, const char *source) {
    if (!explorer)
        return;
    const Graph *core = explorer->round.core;
    Totals totals = graph_totals(core, tree, core->n - 1);
    if (totals.cost >= explorer->round.cutoff)
        return;
    if (!graph_within_budgets(core, &totals)) {
        note_near_miss(explorer, tree, &totals);
        return;
    }
    if (!graph_within_limits(core, tree))
        return;
    Verdict verdict = explorer->sink.judge(explorer->sink.user, tree, totals.cost, source);
    if (verdict == ACCEPTED)
        explorer_lower_cutoff(explorer, totals.cost);
    else
        note_refusal(explorer, tree);
    if (verdict >= 0)
        note_family(explorer, tree, verdict);
}

bool explorer_interrupted(Explorer *explorer) {
    return explorer && (is_abandoned(explorer) || explorer->family);
}

/* The scheme would meet the members of a family one by one, so its children give way. A lone tree
 * matters only if the scheme took it for feasible and closed the node, which no slice does. */
static void go_around_refused(Explorer *explorer) {
    bool closed = explorer->children == 0 && !subproblem_is_slice(explorer->original);
    if (!explorer->family && !(explorer->has_refused && closed))
        return;
    explorer_keep_children(explorer, 0);
    Subproblem *node = memcpy(explorer->node, explorer->original, explorer->node_size);
    node->stage = 0;
    node->branch = -1;
    node->slice = (Slice){0};
    if (explorer->family)
        branch_around_family(explorer->round.core, explorer->family, explorer, node);
    else
        branch_around_tree(explorer->round.core, explorer->refused, explorer, node);
}

/* False if the node went back to the pool, into the place that it left. */
static bool expand(Explorer *explorer) {
    memcpy(explorer->node, explorer->original, explorer->node_size);
    explorer->children = 0;
    explorer->abandoned = explorer->has_refused = false;
    explorer->family =
        subproblem_is_slice(explorer->node)
            ? NULL
            : families_find(&explorer->families, explorer->node, explorer->round.cutoff);
    if (!explorer->family)
        explorer->round.scheme->expand(explorer->workspace, explorer, explorer->node);
    if (!explorer->abandoned)
        go_around_refused(explorer);
    explorer->family = NULL;
    if (explorer->abandoned) {
        explorer_keep_children(explorer, 0);
        pool_push(explorer->pool, explorer->original);
    }
    return !explorer->abandoned;
}

/* The slices of one node stay together, since they share its exchanges. */
static void steer(Explorer *explorer) {
    if (explorer->depth_first || explorer->children > 0 || explorer_slice_is_next(explorer) ||
        explorer->nodes < explorer->dive_end)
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
        int64_t extra = explorer->charged / node_work(explorer->round.core);
        explorer->charged %= node_work(explorer->round.core);
        done += 1 + extra;
        explorer->nodes++;
        explorer->charged_nodes += extra;
        test_memory(explorer);
        steer(explorer);
        bool looks = seconds == 0 || explorer->hurried || extra > 0 ||
                     explorer_slice_is_next(explorer) || done % between_clocks == 0;
        if (looks && clock_seconds() >= end)
            break;
    }
    return done;
}
