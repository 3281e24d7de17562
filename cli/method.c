/* wcmst approx and wcmst bound: each runs the job type that --method names. */
#include <math.h>

#include "cli/result.h"
#include "jobs/job.h"

static bool compute(Call *call, Result *result, Arena *arena, Failure *failure) {
    (void)arena;
    const Options *options = &call->arguments.options;
    JobOptions job_options = {.epsilon = fmax(options->epsilon, 0),
                              .delta = fmax(options->delta, 0),
                              .gamma = fmax(options->gamma, 0),
                              .plain = options->plain};
    result->method = options->method;
    return job_run(job_find(options->method), &result->instance->graph, &job_options,
                   &call->control, &result->outcome, failure);
}

bool command_method(Call *call, Failure *failure) {
    return run_for_result(call, compute, failure);
}
