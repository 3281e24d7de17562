/* A set of names, numbered from 0 in the order in which they came. A zeroed Names is empty. */
#ifndef WCMST_IO_NAMES_H
#define WCMST_IO_NAMES_H

#include "base/bytes.h"

typedef struct Names {
    int32_t count;
    Bytes text, starts;
    struct NameSlot *slots; /* open addressing, at most half full */
    size_t slot_count;
} Names;

enum { NO_NAME = -1 };

/* The number of `name`, which is added if it is new; NO_NAME without memory. */
int32_t names_add(Names *names, const char *name);
int32_t names_find(const Names *names, const char *name);
/* Valid until the next name is added. */
const char *names_get(const Names *names, int32_t number);
void names_free(Names *names);

#endif
