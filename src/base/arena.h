/* A group of allocations with one owner, released together. A zeroed Arena is empty.
 * A failed allocation returns NULL and sets `failed`, so one test covers several of them. */
#ifndef WCMST_BASE_ARENA_H
#define WCMST_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Arena {
    struct ArenaBlock *blocks;
    bool failed;
} Arena;

void *arena_allocate(Arena *arena, size_t count, size_t size);
void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size);
/* NULL for NULL. */
const char *arena_copy_text(Arena *arena, const char *text);
void arena_release(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_allocate(arena, (size_t)(count), sizeof(type)))
#define ARENA_ZEROED(arena, type, count)                                                           \
    ((type *)arena_allocate_zeroed(arena, (size_t)(count), sizeof(type)))

/* Maps the pages of memory that is about to be filled in one call, not one fault each. */
void prefault(void *memory, size_t bytes);

#endif
