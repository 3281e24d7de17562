/* An instance in the user's names and units. */
#include "io/attributes.h"
#include "io/originals.h"
#include "io/reliability.h"

#include <stdio.h>
#include <stdlib.h>

_Static_assert((int)NUMBER_TEXT >= (int)DECIMAL_TEXT, "a number's text must fit");

void instance_free(Instance *instance) {
    Originals *originals = instance->originals;
    if (originals) {
        names_free(&originals->vertices);
        for (int i = 0; i < MAX_COLUMNS; i++)
            values_free(&originals->values[i]);
        arena_release(&originals->arena);
        free(originals);
    }
    free(instance->marks);
    free(instance->max_degree);
    attributes_free(instance->attributes);
    graph_free(&instance->graph);
    *instance = (Instance){.graph = instance->graph};
}

const char *instance_vertex_name(const Instance *instance, int32_t vertex,
                                 char buffer[NUMBER_TEXT]) {
    const Names *names = &instance->originals->vertices;
    if (vertex < names->count)
        return names_get(names, vertex);
    (void)snprintf(buffer, NUMBER_TEXT, "%d", vertex + !instance->originals->from_zero);
    return buffer;
}

const char *instance_value_text(const Instance *instance, int column, int64_t value,
                                char text[NUMBER_TEXT]) {
    const Column *units = column_at(instance, column);
    Decimal number;
    if (units->reliability)
        reliability_from_weight(value, units->decimals, &number);
    else
        decimal_from_integer(value, -units->decimals, &number);
    if (units->negated)
        decimal_negate(&number);
    return decimal_text(&number, text);
}

static int64_t scaled_sum(const Instance *instance, int column, const int32_t *edges,
                          int32_t count) {
    const int64_t *values = column_values(&instance->graph, column);
    int64_t sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += values[edges[i]];
    return sum;
}

void originals_sum(const Instance *instance, int column, const int32_t *edges, int32_t count,
                   Decimal *total) {
    const Column *units = column_at(instance, column);
    if (!units->rounded) {
        decimal_from_integer(scaled_sum(instance, column, edges, count), -units->decimals, total);
        return;
    }
    values_sum(&instance->originals->values[1 + column], edges, count, total);
    if (units->negated)
        decimal_negate(total);
}

const char *originals_cost_text(const Instance *instance, const Decimal *cost,
                                char text[NUMBER_TEXT]) {
    Decimal number;
    decimal_copy(cost, &number);
    if (instance->cost.negated)
        decimal_negate(&number);
    return decimal_text(&number, text);
}

const char *instance_total_text(const Instance *instance, int column, const int32_t *edges,
                                int32_t count, char text[NUMBER_TEXT]) {
    const Values *values = &instance->originals->values[1 + column];
    if (!values->digits)
        return instance_value_text(instance, column, scaled_sum(instance, column, edges, count),
                                   text);
    Decimal total;
    if (column != COST_COLUMN && instance->weight[column].reliability)
        reliability_product(values, edges, count,
                            instance->has_budgets ? &instance->originals->budget[column] : NULL,
                            &total);
    else
        values_sum(values, edges, count, &total);
    return decimal_text(&total, text);
}

const char *instance_budget_text(const Instance *instance, int resource, char text[NUMBER_TEXT]) {
    if (!instance->has_budgets)
        return instance_value_text(instance, resource, MAX_TOTAL, text);
    return decimal_text(&instance->originals->budget[resource], text);
}

bool instance_keeps_budget(const Instance *instance, int resource, const int32_t *edges,
                           int32_t count) {
    const Decimal *budget = &instance->originals->budget[resource];
    if (!instance->has_budgets)
        return true;
    if (instance->weight[resource].reliability)
        return reliability_reaches(&instance->originals->values[1 + resource], edges, count,
                                   budget);
    Decimal total;
    originals_sum(instance, resource, edges, count, &total);
    return decimal_compare(&total, budget) <= 0;
}
