/* The file formats. Each is recognised from the start of the text, and read into a Reading. */
#ifndef WCMST_IO_READ_FORMATS_H
#define WCMST_IO_READ_FORMATS_H

#include "io/read/reading.h"

bool is_wcmst(Span start);
bool read_wcmst(Reading *reading);

#endif
