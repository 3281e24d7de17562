/* The one call of METIS 5, made safe for the process around it. */
#ifndef WCMST_PARTITION_METIS_CALLS_H
#define WCMST_PARTITION_METIS_CALLS_H

#include "partition/partition.h"

typedef struct MetisRequest {
    const Adjacency *graph;      /* with an edge */
    const double *vertex_weight; /* or NULL */
    /* METIS crashes on one part, and prints when a bisection leaves it too few vertices for the
     * next. So two parts are always safe, and more need several vertices each, of equal weight. */
    int32_t parts;
    double first_share; /* of the weight, for the first of two parts; 0 for equal parts */
    uint32_t seed;
} MetisRequest;

bool metis_partition(const MetisRequest *request, int32_t *part);

#endif
