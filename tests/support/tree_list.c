#include "tests/support/tree_list.h"

#include <inttypes.h>
#include <stdlib.h>

#include "tests/support/test.h"

void tree_list_add(void *user, const int32_t *tree, const Totals *totals) {
    TreeList *list = user;
    Totals expected = graph_totals(list->graph, tree, list->graph->n - 1);
    assert_memory_equal(totals, &expected, sizeof expected);
    if (!list->all && !graph_accepts(list->graph, tree, totals))
        return;
    ListedTree listed = {weighted_excess(list->graph, &list->weighting, totals), 0};
    for (int32_t i = 0; i < list->graph->n - 1; i++)
        listed.edges |= (uint64_t)1 << tree[i];
    bytes_put(&list->trees, &listed, sizeof listed);
    list->count++;
}

static int compare_trees(const void *first, const void *second) {
    const ListedTree *a = first;
    const ListedTree *b = second;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->edges > b->edges) - (a->edges < b->edges);
}

static const char *fault_of(TreeList *ranked, TreeList *truth, int64_t count) {
    ListedTree *found = (ListedTree *)ranked->trees.data;
    ListedTree *all = (ListedTree *)truth->trees.data;
    if (ranked->count != min64(count, truth->count))
        return "a wrong number of trees";
    if (ranked->count == 0)
        return NULL;
    qsort(all, (size_t)truth->count, sizeof *all, compare_trees);
    for (int64_t i = 0; i < ranked->count; i++)
        if (found[i].value != all[i].value)
            return "a wrong order";
    qsort(found, (size_t)ranked->count, sizeof *found, compare_trees);
    for (int64_t i = 0; i < ranked->count; i++) {
        if (i > 0 && found[i].edges == found[i - 1].edges)
            return "a tree twice";
        if (!bsearch(&found[i], all, (size_t)truth->count, sizeof *all, compare_trees))
            return "a false tree";
    }
    return NULL;
}

void assert_ranking(TreeList *ranked, TreeList *truth, int64_t count, uint64_t seed) {
    const char *fault = fault_of(ranked, truth, count);
    if (fault)
        fail_msg("seed %" PRIu64 ": %s (%" PRId64 " ranked of %" PRId64 ")", seed, fault,
                 ranked->count, truth->count);
    bytes_free(&ranked->trees);
    bytes_free(&truth->trees);
}
