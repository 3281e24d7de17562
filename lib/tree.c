#include "lib/tree.h"

#include <string.h>

#include "base/bitset.h"
#include "base/wide.h"

Translator translator_create(const Instance *instance, Arena *arena) {
    const Graph *graph = &instance->graph;
    return (Translator){.instance = instance,
                        .marks = ARENA_ZEROED(arena, uint64_t, bitset_words(graph->m)),
                        .sorted = ARENA_NEW(arena, int32_t, min64(graph->n, graph->m))};
}

/* Linear in the tree's size and a 64th of the graph's. */
static const int32_t *sort_edges(const Translator *translator, const int32_t *edges,
                                 int32_t count) {
    int32_t words = bitset_words(translator->instance->graph.m);
    for (int32_t i = 0; i < count; i++)
        bitset_add(translator->marks, edges[i]);
    bitset_list(translator->marks, words, translator->sorted);
    memset(translator->marks, 0, (size_t)words * sizeof *translator->marks);
    return translator->sorted;
}

void translate_totals(const Instance *instance, const int32_t *edges, int32_t count, Tree *tree) {
    tree->count = count;
    for (int column = COST_COLUMN; column < instance->graph.resources; column++)
        instance_total_text(instance, column, edges, count, tree->totals[1 + column]);
}

void translate_tree(const Translator *translator, const int32_t *edges, int32_t count, Tree *tree) {
    translate_totals(translator->instance, edges, count, tree);
    tree->edges = sort_edges(translator, edges, count);
}

Status list_status(int64_t count, bool complete) {
    if (complete)
        return count > 0 ? STATUS_OPTIMAL : STATUS_INFEASIBLE;
    return count > 0 ? STATUS_FEASIBLE : STATUS_UNKNOWN;
}
