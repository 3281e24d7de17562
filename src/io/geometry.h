/* Distances on the globe, and the positions along a link's geometry. */
#ifndef WCMST_IO_GEOMETRY_H
#define WCMST_IO_GEOMETRY_H

#include "io/attributes.h"

/* The mean radius in metres, as the IUGG defines it. */
#define EARTH_RADIUS 6371008.8

typedef struct Vector {
    double x, y, z;
} Vector;

double euclidean_distance(const Vector *a, const Vector *b);

/* The point of the unit sphere at a longitude and latitude. */
Vector unit_vector(Position degrees);
/* In metres, between two unit vectors. */
double great_circle_distance(const Vector *a, const Vector *b);

/* A walk along valid GeoJSON coordinates without blanks. Start with {.next = coordinates}. */
typedef struct Walk {
    const char *next;
    Position at;
    const char *text; /* of that position, from its first digit on */
    bool starts_part; /* it is the first of a line */
} Walk;

/* Steps to the next position. False at the end. */
bool walk_on(Walk *walk);

/* In metres if geographic, and else in the coordinates' unit. */
double geometry_length(const char *coordinates, bool geographic);

#endif
