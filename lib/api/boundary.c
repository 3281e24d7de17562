#include "lib/api/boundary.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *wcmst_version(void) {
    return WCMST_VERSION;
}

void visit_begin(Visit *visit) {
    *visit = (Visit){.ours = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    visit->theirs = uselocale(visit->ours);
}

bool visit_end(Visit *visit, bool ok, wcmst_error *error) {
    static const wcmst_error_code codes[] = {[FAILURE_NONE] = WCMST_ERROR_RUN,
                                             [FAILURE_INPUT] = WCMST_ERROR_INPUT,
                                             [FAILURE_MEMORY] = WCMST_ERROR_MEMORY,
                                             [FAILURE_RUN] = WCMST_ERROR_RUN};
    uselocale(visit->theirs);
    if (visit->ours)
        freelocale(visit->ours);
    if (error) {
        error->code = ok ? WCMST_OK : codes[visit->failure.kind];
        snprintf(error->message, sizeof error->message, "%s", ok ? "" : visit->failure.message);
    }
    return ok;
}

void *without_memory(wcmst_error *error) {
    if (error)
        *error = (wcmst_error){WCMST_ERROR_MEMORY, "out of memory"};
    return NULL;
}

bool copy_sized(void *ours, size_t our_size, const void *theirs, const char *type,
                Failure *failure) {
    if (!theirs)
        return true;
    size_t size = *(const size_t *)theirs;
    if (size <= sizeof size || size % sizeof size != 0)
        return FAIL(failure, FAILURE_INPUT, "set the field `size` to sizeof(%s)", type);
    if (size > our_size)
        return FAIL(failure, FAILURE_INPUT,
                    "this %s is from a newer release than libwcmst " WCMST_VERSION, type);
    memcpy(ours, theirs, size);
    return true;
}

bool is_raised(const volatile int *stop) {
    return stop && __atomic_load_n(stop, __ATOMIC_RELAXED) != 0;
}

/* strtod expects the locale's decimal sign, so the point moves into the exponent. */
double number_value(const char *text) {
    int whole = (int)strcspn(text, ".eE");
    const char *fraction = text + whole + (text[whole] == '.');
    int places = (int)strcspn(fraction, "eE");
    long exponent = fraction[places] ? strtol(fraction + places + 1, NULL, 10) : 0;
    char pointless[NUMBER_TEXT + 24];
    snprintf(pointless, sizeof pointless, "%.*s%.*se%ld", whole, text, places, fraction,
             exponent - places);
    return strtod(pointless, NULL);
}

wcmst_number number_of(const char *text) {
    return *text ? (wcmst_number){number_value(text), text} : (wcmst_number){NAN, NULL};
}
