/* The file of --nodes: vertices by name, each of which the tree must reach. */
#include "io/formats/formats.h"
#include "io/formats/sites.h"

#include <stdlib.h>

enum { SAMPLE_ROWS = 100, CELLS_JUDGED = 64 };

static bool names_a_vertex(const Sites *sites, int position) {
    char buffer[DECIMAL_TEXT];
    const char *name = vertex_name(row_cell(&sites->row, position), buffer);
    return reading_find_vertex(sites->rows.reading, name) != NO_NAME;
}

/* Of `id` and `name`, the one to go by is that which the edges use. */
static void choose_names(Sites *sites) {
    int known[CELLS_JUDGED] = {0}, *names = &sites->column[ROLE_NAME];
    RowPlace place = sites->first;
    for (int row = 0; row < SAMPLE_ROWS && rows_peek(&sites->rows.reading->text,
                                                     &sites->rows.dialect, &place, &sites->row);
         row++)
        for (int i = 0; i < CELLS_JUDGED; i++)
            known[i] += names_a_vertex(sites, i);
    for (Role role = ROLE_X; role < ROLES; role++)
        if (sites->column[role] != NO_COLUMN && sites->column[role] < CELLS_JUDGED)
            known[sites->column[role]] = 0;
    if (*names >= CELLS_JUDGED || (*names != NO_COLUMN && known[*names] > 0))
        return;
    for (int i = 0, most = 0; i < CELLS_JUDGED; i++)
        if (known[i] > most) {
            most = known[i];
            *names = i;
        }
}

/* A first row of unknown words is a header if it names no vertex. */
static void skip_unknown_header(Sites *sites) {
    Reading *reading = sites->rows.reading;
    RowPlace place = sites->first;
    if (sites->has_header || sites_have_positions(sites) ||
        !rows_peek(&reading->text, &sites->rows.dialect, &place, &sites->row) ||
        names_a_vertex(sites, sites->column[ROLE_NAME]) || sites->row.filled == 1)
        return;
    sites->first = place;
    reading_note(reading, "taking the first row of %.200s as its header", reading->text.name);
}

static bool find_vertex(Sites *sites, int32_t *vertex) {
    Reading *reading = sites->rows.reading;
    char buffer[DECIMAL_TEXT];
    const char *name =
        row_vertex_name(&reading->text, &sites->row, sites->column[ROLE_NAME], "name", buffer);
    if (!name)
        return false;
    if (reading->originals->vertices.count == reading->graph->n)
        return reading_vertex(reading, name, vertex);
    *vertex = reading_find_vertex(reading, name);
    return *vertex != NO_NAME ||
           TEXT_FAIL(&reading->text, "'%.60s' is not among the graph's %d numbered vertices", name,
                     reading->graph->n);
}

static bool describe_vertex(Sites *sites, int32_t vertex) {
    bool placed = sites_have_positions(sites) &&
                  (sites_has_cell(sites, ROLE_X) || sites_has_cell(sites, ROLE_Y));
    return (!placed || sites_read_position(sites, vertex)) && sites_read_limit(sites, vertex);
}

/* `listed` has a flag for each of the `known` vertices that the edges' file gave. */
static bool read_rows(Sites *sites, bool *listed, int32_t known) {
    Reading *reading = sites->rows.reading;
    int32_t unlisted = known, vertex = 0;
    char name[NUMBER_TEXT];
    rows_go_to(&sites->rows, sites->first);
    for (int32_t count = known; sites_next(sites); count = reading->graph->n) {
        if (!find_vertex(sites, &vertex) || !describe_vertex(sites, vertex))
            return false;
        if (vertex < known ? listed[vertex] : vertex < count)
            return TEXT_FAIL(&reading->text, "'%.60s' is listed twice",
                             instance_vertex_name(reading->instance, vertex, name));
        if (vertex < known) {
            listed[vertex] = true;
            unlisted--;
        }
    }
    for (vertex = 0; vertex < known && listed[vertex];)
        vertex++;
    if (unlisted > 0)
        reading_note(reading, "%.200s does not list %d of the graph's vertices, such as '%.60s'",
                     reading->text.name, unlisted,
                     instance_vertex_name(reading->instance, vertex, name));
    return !reading->text.failed;
}

static bool read_sites(Sites *sites) {
    Reading *reading = sites->rows.reading;
    choose_names(sites);
    if (sites->column[ROLE_NAME] == NO_COLUMN)
        return TEXT_FAIL(&reading->text, "no column holds the vertices' names; call it 'name'");
    skip_unknown_header(sites);
    bool *listed = calloc((size_t)reading->graph->n + 1, sizeof *listed);
    bool done =
        listed ? read_rows(sites, listed, reading->graph->n) : TEXT_FAIL_MEMORY(&reading->text);
    free(listed);
    return done;
}

bool read_nodes(Reading *reading) {
    if (is_geojson(reading))
        return TEXT_FAIL(&reading->text,
                         "--nodes takes a table; GDAL makes one of points: ogr2ogr -f CSV "
                         "-lco GEOMETRY=AS_XY nodes.csv FILE");
    Sites sites;
    bool done = sites_find_columns(reading, &sites, false) && read_sites(&sites);
    sites_free(&sites);
    return done;
}
