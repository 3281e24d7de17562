/* The file formats. Each is recognised from the start of the text, and read into a Reading. */
#ifndef WCMST_IO_FORMATS_FORMATS_H
#define WCMST_IO_FORMATS_FORMATS_H

#include "io/read/reading.h"

/* Where an edge's weights come from. */
typedef enum Weights {
    WEIGHTS_IN_COLUMNS, /* which options pick, as they do marks and what is kept */
    WEIGHTS_IN_ORDER,
    WEIGHTS_IN_SECOND_FILE,
} Weights;

typedef struct Format {
    const char *name; /* for --format */
    /* Looks at the window without taking from it. Where it is in doubt, it fails the text. */
    bool (*recognises)(Reading *reading);
    bool (*read)(Reading *reading);
    Weights weights;
} Format;

/* The format that --format names, or else the content shows; NULL on failure. */
const Format *choose_format(Reading *reading);

/* Fails on the formats that are known but not read, and says how to convert them. */
bool refuse_foreign(Reading *reading);

/* Each pair is in the file of that name. */
bool is_wcmst(Reading *reading), read_wcmst(Reading *reading);
bool is_graphml(Reading *reading), read_graphml(Reading *reading);
bool is_geojson(Reading *reading), read_geojson(Reading *reading);
bool is_matrix_market(Reading *reading), read_matrix_market(Reading *reading);
bool is_tsplib(Reading *reading), read_tsplib(Reading *reading);
bool is_dimacs(Reading *reading), read_dimacs(Reading *reading);
bool is_pajek(Reading *reading), read_pajek(Reading *reading);
bool is_networkx(Reading *reading), read_networkx(Reading *reading);
bool is_matrix(Reading *reading), read_matrix(Reading *reading);
bool is_points(Reading *reading), read_points(Reading *reading);
bool read_table(Reading *reading);

/* Whether the first lines hold `p wcmst`, which saves a look at any more of them. */
bool has_problem_line(Span start);

/* The text is that of --nodes, and the edges have been read. */
bool read_nodes(Reading *reading);

/* What the window holds, from its first character that is no space. */
static inline Span reading_content(const Reading *reading) {
    return span_trim(text_unread(&reading->text));
}

#endif
