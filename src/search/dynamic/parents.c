#include "search/dynamic/parents.h"

#include <stdlib.h>

enum { SORT_WORK = 10 };

static int by_later_end(const void *first, const void *second) {
    const BlockEdge *a = first;
    const BlockEdge *b = second;
    return a->v != b->v ? a->v - b->v : a->edge - b->edge;
}

/* One of the edges is in the tree. */
static List list_exchanges(Lists *lists, const Graph *graph, const bool *in_tree,
                           const BlockEdge *edges, int32_t count, Wide limit) {
    const BlockEdge *parent = edges;
    while (!in_tree[parent->edge])
        parent++;
    Point dropped = flip_point(graph, in_tree, parent->edge);
    union_add_sums(lists, unchanged_list(), unchanged_list(), limit);
    for (const BlockEdge *edge = edges; edge < edges + count; edge++) {
        Point added = flip_point(graph, in_tree, edge->edge);
        if (edge != parent)
            union_add_sums(lists, (List){&added, 1}, (List){&dropped, 1}, limit);
    }
    return lists_keep(lists, union_finish(lists));
}

int32_t list_parents(Lists *lists, const Graph *graph, const bool *in_tree, Block block, Wide limit,
                     List *classes) {
    if (!work_spend(lists->work, (int64_t)SORT_WORK * block.size))
        return 0;
    qsort(block.edges, (size_t)block.size, sizeof *block.edges, by_later_end);
    int32_t count = 0;
    for (int32_t first = 0, end = 0; first < block.size; first = end) {
        while (end < block.size && block.edges[end].v == block.edges[first].v)
            end++;
        classes[count++] =
            list_exchanges(lists, graph, in_tree, block.edges + first, end - first, limit);
    }
    return count;
}
