/* The choice of targets for shooting (Henn, Algorithm 11.9). A failed round is thrown away and an
 * overshot one fixes too little, so each target aims at a few times the last round's work. */
#ifndef WCMST_SEARCH_SHOOTING_H
#define WCMST_SEARCH_SHOOTING_H

#include <stdint.h>

/* The last two rounds, the later first. A reach is the target minus the root's bound, or 0 if there
 * was no such round. */
typedef struct Shooting {
    int64_t reach[2], nodes[2];
} Shooting;

void shooting_record(Shooting *shooting, int64_t reach, int64_t nodes);

/* The next reach, from `least` to `most`; `most` would end the search. */
int64_t shooting_next(const Shooting *shooting, int64_t least, int64_t most);

#endif
