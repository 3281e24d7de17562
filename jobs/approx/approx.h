/* The approximations of Henn's chapter 12, for one budget W. */
#ifndef WCMST_JOBS_APPROX_APPROX_H
#define WCMST_JOBS_APPROX_APPROX_H

#include "jobs/job.h"

JobFunction approx_goemans_ravi;          /* OPT, (1 + epsilon) W */
JobFunction approx_goemans_ravi_feasible; /* 2 (1 + epsilon) OPT, W */
JobFunction approx_hassin_levin;          /* (1 + epsilon) OPT, W */
JobFunction approx_fptas;                 /* (1 + epsilon) OPT, (1 + delta) W */
JobFunction approx_decomposition;         /* (1 + 1 / gamma) OPT, W; or OPT, (1 + gamma) W */
JobFunction approx_local_search;          /* any cost, W */

#endif
