/* The changes of a piece, read off the piece's own front.
 *
 * A single large exchange makes a large triangle, whose points are copies of the finer front of the
 * other pieces and lie far above the hull edge. A sweep would list every tree up to that height.
 * The piece's own hull bends away from the edge, and its triangles are small again. */
#ifndef WCMST_JOBS_FRONT_NESTED_H
#define WCMST_JOBS_FRONT_NESTED_H

#include "jobs/front/changes.h"

/* A PieceSolver whose `user` is the Tuning for the piece's triangles. */
void nested_solve(const void *user, Changes *changes, const Piece *piece);

#endif
