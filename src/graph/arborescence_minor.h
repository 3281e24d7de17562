/* Minors of a directed graph, rebuilt in place. A forced arc merges its head into its tail, and the
 * other arcs into that head go. */
#ifndef WCMST_GRAPH_ARBORESCENCE_MINOR_H
#define WCMST_GRAPH_ARBORESCENCE_MINOR_H

#include "graph/minor.h"

typedef enum ArcState { ARC_FREE, ARC_FORCED, ARC_FORBIDDEN } ArcState;

typedef struct DirectedMinor {
    Minor minor;    /* its arrays belong to the arena given at creation */
    uint8_t *state; /* the caller's ArcState for each arc of the parent */
    int32_t *top, *count;
} DirectedMinor;

/* Room for the minors of `parent`; test arena->failed. */
DirectedMinor directed_minor_create(Arena *arena, const Graph *parent);

/* Applies the states, and also forces arcs that are the only way into their head. False if that
 * shows that no arborescence is left. O(n + m). */
bool directed_minor_build(DirectedMinor *directed, const Graph *parent);

#endif
