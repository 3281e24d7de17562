#include "io/read/fields.h"

#include "io/read/heading.h"
#include "io/read/line_ends.h"
#include "io/read/number.h"
#include "io/read/wkt.h"

#include <inttypes.h>

/* A feature has its geometry apart from its properties. */
static int find_geometry(const Headings *headings) {
    for (int i = 0; i < headings->count && headings->kind != HEADINGS_PROPERTIES; i++)
        if (headings->items[i].name &&
            heading_match(span_of(headings->items[i].name), ROLE_GEOMETRY))
            return i;
    return UNPICKED;
}

bool fields_pick(Reading *reading, Fields *fields, const Headings *headings) {
    const ReadOptions *options = reading->options;
    bool direction_is_open = !options->root && !options->undirected;
    fields->gephi_type = direction_is_open ? find_heading(headings, "type") : UNPICKED;
    fields->reverse_cost = find_heading(headings, "reverse_cost");
    fields->geometry = find_geometry(headings);
    if (!pick_columns(reading, headings, &fields->picks))
        return false;
    if (fields->picks.value[0] == UNPICKED && !options->cost &&
        headings->kind != HEADINGS_PROPERTIES)
        reading_note(reading, "no column holds a cost, so each edge costs 1");
    return true;
}

/* A column with empty cells is of floats to pandas, which writes its 1 as 1.0. */
static bool read_mark(Reading *reading, int bit, Span cell) {
    static const char *const FLAGS[MARK_COLUMNS] = {"--require", "--forbid", "--existing"};
    static const char *const SET[] = {"1", "true", "yes", "x", "1.0"};
    static const char *const UNSET[] = {"0", "false", "no", "", "0.0"};
    for (size_t i = 0; i < sizeof SET / sizeof *SET; i++) {
        if (span_is(cell, SET[i]))
            return reading_mark(reading, 1 << bit);
        if (span_is(cell, UNSET[i]))
            return true;
    }
    return TEXT_FAIL(&reading->text,
                     "'%.*s' is no mark for %s: write 1, true, yes or x, or else 0, false, no or "
                     "nothing",
                     SHOWN(cell), FLAGS[bit]);
}

static bool read_marks(Reading *reading, const Picks *picks, CellAt *cell_at, const void *record) {
    for (int bit = 0; bit < MARK_COLUMNS; bit++)
        if (picks->mark[bit] != UNPICKED &&
            !read_mark(reading, bit, cell_at(record, picks->mark[bit])))
            return false;
    return !reading_has_mark(reading, MARK_FORBIDDEN) ||
           !reading_has_mark(reading, MARK_REQUIRED | MARK_EXISTING) ||
           TEXT_FAIL(&reading->text, "the link is marked as both forbidden and %s",
                     reading_has_mark(reading, MARK_REQUIRED) ? "required" : "existing");
}

/* The values of a link that exists or is forbidden never count, so they may be left out. */
static bool read_values(Reading *reading, Fields *fields, CellAt *cell_at, const void *record) {
    for (int column = COST_COLUMN; column < reading->graph->resources; column++) {
        int position = fields->picks.value[1 + column];
        Span cell = position == UNPICKED ? span_of("1") : cell_at(record, position);
        if (cell.start == cell.end && reading_has_mark(reading, MARK_EXISTING | MARK_FORBIDDEN))
            reading_set_integer(reading, column, 0);
        else if (!read_cell(reading, &fields->notation, column, cell))
            return false;
    }
    return true;
}

static bool carry_cells(Reading *reading, const Picks *picks, CellAt *cell_at, const void *record) {
    Attributes *attributes = reading->instance->attributes;
    if (!attributes || attributes->count == 0)
        return true;
    text_list_begin(&attributes->cells);
    for (int i = 0; i < attributes->count; i++) {
        Span cell = cell_at(record, picks->carried[i]);
        Attribute *column = &attributes->columns[i];
        column->numeric = column->numeric && (cell.start == cell.end || cell_is_json_number(cell));
        column->logical =
            column->logical && (cell.start == cell.end || spans_equal(cell, span_of("true")) ||
                                spans_equal(cell, span_of("false")));
        bytes_put(&attributes->cells.text, cell.start, span_length(cell));
        bytes_put(&attributes->cells.text, "", 1);
    }
    return !text_list_failed(&attributes->cells) || TEXT_FAIL_MEMORY(&reading->text);
}

static bool carry_geometry(Reading *reading, Span cell) {
    Attributes *attributes = reading_attributes(reading);
    if (attributes) {
        text_list_begin(&attributes->geometry);
        put_wkt_coordinates(&attributes->geometry.text, cell);
    }
    return (attributes && !text_list_failed(&attributes->geometry)) ||
           TEXT_FAIL_MEMORY(&reading->text);
}

static bool is_negative(Span cell) {
    return cell.start < cell.end && *cell.start == '-';
}

/* Two programs mean something else by their tables than a table means here. */
static void note_conventions(Reading *reading, Fields *fields, CellAt *cell_at,
                             const void *record) {
    int cost = fields->picks.value[0];
    if (fields->gephi_type != UNPICKED &&
        span_is(cell_at(record, fields->gephi_type), "directed")) {
        reading_note(reading,
                     "edges of the type Directed are read without their direction; --root "
                     "VERTEX follows it, and --undirected confirms that it does not count");
        fields->gephi_type = UNPICKED;
    }
    if (fields->reverse_cost != UNPICKED && cost != UNPICKED &&
        (is_negative(cell_at(record, cost)) ||
         is_negative(cell_at(record, fields->reverse_cost)))) {
        reading_note(reading,
                     "line %" PRId64 ": a negative value counts as it stands; if it is pgRouting's "
                     "sign that there is no arc, write inf or the cost of the other direction",
                     reading->text.line);
        fields->reverse_cost = UNPICKED;
    }
}

bool fields_read(Reading *reading, Fields *fields, CellAt *cell_at, const void *record) {
    note_conventions(reading, fields, cell_at, record);
    return read_marks(reading, &fields->picks, cell_at, record) &&
           read_values(reading, fields, cell_at, record) &&
           carry_cells(reading, &fields->picks, cell_at, record) &&
           (fields->geometry == UNPICKED ||
            carry_geometry(reading, cell_at(record, fields->geometry)));
}

static bool is_constant(const Values *values, int32_t count) {
    for (int32_t e = 1; e < count; e++)
        if (!values_equal(values, 0, e))
            return false;
    return count > 1;
}

static void make_weight_the_cost(Reading *reading) {
    Values *values = reading->originals->values;
    values_free(&values[0]);
    values[0] = values[1];
    values[1] = (Values){0};
    reading->graph->cost = reading->graph->weight[0];
    reading->graph->resources = 0;
    reading->instance->cost = reading->instance->weight[0];
}

/* Only the last row shows that a column is the same in all, and so is no cost but a year, say. */
static bool confirm_guessed_cost(Reading *reading) {
    const ReadOptions *options = reading->options;
    Instance *instance = reading->instance;
    Graph *graph = reading->graph;
    Values *costs = &reading->originals->values[0];
    if (!is_constant(costs, graph->m)) {
        reading_note(reading, TAKING_AS_COST, instance->cost.name);
    } else if (graph->resources == 0) {
        reading_note(reading,
                     "'%.40s' is the same in every row, and is not taken as the cost: each "
                     "edge costs 1, unless --cost picks a column",
                     instance->cost.name);
        instance->cost.name = "cost";
        for (int32_t e = 0; e < graph->m; e++)
            values_set_short(costs, e, (ShortDecimal){1, 0});
    } else if (graph->resources == 1 && !options->budget && !options->weight &&
               !options->reliability) {
        make_weight_the_cost(reading);
        reading_note(reading, TAKING_AS_COST, instance->cost.name);
    } else {
        reading->text.line = 0;
        return TEXT_FAIL(
            &reading->text,
            "cannot tell which values are the cost, since '%.40s' is the same in every "
            "row; --cost picks a column, and --cost none makes each edge cost 1",
            instance->cost.name);
    }
    return true;
}

bool fields_settle(Reading *reading, Fields *fields) {
    const Attributes *attributes = reading->instance->attributes;
    bool unplaced =
        attributes && attributes->geometry.starts.size > 0 && attributes->positions.size == 0;
    return notation_settle(reading, &fields->notation) &&
           (!unplaced || place_named_ends(reading)) &&
           (!fields->picks.cost_guessed || confirm_guessed_cost(reading));
}

void fields_free(Fields *fields) {
    notation_free(&fields->notation);
}
