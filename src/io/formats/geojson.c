/* GeoJSON: each line is a link, whose ends two properties name or else its end points give. A
 * collection of points alone is a list of points. */
#include "io/formats/complete.h"
#include "io/formats/features.h"
#include "io/formats/formats.h"
#include "io/read/fields.h"
#include "io/read/heading.h"
#include "io/read/line_ends.h"
#include "io/read/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_CELLS = 100 };

typedef struct Geojson {
    Reading *reading;
    Text *text;
    Attributes *attributes;
    Features features;
    Headings headings;
    Fields fields;
    /* By key, the cells of the feature at hand: those whose stamp is its number. */
    Span cells[MAX_HEADINGS];
    int64_t stamps[MAX_HEADINGS];
} Geojson;

bool is_geojson(Reading *reading) {
    Span content = reading_content(reading);
    Span start = {content.start, span_length(content) < 200 ? content.end : content.start + 200};
    if (span_holds(start, "\"FeatureCollection\""))
        return true;
    bool listed = span_drop_prefix(&content, "[");
    content = span_trim(content);
    if (!span_drop_prefix(&content, "{") && !(listed && span_drop_prefix(&content, "[")))
        return false;
    content = span_trim(content);
    return listed || span_drop_prefix(&content, "\"") || span_drop_prefix(&content, "}");
}

static const char *coordinates_of(const Geojson *file, const Feature *feature) {
    return feature->figure == FIGURE_NONE
               ? ""
               : (const char *)file->features.coordinates.data + feature->coordinates;
}

static const Feature *turn_to(Geojson *file, int32_t index) {
    const Feature *feature = features_at(&file->features, index);
    ByteReader properties = feature_properties(&file->features, feature);
    file->text->line = feature->line;
    file->text->feature = index + 1;
    Span value;
    for (int key = 0; next_property(&properties, &key, &value);) {
        file->cells[key] = value;
        file->stamps[key] = file->text->feature;
    }
    return feature;
}

static Span cell_at(const void *record, int position) {
    const Geojson *file = record;
    return file->stamps[position] == file->text->feature ? file->cells[position] : span_of("");
}

/* Without a `crs`, as RFC 7946 has it, coordinates are degrees; but not every program knows that.
 */
static bool settle_coordinates(Geojson *file) {
    const char *crs = (const char *)file->features.crs.data;
    bool declared = crs && !strstr(crs, "CRS84") && !strstr(crs, "4326"), on_globe = true;
    for (int32_t i = 0; !declared && on_globe && i < features_count(&file->features); i++) {
        const char *coordinates = coordinates_of(file, features_at(&file->features, i));
        on_globe = !*coordinates || ends_are_on_globe(coordinates);
    }
    if (!on_globe)
        reading_note(
            file->reading,
            "the coordinates are no longitudes and latitudes, so they are taken to lie in a plane");
    file->attributes->geographic = !declared && on_globe;
    file->attributes->crs =
        declared ? arena_copy_text(&file->reading->originals->arena, crs) : NULL;
    return !declared || file->attributes->crs || TEXT_FAIL_MEMORY(file->text);
}

/* Describes the properties of the lines, or of the points, and returns how many there are. */
static int32_t list_properties(Geojson *file, bool of_points) {
    const Features *features = &file->features;
    int32_t count = 0;
    file->headings = (Headings){HEADINGS_PROPERTIES, .count = features->keys.count};
    for (int32_t i = 0; i < features_count(features); i++) {
        if ((features_at(features, i)->figure == FIGURE_POINT) != of_points)
            continue;
        ByteReader properties = feature_properties(features, features_at(features, i));
        Span value;
        for (int key = 0; next_property(&properties, &key, &value);) {
            Heading *heading = &file->headings.items[key];
            heading->name = heading->name ? heading->name : names_get(&features->keys, key);
            if (heading->seen < SAMPLE_CELLS)
                heading_observe(heading, value);
        }
        count++;
    }
    return count;
}

static int name_property(const Headings *headings) {
    int found = UNPICKED;
    Match best = MATCH_NONE;
    for (int key = 0; key < headings->count; key++) {
        const char *name = headings->items[key].name;
        Match match = name ? heading_match(span_of(name), ROLE_NAME) : MATCH_NONE;
        found = match > best ? key : found;
        best = match > best ? match : best;
    }
    return found;
}

static bool read_sites(Geojson *file) {
    Reading *reading = file->reading;
    int32_t count = list_properties(file, true), vertex = 0;
    int names = name_property(&file->headings);
    if (!reading_refuse_column_options(reading) || !check_point_count(file->text, count))
        return false;
    for (int32_t i = 0; i < count; i++) {
        Walk walk = {.next = coordinates_of(file, turn_to(file, i))};
        walk_on(&walk);
        if (!check_position(file->text, walk.at) ||
            !reading_new_vertex(reading, names == UNPICKED ? "" : cell_at(file, names).start,
                                &vertex) ||
            !reading_place_vertex(reading, vertex, walk.at))
            return false;
    }
    file->text->feature = 0;
    return join_places(reading, NULL);
}

static bool read_named_end(Geojson *file, int position, int32_t *vertex) {
    char buffer[DECIMAL_TEXT];
    Span cell = cell_at(file, position);
    if (cell.start == cell.end)
        return TEXT_FAIL(file->text, "the vertex in '%.40s' is missing",
                         file->headings.items[position].name);
    return reading_vertex(file->reading, vertex_name(cell, buffer), vertex);
}

/* To six decimals of a metre, or to twelve digits in a plane of unknown unit. */
static bool set_length(Geojson *file, const char *coordinates) {
    double length = geometry_length(coordinates, file->attributes->geographic);
    if (!*coordinates || !(length <= MAX_COORDINATE))
        return TEXT_FAIL(file->text,
                         "no property holds a cost, and the feature has no line to measure");
    int places =
        file->attributes->geographic || length < 1e-100 ? 6 : 11 - (int)floor(log10(length));
    return reading_set_scaled(file->reading, COST_COLUMN, llround(length * pow(10, places)),
                              places);
}

static bool read_link(Geojson *file, const Feature *feature, bool measured) {
    Reading *reading = file->reading;
    const Picks *picks = &file->fields.picks;
    const char *coordinates = coordinates_of(file, feature);
    int32_t u = 0, v = 0;
    if (!(picks->source == UNPICKED
              ? join_at_end_points(reading, coordinates, &u, &v)
              : read_named_end(file, picks->source, &u) && read_named_end(file, picks->target, &v)))
        return false;
    /* The last string of the coordinates is an empty one. */
    size_t start = *coordinates ? feature->coordinates : file->features.coordinates.size - 1;
    bytes_put(&file->attributes->geometry.starts, &start, sizeof start);
    return reading_add_edge(reading, u, v) && fields_read(reading, &file->fields, cell_at, file) &&
           (!measured || set_length(file, coordinates));
}

static bool read_links(Geojson *file, int32_t count) {
    Reading *reading = file->reading;
    Attributes *attributes = file->attributes;
    const Picks *picks = &file->fields.picks;
    int32_t total = features_count(&file->features);
    if (!fields_pick(reading, &file->fields, &file->headings) || !reading_reserve(reading, count))
        return false;
    bool measured = picks->value[0] == UNPICKED && !reading->options->cost;
    if (measured) {
        reading->instance->cost.name = attributes->geographic ? "metres" : "length";
        reading_note(reading, "no property holds a cost, so each line costs its length");
    }
    if (count < total)
        reading_note(reading,
                     "passing over the points among the features, %d in all; --nodes names "
                     "vertices that must be reached",
                     total - count);
    for (int32_t i = 0; i < total; i++)
        if (features_at(&file->features, i)->figure != FIGURE_POINT &&
            (!read_link(file, turn_to(file, i), measured) ||
             (i % 65536 == 65535 && !text_go_on(file->text))))
            return false;
    file->text->feature = 0;
    for (int i = 0; i < attributes->count; i++)
        if (file->features.quoted[picks->carried[i]])
            attributes->columns[i].numeric = attributes->columns[i].logical = false;
    attributes->named_by_place = picks->source == UNPICKED;
    attributes->geometry.text = file->features.coordinates;
    file->features.coordinates = (Bytes){0};
    return (!text_list_failed(&attributes->geometry) || TEXT_FAIL_MEMORY(file->text)) &&
           fields_settle(reading, &file->fields);
}

static bool read_features(Geojson *file) {
    if (!features_parse(file->reading, &file->features))
        return false;
    file->text->line = 0;
    bytes_put(&file->features.coordinates, "", 1);
    if (file->features.coordinates.failed)
        return TEXT_FAIL_MEMORY(file->text);
    if (features_count(&file->features) == 0)
        return TEXT_FAIL(file->text, "the collection is empty: it has no features");
    int32_t links = list_properties(file, false);
    return settle_coordinates(file) && (links > 0 ? read_links(file, links) : read_sites(file));
}

bool read_geojson(Reading *reading) {
    Geojson *file = reading_attributes(reading) ? calloc(1, sizeof *file) : NULL;
    if (!file)
        return TEXT_FAIL_MEMORY(&reading->text);
    file->reading = reading;
    file->text = &reading->text;
    file->attributes = reading->instance->attributes;
    file->fields.notation.mark = '.';
    bool done = read_features(file);
    features_free(&file->features);
    fields_free(&file->fields);
    free(file);
    return done;
}
