/* front: what each budget buys. */
#ifndef WCMST_LIB_FRONT_H
#define WCMST_LIB_FRONT_H

#include "graph/front.h"
#include "lib/request.h"
#include "lib/tree.h"

typedef struct FrontResult {
    const Request *request;
    const char *method;
    Status status;
    StopReason stop;
    Front front;              /* in terms of the instance's graph */
    int64_t proven;           /* points */
    char reason[REASON_TEXT]; /* why there is no tree, or "" */
    unsigned rounded;         /* as in a Result */
    double seconds;
    Translator translator;
    Arena arena;
} FrontResult;

/* Free the result even after a failure. */
bool front_result_compute(Request *request, FrontResult *result, Failure *failure);
void front_result_free(FrontResult *result);

/* A point in the user's terms, with edges at least if trees were asked for. Valid until the next
 * call. */
void front_result_point(const FrontResult *result, int64_t index, Tree *tree);

#endif
