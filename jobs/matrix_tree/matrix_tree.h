/* The pseudo-polynomial algorithm of Hong, Chung and Park (2004; Henn, 11.2), for one budget. */
#ifndef WCMST_JOBS_MATRIX_TREE_MATRIX_TREE_H
#define WCMST_JOBS_MATRIX_TREE_MATRIX_TREE_H

#include "jobs/job.h"

JobFunction matrix_tree;

/* The same for a caller that words its own refusal, on a graph with no check. After false,
 * *refused is the number of steps that was too large, or 0 for a lack of memory. */
bool matrix_tree_solve(const Graph *graph, const JobOptions *options, Control *control,
                       Outcome *outcome, double *refused);

#endif
