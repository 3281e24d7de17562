/* Stored sums by the hash of a cell. Nearly every look-up fails, and ends at a small bit filter. */
#ifndef WCMST_SEARCH_PAIRING_TABLE_H
#define WCMST_SEARCH_PAIRING_TABLE_H

#include <string.h>

#include "base/sieve.h"
#include "search/pairing/sums.h"

typedef struct TableEntry {
    uint32_t hash;
    int32_t next; /* in its chain; -1 at the end */
    Pair pair;
} TableEntry;

/* Its user appends entries, and then indexes them all at once. */
typedef struct Table {
    TableEntry *entries;
    int32_t count, capacity;
    uint32_t *filter;
    int32_t *chain; /* for each word of the filter, its first entry */
    int shift;      /* from a hash to its word */
} Table;

enum { MOST_TABLE = 1 << 20, ENTRIES_PER_WORD = 2, TABLE_ENTRY_BYTES = sizeof(TableEntry) + 4 };

/* The capacity is a power of two. Test arena->failed. */
static inline Table table_create(int32_t capacity, Arena *arena) {
    size_t words = (size_t)capacity / ENTRIES_PER_WORD + 2;
    return (Table){ARENA_NEW(arena, TableEntry, capacity), .capacity = capacity,
                   .filter = ARENA_NEW(arena, uint32_t, words),
                   .chain = ARENA_NEW(arena, int32_t, words)};
}

ALWAYS_INLINE uint32_t filter_bits(uint32_t hash) {
    return 1U << (hash & 31) | 1U << (hash >> 5 & 31);
}

ALWAYS_INLINE void table_index(Table *table) {
    int bits = 1;
    while ((ENTRIES_PER_WORD << bits) < table->count)
        bits++;
    int shift = table->shift = 32 - bits;
    uint32_t *restrict filter = memset(table->filter, 0, sizeof *filter << bits);
    int32_t *restrict chain = memset(table->chain, 0xff, sizeof *chain << bits);
    TableEntry *restrict entries = table->entries;
    for (int32_t i = 0, count = table->count; i < count; i++) {
        uint32_t word = entries[i].hash >> shift;
        filter[word] |= filter_bits(entries[i].hash);
        entries[i].next = chain[word];
        chain[word] = i;
    }
}

typedef struct Sifting {
    const uint32_t *filter, *hashes;
    int shift;
} Sifting;

static inline bool passes_filter(const void *user, int32_t place) {
    const Sifting *sifting = user;
    uint32_t hash = sifting->hashes[place];
    return (filter_bits(hash) & ~sifting->filter[hash >> sifting->shift]) == 0;
}

/* Writes the places of the hashes that may be in the table, and returns their number. */
ALWAYS_INLINE int32_t table_sift(const Table *table, const uint32_t *restrict hashes, int32_t count,
                                 int32_t *restrict passed) {
    return sieve(NULL, count, passes_filter, &(Sifting){table->filter, hashes, table->shift},
                 passed);
}

#endif
