/* What the targets for the file formats share: any bytes are refused with a located message, or
 * give a graph within the solver's limits. */
#ifndef WCMST_TESTS_FUZZ_READER_H
#define WCMST_TESTS_FUZZ_READER_H

#include "io/instance.h"
#include "tests/fuzz/fuzz.h"

void try_reading(const char *path, const ReadOptions *options);

/* Reads the bytes as that format, without options and with some. */
void try_format(const char *format, const uint8_t *data, size_t size);

#endif
