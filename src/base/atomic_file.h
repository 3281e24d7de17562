/* Replacing a file in one step: after a kill or a failure, the path holds the old contents or the
 * new. The draft has no name until it is complete, so a kill leaves nothing behind. On a file
 * system that cannot do that, such as NFS, it is a hidden file with one name for each target, which
 * the next probe or write removes. */
#ifndef WCMST_BASE_ATOMIC_FILE_H
#define WCMST_BASE_ATOMIC_FILE_H

#include <limits.h>
#include <stdio.h>

#include "base/failure.h"

typedef struct AtomicFile {
    FILE *stream;          /* write here; atomic_file_close tests for errors */
    const char *path;      /* as the caller gave it */
    char target[PATH_MAX]; /* with symbolic links resolved */
    char draft[PATH_MAX];  /* empty for a device or a pipe, which is written in place */
    bool nameless;
} AtomicFile;

/* `path` must outlive the file. On success, end with atomic_file_close. */
bool atomic_file_open(AtomicFile *file, const char *path, Failure *failure);

/* Syncs a `complete` draft, renames it over the target and syncs the folder. Any other draft is
 * discarded, as is one that fails, and the result is then false. */
bool atomic_file_close(AtomicFile *file, bool complete, Failure *failure);

/* Whether `path` could be written now; it stays as it is. Fails with FAILURE_INPUT. */
bool atomic_file_probe(const char *path, Failure *failure);

/* Whether two paths are equal or lead to one file; false if either is NULL. */
bool is_same_file(const char *a, const char *b);

#endif
