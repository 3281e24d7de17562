/* The files that options name beside the input. */
#ifndef WCMST_IO_READ_SECOND_FILE_H
#define WCMST_IO_READ_SECOND_FILE_H

#include "io/formats/formats.h"

/* Both follow the input's last edge. */
bool add_weight_file(Reading *reading, const Format *format);
bool add_nodes(Reading *reading);

#endif
