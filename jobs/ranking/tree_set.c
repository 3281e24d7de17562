#include "jobs/ranking/tree_set.h"

#include <string.h>

#include "base/bitset.h"

bool tree_set_create(TreeSet *set, const Graph *graph) {
    *set = (TreeSet){.graph = graph};
    set->first = ARENA_ZEROED(&set->arena, uint64_t, bitset_words(graph->m));
    set->bits = ARENA_NEW(&set->arena, uint64_t, bitset_words(graph->m));
    return !set->arena.failed;
}

void tree_set_free(TreeSet *set) {
    arena_release(&set->arena);
    bytes_free(&set->record);
    names_free(&set->records);
}

/* Gaps are positive, and no byte of such a varint is zero, so a record is a string. */
static void write_record(TreeSet *set, const int32_t *tree) {
    set->record.size = 0;
    int32_t words = bitset_words(set->graph->m);
    memset(set->bits, 0, (size_t)words * sizeof *set->bits);
    for (int32_t i = 0; i < set->graph->n - 1; i++)
        bitset_add(set->records.count == 0 ? set->first : set->bits, tree[i]);
    int32_t last = -1;
    for (int32_t word = 0; word < words && set->records.count > 0; word++)
        for (uint64_t bits = set->bits[word] ^ set->first[word]; bits; bits &= bits - 1) {
            int32_t edge = word * 64 + __builtin_ctzll(bits);
            bytes_put_int(&set->record, edge - last);
            last = edge;
        }
    bytes_put_int(&set->record, 0);
}

int64_t tree_set_add(TreeSet *set, const int32_t *tree) {
    int32_t known = set->records.count;
    write_record(set, tree);
    if (set->record.failed || names_add(&set->records, (const char *)set->record.data) == NO_NAME)
        return TREE_SET_NO_MEMORY;
    return set->records.count > known ? known : TREE_SET_KNOWN;
}

void tree_set_get(TreeSet *set, int64_t record, int32_t *tree) {
    int32_t words = bitset_words(set->graph->m);
    memcpy(set->bits, set->first, (size_t)words * sizeof *set->bits);
    const char *gaps = names_get(&set->records, (int32_t)record);
    ByteReader reader = {(const uint8_t *)gaps, strlen(gaps) + 1, false};
    for (int64_t edge = -1, gap = 0; (gap = bytes_get_int(&reader)) > 0;) {
        edge += gap;
        set->bits[edge / 64] ^= (uint64_t)1 << edge % 64;
    }
    bitset_list(set->bits, words, tree);
}
