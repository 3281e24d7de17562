#include "jobs/ranking/tree_set.h"

#include <stdlib.h>
#include <string.h>

#include "base/bitset.h"
#include "base/rng.h"

enum { EMPTY = -1, FIRST_SLOTS = 16 };

bool tree_set_create(TreeSet *set, const Graph *graph) {
    *set = (TreeSet){.graph = graph};
    set->first = ARENA_ZEROED(&set->arena, uint64_t, bitset_words(graph->m));
    set->bits = ARENA_NEW(&set->arena, uint64_t, bitset_words(graph->m));
    return !set->arena.failed;
}

void tree_set_free(TreeSet *set) {
    arena_release(&set->arena);
    bytes_free(&set->records);
    free(set->slots);
}

/* Gaps are positive, and no byte of such a varint is zero, so a record is a string. */
static const char *record_at(const TreeSet *set, int64_t record) {
    return (const char *)set->records.data + record;
}

/* The slot that holds an equal record, or else the empty one where it belongs. */
static int64_t *slot_of(const TreeSet *set, int64_t record) {
    uint64_t hash = 0;
    for (const char *byte = record_at(set, record); *byte; byte++)
        hash = hash * 0x100000001b3U + (uint8_t)*byte;
    for (hash = mix64(hash);; hash++) {
        int64_t *slot = &set->slots[hash & (uint64_t)(set->slot_count - 1)];
        if (*slot == EMPTY || strcmp(record_at(set, *slot), record_at(set, record)) == 0)
            return slot;
    }
}

static bool double_slots(TreeSet *set) {
    int64_t *old = set->slots;
    int64_t old_count = set->slot_count;
    int64_t count = max64(FIRST_SLOTS, 2 * old_count);
    int64_t *slots = malloc((size_t)count * sizeof *slots);
    if (!slots)
        return false;
    set->slots = memset(slots, 0xff, (size_t)count * sizeof *slots);
    set->slot_count = count;
    for (int64_t i = 0; i < old_count; i++)
        if (old[i] != EMPTY)
            *slot_of(set, old[i]) = old[i];
    free(old);
    return true;
}

static void append_record(TreeSet *set, const int32_t *tree) {
    int32_t words = bitset_words(set->graph->m);
    memset(set->bits, 0, (size_t)words * sizeof *set->bits);
    for (int32_t i = 0; i < set->graph->n - 1; i++)
        bitset_add(set->count == 0 ? set->first : set->bits, tree[i]);
    int32_t last = -1;
    for (int32_t word = 0; word < words && set->count > 0; word++)
        for (uint64_t bits = set->bits[word] ^ set->first[word]; bits; bits &= bits - 1) {
            int32_t edge = word * 64 + __builtin_ctzll(bits);
            bytes_put_int(&set->records, edge - last);
            last = edge;
        }
    bytes_put_int(&set->records, 0);
}

int64_t tree_set_add(TreeSet *set, const int32_t *tree) {
    int64_t record = (int64_t)set->records.size;
    append_record(set, tree);
    if (set->records.failed || (2 * set->count >= set->slot_count && !double_slots(set)))
        return TREE_SET_NO_MEMORY;
    int64_t *slot = slot_of(set, record);
    if (*slot != EMPTY) {
        set->records.size = (size_t)record;
        return TREE_SET_KNOWN;
    }
    set->count++;
    return *slot = record;
}

void tree_set_get(TreeSet *set, int64_t record, int32_t *tree) {
    int32_t words = bitset_words(set->graph->m);
    memcpy(set->bits, set->first, (size_t)words * sizeof *set->bits);
    ByteReader reader = bytes_reader(&set->records);
    bytes_get(&reader, (size_t)record);
    for (int64_t edge = -1, gap = 0; (gap = bytes_get_int(&reader)) > 0;) {
        edge += gap;
        set->bits[edge / 64] ^= (uint64_t)1 << edge % 64;
    }
    bitset_list(set->bits, words, tree);
}
