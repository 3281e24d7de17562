/* The public functions that look into an instance. */
#include <math.h>

#include "lib/api/boundary.h"

_Static_assert((int)WCMST_NAME_BUFFER >= (int)NUMBER_TEXT, "a numbered vertex's name must fit");

const char *wcmst_instance_notes(const wcmst_instance *instance) {
    return instance->inner.notes;
}

int32_t wcmst_vertex_count(const wcmst_instance *instance) {
    return instance->inner.graph.n;
}

int32_t wcmst_edge_count(const wcmst_instance *instance) {
    return instance->inner.graph.m;
}

int32_t wcmst_resource_count(const wcmst_instance *instance) {
    return instance->inner.graph.resources;
}

const char *wcmst_vertex_name(const wcmst_instance *instance, int32_t vertex,
                              char buffer[WCMST_NAME_BUFFER]) {
    bool exists = vertex >= 0 && vertex < instance->inner.graph.n;
    return exists ? instance_vertex_name(&instance->inner, vertex, buffer) : NULL;
}

static bool edge_exists(const wcmst_instance *instance, int32_t edge) {
    return edge >= 0 && edge < instance->inner.graph.m;
}

int32_t wcmst_edge_source(const wcmst_instance *instance, int32_t edge) {
    return edge_exists(instance, edge) ? instance->inner.graph.u[edge] : -1;
}

int32_t wcmst_edge_target(const wcmst_instance *instance, int32_t edge) {
    return edge_exists(instance, edge) ? instance->inner.graph.v[edge] : -1;
}

static double edge_value(const wcmst_instance *instance, int32_t edge, int column) {
    char text[NUMBER_TEXT];
    if (!edge_exists(instance, edge))
        return NAN;
    return number_value(instance_total_text(&instance->inner, column, &edge, 1, text));
}

double wcmst_edge_cost(const wcmst_instance *instance, int32_t edge) {
    return edge_value(instance, edge, COST_COLUMN);
}

double wcmst_edge_weight(const wcmst_instance *instance, int32_t edge, int32_t resource) {
    bool exists = resource >= 0 && resource < instance->inner.graph.resources;
    return exists ? edge_value(instance, edge, resource) : NAN;
}
