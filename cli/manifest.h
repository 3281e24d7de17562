/* The jobs of a batch: a line for each, with words quoted as in a shell but never expanded. */
#ifndef WCMST_CLI_MANIFEST_H
#define WCMST_CLI_MANIFEST_H

#include "base/arena.h"
#include "base/bytes.h"
#include "base/failure.h"

typedef struct ManifestJob {
    int64_t line;
    const char *text;
    /* Stands for the words and for how many earlier jobs have the same, wherever the line moves.
     * Results on disk hold keys, so the way they are made must not change. */
    uint64_t key;
} ManifestJob;

typedef struct Manifest {
    ManifestJob *jobs;
    int32_t count;
    Bytes text;
    Arena arena;
} Manifest;

/* Free it even after a failure. A line that cannot be split is still a job, and fails as one. */
bool manifest_read(const char *path, Manifest *manifest, Failure *failure);
void manifest_free(Manifest *manifest);

/* The words of a line, ending with NULL, without a leading "wcmst". NULL on failure. */
char **split_words(const char *line, Arena *arena, Failure *failure);

/* Extends a key by a text. */
uint64_t key_with_text(uint64_t key, const char *text);

#endif
