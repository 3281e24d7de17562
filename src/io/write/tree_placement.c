/* Equal angles (each branch gets a wedge in proportion to its leaves), then for small trees stress
 * majorization (Gansner, Koren and North, 2004) toward the distances along the tree. */
#include "io/write/tree_placement.h"

#include <math.h>
#include <stdlib.h>

#include "graph/rooted_tree.h"

enum { MAX_RELAXED_PLACES = 600, RELAXATION_ROUNDS = 60 };

typedef struct Branch {
    int32_t vertex, size;
} Branch;

static int by_falling_size(const void *left, const void *right) {
    const Branch *a = left;
    const Branch *b = right;
    return a->size != b->size ? b->size - a->size : a->vertex - b->vertex;
}

/* Counts the vertices behind each one and returns the centroid. */
static int32_t measure_branches(const RootedTree *rooted, int32_t n, Branch *branches) {
    int32_t centroid = -1;
    for (int32_t vertex = 0; vertex < n; vertex++)
        branches[vertex] = (Branch){vertex, 1};
    for (int32_t i = 0; i < n; i++) {
        int32_t vertex = rooted->order[i];
        if (centroid < 0 && branches[vertex].size > n / 2)
            centroid = vertex;
        if (rooted->parent[vertex] >= 0)
            branches[rooted->parent[vertex]].size += branches[vertex].size;
    }
    return centroid;
}

/* Turns the path from `root` to the old root around. */
static void move_root(RootedTree *rooted, int32_t n, Branch *branches, int32_t root) {
    int32_t parent = -1;
    int32_t edge = -1;
    int32_t size = n;
    for (int32_t vertex = root; vertex >= 0;) {
        int32_t next = rooted->parent[vertex];
        int32_t next_edge = rooted->edge[vertex];
        int32_t next_size = n - branches[vertex].size;
        rooted->parent[vertex] = parent;
        rooted->edge[vertex] = edge;
        branches[vertex].size = size;
        parent = vertex;
        vertex = next;
        edge = next_edge;
        size = next_size;
    }
}

/* A parent's branch is larger than its child's, so falling size puts parents first. */
static void choose_places(Arena *arena, const Graph *graph, const int32_t *tree, Layout *layout) {
    RootedTree rooted = rooted_tree_create(arena, graph->n);
    Branch *branches = ARENA_NEW(arena, Branch, graph->n);
    int32_t *place_of = ARENA_NEW(arena, int32_t, graph->n);
    if (arena->failed)
        return;
    rooted_tree_build(&rooted, graph, tree);
    int32_t centroid = measure_branches(&rooted, graph->n, branches);
    move_root(&rooted, graph->n, branches, graph->root == UNDIRECTED ? centroid : graph->root);
    qsort(branches, (size_t)graph->n, sizeof *branches, by_falling_size);
    for (int32_t i = 0; i < layout->count; i++) {
        int32_t vertex = branches[i].vertex;
        place_of[vertex] = i;
        layout->places[i] = (Place){.vertex = vertex,
                                    .parent = i ? place_of[rooted.parent[vertex]] : -1,
                                    .edge = rooted.edge[vertex]};
    }
}

static void spread_by_equal_angles(Arena *arena, const Layout *layout) {
    int32_t *leaves = ARENA_ZEROED(arena, int32_t, layout->count);
    double *free_angle = ARENA_ZEROED(arena, double, layout->count);
    if (arena->failed)
        return;
    for (int32_t i = layout->count - 1; i > 0; i--) {
        leaves[i] += leaves[i] == 0;
        leaves[layout->places[i].parent] += leaves[i];
    }
    for (int32_t i = 1; i < layout->count; i++) {
        Place *place = &layout->places[i];
        Point from = layout->places[place->parent].at;
        double wedge = 2 * M_PI * leaves[i] / leaves[0];
        free_angle[i] = free_angle[place->parent];
        free_angle[place->parent] += wedge;
        double angle = free_angle[i] + wedge / 2;
        place->at = (Point){from.x + cos(angle), from.y + sin(angle)};
    }
}

/* Each other place votes for the point at the right distance from it; near ones count most. */
static Point relaxed_point(const Layout *layout, int32_t i, const int16_t *distance) {
    Point here = layout->places[i].at;
    Point sum = {0, 0};
    double votes = 0;
    for (int32_t j = 0; j < layout->count; j++) {
        if (j == i)
            continue;
        Point other = layout->places[j].at;
        Point away = {here.x - other.x, here.y - other.y};
        double stretch = distance[j] / (sqrt(away.x * away.x + away.y * away.y) + 1e-9);
        double vote = 1.0 / (distance[j] * distance[j]);
        sum.x += vote * (other.x + stretch * away.x);
        sum.y += vote * (other.y + stretch * away.y);
        votes += vote;
    }
    return (Point){sum.x / votes, sum.y / votes};
}

static void reduce_stress(Arena *arena, const Layout *layout) {
    int32_t count = layout->count;
    int16_t *distance = ARENA_ZEROED(arena, int16_t, count * count);
    if (arena->failed)
        return;
    for (int32_t i = 1; i < count; i++)
        for (int32_t j = 0; j < i; j++)
            distance[i * count + j] = distance[j * count + i] =
                (int16_t)(distance[layout->places[i].parent * count + j] + 1);
    for (int round = 0; round < RELAXATION_ROUNDS; round++)
        for (int32_t i = 0; i < count; i++)
            layout->places[i].at = relaxed_point(layout, i, &distance[i * count]);
}

/* Turns the longest extent upright, so that names beside a chain do not run into each other. */
static void turn_upright(const Layout *layout) {
    Point mean = {0, 0};
    for (int32_t i = 0; i < layout->count; i++) {
        mean.x += layout->places[i].at.x / layout->count;
        mean.y += layout->places[i].at.y / layout->count;
    }
    double mixed = 0;
    double excess = 0;
    for (int32_t i = 0; i < layout->count; i++) {
        Point p = {layout->places[i].at.x - mean.x, layout->places[i].at.y - mean.y};
        mixed += 2 * p.x * p.y;
        excess += p.x * p.x - p.y * p.y;
    }
    double turn = M_PI / 2 - atan2(mixed, excess) / 2;
    for (int32_t i = 0; i < layout->count; i++) {
        Point p = layout->places[i].at;
        layout->places[i].at =
            (Point){p.x * cos(turn) - p.y * sin(turn), p.x * sin(turn) + p.y * cos(turn)};
    }
}

Layout layout_tree(Arena *arena, const Graph *graph, const int32_t *tree) {
    Layout layout = {.count = graph->n < MAX_DRAWN ? graph->n : MAX_DRAWN};
    layout.places = ARENA_NEW(arena, Place, layout.count);
    choose_places(arena, graph, tree, &layout);
    spread_by_equal_angles(arena, &layout);
    if (layout.count > 2 && layout.count <= MAX_RELAXED_PLACES)
        reduce_stress(arena, &layout);
    if (!arena->failed)
        turn_upright(&layout);
    return layout;
}
