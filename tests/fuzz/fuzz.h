/* What the libFuzzer targets share. */
#ifndef WCMST_TESTS_FUZZ_H
#define WCMST_TESTS_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Ends the run with a finding unless the condition holds. */
#define REQUIRE(condition)                                                                         \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : (fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #condition), abort()))

/* The path of this process's one scratch file, which now holds the data. */
const char *fuzz_file(const void *data, size_t size);

#endif
