#include "cli/verify.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "graph/sort.h"
#include "graph/spanning.h"
#include "graph/union_find.h"
#include "io/decimal.h"
#include "lib/report/parts.h"

#define REJECT(verifier, ...) FAIL((verifier)->failure, FAILURE_RUN, __VA_ARGS__)

typedef struct Verifier {
    const Instance *instance;
    const Graph *graph;
    int32_t *tree; /* the one under test */
    Totals totals;
    Tree text;
    int32_t *sets;
    bool *entered; /* vertices that an arc of the tree points to */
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

/* n - 1 arcs without a cycle, no two into one vertex and none into the root, point away from it. */
static bool add_edge(Verifier *verifier, int32_t e) {
    const Graph *graph = verifier->graph;
    char name[NUMBER_TEXT];
    if (!sets_join(verifier->sets, graph->u[e], graph->v[e]))
        return REJECT(verifier, "not a spanning tree: edge %d closes a cycle or stands twice",
                      e + 1);
    int32_t head = graph->v[e];
    if (graph->root != UNDIRECTED && (head == graph->root || verifier->entered[head]))
        return REJECT(verifier, "not an arborescence: edge %d %s '%.200s'", e + 1,
                      head == graph->root ? "points to the root" : "is a second arc into",
                      instance_vertex_name(verifier->instance, head, name));
    verifier->entered[head] = true;
    return true;
}

static bool verify_edges(Verifier *verifier, JsonValue edges) {
    const Graph *graph = verifier->graph;
    int64_t count = json_length(edges);
    if (edges.type != JSON_ARRAY || count != graph->n - 1)
        return REJECT(verifier, "not a spanning tree: it has %" PRId64 " edge%s, and needs %d",
                      count, plural(count), graph->n - 1);
    sets_reset(verifier->sets, graph->n);
    memset(verifier->entered, 0, (size_t)graph->n * sizeof *verifier->entered);
    int32_t size = 0;
    for (JsonValue edge = {0}; json_next(edges, &edge); size++) {
        int64_t position = 0;
        if (!json_to_integer(edge, &position) || position < 1 || position > graph->m)
            return REJECT(verifier, "there is no edge %.40s: the instance has edges 1 to %d",
                          shown(verifier, edge), graph->m);
        verifier->tree[size] = (int32_t)position - 1;
        if (!add_edge(verifier, verifier->tree[size]))
            return false;
    }
    return true;
}

/* The edges, cost and weights of one object. */
static bool verify_tree(Verifier *verifier, JsonValue object) {
    const Graph *graph = verifier->graph;
    if (!verify_edges(verifier, json_member(object, "edges")))
        return false;
    verifier->totals = graph_totals(graph, verifier->tree, graph->n - 1);
    translate_totals(verifier->instance, verifier->tree, &verifier->totals, &verifier->text);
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

static bool verify_within_budgets(Verifier *verifier) {
    char budget[NUMBER_TEXT];
    for (int r = 0; r < verifier->graph->resources; r++)
        if (verifier->totals.weight[r] > verifier->graph->budget[r])
            return REJECT(verifier, "the tree is over budget: its %.200s is %s, and the limit %s",
                          verifier->instance->weight[r].name, verifier->text.totals[1 + r],
                          instance_budget_text(verifier->instance, r, budget));
    return graph_accepts(verifier->graph, verifier->tree, &verifier->totals) ||
           REJECT(verifier, "the tree is over budget, in the last digits of a weight");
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

static bool verify_bound(Verifier *verifier, JsonValue result, Status status) {
    JsonValue bound = json_member(result, "bound");
    JsonValue gap = json_member(result, "gap");
    const char *cost = verifier->text.totals[0];
    if (status == STATUS_OPTIMAL && bound.type != JSON_ABSENT && !equals(bound, cost))
        return REJECT(verifier, "the status is optimal, but the bound is %.100s and the cost %s",
                      shown(verifier, bound), cost);
    if (status == STATUS_OPTIMAL && !is_missing(gap) && !equals(gap, "0"))
        return REJECT(verifier, "the status is optimal, but the gap is %.100s",
                      shown(verifier, gap));
    int order = 0;
    if (!is_missing(bound) && (!compare_claim(bound, cost, &order) ||
                               (verifier->instance->cost.negated ? order < 0 : order > 0)))
        return REJECT(verifier, "the bound %.100s is not valid: the tree's cost is %s",
                      shown(verifier, bound), cost);
    return true;
}

/* With one budget, the lightest tree decides whether any is feasible. */
static bool verify_infeasibility(Verifier *verifier) {
    const Graph *graph = verifier->graph;
    if (graph->root != UNDIRECTED || graph->m < graph->n - 1)
        return true;
    for (int r = 0; r < graph->resources; r++) {
        Weighting lightness = {0};
        lightness.weight[r] = 1;
        int32_t size = minimum_spanning_forest(graph, &lightness, NULL, graph->m, verifier->tree);
        if (size < 0)
            return FAIL_MEMORY(verifier->failure);
        Totals totals = graph_totals(graph, verifier->tree, size);
        if (size == graph->n - 1 && graph_accepts(graph, verifier->tree, &totals))
            return REJECT(verifier, "the status is infeasible, but the lightest tree is feasible");
    }
    return true;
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
    return !graph_accepts(verifier->graph, verifier->tree, &verifier->totals) ||
           REJECT(verifier, "the status is over-budget, but the tree is within the budgets");
}

/* The same for any order of the edges. */
static int64_t tree_fingerprint(const Verifier *verifier) {
    uint64_t sum = 0;
    for (int32_t i = 0; i < verifier->graph->n - 1; i++)
        sum += mix64((uint64_t)verifier->tree[i] + 1);
    return (int64_t)(sum >> 2);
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

static bool verify_order(Verifier *verifier, const Totals *previous, bool is_front) {
    const Totals *totals = &verifier->totals;
    if (totals->cost < previous->cost)
        return REJECT(verifier, "it is better than the one before it");
    if (is_front && (totals->cost == previous->cost || totals->weight[0] >= previous->weight[0]))
        return REJECT(verifier, "it dominates the one before it, or is dominated by it");
    return true;
}

static bool verify_list(Verifier *verifier, JsonValue list, bool is_front, int64_t *trees) {
    int64_t *fingerprints = ARENA_NEW(&verifier->arena, int64_t, json_length(list));
    if (!fingerprints)
        return FAIL_MEMORY(verifier->failure);
    for (JsonValue item = {0}; json_next(list, &item); ++*trees) {
        Totals previous = verifier->totals;
        if (!verify_tree(verifier, item) || !(is_front || verify_within_budgets(verifier)) ||
            !(*trees == 0 || verify_order(verifier, &previous, is_front))) {
            Failure cause = *verifier->failure;
            return REJECT(verifier, "%s %" PRId64 ": %s", is_front ? "point" : "tree", *trees + 1,
                          cause.message);
        }
        fingerprints[*trees] = tree_fingerprint(verifier);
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
    verifier.sets = ARENA_NEW(&verifier.arena, int32_t, instance->graph.n);
    verifier.entered = ARENA_NEW(&verifier.arena, bool, instance->graph.n);
    *trees = 0;
    bool ok = verifier.arena.failed ? FAIL_MEMORY(failure) : verify(&verifier, result, trees);
    arena_release(&verifier.arena);
    return ok;
}
