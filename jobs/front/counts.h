/* Closes gaps where edges fall into clusters or price classes, and the front lies far above the
 * hull. */
#ifndef WCMST_JOBS_FRONT_COUNTS_H
#define WCMST_JOBS_FRONT_COUNTS_H

#include "jobs/front/triangle.h"

typedef struct Counts Counts;

/* On the search's core, as triangle_cut left it. NULL if the work halts. */
Counts *counts_create(TriangleSearch *search);
void counts_free(Counts *counts);

/* Whether branching on a count lifts the bound in the middle of the triangle above `height`, for
 * which the core is cut. */
bool counts_pay(TriangleSearch *search, Wide height);

/* Closes the gap at search->settled, and raises that. Each listing of trees may take `steps`; false
 * if one needed more, or the work halted. */
bool counts_close_gap(Counts *counts, int64_t steps);

#endif
