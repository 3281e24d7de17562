/* The order in which a sweep decides the edges of a piece, and the bounds on what is left.
 * The frontier holds the vertices with both decided and undecided edges, each in a slot; one vertex
 * stays in slot 0 throughout. */
#ifndef WCMST_JOBS_FRONT_PLAN_H
#define WCMST_JOBS_FRONT_PLAN_H

#include "jobs/front/pieces.h"

typedef uint16_t Slot;

typedef struct PieceShortcut {
    Wide key;
    Slot end[2];
} PieceShortcut;

/* The undecided edges under one price, shrunk to a forest on the frontier. The least way to
 * complete a partition of the frontier costs `fixed` plus the shortcuts that Kruskal's rule takes.
 */
typedef struct Remainder {
    Wide fixed;
    int32_t first, count; /* in Plan.shortcuts, by rising key */
} Remainder;

typedef struct Stage {
    int32_t edge;
    CostWeight point;
    bool in_tree;
    Slot slot[2];              /* of its ends */
    bool enters[2], leaves[2]; /* whether this is an end's first edge, and its last */
    int32_t frontier;          /* the number of slots in use afterwards */
    Remainder height, reach;   /* of the edges after it */
} Stage;

/* A zeroed Plan is empty. */
typedef struct Plan {
    VECTOR(Stage) stages;
    VECTOR(PieceShortcut) shortcuts;
    int32_t width; /* the number of slots */
    Integers scratch;
} Plan;

void plan_free(Plan *plan);

/* Plans pieces->minor, a connected graph with `vertices` vertices. */
bool plan_make(Plan *plan, const Graph *graph, const Pieces *pieces, int32_t vertices,
               const Region *region, Work *work);

#endif
