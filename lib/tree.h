/* A tree as it is shown: its edges in order, and its totals as text. */
#ifndef WCMST_LIB_TREE_H
#define WCMST_LIB_TREE_H

#include "graph/outcome.h"
#include "io/instance.h"

typedef struct Tree {
    const int32_t *edges; /* of the input, in rising order */
    int32_t count;
    char totals[1 + MAX_RESOURCES][NUMBER_TEXT]; /* the cost, then the weights */
} Tree;

typedef struct Translator {
    const Instance *instance;
    uint64_t *marks; /* all zero between two trees */
    int32_t *sorted;
} Translator;

/* Test `arena->failed` afterwards. */
Translator translator_create(const Instance *instance, Arena *arena);

/* From edges of the input in any order. The tree's edges are valid until the next call. */
void translate_tree(const Translator *translator, const int32_t *edges, int32_t count, Tree *tree);

/* The same, without the edges. */
void translate_totals(const Instance *instance, const int32_t *edges, int32_t count, Tree *tree);

/* The status of a list of trees or points: optimal once it is known to lack none. */
Status list_status(int64_t count, bool complete);

#endif
