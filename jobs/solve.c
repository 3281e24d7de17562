#include "jobs/solve.h"

#include <math.h>

#include "jobs/job.h"
#include "search/search.h"

/* Jobs delay the search: each gets a second at most, and together a quarter of a time limit. */
static const double SECONDS_PER_JOB = 1;
static const double SHARE_OF_TIME_LIMIT = 0.25;

static bool solve_by_job(const Job *job, const Graph *graph, const SolveOptions *options,
                         Control *control, Outcome *outcome, Failure *failure) {
    if (options->checkpoint)
        return FAIL(
            failure, FAILURE_INPUT,
            "%s cannot save a checkpoint; drop --checkpoint or choose a branching algorithm",
            job->name);
    const Job *jobs[MAX_JOBS];
    int count = jobs_choose(options->jobs, graph, jobs, failure);
    if (count < 0)
        return false;
    if (count > 0)
        return FAIL(failure, FAILURE_INPUT,
                    "%s runs alone; drop --jobs or choose a branching algorithm", job->name);
    JobOptions job_options = {
        .plain = options->plain, .node_limit = options->node_limit, .gap = options->gap};
    return job_run(job, graph, &job_options, control, outcome, failure);
}

/* A job that refuses the core or runs out of memory adds nothing, and the search goes on. */
static void run_before_search(const Job *job, Search *search, Control *control, double seconds) {
    const Graph *core = search_job_graph(search);
    Outcome result;
    if (!core || !outcome_create(&result, core))
        return;
    Control share = *control;
    share.deadline = clock_seconds() + seconds;
    Failure ignored = {0};
    if (job_run(job, core, &(JobOptions){0}, &share, &result, &ignored))
        search_take_job(search, &result, job->name);
    if (share.stop == STOP_SIGNAL)
        control_stop(control, STOP_SIGNAL);
    outcome_free(&result);
}

static double seconds_per_job(const Control *control, int count) {
    if (control->deadline <= 0 || count == 0)
        return SECONDS_PER_JOB;
    double left = control->deadline - clock_seconds();
    return fmin(SECONDS_PER_JOB, SHARE_OF_TIME_LIMIT * left / count);
}

bool solve(const Graph *graph, const SolveOptions *options, Control *control, Outcome *outcome,
           Failure *failure) {
    const Job *exact = job_find(options->algorithm);
    if (exact && exact->kind == JOB_EXACT)
        return solve_by_job(exact, graph, options, control, outcome, failure);
    const Job *jobs[MAX_JOBS];
    int count = jobs_choose(options->jobs, graph, jobs, failure);
    Search *search = count < 0 ? NULL : search_create(graph, options, control, outcome, failure);
    if (!search)
        return false;
    double seconds = seconds_per_job(control, count);
    for (int i = 0; i < count && !search_should_stop(search); i++)
        run_before_search(jobs[i], search, control, seconds);
    search_run(search);
    return search_finish(search, failure);
}
