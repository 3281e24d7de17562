/* The exact algorithms that rank trees until no better feasible one can follow. */
#ifndef WCMST_JOBS_RANKING_RANKING_H
#define WCMST_JOBS_RANKING_RANKING_H

#include "jobs/job.h"

/* By cost, up to the first feasible tree (Henn, Algorithm 11.13). */
JobFunction ranking_by_cost;

/* By Lagrangian cost (Algorithm 11.14), as in Mehlhorn and Ziegelmann's CNOP. */
JobFunction ranking_by_lagrangian_cost;

#endif
