/* How to divide the sets of exchanges between the two sides of a join, and the work that it takes.
 *
 * Items are in order of loss. A set is cut at some item: what lies before is stored, and the rest
 * streamed. One cut for all sets would leave both sides large, since either may take the whole
 * loss. So the streamed loss is divided into bands, and each band has a cut of its own: the more
 * the streamed side loses, the less is left for the stored one, and the more items it can have.
 *
 * No set is missed. Cuts rise with the bands, while a set's streamed loss falls as its own cut
 * moves on. Cut it at the last item that is not beyond the cut of the band that it then is in. Its
 * stored items lie before that band's cut. And one item later it would be beyond the cut of a band
 * that is at most that item's loss lower, which tells the first item that the band must stream. */
#ifndef WCMST_SEARCH_PAIRING_STAIRCASE_H
#define WCMST_SEARCH_PAIRING_STAIRCASE_H

#include "search/pairing/spread.h"
#include "search/subproblem.h"

enum { MOST_BANDS = 16 };

typedef struct Staircase {
    int64_t cutoff; /* of the core, for which it holds */
    int bands;
    Band band[MOST_BANDS];
    double band_work[MOST_BANDS];
    double work;      /* of all the joins, in about nanoseconds */
    double most_sets; /* in one list */
} Staircase;

/* One of the bands that cover the losses up to `reach`, for any cuts that never fall. */
Band staircase_band(const Space *space, int32_t reach, int bands, const int32_t *cuts, int band);

/* Covers the sets that lose at most `reach`, for trees in a range of so many `costs`; `chance` is
 * from item_chances. False without memory, or if they are far too many. */
bool staircase_plan(Staircase *staircase, const Space *space, const Spread *spread,
                    const double *chance, int32_t reach, int64_t costs);

#endif
