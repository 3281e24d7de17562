/* One tree and a bound for an instance, both valid in the user's own values. */
#ifndef WCMST_PROBLEM_OPTIMUM_H
#define WCMST_PROBLEM_OPTIMUM_H

#include "problem/problem.h"
#include "search/options.h"

typedef struct Algorithm {
    /* Concludes a fresh outcome for the problem's graph. It is called again if the answer shows
     * that a finer scale is needed. */
    bool (*run)(void *user, const Problem *problem, const SolveOptions *options, Outcome *outcome,
                Failure *failure);
    void *user;
    bool exact;    /* and not an approximation or a bound */
    bool compress; /* as for a Posing: not under a promise about ratios, or a certificate */
} Algorithm;

typedef struct Optimum {
    Outcome outcome;         /* in terms of the instance's graph, with its bound rounded down */
    char bound[NUMBER_TEXT]; /* in the user's units; empty where none is known */
    double gap;              /* the true one; infinite where none is known */
    unsigned rounded;        /* as from problem_rounded_columns */
    bool concluded;          /* worth a report, even if a checkpoint then could not be written */
} Optimum;

/* options->tolerance applies only where costs are rounded; 0 insists on closing the gap.
 * Free the outcome in any case. */
bool optimum_find(const Instance *instance, const Algorithm *algorithm, const SolveOptions *options,
                  Control *control, Optimum *optimum, Failure *failure);

#endif
