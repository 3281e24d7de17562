/* What a proof borrows from the solver: multipliers from its duals, and its choice of branches. A
 * guide only advises, so a fault in it can make a proof long but never false. */
#ifndef WCMST_JOBS_CERTIFICATE_GUIDE_H
#define WCMST_JOBS_CERTIFICATE_GUIDE_H

#include "jobs/certificate/steps.h"
#include "search/shogan/split.h"

typedef struct Guide {
    const Scheme *scheme;
    /* Solves the dual of the loaded node. False if the multipliers should close it. */
    bool (*solve)(Explorer *explorer, Steps *steps, Multipliers *multipliers);
    /* For the node just solved and fixed. False if it has nothing to suggest. */
    bool (*choose)(void *workspace, Explorer *explorer, Subproblem *node, Split *split);
} Guide;

const Guide *guide_for(const Graph *core);

Multipliers multipliers_of(const Weighting *weighting, int resources);

/* From those of a graph with degree limits, by degree_rows. `site` has room for its sites. */
Multipliers multipliers_with_prices(const Graph *graph, const double *multiplier, int64_t *site);

#endif
