/* A square matrix of costs as delimited text, with names above it, beside it, both or neither. */
#include "io/formats/complete.h"
#include "io/formats/formats.h"
#include "io/formats/matrix_shape.h"
#include "io/read/cell.h"

typedef struct Matrix {
    Reading *reading;
    MatrixShape shape;
    Rows rows;
    Row row;
    Notation notation;
} Matrix;

static bool next_row(Matrix *matrix) {
    do
        if (!rows_next(&matrix->rows, &matrix->row))
            return false;
    while (matrix->row.comment);
    return true;
}

/* The name in a cell must be that of `vertex` if the vertex has one, and else a new one. */
static bool read_name(Matrix *matrix, int position, int32_t vertex) {
    Text *text = &matrix->reading->text;
    Names *names = &matrix->reading->originals->vertices;
    char buffer[DECIMAL_TEXT];
    const char *name = row_vertex_name(text, &matrix->row, position, "name", buffer);
    if (!name)
        return false;
    if (vertex < names->count)
        return names_find(names, name) == vertex ||
               TEXT_FAIL(text,
                         "the row is called '%.60s', but its column '%.60s'; a matrix needs both "
                         "in the same order",
                         name, names_get(names, vertex));
    int32_t number = names_add(names, name);
    if (number == NO_NAME)
        return TEXT_FAIL_MEMORY(text);
    return number == vertex || TEXT_FAIL(text, "the matrix has the name '%.60s' twice", name);
}

static bool read_header(Matrix *matrix) {
    bool done = next_row(matrix);
    for (int32_t vertex = 0; done && vertex < matrix->shape.n; vertex++)
        done = read_name(matrix, matrix->shape.corner + vertex, vertex);
    return done;
}

/* A short row is one of a lower triangle only if it ends at the diagonal. */
static bool check_width(Matrix *matrix, int32_t u) {
    const MatrixShape *shape = &matrix->shape;
    int filled = matrix->row.filled - shape->labels, count = matrix->row.count - shape->labels;
    return (filled <= shape->n &&
            (count >= shape->n || (shape->ragged && (count == u || count == u + 1)))) ||
           TEXT_FAIL(&matrix->reading->text, "the row has %d values, but the matrix has %d columns",
                     filled, shape->n);
}

static bool read_row(Matrix *matrix, int32_t u) {
    Reading *reading = matrix->reading;
    const MatrixShape *shape = &matrix->shape;
    if (!next_row(matrix))
        return TEXT_FAIL(&reading->text, "the matrix has %d columns, but only %d rows", shape->n,
                         u);
    if (!check_width(matrix, u) || (shape->labels && !read_name(matrix, 0, u)))
        return false;
    for (int32_t v = 0; v < shape->n; v++) {
        Span cell = row_cell(&matrix->row, shape->labels + v);
        if (v != u && !(reading_add_edge(reading, u, v) &&
                        (is_gap(cell) ? reading_set_infinite(reading, COST_COLUMN)
                                      : read_cell(reading, &matrix->notation, COST_COLUMN, cell))))
            return false;
    }
    return true;
}

static bool read_square(Matrix *matrix) {
    Reading *reading = matrix->reading;
    const MatrixShape *shape = &matrix->shape;
    matrix->rows = (Rows){reading, .dialect = shape->dialect};
    rows_go_to(&matrix->rows, shape->top);
    if (!notation_start(reading, shape->dialect.delimiter, &matrix->notation) ||
        !square_begin(reading, shape->n) || (shape->header && !read_header(matrix)))
        return false;
    for (int32_t u = 0; u < shape->n; u++)
        if (!read_row(matrix, u))
            return false;
    if (next_row(matrix))
        return TEXT_FAIL(&reading->text, "the matrix has more rows than its %d columns", shape->n);
    return !reading->text.failed && notation_settle(reading, &matrix->notation) &&
           square_end(reading);
}

bool read_matrix(Reading *reading) {
    Matrix matrix = {.reading = reading};
    bool done = find_matrix_shape(reading, &matrix.shape) &&
                (matrix.shape.n > 0 ||
                 TEXT_FAIL(&reading->text, "no matrix found: it needs two rows or more "
                                           "(--delimiter names what separates the values)")) &&
                read_square(&matrix);
    row_free(&matrix.row);
    notation_free(&matrix.notation);
    return done;
}

/* Bare numbers are also a table of edges with many weights, and are left to the user to call. */
bool is_matrix(Reading *reading) {
    const ReadOptions *options = reading->options;
    MatrixShape shape;
    if (options->source || options->target || options->cost || !find_matrix_shape(reading, &shape))
        return false;
    if (shape.header || shape.labels)
        return shape.likeness == LIKENESS_STRONG;
    if (shape.likeness == LIKENESS_STRONG && options->weight_file)
        return true;
    if (shape.likeness == LIKENESS_STRONG)
        return TEXT_FAIL(&reading->text,
                         "these %d rows of %d numbers look like a matrix: give --format matrix, or "
                         "--format table if each is an edge",
                         shape.n, shape.n);
    if (shape.likeness == LIKENESS_WEAK)
        reading_note(reading,
                     "taking each row as an edge; if this is a matrix, give --format matrix");
    return false;
}
