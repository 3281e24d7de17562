/* The cheapest trees within the budgets, or the cheapest arborescences, by the exact search. */
#ifndef WCMST_JOBS_RANKING_FEASIBLE_H
#define WCMST_JOBS_RANKING_FEASIBLE_H

#include "jobs/rank.h"

typedef struct FeasibleRanking FeasibleRanking;

/* NULL without memory. The arguments must outlive it. */
FeasibleRanking *feasible_ranking_create(const Graph *graph, const RankRequest *request,
                                         Control *control);
void feasible_ranking_free(FeasibleRanking *ranking);

/* An `emit` that counts a tree as emitted already; those must be the first of the ranking. */
bool feasible_ranking_skip(void *ranking, const int32_t *tree, const Totals *totals);

/* Emits the rest of the request. */
bool feasible_ranking_run(FeasibleRanking *ranking, Failure *failure);

#endif
