/* One block as a network of links. A link stands for an edge, or for a series-parallel subgraph
 * that meets the rest of the block at its two ends. */
#ifndef WCMST_SEARCH_PARETO_NETWORK_H
#define WCMST_SEARCH_PARETO_NETWORK_H

#include "graph/exchanges.h"
#include "search/pareto/lists.h"

typedef struct NetworkLink {
    int32_t u, v;
    List joined;                        /* its spanning trees */
    List apart;                         /* its spanning forests of two trees, one at each end */
    Wide joined_penalty, apart_penalty; /* of each point of those lists */
} NetworkLink;

/* A zeroed Network is empty, and serves one block after another. */
typedef struct Network {
    int32_t n;
    VECTOR(NetworkLink) links;
    VECTOR(struct Junction) junctions; /* scratch for each vertex */
    Integers next;                     /* scratch for each link */
} Network;

void network_free(Network *network);

/* Makes the network of a block, and merges its series and parallel links while their lists are
 * short. Only points that lose over `limit` in every tree are dropped. */
void network_load(Network *network, Lists *lists, const Graph *graph, const bool *in_tree,
                  Block block, Wide limit);

#endif
