/* A tree as GeoJSON features (RFC 7946), one a line. */
#include "io/json_writer.h"
#include "io/write/formats.h"
#include "io/write/text.h"

static void write_geometry(JsonWriter *json, const Instance *instance, int32_t edge) {
    const char *coordinates = attributes_geometry(instance->attributes, edge);
    Position ends[2];
    if (!coordinates && !edge_positions(instance, edge, ends)) {
        json_literal(json, "geometry", NULL);
        return;
    }
    json_begin_object(json, "geometry");
    json_string(json, "type",
                coordinates && coordinates[2] == '[' ? "MultiLineString" : "LineString");
    json_literal(json, "coordinates", coordinates ? coordinates : "");
    for (int end = 0; !coordinates && end < 2; end++) {
        char x[REAL_TEXT], y[REAL_TEXT];
        fprintf(json->file, end == 0 ? "[[%s,%s]," : "[%s,%s]]", real_text(ends[end].x, x),
                real_text(ends[end].y, y));
    }
    json_end_object(json);
}

static void write_properties(JsonWriter *json, const Instance *instance, int32_t edge) {
    const Graph *graph = &instance->graph;
    char text[NUMBER_TEXT];
    json_begin_object(json, "properties");
    json_string(json, "source", instance_vertex_name(instance, graph->u[edge], text));
    json_string(json, "target", instance_vertex_name(instance, graph->v[edge], text));
    for (int column = COST_COLUMN; column < graph->resources; column++)
        json_literal(json, column_name(instance, column),
                     instance_total_text(instance, column, &edge, 1, text));
    json_integer(json, "edge", edge + 1);
    for (Kept kept = {0}; next_kept(instance, &kept);) {
        const char *cell = attribute_text(instance->attributes, kept.index, edge);
        if (kept.column->numeric || kept.column->logical || !*cell)
            json_literal(json, kept.column->name, *cell ? cell : NULL);
        else
            json_string(json, kept.column->name, cell);
    }
    json_end_object(json);
}

void write_edges_geojson(FILE *file, const Instance *instance, const int32_t *edges,
                         int32_t count) {
    JsonWriter json = {.file = file};
    json_begin_object(&json, NULL);
    json_string(&json, "type", "FeatureCollection");
    if (instance->attributes && instance->attributes->crs)
        json_literal(&json, "crs", instance->attributes->crs);
    json_begin_array(&json, "features");
    for (const int32_t *edge = edges; edge < edges + count; edge++) {
        json.new_line = true;
        json_begin_object(&json, NULL);
        json_string(&json, "type", "Feature");
        write_properties(&json, instance, *edge);
        write_geometry(&json, instance, *edge);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
    fputc('\n', file);
}
