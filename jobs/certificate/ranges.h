/* Lists of edges as a certificate has them: numbered from 1, with runs as FIRST-LAST. */
#ifndef WCMST_JOBS_CERTIFICATE_RANGES_H
#define WCMST_JOBS_CERTIFICATE_RANGES_H

#include <stdint.h>
#include <stdio.h>

/* Set `out` and `heading`, add the edges, and end. An empty list writes nothing. */
typedef struct Ranges {
    FILE *out;
    const char *heading;
    int32_t first, last; /* of the run not yet written; 0 before the first edge */
} Ranges;

static inline void ranges_end(const Ranges *ranges) {
    if (ranges->first < ranges->last)
        fprintf(ranges->out, " %d-%d", ranges->first, ranges->last);
    else if (ranges->first > 0)
        fprintf(ranges->out, " %d", ranges->first);
}

/* `edge` counts from 0. */
static inline void ranges_add(Ranges *ranges, int32_t edge) {
    if (ranges->first == 0)
        fputs(ranges->heading, ranges->out);
    if (ranges->first == 0 || edge != ranges->last) {
        ranges_end(ranges);
        ranges->first = edge + 1;
    }
    ranges->last = edge + 1;
}

#endif
