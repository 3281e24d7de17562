#include "search/separators.h"

#include "graph/spanning.h"
#include "partition/partition.h"
#include "search/dynamic/blocks.h"

enum { MOST_DECIDED = 5, LEAST_BLOCK_EDGES = 24 };

/* The edges of a block between its two sides. */
typedef struct Cut {
    int32_t block_edges, size;
    int32_t edges[MOST_DECIDED]; /* the first of them */
} Cut;

/* Leaves the block empty if the core has none, or is disconnected. */
static bool find_largest_block(const Graph *core, Arena *arena, Block *block) {
    const Weighting by_cost = {.cost = 1};
    int32_t *tree = ARENA_NEW(arena, int32_t, core->n);
    int32_t size = tree ? minimum_spanning_forest(core, &by_cost, NULL, core->m, tree) : -1;
    if (size < core->n - 1)
        return size >= 0;
    Blocks blocks;
    if (!blocks_find(core, tree, &by_cost, NO_LIMIT, arena, &blocks))
        return false;
    *block = blocks.at[blocks.largest];
    return true;
}

/* Numbers the block's vertices from 0, and gives each one a side. */
static int32_t *separate_block(const Graph *core, Block block, Arena *arena) {
    int32_t *number = ARENA_ZEROED(arena, int32_t, core->n); /* from 1 */
    int32_t *side = ARENA_NEW(arena, int32_t, core->n);
    int32_t *u = ARENA_NEW(arena, int32_t, block.size);
    int32_t *v = ARENA_NEW(arena, int32_t, block.size);
    if (arena->failed)
        return NULL;
    int32_t n = 0;
    for (int32_t i = 0; i < block.size; i++) {
        BlockEdge *edge = &block.edges[i];
        number[edge->u] = number[edge->u] ? number[edge->u] : ++n;
        number[edge->v] = number[edge->v] ? number[edge->v] : ++n;
        u[i] = edge->u = number[edge->u] - 1;
        v[i] = edge->v = number[edge->v] - 1;
    }
    Adjacency adjacency;
    bool ok =
        adjacency_create(&adjacency, n, block.size, u, v) && partition_separator(&adjacency, side);
    adjacency_free(&adjacency);
    return ok ? side : NULL;
}

/* The separator joins the side that it has more edges to; its edges to the other are the cut. */
static void cut_at_separator(Block block, const int32_t *side, Cut *cut) {
    int32_t to_side[3] = {0};
    for (const BlockEdge *edge = block.edges; edge < block.edges + block.size; edge++)
        if (side[edge->u] == SIDE_SEPARATOR || side[edge->v] == SIDE_SEPARATOR)
            to_side[side[edge->u] ^ side[edge->v] ^ SIDE_SEPARATOR]++;
    int32_t apart = to_side[SIDE_LEFT] < to_side[SIDE_RIGHT] ? SIDE_LEFT : SIDE_RIGHT;
    for (const BlockEdge *edge = block.edges; edge < block.edges + block.size; edge++)
        if ((side[edge->u] == apart) != (side[edge->v] == apart)) {
            if (cut->size < MOST_DECIDED)
                cut->edges[cut->size] = edge->edge;
            cut->size++;
        }
}

static bool find_cut(const Graph *core, Cut *cut) {
    Arena arena = {0};
    Block block = {0};
    const int32_t *side =
        find_largest_block(core, &arena, &block) ? separate_block(core, block, &arena) : NULL;
    bool ok = side != NULL;
    *cut = (Cut){.block_edges = block.size};
    if (ok && block.size > 0)
        cut_at_separator(block, side, cut);
    arena_release(&arena);
    return ok;
}

bool separators_worthwhile(const Graph *core) {
    Cut cut;
    return core->m >= LEAST_BLOCK_EDGES && find_cut(core, &cut) && cut.size > 0 &&
           cut.size <= MOST_DECIDED && cut.block_edges > core->m / 2;
}

/* Forces the cut's edges whose bit is set and forbids the others. False if the subproblem has
 * decided one of them the other way. */
static bool decide(Subproblem *child, const Cut *cut, int count, unsigned forced) {
    bool agrees = true;
    for (int i = 0; i < count; i++) {
        uint64_t *sets[2] = {subproblem_forbidden(child), subproblem_forced(child)};
        unsigned bit = forced >> i & 1;
        bitset_add(sets[bit], cut->edges[i]);
        agrees &= !bitset_has(sets[!bit], cut->edges[i]);
    }
    child->depth += count;
    child->stage = 0;
    child->branch = -1;
    return agrees;
}

bool separators_split(const Graph *core, const Subproblem *root, Pool *pool) {
    Cut cut;
    if (!find_cut(core, &cut))
        return false;
    int count = (int)min64(cut.size, MOST_DECIDED);
    int64_t before = pool_count(pool);
    /* Every tree takes an edge of a whole cut. */
    for (unsigned forced = count > 0 && count == cut.size; forced < 1U << count; forced++) {
        Subproblem *child = pool_push(pool, root);
        if (!child) {
            pool_undo(pool, pool_count(pool) - before);
            return false;
        }
        if (!decide(child, &cut, count, forced))
            pool_undo(pool, 1);
    }
    return true;
}
