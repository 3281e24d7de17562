/* The changes of a block, read off the block's own front.
 *
 * A single large exchange makes a large triangle, whose points are copies of the finer front of the
 * other blocks and lie far above the hull edge. A sweep would list every tree up to that height.
 * The block's own hull bends away from the edge, and its triangles are small again. */
#ifndef WCMST_JOBS_FRONT_NESTED_H
#define WCMST_JOBS_FRONT_NESTED_H

#include "jobs/front/triangle.h"

/* The non-dominated changes within the lists' region, as a kept list. `tuning` is the caller's. */
List nested_solve(Lists *lists, const Graph *graph, const bool *in_tree, Block block,
                  Tuning tuning);

#endif
