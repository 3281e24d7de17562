/* Shooting rounds. A round that ends proves that no tree is below its target or the incumbent,
 * whichever is less, and nothing else: the next round cuts its own core from the whole graph. */
#ifndef WCMST_SEARCH_NEXT_ROUND_H
#define WCMST_SEARCH_NEXT_ROUND_H

#include "search/round.h"

/* Chooses a target and cuts its core. A core with one tree is closed at once. */
void round_open(Search *search);

/* Frees the round that is done, and keeps what the choice of the next target needs. */
void round_close(Search *search);

#endif
