#include "jobs/ranking/heap.h"

static void sift_up(HeapEntry *entries, int64_t hole, HeapEntry entry) {
    for (; hole > 0 && entry.key < entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)
        entries[hole] = entries[(hole - 1) / 2];
    entries[hole] = entry;
}

void heap_push(Heap *heap, HeapEntry entry) {
    if (bytes_extend(&heap->entries, sizeof entry))
        sift_up((HeapEntry *)heap->entries.data, heap_count(heap) - 1, entry);
}

/* The hole sinks to a leaf, and the last entry rises from there. */
HeapEntry heap_pop(Heap *heap) {
    HeapEntry *entries = (HeapEntry *)heap->entries.data;
    HeapEntry top = entries[0];
    heap->entries.size -= sizeof top;
    int64_t count = heap_count(heap);
    int64_t hole = 0;
    for (int64_t child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && entries[child + 1].key < entries[child].key;
        entries[hole] = entries[child];
        hole = child;
    }
    sift_up(entries, hole, entries[count]);
    return top;
}
