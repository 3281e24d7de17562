/* The closing summary of solve, approx and bound, for people. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lib/report/parts.h"
#include "lib/report/report.h"

enum { LABEL_WIDTH = 12 };

static void print_label(FILE *out, const char *label) {
    int width = print_text(out, label);
    print(out, "%*s", width < LABEL_WIDTH ? LABEL_WIDTH - width : 1, "");
}

static void print_status(FILE *out, const Outcome *outcome) {
    static const char *const remarks[] = {[STATUS_UNKNOWN] = ": no tree was found",
                                          [STATUS_FEASIBLE] = ", not proven optimal",
                                          [STATUS_OPTIMAL] = "",
                                          [STATUS_INFEASIBLE] = ": ",
                                          [STATUS_OVER_BUDGET] = ": the tree exceeds a budget"};
    print_label(out, "status");
    print(out, "%s%s", status_name(outcome->status), remarks[outcome->status]);
    if (outcome->status == STATUS_INFEASIBLE)
        print_text(out, outcome->reason);
    if (outcome->stopped_by != STOP_NONE)
        print(out, "; stopped by %s", stop_phrase(outcome->stopped_by));
    print(out, "\n");
}

static void print_totals(FILE *out, const Result *result) {
    const Instance *instance = result->request->instance;
    bool has_tree = result->has_tree;
    char budget[NUMBER_TEXT];
    if (has_tree) {
        print_label(out, instance->cost.name);
        print(out, "%s\n", result->tree.totals[0]);
    }
    for (int r = 0; r < instance->graph.resources; r++) {
        print_label(out, instance->weight[r].name);
        print(out, "%s (%s %s)\n", has_tree ? result->tree.totals[1 + r] : "-",
              instance->weight[r].reliability ? "at least" : "budget",
              instance_budget_text(instance, r, budget));
    }
}

static void print_proof(FILE *out, const Result *result) {
    if (*result->bound) {
        print_label(out, result->request->instance->cost.negated ? "upper bound" : "lower bound");
        print(out, "%s", result->bound);
        if (isfinite(result->gap))
            print(out, " (gap %.3g%%)", 100 * result->gap);
        print(out, "\n");
    }
    if (*result->outcome.guarantee) {
        print_label(out, "guarantee");
        print(out, "%s\n", result->outcome.guarantee);
    }
}

static void print_effort(FILE *out, const Result *result) {
    int ranks = request_farm(result->request).ranks;
    print_label(out, "method");
    bool dual_alone =
        result->request->command == FOR_APPROX && strcmp(result->outcome.source, "dual") == 0;
    print(out, "%s%s: %" PRId64 " node%s in %.3f s on %d rank%s\n", result->method,
          dual_alone ? " (the dual alone gave the tree)" : "", result->outcome.nodes,
          plural(result->outcome.nodes), result->seconds, ranks, plural(ranks));
    for (int rank = 0; result->statistics && ranks > 1 && rank < ranks; rank++) {
        const RankStatistics *work = &result->statistics[rank];
        print(out, "rank %-*d %" PRId64 " node%s, %" PRId64 " steal%s, %.3f s idle\n",
              LABEL_WIDTH - 6, rank, work->nodes, plural(work->nodes), work->steals,
              plural(work->steals), work->idle_seconds);
    }
}

void print_summary(FILE *out, const Result *result, bool whole_tree) {
    bool wants_tree = result->request->command != FOR_BOUND;
    if (wants_tree && result->tree.count > 0) {
        print_edge_table(out, result->request->instance, &result->tree, whole_tree);
        print(out, "\n");
    }
    print_status(out, &result->outcome);
    print_totals(out, result);
    print_proof(out, result);
    print_effort(out, result);
    print_rounding_notes(out, result->request->instance, result->rounded);
}
