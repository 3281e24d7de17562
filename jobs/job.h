/* The table of job types: the algorithms that run from start to end on one rank. */
#ifndef WCMST_JOBS_JOB_H
#define WCMST_JOBS_JOB_H

#include "base/failure.h"
#include "graph/outcome.h"

typedef enum JobKind { JOB_EXACT, JOB_APPROXIMATION, JOB_BOUND } JobKind;

/* Zero means the default, which job_run fills in: epsilon 0.1, delta as epsilon, gamma 1. */
typedef struct JobOptions {
    double epsilon, delta, gamma;
    bool plain;
    int64_t node_limit;
    double gap;
} JobOptions;

/* Fills an outcome fresh from outcome_create; job_run concludes it. A job that `control` stops
 * returns true with what it has. One whose work would explode fails at once with FAILURE_INPUT.
 * The graph is undirected and connected, with two vertices or more and a budget. */
typedef bool JobFunction(const Graph *graph, const JobOptions *options, Control *control,
                         Outcome *outcome, Failure *failure);

typedef struct Job {
    const char *name;
    JobKind kind;
    bool several_budgets;
    const char *summary; /* one line, for the help */
    JobFunction *run;
} Job;

/* The rows of the table; NULL past the last. */
const Job *job_at(int index);
const Job *job_find(const char *name);

/* Refuses a graph that the job cannot take, runs it, and concludes the outcome. */
bool job_run(const Job *job, const Graph *graph, const JobOptions *options, Control *control,
             Outcome *outcome, Failure *failure);

enum { MAX_JOBS = 32 };

/* The jobs that a comma-separated list names; for NULL, those that pay beside a search of `graph`.
 * Returns their number, or -1 for an unknown name or a job that cannot take the graph. */
int jobs_choose(const char *list, const Graph *graph, const Job *jobs[MAX_JOBS], Failure *failure);

#endif
