#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { PAGE = 4096, HUGE_PAGE = 2 << 20 };

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    max_align_t memory[];
} ArenaBlock;

/* Advice is a hint: a kernel that does not know it loses speed and nothing else. */
static void advise(void *memory, size_t bytes, int advice) {
    size_t skip = -(uintptr_t)memory % PAGE;
    (void)madvise((char *)memory + skip, (bytes - skip) / PAGE * PAGE, advice);
}

static void *allocate(Arena *arena, size_t count, size_t size, bool zeroed) {
    size_t bytes = 0;
    ArenaBlock *block = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes < PTRDIFF_MAX / 2)
        block = zeroed ? calloc(1, sizeof *block + bytes) : malloc(sizeof *block + bytes);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    if (bytes >= 2 * (size_t)HUGE_PAGE)
        advise(block->memory, bytes, MADV_HUGEPAGE);
#endif
    block->next = arena->blocks;
    arena->blocks = block;
    return block->memory;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    return allocate(arena, count, size, false);
}

void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size) {
    return allocate(arena, count, size, true);
}

const char *arena_copy_text(Arena *arena, const char *text) {
    char *copy = text ? ARENA_NEW(arena, char, strlen(text) + 1) : NULL;
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void arena_release(Arena *arena) {
    for (ArenaBlock *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){0};
}

void prefault(void *memory, size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    if (memory && bytes >= 8 * (size_t)PAGE)
        advise(memory, bytes, MADV_POPULATE_WRITE);
#else
    (void)memory;
    (void)bytes;
#endif
}
