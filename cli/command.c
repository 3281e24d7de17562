#include "cli/command.h"

#include <string.h>

#include "base/atomic_file.h"
#include "cli/heap.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "lib/report/report.h"
#include "problem/program.h"

static bool answer_with_tree(Request *request, Failure *failure) {
    ProgressTable table = {.quiet = request->options.quiet};
    request->listen = progress_note;
    request->listener = &table;
    Result result;
    Failure second;
    bool ok = result_compute(request, &result, failure);
    progress_finish(&table);
    ok = result.concluded && report_result(&result, ok ? failure : &second) && ok;
    result_free(&result);
    return ok;
}

static bool answer_rank(Request *request, Failure *failure) {
    return report_ranking(request, NULL, NULL, &(RankResult){0}, failure);
}

static bool answer_front(Request *request, Failure *failure) {
    ProgressTable table = {.quiet = true};
    request->listen = request->options.quiet ? NULL : progress_note;
    request->listener = &table;
    FrontResult result;
    bool ok = front_result_compute(request, &result, failure) && report_front(&result, failure);
    front_result_free(&result);
    return ok;
}

static bool answer_export(Request *request, Failure *failure) {
    return request_check_budgets(request, failure) &&
           program_write(request->out, request->instance, request->options.formulation, failure);
}

static const Command table[] = {
    {"solve", FOR_SOLVE, "FILE", NULL, true, answer_with_tree,
     "Find the cheapest spanning tree within the budgets, and prove it.",
     "links.csv --budget 125 -o tree.csv", NULL},
    {"approx", FOR_APPROX, "FILE --method M", "--method", true, answer_with_tree,
     "Find a good tree, with a guarantee.", "graph.wcmst --method goemans-ravi --epsilon 0.5",
     NULL},
    {"bound", FOR_BOUND, "FILE --method M", "--method", true, answer_with_tree,
     "Compute a bound on the optimum.", "graph.wcmst --method lagrange", NULL},
    {"rank", FOR_RANK, "FILE -k K", "-k", true, answer_rank,
     "List the K cheapest trees within the budgets, if there are budgets.",
     "graph.wcmst -k 10 --ignore-budget", NULL},
    {"front", FOR_FRONT, "FILE", NULL, true, answer_front,
     "List the cost-weight Pareto front, whatever the budget.",
     "links.csv -o front.csv --plot front.svg", NULL},
    {"generate", FOR_GENERATE, "FAMILY -n N", NULL, false, answer_generate,
     "Write a random instance.", "outliers -n 400 --density 0.25 --seed 7 > graph.wcmst", NULL},
    {"check", FOR_CHECK, "FILE RESULT.json", NULL, false, NULL,
     "Check a result's trees, totals and budgets against the instance.", "links.csv result.json",
     command_check},
    {"export", FOR_EXPORT, "FILE", NULL, false, answer_export,
     "Write the problem as an integer program in LP format.",
     "graph.wcmst --formulation flow > model.lp", NULL},
    {"batch", FOR_BATCH, "MANIFEST", NULL, true, NULL,
     "Run the jobs of a manifest, one on each line, shared among the ranks.",
     "jobs.txt -o results.jsonl", command_batch},
};

const Command *command_at(int index) {
    return (size_t)index < sizeof table / sizeof *table ? &table[index] : NULL;
}

static bool load_and_answer(Call *call, Failure *failure) {
    Instance instance;
    if (!load_instance(call, &instance, failure))
        return report_stopped_reading(&call->request, failure);
    bool ok = call->command->answer(&call->request, failure);
    instance_free(&instance);
    return ok;
}

/* The file appears whole or not at all. */
static bool answer_into_file(Call call, const char *path, Failure *failure) {
    AtomicFile file;
    if (!check_not_input(&call.request, path, failure) || !atomic_file_probe(path, failure) ||
        !atomic_file_open(&file, path, failure))
        return false;
    call.request.out = file.stream;
    return atomic_file_close(&file, load_and_answer(&call, failure), failure);
}

bool call_run(Call *call, Failure *failure) {
    const char *path = call->request.options.output;
    if (!request_begin(&call->request, failure))
        return false;
    if (call->request.options.memory_limit != NOT_GIVEN)
        heap_trim();
    if (call->command->bit & (FOR_GENERATE | FOR_EXPORT) && path && strcmp(path, "-") != 0)
        return answer_into_file(*call, path, failure);
    return (call->command->run ? call->command->run : load_and_answer)(call, failure);
}

int exit_status(const Failure *failure) {
    return failure->kind == FAILURE_INPUT ? 2 : 1;
}

void print_message(const char *message) {
    print(stderr, "wcmst: ");
    print_text(stderr, message);
    print(stderr, "\n");
}
