/* All non-dominated changes to a corner's tree within a region: the Minkowski sum of the pieces'.
 */
#ifndef WCMST_JOBS_FRONT_CHANGES_H
#define WCMST_JOBS_FRONT_CHANGES_H

#include "jobs/front/sweep.h"

typedef struct Changes Changes;

/* Fills the empty changes->options for the piece in changes->pieces.minor. */
typedef void PieceSolver(const void *user, Changes *changes, const Piece *piece);

/* Set the fields before `pieces` and the sweep's layer_bytes, and zero the rest. */
struct Changes {
    const Graph *graph;
    Work *work;
    const RootedTree *tree;
    const Region *region;
    PieceSolver *solver; /* if not NULL, it takes the pieces of `solver_size` edges or more */
    const void *solver_user;
    int32_t solver_size;
    Pieces pieces;
    PieceSweep sweep;
    ToggleTrail trail;
    int32_t trail_size; /* no later step belongs to `sum` */
    bool pending;       /* the last piece has more to give */
    Labels sum;         /* of all pieces but the last */
    Labels options;     /* of one piece */
    Labels result, spare;
};

void changes_free(Changes *changes);

/* Starts on changes->pieces, as pieces_find left them. */
void changes_begin(Changes *changes);

/* Puts the next portion in changes->result, with chains in changes->trail; false when none is left
 * or the work halts. The region may shrink between calls. */
bool changes_next(Changes *changes);

#endif
