/* Results written out: to the request's stream, as JSON or for people, and to the files that its
 * options name. The stream gets its report even if a file cannot be written. */
#ifndef WCMST_LIB_REPORT_REPORT_H
#define WCMST_LIB_REPORT_REPORT_H

#include "lib/front.h"
#include "lib/rank.h"
#include "lib/solve.h"

bool report_result(const Result *result, Failure *failure);
bool report_front(const FrontResult *result, Failure *failure);

/* rank_result_compute, with each tree written out as it is found. `receive` may be NULL. */
bool report_ranking(Request *request, TreeReceiver *receive, void *user, RankResult *result,
                    Failure *failure);

/* After request_load has failed. Where a limit or a signal cut it short, that is a result: its
 * status is unknown, and it writes no file. Otherwise this is false too. */
bool report_stopped_reading(const Request *request, const Failure *failure);

/* The result for people. A long tree is cut short unless `whole_tree` is set. */
void print_summary(FILE *out, const Result *result, bool whole_tree);

#endif
