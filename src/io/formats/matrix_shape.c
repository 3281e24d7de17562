#include "io/formats/matrix_shape.h"

#include "io/read/heading.h"
#include "io/read/number.h"

/* From this size on, a zero diagonal or a mirrored first row is no chance. */
enum { TELLING_SIZE = 5, TITLE_ROWS = 10, CELLS_JUDGED = 16 };

typedef struct TopRows {
    const Text *text;
    Row top, first, row; /* `first` is the first row of values */
} TopRows;

static bool is_value(Span cell) {
    return is_gap(cell) || cell_is_numeric(cell);
}

static bool has_only_values(const Row *row, int from) {
    for (int i = from; i < row->filled && i < CELLS_JUDGED; i++)
        if (!is_value(row_cell(row, i)))
            return false;
    return true;
}

/* As the cells of a diagonal are. */
static bool is_void(Span cell) {
    Decimal number;
    Clue clue = 0;
    return is_gap(cell) || cell_is_infinite(cell) ||
           (!cell_number(cell, 0, &number, &clue) && number.count == 0);
}

static bool counts_up(const Row *row, int from) {
    int64_t first = 0, number = 0;
    if (!span_integer(row_cell(row, from), &first) || first > 1)
        return false;
    for (int i = from; i < row->filled; i++)
        if (!span_integer(row_cell(row, i), &number) || number != first + i - from)
            return false;
    return true;
}

static bool names_edge_columns(const Row *row) {
    int found = 0;
    for (Role role = ROLE_SOURCE; role <= ROLE_TARGET; role++)
        for (int i = 0; i < row->filled && i < CELLS_JUDGED && found == (int)role; i++)
            found += heading_match(row_cell(row, i), role) != MATCH_NONE;
    return found == 2;
}

static void find_names(const Row *top, const Row *second, Span wanted, MatrixShape *shape) {
    Span corner = row_cell(top, 0), label = row_cell(second, 0);
    bool no_corner = corner.start == corner.end;
    if (wanted.start < wanted.end || !has_only_values(top, 1)) {
        shape->header = !span_is(wanted, "no");
        shape->labels =
            !is_value(label) || (shape->header && (no_corner || second->count > top->count));
    } else if (!is_value(label)) {
        shape->header = no_corner;
        shape->labels = true;
    } else if (spans_equal(label, row_cell(top, 1)) && (no_corner || !is_value(corner))) {
        shape->header = shape->labels =
            !is_value(corner) || !is_gap(row_cell(second, 1)) || counts_up(top, 1);
    } else if (counts_up(top, 0) && !spans_equal(label, row_cell(top, 1))) {
        shape->labels = second->count > top->count && spans_equal(label, corner);
        shape->header = shape->labels || is_void(label);
    }
    shape->corner = shape->header && shape->labels && (no_corner || !spans_equal(label, corner));
    bool trailing = top->filled == top->count - 1 && second->filled == second->count - 1;
    shape->n = shape->header ? top->filled - shape->corner : top->count - trailing - shape->labels;
    shape->ragged = shape->header && second->count - shape->labels <= 1;
}

/* What the rows in the window show. */
typedef struct Evidence {
    int32_t rows, named_alike;
    bool fits, hollow, mirrored;
} Evidence;

static Evidence weigh_rows(TopRows *rows, const MatrixShape *shape, RowPlace place) {
    Evidence seen = {.fits = true, .hollow = true, .mirrored = true};
    Row *row = &rows->first;
    for (; seen.fits && rows_peek(rows->text, &shape->dialect, &place, row); row = &rows->row) {
        int32_t i = seen.rows++;
        Span below = row_cell(row, shape->labels),
             above = row_cell(&rows->first, shape->labels + i);
        seen.fits = i < shape->n && row->filled - shape->labels <= shape->n &&
                    (shape->ragged || row->count - shape->labels >= shape->n) &&
                    has_only_values(row, shape->labels);
        seen.hollow &= is_void(row_cell(row, shape->labels + i));
        seen.mirrored &= spans_equal(below, above) || is_gap(below) || is_gap(above);
        seen.named_alike += spans_equal(row_cell(row, 0), row_cell(&rows->top, shape->corner + i));
    }
    seen.fits &= rows->text->ended ? seen.rows == shape->n : seen.rows >= 3;
    return seen;
}

/* A matrix with names is known by them even where it is damaged, so that the message fits. */
static bool named_like_matrix(const TopRows *rows, Evidence seen) {
    const Row *header = &rows->top, *row = &rows->first;
    bool no_corner = !*row_cell(header, 0).start, found = false;
    for (int i = 0; i < header->filled && !found; i++)
        found = spans_equal(row_cell(header, i), row_cell(row, 0));
    if (no_corner)
        return found || (seen.fits && seen.hollow);
    return seen.named_alike >= 2 || (found && is_value(row_cell(row, 1)) &&
                                     !spans_equal(row_cell(header, 0), row_cell(row, 0)));
}

static Likeness judge(const TopRows *rows, const MatrixShape *shape, Evidence seen) {
    bool edges = shape->header && names_edge_columns(&rows->top);
    if (shape->header && shape->labels && !is_value(row_cell(&rows->first, 0)) &&
        (edges ? seen.fits && seen.named_alike == seen.rows : named_like_matrix(rows, seen)))
        return LIKENESS_STRONG;
    if (!seen.fits || edges || shape->n < 3 || !(seen.hollow || seen.mirrored))
        return LIKENESS_NONE;
    if (shape->header && shape->labels)
        return seen.named_alike == seen.rows ? LIKENESS_STRONG : LIKENESS_NONE;
    return (seen.hollow && seen.mirrored) || shape->n >= TELLING_SIZE ? LIKENESS_STRONG
                                                                      : LIKENESS_WEAK;
}

/* Rows of one cell above the matrix are titles, or its size. False if there are no two rows. */
static bool try_dialect(TopRows *rows, Span wanted, MatrixShape *shape) {
    RowPlace place = first_row_place(rows->text);
    int titles = 0;
    do {
        shape->top = place;
        if (titles++ > TITLE_ROWS || !rows_peek(rows->text, &shape->dialect, &place, &rows->top))
            return false;
    } while (rows->top.filled <= 1 && (rows->top.count <= 1 || !is_value(row_cell(&rows->top, 0))));
    RowPlace second = place;
    if (!rows_peek(rows->text, &shape->dialect, &place, &rows->row))
        return false;
    find_names(&rows->top, &rows->row, wanted, shape);
    if (shape->labels || has_only_values(&rows->row, 1))
        shape->likeness =
            judge(rows, shape, weigh_rows(rows, shape, shape->header ? second : shape->top));
    return true;
}

bool find_matrix_shape(Reading *reading, MatrixShape *shape) {
    Dialects dialects;
    TopRows rows = {.text = &reading->text};
    Span wanted = span_of(reading->options->header ? reading->options->header : "");
    *shape = (MatrixShape){0};
    if (!list_dialects(reading, &dialects))
        return false;
    for (int i = 0; i < dialects.count; i++) {
        MatrixShape trial = {.dialect = dialects.items[i]};
        if (try_dialect(&rows, wanted, &trial) &&
            (shape->n == 0 || trial.likeness > shape->likeness))
            *shape = trial;
    }
    row_free(&rows.top);
    row_free(&rows.first);
    row_free(&rows.row);
    return true;
}
