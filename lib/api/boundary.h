/* What crosses between include/wcmst.h and the solver: handles, sized structs, errors, numbers. */
#ifndef WCMST_LIB_API_BOUNDARY_H
#define WCMST_LIB_API_BOUNDARY_H

#include "io/instance.h"
#include "wcmst.h"

struct wcmst_instance {
    Instance inner;
};

/* Copies a caller's struct, which starts with its size, into a zeroed one of this release. Fields
 * that the caller's release lacked stay zero, and so does everything for NULL. */
bool copy_sized(void *ours, size_t our_size, const void *theirs, const char *type,
                Failure *failure);

/* Tells the caller how a call ended; a zeroed Failure means well. */
void report(const Failure *failure, wcmst_error *error);

/* The value of a JSON number, whatever the locale. */
double number_value(const char *text);

#endif
