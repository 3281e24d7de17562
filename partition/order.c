/* Vertex orders with a small frontier (vertex separation, which equals pathwidth). */
#include <stdlib.h>
#include <string.h>

#include "partition/partition.h"

enum { LEAF_VERTICES = 12 };

typedef struct Vertex {
    int32_t waiting; /* neighbors not yet placed */
    int32_t closes;  /* frontier vertices that wait for this one alone */
    int32_t met;     /* when it first had a placed neighbor */
    int32_t slot;    /* in the heap; -1 once placed */
} Vertex;

/* The vertices not yet placed, in a heap with the best one to place on top. */
typedef struct Greedy {
    const Adjacency *graph;
    const int32_t *stage; /* vertices of an earlier stage go first */
    Vertex *vertex;
    int32_t *heap;
    int32_t size, clock, frontier;
} Greedy;

static bool goes_before(const Greedy *greedy, int32_t x, int32_t y) {
    if (greedy->stage[x] != greedy->stage[y])
        return greedy->stage[x] < greedy->stage[y];
    const Vertex *a = &greedy->vertex[x];
    const Vertex *b = &greedy->vertex[y];
    if ((a->met == INT32_MAX) != (b->met == INT32_MAX))
        return a->met < b->met;
    int32_t growth = ((a->waiting > 0) - a->closes) - ((b->waiting > 0) - b->closes);
    if (growth != 0)
        return growth < 0;
    return a->met != b->met ? a->met < b->met : a->waiting < b->waiting;
}

static void put(Greedy *greedy, int32_t slot, int32_t x) {
    greedy->heap[slot] = x;
    greedy->vertex[x].slot = slot;
}

static void promote(Greedy *greedy, int32_t x) {
    int32_t slot = greedy->vertex[x].slot;
    for (; slot > 0 && goes_before(greedy, x, greedy->heap[(slot - 1) / 2]); slot = (slot - 1) / 2)
        put(greedy, slot, greedy->heap[(slot - 1) / 2]);
    put(greedy, slot, x);
}

static int32_t pop_best(Greedy *greedy) {
    int32_t best = greedy->heap[0];
    int32_t last = greedy->heap[--greedy->size];
    int32_t slot = 0;
    for (int32_t child = 1; child < greedy->size; slot = child, child = 2 * child + 1) {
        child += child + 1 < greedy->size &&
                 goes_before(greedy, greedy->heap[child + 1], greedy->heap[child]);
        if (!goes_before(greedy, greedy->heap[child], last))
            break;
        put(greedy, slot, greedy->heap[child]);
    }
    put(greedy, slot, last);
    greedy->vertex[best].slot = -1;
    return best;
}

/* For a placed vertex that has just joined the frontier or lost a waiting neighbor. */
static void review_frontier_vertex(Greedy *greedy, int32_t x) {
    const Adjacency *graph = greedy->graph;
    greedy->frontier -= greedy->vertex[x].waiting == 0;
    if (greedy->vertex[x].waiting != 1)
        return;
    for (int32_t i = graph->start[x]; i < graph->start[x + 1]; i++) {
        int32_t y = graph->neighbor[i];
        if (greedy->vertex[y].slot >= 0) {
            greedy->vertex[y].closes++;
            promote(greedy, y);
        }
    }
}

static void place(Greedy *greedy, int32_t x) {
    const Adjacency *graph = greedy->graph;
    greedy->frontier++;
    greedy->clock++;
    review_frontier_vertex(greedy, x);
    for (int32_t i = graph->start[x]; i < graph->start[x + 1]; i++) {
        int32_t y = graph->neighbor[i];
        Vertex *neighbor = &greedy->vertex[y];
        neighbor->waiting--;
        if (neighbor->slot < 0) {
            review_frontier_vertex(greedy, y);
        } else {
            neighbor->met = neighbor->met == INT32_MAX ? greedy->clock : neighbor->met;
            promote(greedy, y);
        }
    }
}

/* Starts from `first`, if it is in the first stage. */
static bool order_in_stages(const Adjacency *graph, const int32_t *stage, int32_t first,
                            int32_t *order, int32_t *width) {
    size_t room = (size_t)graph->n + 1;
    Greedy greedy = {.graph = graph,
                     .stage = stage,
                     .vertex = calloc(room, sizeof(Vertex)),
                     .heap = calloc(room, sizeof(int32_t))};
    bool ok = greedy.vertex && greedy.heap;
    for (int32_t x = 0; ok && x < graph->n; x++) {
        greedy.vertex[x] = (Vertex){.waiting = graph->start[x + 1] - graph->start[x],
                                    .met = x == first ? 0 : INT32_MAX,
                                    .slot = greedy.size++};
        promote(&greedy, x);
    }
    *width = 0;
    for (int32_t i = 0; ok && i < graph->n; i++) {
        order[i] = pop_best(&greedy);
        place(&greedy, order[i]);
        *width = greedy.frontier > *width ? greedy.frontier : *width;
    }
    free(greedy.vertex);
    free(greedy.heap);
    return ok;
}

/* The last vertex of a breadth-first search. `seen` is zero before and after. */
static int32_t farthest_from(const Adjacency *graph, int32_t source, int32_t *queue,
                             int32_t *seen) {
    int32_t size = 0;
    queue[size++] = source;
    seen[source] = 1;
    for (int32_t next = 0; next < size; next++)
        for (int32_t i = graph->start[queue[next]]; i < graph->start[queue[next] + 1]; i++)
            if (!seen[graph->neighbor[i]]) {
                seen[graph->neighbor[i]] = 1;
                queue[size++] = graph->neighbor[i];
            }
    memset(seen, 0, (size_t)graph->n * sizeof *seen);
    return queue[size - 1];
}

/* One end of a long shortest path (Gibbs, Poole and Stockmeyer, 1976). */
static int32_t peripheral_vertex(const Adjacency *graph, int32_t *queue, int32_t *seen) {
    if (graph->n == 0)
        return 0;
    return farthest_from(graph, farthest_from(graph, 0, queue, seen), queue, seen);
}

bool order_greedily(const Adjacency *graph, int32_t *order, int32_t *width) {
    int32_t *zeros = calloc((size_t)graph->n + 1, sizeof *zeros);
    bool ok = zeros &&
              order_in_stages(graph, zeros, peripheral_vertex(graph, order, zeros), order, width);
    free(zeros);
    return ok;
}

/* A part is a range of `order`, and the stage of its vertices is the range's start. */
typedef struct Bisection {
    const Adjacency *graph;
    int32_t *order, *stage;
    int32_t *local, *side, *sorted; /* scratch */
    Adjacency part;
} Bisection;

static void extract_part(Bisection *bisection, int32_t first, int32_t count) {
    const Adjacency *graph = bisection->graph;
    Adjacency *part = &bisection->part;
    for (int32_t k = 0; k < count; k++)
        bisection->local[bisection->order[first + k]] = k;
    part->n = count;
    for (int32_t k = 0, size = 0; k < count; k++) {
        int32_t x = bisection->order[first + k];
        for (int32_t i = graph->start[x]; i < graph->start[x + 1]; i++)
            if (bisection->stage[graph->neighbor[i]] == first)
                part->neighbor[size++] = bisection->local[graph->neighbor[i]];
        part->start[k + 1] = size;
    }
}

/* The side with more edges to earlier parts and fewer to later ones. */
static int32_t leading_side(const Bisection *bisection, int32_t first, int32_t count) {
    const Adjacency *graph = bisection->graph;
    int64_t pull[2] = {0, 0};
    for (int32_t k = 0; k < count; k++) {
        int32_t x = bisection->order[first + k];
        for (int32_t i = graph->start[x]; i < graph->start[x + 1]; i++) {
            int32_t stage = bisection->stage[graph->neighbor[i]];
            pull[bisection->side[k] != 0] += (stage < first) - (stage > first);
        }
    }
    return pull[1] > pull[0];
}

/* Moves the leading side to the front of the part, and returns its size. */
static int32_t separate_sides(Bisection *bisection, int32_t first, int32_t count) {
    int32_t leading = leading_side(bisection, first, count);
    int32_t *order = bisection->order + first;
    int32_t front = 0;
    int32_t back = 0;
    for (int32_t k = 0; k < count; k++)
        if (bisection->side[k] == leading)
            order[front++] = order[k];
        else
            bisection->sorted[back++] = order[k];
    for (int32_t k = 0; k < back; k++) {
        order[front + k] = bisection->sorted[k];
        bisection->stage[order[front + k]] = first + front;
    }
    return front;
}

/* Each side has under three quarters of the part, so the recursion is shallow. */
static bool bisect(Bisection *bisection, int32_t first, int32_t count) {
    if (count <= LEAF_VERTICES)
        return true;
    extract_part(bisection, first, count);
    if (!partition_regions(&bisection->part, 2, 0, bisection->side))
        return false;
    int32_t front = separate_sides(bisection, first, count);
    if (front <= count / 4 || count - front <= count / 4)
        return true;
    return bisect(bisection, first, front) && bisect(bisection, first + front, count - front);
}

bool order_by_bisection(const Adjacency *graph, int32_t *order, int32_t *width) {
    size_t n = (size_t)graph->n;
    int32_t *memory = calloc(5 * n + 1 + (size_t)graph->start[n], sizeof *memory);
    if (!memory)
        return false;
    Bisection bisection = {.graph = graph,
                           .order = order,
                           .stage = memory,
                           .local = memory + n,
                           .side = memory + 2 * n,
                           .sorted = memory + 3 * n,
                           .part = {.start = memory + 4 * n, .neighbor = memory + 5 * n + 1}};
    for (int32_t x = 0; x < graph->n; x++)
        order[x] = x;
    bool ok = bisect(&bisection, 0, graph->n) &&
              order_in_stages(graph, bisection.stage, -1, order, width);
    free(memory);
    return ok;
}
