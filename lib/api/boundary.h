/* What crosses between include/wcmst.h and the solver: handles, sized structs, errors, numbers. */
#ifndef WCMST_LIB_API_BOUNDARY_H
#define WCMST_LIB_API_BOUNDARY_H

#include <locale.h>

#include "lib/request.h"
#include "wcmst.h"

struct wcmst_instance {
    Instance inner;
    const char *path; /* NULL unless it is from a file */
    Options options;  /* that it was read with */
    Arena arena;      /* owns the texts */
};

/* One call of a public function. Numbers are read and written in the C locale while it lasts. */
typedef struct Visit {
    Failure failure;
    locale_t ours, theirs;
} Visit;

void visit_begin(Visit *visit);

/* Tells the caller how the call ended, and returns `ok`. */
bool visit_end(Visit *visit, bool ok, wcmst_error *error);

/* Ends a call whose first allocation failed. Returns NULL. */
void *without_memory(wcmst_error *error);

/* Copies a caller's struct, which starts with its size, into a zeroed one of this release. Fields
 * that the caller's release lacked stay zero, and so does everything for NULL. */
bool copy_sized(void *ours, size_t our_size, const void *theirs, const char *type,
                Failure *failure);

/* Whether a caller's `stop`, which may be NULL, has been raised. */
bool is_raised(const volatile int *stop);

/* The value of a JSON number, whatever the locale. */
double number_value(const char *text);

/* From a text that is empty where there is no number. */
wcmst_number number_of(const char *text);

#endif
