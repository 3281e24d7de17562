#include "io/formats/words.h"

#include "io/read/cell.h"

#include <inttypes.h>
#include <string.h>

bool take_count(Text *text, Span *line, const char *what, int64_t low, int64_t high,
                int32_t *count) {
    Span word = span_word(line);
    int64_t value = 0;
    if (word.start == word.end)
        return TEXT_FAIL(text, "%s is missing", what);
    if (!span_integer(word, &value) || value < low || value > high)
        return TEXT_FAIL(text,
                         "%s is '%.*s'; it must be a whole number from %" PRId64 " to %" PRId64,
                         what, SHOWN(word), low, high);
    *count = (int32_t)value;
    return true;
}

bool take_edge(Reading *reading, Span *line) {
    const Graph *graph = reading->graph;
    int32_t u = 0, v = 0;
    if (graph->m == reading->most_edges)
        return TEXT_FAIL(&reading->text, "more edges than the %d that the header declares",
                         graph->m);
    return take_count(&reading->text, line, "the first vertex", 1, graph->n, &u) &&
           take_count(&reading->text, line, "the second vertex", 1, graph->n, &v) &&
           reading_add_edge(reading, u - 1, v - 1);
}

bool take_cost(Reading *reading, Span *line) {
    return read_plain_cell(reading, COST_COLUMN, span_word(line));
}

bool take_cost_or_one(Reading *reading, Span *line) {
    Span word = span_word(line);
    return read_plain_cell(reading, COST_COLUMN, word.start < word.end ? word : span_of("1"));
}

bool take_nothing(Text *text, Span line) {
    Span extra = span_word(&line);
    return extra.start == extra.end ||
           TEXT_FAIL(text, "'%.*s' is one value too many", SHOWN(extra));
}

bool next_line(Text *text, const char *comments, Span *line) {
    while (text_line(text, line)) {
        *line = span_trim(*line);
        if (line->start < line->end && !strchr(comments, *line->start))
            return true;
    }
    *line = span_of("");
    return false;
}

Span next_word(Text *text, const char *comments, Span *line) {
    if (line->start == line->end)
        next_line(text, comments, line);
    return span_word(line);
}

bool check_edge_count(Reading *reading) {
    return !reading->text.failed &&
           (reading->graph->m == reading->most_edges ||
            TEXT_FAIL(&reading->text,
                      "the file ends after %d of the %d edges that its header declares",
                      reading->graph->m, reading->most_edges));
}
