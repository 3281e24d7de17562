/* Saving a search in its checkpoint, and going on from there. */
#ifndef WCMST_SEARCH_RESUME_H
#define WCMST_SEARCH_RESUME_H

#include "search/state.h"

/* True also if there is no checkpoint yet. */
bool search_resume(Search *search, Failure *failure);

/* `remote` is as for search_checkpoint. */
bool search_save(Search *search, const Bytes *remote, Failure *failure);

#endif
