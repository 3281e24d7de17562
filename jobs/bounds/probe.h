/* One evaluation of the Lagrangian function, in exact arithmetic. */
#ifndef WCMST_JOBS_BOUNDS_PROBE_H
#define WCMST_JOBS_BOUNDS_PROBE_H

#include "graph/outcome.h"
#include "graph/weighting.h"

typedef struct Probe {
    const Graph *graph; /* connected */
    Outcome *outcome;
    const char *source;
    int32_t *tree; /* room for one */
} Probe;

/* Finds a minimal tree, offers it to the outcome, and raises the bound to what the multipliers
 * prove. False without memory. */
bool probe_at(const Probe *probe, const Weighting *weighting, Totals *totals);

#endif
