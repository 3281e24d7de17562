/* A Lagrangian bound for the trees that keep some count rows, as a line in the cost-weight plane.
 * Listing the trees just above it lifts it, and so closes many gaps at once. */
#ifndef WCMST_JOBS_FRONT_LINE_H
#define WCMST_JOBS_FRONT_LINE_H

#include "jobs/front/triangle.h"
#include "search/subproblem.h"

typedef struct Line {
    Weighting weighting; /* of the cost, the weight and then the rows */
    int32_t *tree;       /* minimal under it */
    Wide base;           /* no tree is priced lower */
    Wide closed;         /* the staircase matches every tree up to this height above that; or -1 */
} Line;

/* What the lines of a triangle share. It must not be moved. */
typedef struct Lines {
    TriangleSearch *search;
    /* The search's core, shifted so that no value is negative, with room for the rows as further
     * resources. Lines are in its terms, and a tree's point is its totals plus the offset. */
    Graph graph;
    CostWeight offset;
    Core core;
    double usual_height; /* of the last lift, per unit of price */
    Lists lists;
    Network network;
    Sweep sweep;
} Lines;

/* The work halts without memory. Free the lines in either case. */
void lines_create(Lines *lines, TriangleSearch *search);
void lines_free(Lines *lines);

static inline Price line_price(const Line *line) {
    return (Price){line->weighting.cost, line->weighting.weight[0]};
}

static inline Wide line_height(const Lines *lines, const Line *line, CostWeight point) {
    return priced(line_price(line), point_subtract(point, lines->offset)) - line->base;
}

/* The line for multipliers of the weight and of the node's rows. It keeps its room for a tree. */
void line_draw(Lines *lines, const Subproblem *node, const double *multiplier, Line *line);

/* Offers the staircase every tree up to a little above the height needed, or as far as is quick.
 * Each lift of a line goes further than the last. */
void line_lift(Lines *lines, const Subproblem *node, Line *line, Wide needed);

#endif
