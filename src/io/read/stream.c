#include "io/read/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* Real graphs pack to about a tenth. Far more than that, for long, is a decompression bomb. */
enum { FREE_EXPANSION = 128 << 20, MAX_EXPANSION = 100 };

typedef struct Gzip {
    z_stream zlib;
    bool between_members;
    uint64_t packed, unpacked;
    unsigned char input[STREAM_CHUNK];
} Gzip;

static bool fail(Stream *stream, const char *cause) {
    if (!stream->error[0])
        (void)snprintf(stream->error, sizeof stream->error, "%s", cause);
    return false;
}

static bool fail_with_errno(Stream *stream) {
    char cause[sizeof stream->error];
    return fail(stream, strerror_r(errno, cause, sizeof cause) == 0 ? cause : "cannot be read");
}

bool stream_open(Stream *stream, const char *path) {
    *stream = (Stream){.descriptor = STDIN_FILENO, .owned = strcmp(path, "-") != 0};
    if (stream->owned)
        stream->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (stream->descriptor < 0 || fstat(stream->descriptor, &status) != 0)
        return fail_with_errno(stream);
    if (S_ISDIR(status.st_mode))
        return fail(stream, "is a directory, not a file");
    stream->size = S_ISREG(status.st_mode) ? status.st_size : 0;
    return true;
}

void stream_close(Stream *stream) {
    if (stream->gzip)
        (void)inflateEnd(&stream->gzip->zlib);
    free(stream->gzip);
    if (stream->owned && stream->descriptor >= 0)
        (void)close(stream->descriptor);
    *stream = (Stream){0};
}

static size_t read_plain(Stream *stream, void *bytes, size_t count) {
    size_t done = 0;
    while (done < count) {
        ssize_t got = read(stream->descriptor, (char *)bytes + done, count - done);
        if (got > 0)
            done += (size_t)got;
        else if (got == 0 || (errno != EINTR && !fail_with_errno(stream)))
            break;
    }
    return done;
}

/* One step of unpacking; false when there is nothing more to get. */
static bool unpack(Stream *stream) {
    Gzip *gzip = stream->gzip;
    z_stream *zlib = &gzip->zlib;
    if (zlib->avail_in == 0) {
        zlib->next_in = gzip->input;
        zlib->avail_in = (uInt)read_plain(stream, gzip->input, sizeof gzip->input);
        gzip->packed += zlib->avail_in;
    }
    /* Archivers may pad the last member with zeros. */
    if (gzip->between_members && (zlib->avail_in == 0 || *zlib->next_in == 0))
        return false;
    int status = inflate(zlib, Z_NO_FLUSH);
    gzip->between_members = status == Z_STREAM_END;
    if (status == Z_OK || (status == Z_STREAM_END && inflateReset(zlib) == Z_OK))
        return true;
    return fail(stream, status == Z_BUF_ERROR   ? "the gzip data is truncated"
                        : status == Z_MEM_ERROR ? "no memory to unpack the gzip data"
                                                : "the gzip data is damaged");
}

static size_t read_packed(Stream *stream, char *bytes, size_t count) {
    Gzip *gzip = stream->gzip;
    gzip->zlib.next_out = (unsigned char *)bytes;
    gzip->zlib.avail_out = (uInt)count;
    while (gzip->zlib.avail_out > 0 && unpack(stream))
        continue;
    count -= gzip->zlib.avail_out;
    gzip->unpacked += count;
    if (gzip->unpacked > FREE_EXPANSION && gzip->unpacked / MAX_EXPANSION > gzip->packed)
        return fail(stream, "the gzip data expands more than a hundredfold, to over 128 MB; "
                            "unpack it first if it really is a graph");
    return count;
}

static bool start_gzip(Stream *stream, const char *bytes, size_t count) {
    Gzip *gzip = stream->gzip = calloc(1, sizeof *gzip);
    if (!gzip || inflateInit2(&gzip->zlib, 16 + MAX_WBITS) != Z_OK)
        return fail(stream, "no memory to unpack the gzip data");
    gzip->zlib.next_in = memcpy(gzip->input, bytes, count);
    gzip->zlib.avail_in = (uInt)count;
    gzip->packed = count;
    stream->size = 0;
    return true;
}

size_t stream_read(Stream *stream, char *bytes, size_t count) {
    if (stream->gzip)
        return read_packed(stream, bytes, count);
    size_t got = read_plain(stream, bytes, count);
    bool packed = !stream->started && got >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0;
    stream->started = true;
    if (!packed)
        return got;
    return start_gzip(stream, bytes, got) ? read_packed(stream, bytes, count) : 0;
}
