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
    const Column *units = column == COST_COLUMN ? &instance->cost : &instance->weight[column];
    Decimal number;
    if (units->reliability)
        reliability_from_weight(value, units->decimals, &number);
    else
        decimal_from_integer(value, -units->decimals, &number);
    if (units->negated)
        decimal_negate(&number);
    return decimal_text(&number, text);
}

const char *instance_total_text(const Instance *instance, int column, const int32_t *edges,
                                int32_t count, char text[NUMBER_TEXT]) {
    const Values *values = &instance->originals->values[1 + column];
    if (!values->digits) {
        const int64_t *exact = column_values(&instance->graph, column);
        int64_t sum = 0;
        for (int32_t i = 0; i < count; i++)
            sum += exact[edges[i]];
        return instance_value_text(instance, column, sum, text);
    }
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

bool originals_accept(const void *data, const int32_t *tree) {
    const Instance *instance = data;
    int32_t count = instance->graph.n - 1;
    for (int r = 0; r < instance->graph.resources; r++) {
        const Values *values = &instance->originals->values[1 + r];
        const Decimal *budget = &instance->originals->budget[r];
        if (instance->weight[r].reliability) {
            if (!reliability_reaches(values, tree, count, budget))
                return false;
        } else if (instance->weight[r].rounded) {
            Decimal total;
            values_sum(values, tree, count, &total);
            if (decimal_compare(&total, budget) > 0)
                return false;
        }
    }
    return true;
}
