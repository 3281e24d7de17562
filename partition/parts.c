/* Parts of about equal weight with light edges between them. */
#include <stdlib.h>

#include "partition/metis_calls.h"

static bool has_edges(const Adjacency *graph) {
    return graph->start[graph->n] > 0;
}

bool partition_regions(const Adjacency *graph, int32_t regions, uint32_t seed, int32_t *region) {
    enum { LEAST_REGION = 4 };
    int32_t most = graph->n / LEAST_REGION;
    MetisRequest request = {.graph = graph, .parts = regions < most ? regions : most, .seed = seed};
    if (request.parts >= 2 && has_edges(graph))
        return metis_partition(&request, region);
    for (int32_t x = 0; x < graph->n; x++)
        region[x] = (int32_t)((int64_t)x * regions / graph->n);
    return true;
}

/* While a range of parts is still to be split, its vertices carry the range's first number. */
typedef struct Splitting {
    const Adjacency *graph;
    const double *vertex_weight;
    uint32_t seed;
    int32_t *part;
    Adjacency piece; /* the vertices of one range; this and what follows is scratch */
    double *piece_weight;
    int32_t *local, *side;
} Splitting;

static void extract_piece(Splitting *splitting, int32_t first) {
    const Adjacency *graph = splitting->graph;
    Adjacency *piece = &splitting->piece;
    piece->n = 0;
    for (int32_t x = 0; x < graph->n; x++)
        splitting->local[x] = splitting->part[x] == first ? piece->n++ : -1;
    for (int32_t x = 0, size = 0; x < graph->n; x++) {
        int32_t k = splitting->local[x];
        if (k < 0)
            continue;
        for (int32_t i = graph->start[x]; i < graph->start[x + 1]; i++)
            if (splitting->local[graph->neighbor[i]] >= 0) {
                piece->weight[size] = graph->weight ? graph->weight[i] : 1;
                piece->neighbor[size++] = splitting->local[graph->neighbor[i]];
            }
        piece->start[k + 1] = size;
        splitting->piece_weight[k] = splitting->vertex_weight[x];
    }
}

/* Each vertex goes to the side that is further below its share. */
static void deal_by_weight(Splitting *splitting, double first_share) {
    double load[2] = {0, 0};
    for (int32_t k = 0; k < splitting->piece.n; k++) {
        splitting->side[k] = load[0] * (1 - first_share) > load[1] * first_share;
        load[splitting->side[k]] += splitting->piece_weight[k];
    }
}

static bool split(Splitting *splitting, int32_t first, int32_t parts) {
    if (parts < 2)
        return true;
    int32_t half = parts / 2;
    extract_piece(splitting, first);
    MetisRequest request = {&splitting->piece, splitting->piece_weight, 2, (double)half / parts,
                            splitting->seed};
    if (!has_edges(&splitting->piece))
        deal_by_weight(splitting, request.first_share);
    else if (!metis_partition(&request, splitting->side))
        return false;
    for (int32_t x = 0; x < splitting->graph->n; x++)
        if (splitting->local[x] >= 0)
            splitting->part[x] += half * splitting->side[splitting->local[x]];
    return split(splitting, first, half) && split(splitting, first + half, parts - half);
}

bool partition_weighted(const Adjacency *graph, const double *vertex_weight, int32_t parts,
                        uint32_t seed, int32_t *part) {
    size_t n = (size_t)graph->n;
    size_t ends = (size_t)graph->start[n];
    int32_t *numbers = calloc(3 * n + 1 + ends, sizeof *numbers);
    double *weights = calloc(n + 1 + ends, sizeof *weights);
    bool ok = numbers && weights;
    if (ok) {
        Splitting splitting = {.graph = graph,
                               .vertex_weight = vertex_weight,
                               .seed = seed,
                               .part = part,
                               .piece = {0, numbers + 2 * n, numbers + 3 * n + 1, weights + n},
                               .piece_weight = weights,
                               .local = numbers,
                               .side = numbers + n};
        for (size_t x = 0; x < n; x++)
            part[x] = 0;
        ok = split(&splitting, 0, parts);
    }
    free(numbers);
    free(weights);
    return ok;
}
