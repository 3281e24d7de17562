/* Splits the changes to a corner's tree into pieces that can be chosen independently.
 *
 * Join a tree edge and an outside edge if exchanging them rises within the region; a piece is a
 * component of that bipartite graph. Another tree corresponds to a nonsingular square submatrix of
 * the fundamental-cycle matrix. Each perfect matching in it is a set of exchanges whose rises sum
 * to the tree's, so if the tree is in the region, every matching uses joined pairs only, and the
 * determinant is a product over the pieces. Hence changes whose sum lies in the region make a tree
 * exactly if each makes one alone. Pieces are much finer than the blocks of a reduced graph. */
#ifndef WCMST_JOBS_FRONT_PIECES_H
#define WCMST_JOBS_FRONT_PIECES_H

#include "graph/rooted_tree.h"
#include "jobs/front/region.h"

typedef struct Piece {
    int32_t first;   /* in Pieces.edges: its tree edges, then its outside edges */
    int32_t inside;  /* the number of tree edges */
    int32_t size;    /* the number of all its edges */
    Wide least_rise; /* the height of its lowest exchange */
} Piece;

/* An edge of a piece, in the graph where all tree edges outside the piece are contracted. */
typedef struct PieceEdge {
    int32_t edge;
    int32_t end[2]; /* from 0 to Piece.inside */
    bool in_tree;
} PieceEdge;

/* A zeroed Pieces is empty. */
typedef struct Pieces {
    VECTOR(Piece) list; /* the largest is last, and the others by falling least rise */
    Integers edges;
    VECTOR(PieceEdge) minor; /* written by pieces_contract */
    VECTOR(struct Member) members;
    Integers sets, slot; /* over the members, and over the vertices */
} Pieces;

void pieces_free(Pieces *pieces);

/* Only the listed edges may enter the tree; those that are in it already are skipped. */
bool pieces_find(Pieces *pieces, const Graph *graph, const RootedTree *tree,
                 const int32_t *entering, int32_t count, const Region *region, Work *work);

/* Fills pieces->minor with one piece of the latest pieces_find. */
bool pieces_contract(Pieces *pieces, const Piece *piece, const Graph *graph, const RootedTree *tree,
                     Work *work);

#endif
