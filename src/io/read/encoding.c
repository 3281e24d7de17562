#include "io/read/encoding.h"

#include "io/utf8.h"

#include <string.h>

static bool starts_with(const char *bytes, size_t count, const char *mark, size_t length) {
    return count >= length && memcmp(bytes, mark, length) == 0;
}

const char *wide_encoding(const char *bytes, size_t count) {
    if (starts_with(bytes, count, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, count, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (starts_with(bytes, count, "\xff\xfe", 2))
        return "UTF-16LE";
    if (starts_with(bytes, count, "\xfe\xff", 2))
        return "UTF-16BE";
    /* Without a mark, digits and separators still put a zero in every other byte. */
    size_t zeros[2] = {0}, sample = count < 256 ? count : 256;
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[1] > sample / 8 && zeros[1] > 8 * zeros[0])
        return "UTF-16LE";
    return zeros[0] > sample / 8 && zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

#define MARK(bytes) bytes, sizeof(bytes) - 1

const char *binary_kind(const char *bytes, size_t count) {
    static const struct {
        const char *mark;
        size_t length;
        const char *kind;
    } KINDS[] = {
        {MARK("PK\3\4"), "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
        {MARK("\xd0\xcf\x11\xe0"), "an Excel workbook; save the sheet as CSV"},
        {MARK("BZh91AY"), "bzip2 data; unpack it first"},
        {MARK("\xfd\x37zXZ"), "xz data; unpack it first"},
        {MARK("\x28\xb5\x2f\xfd"), "zstd data; unpack it first"},
        {MARK("\0\0\x27\x0a"), BY_GDAL("a shapefile")},
        {MARK("SQLite format 3\0"), BY_GDAL("a GeoPackage or another SQLite database")},
        {MARK("PAR1\x15"),
         "Parquet, which is not read; pandas converts it: read_parquet, then to_csv"},
    };
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++)
        if (starts_with(bytes, count, KINDS[i].mark, KINDS[i].length))
            return KINDS[i].kind;
    return NULL;
}

static TextKind kind_of(const char *next, const char *end) {
    TextKind kind = 0;
    while (next < end) {
        if (!(*next & 0x80)) {
            next++;
            continue;
        }
        char character[5] = "";
        const char *after = memcpy(character, next, end - next < 4 ? (size_t)(end - next) : 4);
        kind |= utf8_next(&after) == INVALID_UTF8 ? HAS_LEGACY : HAS_UTF8;
        next += after - character;
    }
    return kind;
}

int windows_1252_character(uint8_t byte) {
    static const uint16_t FROM_0X80[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte;
}

static void put_windows_1252(Bytes *utf8, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        int code = windows_1252_character((uint8_t)bytes[i]);
        uint8_t last = (uint8_t)(0x80 | (code & 0x3f));
        if (code < 0x80)
            bytes_put(utf8, bytes + i, 1);
        else if (code < 0x800)
            bytes_put(utf8, (uint8_t[]){(uint8_t)(0xc0 | code >> 6), last}, 2);
        else
            bytes_put(utf8,
                      (uint8_t[]){(uint8_t)(0xe0 | code >> 12),
                                  (uint8_t)(0x80 | (code >> 6 & 0x3f)), last},
                      3);
    }
}

TextKind put_as_utf8(Bytes *utf8, const char *bytes, size_t count) {
    TextKind kind = kind_of(bytes, bytes + count);
    if (kind & HAS_LEGACY)
        put_windows_1252(utf8, bytes, count);
    else
        bytes_put(utf8, bytes, count);
    return kind;
}

void make_printable(char *message) {
    for (const char *next = message; *next;) {
        char *start = message + (next - message);
        int32_t code = utf8_next(&next);
        if (code == INVALID_UTF8 || is_control_character(code))
            memset(start, '?', (size_t)(next - start));
    }
}
