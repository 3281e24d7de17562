/* The portable encoding of messages and checkpoints: integers as zigzag varints, words and
 * doubles as eight little-endian bytes. Errors are sticky, so one test covers a whole record. */
#ifndef WCMST_BASE_BYTES_H
#define WCMST_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A growing buffer. A zeroed one is empty; setting `size` to 0 reuses it. */
typedef struct Bytes {
    uint8_t *data;
    size_t size, capacity;
    bool failed; /* out of memory */
} Bytes;

typedef struct ByteReader {
    const uint8_t *next;
    size_t left;
    bool failed; /* past the end, or a value out of range */
} ByteReader;

/* Appends `count` bytes for the caller to fill; NULL without memory. */
uint8_t *bytes_extend(Bytes *bytes, size_t count);
void bytes_put(Bytes *bytes, const void *data, size_t count);
void bytes_put_int(Bytes *bytes, int64_t value);
void bytes_put_word(Bytes *bytes, uint64_t value);
void bytes_put_double(Bytes *bytes, double value);
void bytes_put_text(Bytes *bytes, const char *text);
void bytes_free(Bytes *bytes);

ByteReader bytes_reader(const Bytes *bytes);
/* The next `count` bytes, in place; NULL past the end. */
const uint8_t *bytes_get(ByteReader *reader, size_t count);
int64_t bytes_get_int(ByteReader *reader);
/* Fails the reader and returns `low` unless low <= value <= high. */
int64_t bytes_get_between(ByteReader *reader, int64_t low, int64_t high);
uint64_t bytes_get_word(ByteReader *reader);
double bytes_get_double(ByteReader *reader);
/* In place; "" on failure. */
const char *bytes_get_text(ByteReader *reader);

#endif
