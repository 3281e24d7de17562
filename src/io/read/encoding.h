/* Recognising and converting character encodings. */
#ifndef WCMST_IO_READ_ENCODING_H
#define WCMST_IO_READ_ENCODING_H

#include "base/bytes.h"

/* iconv's name for the UTF-16 or UTF-32 that a file starts with; NULL for any other. */
const char *wide_encoding(const char *bytes, size_t count);

#define BY_GDAL(name)                                                                              \
    name ", which is not read; GDAL converts it: ogr2ogr -f GeoJSON links.geojson FILE"

/* What a file is by its signature, as in "a zip archive"; NULL if it has no known one. */
const char *binary_kind(const char *bytes, size_t count);

/* Windows-1252, whose five unassigned bytes stand for themselves. */
int windows_1252_character(uint8_t byte);

typedef enum TextKind {
    HAS_UTF8 = 1,   /* characters beyond ASCII */
    HAS_LEGACY = 2, /* bytes that are not UTF-8 */
    HAS_BOTH = HAS_UTF8 | HAS_LEGACY,
} TextKind;

/* Appends the bytes if they are UTF-8, and else converts them from Windows-1252. */
TextKind put_as_utf8(Bytes *utf8, const char *bytes, size_t count);

/* Messages quote the input, which must not reach a terminal as control codes. */
void make_printable(char *message);

#endif
