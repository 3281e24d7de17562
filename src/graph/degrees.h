/* Degree limits. They hang on the ends of edges and not on vertices, since contraction merges
 * vertices whose limits must stay apart. */
#ifndef WCMST_GRAPH_DEGREES_H
#define WCMST_GRAPH_DEGREES_H

#include "graph/graph.h"

enum { NO_VERTEX = -1 };

static inline bool graph_has_limits(const Graph *graph) {
    return graph->degrees.sites > 0;
}

/* Edge e takes a port of u[e] and one of v[e], each one of the caller's `vertices` or NO_VERTEX.
 * Vertex x has limit[x] ports left, which may be negative. Only a limit that a tree might exceed
 * becomes a site, so the graph may end up without limits. The arrays are not kept. For a graph as
 * it was read: graph_limit_degrees(graph, graph->n, limit, graph->u, graph->v).
 * False without memory. */
bool graph_limit_degrees(Graph *graph, int32_t vertices, const int32_t *limit, const int32_t *u,
                         const int32_t *v);

/* Gives a minor, whose edge e is the parent's origin[e], the ports that the forced edges leave. */
bool degrees_inherit(Graph *minor, const Graph *parent, const int32_t *origin,
                     const int32_t *forced, int32_t forced_count);

/* The caller's number of a vertex at which these edges exceed the limit, or NO_VERTEX. */
int32_t degrees_exceeded_at(const Graph *graph, const int32_t *edges, int32_t count);

static inline bool graph_within_limits(const Graph *graph, const int32_t *tree) {
    return !graph_has_limits(graph) || degrees_exceeded_at(graph, tree, graph->n - 1) == NO_VERTEX;
}

/* For a graph whose edges are in place. Decoding validates; false on bad bytes or without memory.
 */
void degrees_encode(const Graph *graph, Bytes *bytes);
bool degrees_decode(ByteReader *reader, Graph *graph);

#endif
