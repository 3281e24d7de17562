/* Formats of text that hold graphs and are not read. Binary ones are in encoding.c. */
#include "io/formats/formats.h"
#include "io/read/encoding.h"

#include <string.h>

#define BY_NETWORKX(name, reader)                                                                  \
    name ", which is not read; NetworkX converts it: nx.write_graphml(nx." reader "('FILE'), "     \
         "'graph.graphml')"
#define GML BY_NETWORKX("GML", "read_gml")
#define STEINLIB                                                                                   \
    "SteinLib's format, which is not read: a Steiner tree joins only the terminals, and that is "  \
    "another problem. To join all vertices, take the edges: awk '$1 == \"E\" {print $2, $3, $4}' " \
    "FILE"
#define SNDLIB                                                                                     \
    "SNDlib's format, which is not read; copy the ends and a cost of each of its links into a "    \
    "table with the header source,target,cost"

enum { SEARCHED = 2000 };

static const struct {
    const char *start;  /* of the first line that is no comment */
    const char *within; /* the first SEARCHED bytes; blanks and case count in neither */
    const char *kind;
} FOREIGN[] = {
    {"graph[", "", GML},
    {"creator", "graph[", GML},
    {"<", "<gexf", BY_NETWORKX("GEXF", "read_gexf")},
    {"33d32945", "", STEINLIB},
    {"section", "sectiongraphnodes", STEINLIB},
    {"?sndlib", "", SNDLIB},
    {"nodes(", "links(", SNDLIB},
    {"<", "<networkxmlns=\"http://sndlib", SNDLIB},
    {"<", "<kml", BY_GDAL("KML")},
    {"<", "<gpx", BY_GDAL("GPX")},
    {"<", "<ogr:featurecollection", BY_GDAL("the Geography Markup Language (GML)")},
    {"<", "<osm", "OpenStreetMap data, which is not read; OSMnx writes its streets as GraphML"},
};

static void squeeze(Span rest, char text[SEARCHED + 1]) {
    size_t used = 0;
    while (rest.start < rest.end && used < SEARCHED) {
        Span line = span_line(&rest);
        for (const char *next = line.start;
             next < line.end && *line.start != '#' && used < SEARCHED; next++)
            if (!is_blank(*next))
                text[used++] = lower_case(*next);
    }
    text[used] = '\0';
}

/* As in `strict digraph name {`. */
static bool is_dot(const char *text) {
    Span rest = span_of(text);
    span_drop_prefix(&rest, "strict");
    span_drop_prefix(&rest, "di");
    return span_drop_prefix(&rest, "graph") &&
           rest.start[strspn(rest.start, "abcdefghijklmnopqrstuvwxyz0123456789_\"")] == '{';
}

bool refuse_foreign(Reading *reading) {
    char text[SEARCHED + 1];
    squeeze(reading_content(reading), text);
    for (size_t i = 0; i < sizeof FOREIGN / sizeof *FOREIGN; i++)
        if (strncmp(text, FOREIGN[i].start, strlen(FOREIGN[i].start)) == 0 &&
            strstr(text, FOREIGN[i].within))
            return TEXT_FAIL(&reading->text, "this is %s", FOREIGN[i].kind);
    return !is_dot(text) || is_networkx(reading) ||
           TEXT_FAIL(&reading->text, "this is " BY_NETWORKX("Graphviz's DOT", "nx_pydot.read_dot"));
}
