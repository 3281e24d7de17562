/* Whether a JSON result tells the truth about an instance, as far as that shows without a search.
 */
#ifndef WCMST_CLI_VERIFY_H
#define WCMST_CLI_VERIFY_H

#include "io/instance.h"
#include "io/json_reader.h"

/* Takes the result of any command that gives trees, and counts them. A false claim is a
 * FAILURE_RUN that names it. */
bool verify_result(const Instance *instance, JsonValue result, int64_t *trees, Failure *failure);

/* The trees of `rank` or the points of `front`; absent for a result with one tree. */
JsonValue result_list(JsonValue result);

#endif
