/* Complete graphs: from the distances between points, or from the cells of a square matrix. */
#ifndef WCMST_IO_FORMATS_COMPLETE_H
#define WCMST_IO_FORMATS_COMPLETE_H

#include "io/geometry.h"
#include "io/read/reading.h"

/* Their 50 million edges take about 1 GB. */
enum { MAX_POINTS = 10000 };

/* Fails where a complete graph on that many vertices is beyond the limit. */
bool check_point_count(Text *text, int64_t count);

typedef double Metric(const Vector *a, const Vector *b);

/* Joins each pair of the graph's vertices, in the order 1-2, 1-3, ..., 2-3, ... A `whole` metric
 * gives whole numbers; any other is rounded to 14 digits of the longest distance. */
bool join_points(Reading *reading, const Vector *points, Metric *metric, bool whole);

/* The same by the places of the vertices: on the globe, or in the plane. `heights` may be NULL. */
bool join_places(Reading *reading, const double *heights);

/* Gives the graph n vertices. The caller adds an arc for each cell off the diagonal, row by row or
 * column by column. */
bool square_begin(Reading *reading, int32_t n);

/* After the last cell. Unless direction counts, keeps one edge for each pair where the matrix is
 * symmetric or a triangle. */
bool square_end(Reading *reading);

#endif
