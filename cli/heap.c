#include "cli/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum {
    HUGE_PAGE = 2 << 20,
    RESERVED = 30 << 20,
    LARGEST_HEAP_BLOCK = 32 << 20, /* as high as glibc allows */
    KEPT_WHEN_FREE = 256 << 20,
};

/* Never touched. It makes the next allocation the first of a huge page. */
static void *volatile padding;

/* Each step is a hint: where it does not work, only speed is lost. */
void heap_tune(void) {
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
    mallopt(M_TRIM_THRESHOLD, KEPT_WHEN_FREE);
    char *reserve = malloc(RESERVED);
    if (!reserve)
        return;
    size_t gap = HUGE_PAGE - (uintptr_t)reserve % HUGE_PAGE;
    (void)madvise(reserve + gap, RESERVED - HUGE_PAGE, MADV_HUGEPAGE);
    free(reserve);
    padding = malloc(gap);
}

void heap_trim(void) {
    malloc_trim(0);
}

#else

void heap_tune(void) {}
void heap_trim(void) {}

#endif
