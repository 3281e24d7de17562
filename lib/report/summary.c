/* The closing summary of solve, approx and bound, for people. */
#include <inttypes.h>
#include <math.h>

#include "base/wide.h"
#include "lib/report/parts.h"
#include "lib/report/report.h"

/* A tree of more than LONG_TREE edges shows only its first few. */
enum { LABEL_WIDTH = 12, LONG_TREE = 500, FIRST_EDGES = 20 };

/* The columns of the tree's table: position, two ends, cost, weights. */
enum { POSITION, FROM, TO, FIRST_VALUE, MAX_CELLS = FIRST_VALUE + 1 + MAX_RESOURCES };
enum { HEADING_ROW = -1 };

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
    print(out, "%s: %" PRId64 " node%s in %.3f s on %d rank%s\n", result->method,
          result->outcome.nodes, plural(result->outcome.nodes), result->seconds, ranks,
          plural(ranks));
    for (int rank = 0; result->statistics && ranks > 1 && rank < ranks; rank++) {
        const RankStatistics *work = &result->statistics[rank];
        print(out, "rank %-*d %" PRId64 " node%s, %" PRId64 " steal%s, %.3f s idle\n",
              LABEL_WIDTH - 6, rank, work->nodes, plural(work->nodes), work->steals,
              plural(work->steals), work->idle_seconds);
    }
}

static const char *cell_text(const Result *result, int32_t row, int cell, char text[NUMBER_TEXT]) {
    static const char *const headings[FIRST_VALUE] = {"edge", "from", "to"};
    const Instance *instance = result->request->instance;
    int column = COST_COLUMN + cell - FIRST_VALUE;
    if (row == HEADING_ROW)
        return cell < FIRST_VALUE ? headings[cell] : column_at(instance, column)->name;
    int32_t e = result->tree.edges[row];
    if (cell >= FIRST_VALUE)
        return instance_total_text(instance, column, &e, 1, text);
    if (cell != POSITION)
        return instance_vertex_name(
            instance, (cell == FROM ? instance->graph.u : instance->graph.v)[e], text);
    (void)snprintf(text, NUMBER_TEXT, "%d", e + 1);
    return text;
}

/* Names stand to the left of their column, numbers to the right. */
static void print_cell(FILE *out, const char *text, int cell, int width) {
    int padding = width - print_text(NULL, text);
    bool is_name = cell == FROM || cell == TO;
    print(out, "%*s", 2 + (is_name ? 0 : padding), "");
    print_text(out, text);
    print(out, "%*s", is_name ? padding : 0, "");
}

static void print_tree(FILE *out, const Result *result, bool whole_tree) {
    int32_t edges = result->tree.count;
    int32_t rows = whole_tree || edges <= LONG_TREE ? edges : FIRST_EDGES;
    int cells = FIRST_VALUE + 1 + result->request->instance->graph.resources;
    int widths[MAX_CELLS] = {0};
    char text[NUMBER_TEXT];
    for (int32_t row = HEADING_ROW; row < rows; row++)
        for (int cell = 0; cell < cells; cell++)
            widths[cell] =
                (int)max64(widths[cell], print_text(NULL, cell_text(result, row, cell, text)));
    for (int32_t row = HEADING_ROW; row < rows; row++) {
        for (int cell = 0; cell < cells; cell++)
            print_cell(out, cell_text(result, row, cell, text), cell, widths[cell]);
        print(out, "\n");
    }
    if (rows < edges)
        print(out, "  ... and %d more edges; -o or --json gives them all\n", edges - rows);
}

void print_summary(FILE *out, const Result *result, bool whole_tree) {
    bool wants_tree = result->request->command != FOR_BOUND;
    if (wants_tree && result->tree.count > 0) {
        print_tree(out, result, whole_tree);
        print(out, "\n");
    }
    print_status(out, &result->outcome);
    print_totals(out, result);
    print_proof(out, result);
    print_effort(out, result);
    print_rounding_notes(out, result->request->instance, result->rounded);
}
