/* Whether a list of an instance's edges is one of its trees. It reads the marks and limits itself,
 * and does not pose the problem, so that a fault there cannot hide. */
#ifndef WCMST_PROBLEM_AUDIT_H
#define WCMST_PROBLEM_AUDIT_H

#include "io/instance.h"

typedef struct Audit {
    const Instance *instance;
    int32_t *existing; /* the sets of vertices that existing links join both ways, or the root's */
    int32_t parts;     /* of those */
    int32_t islands;   /* the parts that a tree leaves */
    int32_t required;
    int32_t *sets, *ports;
    bool *open, *flagged; /* by edge, and by vertex */
} Audit;

/* False without memory. */
bool audit_begin(Audit *audit, const Instance *instance, Arena *arena);

/* Budgets aside. A FAILURE_RUN says what is wrong. */
bool audit_tree(const Audit *audit, const int32_t *edges, int32_t count, Failure *failure);

#endif
