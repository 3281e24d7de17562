/* The pool loses no subproblem, and the explorer keeps it small when memory is short. */
#include "base/rng.h"
#include "search/explorer.h"
#include "search/options.h"
#include "tests/support/test.h"

enum { NODES = 600 };

/* The depth names a subproblem, and decides all else in it. */
static void fill(Subproblem *node, const Graph *core, int32_t name) {
    Rng rng = {(uint64_t)name};
    subproblem_init(node, core, rng_between(&rng, 0, 40));
    node->depth = name;
    node->stage = rng_below(&rng, 3);
    node->branch = rng_below(&rng, core->m + 1) - 1;
    node->parent_value = -0.3F * (float)name;
    node->rows = rng_below(&rng, MAX_COUNT_ROWS + 1);
    for (int32_t i = 0; i < node->rows; i++) {
        int top = 1 + rng_below(&rng, 3);
        Classes classes = {rng_between(&rng, 0, MAX_TOTAL), 0.01F * (float)(top - 1), (int16_t)top,
                           (int16_t)(rng_below(&rng, core->resources + 1) - 1)};
        node->row[i] = (CountRow){classes, rng_below(&rng, top * core->n), i % 2};
    }
    for (int32_t i = 0; i < core->resources + node->rows; i++)
        node->multiplier[i] = 0.1F * (float)rng_below(&rng, 1000);
    bitset_add(subproblem_forced(node), rng_below(&rng, core->m));
    bitset_add(subproblem_forbidden(node), core->m - 1);
    bitset_add(subproblem_tree(node), rng_below(&rng, core->m));
}

typedef struct Pools {
    Graph core;
    Pool *pool[2];
    Subproblem *node, *expected;
    int holder[NODES]; /* 1 + the pool, or 0 */
    int64_t bound[NODES];
} Pools;

/* Pops a subproblem, which must be intact and have been in that pool. */
static bool pop(Pools *pools, Pool *pool, int holder) {
    if (!pool_pop(pool, pools->node))
        return false;
    assert_int_equal(pools->holder[pools->node->depth], holder);
    fill(pools->expected, &pools->core, pools->node->depth);
    assert_memory_equal(pools->node, pools->expected, subproblem_size(&pools->core));
    return true;
}

static void decode(Pool *pool, const Bytes *bytes) {
    ByteReader reader = bytes_reader(bytes);
    assert_true(pool_decode(pool, &reader));
    assert_int_equal(reader.left, 0);
}

static void donate(Pools *pools, int side, int64_t most) {
    Bytes bytes = {0};
    int64_t bound = 0;
    int64_t wanted = min64(most, pool_count(pools->pool[side]));
    assert_int_equal(pool_donate(pools->pool[side], most, &bytes, &bound), wanted);
    Pool *parcel = pool_create(&pools->core);
    decode(parcel, &bytes);
    assert_int_equal(pool_count(parcel), wanted);
    assert_int_equal(pool_bound(parcel), bound);
    for (; pop(pools, parcel, 1 + side); bound = pools->node->bound) {
        assert_true(pools->node->bound >= bound);
        pools->holder[pools->node->depth] = 2 - side;
    }
    decode(pools->pool[!side], &bytes);
    pool_free(parcel);
    bytes_free(&bytes);
}

static void assert_count_and_bound(const Pools *pools, const Pool *pool, int holder) {
    int64_t count = 0;
    int64_t bound = INFINITE_COST;
    for (int32_t name = 0; name < NODES; name++)
        if (pools->holder[name] == holder) {
            count++;
            bound = min64(bound, pools->bound[name]);
        }
    assert_int_equal(pool_count(pool), count);
    assert_int_equal(pool_bound(pool), bound);
}

static void shuffle(Pools *pools, Rng *rng) {
    for (int32_t name = 0; name < NODES;) {
        int side = rng_below(rng, 2);
        int action = rng_below(rng, 12);
        Pool *pool = pools->pool[side];
        if (action == 0) {
            pool_end_dive(pool);
        } else if (action == 1) {
            donate(pools, side, rng_below(rng, 30));
        } else if (action < 6 && pop(pools, pool, 1 + side)) {
            pools->holder[pools->node->depth] = 0;
        } else {
            fill(pools->node, &pools->core, name);
            pools->bound[name] = pool_push(pool, pools->node)->bound;
            pools->holder[name++] = 1 + side;
        }
        assert_count_and_bound(pools, pool, 1 + side);
    }
}

static void every_subproblem_stays_in_exactly_one_pool(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Pools pools = {0};
        Graph *core = &pools.core;
        assert_true(graph_create(core, 9, 62 + (int32_t)seed % 4, 1 + (int)seed));
        pools.node = arena_allocate(&core->arena, 1, subproblem_size(core));
        pools.expected = arena_allocate(&core->arena, 1, subproblem_size(core));
        pools.pool[0] = pool_create(core);
        pools.pool[1] = pool_create(core);
        shuffle(&pools, &(Rng){seed});
        for (int side = 0; side < 2; side++) {
            Bytes bytes = {0};
            pool_encode(pools.pool[side], &bytes);
            pool_clear(pools.pool[side]);
            decode(pools.pool[side], &bytes);
            assert_count_and_bound(&pools, pools.pool[side], 1 + side);
            while (pop(&pools, pools.pool[side], 1 + side))
                pools.holder[pools.node->depth] = 0;
            pool_free(pools.pool[side]);
            bytes_free(&bytes);
        }
        graph_free(core);
    }
}

static void a_list_that_is_cut_short_is_refused(void **state) {
    (void)state;
    Graph core;
    assert_true(graph_create(&core, 9, 70, 2));
    Pool *pool = pool_create(&core);
    Subproblem *node = arena_allocate(&core.arena, 1, subproblem_size(&core));
    fill(node, &core, 5);
    pool_push(pool, node);
    Bytes bytes = {0};
    pool_encode(pool, &bytes);
    for (size_t size = 0; size < bytes.size; size++) {
        ByteReader reader = {bytes.data, size, false};
        assert_false(pool_decode(pool, &reader));
        assert_true(reader.failed);
        assert_int_equal(pool_count(pool), 1);
    }
    bytes_free(&bytes);
    pool_free(pool);
    graph_free(&core);
}

static void *create_nothing(const Graph *core, unsigned techniques, Arena *arena) {
    (void)core;
    (void)techniques;
    return arena;
}

enum { LEVELS = 12 };

/* A whole binary tree whose bounds rise with depth, the worst case for least bound first. */
static void expand_evenly(void *workspace, Explorer *explorer, Subproblem *node) {
    (void)workspace;
    for (int side = 0; side < 2 && node->depth < LEVELS; side++)
        explorer_branch(explorer, node)->bound++;
}

/* With one subproblem, on a core that it creates. */
static Explorer *start(const Scheme *scheme, Graph *core, Control *control) {
    assert_true(graph_create(core, 2, 1, 1));
    Round round = {core, scheme, TECHNIQUE_ALL, .cutoff = INFINITE_COST};
    Explorer *explorer = explorer_create(&round, (TreeSink){0}, control);
    Subproblem *root = arena_allocate(&core->arena, 1, subproblem_size(core));
    subproblem_init(root, core, 0);
    pool_push(explorer_pool(explorer), root);
    return explorer;
}

/* Returns the most subproblems that were open at once. */
static int64_t explore_evenly(Control *control) {
    static const Scheme scheme = {.create = create_nothing, .expand = expand_evenly};
    Graph core;
    Explorer *explorer = start(&scheme, &core, control);
    int64_t nodes = 0;
    int64_t most = 0;
    for (; explorer_run(explorer, 1, 1) == 1; nodes++)
        most = max64(most, pool_count(explorer_pool(explorer)));
    assert_int_equal(nodes, control->stop == STOP_NONE ? (2 << LEVELS) - 1 : 1);
    explorer_free(explorer);
    graph_free(&core);
    return most;
}

static void short_memory_turns_the_search_depth_first(void **state) {
    (void)state;
    assert_true(explore_evenly(&(Control){0}) > 20 * (int64_t)LEVELS);
    Control tight = {.memory_limit = SIZE_MAX / 2};
    size_t used = tight.memory_limit - control_memory_left(&tight);
    if (used == 0)
        skip();
    tight.memory_limit = used + used / 4;
    assert_int_equal(explore_evenly(&tight), LEVELS + 1);
    Control spent = {.memory_limit = 1};
    assert_int_equal(explore_evenly(&spent), 2);
    assert_int_equal(spent.stop, STOP_MEMORY);
}

static void expand_widely(void *workspace, Explorer *explorer, Subproblem *node) {
    (void)workspace;
    for (int child = 0; child < 50000; child++)
        explorer_branch(explorer, node)->bound++;
}

static void limits_hold_between_the_children_of_one_node(void **state) {
    (void)state;
    static const Scheme scheme = {.create = create_nothing, .expand = expand_widely};
    for (int timed = 0; timed < 2; timed++) {
        Control control = {.deadline = timed ? 1e-9 : 0, .memory_limit = !timed};
        Graph core;
        Explorer *explorer = start(&scheme, &core, &control);
        const Pool *pool = explorer_pool(explorer);
        assert_int_equal(explorer_run(explorer, 1, 1), 0);
        assert_int_equal(control.stop, timed ? STOP_TIME : STOP_MEMORY);
        assert_true(pool_count(pool) == 1 && pool_bound(pool) == 0 && pool_bytes(pool) < 1000000);
        explorer_free(explorer);
        graph_free(&core);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_subproblem_stays_in_exactly_one_pool),
        cmocka_unit_test(a_list_that_is_cut_short_is_refused),
        cmocka_unit_test(short_memory_turns_the_search_depth_first),
        cmocka_unit_test(limits_hold_between_the_children_of_one_node),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
