/* The decimal that a double stands for. */
#ifndef WCMST_IO_SHORTEST_H
#define WCMST_IO_SHORTEST_H

#include "io/decimal.h"

/* Of the decimals that read back as a finite `value`, the nearest among those with the fewest
 * digits: what Python prints. `places` is negative for a multiple of ten. */
ShortDecimal shortest_decimal(double value);

#endif
