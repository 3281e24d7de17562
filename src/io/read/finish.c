/* From the user's numbers to the graph's integers: budgets, units, rounding and the root. */
#include "base/wide.h"
#include "io/read/reading.h"
#include "io/reliability.h"

#include <string.h>

/* The least integer of twelve digits. */
#define TWELVE_DIGITS INT64_C(100000000000)

static bool parse_option(Reading *reading, const char *flag, Span value, Decimal *number) {
    value = span_trim(value);
    const char *problem = decimal_parse(value.start, span_length(value), number);
    return !problem || TEXT_FAIL(&reading->text, "%s '%.*s' %s", flag, SHOWN(value), problem);
}

static bool parse_budgets(Reading *reading, int weights) {
    Span rest = span_of(reading->options->budget);
    int given = span_count_items(rest);
    if (weights == 0)
        return TEXT_FAIL(&reading->text, "--budget needs a weight column, and there is none; "
                                         "--weight names one");
    if (given != weights)
        return TEXT_FAIL(&reading->text, "--budget has %d value%s for %d weight column%s; %s",
                         given, given == 1 ? "" : "s", weights, weights == 1 ? "" : "s",
                         given > weights
                             ? "commas separate budgets, and decimals take a point"
                             : "give one for each, or pick a table's columns with --weight");
    for (int r = 0; r < weights; r++)
        if (!parse_option(reading, "--budget", span_item(&rest), &reading->originals->budget[r]))
            return false;
    return true;
}

static bool parse_least_reliability(Reading *reading, Decimal *least) {
    const char *given = reading->options->min_reliability;
    return parse_option(reading, "--min-reliability", span_of(given), least) &&
           (is_probability(least) ||
            TEXT_FAIL(&reading->text, "--min-reliability %.60s is not between 0 and 1", given));
}

/* Reliability, if there is any, is the last resource. */
static bool settle_budgets(Reading *reading) {
    const ReadOptions *options = reading->options;
    Instance *instance = reading->instance;
    int weights = reading->graph->resources - (options->reliability != NULL);
    instance->has_budgets = options->budget || (instance->has_budgets && !options->ignore_budget);
    if (options->budget && !parse_budgets(reading, weights))
        return false;
    if (!options->reliability)
        return !options->min_reliability ||
               TEXT_FAIL(&reading->text, "--min-reliability needs --reliability COLUMN");
    if (!options->min_reliability)
        return (options->ignore_budget && !options->budget) ||
               TEXT_FAIL(&reading->text, "--reliability needs --min-reliability P");
    if (weights > 0 && !options->budget)
        return TEXT_FAIL(&reading->text, "--weight needs --budget");
    instance->has_budgets = true;
    return parse_least_reliability(reading, &reading->originals->budget[weights]);
}

/* Copies the user's values out of the graph's array, which is about to be overwritten. */
static bool keep_originals(Reading *reading, Values *values) {
    size_t count = (size_t)reading->graph->m;
    int64_t *copy = ARENA_NEW(&reading->originals->arena, int64_t, count);
    if (!copy)
        return TEXT_FAIL_MEMORY(&reading->text);
    values->digits = memcpy(copy, values->digits, count * sizeof *copy);
    return true;
}

static bool whole_numbers_fit(const Reading *reading, const Values *values) {
    int64_t limit = MAX_TOTAL / reading->graph->n;
    for (int32_t e = 0; !reading->whole_numbers_fit && e < reading->graph->m; e++)
        if (values->digits[e] > limit || values->digits[e] < -limit)
            return false;
    return true;
}

static bool choose_units(Reading *reading, const Values *values, Column *units) {
    Fit fit = values_fit(values, NULL, reading->graph->m, MAX_TOTAL / reading->graph->n);
    units->decimals = fit.decimals;
    units->rounded = fit.rounded;
    if (fit.rounded && fit.largest < TWELVE_DIGITS)
        return TEXT_FAIL(&reading->text,
                         "sums of %.60s over %d vertices would overflow even at 12 digits; round "
                         "the column to fewer",
                         units->name, reading->graph->n);
    return true;
}

/* Rounding is downward, so that budgets are relaxed and bounds on the cost stay valid. */
static bool scale_column(Reading *reading, int column) {
    Graph *graph = reading->graph;
    Column *units = column_of(reading->instance, column);
    Values *values = &reading->originals->values[1 + column];
    bool as_given = !values->exponent && whole_numbers_fit(reading, values);
    if (!as_given && (!choose_units(reading, values, units) ||
                      (units->rounded && !keep_originals(reading, values))))
        return false;
    if (!as_given || units->negated)
        values_scale(values, NULL, graph->m, units->decimals, units->negated,
                     column_values(graph, column));
    if (!units->rounded)
        values_free(values);
    return true;
}

static bool scale_resource(Reading *reading, int resource) {
    Graph *graph = reading->graph;
    Column *units = &reading->instance->weight[resource];
    Values *values = &reading->originals->values[1 + resource];
    const Decimal *budget =
        reading->instance->has_budgets ? &reading->originals->budget[resource] : NULL;
    if (!(units->reliability ? keep_originals(reading, values) : scale_column(reading, resource)))
        return false;
    if (units->reliability)
        units->decimals = reliability_relax(graph, resource, values, budget);
    else if (budget) /* a tree has fewer than n edges, so none reaches either clamp */
        graph->budget[resource] =
            max64(-MAX_TOTAL, min64(decimal_floor(budget, units->decimals), MAX_TOTAL));
    else
        graph->budget[resource] = MAX_TOTAL;
    return true;
}

static bool find_root(Reading *reading) {
    const char *root = reading->options->root;
    int32_t vertex = reading_find_vertex(reading, root);
    if (vertex == NO_NAME)
        return TEXT_FAIL(&reading->text, "--root '%.60s' is not a vertex of the graph", root);
    reading->graph->root = vertex;
    return true;
}

/* An existing link adds nothing to any total, and neither does one that is absent. */
static bool clear_values(Reading *reading, int32_t edge) {
    for (int column = COST_COLUMN; column < reading->graph->resources; column++) {
        Decimal neutral;
        decimal_from_integer(column_of(reading->instance, column)->reliability, 0, &neutral);
        if (!values_set(&reading->originals->values[1 + column], edge, &neutral))
            return TEXT_FAIL_MEMORY(&reading->text);
    }
    return true;
}

static bool apply_marks(Reading *reading) {
    const uint8_t *marks = reading->instance->marks;
    int32_t absent = 0;
    for (int32_t e = 0; marks && e < reading->graph->m; e++) {
        absent += (marks[e] & MARK_ABSENT) != 0;
        if ((marks[e] & (MARK_ABSENT | MARK_EXISTING)) && !clear_values(reading, e))
            return false;
    }
    if (absent > 0)
        reading_note(reading, "%d %s an infinite cost or weight: there is no such link", absent,
                     absent == 1 ? "edge has" : "edges have");
    return true;
}

bool reading_finish(Reading *reading) {
    reading->text.line = 0;
    reading->instance->cost.negated = reading->options->maximize;
    reading->instance->forest = reading->options->forest;
    bool rooted = reading->options->root || reading->graph->root != UNDIRECTED;
    if (reading->options->forest && rooted && !reading->options->undirected)
        return TEXT_FAIL(&reading->text,
                         "--forest needs an undirected graph, and this one has a root");
    if (reading->graph->n == 0)
        return TEXT_FAIL(&reading->text, "the graph is empty: it has no edges");
    if ((!reading->graph->u && !reading_reserve(reading, 0)) || !settle_budgets(reading) ||
        (reading->options->root && !find_root(reading)) || !apply_marks(reading) ||
        !scale_column(reading, COST_COLUMN))
        return false;
    for (int r = 0; r < reading->graph->resources; r++)
        if (!scale_resource(reading, r))
            return false;
    return true;
}
