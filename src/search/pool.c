#include "search/pool.h"

#include <stdlib.h>
#include <string.h>

#include "base/wide.h"

enum { FIRST_CHUNK = 16, CHUNK_BYTES = 1 << 20 };

typedef struct Entry {
    int64_t bound; /* of the node, kept up to date in the heap only */
    Subproblem *node;
} Entry;

/* Nodes live in chunks and never move. Each array has room for every node, so that only a push
 * can run out of memory. */
struct Pool {
    const Graph *core;
    size_t node_size;
    Arena chunks;
    int64_t capacity, room;
    Entry *stack, *heap, *unused;
    int64_t stack_count, heap_count, unused_count;
    int64_t touched; /* the most nodes ever held */
};

Pool *pool_create(const Graph *core) {
    Pool *pool = calloc(1, sizeof *pool);
    if (pool)
        *pool = (Pool){.core = core, .node_size = subproblem_size(core)};
    return pool;
}

void pool_free(Pool *pool) {
    if (!pool)
        return;
    arena_release(&pool->chunks);
    free(pool->stack);
    free(pool->heap);
    free(pool->unused);
    free(pool);
}

static bool resize(Entry **entries, int64_t count) {
    Entry *resized = realloc(*entries, (size_t)count * sizeof *resized);
    if (resized)
        *entries = resized;
    return resized != NULL;
}

static bool grow(Pool *pool) {
    int64_t most = max64(1, CHUNK_BYTES / (int64_t)pool->node_size);
    int64_t count = min64(most, max64(FIRST_CHUNK, pool->capacity));
    if (pool->capacity + count > pool->room) {
        int64_t room = 2 * (pool->capacity + count);
        if (!resize(&pool->stack, room) || !resize(&pool->heap, room) ||
            !resize(&pool->unused, room))
            return false;
        pool->room = room;
    }
    char *chunk = arena_allocate(&pool->chunks, (size_t)count, pool->node_size);
    for (int64_t i = count; chunk && i-- > 0; pool->capacity++)
        pool->unused[pool->unused_count++].node = (void *)(chunk + (size_t)i * pool->node_size);
    return chunk != NULL;
}

/* A place on top of the stack. */
static Subproblem *take_place(Pool *pool) {
    if (pool->unused_count == 0 && !grow(pool))
        return NULL;
    pool->stack[pool->stack_count++] = pool->unused[--pool->unused_count];
    pool->touched = max64(pool->touched, pool_count(pool));
    return pool->stack[pool->stack_count - 1].node;
}

static bool before(Entry a, Entry b) {
    return a.bound != b.bound ? a.bound < b.bound : a.node->depth > b.node->depth;
}

static void heap_insert(Pool *pool, Subproblem *node) {
    Entry entry = {node->bound, node};
    int64_t place = pool->heap_count++;
    for (; place > 0 && before(entry, pool->heap[(place - 1) / 2]); place = (place - 1) / 2)
        pool->heap[place] = pool->heap[(place - 1) / 2];
    pool->heap[place] = entry;
}

static Entry heap_remove_best(Pool *pool) {
    Entry *heap = pool->heap;
    Entry best = heap[0];
    Entry last = heap[--pool->heap_count];
    int64_t place = 0;
    for (int64_t child = 1; child < pool->heap_count; place = child, child = 2 * child + 1) {
        child += child + 1 < pool->heap_count && before(heap[child + 1], heap[child]);
        if (!before(heap[child], last))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return best;
}

Subproblem *pool_push(Pool *pool, const Subproblem *node) {
    Subproblem *place = take_place(pool);
    return place ? memcpy(place, node, pool->node_size) : NULL;
}

bool pool_pop(Pool *pool, Subproblem *node) {
    if (pool_count(pool) == 0)
        return false;
    Entry entry = pool->stack_count > 0 ? pool->stack[--pool->stack_count] : heap_remove_best(pool);
    memcpy(node, entry.node, pool->node_size);
    pool->unused[pool->unused_count++] = entry;
    return true;
}

const Subproblem *pool_peek(const Pool *pool, int64_t below) {
    return below < pool->stack_count ? pool->stack[pool->stack_count - 1 - below].node : NULL;
}

const Subproblem *pool_next(const Pool *pool) {
    if (pool->stack_count > 0)
        return pool->stack[pool->stack_count - 1].node;
    return pool->heap_count > 0 ? pool->heap[0].node : NULL;
}

void pool_end_dive(Pool *pool) {
    while (pool->stack_count > 0)
        heap_insert(pool, pool->stack[--pool->stack_count].node);
}

void pool_undo(Pool *pool, int64_t count) {
    while (count-- > 0)
        pool->unused[pool->unused_count++] = pool->stack[--pool->stack_count];
}

void pool_clear(Pool *pool) {
    pool_undo(pool, pool->stack_count);
    while (pool->heap_count > 0)
        pool->unused[pool->unused_count++] = pool->heap[--pool->heap_count];
}

int64_t pool_count(const Pool *pool) {
    return pool->stack_count + pool->heap_count;
}

size_t pool_bytes(const Pool *pool) {
    return (size_t)pool->touched * (pool->node_size + 2 * sizeof(Entry));
}

int64_t pool_bound(const Pool *pool) {
    int64_t bound = pool->heap_count > 0 ? pool->heap[0].bound : INFINITE_COST;
    for (int64_t i = 0; i < pool->stack_count; i++)
        bound = min64(bound, pool->stack[i].node->bound);
    return bound;
}

static void encode_entries(const Pool *pool, const Entry *entries, int64_t count, Bytes *bytes) {
    for (int64_t i = 0; i < count; i++)
        subproblem_encode(entries[i].node, pool->core, bytes);
}

void pool_encode(const Pool *pool, Bytes *bytes) {
    bytes_put_int(bytes, pool_count(pool));
    encode_entries(pool, pool->stack, pool->stack_count, bytes);
    encode_entries(pool, pool->heap, pool->heap_count, bytes);
}

/* The nodes with the least bounds have the most work below them. The one on top of the stack stays
 * there, so that the dive goes on. */
int64_t pool_donate(Pool *pool, int64_t most, Bytes *bytes, int64_t *bound) {
    bool diving = pool->stack_count > 0 && most < pool_count(pool);
    Entry top = diving ? pool->stack[--pool->stack_count] : (Entry){0};
    pool_end_dive(pool);
    int64_t count = max64(0, min64(most, pool->heap_count));
    int64_t skips = min64(count - 1, pool->heap_count - count);
    *bound = count > 0 ? pool->heap[0].bound : INFINITE_COST;
    bytes_put_int(bytes, count);
    for (int64_t i = 0; i < count; i++) {
        Entry entry = heap_remove_best(pool);
        encode_entries(pool, &entry, 1, bytes);
        pool->unused[pool->unused_count++] = entry;
        if (i < skips)
            pool->stack[pool->stack_count++] = heap_remove_best(pool);
    }
    pool_end_dive(pool);
    if (diving)
        pool->stack[pool->stack_count++] = top;
    return count;
}

bool pool_decode(Pool *pool, ByteReader *reader) {
    int64_t count = bytes_get_between(reader, 0, (int64_t)reader->left);
    for (int64_t i = 0; i < count; i++) {
        Subproblem *node = take_place(pool);
        if (!node)
            return false;
        if (!subproblem_decode(reader, pool->core, node)) {
            pool_undo(pool, 1);
            return false;
        }
        pool->stack_count--;
        heap_insert(pool, node);
    }
    return !reader->failed;
}
