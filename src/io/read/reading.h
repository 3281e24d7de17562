/* An instance while it is read. A format's reader names the columns and adds the edges, with the
 * user's numbers unchanged; reading_finish then applies the options and the units. */
#ifndef WCMST_IO_READ_READING_H
#define WCMST_IO_READ_READING_H

#include "io/attributes.h"
#include "io/originals.h"
#include "io/read/text.h"

typedef struct Reading {
    Text text;
    const ReadOptions *options;
    Instance *instance;
    Graph *graph;
    Originals *originals;
    int32_t capacity;               /* of the graph's arrays */
    int32_t most_edges;             /* that the file may hold */
    bool whole_numbers_fit;         /* the reader has tested each against MAX_TOTAL */
    bool legacy_text, names_repeat; /* and a note has said so */
    Bytes limits;                   /* int32_t by vertex, as far as any has a degree limit */
} Reading;

/* False without memory; reading_end is due either way. It returns `keep`, and frees the instance
 * unless that is set. */
bool reading_start(Reading *reading, const ReadOptions *options, Instance *instance,
                   Failure *failure);
bool reading_open(Reading *reading, const char *path);
bool reading_end(Reading *reading, bool keep);

static inline bool wants_no_weight(const ReadOptions *options) {
    return options->weight && span_is(span_of(options->weight), "none");
}

/* For input that has no columns: fails if an option names one. */
bool reading_refuse_column_options(Reading *reading);

#define IS_DIRECTED                                                                                \
    "the graph is directed: give --root VERTEX to find the arborescence that points away from "    \
    "it, "                                                                                         \
    "or --undirected to ignore direction"

/* For input that says it is directed: fails unless an option says what to make of that. */
bool reading_allow_arcs(Reading *reading);

/* Gives the graph its resources, named weight or weight1, weight2, ... */
bool reading_set_resources(Reading *reading, int resources);
bool reading_name_column(Reading *reading, int column, const char *name);

/* Makes room for `capacity` edges. */
bool reading_reserve(Reading *reading, int32_t capacity);
bool reading_add_edge(Reading *reading, int32_t u, int32_t v);

/* These are about the edge that was added last. */
bool reading_set_value(Reading *reading, int column, const Decimal *number);
/* To digits * 10^-places. */
bool reading_set_scaled(Reading *reading, int column, int64_t digits, int places);
bool reading_set_infinite(Reading *reading, int column);
/* Says that it has no direction, which matters only with a root. */
bool reading_mark_two_way(Reading *reading);

static inline bool reading_set_integer(Reading *reading, int column, int64_t value) {
    return reading_set_scaled(reading, column, value, 0);
}

bool reading_mark_edge(Reading *reading, int32_t edge, Mark mark);

static inline bool reading_mark(Reading *reading, Mark mark) {
    return reading_mark_edge(reading, reading->graph->m - 1, mark);
}

static inline bool reading_has_mark(const Reading *reading, unsigned marks) {
    return reading->instance->marks && (reading->instance->marks[reading->graph->m - 1] & marks);
}

/* The number of the vertex with this name, which is added if it is new. */
bool reading_vertex(Reading *reading, const char *name, int32_t *vertex);
/* The same among the vertices there are, be they named or only numbered; NO_NAME for none. */
int32_t reading_find_vertex(const Reading *reading, const char *name);
/* Always adds a vertex. Its number stands in for an empty name, and follows one that is taken. */
bool reading_new_vertex(Reading *reading, const char *name, int32_t *vertex);
bool reading_place_vertex(Reading *reading, int32_t vertex, Position position);
bool reading_limit_degree(Reading *reading, int32_t vertex, int32_t limit);

/* The instance's attributes, which are made at the first call; NULL without memory. */
Attributes *reading_attributes(Reading *reading);

/* Tells the user of an assumption. */
__attribute__((format(printf, 2, 3))) void reading_note(Reading *reading, const char *format, ...);

#define PARTLY_UTF8 "is only partly UTF-8: mend it, or name the encoding with --encoding"

/* The text as a string of UTF-8 in `buffer`; NULL on failure. */
const char *reading_utf8(Reading *reading, Span text, Bytes *buffer);

/* Notes, once, that text was not UTF-8. */
void reading_note_legacy_text(Reading *reading);

/* What follows the edges, wherever they came from; reading_finish is its last step. */
bool reading_complete(Reading *reading);
bool reading_finish(Reading *reading);

#endif
