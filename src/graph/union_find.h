/* Disjoint sets on one array: an entry is its parent, or minus the size of the set it roots. */
#ifndef WCMST_GRAPH_UNION_FIND_H
#define WCMST_GRAPH_UNION_FIND_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline void sets_reset(int32_t *sets, int32_t n) {
    memset(sets, 0xff, (size_t)n * sizeof *sets);
}

static inline int32_t sets_find(int32_t *sets, int32_t x) {
    while (sets[x] >= 0) {
        int32_t parent = sets[x];
        if (sets[parent] < 0)
            return parent;
        x = sets[x] = sets[parent];
    }
    return x;
}

/* Joins two different roots and returns the one that stays a root. */
static inline int32_t sets_link(int32_t *sets, int32_t a, int32_t b) {
    int32_t larger = sets[a] <= sets[b] ? a : b;
    int32_t smaller = a ^ b ^ larger;
    sets[larger] += sets[smaller];
    sets[smaller] = larger;
    return larger;
}

/* False if the two were in one set already. */
static inline bool sets_join(int32_t *sets, int32_t a, int32_t b) {
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    if (a != b)
        sets_link(sets, a, b);
    return a != b;
}

/* Numbers the sets from 0, gives each of the n members its set's number, and returns how many. */
static inline int32_t sets_label(int32_t *sets, int32_t n, int32_t *label) {
    int32_t count = 0;
    for (int32_t x = 0; x < n; x++) {
        label[x] = count;
        count += sets[x] < 0;
    }
    for (int32_t x = 0; x < n; x++)
        label[x] = label[sets_find(sets, x)];
    return count;
}

#endif
