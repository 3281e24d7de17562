/* A graph with what its user calls things: vertex names, column names and units. */
#ifndef WCMST_IO_INSTANCE_H
#define WCMST_IO_INSTANCE_H

#include "base/failure.h"
#include "graph/graph.h"
#include "io/read_options.h"

/* The graph's value is the user's times 10^decimals; decimals may be negative. */
typedef struct Column {
    const char *name;
    int decimals;
    bool negated;     /* the cost, when maximising */
    bool rounded;     /* the user's values have more digits than fit */
    bool reliability; /* the graph holds scaled negative logarithms of probabilities */
} Column;

/* What the input says of a link besides its values. */
typedef enum Mark {
    MARK_REQUIRED = 1 << 0,
    MARK_FORBIDDEN = 1 << 1,
    MARK_EXISTING = 1 << 2,
    MARK_ABSENT = 1 << 3,  /* a cost or weight is infinite, and is stored as 0 */
    MARK_TWO_WAY = 1 << 4, /* an arc that may also be used from v to u */
} Mark;

/* The input, whole. Algorithms see what problem/problem.h makes of it. */
typedef struct Instance {
    Graph graph; /* edge i is the input's edge i + 1 */
    bool has_budgets;
    bool forest; /* one tree for each connected part */
    Column cost, weight[MAX_RESOURCES];
    char notes[2048];              /* what the reader assumed, for the user: whole lines, or "" */
    uint8_t *marks;                /* Mark bits by edge; NULL if no edge has any */
    int32_t *max_degree;           /* by vertex, INT32_MAX for no limit; NULL if none has one */
    struct Attributes *attributes; /* coordinates, geometry and kept columns; NULL for none */
    struct Originals *originals;   /* the user's own names and numbers */
} Instance;

enum { NUMBER_TEXT = 96 };

/* `path` is "-" for standard input. On failure nothing is left to free. */
bool instance_read(const char *path, const ReadOptions *options, Instance *instance,
                   Failure *failure);

/* Takes over a graph of whole numbers with budgets, also on failure, and applies the options that
 * name no column. Its vertices are called 1, 2, ... */
bool instance_from_graph(Graph *graph, const ReadOptions *options, Instance *instance,
                         Failure *failure);
void instance_free(Instance *instance);

static inline const Column *column_at(const Instance *instance, int column) {
    return column == COST_COLUMN ? &instance->cost : &instance->weight[column];
}

/* Whether an edge has any of these Mark bits. */
static inline bool is_marked(const Instance *instance, int32_t edge, unsigned marks) {
    return instance->marks && (instance->marks[edge] & marks);
}

/* Whether these edges keep a budget, in the user's own values. */
bool instance_keeps_budget(const Instance *instance, int resource, const int32_t *edges,
                           int32_t count);

/* UTF-8. `buffer` is used for vertices that are only numbered. */
const char *instance_vertex_name(const Instance *instance, int32_t vertex,
                                 char buffer[NUMBER_TEXT]);

/* Each writes a JSON number in the user's units and returns `text`. A column is COST_COLUMN or a
 * resource. */

/* A value, sum or bound that is in the graph's units. */
const char *instance_value_text(const Instance *instance, int column, int64_t value,
                                char text[NUMBER_TEXT]);
/* The total of some edges, from the user's own values: for reliability, their product. */
const char *instance_total_text(const Instance *instance, int column, const int32_t *edges,
                                int32_t count, char text[NUMBER_TEXT]);
const char *instance_budget_text(const Instance *instance, int resource, char text[NUMBER_TEXT]);

#endif
