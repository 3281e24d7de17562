/* The open subproblems of one core: a stack to dive on, and a heap by bound behind it. */
#ifndef WCMST_SEARCH_POOL_H
#define WCMST_SEARCH_POOL_H

#include "search/subproblem.h"

typedef struct Pool Pool;

/* NULL without memory. The core must outlive the pool. */
Pool *pool_create(const Graph *core);
void pool_free(Pool *pool);

/* Puts a copy on top of the stack and returns it, valid until it is removed; NULL without memory.
 * Its bound may still change while it is on the stack. */
Subproblem *pool_push(Pool *pool, const Subproblem *node);

/* Copies out and removes the top of the stack, or else the heap's best; false if both are empty. */
bool pool_pop(Pool *pool, Subproblem *node);

/* The subproblem so far below the top of the stack; NULL if there is none. */
const Subproblem *pool_peek(const Pool *pool, int64_t below);

/* The one that pool_pop would give, or NULL. */
const Subproblem *pool_next(const Pool *pool);

/* Moves the stack into the heap, so that the next dive starts from the least bound. */
void pool_end_dive(Pool *pool);

/* Removes the `count` subproblems pushed last. */
void pool_undo(Pool *pool, int64_t count);

void pool_clear(Pool *pool);
int64_t pool_count(const Pool *pool);
size_t pool_bytes(const Pool *pool);

/* The least bound; INFINITE_COST when empty. O(depth of the dive). */
int64_t pool_bound(const Pool *pool);

/* Encodes every subproblem, as a list. The pool keeps them. */
void pool_encode(const Pool *pool, Bytes *bytes);

/* Removes up to `most` subproblems and encodes them as a list: every other one of those with the
 * most work below them, so both sides keep good ones. Returns their number, and their least bound
 * in `bound`. */
int64_t pool_donate(Pool *pool, int64_t most, Bytes *bytes, int64_t *bound);

/* Adds a list to the heap. False on bad bytes (reader->failed) or without memory. */
bool pool_decode(Pool *pool, ByteReader *reader);

#endif
