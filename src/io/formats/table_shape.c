/* Rows are passed over only where they cannot be edges: a damaged edge must fail, not vanish. */
#include "io/formats/table_shape.h"

#include "io/read/heading.h"
#include "io/read/number.h"

#include <string.h>

enum { NO_ROW = -1, TITLE_ROWS = 30, CELLS_JUDGED = 64 };

/* What a row that is not empty looks like. */
typedef struct Shape {
    Place place;
    int count, filled, numbers, integers;
    uint64_t values; /* bit i: cell i is a number, and two cells for the vertices precede it */
    int known;       /* cells that are usual or requested column names */
    bool clean;      /* only numbers follow the second cell */
    bool comment, mmst, starts_with_number, starts_empty;
} Shape;

typedef struct Sample {
    Dialect dialect;
    int count;
    Shape rows[SAMPLE_ROWS], usual;
} Sample;

static bool is_known_name(const ReadOptions *options, Span cell) {
    const char *const requested[] = {options->source, options->target, options->cost,
                                     options->weight, options->reliability};
    for (size_t i = 0; i < sizeof requested / sizeof *requested; i++)
        for (Span rest = span_of(requested[i] ? requested[i] : ""); rest.start < rest.end;)
            if (headings_alike(span_item(&rest), cell))
                return true;
    for (Role role = ROLE_SOURCE; role <= ROLE_WEIGHT; role++)
        if (heading_match(cell, role))
            return true;
    return false;
}

static Shape shape_of(const ReadOptions *options, const Row *row, Place place, bool near_top) {
    Shape shape = {.place = place,
                   .count = row->count,
                   .filled = row->filled,
                   .clean = true,
                   .comment = row->comment,
                   .mmst = span_is(row_cell(row, 0), "mmst"),
                   .starts_with_number = cell_is_numeric(row_cell(row, 0)),
                   .starts_empty = !*row_cell(row, 0).start && !*row_cell(row, 1).start};
    for (int i = 0, seen = 0; i < row->filled && i < CELLS_JUDGED; i++) {
        Span cell = row_cell(row, i);
        int64_t integer = 0;
        if (cell_is_numeric(cell)) {
            shape.numbers++;
            shape.integers += span_integer(cell, &integer) && integer >= 0;
            shape.values |= (uint64_t)(seen++ >= 2) << i;
        } else if (cell.start < cell.end) {
            /* The 25 3 of "2,25 3,7" is no name: the row was cut at its decimal commas. */
            shape.clean &= seen++ < 2 && cell.start[strspn(cell.start, "0123456789- \t")];
            shape.known += near_top && is_known_name(options, cell);
        }
    }
    return shape;
}

/* Vertices may be called u and v, so a row with numbers needs a third known name. */
static bool is_known_header(const Shape *row) {
    return row->filled >= 3 && row->known >= (row->numbers > 0 || row->comment ? 3 : 2);
}

static bool is_data(const Shape *row) {
    return row->filled >= 3 && row->numbers > 0 && !row->comment;
}

static void take_sample(const Reading *reading, Row *row, Sample *sample) {
    Span rest = text_unread(&reading->text);
    int64_t line = reading->text.line + 1;
    sample->count = 0;
    for (int seen = 0; sample->count < SAMPLE_ROWS; line += row->lines) {
        Place place = {rest.start, line};
        rest.start = row_split(row, &sample->dialect, rest, reading->text.ended);
        if (!rest.start)
            return;
        if (row->filled == 0 || (row->comment && seen >= SAMPLE_ROWS))
            continue;
        Shape shape = shape_of(reading->options, row, place, sample->count < TITLE_ROWS);
        seen++;
        if (!(row->comment || row->marked) || is_known_header(&shape) || is_data(&shape))
            sample->rows[sample->count++] = shape;
    }
}

/* Under a header that names three columns and fits the first edge; 0 without one. */
static int score_with_header(const Sample *sample) {
    const Shape *header = NULL;
    int points = 0;
    for (const Shape *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (header)
            points += is_data(row) * (1 + (row->count == header->count));
        else if (row->known >= 3 && row + 1 < sample->rows + sample->count && is_data(row + 1) &&
                 row[1].count == row->count)
            header = row;
    }
    return points;
}

/* The right delimiter finds a header, or else rows of equal length whose values are numbers. */
static int score(const Sample *sample) {
    enum { HEADER_POINTS = 10 * SAMPLE_ROWS };
    int points = score_with_header(sample);
    if (points > 0)
        return HEADER_POINTS + points;
    for (int i = 0; i < sample->count; i++) {
        const Shape *row = &sample->rows[i];
        if (is_data(row))
            points += 3 + row->clean + 2 * (i > 0 && row->count == row[-1].count);
        else
            points += is_known_header(row);
    }
    return points;
}

static bool choose_delimiters(Reading *reading, char candidates[8]) {
    const char *given = reading->options->delimiter;
    Span start = text_unread(&reading->text), line = span_line(&start);
    if (given && (span_is(span_of(given), "tab") || strcmp(given, "\\t") == 0))
        given = "\t";
    else if (given && span_is(span_of(given), "space"))
        given = " ";
    if (given && (strlen(given) != 1 || (*given & 0x80) || strchr("\"\r\n", *given)))
        return TEXT_FAIL(&reading->text, "--delimiter takes one character, tab or space");
    if (given)
        candidates[0] = *given;
    else if (span_drop_prefix(&line, "sep=") && span_length(line) == 1)
        candidates[0] = *line.start;
    else
        memcpy(candidates, "\t;|, ", 6);
    return true;
}

static bool sample_best_dialect(Reading *reading, Row *row, Sample *best) {
    const char *comment = reading->options->comment;
    char candidates[8] = "";
    if (comment && strcmp(comment, "none") == 0)
        comment = "";
    else if (comment && strlen(comment) != 1)
        return TEXT_FAIL(&reading->text, "--comment takes one character, or none");
    if (!choose_delimiters(reading, candidates))
        return false;
    for (const char *next = candidates; *next; next++) {
        Sample sample = {.dialect = {*next, comment}};
        take_sample(reading, row, &sample);
        if (next == candidates || score(&sample) > score(best))
            *best = sample;
    }
    return !row_out_of_memory(row) || TEXT_FAIL_MEMORY(&reading->text);
}

/* An edge of the most usual length; an empty shape if there is none. */
static Shape usual_edge(const Sample *sample) {
    Shape usual = {0};
    int most = 0;
    for (int i = 0; i < sample->count; i++) {
        int count = 0;
        for (int j = 0; j < sample->count; j++)
            count += is_data(&sample->rows[j]) && sample->rows[j].filled == sample->rows[i].filled;
        if (is_data(&sample->rows[i]) && count >= most) {
            most = count;
            usual = sample->rows[i];
        }
    }
    return usual;
}

/* The row with the most known names, above every row that looks like an edge. */
static int find_known_header(const Sample *sample) {
    int header = NO_ROW, width = sample->usual.filled;
    for (int i = 0; i < sample->count; i++) {
        const Shape *row = &sample->rows[i];
        bool fits =
            row->filled == width ||
            (!row->comment && (row->filled >= width - 1 || sample->dialect.delimiter != ' '));
        if (is_known_header(row) && fits) {
            if (header == NO_ROW || row->known >= sample->rows[header].known)
                header = i;
        } else if (is_data(row) && (header != NO_ROW || (row->filled == width &&
                                                         row->values == sample->usual.values))) {
            break;
        }
    }
    return header;
}

static bool is_counts(const Shape *row, int width) {
    if (row->comment || row->mmst)
        return !row->comment && row->integers >= 2 && row->integers == row->filled - 1;
    return row->integers == row->filled && row->filled <= 3 && row->filled < width;
}

/* Without a known header: the first row that could be an edge, even a damaged one. */
static int find_first_edge(const Sample *sample) {
    const Shape *usual = &sample->usual;
    for (int i = 0; i < sample->count; i++) {
        const Shape *row = &sample->rows[i];
        bool title = row->filled != usual->filled &&
                     (!(row->values & usual->values) ||
                      (usual->starts_with_number && !row->starts_with_number));
        if (is_data(row) && !title && !is_counts(row, usual->filled))
            return i;
    }
    return sample->count;
}

/* Under a header only a row of units, or of counts, may come before the edges. */
static int first_edge_below(const Sample *sample, int header) {
    int first = header + 1, width = sample->usual.filled;
    for (; first < sample->count; first++) {
        const Shape *row = &sample->rows[first];
        bool units = first == header + 1 && row->numbers == 0 && row->starts_empty;
        if (!row->comment && !units && !(sample->rows[header].comment && is_counts(row, width)))
            break;
    }
    return first;
}

static bool is_plain_header(const Shape *row, int width, char delimiter) {
    return row->numbers == 0 && !row->comment && row->filled >= 3 &&
           (row->filled == width || (delimiter != ' ' && row->count >= width));
}

static int first_full_row(const Sample *sample, int width) {
    for (int i = 0; i < sample->count; i++)
        if (!sample->rows[i].comment && sample->rows[i].filled >= width)
            return i;
    return NO_ROW;
}

/* `wanted` is the user's "yes" or "no", or "". */
static int find_header(const Sample *sample, Span wanted) {
    if (span_is(wanted, "no"))
        return NO_ROW;
    int header = find_known_header(sample), above = find_first_edge(sample) - 1;
    int width = sample->usual.filled;
    if (header != NO_ROW)
        return header;
    if (above >= 0 && is_plain_header(&sample->rows[above], width, sample->dialect.delimiter))
        return above;
    return span_is(wanted, "yes") ? first_full_row(sample, width) : NO_ROW;
}

static bool fail_without_edges(Reading *reading, const Sample *sample, int header) {
    Text *text = &reading->text;
    Span start = span_trim(text_unread(text));
    if (header != NO_ROW)
        return TEXT_FAIL(text, "the table is empty: it has a header and no edges");
    text->line = sample->count > 0 ? sample->rows[0].place.line : 1;
    if (!text->ended && find_line_end(start.start, start.end) == start.end)
        return TEXT_FAIL(text, "the line is longer than %d MB", MAX_LINE >> 20);
    return TEXT_FAIL(text, "no edges found: this is not .wcmst, GraphML or a NetworkX edge list, "
                           "nor a table whose rows hold two vertices and a cost (--delimiter "
                           "names what separates them)");
}

bool find_layout(Reading *reading, Row *row, Layout *layout) {
    Span wanted = span_of(reading->options->header ? reading->options->header : "");
    if (reading->options->header && !span_is(wanted, "yes") && !span_is(wanted, "no"))
        return TEXT_FAIL(&reading->text, "--header takes yes or no");
    Sample sample = {0};
    if (!sample_best_dialect(reading, row, &sample))
        return false;
    sample.usual = usual_edge(&sample);
    int header = find_header(&sample, wanted), width = sample.usual.filled;
    int first = header == NO_ROW ? find_first_edge(&sample) : first_edge_below(&sample, header);
    if (first == sample.count)
        return fail_without_edges(reading, &sample, header);
    const Shape *edge = &sample.rows[first];
    *layout = (Layout){sample.dialect, .first_edge = edge->place, .width = width};
    if (header != NO_ROW) {
        layout->header = sample.rows[header].place;
        layout->row_names =
            width == sample.rows[header].filled + 1 && strncmp(edge->place.start, "\"1\"", 3) == 0;
        layout->width = sample.rows[header].filled + layout->row_names;
    }
    Span rest = {edge->place.start, reading->text.end}, line = span_line(&rest);
    if (header == NO_ROW && !reading->options->header && span_is(line, "0,1,2,3"))
        reading_note(reading, "taking 0,1,2,3 as an edge; if it is the header that pandas gives "
                              "unnamed columns, write the file with header=False");
    for (int i = header + 1; i < first && !layout->tagged; i++)
        if (is_counts(&sample.rows[i], width) && (sample.rows[i].mmst || i == first - 1)) {
            layout->counts = sample.rows[i].place;
            layout->tagged = sample.rows[i].mmst;
        }
    return true;
}
