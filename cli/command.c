#include "cli/command.h"

#include <math.h>

#include "cli/heap.h"

static const Command table[] = {
    {"solve", FOR_SOLVE, "FILE", NULL, true, command_solve,
     "Find the cheapest spanning tree within the budgets, and prove it.",
     "links.csv --budget 125 -o tree.csv"},
    {"approx", FOR_APPROX, "FILE --method M", "--method", true, command_method,
     "Find a good tree, with a guarantee.", "graph.wcmst --method goemans-ravi --epsilon 0.5"},
    {"bound", FOR_BOUND, "FILE --method M", "--method", true, command_method,
     "Compute a bound on the optimum.", "graph.wcmst --method lagrange"},
    {"rank", FOR_RANK, "FILE -k K", "-k", true, command_rank,
     "List the K cheapest trees within the budgets, if there are budgets.",
     "graph.wcmst -k 10 --ignore-budget"},
    {"front", FOR_FRONT, "FILE", NULL, true, command_front,
     "List the cost-weight Pareto front, whatever the budget.",
     "links.csv -o front.csv --plot front.svg"},
    {"generate", FOR_GENERATE, "FAMILY -n N", NULL, false, command_generate,
     "Write a random instance.", "outliers -n 400 --density 0.25 --seed 7 > graph.wcmst"},
    {"check", FOR_CHECK, "FILE RESULT.json", NULL, false, command_check,
     "Check a result's trees, totals and budgets against the instance.", "links.csv result.json"},
    {"export", FOR_EXPORT, "FILE", NULL, false, command_export,
     "Write the problem as an integer program in LP format.",
     "graph.wcmst --formulation flow > model.lp"},
    {"batch", FOR_BATCH, "MANIFEST", NULL, true, command_batch,
     "Run the jobs of a manifest, one on each line, shared among the ranks.",
     "jobs.txt -o results.jsonl"},
};

const Command *command_at(int index) {
    return (size_t)index < sizeof table / sizeof *table ? &table[index] : NULL;
}

bool call_run(Call *call, Failure *failure) {
    const Options *options = &call->arguments.options;
    if (options->time_limit != NOT_GIVEN)
        call->control.deadline = call->control.start + options->time_limit;
    if (options->memory_limit != NOT_GIVEN) {
        call->control.memory_limit = (size_t)ceil(fmin(options->memory_limit, 1e12) * (1 << 20));
        heap_trim();
    }
    return call->arguments.command->run(call, failure);
}

int call_ranks(const Call *call) {
    return call->cluster ? cluster_size(call->cluster) : 1;
}

double call_seconds(const Call *call) {
    return round((clock_seconds() - call->control.start) * 1e6) / 1e6;
}

int exit_status(const Failure *failure) {
    return failure->kind == FAILURE_INPUT ? 2 : 1;
}
