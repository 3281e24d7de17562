#include "io/read/line_ends.h"

#include "io/geometry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool check_position(Text *text, Position position) {
    return (fabs(position.x) <= MAX_COORDINATE && fabs(position.y) <= MAX_COORDINATE) ||
           TEXT_FAIL(text, "a coordinate is too large");
}

/* Only the two ends are parsed, however long the line is. */
static void find_ends(const char *coordinates, Walk ends[2]) {
    ends[0] = (Walk){.next = coordinates};
    ends[1] = (Walk){.next = strrchr(coordinates, '[')};
    walk_on(&ends[0]);
    walk_on(&ends[1]);
}

bool ends_are_on_globe(const char *coordinates) {
    Walk ends[2];
    find_ends(coordinates, ends);
    return fmax(fabs(ends[0].at.x), fabs(ends[1].at.x)) <= 360 &&
           fmax(fabs(ends[0].at.y), fabs(ends[1].at.y)) <= 90;
}

static bool is_unbroken(const char *coordinates) {
    Position last = {0};
    int parts = 0;
    for (Walk walk = {.next = coordinates}; walk_on(&walk); last = walk.at)
        if (walk.starts_part && parts++ > 0 && (walk.at.x != last.x || walk.at.y != last.y))
            return false;
    return true;
}

/* 1.50 and 1.5 give the same name. A height is left out. */
static bool vertex_at(Reading *reading, const Walk *end, int32_t *vertex) {
    char name[2 * DECIMAL_TEXT];
    const char *next = end->text;
    if (!check_position(&reading->text, end->at))
        return false;
    for (size_t used = 0, axis = 0; axis < 2; axis++) {
        size_t length = strcspn(next, ",]");
        Decimal number;
        decimal_parse(next, length, &number);
        used += strlen(decimal_text(&number, name + used));
        name[used++] = axis == 0 ? ' ' : '\0';
        next += length + 1;
    }
    int32_t known = reading->graph->n;
    return reading_vertex(reading, name, vertex) &&
           (*vertex < known || reading_place_vertex(reading, *vertex, end->at));
}

bool join_at_end_points(Reading *reading, const char *coordinates, int32_t *u, int32_t *v) {
    if (!*coordinates)
        return TEXT_FAIL(&reading->text, "the feature has no line, and no properties name its "
                                         "ends; --source and --target pick them");
    if (coordinates[2] == '[' && !is_unbroken(coordinates))
        return TEXT_FAIL(
            &reading->text,
            "the parts of the line do not follow on each other; make each a feature "
            "(ogr2ogr -explodecollections), or name the ends with --source and --target");
    Walk ends[2];
    find_ends(coordinates, ends);
    return vertex_at(reading, &ends[0], u) && vertex_at(reading, &ends[1], v);
}

/* The two places that a vertex may have: the ends of its first line, the likelier one first. */
typedef struct Choice {
    Position at[2];
    int32_t neighbour; /* at the other end of that line */
    bool known, settled;
} Choice;

static double separation(Position a, Position b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

static void prefer(Choice *choice, bool second) {
    if (second)
        *choice = (Choice){{choice->at[1], choice->at[0]}, choice->neighbour, .known = true};
    choice->settled = true;
}

/* A second line to another neighbour shows which end the two have in common. */
static void consider(Choice *choice, Position near, Position far, int32_t neighbour) {
    if (!choice->known)
        *choice = (Choice){{near, far}, neighbour, .known = true};
    else if (!choice->settled && neighbour != choice->neighbour)
        prefer(choice, fmin(separation(choice->at[1], near), separation(choice->at[1], far)) <
                           fmin(separation(choice->at[0], near), separation(choice->at[0], far)));
}

bool place_named_ends(Reading *reading) {
    const Graph *graph = reading->graph;
    Choice *choices = calloc((size_t)graph->n, sizeof *choices);
    bool done = choices || TEXT_FAIL_MEMORY(&reading->text);
    for (int32_t e = 0; done && e < graph->m; e++) {
        const char *coordinates = attributes_geometry(reading->instance->attributes, e);
        int32_t u = graph->u[e], v = graph->v[e];
        if (!coordinates || (choices[u].settled && choices[v].settled))
            continue;
        Walk ends[2];
        find_ends(coordinates, ends);
        done = check_position(&reading->text, ends[0].at) &&
               check_position(&reading->text, ends[1].at);
        consider(&choices[u], ends[0].at, ends[1].at, v);
        consider(&choices[v], ends[1].at, ends[0].at, u);
    }
    for (int32_t v = 0; done && v < graph->n; v++) {
        Choice *choice = &choices[v];
        Position other = choices[choice->neighbour].at[0];
        if (choice->known && !choice->settled)
            prefer(choice, separation(choice->at[1], other) > separation(choice->at[0], other));
        done = !choice->known || reading_place_vertex(reading, v, choice->at[0]);
    }
    free(choices);
    return done;
}
