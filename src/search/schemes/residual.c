#include "search/schemes/residual.h"

#include "graph/sort.h"
#include "graph/union_find.h"

Residual residual_create(const Graph *core, Arena *arena) {
    Residual residual = {.core = core};
    residual.edge = ARENA_NEW(arena, int32_t, core->m);
    residual.label = ARENA_NEW(arena, int32_t, core->n);
    residual.forced = ARENA_NEW(arena, int32_t, core->m);
    residual.dual.light = ARENA_NEW(arena, int32_t, core->n);
    residual.dual.heavy = ARENA_NEW(arena, int32_t, core->n);
    residual.spare = ARENA_NEW(arena, int32_t, core->n);
    residual.sets = ARENA_NEW(arena, int32_t, core->n);
    residual.order = ARENA_NEW(arena, int32_t, core->m);
    residual.scratch = ARENA_NEW(arena, uint64_t, 2 * (size_t)core->m);
    return residual;
}

static bool contract(Residual *residual) {
    const Graph *core = residual->core;
    int32_t *sets = residual->sets;
    sets_reset(sets, core->n);
    for (int32_t i = 0; i < residual->forced_count; i++)
        if (!sets_join(sets, core->u[residual->forced[i]], core->v[residual->forced[i]]))
            return false;
    residual->n = sets_label(sets, core->n, residual->label);
    return true;
}

bool residual_load(Residual *residual, Subproblem *node) {
    const Graph *core = residual->core;
    const uint64_t *forced = subproblem_forced(node);
    uint64_t *forbidden = subproblem_forbidden(node);
    residual->forced_count = bitset_list(forced, node->words, residual->forced);
    if (!contract(residual))
        return false;
    residual->fixed = graph_totals(core, residual->forced, residual->forced_count);
    int32_t m = 0;
    for (int32_t word = 0; word < node->words; word++) {
        if (forced[word] & forbidden[word])
            return false;
        uint64_t open = ~(forced[word] | forbidden[word]);
        if (word == node->words - 1)
            open &= ((uint64_t)1 << (core->m & 63)) - 1;
        for (; open; open &= open - 1) {
            int32_t e = word * 64 + __builtin_ctzll(open);
            bool loop = residual->label[core->u[e]] == residual->label[core->v[e]];
            forbidden[word] |= (uint64_t)loop << (e & 63);
            residual->edge[m] = e;
            m += !loop;
        }
    }
    residual->m = m;
    return true;
}

/* Writes a minimal tree of the subproblem by the core's numbers: A first, then the others by
 * rising key, with ties as in sort_edges. False if the subproblem has no tree. */
static bool minimum(void *self, const Weighting *weighting, int32_t *tree, Totals *totals) {
    Residual *residual = self;
    const Graph *core = residual->core;
    int32_t size = residual->forced_count;
    memcpy(tree, residual->forced, (size_t)size * sizeof *tree);
    memcpy(residual->order, residual->edge, (size_t)residual->m * sizeof *residual->order);
    sort_edges_using(core, weighting, residual->order, residual->m, residual->scratch);
    sets_reset(residual->sets, residual->n);
    for (int32_t i = 0; i < residual->m && size < core->n - 1; i++) {
        int32_t e = residual->order[i];
        if (sets_join(residual->sets, residual->label[core->u[e]], residual->label[core->v[e]]))
            tree[size++] = e;
    }
    *totals = graph_totals(core, tree, size);
    return size == core->n - 1;
}

void residual_whole_tree(const Residual *residual, const int32_t *part, int32_t *tree) {
    memcpy(tree, residual->forced, (size_t)residual->forced_count * sizeof *tree);
    for (int32_t i = 0; i < residual->n - 1; i++)
        tree[residual->forced_count + i] = residual->edge[part[i]];
}

const Dual *residual_dual(Residual *residual) {
    dual_by_secants((TreeOracle){minimum, residual}, residual->core->budget[0], &residual->dual,
                    &residual->spare);
    return &residual->dual;
}
