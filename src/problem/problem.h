/* The step from an Instance to the Graph that algorithms solve, and back.
 *
 *     links.c    applies the marks, the islands and the degree limits
 *     fixing.c   settles the edges on which all trees that matter agree
 *     scale.c    turns the values that are left into integers
 *
 * Commands go through optimum.h, order.h and trade_off.h, which answer in the instance's terms. */
#ifndef WCMST_PROBLEM_PROBLEM_H
#define WCMST_PROBLEM_PROBLEM_H

#include "graph/minor.h"
#include "graph/outcome.h"
#include "io/originals.h"
#include "problem/scale.h"

/* With rounded costs, `optimal` means a relative gap of at most this. */
#define TOLERANCE 1e-9

typedef struct Posing {
    bool whole;    /* no edge is settled by its values, not even by a budget */
    bool compress; /* vast gaps may shrink, which keeps the order of trees but not their ratios */
    /* By 1 + column: trees with a larger total, in the graph's sign, may be lost. NULL for none. */
    const Decimal *ceiling[MAX_COLUMNS];
} Posing;

typedef struct Problem {
    const Instance *instance;
    /* Its origin and forced edges are the instance's; existing links are not among the forced.
     * Without an origin, the graph shares the instance's arrays. */
    Minor minor;
    Scale *scales; /* by 1 + column */
    /* How the marks or limits contradict each other, or "". The graph then has no tree. */
    char obstacle[REASON_TEXT];
    int32_t *lifted; /* scratch for the graph's check */
    Arena arena;
} Problem;

/* NULL on failure. The instance must outlive the problem. */
Problem *problem_pose(const Instance *instance, const Posing *posing, Failure *failure);
void problem_free(Problem *problem);

/* Poses the problem anew, and replaces it if that makes the column's scale finer. */
bool problem_refine(Problem **problem, const Posing *posing, int column, bool *refined,
                    Failure *failure);

static inline const Scale *problem_scale(const Problem *problem, int column) {
    return &problem->scales[1 + column];
}

static inline int32_t problem_origin(const Problem *problem, int32_t edge) {
    return problem->minor.origin ? problem->minor.origin[edge] : edge;
}

/* Whether rounding has left many values of a column with few digits. */
bool problem_is_coarse(const Problem *problem, int column);

/* A relative gap in the graph's costs that keeps the true one within the tolerance; 0 where costs
 * are exact, or no gap is sure to. */
double problem_tolerance(const Problem *problem);

/* A bit for each rounded column, by 1 + column. */
unsigned problem_rounded_columns(const Problem *problem);

/* Writes the instance's edges for a tree of the graph, and returns their number. They are the links
 * to build: required ones are among them, and existing ones are not. */
int32_t problem_lift(const Problem *problem, const int32_t *tree, int32_t *edges);

/* The same for any order of the edges. */
uint64_t tree_fingerprint(const int32_t *edges, int32_t count);

/* (value - bound) / |value| for a column, both in the graph's sign; 0 where that is negative. */
double problem_gap(const Problem *problem, int column, const Decimal *value, const Decimal *bound);

#endif
