/* A choice of two children, and what each gains. */
#ifndef WCMST_SEARCH_SHOGAN_SPLIT_H
#define WCMST_SEARCH_SHOGAN_SPLIT_H

#include "search/explorer.h"
#include "search/schemes/residual.h"

/* An edge, by the core's number, with its share in the dual's mix of trees. */
typedef struct EdgeShare {
    int32_t edge;
    double share;
} EdgeShare;

/* The optimum of a node's dual, as a mix of trees. */
typedef struct Mix {
    Residual *residual;
    const EdgeShare *edges; /* the free ones */
    int32_t count;
    double value;
    const double *unit; /* by budget: a typical difference of two weights */
} Mix;

/* Side 0 forbids the edge, or has at most row.count edges in the row's class. Side 1 forces the
 * edge, or has more. */
typedef struct Split {
    int32_t edge; /* -1 for a count */
    CountRow row;
    double share;     /* the fraction by which the mix lies above side 0 */
    double value;     /* of the node's dual, once the split is chosen */
    double gain[2];   /* of the dual's value: measured or estimated */
    int64_t bound[2]; /* known for each side; 0 says nothing */
} Split;

/* Whether the node has room for the split's row on both sides. */
bool split_fits(const Split *split, const Subproblem *node);

/* Turns a copy of the node into one of its children. */
void split_apply(const Split *split, int side, int resources, Subproblem *child);

/* The same for a child that will be expanded, and is then to teach the pseudo-costs. */
void split_descend(const Split *split, int side, int resources, Subproblem *child);

/* Adds the children whose bounds are below the cutoff. */
void split_branch(const Split *split, Explorer *explorer, int resources, const Subproblem *node);

/* The product rule of Achterberg (2007): both sides must gain. */
static inline double split_score(const Split *split) {
    return (split->gain[0] + 1e-6) * (split->gain[1] + 1e-6);
}

/* Whether a side gains nothing, as when forbidding an edge only swaps in its twin. A sum of price
 * classes is then the better split even without a gain, since it has few values. */
static inline bool split_is_stuck(const Split *split) {
    return split->gain[0] < 1e-3 || split->gain[1] < 1e-3;
}

#endif
