/* wcmst solve */
#include "jobs/solve.h"

#include <math.h>

#include "base/wide.h"
#include "cli/progress.h"
#include "cli/result.h"

static SolveOptions solve_options(const Options *options, ProgressTable *table) {
    return (SolveOptions){.algorithm = options->algorithm,
                          .plain = options->plain,
                          .without = options->without,
                          .node_limit =
                              options->node_limit == NOT_GIVEN ? 0 : max64(options->node_limit, 1),
                          .gap = fmax(options->gap, 0),
                          .checkpoint = options->checkpoint,
                          .checkpoint_every = fmax(options->checkpoint_every, 0),
                          .jobs = options->jobs,
                          .progress = progress_note,
                          .user = table};
}

static bool compute(Call *call, Result *result, Arena *arena, Failure *failure) {
    const Graph *graph = &result->instance->graph;
    ProgressTable table = {.instance = result->instance,
                           .start = call->control.start,
                           .quiet = call->arguments.options.quiet};
    SolveOptions options = solve_options(&call->arguments.options, &table);
    result->method = options.algorithm ? options.algorithm : "auto";
    if (!call->cluster)
        return solve(graph, &options, &call->control, &result->outcome, failure);
    result->statistics = ARENA_ZEROED(arena, RankStatistics, call_ranks(call));
    if (!result->statistics)
        return FAIL_MEMORY(failure);
    bool ok = cluster_solve(call->cluster, graph, &options, &call->control, &result->outcome,
                            result->statistics, failure);
    progress_finish(&table);
    return ok;
}

bool command_solve(Call *call, Failure *failure) {
    return run_for_result(call, compute, failure);
}
