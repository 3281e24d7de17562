/* Results as SVG pictures; output.h says what they show. Those that allocate are false without
 * memory. */
#ifndef WCMST_IO_WRITE_PLOT_H
#define WCMST_IO_WRITE_PLOT_H

#include "graph/front.h"
#include "graph/outcome.h"
#include "io/instance.h"
#include "io/write/svg.h"

bool plot_outcome(FILE *file, const Instance *instance, const Outcome *outcome, const Front *hull);
void plot_front(FILE *file, const Instance *instance, const Front *front);

/* Whether most vertices have coordinates. */
bool has_map(const Instance *instance);

/* The two kinds of left panel of plot_outcome. Only the map can do without a tree. */
bool plot_map(FILE *file, Box area, const Instance *instance, const Outcome *outcome);
bool plot_tree(FILE *file, Box area, const Instance *instance, const Outcome *outcome);

#endif
