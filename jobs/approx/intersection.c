/* Successive shortest paths in the exchange graph, with each class drawn together into one node as
 * in Hassin and Levin's proof (2004; Henn, Theorem 12.5). An arc from class i to class j is the
 * best exchange of a tree edge of i for an edge of j.
 *
 * Invariant: the tree is minimal among those with its own counts, so no cycle is negative. The
 * exchanges on a shortest path with fewest arcs can be made at once and keep the invariant: any
 * other matching of their edges would give a path as short with fewer arcs. */
#include "jobs/approx/intersection.h"

#include <string.h>

#include "graph/spanning.h"

enum { STEPS_PER_SORTED_EDGE = 30, STEPS_PER_ARC = 4, NOT_IN_TREE = -1 };

typedef struct Arc {
    Wide rise;
    int32_t leaving, entering;
    bool exists;
} Arc;

/* The best path to a class, with one arc or more; for the source, that is a cycle. */
typedef struct Label {
    Wide rise;
    int32_t arcs; /* 0 while there is no path */
    int32_t from;
} Label;

struct Intersection {
    const Graph *graph;
    Partition partition;
    Effort *effort;
    Arena *arena;
    RootedTree rooted;
    Wide *key;
    int32_t *place; /* of each edge in the tree */
    bool *pinned;   /* edges that may not leave */
    int32_t *path, *surplus;
    Arc *arcs;
    Label *labels;
};

Intersection *intersection_create(const Graph *graph, Partition partition, Effort *effort,
                                  Arena *arena) {
    Intersection *self = ARENA_NEW(arena, Intersection, 1);
    if (!self)
        return NULL;
    *self = (Intersection){graph, partition, effort, .arena = arena};
    self->rooted = rooted_tree_create(arena, graph->n);
    self->key = ARENA_NEW(arena, Wide, graph->m);
    self->place = ARENA_NEW(arena, int32_t, graph->m);
    self->pinned = ARENA_ZEROED(arena, bool, graph->m);
    self->path = ARENA_NEW(arena, int32_t, graph->n);
    self->surplus = ARENA_NEW(arena, int32_t, partition.classes);
    self->arcs = ARENA_NEW(arena, Arc, (size_t)partition.classes * (size_t)partition.classes);
    self->labels = ARENA_NEW(arena, Label, partition.classes);
    return arena->failed ? NULL : self;
}

static Arc *arc_between(const Intersection *self, int32_t from, int32_t to) {
    return &self->arcs[(size_t)from * (size_t)self->partition.classes + (size_t)to];
}

static void begin_at(Intersection *self, const Weighting *weighting, const int32_t *tree) {
    for (int32_t i = 0; i < self->partition.count; i++) {
        int32_t e = self->partition.edges[i];
        self->key[e] = weighted_edge(self->graph, weighting, e);
        self->place[e] = NOT_IN_TREE;
    }
    for (int32_t i = 0; i < self->graph->n - 1; i++)
        self->place[tree[i]] = i;
}

static bool find_arcs(Intersection *self, const int32_t *tree, const int32_t *entering,
                      int32_t count) {
    const Graph *graph = self->graph;
    const int32_t *class_of = self->partition.class_of;
    size_t classes = (size_t)self->partition.classes;
    memset(self->arcs, 0, classes * classes * sizeof *self->arcs);
    rooted_tree_build(&self->rooted, graph, tree);
    for (int32_t i = 0; i < count; i++) {
        int32_t f = entering[i];
        if (self->place[f] != NOT_IN_TREE)
            continue;
        int32_t length = rooted_tree_path(&self->rooted, graph->u[f], graph->v[f], self->path);
        for (int32_t k = 0; k < length; k++) {
            int32_t e = self->path[k];
            Arc *arc = arc_between(self, class_of[e], class_of[f]);
            Wide rise = self->key[f] - self->key[e];
            if (!self->pinned[e] && (!arc->exists || rise < arc->rise))
                *arc = (Arc){rise, e, f, true};
        }
        if (!effort_spend(self->effort, 2.0 * STEPS_PER_ARC * (length + 2)))
            return false;
    }
    return true;
}

static bool extend_paths(Intersection *self, int32_t from, Label so_far) {
    bool changed = false;
    for (int32_t to = 0; to < self->partition.classes; to++) {
        const Arc *arc = arc_between(self, from, to);
        Label path = {so_far.rise + arc->rise, so_far.arcs + 1, from};
        Label *label = &self->labels[to];
        bool shorter = path.rise == label->rise ? path.arcs < label->arcs : path.rise < label->rise;
        if (arc->exists && (label->arcs == 0 || shorter)) {
            *label = path;
            changed = true;
        }
    }
    return changed;
}

/* Bellman and Ford's method. */
static bool find_paths(Intersection *self, int32_t source) {
    int32_t classes = self->partition.classes;
    memset(self->labels, 0, (size_t)classes * sizeof *self->labels);
    for (bool changed = extend_paths(self, source, (Label){0}); changed;) {
        if (!effort_spend(self->effort, (double)STEPS_PER_ARC * classes * classes))
            return false;
        changed = false;
        for (int32_t from = 0; from < classes; from++)
            if (from != source && self->labels[from].arcs > 0)
                changed |= extend_paths(self, from, self->labels[from]);
    }
    return true;
}

static void exchange_along(Intersection *self, int32_t source, int32_t end, int32_t *tree) {
    do {
        const Arc *arc = arc_between(self, self->labels[end].from, end);
        self->place[arc->entering] = self->place[arc->leaving];
        self->place[arc->leaving] = NOT_IN_TREE;
        tree[self->place[arc->entering]] = arc->entering;
        end = self->labels[end].from;
    } while (end != source);
}

/* Moves one edge's worth of surplus from `source` to a class that is short. */
static bool augment(Intersection *self, int32_t source, int32_t *tree) {
    if (!find_arcs(self, tree, self->partition.edges, self->partition.count) ||
        !find_paths(self, source))
        return false;
    for (int32_t end = 0; end < self->partition.classes; end++)
        if (self->surplus[end] < 0 && self->labels[end].arcs > 0) {
            exchange_along(self, source, end, tree);
            self->surplus[source]--;
            self->surplus[end]++;
            return true;
        }
    return false;
}

bool intersection_minimum(void *self, const Weighting *weighting, int32_t *tree, Totals *totals) {
    Intersection *intersection = self;
    const Graph *graph = intersection->graph;
    const Partition *partition = &intersection->partition;
    int32_t size =
        minimum_spanning_forest(graph, weighting, partition->edges, partition->count, tree);
    intersection->arena->failed |= size < 0;
    if (!effort_spend(intersection->effort, (double)STEPS_PER_SORTED_EDGE * (graph->m + 30)) ||
        size != graph->n - 1)
        return false;
    begin_at(intersection, weighting, tree);
    for (int32_t i = 0; i < partition->classes; i++)
        intersection->surplus[i] = -partition->quota[i];
    for (int32_t i = 0; i < size; i++)
        intersection->surplus[partition->class_of[tree[i]]]++;
    for (int32_t i = 0; i < partition->classes; i++)
        while (intersection->surplus[i] > 0)
            if (!augment(intersection, i, tree))
                return false;
    *totals = graph_totals(graph, tree, size);
    return true;
}

/* The trees' difference splits into cycles of length zero, so one passes through the class of any
 * edge that must leave. */
bool intersection_step(Intersection *intersection, const Weighting *weighting, int32_t *tree,
                       const int32_t *target) {
    int32_t size = intersection->graph->n - 1;
    begin_at(intersection, weighting, tree);
    for (int32_t i = 0; i < size; i++)
        intersection->pinned[target[i]] = true;
    int32_t first = 0;
    while (intersection->pinned[tree[first]])
        first++;
    int32_t source = intersection->partition.class_of[tree[first]];
    bool ok = effort_spend(intersection->effort, (double)STEPS_PER_ARC * intersection->graph->m) &&
              find_arcs(intersection, tree, target, size) && find_paths(intersection, source);
    if (ok)
        exchange_along(intersection, source, source, tree);
    for (int32_t i = 0; i < size; i++)
        intersection->pinned[target[i]] = false;
    return ok;
}
