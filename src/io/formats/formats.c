#include "io/formats/formats.h"

#include <stdio.h>

/* In the order in which they are tried: those with a signature first, and last the table, which is
 * whatever is none of the others. */
static const Format FORMATS[] = {
    {"wcmst", is_wcmst, read_wcmst, WEIGHTS_IN_ORDER},
    {"graphml", is_graphml, read_graphml, WEIGHTS_IN_COLUMNS},
    {"geojson", is_geojson, read_geojson, WEIGHTS_IN_COLUMNS},
    {"matrix-market", is_matrix_market, read_matrix_market, WEIGHTS_IN_SECOND_FILE},
    {"tsplib", is_tsplib, read_tsplib, WEIGHTS_IN_SECOND_FILE},
    {"dimacs", is_dimacs, read_dimacs, WEIGHTS_IN_SECOND_FILE},
    {"pajek", is_pajek, read_pajek, WEIGHTS_IN_SECOND_FILE},
    {"networkx", is_networkx, read_networkx, WEIGHTS_IN_COLUMNS},
    {"matrix", is_matrix, read_matrix, WEIGHTS_IN_SECOND_FILE},
    {"points", is_points, read_points, WEIGHTS_IN_SECOND_FILE},
    {"table", NULL, read_table, WEIGHTS_IN_COLUMNS},
};
enum { FORMAT_COUNT = sizeof FORMATS / sizeof *FORMATS };

static const Format *format_named(Text *text, const char *name) {
    char known[160] = "";
    for (int i = 0, used = 0; i < FORMAT_COUNT; i++) {
        if (span_is(span_of(name), FORMATS[i].name))
            return &FORMATS[i];
        used += snprintf(known + used, sizeof known - (size_t)used, "%s%s", i ? ", " : "",
                         FORMATS[i].name);
    }
    text_fail(text, "--format %.60s is not known; the formats are %s", name, known);
    return NULL;
}

const Format *choose_format(Reading *reading) {
    Text *text = &reading->text;
    const char *name = reading->options->format;
    if (!name && has_problem_line(text_unread(text)))
        return FORMATS;
    if (!text_widen(text))
        return NULL;
    if (span_length(reading_content(reading)) == 0 && text->ended) {
        text_fail(text, "the input is empty");
        return NULL;
    }
    if (name)
        return format_named(text, name);
    const Format *format = FORMATS;
    for (refuse_foreign(reading);
         !text->failed && format->recognises && !format->recognises(reading);)
        format++;
    return text->failed ? NULL : format;
}
