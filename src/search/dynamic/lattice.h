/* The integer combinations of a set of (weight, cost) points. */
#ifndef WCMST_SEARCH_DYNAMIC_LATTICE_H
#define WCMST_SEARCH_DYNAMIC_LATTICE_H

#include "search/pareto/lists.h"

/* Holds the combinations of (weight, cost) and (0, period). A zeroed one holds the origin alone. */
typedef struct Lattice {
    Wide weight, cost, period;
} Lattice;

/* Extends the lattice to the points of a list. Huge values may extend it further than needed. */
void lattice_add(Lattice *lattice, List list);

/* A bound on the cost of the lattice points that weigh at most `room` and have no negative loss.
 * It is their least cost if the lattice has a period and `steps` suffice. The lattice has a weight,
 * and room is not negative. */
int64_t lattice_bound(const Lattice *lattice, const Lists *lists, int64_t room, int64_t steps);

#endif
