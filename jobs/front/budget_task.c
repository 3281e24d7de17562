#include "jobs/front/budget_task.h"

#include "jobs/solve.h"

/* Rounded costs seldom tie, so the search for a lighter tree of the same cost is kept short. */
enum { ROUNDED_TIE_NODES = 1 };

void budget_task_share(const Graph *graph, double tolerance, Bytes *shared) {
    bytes_put_double(shared, tolerance);
    graph_encode(graph, shared);
}

void budget_task_encode(const BudgetTask *task, const Graph *graph, const int32_t *tree,
                        Bytes *bytes) {
    const int64_t fields[] = {task->index,  task->budget, task->found,
                              task->proven, task->nodes,  task->stop};
    bytes_put_double(bytes, task->seconds);
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        bytes_put_int(bytes, fields[i]);
    for (int32_t i = 0; task->found && i < graph->n - 1; i++)
        bytes_put_int(bytes, tree[i]);
}

BudgetTask budget_task_decode(ByteReader *reader, const Graph *graph, int32_t *tree) {
    BudgetTask task = {.seconds = bytes_get_double(reader)};
    task.index = (int32_t)bytes_get_between(reader, 0, INT32_MAX);
    task.budget = bytes_get_between(reader, LEAST_BUDGET, MAX_TOTAL);
    task.found = bytes_get_between(reader, 0, 1);
    task.proven = bytes_get_between(reader, 0, 1);
    task.nodes = bytes_get_int(reader);
    task.stop = (StopReason)bytes_get_between(reader, 0, STOP_SIGNAL);
    for (int32_t i = 0; task.found && i < graph->n - 1; i++)
        tree[i] = (int32_t)bytes_get_between(reader, 0, graph->m - 1);
    if (task.found && !reader->failed)
        task.point = edges_point(graph, tree, graph->n - 1);
    return task;
}

/* Improves the task's tree, and clears task->proven unless that ends in a proof. The limits of one
 * search stop a copy of the control, and not the run. */
static bool minimize(Graph graph, int64_t budget, const SolveOptions *options, Control *control,
                     BudgetTask *task, int32_t *tree, Failure *failure) {
    graph.budget[0] = budget;
    Outcome outcome;
    if (!outcome_create(&outcome, &graph))
        return FAIL_MEMORY(failure);
    if (task->found)
        outcome_offer(&outcome, &graph, tree, "front");
    Control own = *control;
    own.deadline = task->seconds > 0 ? clock_seconds() + task->seconds : own.deadline;
    bool ok = solve(&graph, options, &own, &outcome, failure);
    if (own.stop == STOP_SIGNAL || own.stop == STOP_MEMORY)
        control_stop(control, own.stop);
    control_should_stop(control);
    task->nodes += outcome.nodes;
    task->found = outcome_has_tree(&outcome);
    task->proven =
        task->proven && (outcome.status == STATUS_INFEASIBLE ||
                         relative_gap(outcome.totals.cost, outcome.bound) <= options->tolerance);
    if (task->found)
        graph_copy_tree(&graph, tree, outcome.tree);
    outcome_free(&outcome);
    return ok;
}

/* Minimises one value and then, with that one as the budget, the other. */
static bool solve_budget(const Graph *graph, double tolerance, Control *control, BudgetTask *task,
                         int32_t *tree, Failure *failure) {
    Graph swapped = *graph;
    swapped.cost = graph->weight[0];
    swapped.weight[0] = graph->cost;
    bool lightest = task->budget == LEAST_BUDGET;
    const Graph *first = lightest ? &swapped : graph;
    SolveOptions options = {.gap = tolerance, .tolerance = tolerance};
    task->proven = true;
    if (!minimize(*first, lightest ? MAX_TOTAL : task->budget, &options, control, task, tree,
                  failure))
        return false;
    if (!task->found || !task->proven)
        return true;
    bool optional = tolerance > 0 && !lightest;
    options.node_limit = optional ? ROUNDED_TIE_NODES : 0;
    bool ok = minimize(lightest ? *graph : swapped, graph_totals(first, tree, graph->n - 1).cost,
                       &options, control, task, tree, failure);
    task->proven = task->proven || optional;
    return ok;
}

static bool run_task(ByteReader shared, ByteReader bytes, Control *control, Bytes *result,
                     Failure *failure) {
    double tolerance = bytes_get_double(&shared);
    Graph graph;
    if (!graph_decode(&shared, &graph))
        return shared.failed ? FAIL(failure, FAILURE_RUN, "the front's graph is damaged")
                             : FAIL_MEMORY(failure);
    int32_t *tree = ARENA_NEW(&graph.arena, int32_t, graph.n);
    bool ok = tree || FAIL_MEMORY(failure);
    if (ok) {
        BudgetTask task = budget_task_decode(&bytes, &graph, tree);
        ok = bytes.failed ? FAIL(failure, FAILURE_RUN, "a task of the front is damaged")
                          : solve_budget(&graph, tolerance, control, &task, tree, failure);
        task.stop = control->stop;
        budget_task_encode(&task, &graph, tree, result);
    }
    graph_free(&graph);
    return ok;
}

const TaskType budget_task = {.name = "budget", .run = run_task};
