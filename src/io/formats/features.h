/* The features of a GeoJSON text (RFC 7946), as they are written. All are gathered before any is
 * used, since a property may first appear in the last of them. */
#ifndef WCMST_IO_FORMATS_FEATURES_H
#define WCMST_IO_FORMATS_FEATURES_H

#include "io/read/columns.h"

/* By the depth of a number in the coordinates. */
typedef enum Figure { FIGURE_NONE, FIGURE_POINT, FIGURE_LINE, FIGURE_LINES } Figure;

typedef struct Feature {
    int64_t line;
    size_t properties, coordinates; /* where they start */
    Figure figure;
} Feature;

/* A zeroed one is empty. */
typedef struct Features {
    Bytes items;
    Names keys;
    bool quoted[MAX_HEADINGS]; /* by key: a value was a string */
    Bytes properties;          /* key and text, key and text, ..., -1; a null is "" */
    Bytes coordinates;         /* strings, without blanks */
    Bytes crs;                 /* a string of JSON, or empty */
} Features;

bool features_parse(Reading *reading, Features *features);
void features_free(Features *features);

static inline int32_t features_count(const Features *features) {
    return (int32_t)(features->items.size / sizeof(Feature));
}

static inline const Feature *features_at(const Features *features, int32_t index) {
    return (const Feature *)features->items.data + index;
}

/* Starts a reader for next_property. */
ByteReader feature_properties(const Features *features, const Feature *feature);
/* False after the last. The value ends in a zero byte. */
bool next_property(ByteReader *properties, int *key, Span *value);

#endif
