/* The checkpoint file: a versioned, checksummed envelope around the state of a search. */
#ifndef WCMST_SEARCH_CHECKPOINT_H
#define WCMST_SEARCH_CHECKPOINT_H

#include "base/failure.h"
#include "graph/graph.h"

/* What a checkpoint belongs to. */
typedef struct CheckpointKey {
    uint64_t instance, budgets; /* fingerprints */
    const char *scheme;
    bool plain;
} CheckpointKey;

CheckpointKey checkpoint_key(const Graph *graph, const char *scheme, bool plain);

/* Tests that `path` can be written, then appends the state saved there; nothing if there is no
 * file. A damaged file, or one with another key, is refused with the cause and left untouched. */
bool checkpoint_read(const char *path, const CheckpointKey *key, Bytes *state, Failure *failure);

/* Atomic: after a kill or a failure, the path holds the old checkpoint or the new one. */
bool checkpoint_write(const char *path, const CheckpointKey *key, const Bytes *state,
                      Failure *failure);

#endif
