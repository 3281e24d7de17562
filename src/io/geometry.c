#include "io/geometry.h"

#include "io/read/number.h"

#include <math.h>
#include <string.h>

double euclidean_distance(const Vector *a, const Vector *b) {
    double x = a->x - b->x, y = a->y - b->y, z = a->z - b->z;
    return sqrt(x * x + y * y + z * z);
}

Vector unit_vector(Position degrees) {
    double longitude = degrees.x * (M_PI / 180), latitude = degrees.y * (M_PI / 180);
    return (Vector){cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)};
}

/* The arcsine of half a chord is accurate but near the antipode, where the other chord serves. */
double great_circle_distance(const Vector *a, const Vector *b) {
    double chord = euclidean_distance(a, b);
    if (chord < 1.9)
        return 2 * EARTH_RADIUS * asin(chord / 2);
    chord = euclidean_distance(a, &(Vector){-b->x, -b->y, -b->z});
    return EARTH_RADIUS * (M_PI - 2 * asin(chord / 2));
}

static double take_number(const char **next) {
    Span span = {*next, *next + strcspn(*next, ",]")};
    double number = NAN;
    *next = span.end + 1;
    return span_real(span, &number) ? number : NAN;
}

bool walk_on(Walk *walk) {
    const char *start = strchr(walk->next, '[');
    if (!start)
        return false;
    walk->starts_part = start[1] == '[';
    walk->text = walk->next = start + strspn(start, "[");
    walk->at.x = take_number(&walk->next);
    walk->at.y = take_number(&walk->next);
    return true;
}

double geometry_length(const char *coordinates, bool geographic) {
    double length = 0;
    Vector last = {0};
    for (Walk walk = {.next = coordinates}; walk_on(&walk);) {
        Vector at = geographic ? unit_vector(walk.at) : (Vector){walk.at.x, walk.at.y, 0};
        if (!walk.starts_part)
            length +=
                geographic ? great_circle_distance(&last, &at) : euclidean_distance(&last, &at);
        last = at;
    }
    return length;
}
