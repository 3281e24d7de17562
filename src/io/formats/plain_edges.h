/* The fast path of the .wcmst reader. */
#ifndef WCMST_IO_FORMATS_PLAIN_EDGES_H
#define WCMST_IO_FORMATS_PLAIN_EDGES_H

#include "io/read/reading.h"

/* Takes lines from the window while they are ordinary, valid edges and the graph has room. Any
 * other line, wrong or merely unusual, is left unread. */
void take_plain_edges(Reading *reading);

#endif
