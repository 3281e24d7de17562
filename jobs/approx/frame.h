/* What all approximations share: non-negative values, the dual to start from, and the wording of
 * the guarantee. */
#ifndef WCMST_JOBS_APPROX_FRAME_H
#define WCMST_JOBS_APPROX_FRAME_H

#include "jobs/facet.h"
#include "jobs/job.h"

typedef struct Approximation {
    /* No loops, no negative values, no edge heavier than the budget, and no check. */
    const Graph *graph;
    const JobOptions *options;
    Control *control;
    Failure *failure;
    Dual facet;       /* tight */
    Outcome best;     /* at first the facet's tree within the budget, and its bound */
    const char *step; /* the source of the trees that are taken */
    int32_t *scratch; /* room for a tree */
} Approximation;

typedef struct Method {
    const char *name;
    /* Brings run->best within the ratios, unless run->control stops it. */
    bool (*improve)(Approximation *run);
    double cost_ratio, weight_ratio; /* cost_ratio is infinite for no guarantee */
    bool one_is_met;                 /* the cost is at most OPT, or the weight at most W */
    /* Run plain, it finds its own tree even where the dual's is optimal, if the budget binds. */
    bool starts_afresh;
} Method;

/* The body of a JobFunction. */
bool approximate(const Method *method, const Graph *graph, const JobOptions *options,
                 Control *control, Outcome *outcome, Failure *failure);

/* Makes a tree of run->graph, or of its minor `core`, the best one if it is cheaper, whatever its
 * weight. */
void approximation_take(Approximation *run, const int32_t *tree);
void approximation_take_from(Approximation *run, const Minor *core, const int32_t *tree);

/* A short local search from the facet's tree. */
bool approximation_descend(Approximation *run);

/* Brings the best tree within a constant factor of the bound, and keeps it feasible. Unless it is
 * certified or the run is plain, local search follows: a cheaper tree leaves a smaller core. */
bool approximation_start_scheme(Approximation *run);

/* Whether the bound proves that the best tree costs at most (1 + epsilon) OPT. */
bool approximation_is_certified(const Approximation *run);

#endif
