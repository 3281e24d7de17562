/* Lower bounds. Each also keeps the cheapest feasible tree that it meets. */
#ifndef WCMST_JOBS_BOUNDS_BOUNDS_H
#define WCMST_JOBS_BOUNDS_BOUNDS_H

#include "jobs/job.h"

JobFunction bound_lagrange;
JobFunction bound_xue;
JobFunction bound_subgradient;
JobFunction bound_splitting;

#endif
