/* Edge tables: CSV and its kin, and the lists of the multi-objective literature, mmst included. */
#include "io/formats/counts.h"
#include "io/formats/formats.h"
#include "io/formats/table_shape.h"
#include "io/read/cell.h"
#include "io/read/columns.h"
#include "io/read/number.h"

#include <string.h>

typedef struct Table {
    Reading *reading;
    Text *text;
    Layout layout;
    Counts counts;
    Picks picks;
    Notation notation;
    Row row, header;
    int64_t next_line;
    bool ends_in_number; /* the last column is numeric, so text beyond it is a remark */
} Table;

static void go_to(Table *table, Place place) {
    table->text->next = place.start;
    table->next_line = place.line;
}

/* Takes the next row that is not empty. False at the end and on failure. */
static bool next_row(Table *table, Row *row) {
    Text *text = table->text;
    for (;;) {
        const char *after = row_split(row, &table->layout.dialect, text_unread(text), text->ended);
        if (row_out_of_memory(row))
            return TEXT_FAIL_MEMORY(text);
        if (!after) {
            text->line = table->next_line - 1;
            if (!text_more(text))
                return false;
            continue;
        }
        text->next = after;
        text->line = table->next_line;
        table->next_line += row->lines;
        if (row->fault)
            return TEXT_FAIL(text, "%s", row->fault);
        if (row->legacy && !row->comment)
            reading_note_legacy_text(table->reading);
        if (row->filled > 0)
            return true;
    }
}

/* Finds the columns that hold numbers, and without a header those that hold anything at all. */
static void survey_columns(Table *table, Headings *headings) {
    Row *row = &table->row;
    Span rest = {table->layout.first_edge.start, table->text->end};
    for (int seen = 0; seen<SAMPLE_ROWS; seen += row->filled> 0 && !row->comment) {
        rest.start = row_split(row, &table->layout.dialect, rest, table->text->ended);
        if (!rest.start)
            return;
        for (int i = table->layout.tagged; i < headings->count && i < row->filled; i++) {
            Heading *heading = &headings->items[i];
            if (row->comment || !*row_cell(row, i).start)
                continue;
            heading->numeric = heading->numeric || cell_is_numeric(row_cell(row, i));
            heading->name = heading->name ? heading->name : "";
        }
    }
}

static bool read_top(Table *table) {
    const Layout *layout = &table->layout;
    Headings headings = {layout->header.start ? HEADINGS_NAMED : HEADINGS_POSITIONAL,
                         .count = layout->width < MAX_HEADINGS ? layout->width : MAX_HEADINGS};
    if (layout->counts.start) {
        go_to(table, layout->counts);
        if (!next_row(table, &table->row) ||
            !counts_read(table->reading, &table->row, layout->tagged, &table->counts))
            return false;
    }
    table->text->line = layout->first_edge.line;
    if (layout->header.start) {
        go_to(table, layout->header);
        if (!next_row(table, &table->header))
            return false;
        for (int i = layout->row_names; i < headings.count; i++)
            headings.items[i].name = row_cell(&table->header, i - layout->row_names).start;
    }
    survey_columns(table, &headings);
    table->ends_in_number = headings.items[headings.count - 1].numeric;
    go_to(table, layout->first_edge);
    return pick_columns(table->reading, &headings, &table->picks);
}

/* Programs that keep a whole table in floating point write vertex 7 as 7.0 or 7.000e+00. */
static const char *vertex_name(Span cell, char buffer[DECIMAL_TEXT]) {
    const char *point = is_digit(*cell.start) ? strchr(cell.start, '.') : NULL;
    Decimal number;
    if (!point || decimal_parse(cell.start, span_length(cell), &number) || number.exponent < 0 ||
        decimal_order(&number) > WORD_DIGITS)
        return cell.start;
    return decimal_text(&number, buffer);
}

static bool read_vertex(Table *table, int position, const char *role, int32_t *vertex) {
    char buffer[DECIMAL_TEXT];
    Span cell = row_cell(&table->row, position);
    if (cell.start == cell.end)
        return TEXT_FAIL(table->text, "the %s vertex is missing", role);
    if (position < 64 && (table->row.garbled >> position & 1))
        return TEXT_FAIL(table->text, "the %s vertex " PARTLY_UTF8, role);
    return reading_vertex(table->reading, vertex_name(cell, buffer), vertex);
}

/* A cell too many, or between blanks one too few, has moved the others out of their columns. */
static bool check_width(Table *table) {
    const Row *row = &table->row;
    int width = table->layout.width;
    char delimiter = table->layout.dialect.delimiter;
    bool fits = delimiter != ' ' || row->count >= width;
    for (int i = width; fits && i < row->filled; i++)
        fits = table->ends_in_number && !cell_is_numeric(row_cell(row, i));
    if (fits)
        return true;
    if (row->filled < width)
        return TEXT_FAIL(table->text,
                         "a value is missing: the row has %d of the table's %d columns",
                         row->filled, width);
    return TEXT_FAIL(table->text,
                     "the row has %d cells, but the table has %d columns; a name or number that "
                     "holds '%c' needs quotes",
                     row->filled, width, delimiter);
}

static bool read_edge(Table *table) {
    Reading *reading = table->reading;
    int32_t u = 0, v = 0;
    if (table->layout.tagged && !span_is(row_cell(&table->row, 0), "e"))
        return TEXT_FAIL(table->text, "expected 'e U V COST WEIGHT...'");
    if (!check_width(table) || !read_vertex(table, table->picks.source, "source", &u) ||
        !read_vertex(table, table->picks.target, "target", &v) || !reading_add_edge(reading, u, v))
        return false;
    for (int column = COST_COLUMN; column < reading->graph->resources; column++)
        if (!read_cell(reading, &table->notation, column,
                       row_cell(&table->row, table->picks.value[1 + column])))
            return false;
    return true;
}

/* A row that starts like #7: an edge, a comment, or an edge that was commented out. */
static bool read_marked_row(Table *table) {
    const Row *row = &table->row;
    const Picks *picks = &table->picks;
    Span first = row_cell(row, 0);
    if (!cell_is_numeric(row_cell(row, picks->value[0])))
        return true;
    if ((picks->source != 0 && picks->target != 0) ||
        *row_cell(row, picks->source + picks->target).start == *first.start ||
        names_find(&table->reading->originals->vertices, first.start) != NO_NAME)
        return read_edge(table);
    return TEXT_FAIL(table->text,
                     "'%.*s' may be a vertex or start a comment; give --comment none or "
                     "--comment '%c'",
                     SHOWN(first), *first.start);
}

static bool is_lone_count(const Row *row, int64_t *count) {
    return row->filled == 1 && span_integer(row_cell(row, 0), count) && *count >= 0;
}

/* After a list's edges may come a line 0, a count, and that many points of the Pareto front. */
static bool skip_front(Table *table, int64_t points) {
    int64_t line = table->text->line, found = 0;
    for (bool first = true; next_row(table, &table->row); first = false) {
        if (table->row.comment || (first && points == 0 && is_lone_count(&table->row, &points)))
            continue;
        if (table->row.filled != table->layout.width - 2 - table->layout.tagged)
            points = -1;
        if (++found > points)
            break;
    }
    table->text->line = line;
    return !table->text->failed &&
           (found == points ||
            TEXT_FAIL(table->text,
                      "a lone number, but no Pareto front of that many points follows"));
}

static bool read_rows(Table *table) {
    const Layout *layout = &table->layout;
    const Row *row = &table->row;
    bool is_list = !layout->header.start || layout->dialect.delimiter == ' ';
    for (int64_t points = 0; next_row(table, &table->row);) {
        if (row->comment || (layout->tagged && span_is(row_cell(row, 0), "c")))
            continue;
        if (is_list && is_lone_count(row, &points))
            return skip_front(table, points);
        if (!(row->marked ? read_marked_row(table) : read_edge(table)))
            return false;
    }
    return !table->text->failed;
}

static bool choose_decimal_mark(Table *table) {
    const char *given = table->reading->options->decimal;
    table->notation.delimiter = table->layout.dialect.delimiter;
    if (given && (strcmp(given, "point") == 0 || strcmp(given, ".") == 0))
        table->notation.mark = '.';
    else if (given && (strcmp(given, "comma") == 0 || strcmp(given, ",") == 0))
        table->notation.mark = ',';
    else if (given)
        return TEXT_FAIL(table->text, "--decimal takes point or comma");
    return true;
}

bool read_table(Reading *reading) {
    Table table = {.reading = reading, .text = &reading->text};
    bool done = find_layout(reading, &table.row, &table.layout) && choose_decimal_mark(&table) &&
                read_top(&table) && read_rows(&table) &&
                notation_settle(reading, &table.notation) && counts_apply(reading, &table.counts);
    row_free(&table.row);
    row_free(&table.header);
    notation_free(&table.notation);
    return done;
}
