#include "search/dynamic/network.h"

/* Two links merge only if that takes few sums; the sweep prunes longer lists better. */
enum { MOST_SUMS = 96, GONE = -1 };

typedef struct Junction {
    int32_t degree;
    int32_t link[2]; /* its first two links */
    int32_t first;   /* of the links whose lower end it is */
    int32_t twin;    /* the last link seen that has it as the higher end */
} Junction;

Network network_create(Lists *lists, const Graph *graph, int32_t most_edges) {
    int64_t most_vertices = min64(graph->n, (int64_t)most_edges + 1);
    return (Network){.links = LISTS_NEW(lists, Link, most_edges),
                     .junctions = LISTS_NEW(lists, Junction, most_vertices),
                     .next = LISTS_NEW(lists, int32_t, most_edges),
                     .local = LISTS_NEW(lists, int32_t, graph->n),
                     .named = LISTS_NEW(lists, int32_t, most_vertices)};
}

static int32_t rename_vertex(Network *network, int32_t x) {
    if (network->local[x] == 0) {
        network->named[network->n] = x;
        network->local[x] = ++network->n;
    }
    return network->local[x] - 1;
}

/* Drops the links that are gone, numbers the vertices left from 0, and makes u the lower end. */
static void compact(Network *network) {
    int32_t count = network->m;
    network->n = network->m = 0;
    for (int32_t i = 0; i < count; i++) {
        Link link = network->links[i];
        if (link.u == GONE)
            continue;
        int32_t a = rename_vertex(network, link.u);
        int32_t b = rename_vertex(network, link.v);
        network->links[network->m++] =
            (Link){a < b ? a : b, a < b ? b : a, link.joined, link.apart};
    }
    for (int32_t x = 0; x < network->n; x++)
        network->local[network->named[x]] = 0;
}

static bool are_short(const Link *a, const Link *b) {
    return (int64_t)(a->joined.count + a->apart.count) * (b->joined.count + b->apart.count) <=
           MOST_SUMS;
}

/* Any point of a link's list can replace any other in a tree, and no tree has a negative loss. So
 * a point that loses over `limit` more than the best of its list is of no use. */
static List sum_of_both(Lists *lists, List a, List b, Wide limit) {
    union_add_sums(lists, a, b, least_loss(lists, a) + least_loss(lists, b) + limit);
    return lists_keep(lists, union_finish(lists));
}

static List sum_of_either(Lists *lists, const Link *a, const Link *b, Wide limit) {
    Wide first = least_loss(lists, a->joined) + least_loss(lists, b->apart);
    Wide second = least_loss(lists, a->apart) + least_loss(lists, b->joined);
    limit += first < second ? first : second;
    union_add_sums(lists, a->joined, b->apart, limit);
    union_add_sums(lists, a->apart, b->joined, limit);
    return lists_keep(lists, union_finish(lists));
}

static void merge_parallel_links(Network *network, Lists *lists, Wide limit) {
    Junction *junctions = network->junctions;
    for (int32_t x = 0; x < network->n; x++)
        junctions[x] = (Junction){.first = GONE, .twin = GONE};
    for (int32_t i = 0; i < network->m; i++) {
        network->next[i] = junctions[network->links[i].u].first;
        junctions[network->links[i].u].first = i;
    }
    for (int32_t x = 0; x < network->n; x++)
        for (int32_t i = junctions[x].first; i != GONE && !lists->failed; i = network->next[i]) {
            Link *link = &network->links[i];
            int32_t last = junctions[link->v].twin;
            Link *twin = last == GONE ? NULL : &network->links[last];
            if (twin && twin->u == x && are_short(twin, link)) {
                twin->joined = sum_of_either(lists, twin, link, limit);
                twin->apart = sum_of_both(lists, twin->apart, link->apart, limit);
                link->u = GONE;
            } else {
                junctions[link->v].twin = i;
            }
        }
}

static void attach(Junction *junction, int32_t link) {
    if (junction->degree < 2)
        junction->link[junction->degree] = link;
    junction->degree++;
}

static void merge_series_links(Network *network, Lists *lists, Wide limit) {
    Junction *junctions = network->junctions;
    for (int32_t i = 0; i < network->m; i++)
        if (network->links[i].u != GONE) {
            attach(&junctions[network->links[i].u], i);
            attach(&junctions[network->links[i].v], i);
        }
    for (int32_t x = 0; x < network->n && !lists->failed; x++) {
        if (junctions[x].degree != 2)
            continue;
        Link *a = &network->links[junctions[x].link[0]];
        Link *b = &network->links[junctions[x].link[1]];
        int32_t y = a->u ^ a->v ^ x;
        int32_t z = b->u ^ b->v ^ x;
        if (y == z || !are_short(a, b))
            continue;
        List apart = sum_of_either(lists, a, b, limit);
        *a = (Link){y, z, sum_of_both(lists, a->joined, b->joined, limit), apart};
        b->u = GONE;
        junctions[z].link[junctions[z].link[0] != junctions[x].link[1]] = junctions[x].link[0];
    }
}

static Link edge_link(Lists *lists, const Graph *graph, const bool *in_tree, BlockEdge edge) {
    Point flip = flip_point(graph, in_tree, edge.edge);
    List flipped = lists_keep(lists, (List){&flip, 1});
    return in_tree[edge.edge] ? (Link){edge.u, edge.v, unchanged_list(), flipped}
                              : (Link){edge.u, edge.v, flipped, unchanged_list()};
}

void network_load(Network *network, Lists *lists, const Graph *graph, const bool *in_tree,
                  Block block, Wide limit) {
    network->m = block.size;
    for (int32_t i = 0; i < block.size; i++)
        network->links[i] = edge_link(lists, graph, in_tree, block.edges[i]);
    compact(network);
    /* Each pass but the last removes an eighth of the links, so all take linear time. */
    for (int64_t before = INT32_MAX; network->m > 1 && 8 * (int64_t)network->m <= 7 * before &&
                                     lists_spend(lists, 3 * (int64_t)network->m);) {
        before = network->m;
        merge_parallel_links(network, lists, limit);
        merge_series_links(network, lists, limit);
        compact(network);
    }
}
