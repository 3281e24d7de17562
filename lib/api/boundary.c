#include "lib/api/boundary.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *wcmst_version(void) {
    return WCMST_VERSION;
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

void report(const Failure *failure, wcmst_error *error) {
    static const wcmst_error_code codes[] = {[FAILURE_NONE] = WCMST_OK,
                                             [FAILURE_INPUT] = WCMST_ERROR_INPUT,
                                             [FAILURE_MEMORY] = WCMST_ERROR_MEMORY,
                                             [FAILURE_RUN] = WCMST_ERROR_RUN};
    if (!error)
        return;
    error->code = codes[failure->kind];
    snprintf(error->message, sizeof error->message, "%s", failure->message);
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
