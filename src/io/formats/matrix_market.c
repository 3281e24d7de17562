/* The Matrix Market exchange format (Boisvert, Pozo and Remington, NIST 1996). Each entry of a
 * coordinate file is an edge, also where it is 0; an array is a square matrix. */
#include "io/formats/complete.h"
#include "io/formats/formats.h"
#include "io/formats/words.h"
#include "io/read/cell.h"

typedef struct Banner {
    bool array, pattern, symmetric;
} Banner;

static bool is_banner(Span word) {
    span_drop_prefix(&word, "%");
    return span_is(word, "%MatrixMarket") || span_is(word, "MatrixMarket");
}

bool is_matrix_market(Reading *reading) {
    Span content = reading_content(reading), line = span_line(&content);
    return is_banner(span_word(&(Span){line.start, line.end})) || span_holds(line, "%MatrixMarket");
}

static bool read_banner(Text *text, Banner *banner) {
    Span line;
    next_line(text, "", &line);
    if (!is_banner(span_word(&line)) || !span_is(span_word(&line), "matrix"))
        return TEXT_FAIL(text, "expected '%%%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");
    Span kind = span_trim(line), format = span_word(&line), field = span_word(&line),
         symmetry = span_word(&line);
    *banner = (Banner){span_is(format, "array"), span_is(field, "pattern"),
                       span_is(symmetry, "symmetric")};
    return ((banner->array ? !banner->pattern : span_is(format, "coordinate")) &&
            (banner->pattern || span_is(field, "real") || span_is(field, "double") ||
             span_is(field, "integer") || span_is(field, "unsigned-integer")) &&
            (banner->symmetric || span_is(symmetry, "general"))) ||
           TEXT_FAIL(text,
                     "a matrix that is '%.*s' is not read: it must be real, integer or a "
                     "pattern, and general or symmetric",
                     SHOWN(kind));
}

static bool read_size(Reading *reading, Banner banner) {
    Text *text = &reading->text;
    int32_t columns = 0;
    Span line;
    next_line(text, "%", &line);
    if (!take_count(text, &line, "the number of rows", 1, MAX_VERTICES, &reading->graph->n) ||
        !take_count(text, &line, "the number of columns", 1, MAX_VERTICES, &columns))
        return false;
    if (columns != reading->graph->n)
        return TEXT_FAIL(text,
                         "the matrix has %d rows and %d columns, but that of a graph is square",
                         reading->graph->n, columns);
    return (banner.array ? square_begin(reading, columns)
                         : take_count(text, &line, "the number of entries", 0, MAX_EDGES,
                                      &reading->most_edges)) &&
           take_nothing(text, line);
}

static bool read_entries(Reading *reading, Banner banner) {
    Text *text = &reading->text;
    for (Span line; next_line(text, "%", &line);)
        if (!take_edge(reading, &line) || (banner.symmetric && !reading_mark_two_way(reading)) ||
            !(banner.pattern ? reading_set_integer(reading, COST_COLUMN, 1)
                             : take_cost(reading, &line)) ||
            !take_nothing(text, line))
            return false;
    if (!banner.symmetric && !reading->options->root && !reading->options->undirected)
        reading_note(reading, "each entry is an edge without direction; --root VERTEX makes it an "
                              "arc from its row to its column");
    return check_edge_count(reading);
}

/* Column by column; of a symmetric matrix, from the diagonal down. */
static bool read_array(Reading *reading, Banner banner) {
    Text *text = &reading->text;
    Span line = span_of("");
    for (int32_t column = 0; column < reading->graph->n; column++)
        for (int32_t row = banner.symmetric ? column : 0; row < reading->graph->n; row++) {
            Span word = next_word(text, "%", &line);
            if (word.start == word.end)
                return TEXT_FAIL(text, "the file ends before row %d of column %d", row + 1,
                                 column + 1);
            if (row != column && !(reading_add_edge(reading, row, column) &&
                                   read_plain_cell(reading, COST_COLUMN, word) &&
                                   (!banner.symmetric || reading_mark_two_way(reading))))
                return false;
        }
    return take_nothing(text, next_word(text, "%", &line)) && !text->failed &&
           (banner.symmetric || square_end(reading));
}

bool read_matrix_market(Reading *reading) {
    Banner banner;
    return read_banner(&reading->text, &banner) && read_size(reading, banner) &&
           (banner.array ? read_array(reading, banner) : read_entries(reading, banner));
}
