/* The fast path of the .wcmst reader. */
#ifndef WCMST_IO_READ_PLAIN_EDGES_H
#define WCMST_IO_READ_PLAIN_EDGES_H

#include "graph/graph.h"
#include "io/read/text.h"

/* Takes lines from the window while they are `e` and numbers of up to eight digits, one space
 * apart, with both vertices in range, and the graph has fewer than `capacity` edges. Eight digits
 * cannot overflow a sum. Any other line, wrong or merely unusual, is left unread. */
void take_plain_edges(Text *text, Graph *graph, int32_t capacity);

#endif
