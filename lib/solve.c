#include "lib/solve.h"

#include <math.h>
#include <string.h>

#include "base/wide.h"
#include "jobs/job.h"
#include "lib/certificate.h"
#include "problem/optimum.h"

typedef struct Run {
    Request *request;
    Result *result;
    const Problem *problem; /* that is being solved */
} Run;

/* False, and nothing is written, while there is no such cost. */
static bool put_cost(const Problem *problem, int64_t cost, Decimal *exact, char text[NUMBER_TEXT]) {
    if (cost == INFINITE_COST || cost == NO_BOUND)
        return false;
    scale_lift(problem_scale(problem, COST_COLUMN), cost, exact);
    originals_cost_text(problem->instance, exact, text);
    return true;
}

static void pass_progress(void *user, const Progress *progress) {
    const Run *run = user;
    News news = {.seconds = request_seconds(run->request),
                 .nodes = progress->nodes,
                 .open = progress->open,
                 .rounded = problem_scale(run->problem, COST_COLUMN)->rounded,
                 .warning = progress->warning};
    Decimal bound, cost;
    bool has_bound = put_cost(run->problem, progress->bound, &bound, news.bound);
    bool has_cost = put_cost(run->problem, progress->cost, &cost, news.cost);
    news.gap =
        has_bound && has_cost ? problem_gap(run->problem, COST_COLUMN, &cost, &bound) : INFINITY;
    (void)snprintf(news.source, sizeof news.source, "%s", progress->source ? progress->source : "");
    run->request->listen(run->request->listener, &news);
}

static bool run_search(void *user, const Problem *problem, const SolveOptions *options,
                       Outcome *outcome, Failure *failure) {
    Run *run = user;
    const Executor *executor = &run->request->executor;
    const Graph *graph = &problem->minor.graph;
    run->problem = problem;
    if (!executor->cluster)
        return solve(graph, options, &run->request->control, outcome, failure);
    run->result->statistics =
        ARENA_ZEROED(&run->result->arena, RankStatistics, executor->farm.ranks);
    if (!run->result->statistics)
        return FAIL_MEMORY(failure);
    return executor->solve(executor->cluster, graph, options, &run->request->control, outcome,
                           run->result->statistics, failure);
}

static bool run_certified(void *user, const Problem *problem, const SolveOptions *options,
                          Outcome *outcome, Failure *failure) {
    return run_search(user, problem, options, outcome, failure) &&
           certificate_write(((Run *)user)->request, problem, options, outcome, failure);
}

static bool run_method(void *user, const Problem *problem, const SolveOptions *unused,
                       Outcome *outcome, Failure *failure) {
    (void)unused;
    Request *request = ((Run *)user)->request;
    const Options *given = &request->options;
    JobOptions options = {.epsilon = fmax(given->epsilon, 0),
                          .delta = fmax(given->delta, 0),
                          .gamma = fmax(given->gamma, 0),
                          .plain = given->plain};
    return job_run(job_find(given->method), &problem->minor.graph, &options, &request->control,
                   outcome, failure);
}

static SolveOptions solve_options(const Options *given, Run *run) {
    return (SolveOptions){
        .algorithm = given->algorithm,
        .plain = given->plain,
        .without = given->without,
        .node_limit = given->node_limit == NOT_GIVEN ? 0 : max64(given->node_limit, 1),
        .gap = fmax(given->gap, 0),
        .tolerance = given->gap == NOT_GIVEN || given->gap >= TOLERANCE ? TOLERANCE : 0,
        .checkpoint = given->checkpoint,
        .checkpoint_every = fmax(given->checkpoint_every, 0),
        .jobs = given->jobs,
        .progress = run->request->listen ? pass_progress : NULL,
        .user = run};
}

static void take_optimum(Result *result, const Optimum *optimum, const Translator *translator) {
    Outcome *outcome = &result->outcome;
    *outcome = optimum->outcome;
    result->has_tree = outcome_has_tree(outcome);
    if (result->has_tree) {
        translate_tree(translator, outcome->tree, outcome->size, &result->tree);
        memcpy(outcome->tree, result->tree.edges, (size_t)outcome->size * sizeof *outcome->tree);
    }
    memcpy(result->bound, optimum->bound, sizeof result->bound);
    result->gap = optimum->gap;
    result->rounded = optimum->rounded;
    result->concluded = optimum->concluded;
    result->seconds = request_seconds(result->request);
}

bool result_compute(Request *request, Result *result, Failure *failure) {
    const Options *given = &request->options;
    bool exact = request->command == FOR_SOLVE;
    *result = (Result){.request = request,
                       .method = !exact             ? given->method
                                 : given->algorithm ? given->algorithm
                                                    : "auto"};
    if (!request_check_budgets(request, failure) ||
        (given->certificate && !certificate_prepare(request, failure)))
        return false;
    Translator translator = translator_create(request->instance, &result->arena);
    if (result->arena.failed)
        return FAIL_MEMORY(failure);
    Run run = {.request = request, .result = result};
    Algorithm algorithm = {given->certificate ? run_certified
                           : exact            ? run_search
                                              : run_method,
                           &run, exact, exact && !given->certificate};
    SolveOptions options = solve_options(given, &run);
    Optimum optimum;
    bool ok =
        optimum_find(request->instance, &algorithm, &options, &request->control, &optimum, failure);
    take_optimum(result, &optimum, &translator);
    return ok;
}

void result_free(Result *result) {
    outcome_free(&result->outcome);
    arena_release(&result->arena);
}
