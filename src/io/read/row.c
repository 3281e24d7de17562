#include "io/read/row.h"

#include "io/read/encoding.h"

#include <string.h>

enum { SIMPLE_CELLS = 64 };

typedef struct Cell {
    uint32_t start, end; /* in the row's text */
} Cell;

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

static bool separates(char c, char delimiter) {
    return c == delimiter || (c == '\t' && delimiter == ' ');
}

static const char *skip_blanks(const char *next, const char *end, char delimiter) {
    while (next < end && (*next == ' ' || (*next == '\t' && delimiter != '\t')))
        next++;
    return next;
}

static void put_text(Row *row, const char *start, const char *end) {
    TextKind kind = put_as_utf8(&row->text, start, (size_t)(end - start));
    row->legacy |= (kind & HAS_LEGACY) != 0;
    if (kind == HAS_BOTH && row->count < 64)
        row->garbled |= (uint64_t)1 << row->count;
}

/* From after the opening quote to after the closing one. */
static const char *take_quoted(Row *row, const char *next, const char *end) {
    for (const char *piece = next; next < end; next++) {
        row->lines += is_line_end(*next) && skip_line_end(next, end) == next + 1;
        if (*next != '"')
            continue;
        put_text(row, piece, next++);
        if (next == end || *next != '"')
            return next;
        piece = next;
    }
    row->fault = "a quote is never closed";
    return end;
}

/* Spreadsheets keep a cell from being a formula by an apostrophe in front, as our writer does. */
static Span without_formula_guard(Span cell) {
    const char *next = cell.start;
    while (next < cell.end && *next == '\'')
        next++;
    cell.start += next > cell.start && next < cell.end && strchr("=+-@\t\r", *next);
    return cell;
}

static void close_cell(Row *row, size_t start) {
    uint8_t *end = bytes_extend(&row->text, 1), *place = bytes_extend(&row->cells, sizeof(Cell));
    if (!end || !place)
        return;
    char *text = (char *)row->text.data;
    Span content = without_formula_guard(span_trim((Span){text + start, (char *)end}));
    Cell cell = {(uint32_t)(content.start - text), (uint32_t)(content.end - text)};
    text[cell.end] = '\0';
    memcpy(place, &cell, sizeof cell);
    row->count++;
    if (cell.end > cell.start)
        row->filled = row->count;
}

static const char *take_cell(Row *row, const char *next, const char *end, char delimiter) {
    size_t start = row->text.size;
    int lines = row->lines;
    if (next < end && *next == '"')
        next = take_quoted(row, next + 1, end);
    const char *rest = next;
    while (next < end && !separates(*next, delimiter) && !is_line_end(*next))
        next++;
    if (row->lines > lines && skip_blanks(rest, next, delimiter) < next)
        row->fault = "a quote is not closed where its cell ends";
    put_text(row, rest, next);
    close_cell(row, start);
    return next;
}

/* Up to the row's line end. */
static const char *take_cells(Row *row, const char *next, const char *end, char delimiter) {
    for (;; next++) {
        next = skip_blanks(next, end, delimiter);
        if (delimiter == ' ' &&
            (next == end || is_line_end(*next) || (row->count > 2 && *next == '#')))
            return find_line_end(next, end);
        next = take_cell(row, next, end, delimiter);
        if (next == end || is_line_end(*next))
            return next;
    }
}

/* Most rows are plain ASCII with one delimiter between cells and nothing to trim or unquote. Such a
 * row is copied whole and cut in place. Returns its line end; NULL for any other row. */
static const char *take_simple_row(Row *row, const char *start, const char *end, char delimiter) {
    Cell cells[SIMPLE_CELLS];
    int count = 0;
    const char *next = start;
    for (bool more = true; more; next += more) {
        const char *first = next;
        while (next < end && (signed char)*next >= ' ' && *next != delimiter)
            next++;
        /* Blanks, both quotes and # come no later in ASCII than the apostrophe. */
        if (next == first || *first <= '\'' || next[-1] == ' ' || count == SIMPLE_CELLS)
            return NULL;
        cells[count++] = (Cell){(uint32_t)(first - start), (uint32_t)(next - start)};
        more = next < end && *next == delimiter;
    }
    if (next == end || !is_line_end(*next))
        return NULL;
    bytes_put(&row->text, start, (size_t)(next - start) + 1);
    bytes_put(&row->cells, cells, (size_t)count * sizeof *cells);
    if (row_out_of_memory(row))
        return next;
    for (int i = 0; i < count; i++)
        row->text.data[cells[i].end] = '\0';
    row->count = row->filled = count;
    return next;
}

/* A line such as ---+--- under a header, or the fence around a table pasted from Markdown. */
static bool is_rule(const char *next, const char *end) {
    if (span_drop_prefix(&(Span){next, end}, "```"))
        return true;
    const char *start = next;
    while (next < end && *next && strchr("-=+|: \t", *next))
        next++;
    return next - start >= 3 && (next == end || is_line_end(*next));
}

static const char *take_row(Row *row, const Dialect *dialect, const char *next, const char *end) {
    next = skip_blanks(next, end, dialect->delimiter);
    bool starts_word = next < end && (is_digit(*next) || is_letter(*next));
    const char *stop = starts_word && !dialect->comments
                           ? take_simple_row(row, next, end, dialect->delimiter)
                           : NULL;
    if (stop)
        return stop;
    if (is_rule(next, end))
        return find_line_end(next, end);
    if (next == end || !*next || !strchr(dialect->comments ? dialect->comments : "#%", *next))
        return take_cells(row, next, end, dialect->delimiter);
    stop = find_line_end(next, end);
    row->comment = dialect->comments || dialect->delimiter == ' ' || next + 1 == stop ||
                   next[1] == ' ' || next[1] == next[0];
    row->marked = !row->comment;
    take_cells(row, next + row->comment, stop, dialect->delimiter);
    row->fault = NULL;
    return stop;
}

const char *row_split(Row *row, const Dialect *dialect, Span text, bool ended) {
    *row = (Row){.lines = 1, .text = row->text, .cells = row->cells};
    row->text.size = row->cells.size = 0;
    if (text.start == text.end)
        return NULL;
    const char *stop = take_row(row, dialect, text.start, text.end);
    /* A CR in the last byte may have its LF still to come. */
    if (!ended && text.end - stop < 2)
        return NULL;
    if (memchr(text.start, 0, (size_t)(stop - text.start)))
        row->fault = "a zero byte: this is not text";
    return skip_line_end(stop, text.end);
}

Span row_cell(const Row *row, int index) {
    if (index >= row->count)
        return span_of("");
    Cell cell;
    memcpy(&cell, row->cells.data + (size_t)index * sizeof cell, sizeof cell);
    return (Span){(const char *)row->text.data + cell.start,
                  (const char *)row->text.data + cell.end};
}

void row_free(Row *row) {
    bytes_free(&row->text);
    bytes_free(&row->cells);
}
