/* One block as a network of links. A link stands for an edge, or for a series-parallel subgraph
 * that meets the rest of the block at its two ends. */
#ifndef WCMST_SEARCH_DYNAMIC_NETWORK_H
#define WCMST_SEARCH_DYNAMIC_NETWORK_H

#include "graph/exchanges.h"
#include "search/dynamic/lists.h"

typedef struct Link {
    int32_t u, v;
    List joined; /* its spanning trees */
    List apart;  /* its spanning forests of two trees, one at each end */
} Link;

typedef struct Network {
    int32_t n, m;
    Link *links;
    struct Junction *junctions; /* scratch for each vertex */
    int32_t *next;              /* scratch for each link */
    int32_t *local;             /* scratch: 1 + a vertex's new number, or 0 */
    int32_t *named;             /* scratch: the vertices that have a new number */
} Network;

/* Room for the blocks of `graph`, of up to `most_edges` edges; test lists->failed. */
Network network_create(Lists *lists, const Graph *graph, int32_t most_edges);

/* Makes the network of a block, and merges its series and parallel links while their lists are
 * short. Only points that lose over `limit` in every tree are dropped. */
void network_load(Network *network, Lists *lists, const Graph *graph, const bool *in_tree,
                  Block block, Wide limit);

#endif
