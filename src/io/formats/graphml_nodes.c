#include "io/formats/graphml_nodes.h"

#include "io/read/heading.h"
#include "io/read/number.h"

#include <math.h>
#include <string.h>

void nodes_declare_key(GraphmlNodes *nodes, const char *id, const char *scope, const char *name) {
    static const Role AXES[] = {ROLE_X, ROLE_Y, ROLE_LONGITUDE, ROLE_LATITUDE};
    if (strcmp(scope, "graph") == 0 && strcmp(name, "crs") == 0)
        bytes_put_text(&nodes->ids[NODE_CRS], id);
    if (strcmp(scope, "node") != 0)
        return;
    if (strcmp(name, "name") == 0)
        bytes_put_text(&nodes->ids[NODE_NAME], id);
    for (NodeField field = NODE_X; field <= NODE_LATITUDE; field++)
        if (heading_match(span_of(name), AXES[field - NODE_X]) > MATCH_WORD)
            bytes_put_text(&nodes->ids[field], id);
}

NodeField nodes_field(const GraphmlNodes *nodes, const char *id) {
    NodeField field = 0;
    while (field < NODE_FIELDS &&
           !(nodes->ids[field].data && strcmp(id, (const char *)nodes->ids[field].data) == 0))
        field++;
    return field;
}

void nodes_open(GraphmlNodes *nodes, int32_t vertex) {
    nodes->vertex = vertex;
    nodes->position = (Position){NAN, NAN};
}

/* Ids of the form n0, n1, ... are a program's; igraph keeps the user's names in an attribute. */
static bool set_name(Reading *reading, GraphmlNodes *nodes, const char *name) {
    const Names *ids = &reading->originals->vertices;
    if (ids->count != nodes->names.count + 1 || !*name)
        return true;
    Span id = span_of(names_get(ids, ids->count - 1));
    int64_t number = 0;
    return !span_drop_prefix(&id, "n") || !span_integer(id, &number) ||
           names_add(&nodes->names, name) != NO_NAME || TEXT_FAIL_MEMORY(&reading->text);
}

/* Longitude and latitude go before x and y, unless those are what the edges' geometry is in. */
static bool uses_longitudes(const GraphmlNodes *nodes) {
    return nodes->ids[NODE_LONGITUDE].data && nodes->ids[NODE_LATITUDE].data &&
           !(nodes->ids[NODE_CRS].data && nodes->ids[NODE_X].data);
}

/* Coordinates only serve the map, so those that are no numbers are passed over. */
bool nodes_set(Reading *reading, GraphmlNodes *nodes, NodeField field, const char *value) {
    if (field == NODE_NAME)
        return set_name(reading, nodes, value);
    if (field == NODE_CRS) {
        nodes->in_degrees = span_is(span_trim(span_of(value)), "epsg:4326");
        return true;
    }
    Position *at = &nodes->position;
    double number = 0;
    if (reading->graph->n == 0 || (field >= NODE_LONGITUDE) != uses_longitudes(nodes) ||
        !span_real(span_trim(span_of(value)), &number) || fabs(number) > MAX_COORDINATE)
        return true;
    *(field == NODE_X || field == NODE_LONGITUDE ? &at->x : &at->y) = number;
    return isnan(at->x) || isnan(at->y) || reading_place_vertex(reading, nodes->vertex, *at);
}

/* The ids stay the names if --root refers to a vertex by one. */
void nodes_close(Reading *reading, GraphmlNodes *nodes) {
    Names *vertices = &reading->originals->vertices, ids = *vertices;
    const char *root = reading->options->root;
    if (nodes->names.count == ids.count && (!root || names_find(&ids, root) == NO_NAME)) {
        *vertices = nodes->names;
        nodes->names = ids;
    }
    if (reading->instance->attributes)
        reading->instance->attributes->geographic = nodes->in_degrees || uses_longitudes(nodes);
    names_free(&nodes->names);
    for (NodeField field = 0; field < NODE_FIELDS; field++)
        bytes_free(&nodes->ids[field]);
}
