#include "search/scheme.h"

#include <string.h>

static const Scheme *const schemes[] = {
    &ruzika_henn_scheme, &shogan_scheme,       &aggarwal_scheme,
    &yamada_scheme,      &arborescence_scheme, &held_karp_scheme,
};

const Scheme *scheme_find(const char *name) {
    for (size_t i = 0; i < sizeof schemes / sizeof schemes[0]; i++)
        if (strcmp(schemes[i]->name, name) == 0)
            return schemes[i];
    return NULL;
}
