/* The exchange graph of a tree that is minimal under a weighting, up to a limit on the loss.
 *
 * Its vertices are the graph's edges. It joins an edge outside the tree with an edge on its cycle
 * if exchanging the two loses at most the limit. Its components are called blocks: with no limit
 * they are the graph's biconnected components, and a small limit splits them much further.
 *
 * Blocks can be chosen independently. Another tree corresponds to a nonsingular square submatrix of
 * the fundamental-cycle matrix. Each perfect matching in it is a set of exchanges whose losses sum
 * to the tree's, and none gains. So if the tree is within the limit, every matching uses joined
 * pairs only, and the determinant is a product over the blocks. Hence changes to several blocks
 * whose sum is within the limit make a tree exactly if each makes one alone. */
#ifndef WCMST_GRAPH_EXCHANGES_H
#define WCMST_GRAPH_EXCHANGES_H

#include "graph/rooted_tree.h"
#include "graph/weighting.h"

typedef struct Exchange {
    Wide loss;
    int32_t out, in;
} Exchange;

/* Writes the exchanges that lose at most `limit`, by rising entering edge, and returns their
 * number, or -1 if there are more than `most`. `keys` is scratch for n entries. Allocates nothing;
 * O(n + m) and the cycles' lengths. */
int32_t exchanges_within(const Graph *graph, const RootedTree *tree, const Weighting *weighting,
                         Wide limit, Wide *keys, Exchange *exchanges, int32_t most);

/* An edge of a block, and its ends once the tree's edges outside the block are contracted. The
 * ends are numbered from 0 so that u < v, and for an edge of the tree u is the parent of v. */
typedef struct BlockEdge {
    int32_t edge, u, v;
} BlockEdge;

typedef struct Block {
    BlockEdge *edges;
    int32_t size, vertices;
} Block;

typedef struct Blocks {
    Block *at; /* by their first edges; each is biconnected, with two edges or more */
    int32_t count;
    int32_t largest; /* the number of a block with the most edges */
    bool *in_tree;   /* for each edge of the graph */
} Blocks;

/* Takes the place of the limit. The blocks are then independent for the trees whose matchings all
 * pass, as with limits under two weightings for which the tree is minimal. */
typedef struct ExchangeFilter {
    bool (*passes)(const void *user, int32_t out, int32_t in);
    const void *user;
} ExchangeFilter;

/* Both are false without memory. The first takes O(m log n), however many exchanges there are; the
 * second walks each cycle. */
bool blocks_find(const Graph *graph, const int32_t *tree, const Weighting *weighting, Wide limit,
                 Arena *arena, Blocks *blocks);
bool blocks_filter(const Graph *graph, const int32_t *tree, ExchangeFilter filter, Arena *arena,
                   Blocks *blocks);

#endif
