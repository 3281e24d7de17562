#include "jobs/job.h"

#include <math.h>
#include <stdio.h>

#include "graph/degrees.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "jobs/approx/approx.h"
#include "jobs/bounds/bounds.h"
#include "jobs/matrix_tree/matrix_tree.h"
#include "jobs/ranking/ranking.h"

static const double DEFAULT_EPSILON = 0.1;

static const Job table[] = {
    {"ranking", JOB_EXACT, true, "trees by rising Lagrangian cost", ranking_by_lagrangian_cost},
    {"cost-ranking", JOB_EXACT, true, "trees by rising cost, up to a feasible one",
     ranking_by_cost},
    {"matrix-tree", JOB_EXACT, false, "determinants of polynomials, for small values", matrix_tree},
    {"goemans-ravi", JOB_APPROXIMATION, false, "cost <= OPT, weight <= (1 + epsilon) W",
     approx_goemans_ravi},
    {"goemans-ravi-feasible", JOB_APPROXIMATION, false, "cost <= 2 (1 + epsilon) OPT, weight <= W",
     approx_goemans_ravi_feasible},
    {"hassin-levin", JOB_APPROXIMATION, false, "cost <= (1 + epsilon) OPT, weight <= W",
     approx_hassin_levin},
    {"fptas", JOB_APPROXIMATION, false, "cost <= (1 + epsilon) OPT, weight <= (1 + delta) W",
     approx_fptas},
    {"decomposition", JOB_APPROXIMATION, false,
     "cost <= (1 + 1/gamma) OPT, weight <= (1 + gamma) W", approx_decomposition},
    {"local-search", JOB_APPROXIMATION, false, "no guarantee on cost, weight <= W",
     approx_local_search},
    {"lagrange", JOB_BOUND, true, "the Lagrangian dual", bound_lagrange},
    {"xue", JOB_BOUND, false, "the same value, by Xue's search", bound_xue},
    {"subgradient", JOB_BOUND, true, "the same value from below, by subgradient steps",
     bound_subgradient},
    {"splitting", JOB_BOUND, false, "variable splitting; at least the Lagrangian dual",
     bound_splitting},
};

const Job *job_at(int index) {
    return index >= 0 && (size_t)index < sizeof table / sizeof *table ? &table[index] : NULL;
}

static const Job *find_named(const char *name, size_t length) {
    const Job *job = NULL;
    for (int i = 0; (job = job_at(i)); i++)
        if (strlen(job->name) == length && memcmp(job->name, name, length) == 0)
            break;
    return job;
}

const Job *job_find(const char *name) {
    return name ? find_named(name, strlen(name)) : NULL;
}

static bool takes_graph(const Job *job, const Graph *graph, Failure *failure) {
    if (graph->root != UNDIRECTED)
        return FAIL(failure, FAILURE_INPUT,
                    "%s needs an undirected graph; `solve` alone finds arborescences", job->name);
    if (graph_has_limits(graph))
        return FAIL(failure, FAILURE_INPUT, "%s cannot keep degree limits; `solve` and `rank` do",
                    job->name);
    if (graph->resources > 1 && !job->several_budgets)
        return FAIL(failure, FAILURE_INPUT,
                    "%s takes one budget, and this instance has %d; `solve` alone takes them all",
                    job->name, graph->resources);
    return true;
}

static bool takes_parameter(const char *name, double value, Failure *failure) {
    if (!isfinite(value) || value < 0)
        return FAIL(failure, FAILURE_INPUT, "%s must be a positive number, not %g", name, value);
    return true;
}

/* -1 without memory. */
static int32_t count_components(const Graph *graph) {
    Arena arena = {0};
    int32_t *sets = ARENA_NEW(&arena, int32_t, graph->n);
    if (!sets)
        return -1;
    sets_reset(sets, graph->n);
    int32_t components = graph->n;
    for (int32_t e = 0; e < graph->m && components > 1; e++)
        components -= sets_join(sets, graph->u[e], graph->v[e]);
    arena_release(&arena);
    return components;
}

/* With no budget, or with the one tree of a single vertex, a cheapest tree decides. */
static bool settle_by_cheapest_tree(const Job *job, const Graph *graph, Outcome *outcome,
                                    Failure *failure) {
    if (minimum_spanning_forest(graph, &(Weighting){.cost = 1}, NULL, graph->m, outcome->tree) < 0)
        return FAIL_MEMORY(failure);
    if (outcome_offer(outcome, graph, outcome->tree, job->name))
        outcome_raise_bound(outcome, outcome->totals.cost);
    else
        outcome_raise_bound(outcome, INFINITE_COST);
    if (job->kind == JOB_APPROXIMATION && outcome_has_tree(outcome))
        (void)snprintf(outcome->guarantee, sizeof outcome->guarantee, "cost = OPT");
    return true;
}

static JobOptions with_defaults(JobOptions options) {
    if (options.epsilon == 0)
        options.epsilon = DEFAULT_EPSILON;
    if (options.delta == 0)
        options.delta = options.epsilon;
    if (options.gamma == 0)
        options.gamma = 1;
    return options;
}

bool job_run(const Job *job, const Graph *graph, const JobOptions *options, Control *control,
             Outcome *outcome, Failure *failure) {
    if (!takes_graph(job, graph, failure) ||
        !takes_parameter("epsilon", options->epsilon, failure) ||
        !takes_parameter("delta", options->delta, failure) ||
        !takes_parameter("gamma", options->gamma, failure))
        return false;
    JobOptions filled = with_defaults(*options);
    int32_t components = count_components(graph);
    bool ok = true;
    if (components < 0)
        ok = FAIL_MEMORY(failure);
    else if (components > 1)
        outcome_raise_bound(outcome, INFINITE_COST);
    else if (graph->resources == 0 || graph->n == 1)
        ok = settle_by_cheapest_tree(job, graph, outcome, failure);
    else
        ok = job->run(graph, &filled, control, outcome, failure);
    if (!ok)
        return false;
    outcome_conclude(outcome, graph, control->stop);
    return true;
}

static void refuse_name(const char *name, size_t length, Failure *failure) {
    char known[512] = "none";
    for (int i = 0; job_at(i); i++) {
        size_t used = strlen(known);
        (void)snprintf(known + used, sizeof known - used, ", %s", job_at(i)->name);
    }
    failure_set(failure, FAILURE_INPUT, "unknown job '%.*s'; choose from %s",
                (int)min64((int64_t)length, 100), name, known);
}

static bool is_listed(const Job *job, const Job *const *jobs, int count) {
    while (count > 0 && jobs[count - 1] != job)
        count--;
    return count > 0;
}

/* The search's root has the exact dual and exchange heuristics already, so no job pays unasked. */
int jobs_choose(const char *list, const Graph *graph, const Job *jobs[MAX_JOBS], Failure *failure) {
    _Static_assert(sizeof table / sizeof *table <= MAX_JOBS, "every job fits in one list");
    if (!list || strcmp(list, "none") == 0)
        return 0;
    int count = 0;
    for (bool more = true; more; list++) {
        size_t length = strcspn(list, ",");
        const Job *job = find_named(list, length);
        if (!job)
            refuse_name(list, length, failure);
        if (!job || !takes_graph(job, graph, failure))
            return -1;
        if (!is_listed(job, jobs, count))
            jobs[count++] = job;
        list += length;
        more = *list == ',';
    }
    return count;
}
