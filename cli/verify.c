#include "cli/verify.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "graph/sort.h"
#include "graph/spanning.h"
#include "lib/report/parts.h"
#include "problem/audit.h"
#include "problem/problem.h"

#define REJECT(verifier, ...) FAIL((verifier)->failure, FAILURE_RUN, __VA_ARGS__)

typedef struct Verifier {
    const Instance *instance;
    const Graph *graph;
    int32_t *tree; /* the one under test */
    Tree text;
    Decimal cost, weight; /* exact, in the graph's sign; the weight only in a front */
    Audit audit;
    Arena arena;
    Failure *failure;
} Verifier;

static bool is_missing(JsonValue value) {
    return value.type == JSON_ABSENT || value.type == JSON_NULL;
}

static const char *shown(Verifier *verifier, JsonValue value) {
    const char *text = json_to_text(value, &verifier->arena);
    return text ? text : "missing";
}

/* Orders a claimed number against the true one. Whole numbers are compared exactly, and others to
 * the digits of a double, which is what a script that rewrote the result has kept. */
static bool compare_claim(JsonValue claim, const char *truth, int *order) {
    Decimal claimed;
    Decimal exact;
    if (claim.type != JSON_NUMBER ||
        decimal_parse(claim.start, (size_t)(claim.end - claim.start), &claimed) ||
        decimal_parse(truth, strlen(truth), &exact))
        return false;
    bool alike = exact.exponent < 0 && strtod(claim.start, NULL) == strtod(truth, NULL);
    *order = alike ? 0 : decimal_compare(&claimed, &exact);
    return true;
}

static bool equals(JsonValue claim, const char *truth) {
    int order = 0;
    return compare_claim(claim, truth, &order) && order == 0;
}

static bool verify_edges(Verifier *verifier, JsonValue edges, int32_t *count) {
    const Graph *graph = verifier->graph;
    int64_t length = json_length(edges);
    if (edges.type != JSON_ARRAY || length >= graph->n)
        return REJECT(verifier, "not a spanning tree: it has %" PRId64 " edge%s for %d vertices",
                      length, plural(length), graph->n);
    for (JsonValue edge = {0}; json_next(edges, &edge); ++*count) {
        int64_t position = 0;
        if (!json_to_integer(edge, &position) || position < 1 || position > graph->m)
            return REJECT(verifier, "there is no edge %.40s: the instance has edges 1 to %d",
                          shown(verifier, edge), graph->m);
        verifier->tree[*count] = (int32_t)position - 1;
    }
    return audit_tree(&verifier->audit, verifier->tree, *count, verifier->failure);
}

/* The edges, cost and weights of one object. */
static bool verify_tree(Verifier *verifier, JsonValue object) {
    const Graph *graph = verifier->graph;
    int32_t count = 0;
    if (!verify_edges(verifier, json_member(object, "edges"), &count))
        return false;
    translate_totals(verifier->instance, verifier->tree, count, &verifier->text);
    JsonValue cost = json_member(object, "cost");
    if (!equals(cost, verifier->text.totals[0]))
        return REJECT(verifier, "the cost is %.100s in the result, but the tree's is %s",
                      shown(verifier, cost), verifier->text.totals[0]);
    JsonValue weights = json_member(object, "weights");
    if (json_length(weights) != graph->resources)
        return REJECT(verifier, "the weights are %.200s, but the instance has %d resource%s",
                      shown(verifier, weights), graph->resources, plural(graph->resources));
    JsonValue weight = {0};
    for (int r = 0; json_next(weights, &weight); r++)
        if (!equals(weight, verifier->text.totals[1 + r]))
            return REJECT(verifier, "weight %d is %.100s in the result, but the tree's is %s",
                          r + 1, shown(verifier, weight), verifier->text.totals[1 + r]);
    return true;
}

/* The first resource in which the tree is over budget, or -1. */
static int broken_budget(const Verifier *verifier) {
    for (int r = 0; r < verifier->graph->resources; r++)
        if (!instance_keeps_budget(verifier->instance, r, verifier->tree, verifier->text.count))
            return r;
    return -1;
}

static bool verify_within_budgets(Verifier *verifier) {
    char budget[NUMBER_TEXT];
    int r = broken_budget(verifier);
    return r < 0 || REJECT(verifier, "the tree is over budget: its %.200s is %s, and the limit %s",
                           verifier->instance->weight[r].name, verifier->text.totals[1 + r],
                           instance_budget_text(verifier->instance, r, budget));
}

static bool verify_budgets(Verifier *verifier, JsonValue budgets) {
    const Instance *instance = verifier->instance;
    int count = instance->has_budgets ? instance->graph.resources : 0;
    if (is_missing(budgets))
        return true;
    if (json_length(budgets) != count)
        return REJECT(verifier, "the result is for the budgets %.200s, but the instance has %d",
                      shown(verifier, budgets), count);
    char text[NUMBER_TEXT];
    JsonValue budget = {0};
    for (int r = 0; json_next(budgets, &budget); r++)
        if (!equals(budget, instance_budget_text(instance, r, text)))
            return REJECT(verifier,
                          "the result is for a budget of %.100s, but the instance's is %s; "
                          "--budget sets another",
                          shown(verifier, budget), text);
    return true;
}

/* Rounded costs leave an optimum a gap of up to the tolerance. Doubles add their own rounding. */
static bool is_tolerated(const Verifier *verifier, double difference, double size) {
    return verifier->instance->cost.rounded && fabs(difference) <= 1.001 * TOLERANCE * fabs(size);
}

static bool is_near(const Verifier *verifier, JsonValue claim, const char *truth, double size) {
    return equals(claim, truth) ||
           (claim.type == JSON_NUMBER &&
            is_tolerated(verifier, strtod(claim.start, NULL) - strtod(truth, NULL), size));
}

static bool verify_bound(Verifier *verifier, JsonValue result, Status status) {
    JsonValue bound = json_member(result, "bound");
    JsonValue gap = json_member(result, "gap");
    const char *cost = verifier->text.totals[0];
    if (status == STATUS_OPTIMAL && bound.type != JSON_ABSENT &&
        !is_near(verifier, bound, cost, strtod(cost, NULL)))
        return REJECT(verifier, "the status is optimal, but the bound is %.100s and the cost %s",
                      shown(verifier, bound), cost);
    if (status == STATUS_OPTIMAL && !is_missing(gap) && !is_near(verifier, gap, "0", 1))
        return REJECT(verifier, "the status is optimal, but the gap is %.100s",
                      shown(verifier, gap));
    int order = 0;
    if (!is_missing(bound) && (!compare_claim(bound, cost, &order) ||
                               (verifier->instance->cost.negated ? order < 0 : order > 0)))
        return REJECT(verifier, "the bound %.100s is not valid: the tree's cost is %s",
                      shown(verifier, bound), cost);
    return true;
}

/* With one budget and no degree limit, the lightest tree decides whether any is feasible. */
static bool verify_infeasibility(Verifier *verifier) {
    Problem *problem =
        problem_pose(verifier->instance, &(Posing){.compress = true}, verifier->failure);
    if (!problem)
        return false;
    const Graph *graph = &problem->minor.graph;
    bool ok = true, may_span = graph->root == UNDIRECTED && graph->m >= graph->n - 1;
    for (int column = COST_COLUMN; ok && may_span && column < graph->resources; column++) {
        Weighting lightness = column_weighting(column);
        int32_t size = minimum_spanning_forest(graph, &lightness, NULL, graph->m, verifier->tree);
        Totals totals = graph_totals(graph, verifier->tree, size);
        if (size < 0)
            ok = FAIL_MEMORY(verifier->failure);
        else if (size == graph->n - 1 && graph_accepts(graph, verifier->tree, &totals))
            ok = REJECT(verifier, "the status is infeasible, but the %s tree is feasible",
                        column == COST_COLUMN ? "cheapest" : "lightest");
    }
    problem_free(problem);
    return ok;
}

/* A result that names no status claims a feasible tree. */
static bool read_status(Verifier *verifier, JsonValue result, Status *status) {
    JsonValue claim = json_member(result, "status");
    const char *name = is_missing(claim) ? status_name(STATUS_FEASIBLE) : shown(verifier, claim);
    for (*status = STATUS_UNKNOWN; *status <= STATUS_OVER_BUDGET; ++*status)
        if (strcmp(name, status_name(*status)) == 0)
            return true;
    return REJECT(verifier, "there is no status '%.100s'", name);
}

static bool verify_single(Verifier *verifier, JsonValue result, Status status, int64_t *trees) {
    if (status == STATUS_UNKNOWN || status == STATUS_INFEASIBLE) {
        if (json_length(json_member(result, "edges")) > 0)
            return REJECT(verifier, "the status is %s, but there is a tree", status_name(status));
        return true;
    }
    *trees = 1;
    if (!verify_tree(verifier, result))
        return false;
    if (status != STATUS_OVER_BUDGET)
        return verify_within_budgets(verifier) && verify_bound(verifier, result, status);
    return broken_budget(verifier) >= 0 ||
           REJECT(verifier, "the status is over-budget, but the tree is within the budgets");
}

static bool verify_distinct(Verifier *verifier, const int64_t *fingerprints, int32_t count) {
    int32_t *order = ARENA_NEW(&verifier->arena, int32_t, count);
    for (int32_t i = 0; order && i < count; i++)
        order[i] = i;
    if (!order || !sort_by_key(fingerprints, order, count))
        return FAIL_MEMORY(verifier->failure);
    for (int32_t i = 1; i < count; i++)
        if (fingerprints[order[i]] == fingerprints[order[i - 1]])
            return REJECT(verifier, "trees %d and %d are the same", order[i - 1] + 1, order[i] + 1);
    return true;
}

/* Compares the tree with the one before it, and then takes that one's place. */
static bool verify_order(Verifier *verifier, bool is_first, bool is_front) {
    Decimal cost, weight = {0}, rise;
    originals_sum(verifier->instance, COST_COLUMN, verifier->tree, verifier->text.count, &cost);
    if (is_front && verifier->graph->resources > 0)
        originals_sum(verifier->instance, 0, verifier->tree, verifier->text.count, &weight);
    decimal_add(&cost, -1, &verifier->cost, &rise);
    if (!is_first && rise.negative &&
        !(cost.count > 0 && is_tolerated(verifier, decimal_ratio(&rise, &cost), 1)))
        return REJECT(verifier, "it is better than the one before it");
    if (!is_first && is_front &&
        (rise.count == 0 || decimal_compare(&weight, &verifier->weight) >= 0))
        return REJECT(verifier, "it dominates the one before it, or is dominated by it");
    decimal_copy(&cost, &verifier->cost);
    decimal_copy(&weight, &verifier->weight);
    return true;
}

static bool verify_list(Verifier *verifier, JsonValue list, bool is_front, int64_t *trees) {
    int64_t *fingerprints = ARENA_NEW(&verifier->arena, int64_t, json_length(list));
    if (!fingerprints)
        return FAIL_MEMORY(verifier->failure);
    for (JsonValue item = {0}; json_next(list, &item); ++*trees) {
        if (!verify_tree(verifier, item) || !(is_front || verify_within_budgets(verifier)) ||
            !verify_order(verifier, *trees == 0, is_front)) {
            Failure cause = *verifier->failure;
            return REJECT(verifier, "%s %" PRId64 ": %s", is_front ? "point" : "tree", *trees + 1,
                          cause.message);
        }
        fingerprints[*trees] =
            (int64_t)(tree_fingerprint(verifier->tree, verifier->text.count) >> 2);
    }
    return verify_distinct(verifier, fingerprints, (int32_t)*trees);
}

JsonValue result_list(JsonValue result) {
    JsonValue trees = json_member(result, "trees");
    return trees.type == JSON_ABSENT ? json_member(result, "points") : trees;
}

static bool verify(Verifier *verifier, JsonValue result, int64_t *trees) {
    Status status = STATUS_UNKNOWN;
    if (!read_status(verifier, result, &status) ||
        !verify_budgets(verifier, json_member(result, "budgets")) ||
        (status == STATUS_INFEASIBLE && !verify_infeasibility(verifier)))
        return false;
    JsonValue list = result_list(result);
    if (list.type == JSON_ABSENT)
        return verify_single(verifier, result, status, trees);
    return verify_list(verifier, list, json_member(result, "trees").type == JSON_ABSENT, trees);
}

bool verify_result(const Instance *instance, JsonValue result, int64_t *trees, Failure *failure) {
    Verifier verifier = {.instance = instance, .graph = &instance->graph, .failure = failure};
    verifier.tree = ARENA_NEW(&verifier.arena, int32_t, instance->graph.n);
    *trees = 0;
    bool ok = audit_begin(&verifier.audit, instance, &verifier.arena)
                  ? verify(&verifier, result, trees)
                  : FAIL_MEMORY(failure);
    arena_release(&verifier.arena);
    return ok;
}
