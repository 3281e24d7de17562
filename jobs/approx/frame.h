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
    Facet facet;      /* tight */
    Outcome best;     /* at first the facet's tree within the budget, and its bound */
    int32_t *scratch; /* room for a tree */
} Approximation;

typedef struct Method {
    const char *name;
    /* Brings run->best within the ratios, unless run->control stops it. */
    bool (*improve)(Approximation *run);
    double cost_ratio, weight_ratio; /* cost_ratio is infinite for no guarantee */
    bool one_is_met;                 /* the cost is at most OPT, or the weight at most W */
} Method;

/* The body of a JobFunction. */
bool approximate(const Method *method, const Graph *graph, const JobOptions *options,
                 Control *control, Outcome *outcome, Failure *failure);

/* Makes a tree of run->graph, or of its minor `core`, the best one if it is cheaper, whatever its
 * weight. */
void approximation_take(Approximation *run, const int32_t *tree);
void approximation_take_from(Approximation *run, const Minor *core, const int32_t *tree);

/* For the schemes that only need OPT within a constant factor. */
#define NARROWING_EPSILON 0.25

/* Brings the best tree's cost within 2 (1 + epsilon) times the bound, and keeps it feasible. */
bool approximation_narrow(Approximation *run, double epsilon);

#endif
