#include "io/write/formats.h"

#include "io/write/text.h"

void write_edges_csv(FILE *file, const Instance *instance, const int32_t *edges, int32_t count) {
    const Graph *graph = &instance->graph;
    char text[NUMBER_TEXT];
    fputs("source,target,", file);
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        put_csv_text(file, column_name(instance, column));
        fputc(',', file);
    }
    fputs("edge\n", file);
    for (const int32_t *edge = edges; edge < edges + count; edge++) {
        put_csv_text(file, instance_vertex_name(instance, graph->u[*edge], text));
        fputc(',', file);
        put_csv_text(file, instance_vertex_name(instance, graph->v[*edge], text));
        for (int column = COST_COLUMN; column < graph->resources; column++)
            fprintf(file, ",%s", instance_total_text(instance, column, edge, 1, text));
        fprintf(file, ",%d\n", *edge + 1);
    }
}

static void put_vertex_attribute(FILE *file, const char *key, const Instance *instance,
                                 int32_t vertex) {
    char text[NUMBER_TEXT];
    fprintf(file, " %s=\"", key);
    put_xml_text(file, instance_vertex_name(instance, vertex, text));
    fputc('"', file);
}

void write_edges_graphml(FILE *file, const Instance *instance, const int32_t *edges,
                         int32_t count) {
    const Graph *graph = &instance->graph;
    char text[NUMBER_TEXT];
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
          file);
    for (int column = COST_COLUMN; column < graph->resources; column++) {
        fprintf(file, "  <key id=\"d%d\" for=\"edge\" attr.name=\"", column - COST_COLUMN);
        put_xml_text(file, column_name(instance, column));
        fputs("\" attr.type=\"double\"/>\n", file);
    }
    fprintf(file, "  <graph edgedefault=\"%s\">\n",
            graph->root == UNDIRECTED ? "undirected" : "directed");
    for (int32_t vertex = 0; vertex < graph->n; vertex++) {
        fputs("    <node", file);
        put_vertex_attribute(file, "id", instance, vertex);
        fputs("/>\n", file);
    }
    for (const int32_t *edge = edges; edge < edges + count; edge++) {
        fprintf(file, "    <edge id=\"e%d\"", *edge + 1);
        put_vertex_attribute(file, "source", instance, graph->u[*edge]);
        put_vertex_attribute(file, "target", instance, graph->v[*edge]);
        fputc('>', file);
        for (int column = COST_COLUMN; column < graph->resources; column++)
            fprintf(file, "<data key=\"d%d\">%s</data>", column - COST_COLUMN,
                    instance_total_text(instance, column, edge, 1, text));
        fputs("</edge>\n", file);
    }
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
        fprintf(file, " [id=\"e%d\", label=\"", *edge + 1);
        for (int column = COST_COLUMN; column < graph->resources; column++) {
            fputs(column == COST_COLUMN ? "" : "\\n", file);
            put_dot_text(file, column_name(instance, column));
            fprintf(file, " %s", instance_total_text(instance, column, edge, 1, text));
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
    if (front->lists_trees) {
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
