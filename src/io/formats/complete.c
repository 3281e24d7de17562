#include "io/formats/complete.h"

#include "base/wide.h"

#include <math.h>
#include <stdlib.h>

/* With MAX_POINTS vertices, sums of this many digits are still exact. */
enum { DISTANCE_DIGITS = 14 };

bool check_point_count(Text *text, int64_t count) {
    return count <= MAX_POINTS ||
           TEXT_FAIL(text,
                     "more than %d points, which is the limit for a complete graph; list the "
                     "candidate links instead, such as each point's nearest neighbours",
                     MAX_POINTS);
}

/* No distance is more than twice the longest from the first point. */
static int choose_places(const Vector *points, int32_t n, Metric *metric) {
    double reach = 0;
    for (int32_t v = 1; v < n; v++)
        reach = fmax(reach, metric(points, points + v));
    return reach > 1e-280 ? (int)floor(DISTANCE_DIGITS - log10(2 * reach)) : 0;
}

bool join_points(Reading *reading, const Vector *points, Metric *metric, bool whole) {
    int32_t n = reading->graph->n;
    int places = choose_places(points, n, metric);
    if (whole && places > 0)
        places = 0;
    double scale = pow(10, places);
    if (!reading_reserve(reading, (int32_t)((int64_t)n * (n - 1) / 2)))
        return false;
    for (int32_t u = 0; u < n; u++) {
        for (int32_t v = u + 1; v < n; v++)
            if (!reading_add_edge(reading, u, v) || !reading_mark_two_way(reading) ||
                !reading_set_scaled(reading, COST_COLUMN,
                                    (int64_t)(metric(points + u, points + v) * scale + 0.5),
                                    places))
                return false;
        if (reading->graph->m > 1 << 20 && !text_go_on(&reading->text))
            return false;
    }
    return true;
}

bool join_places(Reading *reading, const double *heights) {
    const Attributes *attributes = reading->instance->attributes;
    int32_t n = reading->graph->n;
    if (n == 0)
        return TEXT_FAIL(&reading->text, "the list of points is empty");
    Vector *points = malloc((size_t)n * sizeof *points);
    if (!points)
        return TEXT_FAIL_MEMORY(&reading->text);
    for (int32_t v = 0; v < n; v++) {
        Position at = {0};
        attributes_position(attributes, v, &at);
        points[v] = attributes->geographic ? unit_vector(at)
                                           : (Vector){at.x, at.y, heights ? heights[v] : 0};
    }
    bool done =
        reading_name_column(reading, COST_COLUMN, attributes->geographic ? "metres" : "distance") &&
        join_points(reading, points,
                    attributes->geographic ? great_circle_distance : euclidean_distance, false);
    free(points);
    return done;
}

bool square_begin(Reading *reading, int32_t n) {
    if (!check_point_count(&reading->text, n))
        return false;
    reading->graph->n = n;
    reading->most_edges = n * (n - 1);
    /* As far as the file's size bears the header out: a cell takes two bytes or more. */
    return reading_reserve(reading,
                           (int32_t)min64(reading->most_edges, reading->text.stream.size / 2));
}

static int32_t cell_of(int32_t n, int32_t row, int32_t column) {
    return row * (n - 1) + column - (column > row);
}

typedef struct Half {
    int32_t links, zeros; /* cells with a value other than 0, and with that */
} Half;

typedef struct Square {
    Half upper, lower;
    int32_t differing; /* the first upper cell that is not like its mirror image, or -1 */
} Square;

static bool is_absent(const Reading *reading, int32_t cell) {
    return reading->instance->marks && (reading->instance->marks[cell] & MARK_ABSENT);
}

static void count_cell(const Reading *reading, int32_t cell, Half *half) {
    bool zero = values_is_zero(&reading->originals->values[0], cell);
    half->links += !zero;
    half->zeros += zero && !is_absent(reading, cell);
}

static Square measure_square(const Reading *reading) {
    Square square = {.differing = -1};
    int32_t n = reading->graph->n;
    for (int32_t u = 0; u < n; u++)
        for (int32_t v = u + 1; v < n; v++) {
            int32_t upper = cell_of(n, u, v), lower = cell_of(n, v, u);
            count_cell(reading, upper, &square.upper);
            count_cell(reading, lower, &square.lower);
            if (square.differing < 0 &&
                (is_absent(reading, upper) != is_absent(reading, lower) ||
                 !values_equal(&reading->originals->values[0], upper, lower)))
                square.differing = upper;
        }
    return square;
}

/* In place: an edge never goes to where a cell is that is still to be moved. */
static void keep_half(Reading *reading, bool upper) {
    Graph *graph = reading->graph;
    uint8_t *marks = reading->instance->marks;
    int32_t n = graph->n;
    graph->m = 0;
    for (int32_t u = 0; u < n; u++)
        for (int32_t v = u + 1; v < n; v++, graph->m++) {
            int32_t cell = upper ? cell_of(n, u, v) : cell_of(n, v, u);
            graph->u[graph->m] = u;
            graph->v[graph->m] = v;
            values_copy(&reading->originals->values[0], cell, graph->m);
            if (marks)
                marks[graph->m] = marks[cell];
        }
}

static bool fail_asymmetric(Reading *reading, int32_t cell) {
    char from[NUMBER_TEXT], to[NUMBER_TEXT];
    reading->text.line = 0;
    return TEXT_FAIL(&reading->text,
                     "the matrix is not symmetric, as between '%.40s' and '%.40s', so " IS_DIRECTED,
                     instance_vertex_name(reading->instance, reading->graph->u[cell], from),
                     instance_vertex_name(reading->instance, reading->graph->v[cell], to));
}

/* With --undirected, a second file may need both arcs of a pair that this one has alike. */
bool square_end(Reading *reading) {
    const ReadOptions *options = reading->options;
    Square square = measure_square(reading);
    bool symmetric = square.differing < 0;
    bool triangle = !symmetric && (square.upper.links == 0 || square.lower.links == 0);
    bool keeps_arcs = options->undirected ? !triangle && (!symmetric || options->weight_file)
                                          : options->root != NULL;
    if (!keeps_arcs && !symmetric && !triangle)
        return fail_asymmetric(reading, square.differing);
    bool upper = square.upper.links != square.lower.links
                     ? square.upper.links > square.lower.links
                     : square.upper.zeros >= square.lower.zeros;
    int32_t zeros = (keeps_arcs || upper ? square.upper.zeros : 0) +
                    (keeps_arcs || !upper ? square.lower.zeros : 0);
    if (!keeps_arcs)
        keep_half(reading, upper);
    if (!keeps_arcs && triangle && (upper ? square.lower : square.upper).zeros > 0)
        reading_note(reading,
                     "one half of the matrix is all zeros, so the other is taken for both");
    if (zeros > 0)
        reading_note(reading,
                     "a 0 off the diagonal is a link that costs nothing, and there are %d; an "
                     "empty cell or inf says that there is no link",
                     zeros);
    return true;
}
