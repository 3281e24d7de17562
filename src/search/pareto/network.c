#include "search/pareto/network.h"

/* Two links merge only if that takes few sums; the sweep prunes longer lists better. */
enum { MOST_SUMS = 96, GONE = -1 };

typedef struct Junction {
    int32_t degree;
    int32_t link[2]; /* its first two links */
    int32_t first;   /* of the links whose lower end it is */
    int32_t twin;    /* the last link seen that has it as the higher end */
    int32_t name;    /* its new number */
} Junction;

void network_free(Network *network) {
    free(network->links.at);
    free(network->junctions.at);
    free(network->next.at);
}

static int32_t rename_vertex(Network *network, int32_t x) {
    int32_t *name = &network->junctions.at[x].name;
    return *name == GONE ? *name = network->n++ : *name;
}

/* Drops the links that are gone, numbers the vertices left from 0, and makes u the lower end. */
static void compact(Network *network) {
    int32_t count = network->links.count;
    network->n = network->links.count = 0;
    for (int32_t i = 0; i < count; i++) {
        NetworkLink link = network->links.at[i];
        if (link.u == GONE)
            continue;
        int32_t a = rename_vertex(network, link.u);
        int32_t b = rename_vertex(network, link.v);
        link.u = a < b ? a : b;
        link.v = a < b ? b : a;
        network->links.at[network->links.count++] = link;
    }
}

static bool can_merge(const NetworkLink *a, const NetworkLink *b) {
    return (int64_t)(a->joined.count + a->apart.count) * (b->joined.count + b->apart.count) <=
               MOST_SUMS &&
           a->joined_penalty + b->apart_penalty == a->apart_penalty + b->joined_penalty;
}

/* Any point of a link's list can replace any other in a tree, and no tree has a negative loss. So
 * a point that loses over `limit` more than the best of its list is of no use. */
static List sum_of_both(Lists *lists, List a, List b, Wide limit) {
    union_add_sums(lists, a, b, least_loss(lists->price, a) + least_loss(lists->price, b) + limit);
    return lists_keep(lists, union_finish(lists));
}

static List sum_of_either(Lists *lists, const NetworkLink *a, const NetworkLink *b, Wide limit) {
    Wide first = least_loss(lists->price, a->joined) + least_loss(lists->price, b->apart);
    Wide second = least_loss(lists->price, a->apart) + least_loss(lists->price, b->joined);
    limit += first < second ? first : second;
    union_add_sums(lists, a->joined, b->apart, limit);
    union_add_sums(lists, a->apart, b->joined, limit);
    return lists_keep(lists, union_finish(lists));
}

static void merge_parallel_links(Network *network, Lists *lists, Wide limit) {
    Junction *junctions = network->junctions.at;
    for (int32_t x = 0; x < network->n; x++)
        junctions[x] = (Junction){.first = GONE, .twin = GONE, .name = GONE};
    for (int32_t i = 0; i < network->links.count; i++) {
        network->next.at[i] = junctions[network->links.at[i].u].first;
        junctions[network->links.at[i].u].first = i;
    }
    for (int32_t x = 0; x < network->n; x++)
        for (int32_t i = junctions[x].first; i != GONE && !lists->work->halted;
             i = network->next.at[i]) {
            NetworkLink *link = &network->links.at[i];
            int32_t last = junctions[link->v].twin;
            NetworkLink *twin = last == GONE ? NULL : &network->links.at[last];
            if (twin && twin->u == x && can_merge(twin, link)) {
                twin->joined = sum_of_either(lists, twin, link, limit);
                twin->apart = sum_of_both(lists, twin->apart, link->apart, limit);
                twin->joined_penalty += link->apart_penalty;
                twin->apart_penalty += link->apart_penalty;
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
    Junction *junctions = network->junctions.at;
    for (int32_t i = 0; i < network->links.count; i++)
        if (network->links.at[i].u != GONE) {
            attach(&junctions[network->links.at[i].u], i);
            attach(&junctions[network->links.at[i].v], i);
        }
    for (int32_t x = 0; x < network->n && !lists->work->halted; x++) {
        if (junctions[x].degree != 2)
            continue;
        NetworkLink *a = &network->links.at[junctions[x].link[0]];
        NetworkLink *b = &network->links.at[junctions[x].link[1]];
        int32_t y = a->u ^ a->v ^ x;
        int32_t z = b->u ^ b->v ^ x;
        if (y == z || !can_merge(a, b))
            continue;
        List apart = sum_of_either(lists, a, b, limit);
        *a = (NetworkLink){y,
                           z,
                           sum_of_both(lists, a->joined, b->joined, limit),
                           apart,
                           a->joined_penalty + b->joined_penalty,
                           a->apart_penalty + b->joined_penalty};
        b->u = GONE;
        junctions[z].link[junctions[z].link[0] != junctions[x].link[1]] = junctions[x].link[0];
    }
}

static NetworkLink edge_link(Lists *lists, const Graph *graph, const bool *in_tree,
                             BlockEdge edge) {
    Point flip = flip_point(graph, in_tree, edge.edge);
    List flipped = lists_keep(lists, (List){&flip, 1});
    Wide penalty = lists->penalties ? lists->penalties[edge.edge] : 0;
    return in_tree[edge.edge]
               ? (NetworkLink){edge.u, edge.v, unchanged_list(), flipped, 0, -penalty}
               : (NetworkLink){edge.u, edge.v, flipped, unchanged_list(), penalty, 0};
}

void network_load(Network *network, Lists *lists, const Graph *graph, const bool *in_tree,
                  Block block, Wide limit) {
    Work *work = lists->work;
    if (!RENEW(work, &network->links, block.size) || !RENEW(work, &network->next, block.size) ||
        !RENEW(work, &network->junctions, block.vertices))
        return;
    network->n = block.vertices;
    for (int32_t i = 0; i < block.size; i++)
        network->links.at[network->links.count++] =
            edge_link(lists, graph, in_tree, block.edges[i]);
    /* Each pass but the last removes an eighth of the links, so all take linear time. */
    for (int64_t before = INT32_MAX; network->links.count > 1 &&
                                     8 * (int64_t)network->links.count <= 7 * before &&
                                     work_spend(work, 3 * (int64_t)network->links.count);) {
        before = network->links.count;
        merge_parallel_links(network, lists, limit);
        merge_series_links(network, lists, limit);
        compact(network);
    }
}
