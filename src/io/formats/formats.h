/* The file formats. Each is recognised from the start of the text, and read into a Reading. */
#ifndef WCMST_IO_FORMATS_FORMATS_H
#define WCMST_IO_FORMATS_FORMATS_H

#include "io/read/reading.h"

#define IS_DIRECTED                                                                                \
    "the graph is directed: give --root VERTEX to find the arborescence that points away from "    \
    "it, "                                                                                         \
    "or --undirected to ignore direction"

bool is_wcmst(Span start);
/* Its lines without a problem line, or with that line further on than the text shows. */
bool resembles_wcmst(Span start, bool ended);
bool read_wcmst(Reading *reading);

bool is_xml(Span start);
bool read_graphml(Reading *reading);

bool is_networkx(Span start);
bool read_networkx(Reading *reading);

/* Whatever is none of the others. */
bool read_table(Reading *reading);

/* The text is that of --nodes, and the edges have been read. */
bool read_nodes(Reading *reading);

#endif
