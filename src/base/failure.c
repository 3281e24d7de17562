#include "base/failure.h"

#include <stdarg.h>
#include <stdio.h>

void failure_set(Failure *failure, FailureKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    failure->kind = kind;
    (void)vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
}
