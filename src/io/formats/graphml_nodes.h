/* What GraphML's data say of the nodes: their names and their coordinates. */
#ifndef WCMST_IO_FORMATS_GRAPHML_NODES_H
#define WCMST_IO_FORMATS_GRAPHML_NODES_H

#include "io/read/reading.h"

typedef enum NodeField {
    NODE_NAME,
    NODE_X,
    NODE_Y,
    NODE_LONGITUDE,
    NODE_LATITUDE,
    NODE_CRS, /* the graph's, as OSMnx writes it */
    NODE_FIELDS,
} NodeField;

/* Zeroed at the start. */
typedef struct GraphmlNodes {
    Bytes ids[NODE_FIELDS]; /* of the keys */
    Names names;            /* of the vertices, while each has had its own */
    int32_t vertex;         /* of the latest node */
    Position position;      /* its place so far */
    bool in_degrees;        /* by the crs */
} GraphmlNodes;

void nodes_declare_key(GraphmlNodes *nodes, const char *id, const char *scope, const char *name);
/* What a key holds; NODE_FIELDS for nothing of use. */
NodeField nodes_field(const GraphmlNodes *nodes, const char *id);

void nodes_open(GraphmlNodes *nodes, int32_t vertex);
bool nodes_set(Reading *reading, GraphmlNodes *nodes, NodeField field, const char *value);

/* After the last element, also on failure: applies the names, and frees the rest. */
void nodes_close(Reading *reading, GraphmlNodes *nodes);

#endif
