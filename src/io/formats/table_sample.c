#include "io/formats/table_sample.h"

#include "io/read/heading.h"
#include "io/read/number.h"

#include <string.h>

enum { TITLE_ROWS = 30, CELLS_JUDGED = 64, HEADER_POINTS = 10 * SAMPLE_ROWS };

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

static bool has_end(const Row *row, Role role, const char *requested) {
    for (int i = 0; i < row->filled && i < CELLS_JUDGED; i++)
        if (requested ? headings_alike(span_of(requested), row_cell(row, i))
                      : heading_match(row_cell(row, i), role) != MATCH_NONE)
            return true;
    return false;
}

static bool counts_up(const Row *row) {
    int first = !*row_cell(row, 0).start;
    int64_t number = 0;
    for (int i = first; i < row->filled; i++)
        if (!span_integer(row_cell(row, i), &number) || number != i - first)
            return false;
    return row->filled >= first + 2;
}

static Shape shape_of(const ReadOptions *options, const Row *row, RowPlace place, bool near_top) {
    Shape shape = {.place = place,
                   .count = row->count,
                   .filled = row->filled,
                   .clean = true,
                   .counts_up = counts_up(row),
                   .comment = row->comment,
                   .mmst = span_is(row_cell(row, 0), "mmst"),
                   .starts_with_number = cell_is_numeric(row_cell(row, 0)),
                   .starts_empty = !*row_cell(row, 0).start && !*row_cell(row, 1).start};
    Span first = row_cell(row, 0);
    shape.glued = first.start < first.end && strchr(",;|", first.end[-1]);
    for (int i = 0, seen = 0; i < row->filled && i < CELLS_JUDGED; i++) {
        Span cell = row_cell(row, i);
        int64_t integer = 0;
        if (cell_is_numeric(cell)) {
            shape.numbers++;
            shape.integers += span_integer(cell, &integer) && integer >= 0;
            shape.fractions += strpbrk(vertex_name(cell, (char[DECIMAL_TEXT]){0}), ".,") != NULL;
            shape.values |= (uint64_t)(seen++ >= 2) << i;
        } else if (cell.start < cell.end) {
            /* The 25 3 of "2,25 3,7" is no name: the row was cut at its decimal commas. */
            shape.clean &= seen++ < 2 && cell.start[strspn(cell.start, "0123456789- \t")];
            shape.known += near_top && is_known_name(options, cell);
        }
    }
    shape.ends_named = shape.known >= 2 && has_end(row, ROLE_SOURCE, options->source) &&
                       has_end(row, ROLE_TARGET, options->target);
    return shape;
}

static void take_sample(const Reading *reading, Row *row, Sample *sample) {
    Span rest = text_unread(&reading->text);
    int64_t line = reading->text.line + 1;
    sample->count = 0;
    for (int seen = 0; sample->count < SAMPLE_ROWS; line += row->lines) {
        RowPlace place = {rest.start, line};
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

/* The header of a table of ends alone, which only titles may precede; NULL if there is none. */
static const Shape *pair_header(const Sample *sample) {
    for (const Shape *row = sample->rows; row + 1 < sample->rows + sample->count; row++) {
        if (row->filled == 2 && row->ends_named && row[1].filled == 2)
            return row;
        if (row->filled > 2)
            break;
    }
    return NULL;
}

static bool is_all_pairs(const Sample *sample) {
    for (int i = 0; i < sample->count; i++)
        if (sample->rows[i].filled != 2)
            return false;
    return sample->count > 1;
}

static int count_edges(const Sample *sample) {
    int count = 0;
    for (int i = 0; i < sample->count; i++)
        count += is_data(&sample->rows[i]) && sample->rows[i].filled == sample->usual.filled;
    return count;
}

/* A header decides; then rows with values; and last, rows of two cells. */
static int judge(Sample *sample) {
    const Shape *header = pair_header(sample);
    int points = header ? HEADER_POINTS : score(sample);
    sample->usual = usual_edge(sample);
    sample->pairs = header || (points == 0 && is_all_pairs(sample));
    if (header) {
        sample->count -= (int)(header - sample->rows);
        memmove(sample->rows, header, (size_t)sample->count * sizeof *header);
    }
    return 2 * points + sample->pairs;
}

bool sample_table(Reading *reading, Row *row, Sample *best) {
    Dialects dialects;
    int edges[sizeof dialects.items / sizeof *dialects.items], most = -1;
    if (!list_dialects(reading, &dialects))
        return false;
    for (int i = 0; i < dialects.count; i++) {
        Sample sample = {.dialect = dialects.items[i]};
        take_sample(reading, row, &sample);
        int points = judge(&sample);
        edges[i] = sample.usual.glued ? 0 : count_edges(&sample);
        if (points > most) {
            most = points;
            *best = sample;
        }
    }
    for (int i = 0; i < dialects.count; i++) {
        char delimiter = dialects.items[i].delimiter;
        bool same = delimiter == best->dialect.delimiter ||
                    (is_blank(delimiter) && is_blank(best->dialect.delimiter));
        if (!same && edges[i] > 0 && edges[i] >= count_edges(best))
            best->rival = delimiter;
    }
    return !row_out_of_memory(row) || TEXT_FAIL_MEMORY(&reading->text);
}
