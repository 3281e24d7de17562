/* A growing binary heap with exact keys, the least on top. A zeroed Heap is empty. */
#ifndef WCMST_JOBS_RANKING_HEAP_H
#define WCMST_JOBS_RANKING_HEAP_H

#include "base/bytes.h"
#include "base/wide.h"

typedef struct HeapEntry {
    Wide key;
    int64_t item;
    int32_t entering, leaving; /* an exchange, where the item has one */
} HeapEntry;

typedef struct Heap {
    Bytes entries; /* `failed` once a push has found no memory */
} Heap;

static inline int64_t heap_count(const Heap *heap) {
    return (int64_t)(heap->entries.size / sizeof(HeapEntry));
}

static inline const HeapEntry *heap_top(const Heap *heap) {
    return (const HeapEntry *)heap->entries.data;
}

void heap_push(Heap *heap, HeapEntry entry);
HeapEntry heap_pop(Heap *heap);

#endif
