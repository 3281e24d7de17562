/* Edge tables: CSV and its kin, and the lists of the multi-objective literature, mmst included. */
#include "io/formats/counts.h"
#include "io/formats/formats.h"
#include "io/formats/table_shape.h"
#include "io/read/fields.h"
#include "io/read/number.h"

typedef struct Table {
    Reading *reading;
    Text *text;
    Layout layout;
    Counts counts;
    Fields fields;
    Rows rows;
    Row row, header;
    bool ends_in_number; /* the last column is numeric, so text beyond it is a remark */
} Table;

/* Finds the columns that hold numbers, and without a header those that hold anything at all. */
static void inspect_columns(Table *table, Headings *headings) {
    Row *row = &table->row;
    Span rest = {table->layout.first_edge.start, table->text->end};
    for (int seen = 0; seen != SAMPLE_ROWS; seen += row->filled > 0 && !row->comment) {
        rest.start = row_split(row, &table->layout.dialect, rest, table->text->ended);
        if (!rest.start)
            return;
        for (int i = table->layout.tagged; i < headings->count && i < row->filled; i++) {
            Heading *heading = &headings->items[i];
            if (row->comment || !*row_cell(row, i).start)
                continue;
            heading_observe(heading, row_cell(row, i));
            heading->name = heading->name ? heading->name : "";
        }
    }
    /* A column that is empty so far may yet hold the costs, as where existing links come first. */
    for (int i = 0; i < headings->count; i++)
        headings->items[i].figures |= headings->items[i].seen == 0;
}

/* Names such as 0, 1, 2 say no more than a column's place does. An empty one is an index's. */
static void go_by_position(Headings *headings) {
    headings->kind = HEADINGS_POSITIONAL;
    if (headings->items[0].name && !*headings->items[0].name)
        headings->items[0].name = NULL;
}

static bool read_top(Table *table) {
    const Layout *layout = &table->layout;
    Headings headings = {layout->header.start ? HEADINGS_NAMED : HEADINGS_POSITIONAL,
                         .count = layout->width < MAX_HEADINGS ? layout->width : MAX_HEADINGS};
    if (layout->counts.start) {
        rows_go_to(&table->rows, layout->counts);
        if (!rows_next(&table->rows, &table->row) ||
            !counts_read(table->reading, &table->row, layout->tagged, &table->counts))
            return false;
    }
    table->text->line = layout->first_edge.line;
    if (layout->header.start) {
        rows_go_to(&table->rows, layout->header);
        if (!rows_next(&table->rows, &table->header))
            return false;
        for (int i = layout->row_names; i < headings.count; i++)
            headings.items[i].name = row_cell(&table->header, i - layout->row_names).start;
    }
    inspect_columns(table, &headings);
    if (layout->numbered && !table->reading->options->source)
        go_by_position(&headings);
    table->ends_in_number = headings.items[headings.count - 1].numeric;
    rows_go_to(&table->rows, layout->first_edge);
    return fields_pick(table->reading, &table->fields, &headings);
}

static bool read_vertex(Table *table, int position, const char *role, int32_t *vertex) {
    char buffer[DECIMAL_TEXT];
    const char *name = row_vertex_name(table->text, &table->row, position, role, buffer);
    return name && reading_vertex(table->reading, name, vertex);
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

static Span cell_at(const void *row, int position) {
    return row_cell(row, position);
}

static bool read_edge(Table *table) {
    const Picks *picks = &table->fields.picks;
    int32_t u = 0, v = 0;
    if (table->layout.tagged && !span_is(row_cell(&table->row, 0), "e"))
        return TEXT_FAIL(table->text, "expected 'e U V COST WEIGHT...'");
    return check_width(table) && read_vertex(table, picks->source, "source vertex", &u) &&
           read_vertex(table, picks->target, "target vertex", &v) &&
           reading_add_edge(table->reading, u, v) &&
           fields_read(table->reading, &table->fields, cell_at, &table->row);
}

/* A row that starts like #7: an edge, a comment, or an edge that was commented out. */
static bool read_marked_row(Table *table) {
    const Row *row = &table->row;
    const Picks *picks = &table->fields.picks;
    Span first = row_cell(row, 0);
    if (picks->value[0] == UNPICKED ? row->filled < 2
                                    : !cell_is_numeric(row_cell(row, picks->value[0])))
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
    for (bool first = true; rows_next(&table->rows, &table->row); first = false) {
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
    bool is_list = layout->width > 2 && (!layout->header.start || layout->dialect.delimiter == ' ');
    for (int64_t points = 0; rows_next(&table->rows, &table->row);) {
        if (row->comment || (layout->tagged && span_is(row_cell(row, 0), "c")))
            continue;
        if (is_list && is_lone_count(row, &points))
            return skip_front(table, points);
        if (!(row->marked ? read_marked_row(table) : read_edge(table)))
            return false;
    }
    return !table->text->failed;
}

/* Lowers ASCII and the capitals of Latin-1, and drops a closing period. */
static const char *fold_name(const char *name, char folded[NUMBER_TEXT]) {
    size_t length = 0;
    for (; name[length] && length + 1 < NUMBER_TEXT; length++) {
        bool capital = length > 0 && name[length - 1] == '\xc3' && (uint8_t)name[length] < 0x9f;
        folded[length] = (char)(capital ? name[length] + 0x20 : lower_case(name[length]));
    }
    folded[length - (length > 0 && name[length - 1] == '.')] = '\0';
    return name[length] ? name : folded;
}

/* In a table that people type, two names that nearly agree are mostly one, mistyped. */
static void note_near_names(Reading *reading) {
    enum { MOST_TYPED = 10000 };
    const Names *names = &reading->originals->vertices;
    Names folded = {0};
    char buffer[NUMBER_TEXT];
    for (int32_t v = 0; v == folded.count && v < names->count && names->count <= MOST_TYPED; v++) {
        int32_t twin = names_add(&folded, fold_name(names_get(names, v), buffer));
        if (twin != v && twin != NO_NAME)
            reading_note(reading, "'%.60s' and '%.60s' are two vertices", names_get(names, twin),
                         names_get(names, v));
    }
    names_free(&folded);
}

bool read_table(Reading *reading) {
    Table table = {.reading = reading, .text = &reading->text};
    bool done = find_layout(reading, &table.row, &table.layout);
    table.rows = (Rows){reading, .dialect = table.layout.dialect};
    done = done &&
           notation_start(reading, table.layout.dialect.delimiter, &table.fields.notation) &&
           read_top(&table) && read_rows(&table) && fields_settle(reading, &table.fields) &&
           counts_apply(reading, &table.counts);
    note_near_names(reading);
    row_free(&table.row);
    row_free(&table.header);
    fields_free(&table.fields);
    return done;
}
