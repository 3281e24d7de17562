#include "lib/certificate.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/atomic_file.h"
#include "jobs/certificate/proof.h"
#include "lib/statement.h"

static double seconds_set_aside(const Request *request) {
    return fmax(request->options.time_limit, 0) / 2;
}

bool certificate_prepare(Request *request, Failure *failure) {
    request->control.deadline -= seconds_set_aside(request);
    return statement_is_possible(request->instance, failure);
}

static bool copy_steps(FILE *steps, FILE *out, Failure *failure) {
    char buffer[1 << 14];
    for (size_t size = 0; (size = fread(buffer, 1, sizeof buffer, steps)) > 0 && !ferror(out);)
        (void)fwrite(buffer, 1, size, out);
    fputs("end\n", out);
    return !ferror(steps) ||
           FAIL(failure, FAILURE_RUN, "cannot read the certificate's steps: %s", strerror(errno));
}

bool certificate_write(Request *request, const Problem *problem, const SolveOptions *options,
                       Outcome *outcome, Failure *failure) {
    Control *control = &request->control;
    control->deadline += seconds_set_aside(request);
    if (control->stop != STOP_SIGNAL)
        control->stop = STOP_NONE;
    AtomicFile file;
    if (!atomic_file_open(&file, request->options.certificate, failure))
        return false;
    ProofOptions proof = {.origin = problem->minor.origin,
                          .budgeted = is_budgeted(problem->instance),
                          .solve = options,
                          .scratch = *file.draft ? file.draft : NULL};
    FILE *steps = prove(&problem->minor.graph, &proof, control, outcome, failure);
    bool ok = steps && (statement_write(file.stream, problem, outcome) || FAIL_MEMORY(failure)) &&
              copy_steps(steps, file.stream, failure);
    if (steps)
        (void)fclose(steps);
    return atomic_file_close(&file, ok, failure);
}
