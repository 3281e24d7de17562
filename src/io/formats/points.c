/* A list of points: each row is a vertex, and every two are joined at their distance. */
#include "io/formats/complete.h"
#include "io/formats/formats.h"
#include "io/formats/sites.h"
#include "io/read/number.h"

enum { SAMPLE_ROWS = 100 };

/* In `x,y,length` the first two may be the ends of an edge. Fractions speak against that. */
static bool may_be_ends(const Text *text, Sites *sites) {
    const int *column = sites->column;
    if (sites->width < 3 || column[ROLE_NAME] != NO_COLUMN || column[ROLE_MAX_DEGREE] != NO_COLUMN)
        return false;
    RowPlace place = sites->first;
    int64_t number = 0;
    for (int i = 0; i < SAMPLE_ROWS && rows_peek(text, &sites->rows.dialect, &place, &sites->row);
         i++)
        for (int cell = 0; cell < 2; cell++)
            if (cell_is_numeric(row_cell(&sites->row, cell)) &&
                !span_integer(row_cell(&sites->row, cell), &number))
                return false;
    return true;
}

static bool starts_with_text(const Text *text, Sites *sites) {
    RowPlace place = sites->first;
    return rows_peek(text, &sites->rows.dialect, &place, &sites->row) &&
           !cell_is_numeric(row_cell(&sites->row, 0));
}

static bool has_edge_headings(const Sites *sites) {
    return sites->two_places ||
           (sites->column[ROLE_SOURCE] != NO_COLUMN && sites->column[ROLE_TARGET] != NO_COLUMN);
}

/* A cost or a weight, and two more columns that could hold ends, make a table of edges. */
static bool judge_header(Reading *reading, Sites *sites) {
    const int *column = sites->column;
    bool leading = column[ROLE_X] + column[ROLE_Y] == 1 && !sites->geographic;
    if (!sites_have_positions(sites) || has_edge_headings(sites) ||
        (leading && starts_with_text(&reading->text, sites)))
        return false;
    int values = (column[ROLE_COST] != NO_COLUMN) + (column[ROLE_WEIGHT] != NO_COLUMN);
    bool doubtful = leading && may_be_ends(&reading->text, sites);
    if (values > 0 &&
        (doubtful || sites->width - values >= 4 + (column[ROLE_LABEL] != NO_COLUMN))) {
        reading_note(reading, "taking each row as an edge; if it is a point, give --format points");
        return false;
    }
    if (doubtful)
        reading_note(
            reading,
            "taking x and y as coordinates; --source and --target make them the ends of edges");
    return true;
}

bool is_points(Reading *reading) {
    const ReadOptions *options = reading->options;
    if (options->source || options->target || options->cost)
        return false;
    Sites sites;
    bool points = sites_find_columns(reading, &sites, true) && judge_header(reading, &sites);
    sites_free(&sites);
    return points;
}

static bool read_point(Sites *sites, Bytes *heights) {
    Reading *reading = sites->rows.reading;
    char buffer[DECIMAL_TEXT];
    int position = sites->column[ROLE_NAME];
    bool named = position != NO_COLUMN && *row_cell(&sites->row, position).start;
    const char *name =
        named ? row_vertex_name(&reading->text, &sites->row, position, "name", buffer) : "";
    int32_t vertex = 0;
    double height = 0;
    if (!name || !check_point_count(&reading->text, reading->graph->n + 1) ||
        !reading_new_vertex(reading, name, &vertex) || !sites_read_position(sites, vertex) ||
        !sites_read_limit(sites, vertex) ||
        (sites->column[ROLE_Z] != NO_COLUMN && !sites_coordinate(sites, ROLE_Z, &height)))
        return false;
    if (span_is(span_of(name), "total") || span_is(span_of(name), "sum"))
        reading_note(reading, "taking the row '%s' as a point like any other", name);
    bytes_put(heights, &height, sizeof height);
    return !heights->failed || TEXT_FAIL_MEMORY(&reading->text);
}

bool read_points(Reading *reading) {
    Sites sites;
    Bytes heights = {0};
    if (sites_find_columns(reading, &sites, false) &&
        (sites_have_positions(&sites) ||
         TEXT_FAIL(
             &reading->text,
             "no coordinates found: call their columns x and y, or longitude and latitude"))) {
        rows_go_to(&sites.rows, sites.first);
        while (sites_next(&sites) && read_point(&sites, &heights))
            continue;
    }
    if (!reading->text.failed && sites.column[ROLE_Z] != NO_COLUMN)
        reading_note(reading, "distances are in space, with z as the third coordinate");
    bool done = !reading->text.failed && join_places(reading, (const double *)heights.data);
    bytes_free(&heights);
    sites_free(&sites);
    return done;
}
