/* solve --certificate: sharing the limits between the search and the proof, and writing the file.
 */
#ifndef WCMST_LIB_CERTIFICATE_H
#define WCMST_LIB_CERTIFICATE_H

#include "lib/request.h"
#include "problem/problem.h"

/* Refuses an instance that cannot be certified, and sets aside the proof's share of the time. */
bool certificate_prepare(Request *request, Failure *failure);

/* Proves the concluded outcome of the problem's graph, and writes the request's certificate. The
 * outcome is left with the bound that the certificate has. */
bool certificate_write(Request *request, const Problem *problem, const SolveOptions *options,
                       Outcome *outcome, Failure *failure);

#endif
