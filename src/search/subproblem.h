/* A node of the search, as plain data over the edges of a core. All subproblems of one core have
 * one size, and the pool, the messages and the checkpoint carry them without knowing the scheme. */
#ifndef WCMST_SEARCH_SUBPROBLEM_H
#define WCMST_SEARCH_SUBPROBLEM_H

#include "base/bitset.h"
#include "bound/classes.h"

enum { MAX_COUNT_ROWS = 8, MAX_ROWS = MAX_RESOURCES + MAX_COUNT_ROWS };

/* The classes of the tree's edges add up to at most (or at least) `count`. */
typedef struct CountRow {
    Classes classes;
    int32_t count;
    int32_t at_least;
} CountRow;

/* A row as one more budget: a tree's coefficients, none negative, add up to at most the limit. */
static inline int32_t row_coefficient(const CountRow *row, const Graph *core, int32_t edge) {
    int32_t class = class_of(&row->classes, core, edge);
    return row->at_least ? row->classes.top - class : class;
}

static inline int64_t row_limit(const CountRow *row, const Graph *core) {
    return row->at_least ? (int64_t)row->classes.top * (core->n - 1) - row->count : row->count;
}

/* One join of pairing (pairing/staircase.h). */
typedef struct Band {
    int32_t low, high;                  /* the streamed sets' loss */
    int32_t stored_end, streamed_first; /* the items of each side */
    int32_t cell;                       /* a hint */
} Band;

/* Beyond the cost of every set of exchanges. */
#define FAR_COST (2 * MAX_TOTAL + 1)

/* A slice holds only some of the trees that its sets and rows allow: those of one band whose
 * streamed set costs from `from` to before `to`. Its multipliers and cutoff number the items. */
typedef struct Slice {
    int64_t cutoff; /* 0 if the subproblem is no slice */
    Band band;
    int64_t from, to;
} Slice;

typedef struct Subproblem {
    int64_t bound; /* on the cost of its feasible trees, in the core's units */
    int32_t depth;
    int32_t words; /* in each of the three sets */
    /* 0 for a fresh subproblem, which every scheme accepts whatever A and B hold (A may even have a
     * cycle). Otherwise the scheme's own tag for the warm start below and the tree set. */
    int32_t stage;
    int32_t branch; /* warm start: the edge last branched on, or -1 */
    float branch_distance, parent_value;
    float multiplier[MAX_ROWS]; /* warm start: the budgets', then the count rows' */
    int32_t rows;
    CountRow row[MAX_COUNT_ROWS];
    Slice slice;
    uint64_t sets[];
} Subproblem;

static inline bool subproblem_is_slice(const Subproblem *node) {
    return node->slice.cutoff != 0;
}

bool subproblem_same_rows(const Subproblem *a, const Subproblem *b);

/* A: the edges forced in. */
static inline uint64_t *subproblem_forced(Subproblem *node) {
    return node->sets;
}

/* B: the edges forbidden. */
static inline uint64_t *subproblem_forbidden(Subproblem *node) {
    return node->sets + node->words;
}

/* The warm start's tree. */
static inline uint64_t *subproblem_tree(Subproblem *node) {
    return node->sets + 2 * (size_t)node->words;
}

/* The warm start's prices of the core's degree limits, from site 1 on. */
static inline float *subproblem_prices(Subproblem *node) {
    return (float *)(node->sets + 3 * (size_t)node->words);
}

static inline bool subproblem_is_free(Subproblem *node, int32_t edge) {
    return !bitset_has(subproblem_forced(node), edge) &&
           !bitset_has(subproblem_forbidden(node), edge);
}

/* Whether a set of edges has all of A and none of B. */
static inline bool subproblem_allows(Subproblem *node, const uint64_t *edges) {
    uint64_t conflicts = 0;
    for (int32_t word = 0; word < node->words && !conflicts; word++)
        conflicts = (subproblem_forced(node)[word] & ~edges[word]) |
                    (subproblem_forbidden(node)[word] & edges[word]);
    return !conflicts;
}

size_t subproblem_size(const Graph *core);

/* The fresh subproblem that holds every tree of the core. */
void subproblem_init(Subproblem *node, const Graph *core, int64_t bound);

/* Decoding validates; false on bad bytes. */
void subproblem_encode(const Subproblem *node, const Graph *core, Bytes *bytes);
bool subproblem_decode(ByteReader *reader, const Graph *core, Subproblem *node);

#endif
