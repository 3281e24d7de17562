/* Running a job by name, and graphs on which the budget matters. */
#ifndef WCMST_TESTS_JOB_RUNS_H
#define WCMST_TESTS_JOB_RUNS_H

#include "jobs/job.h"

/* Fails the test if the job refuses. Free the outcome. */
Outcome run_job(const char *name, const Graph *graph, JobOptions options);

/* Fails the test unless the job refuses the input with a message that holds `words`. */
void assert_job_refuses(const char *name, const Graph *graph, JobOptions options,
                        const char *words);

/* Edges as rows of u, v, cost and weight, with vertices from 0. */
Graph graph_of_rows(int32_t n, int32_t m, const int64_t rows[][4], int64_t budget);

/* Costs from 1 to `range`, and weights within `noise` of range + noise - cost. The budget is a
 * little below the mean weight of a tree. */
Graph opposed_complete_graph(int32_t n, int64_t range, int64_t noise, uint64_t seed);

#endif
