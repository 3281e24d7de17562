#include "base/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LOCK_ATTEMPTS = 500, LOCK_PAUSE_MICROSECONDS = 10000 };

static bool fail_with(int error, const char *path, Failure *failure) {
    const char *cause = error == EBUSY ? "another process is writing it" : strerror(error);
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

/* The lock keeps two writers apart, where the file system has locks. The writer before us may have
 * renamed the file between our open and our lock. Returns 0 or an error number. */
static int claim(int descriptor, const char *draft) {
    struct stat opened;
    struct stat named;
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return EBUSY;
    if (fstat(descriptor, &opened) != 0)
        return errno;
    if (lstat(draft, &named) != 0 || named.st_ino != opened.st_ino)
        return EBUSY;
    if (opened.st_nlink > 1)
        return EEXIST;
    return ftruncate(descriptor, 0) == 0 ? 0 : errno;
}

static int open_draft(AtomicFile *file) {
    int descriptor = open(file->draft, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    int error = claim(descriptor, file->draft);
    struct stat old;
    if (!error && stat(file->target, &old) == 0)
        (void)fchmod(descriptor, old.st_mode & 0777);
    file->stream = error ? NULL : fdopen(descriptor, "w");
    if (file->stream)
        return 0;
    (void)close(descriptor);
    return error ? error : ENOMEM;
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
    for (int attempt = 1; error == EBUSY && attempt < LOCK_ATTEMPTS; attempt++) {
        (void)usleep(LOCK_PAUSE_MICROSECONDS);
        error = open_draft(file);
    }
    return !error || fail_with(error, path, failure);
}

/* Some file systems cannot sync a folder; the rename is atomic there too. */
static void sync_folder(const char *path) {
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        (void)fsync(descriptor);
        (void)close(descriptor);
    }
}

bool atomic_file_commit(AtomicFile *file, Failure *failure) {
    bool ok = fflush(file->stream) == 0 && !ferror(file->stream);
    if (ok && file->draft[0])
        ok = (fsync(fileno(file->stream)) == 0 || errno == EINVAL) &&
             rename(file->draft, file->target) == 0;
    if (!ok) {
        int error = errno ? errno : EIO;
        atomic_file_discard(file);
        return fail_with(error, file->path, failure);
    }
    (void)fclose(file->stream);
    if (file->draft[0])
        sync_folder(file->target);
    return true;
}

void atomic_file_discard(AtomicFile *file) {
    if (file->draft[0])
        (void)unlink(file->draft);
    (void)fclose(file->stream);
}

bool atomic_file_probe(const char *path, Failure *failure) {
    AtomicFile file;
    if (is_stream(path)) {
        if (access(path, W_OK) == 0 || fail_with(errno, path, failure))
            return true;
    } else if (atomic_file_open(&file, path, failure)) {
        atomic_file_discard(&file);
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
