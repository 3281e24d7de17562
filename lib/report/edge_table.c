/* The table of edges at the head of a summary. */
#include <string.h>
#include <unistd.h>

#include "base/wide.h"
#include "io/attributes.h"
#include "lib/report/parts.h"

enum { LONG_TREE = 500, LONG_ON_A_TERMINAL = 40, FIRST_EDGES = 20 };
enum { MOST_ATTRIBUTES = 8, LONGEST_ATTRIBUTE = 40 };

/* The cells of a row: position, two ends, cost, weights, attributes. */
enum {
    POSITION,
    FROM,
    TO,
    FIRST_VALUE,
    MAX_CELLS = FIRST_VALUE + 1 + MAX_RESOURCES + MOST_ATTRIBUTES
};
enum { HEADING_ROW = -1 };

typedef struct EdgeTable {
    const Instance *instance;
    const Tree *tree;
    int first_attribute, cells;
    int attribute[MAX_CELLS], width[MAX_CELLS]; /* by cell */
} EdgeTable;

/* The cut falls between two characters of UTF-8. */
static const char *shortened(const char *whole, char text[NUMBER_TEXT]) {
    if (strnlen(whole, LONGEST_ATTRIBUTE + 1) <= LONGEST_ATTRIBUTE)
        return whole;
    int length = LONGEST_ATTRIBUTE - 3;
    while (length > 0 && (whole[length] & 0xc0) == 0x80)
        length--;
    (void)snprintf(text, NUMBER_TEXT, "%.*s...", length, whole);
    return text;
}

static const char *heading_text(const EdgeTable *table, int cell) {
    static const char *const headings[FIRST_VALUE] = {"edge", "from", "to"};
    if (cell >= table->first_attribute)
        return table->instance->attributes->columns[table->attribute[cell]].name;
    return cell < FIRST_VALUE ? headings[cell]
                              : column_at(table->instance, COST_COLUMN + cell - FIRST_VALUE)->name;
}

static const char *cell_text(const EdgeTable *table, int32_t row, int cell,
                             char text[NUMBER_TEXT]) {
    const Instance *instance = table->instance;
    if (row == HEADING_ROW)
        return heading_text(table, cell);
    int32_t e = table->tree->edges[row];
    if (cell >= table->first_attribute)
        return shortened(attribute_text(instance->attributes, table->attribute[cell], e), text);
    if (cell >= FIRST_VALUE)
        return instance_total_text(instance, COST_COLUMN + cell - FIRST_VALUE, &e, 1, text);
    if (cell != POSITION)
        return instance_vertex_name(
            instance, (cell == FROM ? instance->graph.u : instance->graph.v)[e], text);
    (void)snprintf(text, NUMBER_TEXT, "%d", e + 1);
    return text;
}

/* Texts stand to the left of their column, numbers to the right; no line ends in blanks. */
static void print_row(FILE *out, const EdgeTable *table, int32_t row) {
    char buffer[NUMBER_TEXT];
    for (int cell = 0, blanks = 0; cell < table->cells; cell++) {
        const char *text = cell_text(table, row, cell, buffer);
        int padding = table->width[cell] - print_text(NULL, text);
        bool is_text = cell == FROM || cell == TO || cell >= table->first_attribute;
        blanks += 2 + (is_text ? 0 : padding);
        if (*text) {
            print(out, "%*s", blanks, "");
            print_text(out, text);
            blanks = 0;
        }
        blanks += is_text ? padding : 0;
    }
    print(out, "\n");
}

void print_edge_table(FILE *out, const Instance *instance, const Tree *tree, bool whole) {
    const Attributes *attributes = instance->attributes;
    EdgeTable table = {.instance = instance, .tree = tree};
    table.cells = table.first_attribute = FIRST_VALUE + 1 + instance->graph.resources;
    for (int i = 0; attributes && i < attributes->count; i++)
        if (attributes->columns[i].shown && table.cells < table.first_attribute + MOST_ATTRIBUTES)
            table.attribute[table.cells++] = i;
    int32_t most = isatty(fileno(out)) ? LONG_ON_A_TERMINAL : LONG_TREE;
    int32_t rows = whole || tree->count <= most ? tree->count : FIRST_EDGES;
    char text[NUMBER_TEXT];
    for (int32_t row = HEADING_ROW; row < rows; row++)
        for (int cell = 0; cell < table.cells; cell++)
            table.width[cell] =
                (int)max64(table.width[cell], print_text(NULL, cell_text(&table, row, cell, text)));
    for (int32_t row = HEADING_ROW; row < rows; row++)
        print_row(out, &table, row);
    if (rows < tree->count)
        print(out, "  ... and %d more edges; -o tree.csv or --json gives them all\n",
              tree->count - rows);
}
