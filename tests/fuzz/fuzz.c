#include "tests/fuzz/fuzz.h"

#include <fcntl.h>
#include <unistd.h>

static char path[4096];

static void remove_file(void) {
    (void)unlink(path);
}

const char *fuzz_file(const void *data, size_t size) {
    if (!*path) {
        const char *folder = getenv("TMPDIR");
        snprintf(path, sizeof path, "%s/wcmst-fuzz-XXXXXX", folder ? folder : "/tmp");
        REQUIRE(close(mkstemp(path)) == 0 && atexit(remove_file) == 0);
    }
    int file = open(path, O_WRONLY | O_CREAT, 0600);
    REQUIRE(file >= 0 && write(file, data, size) == (ssize_t)size);
    REQUIRE(ftruncate(file, (off_t)size) == 0 && close(file) == 0);
    return path;
}
