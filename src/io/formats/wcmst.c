/* The .wcmst format: `p wcmst VERTICES EDGES RESOURCES`, `b BUDGET...`, `e U V COST WEIGHT...`. */
#include "base/wide.h"
#include "io/formats/formats.h"
#include "io/formats/plain_edges.h"
#include "io/formats/words.h"
#include "io/read/number.h"

#include <inttypes.h>

#define PROBLEM_LINE "'p wcmst VERTICES EDGES RESOURCES'"

static bool is_comment(Span tag) {
    return tag.start == tag.end || span_is(tag, "c") || *tag.start == '#' || *tag.start == '%';
}

bool has_problem_line(Span start) {
    for (int others = 0; start.start < start.end && others < 10;) {
        Span line = span_line(&start), tag = span_word(&line);
        if (span_is(tag, "p") && span_is(span_word(&line), "wcmst"))
            return true;
        others += !is_comment(tag);
    }
    return false;
}

/* Its lines without a problem line, or with that line further on than the window shows. In a table,
 * `e`, `b` and `c` could be vertices, but not beside numbered ones. */
static bool resembles_wcmst(Span start, bool ended) {
    int edges = 0, others = 0;
    while (start.start < start.end) {
        Span line = span_line(&start), tag = span_word(&line);
        int64_t vertex = 0;
        if (span_is(tag, "e") && span_integer(span_word(&line), &vertex))
            edges++;
        else if (!is_comment(tag) && !span_is(tag, "b") && !span_is(tag, "p"))
            return false;
        else
            others += !is_comment(tag);
    }
    return edges > 0 || (others == 0 && !ended);
}

bool is_wcmst(Reading *reading) {
    Span content = reading_content(reading);
    return has_problem_line(content) ||
           (resembles_wcmst(content, reading->text.ended) && !is_dimacs(reading));
}

static bool expect_end(Reading *reading, Span line) {
    Span extra = span_word(&line);
    int resources = reading->graph->resources;
    return extra.start == extra.end || *extra.start == '#' ||
           TEXT_FAIL(&reading->text,
                     "'%.*s' is one value too many: the header declares %d resource%s",
                     SHOWN(extra), resources, resources == 1 ? "" : "s");
}

/* Memory follows the file's size, not its promise; a stream's arrays grow as its edges come. */
static bool reserve_edges(Reading *reading) {
    Graph *graph = reading->graph;
    int64_t shortest_line = 8 + 2 * graph->resources;
    size_t count = (size_t)min64(reading->most_edges, reading->text.stream.size / shortest_line);
    if (!reading_reserve(reading, (int32_t)count))
        return false;
    count = (size_t)min64((int64_t)count, 1 << 18);
    prefault(graph->u, count * sizeof *graph->u);
    prefault(graph->v, count * sizeof *graph->v);
    for (int column = COST_COLUMN; column < graph->resources; column++)
        prefault(column_values(graph, column), count * sizeof(int64_t));
    return true;
}

static bool read_problem(Reading *reading, Span line) {
    Text *text = &reading->text;
    int32_t resources = 0;
    if (reading->graph->n > 0)
        return TEXT_FAIL(text, "a second 'p' line");
    if (!span_is(span_word(&line), "wcmst"))
        return TEXT_FAIL(text, "expected " PROBLEM_LINE);
    return take_count(text, &line, "the number of vertices", 1, MAX_VERTICES, &reading->graph->n) &&
           take_count(text, &line, "the number of edges", 0, MAX_EDGES, &reading->most_edges) &&
           take_count(text, &line, "the number of resources", 0, MAX_RESOURCES, &resources) &&
           reading_set_resources(reading, resources) && expect_end(reading, line) &&
           reserve_edges(reading);
}

static bool parse_number(Text *text, Span word, const char *what, const char *name,
                         Decimal *number) {
    if (word.start == word.end)
        return TEXT_FAIL(text, "%s%s is missing", what, name);
    const char *problem = decimal_parse(word.start, span_length(word), number);
    return !problem || TEXT_FAIL(text, "%s%s '%.*s' %s", what, name, SHOWN(word), problem);
}

static bool read_budgets(Reading *reading, Span line) {
    Instance *instance = reading->instance;
    if (instance->has_budgets)
        return TEXT_FAIL(&reading->text, "a second 'b' line; all budgets go on one");
    for (int r = 0; r < reading->graph->resources; r++)
        if (!parse_number(&reading->text, span_word(&line), "the budget for ",
                          instance->weight[r].name, &reading->originals->budget[r]))
            return false;
    instance->has_budgets = reading->graph->resources > 0;
    return expect_end(reading, line);
}

/* Only decimals are ever rounded in this format. */
static bool read_value(Reading *reading, int column, Span word, int64_t limit) {
    const char *name = column_of(reading->instance, column)->name;
    Decimal number;
    if (cell_is_infinite(word))
        return reading_set_infinite(reading, column);
    if (!parse_number(&reading->text, word, "the ", name, &number))
        return false;
    int64_t value = decimal_floor(&number, 0);
    if (value < -limit || value > limit)
        return TEXT_FAIL(&reading->text,
                         "the %s %.*s is too large: sums would overflow; with %d vertices the "
                         "limit is %" PRId64,
                         name, SHOWN(word), reading->graph->n, limit);
    return reading_set_value(reading, column, &number);
}

static bool read_edge(Reading *reading, Span line) {
    Graph *graph = reading->graph;
    if (!take_edge(reading, &line))
        return false;
    int64_t limit = MAX_TOTAL / graph->n;
    for (int column = COST_COLUMN; column < graph->resources; column++)
        if (!read_value(reading, column, span_word(&line), limit))
            return false;
    return expect_end(reading, line);
}

static bool read_line(Reading *reading, Span line) {
    Span tag = span_word(&line);
    bool started = reading->graph->n > 0;
    if (started && span_is(tag, "e"))
        return read_edge(reading, line);
    if (is_comment(tag))
        return true;
    if (span_is(tag, "p"))
        return read_problem(reading, line);
    if (!started)
        return TEXT_FAIL(&reading->text, "expected " PROBLEM_LINE " before this line");
    if (span_is(tag, "b"))
        return read_budgets(reading, line);
    return TEXT_FAIL(&reading->text, "a line starts with c, p, b or e, not '%.*s'", SHOWN(tag));
}

bool read_wcmst(Reading *reading) {
    Text *text = &reading->text;
    Graph *graph = reading->graph;
    reading->whole_numbers_fit = true;
    for (Span line; text_line(text, &line) && read_line(reading, span_trim(line));)
        take_plain_edges(reading);
    if (text->failed)
        return false;
    if (graph->n == 0)
        return TEXT_FAIL(text, "the line " PROBLEM_LINE " is missing");
    return check_edge_count(reading);
}
