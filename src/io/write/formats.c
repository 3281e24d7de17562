#include "io/write/formats.h"

#include "io/read/number.h"
#include "io/write/text.h"

bool next_kept(const Instance *instance, Kept *kept) {
    const Attributes *attributes = instance->attributes;
    for (kept->index += kept->column != NULL; attributes && kept->index < attributes->count;
         kept->index++) {
        kept->column = &attributes->columns[kept->index];
        if (kept->column->kept)
            return true;
    }
    return false;
}

bool edge_positions(const Instance *instance, int32_t edge, Position ends[2]) {
    return attributes_position(instance->attributes, instance->graph.u[edge], &ends[0]) &&
           attributes_position(instance->attributes, instance->graph.v[edge], &ends[1]);
}

static void put_kept_cells(FILE *file, const Instance *instance, int32_t edge) {
    for (Kept kept = {0}; next_kept(instance, &kept);) {
        const char *cell = attribute_text(instance->attributes, kept.index, edge);
        fputc(',', file);
        if (!*cell || cell_is_json_number(span_of(cell)))
            fputs(cell, file);
        else
            put_csv_text(file, cell);
    }
}

void write_edges_csv(FILE *file, const Instance *instance, const int32_t *edges, int32_t count) {
    const Graph *graph = &instance->graph;
    char text[NUMBER_TEXT];
    fputs("source,target,", file);
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        put_csv_text(file, column_name(instance, column));
        fputc(',', file);
    }
    fputs("edge", file);
    for (Kept kept = {0}; next_kept(instance, &kept);) {
        fputc(',', file);
        put_csv_text(file, kept.column->name);
    }
    fputc('\n', file);
    for (const int32_t *edge = edges; edge < edges + count; edge++) {
        put_csv_text(file, instance_vertex_name(instance, graph->u[*edge], text));
        fputc(',', file);
        put_csv_text(file, instance_vertex_name(instance, graph->v[*edge], text));
        for (int column = COST_COLUMN; column < graph->resources; column++)
            fprintf(file, ",%s", instance_total_text(instance, column, edge, 1, text));
        fprintf(file, ",%d", *edge + 1);
        put_kept_cells(file, instance, *edge);
        fputc('\n', file);
    }
}

static void put_vertex_attribute(FILE *file, const char *key, const Instance *instance,
                                 int32_t vertex) {
    char text[NUMBER_TEXT];
    fprintf(file, " %s=\"", key);
    put_xml_text(file, instance_vertex_name(instance, vertex, text));
    fputc('"', file);
}

static void put_key(FILE *file, char series, int number, const char *name, const char *type) {
    fprintf(file, "  <key id=\"%c%d\" for=\"%s\" attr.name=\"", series, number,
            series == 'p' ? "node" : "edge");
    put_xml_text(file, name);
    fprintf(file, "\" attr.type=\"%s\"/>\n", type);
}

/* The ids d0, d1, ... are of the values, k0, k1, ... of the kept columns, p0 and p1 of positions.
 */
static void put_keys(FILE *file, const Instance *instance) {
    const Attributes *attributes = instance->attributes;
    for (int column = COST_COLUMN; column < instance->graph.resources; column++)
        put_key(file, 'd', column - COST_COLUMN, column_name(instance, column), "double");
    for (Kept kept = {0}; next_kept(instance, &kept);)
        put_key(file, 'k', kept.index, kept.column->name,
                kept.column->numeric   ? "double"
                : kept.column->logical ? "boolean"
                                       : "string");
    if (attributes && attributes->positions.size > 0) {
        put_key(file, 'p', 0, attributes->geographic ? "longitude" : "x", "double");
        put_key(file, 'p', 1, attributes->geographic ? "latitude" : "y", "double");
    }
}

static void put_node(FILE *file, const Instance *instance, int32_t vertex) {
    char x[REAL_TEXT], y[REAL_TEXT];
    Position at;
    fputs("    <node", file);
    put_vertex_attribute(file, "id", instance, vertex);
    if (attributes_position(instance->attributes, vertex, &at))
        fprintf(file, "><data key=\"p0\">%s</data><data key=\"p1\">%s</data></node>\n",
                real_text(at.x, x), real_text(at.y, y));
    else
        fputs("/>\n", file);
}

static void put_edge(FILE *file, const Instance *instance, int32_t edge) {
    const Graph *graph = &instance->graph;
    char text[NUMBER_TEXT];
    fprintf(file, "    <edge id=\"e%d\"", edge + 1);
    put_vertex_attribute(file, "source", instance, graph->u[edge]);
    put_vertex_attribute(file, "target", instance, graph->v[edge]);
    fputs(is_marked(instance, edge, MARK_TWO_WAY) ? " directed=\"false\">" : ">", file);
    for (int column = COST_COLUMN; column < graph->resources; column++)
        fprintf(file, "<data key=\"d%d\">%s</data>", column - COST_COLUMN,
                instance_total_text(instance, column, &edge, 1, text));
    for (Kept kept = {0}; next_kept(instance, &kept);) {
        const char *cell = attribute_text(instance->attributes, kept.index, edge);
        if (!*cell)
            continue;
        fprintf(file, "<data key=\"k%d\">", kept.index);
        put_xml_text(file, cell);
        fputs("</data>", file);
    }
    fputs("</edge>\n", file);
}

void write_edges_graphml(FILE *file, const Instance *instance, const int32_t *edges,
                         int32_t count) {
    const Graph *graph = &instance->graph;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
          file);
    put_keys(file, instance);
    fprintf(file, "  <graph edgedefault=\"%s\">\n",
            graph->root == UNDIRECTED ? "undirected" : "directed");
    for (int32_t vertex = 0; vertex < graph->n; vertex++)
        put_node(file, instance, vertex);
    for (int32_t i = 0; i < count; i++)
        put_edge(file, instance, edges[i]);
    fputs("  </graph>\n</graphml>\n", file);
}

static void put_dot_vertex(FILE *file, const char *before, const Instance *instance,
                           int32_t vertex) {
    char text[NUMBER_TEXT];
    fprintf(file, "%s\"", before);
    put_dot_text(file, instance_vertex_name(instance, vertex, text));
    fputc('"', file);
}

/* The values go into the label: an attribute named `weight` would steer Graphviz's layout. */
void write_edges_dot(FILE *file, const Instance *instance, const int32_t *edges, int32_t count) {
    const Graph *graph = &instance->graph;
    bool directed = graph->root != UNDIRECTED;
    char text[NUMBER_TEXT];
    fputs(directed ? "digraph tree {\n" : "graph tree {\n", file);
    for (int32_t vertex = 0; count == 0 && vertex < graph->n; vertex++) {
        put_dot_vertex(file, "  ", instance, vertex);
        fputs(";\n", file);
    }
    for (const int32_t *edge = edges; edge < edges + count; edge++) {
        put_dot_vertex(file, "  ", instance, graph->u[*edge]);
        put_dot_vertex(file, directed ? " -> " : " -- ", instance, graph->v[*edge]);
        fprintf(file, " [id=\"e%d\", %slabel=\"", *edge + 1,
                is_marked(instance, *edge, MARK_TWO_WAY) ? "dir=none, " : "");
        for (int column = COST_COLUMN; column < graph->resources; column++) {
            fputs(column == COST_COLUMN ? "" : "\\n", file);
            put_dot_text(file, column_name(instance, column));
            fprintf(file, " %s", instance_total_text(instance, column, edge, 1, text));
        }
        for (Kept kept = {0}; next_kept(instance, &kept);) {
            fputs("\\n", file);
            put_dot_text(file, kept.column->name);
            fputc(' ', file);
            put_dot_text(file, attribute_text(instance->attributes, kept.index, *edge));
        }
        fputs("\"];\n", file);
    }
    fputs("}\n", file);
}

static void put_front_point(FILE *file, const Instance *instance, const Front *front,
                            const FrontPoint *point) {
    int32_t size = front->tree_size;
    char text[NUMBER_TEXT];
    for (int column = COST_COLUMN; column <= 0; column++) {
        int64_t value = column == COST_COLUMN ? point->cost : point->weight;
        fprintf(file, "%s,",
                point->tree ? instance_total_text(instance, column, point->tree, size, text)
                            : instance_value_text(instance, column, value, text));
    }
    fprintf(file, "%s,%s", point->supported ? "true" : "false", point->proven ? "true" : "false");
    if (front->lists_trees && point->tree) {
        fputc(',', file);
        for (int32_t i = 0; i < size; i++)
            fprintf(file, i ? " %d" : "%d", point->tree[i] + 1);
    }
    fputc('\n', file);
}

void write_front_csv(FILE *file, const Instance *instance, const Front *front) {
    put_csv_text(file, instance->cost.name);
    fputc(',', file);
    put_csv_text(file, instance->weight[0].name);
    fputs(",supported,proven", file);
    fputs(front->count > 0 && front->lists_trees ? ",edges\n" : "\n", file);
    for (int64_t i = 0; i < front->count; i++)
        put_front_point(file, instance, front, &front->points[i]);
}
