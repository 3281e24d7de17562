/* The formats of the DIMACS challenges: `p sp N M` with arcs `a U V COST`, and `p edge N M` with
 * edges `e U V [COST]`. */
#include "io/formats/formats.h"
#include "io/formats/words.h"

#define PROBLEM_LINE "'p sp VERTICES ARCS' or 'p edge VERTICES EDGES'"

bool is_dimacs(Reading *reading) {
    Span rest = reading_content(reading), line, tag;
    do {
        line = span_line(&rest);
        tag = span_word(&line);
    } while (rest.start < rest.end && (tag.start == tag.end || span_is(tag, "c")));
    Span kind = span_word(&line);
    int64_t count = 0;
    if (!span_is(tag, "p") || !span_integer(span_word(&line), &count) ||
        !span_integer(span_word(&line), &count))
        return false;
    return span_is(kind, "sp") || span_is(kind, "edge") || span_is(kind, "edges") ||
           span_is(kind, "col") || span_is(kind, "max") || span_is(kind, "min") ||
           span_is(kind, "asn");
}

static bool read_problem(Reading *reading, Span line) {
    Text *text = &reading->text;
    Span kind = span_word(&line);
    if (reading->graph->n > 0)
        return TEXT_FAIL(text, "a second 'p' line");
    if (span_is(kind, "min"))
        return TEXT_FAIL(text, "this is a DIMACS flow problem; take the arcs' ends and costs: awk "
                               "'$1 == \"a\" {print $2, $3, $6}' FILE");
    return take_count(text, &line, "the number of vertices", 1, MAX_VERTICES, &reading->graph->n) &&
           take_count(text, &line, "the number of edges", 0, MAX_EDGES, &reading->most_edges) &&
           take_nothing(text, line);
}

/* The lines `n` give values to vertices, such as a flow's source, and mean nothing to a tree. */
static bool read_line(Reading *reading, Span line) {
    Text *text = &reading->text;
    Span tag = span_word(&line);
    if (span_is(tag, "p"))
        return read_problem(reading, line);
    if (reading->graph->n == 0)
        return TEXT_FAIL(text, "expected " PROBLEM_LINE " before this line");
    if (span_is(tag, "a"))
        return reading_allow_arcs(reading) && take_edge(reading, &line) &&
               take_cost(reading, &line) && take_nothing(text, line);
    if (span_is(tag, "e"))
        return take_edge(reading, &line) && reading_mark_two_way(reading) &&
               take_cost_or_one(reading, &line) && take_nothing(text, line);
    return span_is(tag, "n") ||
           TEXT_FAIL(text, "a line starts with c, p, a, e or n, not '%.*s'", SHOWN(tag));
}

bool read_dimacs(Reading *reading) {
    Text *text = &reading->text;
    for (Span line; next_line(text, "cC", &line) && read_line(reading, line);)
        continue;
    if (reading->graph->n == 0)
        return TEXT_FAIL(text, "the line " PROBLEM_LINE " is missing");
    return check_edge_count(reading);
}
