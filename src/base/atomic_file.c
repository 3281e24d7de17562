#define _GNU_SOURCE /* for O_TMPFILE */
#include "base/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 100, LOCK_ATTEMPTS = 500, LOCK_PAUSE_MICROSECONDS = 10000 };

static bool fail_with(int error, const char *path, Failure *failure) {
    const char *cause = error == EEXIST ? "another process is writing it" : strerror(error);
    return FAIL(failure, FAILURE_RUN, "cannot write %s: %s", path, cause);
}

static bool is_stream(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

/* With its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Returns 0 or an error number. */
static int choose_names(AtomicFile *file) {
    struct stat status;
    if (realpath(file->path, file->target)) {
        if (stat(file->target, &status) == 0 && S_ISDIR(status.st_mode))
            return EISDIR;
        if (access(file->target, W_OK) != 0)
            return errno;
    } else if (errno != ENOENT || !file->path[folder_length(file->path)]) {
        return errno;
    } else if (snprintf(file->target, PATH_MAX, "%s", file->path) >= PATH_MAX) {
        return ENAMETOOLONG;
    }
    int folder = folder_length(file->target);
    int length = snprintf(file->draft, PATH_MAX, "%.*s.%.200s.wcmst-draft", folder, file->target,
                          file->target + folder);
    return length < PATH_MAX ? 0 : ENAMETOOLONG;
}

static bool is_named(int descriptor, const char *name) {
    struct stat opened;
    struct stat named;
    return fstat(descriptor, &opened) == 0 && lstat(name, &named) == 0 &&
           named.st_ino == opened.st_ino;
}

/* A draft that is locked has a writer, where the file system has locks. True if none is left. */
static bool remove_abandoned_draft(const char *draft) {
    int descriptor = open(draft, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return errno == ENOENT;
    bool removed = (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) &&
                   is_named(descriptor, draft) && unlink(draft) == 0;
    (void)close(descriptor);
    return removed;
}

/* Waits for another writer, but not for ever: a lock may outlive the node that held it. A writer
 * that is merely slow then finds its draft gone, and fails. */
static void clear_draft_name(const char *draft) {
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (remove_abandoned_draft(draft))
            return;
        (void)usleep(LOCK_PAUSE_MICROSECONDS);
    }
    (void)unlink(draft);
}

static int open_folder(const char *path, int flags) {
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    return open(folder, flags | O_CLOEXEC, 0666);
}

/* Returns a descriptor, or -1. A draft without a name gets one through /proc. */
static int create_draft(AtomicFile *file) {
    int descriptor =
        access("/proc/self/fd", X_OK) == 0 ? open_folder(file->target, O_TMPFILE | O_RDWR) : -1;
    file->nameless = descriptor >= 0;
    for (int attempt = 0; descriptor < 0 && attempt < NAME_ATTEMPTS; attempt++) {
        descriptor = open(file->draft, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            break;
        if (descriptor < 0)
            clear_draft_name(file->draft);
    }
    return descriptor;
}

/* This and the next return 0 or an error number. */
static int open_draft(AtomicFile *file) {
    int descriptor = create_draft(file);
    if (descriptor < 0)
        return errno;
    (void)flock(descriptor, LOCK_EX | LOCK_NB);
    struct stat old;
    if (stat(file->target, &old) == 0)
        (void)fchmod(descriptor, old.st_mode & 0777);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return 0;
    (void)close(descriptor);
    return ENOMEM;
}

static int replace_target(const AtomicFile *file) {
    int descriptor = fileno(file->stream);
    if (fsync(descriptor) != 0 && errno != EINVAL)
        return errno;
    char link[64];
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    for (int attempt = 0; file->nameless && attempt < NAME_ATTEMPTS &&
                          linkat(AT_FDCWD, link, AT_FDCWD, file->draft, AT_SYMLINK_FOLLOW) != 0;
         attempt++) {
        if (errno != EEXIST)
            return errno;
        clear_draft_name(file->draft);
    }
    if (!is_named(descriptor, file->draft))
        return EEXIST;
    return rename(file->draft, file->target) == 0 ? 0 : errno;
}

bool atomic_file_open(AtomicFile *file, const char *path, Failure *failure) {
    file->path = path;
    file->draft[0] = '\0';
    if (is_stream(path)) {
        file->stream = fopen(path, "we");
        return file->stream || fail_with(errno, path, failure);
    }
    int error = choose_names(file);
    if (!error)
        error = open_draft(file);
    return !error || fail_with(error, path, failure);
}

/* Some file systems cannot sync a folder; the rename is atomic there too. */
static void sync_folder(const char *path) {
    int descriptor = open_folder(path, O_RDONLY | O_DIRECTORY);
    if (descriptor >= 0) {
        (void)fsync(descriptor);
        (void)close(descriptor);
    }
}

bool atomic_file_close(AtomicFile *file, bool complete, Failure *failure) {
    int error = 0;
    if (complete && (fflush(file->stream) != 0 || ferror(file->stream)))
        error = errno ? errno : EIO;
    else if (complete && file->draft[0])
        error = replace_target(file);
    bool written = complete && !error;
    if (!written && file->draft[0] && is_named(fileno(file->stream), file->draft))
        (void)unlink(file->draft);
    (void)fclose(file->stream);
    if (written && file->draft[0])
        sync_folder(file->target);
    return error ? fail_with(error, file->path, failure) : written;
}

bool atomic_file_probe(const char *path, Failure *failure) {
    AtomicFile file;
    if (is_stream(path)) {
        if (access(path, W_OK) == 0 || fail_with(errno, path, failure))
            return true;
    } else if (atomic_file_open(&file, path, failure)) {
        (void)atomic_file_close(&file, false, failure);
        (void)remove_abandoned_draft(file.draft);
        return true;
    }
    failure->kind = FAILURE_INPUT;
    return false;
}

bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (!a || !b)
        return false;
    return strcmp(a, b) == 0 || (stat(a, &first) == 0 && stat(b, &second) == 0 &&
                                 first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}
