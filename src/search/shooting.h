/* The choice of targets for shooting (Henn, Algorithm 11.9). A failed round is thrown away and an
 * overshot one fixes too little, so each target aims at a few times the last round's work. */
#ifndef WCMST_SEARCH_SHOOTING_H
#define WCMST_SEARCH_SHOOTING_H

#include <stdbool.h>
#include <stdint.h>

/* A round that has ended. Its reach is its target minus the root's bound. */
typedef struct Shot {
    int64_t reach, nodes, edges;
} Shot;

/* Zeroed where there was no such round. */
typedef struct Shooting {
    Shot last, before;
    bool pairs; /* a round is likely to be closed by pairing, which gains less from a tree found */
    bool hurried; /* the last round was too short to keep the ranks busy */
} Shooting;

void shooting_record(Shooting *shooting, int64_t reach, int64_t nodes, int64_t edges);

/* Of the next round, if it branches. */
int64_t shooting_likely_nodes(const Shooting *shooting);

/* The next reach, from `least` to `most`; `most` would end the search. */
int64_t shooting_next(const Shooting *shooting, int64_t least, int64_t most);

#endif
