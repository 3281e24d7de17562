/* TSPLIB (Reinelt, 1991): points with one of the library's own distances, or a matrix. */
#include "io/formats/complete.h"
#include "io/formats/formats.h"
#include "io/formats/words.h"
#include "io/read/cell.h"
#include "io/read/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double nearest(double value) {
    return floor(value + 0.5);
}

static double euclidean(const Vector *a, const Vector *b) {
    return nearest(euclidean_distance(a, b));
}

static double ceiling(const Vector *a, const Vector *b) {
    return ceil(euclidean_distance(a, b));
}

static double manhattan(const Vector *a, const Vector *b) {
    return nearest(fabs(a->x - b->x) + fabs(a->y - b->y) + fabs(a->z - b->z));
}

static double maximum(const Vector *a, const Vector *b) {
    return nearest(fmax(fmax(fabs(a->x - b->x), fabs(a->y - b->y)), fabs(a->z - b->z)));
}

static double pseudo_euclidean(const Vector *a, const Vector *b) {
    double x = a->x - b->x, y = a->y - b->y;
    return ceil(sqrt((x * x + y * y) / 10));
}

/* From DDD.MM. The degrees are truncated, as in the published optima. */
static double degrees(double value) {
    return trunc(value) + 5 * (value - trunc(value)) / 3;
}

/* x is the latitude. The library fixes both constants. */
static double geographical(const Vector *a, const Vector *b) {
    static const double PI = 3.141592, RADIUS = 6378.388;
    double north_a = PI * degrees(a->x) / 180, north_b = PI * degrees(b->x) / 180;
    double across = cos(PI * degrees(a->y) / 180 - PI * degrees(b->y) / 180);
    double cosine =
        ((1 + across) * cos(north_a - north_b) - (1 - across) * cos(north_a + north_b)) / 2;
    return floor(RADIUS * acos(fmax(fmin(cosine, 1), -1)) + 1);
}

static const struct Distance {
    const char *name;
    Metric *metric;
    int dimensions;
} DISTANCES[] = {
    {"EUC_2D", euclidean, 2}, {"EUC_3D", euclidean, 3},     {"CEIL_2D", ceiling, 2},
    {"MAN_2D", manhattan, 2}, {"MAN_3D", manhattan, 3},     {"MAX_2D", maximum, 2},
    {"MAX_3D", maximum, 3},   {"ATT", pseudo_euclidean, 2}, {"GEO", geographical, 2},
    {"EXPLICIT", NULL, 2},
};

/* One triangle by columns is the other by rows. */
static const struct Order {
    const char *name;
    bool lower, diagonal, upper; /* what a row holds */
} ORDERS[] = {
    {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false}, {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},     {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
};

typedef struct Tsplib {
    Reading *reading;
    Text *text;
    const struct Distance *distance;
    const struct Order *order;
    bool joined;   /* the edges have been made */
    bool skipping; /* a section that says nothing of the graph */
} Tsplib;

/* Takes KEY from `KEY : VALUE`, and leaves the value. */
static Span take_key(Span *line) {
    const char *colon = memchr(line->start, ':', span_length(*line));
    Span before = {line->start, colon ? colon : line->end}, key = span_word(&before);
    *line = span_trim((Span){colon ? colon + 1 : key.end, line->end});
    return key;
}

bool is_tsplib(Reading *reading) {
    enum { HEADER_LINES = 30 };
    Span rest = reading_content(reading);
    int found = 0;
    for (int i = 0; i < HEADER_LINES && rest.start < rest.end; i++) {
        Span line = span_line(&rest), key = take_key(&line);
        found += span_is(key, "DIMENSION") || span_is(key, "EDGE_WEIGHT_TYPE") ||
                 span_is(key, "EDGE_DATA_FORMAT") || span_is(key, "NODE_COORD_SECTION") ||
                 span_is(key, "EDGE_WEIGHT_SECTION") || span_is(key, "TOUR_SECTION");
    }
    return found >= 2;
}

static bool take_coordinate(Text *text, Span *line, double *value) {
    Span word = span_word(line);
    if (word.start == word.end)
        return TEXT_FAIL(text, "a coordinate is missing");
    return (span_real(word, value) && fabs(*value) <= MAX_COORDINATE) ||
           TEXT_FAIL(text, "the coordinate '%.*s' is not a number, or too large", SHOWN(word));
}

/* `points` starts as NaN, which shows a vertex that comes twice. */
static bool read_point(Tsplib *file, int dimensions, Vector *points) {
    Text *text = file->text;
    int32_t number = 0;
    Span line;
    if (!next_line(text, "", &line) || is_letter(*line.start))
        return TEXT_FAIL(text, "the section has fewer than the %d points of DIMENSION",
                         file->reading->graph->n);
    if (!take_count(text, &line, "the vertex", 1, file->reading->graph->n, &number))
        return false;
    Vector *point = &points[number - 1];
    if (!isnan(point->x))
        return TEXT_FAIL(text, "vertex %d comes twice", number);
    if (!take_coordinate(text, &line, &point->x) || !take_coordinate(text, &line, &point->y) ||
        (dimensions == 3 && !take_coordinate(text, &line, &point->z)) || !take_nothing(text, line))
        return false;
    bool geographic = file->distance->metric == geographical;
    Position position = geographic ? (Position){degrees(point->y), degrees(point->x)}
                                   : (Position){point->x, point->y};
    if (!reading_place_vertex(file->reading, number - 1, position))
        return false;
    file->reading->instance->attributes->geographic = geographic;
    return true;
}

static bool read_coordinates(Tsplib *file, bool for_display) {
    int32_t n = file->reading->graph->n;
    Vector *points = calloc((size_t)n, sizeof *points);
    bool done = points || TEXT_FAIL_MEMORY(file->text);
    for (int32_t v = 0; done && v < n; v++)
        points[v].x = NAN;
    for (int32_t v = 0; done && v < n; v++)
        done = read_point(file, for_display ? 2 : file->distance->dimensions, points);
    if (done && !for_display && file->distance->metric)
        done = file->joined = join_points(file->reading, points, file->distance->metric, true);
    free(points);
    return done;
}

static bool read_weights(Tsplib *file) {
    Reading *reading = file->reading;
    const struct Order *order = file->order;
    int32_t n = reading->graph->n;
    if (!order || file->distance->metric)
        return TEXT_FAIL(
            file->text,
            "this section needs EDGE_WEIGHT_TYPE: EXPLICIT and a known EDGE_WEIGHT_FORMAT");
    bool full = order->lower && order->upper;
    Span line = span_of("");
    for (int32_t u = 0; u < n; u++)
        for (int32_t v = order->lower ? 0 : u + !order->diagonal;
             v < (order->upper ? n : u + order->diagonal); v++) {
            Span word = next_word(file->text, "", &line);
            if (word.start == word.end || span_is(word, "EOF"))
                return TEXT_FAIL(file->text, "the matrix ends in row %d of %d", u + 1, n);
            if (u != v &&
                !(reading_add_edge(reading, u, v) && (full || reading_mark_two_way(reading)) &&
                  read_plain_cell(reading, COST_COLUMN, word)))
                return false;
        }
    file->joined = true;
    return take_nothing(file->text, line) && (!full || square_end(reading));
}

static bool read_section(Tsplib *file, Span key) {
    bool points = span_is(key, "NODE_COORD_SECTION"), weights = span_is(key, "EDGE_WEIGHT_SECTION");
    bool display = span_is(key, "DISPLAY_DATA_SECTION");
    if (span_is(key, "EDGE_DATA_SECTION") || span_is(key, "TOUR_SECTION"))
        return TEXT_FAIL(file->text, "TSPLIB's %.*s is not read; list the edges in a table instead",
                         SHOWN(key));
    file->skipping = !points && !weights && !display;
    if (file->skipping) {
        reading_note(file->reading, "passing over the %.*s", SHOWN(key));
        return true;
    }
    if (file->reading->graph->n == 0 || !file->distance)
        return TEXT_FAIL(file->text,
                         "DIMENSION and EDGE_WEIGHT_TYPE must come before this section");
    if (file->joined && (weights || (points && file->distance->metric)))
        return TEXT_FAIL(file->text, "a second section of distances");
    return weights ? read_weights(file) : read_coordinates(file, display);
}

static bool read_keyword(Tsplib *file, Span line) {
    Span key = take_key(&line), suffixed = key;
    int32_t n = 0;
    if (span_drop_suffix(&suffixed, "_SECTION"))
        return read_section(file, key);
    if (span_is(key, "DIMENSION"))
        return (file->reading->graph->n == 0 || TEXT_FAIL(file->text, "a second DIMENSION")) &&
               take_count(file->text, &line, "the DIMENSION", 1, INT32_MAX, &n) &&
               square_begin(file->reading, n);
    Span value = span_word(&line);
    for (size_t i = 0; i < sizeof ORDERS / sizeof *ORDERS; i++)
        if (span_is(key, "EDGE_WEIGHT_FORMAT") && span_is(value, ORDERS[i].name))
            file->order = &ORDERS[i];
    if (span_is(key, "TYPE") && span_is(value, "SOP"))
        return TEXT_FAIL(file->text,
                         "a sequential ordering problem is not read: its matrix holds precedences");
    if (!span_is(key, "EDGE_WEIGHT_TYPE"))
        return true;
    for (size_t i = 0; i < sizeof DISTANCES / sizeof *DISTANCES; i++)
        if (span_is(value, DISTANCES[i].name)) {
            file->distance = &DISTANCES[i];
            return true;
        }
    return TEXT_FAIL(file->text, "the EDGE_WEIGHT_TYPE '%.*s' is not read", SHOWN(value));
}

bool read_tsplib(Reading *reading) {
    Tsplib file = {.reading = reading, .text = &reading->text};
    bool done = true;
    for (Span line; done && next_line(file.text, "", &line) && !span_is(line, "EOF");)
        if (is_letter(*line.start))
            done = read_keyword(&file, line);
        else if (!file.skipping)
            done = TEXT_FAIL(file.text, "'%.*s' is more than the DIMENSION of %d calls for",
                             SHOWN(line), reading->graph->n);
    return !file.text->failed &&
           (file.joined ||
            TEXT_FAIL(file.text,
                      "no NODE_COORD_SECTION or EDGE_WEIGHT_SECTION gives the distances"));
}
