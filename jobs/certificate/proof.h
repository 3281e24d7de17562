/* The proof in a certificate. The solver's fastest techniques leave no short proof, so a second
 * search, which writes down every step, shows that no tree lies below the solver's bound. */
#ifndef WCMST_JOBS_CERTIFICATE_PROOF_H
#define WCMST_JOBS_CERTIFICATE_PROOF_H

#include <stdio.h>

#include "base/failure.h"
#include "graph/outcome.h"
#include "search/options.h"

typedef struct ProofOptions {
    const int32_t *origin;     /* the input's number for each edge, rising; NULL for the same */
    bool budgeted;             /* the input has budgets */
    const SolveOptions *solve; /* its node limit, gap and progress apply to the proof anew */
    const char *scratch; /* a path beside which to keep the steps; NULL for the system's folder */
} ProofOptions;

/* For an undirected graph without a check, and the concluded outcome of its search. Afterwards the
 * outcome's bound is the one that was proven, which is weaker if a limit ended the proof.
 * Returns a nameless file that holds the steps and is positioned at their start; NULL on failure.
 */
FILE *prove(const Graph *graph, const ProofOptions *options, Control *control, Outcome *outcome,
            Failure *failure);

#endif
