#include "base/bytes.h"

#include <stdlib.h>
#include <string.h>

uint8_t *bytes_extend(Bytes *bytes, size_t count) {
    if (!bytes->failed && (!bytes->data || count > bytes->capacity - bytes->size)) {
        size_t capacity = bytes->size + count + bytes->capacity / 2 + 256;
        uint8_t *data = count < PTRDIFF_MAX / 2 ? realloc(bytes->data, capacity) : NULL;
        bytes->failed = !data;
        if (data) {
            bytes->data = data;
            bytes->capacity = capacity;
        }
    }
    if (bytes->failed)
        return NULL;
    bytes->size += count;
    return bytes->data + bytes->size - count;
}

void bytes_put(Bytes *bytes, const void *data, size_t count) {
    uint8_t *place = bytes_extend(bytes, count);
    if (place && count > 0)
        memcpy(place, data, count);
}

void bytes_put_int(Bytes *bytes, int64_t value) {
    uint64_t zigzag = value < 0 ? ~((uint64_t)value << 1) : (uint64_t)value << 1;
    uint8_t digits[10];
    size_t count = 0;
    for (; zigzag >= 128; zigzag >>= 7)
        digits[count++] = (uint8_t)(zigzag | 128);
    digits[count++] = (uint8_t)zigzag;
    bytes_put(bytes, digits, count);
}

void bytes_put_word(Bytes *bytes, uint64_t value) {
    uint8_t *place = bytes_extend(bytes, 8);
    for (int i = 0; place && i < 8; i++)
        place[i] = (uint8_t)(value >> 8 * i);
}

void bytes_put_double(Bytes *bytes, double value) {
    uint64_t word = 0;
    memcpy(&word, &value, sizeof word);
    bytes_put_word(bytes, word);
}

void bytes_put_text(Bytes *bytes, const char *text) {
    bytes_put(bytes, text, strlen(text) + 1);
}

void bytes_free(Bytes *bytes) {
    free(bytes->data);
    *bytes = (Bytes){0};
}

ByteReader bytes_reader(const Bytes *bytes) {
    return (ByteReader){.next = bytes->data, .left = bytes->size, .failed = bytes->failed};
}

const uint8_t *bytes_get(ByteReader *reader, size_t count) {
    reader->failed = reader->failed || count > reader->left;
    if (reader->failed || !reader->next)
        return NULL;
    reader->next += count;
    reader->left -= count;
    return reader->next - count;
}

int64_t bytes_get_int(ByteReader *reader) {
    uint64_t zigzag = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        const uint8_t *digit = bytes_get(reader, 1);
        if (!digit)
            break;
        zigzag |= (uint64_t)(*digit & 127) << shift;
        if (*digit < 128)
            return (int64_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1);
    }
    reader->failed = true;
    return 0;
}

int64_t bytes_get_between(ByteReader *reader, int64_t low, int64_t high) {
    int64_t value = bytes_get_int(reader);
    reader->failed = reader->failed || value < low || value > high;
    return reader->failed ? low : value;
}

uint64_t bytes_get_word(ByteReader *reader) {
    const uint8_t *place = bytes_get(reader, 8);
    uint64_t value = 0;
    for (int i = 0; place && i < 8; i++)
        value |= (uint64_t)place[i] << 8 * i;
    return value;
}

double bytes_get_double(ByteReader *reader) {
    uint64_t word = bytes_get_word(reader);
    double value = 0;
    memcpy(&value, &word, sizeof value);
    return value;
}

const char *bytes_get_text(ByteReader *reader) {
    const uint8_t *end = reader->left > 0 ? memchr(reader->next, 0, reader->left) : NULL;
    const uint8_t *text = bytes_get(reader, end ? (size_t)(end - reader->next) + 1 : SIZE_MAX);
    return text ? (const char *)text : "";
}
