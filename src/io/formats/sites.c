#include "io/formats/sites.h"

#include "io/read/number.h"

#include <math.h>

enum { TITLE_ROWS = 30, CELLS_JUDGED = 256 };

/* The first of those whose names fit the role best; `count` is how many do. */
static int best_column(const Row *header, Role role, int *count) {
    int column = NO_COLUMN;
    Match best = MATCH_WORD;
    *count = 0;
    for (int i = 0; i < header->filled && i < CELLS_JUDGED; i++) {
        Match match = heading_match(row_cell(header, i), role);
        *count = match > best ? 0 : *count;
        best = match > best ? match : best;
        if (match == best && ++*count == 1)
            column = i;
    }
    return column;
}

static bool is_coordinate(const Sites *sites, int position) {
    return position == sites->column[ROLE_X] || position == sites->column[ROLE_Y] ||
           position == sites->column[ROLE_Z] || position == sites->column[ROLE_MAX_DEGREE];
}

/* Takes the row as the header, and returns how much speaks for that. */
static int try_header(Sites *sites) {
    int *column = sites->column;
    int counts[ROLES];
    for (Role role = ROLE_NAME; role < ROLES; role++)
        column[role] = best_column(&sites->row, role, &counts[role]);
    sites->geographic = column[ROLE_LONGITUDE] != NO_COLUMN && column[ROLE_LATITUDE] != NO_COLUMN &&
                        column[ROLE_LONGITUDE] != column[ROLE_LATITUDE];
    if (sites->geographic) {
        column[ROLE_X] = column[ROLE_LONGITUDE];
        column[ROLE_Y] = column[ROLE_LATITUDE];
        column[ROLE_Z] = NO_COLUMN;
    }
    if (is_coordinate(sites, column[ROLE_NAME]))
        column[ROLE_NAME] = NO_COLUMN;
    for (Role role = 0; role < ROLE_NAME; role++)
        column[role] =
            sites_have_positions(sites) ? best_column(&sites->row, role, &counts[role]) : NO_COLUMN;
    sites->two_places = counts[ROLE_LATITUDE] > 1;
    sites->width = sites->row.count;
    sites->has_header = true;
    return 4 * sites_have_positions(sites) + 2 * (column[ROLE_MAX_DEGREE] != NO_COLUMN) +
           (column[ROLE_NAME] != NO_COLUMN);
}

static int count_numbers(const Row *row) {
    int count = 0;
    for (int i = 0; i < row->filled && i < CELLS_JUDGED; i++)
        count += cell_is_numeric(row_cell(row, i));
    return count;
}

/* A name alone makes a header only at the top, and not as a mere word: "Site 7" is a site. */
static bool is_header(const Sites *sites, int points, bool at_top) {
    return points > 1 ||
           (points == 1 && at_top &&
            heading_match(row_cell(&sites->row, sites->column[ROLE_NAME]), ROLE_NAME) > MATCH_WORD);
}

/* The row with the most known names among those above the first with two numbers. */
static int find_header(const Text *text, const Dialects *dialects, Sites *sites) {
    int most = 0;
    for (int d = 0; d < dialects->count; d++) {
        RowPlace place = first_row_place(text);
        for (int i = 0;
             i < TITLE_ROWS && rows_peek(text, &dialects->items[d], &place, &sites->row) &&
             count_numbers(&sites->row) < 2;
             i++) {
            Sites trial = *sites;
            int points = i == 0 || sites->row.filled > 1 ? try_header(&trial) : 0;
            if (points > most && is_header(&trial, points, i == 0)) {
                most = points;
                *sites = trial;
                sites->rows.dialect = dialects->items[d];
                sites->first = place;
            }
        }
    }
    return most;
}

static bool ends_in_two_numbers(const Row *row) {
    return row->filled >= 2 && cell_is_numeric(row_cell(row, row->filled - 1)) &&
           cell_is_numeric(row_cell(row, row->filled - 2));
}

/* Words above numbers are a header, and so is the ",0,1" of pandas. */
static bool is_unknown_header(const Text *text, Sites *sites, RowPlace after) {
    const char *wanted = sites->rows.reading->options->header;
    const Row *row = &sites->row;
    bool numbered = span_is(row_cell(row, row->filled - 2), "0") &&
                    span_is(row_cell(row, row->filled - 1), "1");
    if (wanted)
        return span_is(span_of(wanted), "yes");
    if (numbered && row->filled == 2)
        reading_note(sites->rows.reading,
                     "taking the first row, 0 and 1, as a point; if it is the header "
                     "that pandas gives unnamed columns, give --header yes");
    if (count_numbers(row) > 0)
        return numbered && !*row_cell(row, 0).start;
    Row next = {0};
    bool header =
        rows_peek(text, &sites->rows.dialect, &after, &next) && ends_in_two_numbers(&next);
    row_free(&next);
    return header;
}

/* Blanks separate only numbers here, since a lone name may hold some. */
static bool try_columns(const Text *text, Sites *sites) {
    const Row *row = &sites->row;
    RowPlace place = sites->first = first_row_place(text);
    if (!rows_peek(text, &sites->rows.dialect, &place, &sites->row) || row->filled < 2)
        return false;
    bool header = is_unknown_header(text, sites, place);
    sites->first = header ? place : sites->first;
    if ((header && !rows_peek(text, &sites->rows.dialect, &place, &sites->row)) ||
        (sites->rows.dialect.delimiter == ' ' && !ends_in_two_numbers(row)))
        return false;
    sites->width = row->count;
    if (row->filled <= 3 && ends_in_two_numbers(row)) {
        sites->column[ROLE_NAME] = row->filled == 3 ? 0 : NO_COLUMN;
        sites->column[ROLE_X] = row->filled - 2;
        sites->column[ROLE_Y] = row->filled - 1;
    }
    return true;
}

static void assume_columns(const Text *text, const Dialects *dialects, Sites *sites) {
    for (Role role = 0; role < ROLES; role++)
        sites->column[role] = NO_COLUMN;
    sites->column[ROLE_NAME] = 0;
    for (int i = 0; i < dialects->count; i++) {
        sites->rows.dialect = dialects->items[i];
        if (try_columns(text, sites))
            return;
    }
    sites->first = first_row_place(text);
    sites->rows.dialect = dialects->items[0];
    sites->width = 1;
}

/* Without a heading for them, the names are in the first column of text. */
static void find_names(const Text *text, Sites *sites) {
    RowPlace place = sites->first;
    if (!rows_peek(text, &sites->rows.dialect, &place, &sites->row))
        return;
    for (int i = 0; i < sites->row.filled && sites->column[ROLE_NAME] == NO_COLUMN; i++) {
        Span cell = row_cell(&sites->row, i);
        if (!is_coordinate(sites, i) && cell.start < cell.end && !cell_is_numeric(cell))
            sites->column[ROLE_NAME] = i;
    }
}

bool sites_find_columns(Reading *reading, Sites *sites, bool needs_header) {
    Dialects dialects;
    *sites = (Sites){.rows.reading = reading};
    if (!list_dialects(reading, &dialects))
        return false;
    if (find_header(&reading->text, &dialects, sites) > 0)
        find_names(&reading->text, sites);
    else if (needs_header)
        return false;
    else
        assume_columns(&reading->text, &dialects, sites);
    return notation_start(reading, sites->rows.dialect.delimiter, &sites->notation);
}

void sites_free(Sites *sites) {
    row_free(&sites->row);
}

bool sites_next(Sites *sites) {
    const Row *row = &sites->row;
    char delimiter = sites->rows.dialect.delimiter;
    Text *text = &sites->rows.reading->text;
    do
        if (!rows_next(&sites->rows, &sites->row))
            return false;
    while (row->comment || (row->marked && row->filled < sites->width));
    text->idle = 0;
    return (delimiter == ' ' ? row->count == sites->width : row->filled <= sites->width) ||
           TEXT_FAIL(text,
                     "the row has %d cells, but the table has %d columns; a name or number that "
                     "holds '%c' needs quotes",
                     row->filled, sites->width, delimiter);
}

static const char *role_name(const Sites *sites, Role role) {
    if (sites->geographic)
        return role == ROLE_X ? "longitude" : "latitude";
    return role == ROLE_X ? "x" : role == ROLE_Y ? "y" : "z";
}

/* Degrees have no thousands. Elsewhere a mark may group them unless it is the table's usual one. */
static bool is_ambiguous(const Sites *sites, Clue clue) {
    Clue unusual = sites->notation.delimiter == ';' ? CLUE_DOUBTFUL_POINT : CLUE_DOUBTFUL_COMMA;
    return clue == unusual && !sites->geographic;
}

bool sites_coordinate(Sites *sites, Role role, double *value) {
    Text *text = &sites->rows.reading->text;
    Span cell = row_cell(&sites->row, sites->column[role]);
    if (cell.start == cell.end)
        return TEXT_FAIL(text, "the %s is missing", role_name(sites, role));
    Decimal number;
    Clue clue = 0;
    const char *problem = cell_number(cell, sites->notation.mark, &number, &clue);
    if (!problem && is_ambiguous(sites, clue))
        problem = "is ambiguous; give --decimal point or --decimal comma";
    *value = problem ? 0 : decimal_real(&number);
    if (!sites->geographic && fabs(*value) > MAX_COORDINATE)
        problem = "is too large";
    if (sites->geographic && fabs(*value) > (role == ROLE_X ? 360 : 90))
        problem = "is not on the globe; call the columns x and y if they are not in degrees";
    return !problem ||
           TEXT_FAIL(text, "the %s '%.*s' %s", role_name(sites, role), SHOWN(cell), problem);
}

bool sites_has_cell(const Sites *sites, Role role) {
    return sites->column[role] != NO_COLUMN && *row_cell(&sites->row, sites->column[role]).start;
}

bool sites_read_position(Sites *sites, int32_t vertex) {
    Reading *reading = sites->rows.reading;
    Position position;
    if (!sites_coordinate(sites, ROLE_X, &position.x) ||
        !sites_coordinate(sites, ROLE_Y, &position.y) ||
        !reading_place_vertex(reading, vertex, position))
        return false;
    reading->instance->attributes->geographic |= sites->geographic;
    return true;
}

bool sites_read_limit(Sites *sites, int32_t vertex) {
    if (!sites_has_cell(sites, ROLE_MAX_DEGREE))
        return true;
    char buffer[DECIMAL_TEXT];
    Span cell = row_cell(&sites->row, sites->column[ROLE_MAX_DEGREE]);
    int64_t limit = MAX_EDGES;
    if (!cell_is_infinite(cell) &&
        (!span_integer(span_of(vertex_name(cell, buffer)), &limit) || limit < 0))
        return TEXT_FAIL(&sites->rows.reading->text,
                         "the max_degree '%.*s' is not a whole number of 0 or more", SHOWN(cell));
    return reading_limit_degree(sites->rows.reading, vertex,
                                (int32_t)(limit < MAX_EDGES ? limit : MAX_EDGES));
}
