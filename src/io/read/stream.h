/* The bytes of a file or of standard input, unpacked if they are gzip. */
#ifndef WCMST_IO_READ_STREAM_H
#define WCMST_IO_READ_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Stream {
    int descriptor;
    bool owned, started;
    int64_t size;      /* of a plain file; 0 where it is not known */
    struct Gzip *gzip; /* NULL unless packed */
    char error[160];   /* why the stream ended early, or "" */
} Stream;

enum { STREAM_CHUNK = 1 << 16 };

/* `path` is "-" for standard input. Close the stream after a failure too. */
bool stream_open(Stream *stream, const char *path);
void stream_close(Stream *stream);

/* Fewer than `count` bytes only at the end or on an error. The first call takes STREAM_CHUNK. */
size_t stream_read(Stream *stream, char *bytes, size_t count);

#endif
