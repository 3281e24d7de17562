#include "search/separators.h"

#include "graph/spanning.h"
#include "partition/partition.h"
#include "search/narrow/blocks.h"

enum { MOST_DECIDED = 5, LEAST_BLOCK_EDGES = 24 };

/* The edges of a block between its two sides. */
typedef struct Cut {
    int32_t block_edges, size;
    int32_t edges[MOST_DECIDED]; /* the first of them */
} Cut;

/* The largest block as a graph of its own. */
typedef struct Block {
    int32_t n, m;
    const int32_t *edges;
    int32_t *u, *v;
} Block;

/* Leaves the block empty if the core is disconnected. */
static bool find_largest_block(const Graph *core, Arena *arena, Block *block) {
    int32_t *tree = ARENA_NEW(arena, int32_t, core->n);
    int32_t size =
        tree ? minimum_spanning_forest(core, &(Weighting){.cost = 1}, NULL, core->m, tree) : -1;
    Blocks blocks = {0};
    if (size < 0 || (size == core->n - 1 && !blocks_find(core, tree, arena, &blocks)))
        return false;
    for (int32_t b = 0; b < blocks.count; b++)
        if (blocks.start[b + 1] - blocks.start[b] > block->m)
            *block = (Block){.m = blocks.start[b + 1] - blocks.start[b],
                             .edges = blocks.edges + blocks.start[b]};
    int32_t *number = ARENA_ZEROED(arena, int32_t, core->n); /* from 1 */
    block->u = ARENA_NEW(arena, int32_t, block->m);
    block->v = ARENA_NEW(arena, int32_t, block->m);
    for (int32_t i = 0; i < 2 * block->m && !arena->failed; i++) {
        int32_t x = (i % 2 ? core->v : core->u)[block->edges[i / 2]];
        number[x] = number[x] ? number[x] : ++block->n;
        (i % 2 ? block->v : block->u)[i / 2] = number[x] - 1;
    }
    return !arena->failed;
}

/* The separator joins the side that it has more edges to; its edges to the other are the cut. */
static void cut_at_separator(const Block *block, const int32_t *side, Cut *cut) {
    int32_t to_side[3] = {0};
    for (int32_t i = 0; i < block->m; i++)
        if (side[block->u[i]] == SIDE_SEPARATOR || side[block->v[i]] == SIDE_SEPARATOR)
            to_side[side[block->u[i]] ^ side[block->v[i]] ^ SIDE_SEPARATOR]++;
    int32_t apart = to_side[SIDE_LEFT] < to_side[SIDE_RIGHT] ? SIDE_LEFT : SIDE_RIGHT;
    for (int32_t i = 0; i < block->m; i++)
        if ((side[block->u[i]] == apart) != (side[block->v[i]] == apart)) {
            if (cut->size < MOST_DECIDED)
                cut->edges[cut->size] = block->edges[i];
            cut->size++;
        }
}

static bool find_cut(const Graph *core, Cut *cut) {
    Arena arena = {0};
    Block block = {0};
    Adjacency adjacency = {0};
    int32_t *side = ARENA_NEW(&arena, int32_t, core->n);
    bool ok = side && find_largest_block(core, &arena, &block) &&
              adjacency_create(&adjacency, block.n, block.m, block.u, block.v) &&
              partition_separator(&adjacency, side);
    *cut = (Cut){.block_edges = block.m};
    if (ok)
        cut_at_separator(&block, side, cut);
    adjacency_free(&adjacency);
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
