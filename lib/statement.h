/* What a certificate says before its steps: the instance, its conditions, the tree and the claim.
 */
#ifndef WCMST_LIB_STATEMENT_H
#define WCMST_LIB_STATEMENT_H

#include <stdio.h>

#include "io/json_reader.h"
#include "problem/problem.h"

static inline bool is_budgeted(const Instance *instance) {
    return instance->has_budgets && instance->graph.resources > 0;
}

/* Refuses an instance that a certificate cannot state exactly. */
bool statement_is_possible(const Instance *instance, Failure *failure);

/* For the concluded outcome of the problem's graph. False without memory. */
bool statement_write(FILE *out, const Problem *problem, const Outcome *outcome);

/* Whether the file states this instance, and the status, cost and bound of this result of solve.
 * A difference is a FAILURE_RUN. */
bool statement_matches(const char *path, const Instance *instance, JsonValue result,
                       Failure *failure);

#endif
