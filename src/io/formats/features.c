#include "io/formats/features.h"

#include "io/formats/json_events.h"

#include <string.h>

/* The objects and arrays that are looked into. Any other is passed over, or copied as text. */
typedef enum Within {
    WITHIN_NOTHING,
    WITHIN_TOP, /* a collection, or a feature that stands alone */
    WITHIN_LIST,
    WITHIN_FEATURE,
    WITHIN_PROPERTIES,
    WITHIN_GEOMETRY,
} Within;

enum { MAX_WITHIN = 5, KEY_SIZE = 16 };

typedef struct Gatherer {
    Reading *reading;
    Text *text;
    Features *features;
    Within within[MAX_WITHIN];
    int depth;
    char member[KEY_SIZE]; /* the key of the value to come, unless that is a property */
    int key;               /* of the property to come, or NO_NAME */
    Bytes scratch;

    Feature feature;
    bool is_feature; /* the object at the top has shown itself to be one */
    bool is_collection;
    char type[KEY_SIZE + 8]; /* of its geometry */

    int nested;  /* brackets that are open in a value that is copied or passed over */
    Bytes *copy; /* where that goes, or NULL */
    int numbers; /* in the innermost array of the coordinates */
} Gatherer;

static bool member_is(const Gatherer *gatherer, const char *name) {
    return strcmp(gatherer->member, name) == 0;
}

static void copy_word(char *word, size_t size, Span text) {
    size_t length = span_length(text) < size ? span_length(text) : 0;
    ((char *)memcpy(word, text.start, length))[length] = '\0';
}

/* A position is two numbers or more, and all positions lie equally deep. */
static bool check_coordinates(Gatherer *gatherer, JsonEvent event) {
    Figure *figure = &gatherer->feature.figure;
    int depth = gatherer->nested;
    if (event == EVENT_NUMBER && *figure == FIGURE_NONE)
        *figure = (Figure)depth;
    bool fits = event == EVENT_NUMBER       ? depth == (int)*figure
                : event == EVENT_OPEN_ARRAY ? *figure == FIGURE_NONE || depth < (int)*figure
                : event == EVENT_CLOSE_ARRAY
                    ? gatherer->numbers >= 2 || (depth == 1 && *figure == FIGURE_NONE)
                    : false;
    gatherer->numbers = event == EVENT_OPEN_ARRAY ? 0 : gatherer->numbers + (event == EVENT_NUMBER);
    return fits ||
           TEXT_FAIL(gatherer->text, "the coordinates are not positions of two numbers each");
}

static bool take_nested(Gatherer *gatherer, JsonEvent event, Span text) {
    Bytes *copy = gatherer->copy;
    if (copy == &gatherer->features->coordinates && !check_coordinates(gatherer, event))
        return false;
    if (copy)
        json_event_put(copy, event, text, gatherer->nested == 0);
    gatherer->nested += event_opens(event) - event_closes(event);
    if (copy && gatherer->nested == 0)
        bytes_put(copy, "", 1);
    return true;
}

/* Copies or passes over the value that starts with this event. */
static bool take_value(Gatherer *gatherer, Bytes *copy, JsonEvent event, Span text) {
    gatherer->copy = copy;
    return take_nested(gatherer, event, text);
}

static bool enter(Gatherer *gatherer, Within within) {
    gatherer->within[++gatherer->depth] = within;
    if (within == WITHIN_TOP || within == WITHIN_FEATURE) {
        gatherer->feature =
            (Feature){gatherer->text->line, gatherer->features->properties.size, 0, FIGURE_NONE};
        gatherer->is_feature = within == WITHIN_FEATURE;
        gatherer->type[0] = '\0';
        gatherer->text->feature = gatherer->is_feature ? features_count(gatherer->features) + 1 : 0;
    }
    return true;
}

static bool close_feature(Gatherer *gatherer) {
    static const char *const TYPES[] = {"", "Point", "LineString", "MultiLineString"};
    Features *features = gatherer->features;
    Figure figure = gatherer->feature.figure;
    if (figure > FIGURE_LINES ||
        (figure != FIGURE_NONE && strcmp(gatherer->type, TYPES[figure]) != 0))
        return TEXT_FAIL(
            gatherer->text,
            "a geometry of the type '%s' with these coordinates is not read; a link is a "
            "LineString, and a site a Point",
            gatherer->type);
    if (features_count(features) == MAX_EDGES)
        return TEXT_FAIL(gatherer->text, "more than %d features", MAX_EDGES);
    bytes_put_int(&features->properties, -1);
    bytes_put(&features->items, &gatherer->feature, sizeof(Feature));
    gatherer->is_feature = false;
    gatherer->text->feature = 0;
    gatherer->text->idle = 0;
    return !(features->items.failed || features->properties.failed ||
             features->coordinates.failed || features->crs.failed) ||
           TEXT_FAIL_MEMORY(gatherer->text);
}

static bool leave(Gatherer *gatherer) {
    Within within = gatherer->within[gatherer->depth--];
    if (within == WITHIN_FEATURE ||
        (within == WITHIN_TOP && gatherer->is_feature && !gatherer->is_collection))
        return close_feature(gatherer);
    return within != WITHIN_TOP || gatherer->is_collection ||
           TEXT_FAIL(gatherer->text,
                     "this JSON is not GeoJSON: it has no features. If it holds a graph, "
                     "write its links as a table or as GraphML");
}

static bool take_key(Gatherer *gatherer, Span text) {
    Names *keys = &gatherer->features->keys;
    if (gatherer->within[gatherer->depth] != WITHIN_PROPERTIES) {
        copy_word(gatherer->member, KEY_SIZE, text);
        return true;
    }
    const char *name = reading_utf8(gatherer->reading, text, &gatherer->scratch);
    if (!name)
        return false;
    bool full = keys->count == MAX_HEADINGS;
    gatherer->key = full ? names_find(keys, name) : names_add(keys, name);
    return full || gatherer->key != NO_NAME || TEXT_FAIL_MEMORY(gatherer->text);
}

static bool take_property(Gatherer *gatherer, JsonEvent event, Span text) {
    Features *features = gatherer->features;
    if (gatherer->key == NO_NAME)
        return take_value(gatherer, NULL, event, text);
    bytes_put_int(&features->properties, gatherer->key);
    if (event != EVENT_STRING && event != EVENT_NULL)
        return take_value(gatherer, &features->properties, event, text);
    const char *value = event == EVENT_NULL
                            ? ""
                            : reading_utf8(gatherer->reading, span_trim(text), &gatherer->scratch);
    features->quoted[gatherer->key] |= event == EVENT_STRING;
    bytes_put_text(&features->properties, value ? value : "");
    return value != NULL;
}

static bool take_geometry_member(Gatherer *gatherer, JsonEvent event, Span text) {
    Bytes *coordinates = &gatherer->features->coordinates;
    if (member_is(gatherer, "type") && event == EVENT_STRING)
        copy_word(gatherer->type, sizeof gatherer->type, text);
    if (member_is(gatherer, "geometries"))
        return TEXT_FAIL(gatherer->text,
                         "a GeometryCollection is not read; a link is a LineString");
    if (!member_is(gatherer, "coordinates"))
        return take_value(gatherer, NULL, event, text);
    gatherer->feature.coordinates = coordinates->size;
    gatherer->feature.figure = FIGURE_NONE;
    gatherer->numbers = 0;
    return event_opens(event) ? take_value(gatherer, coordinates, event, text)
                              : check_coordinates(gatherer, EVENT_NULL);
}

static bool take_member(Gatherer *gatherer, JsonEvent event, Span text) {
    bool top = gatherer->within[gatherer->depth] == WITHIN_TOP;
    gatherer->is_feature |= member_is(gatherer, "geometry");
    if (top && member_is(gatherer, "features") && event == EVENT_OPEN_ARRAY) {
        gatherer->is_collection = true;
        return enter(gatherer, WITHIN_LIST);
    }
    if (member_is(gatherer, "properties") && event == EVENT_OPEN_OBJECT &&
        !(top && gatherer->is_collection))
        return enter(gatherer, WITHIN_PROPERTIES);
    if (member_is(gatherer, "geometry") && event == EVENT_OPEN_OBJECT)
        return enter(gatherer, WITHIN_GEOMETRY);
    bool crs = top && member_is(gatherer, "crs") && event == EVENT_OPEN_OBJECT &&
               gatherer->features->crs.size == 0;
    return take_value(gatherer, crs ? &gatherer->features->crs : NULL, event, text);
}

static bool on_event(void *user, JsonEvent event, Span text) {
    Gatherer *gatherer = user;
    if (gatherer->nested > 0)
        return take_nested(gatherer, event, text);
    if (event_closes(event))
        return leave(gatherer);
    if (event == EVENT_KEY)
        return take_key(gatherer, text);
    switch (gatherer->within[gatherer->depth]) {
    case WITHIN_NOTHING:
    case WITHIN_LIST:
        if (event != EVENT_OPEN_OBJECT)
            return TEXT_FAIL(
                gatherer->text,
                "this JSON is not GeoJSON: a feature or a collection of them is an object");
        gatherer->is_collection &= gatherer->depth > 0;
        return enter(gatherer, gatherer->depth == 0 ? WITHIN_TOP : WITHIN_FEATURE);
    case WITHIN_PROPERTIES:
        return take_property(gatherer, event, text);
    case WITHIN_GEOMETRY:
        return take_geometry_member(gatherer, event, text);
    default:
        return take_member(gatherer, event, text);
    }
}

bool features_parse(Reading *reading, Features *features) {
    Gatherer gatherer = {.reading = reading, .text = &reading->text, .features = features};
    bool done = json_stream(&reading->text, on_event, &gatherer);
    bytes_free(&gatherer.scratch);
    return done && (!features->crs.failed || TEXT_FAIL_MEMORY(&reading->text));
}

void features_free(Features *features) {
    bytes_free(&features->items);
    names_free(&features->keys);
    bytes_free(&features->properties);
    bytes_free(&features->coordinates);
    bytes_free(&features->crs);
}

ByteReader feature_properties(const Features *features, const Feature *feature) {
    ByteReader reader = bytes_reader(&features->properties);
    bytes_get(&reader, feature->properties);
    return reader;
}

bool next_property(ByteReader *properties, int *key, Span *value) {
    *key = (int)bytes_get_int(properties);
    if (*key >= 0)
        *value = span_of(bytes_get_text(properties));
    return *key >= 0;
}
