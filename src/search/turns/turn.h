/* A technique that takes turns with branching, on the master. */
#ifndef WCMST_SEARCH_TURNS_TURN_H
#define WCMST_SEARCH_TURNS_TURN_H

#include "search/round.h"

/* Works on the open round, whose dual is solved, for about `work` units of 10 ns. It may offer
 * trees, raise the bound or settle the round. */
typedef void TurnFunction(Search *search, int64_t work);

TurnFunction pairing_turn, exchanges_turn, repair_turn, dynamic_program_turn, regions_turn;

#endif
