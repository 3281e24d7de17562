/* The root's relaxation, and the cores that it cuts from the graph for one cutoff after another. */
#ifndef WCMST_SEARCH_CORES_H
#define WCMST_SEARCH_CORES_H

#include "base/control.h"
#include "bound/reduced_cost.h"
#include "search/degrees/root.h"

typedef struct Cores {
    const Graph *graph;
    unsigned techniques;
    Arena arena;
    Relaxation root;
    Wide value;           /* the root's bound before rounding, times weighting.cost */
    ReducedCosts reduced; /* worked out as far as cutoffs have needed; `tree` is NULL before */

    /* Degree limits are left out of the root and the cores until they are seen to bind. */
    bool keeps_limits;
    Graph source; /* what cores are cut from: the graph, with or without its limits */
    DegreeRoot degrees;
} Cores;

/* Solves the root, unless no technique needs it. False without memory, as are those below. */
bool cores_create(Cores *cores, const Graph *graph, unsigned techniques, Control *control);

/* Solves the root anew with the graph's degree limits, which all later cores keep. */
bool cores_keep_limits(Cores *cores, Control *control);
void cores_free(Cores *cores);

/* The least cutoff, from `low` to `high`, at which about `count` edges can enter the root's tree.
 */
bool cores_cutoff_for(Cores *cores, int32_t count, int64_t low, int64_t high, int64_t *cutoff);

/* A normalised minor that holds a cheapest feasible tree, if that is below the cutoff, which must
 * be above the root's bound. Only dominance drops other trees below it.
 * Feasible is meant without degree limits until `keeps_limits` is set. */
bool cores_cut(Cores *cores, int64_t cutoff, Minor *core);

#endif
