/* Rows are passed over only where they cannot be edges: a damaged edge must fail, not vanish. */
#include "io/formats/table_shape.h"

#include <string.h>

enum { NO_ROW = -1 };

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
    /* pandas's default header, with the empty name of its index. */
    if (sample->count > 1 && sample->rows[0].counts_up && !sample->rows[0].starts_with_number &&
        sample->rows[1].starts_with_number)
        return 0;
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
    return TEXT_FAIL(text, "no edges found: this is no table whose rows hold two vertices "
                           "(--delimiter names what separates them), nor another known format "
                           "(--format names one)");
}

/* Two words above numbers are a header too. */
static bool has_pair_header(const Sample *sample, Span wanted) {
    const Shape *top = sample->rows;
    if (wanted.start < wanted.end)
        return span_is(wanted, "yes");
    return top->ends_named || (top->numbers == 0 && top[1].numbers == 2);
}

static bool lay_out_pairs(Reading *reading, const Sample *sample, Span wanted, Layout *layout) {
    const Shape *top = sample->rows;
    bool header = has_pair_header(sample, wanted);
    *layout = (Layout){sample->dialect, .first_edge = top[header].place, .width = 2};
    if (header)
        layout->header = top->place;
    else if (wanted.start == wanted.end && top->numbers == 0)
        reading_note(reading, "taking the first row as an edge; --header yes makes it the header");
    for (const Shape *row = top; !header && !reading->options->format && row < top + sample->count;
         row++)
        if (row->fractions == 2) {
            reading->text.line = row->place.line;
            return TEXT_FAIL(&reading->text,
                             "these look like coordinates: give --format points, or "
                             "--format table if they name the ends of an edge");
        }
    return true;
}

static void note_doubts(Reading *reading, const Sample *sample, const Shape *edge) {
    if (edge->counts_up && !reading->options->header)
        reading_note(reading, "taking the first row, 0, 1, 2, ..., as an edge; if it is the header "
                              "that pandas gives unnamed columns, give --header yes");
    if (sample->rival)
        reading_note(reading,
                     "cutting the rows at '%s', though they also read as edges when cut at "
                     "'%s'; --delimiter settles it",
                     sample->dialect.delimiter == '\t' ? "tab"
                                                       : (char[]){sample->dialect.delimiter, 0},
                     sample->rival == '\t' ? "tab" : (char[]){sample->rival, 0});
}

bool find_layout(Reading *reading, Row *row, Layout *layout) {
    Span wanted = span_of(reading->options->header ? reading->options->header : "");
    if (reading->options->header && !span_is(wanted, "yes") && !span_is(wanted, "no"))
        return TEXT_FAIL(&reading->text, "--header takes yes or no");
    Sample sample = {0};
    if (!sample_table(reading, row, &sample))
        return false;
    if (sample.pairs)
        return lay_out_pairs(reading, &sample, wanted, layout);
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
        layout->numbered = sample.rows[header].counts_up;
    } else {
        note_doubts(reading, &sample, edge);
    }
    for (int i = header + 1; i < first && !layout->tagged; i++)
        if (is_counts(&sample.rows[i], width) && (sample.rows[i].mmst || i == first - 1)) {
            layout->counts = sample.rows[i].place;
            layout->tagged = sample.rows[i].mmst;
        }
    return true;
}
