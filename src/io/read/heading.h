/* What a column's name says it holds. */
#ifndef WCMST_IO_READ_HEADING_H
#define WCMST_IO_READ_HEADING_H

#include "io/read/span.h"

typedef enum Role {
    ROLE_SOURCE,
    ROLE_TARGET,
    ROLE_COST,
    ROLE_WEIGHT,
    ROLE_LABEL, /* a row's number or id */
    ROLE_GEOMETRY,
    /* Of a table of vertices: */
    ROLE_NAME,
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_LONGITUDE,
    ROLE_LATITUDE,
    ROLE_MAX_DEGREE,
    ROLES
} Role;

typedef enum Match {
    MATCH_NONE,
    MATCH_WORD,    /* cost_eur */
    MATCH_SYNONYM, /* price */
    MATCH_NAME,    /* cost */
} Match;

/* Case, punctuation and a unit in brackets do not count. */
Match heading_match(Span name, Role role);
bool headings_alike(Span a, Span b);

/* The 2 of weight2; 0 without one. */
int heading_number(Span name);

#endif
