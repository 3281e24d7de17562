/* Whether delimited text is a square matrix, and where its names are, judged from its first rows.
 */
#ifndef WCMST_IO_FORMATS_MATRIX_SHAPE_H
#define WCMST_IO_FORMATS_MATRIX_SHAPE_H

#include "io/read/rows.h"

typedef enum Likeness { LIKENESS_NONE, LIKENESS_WEAK, LIKENESS_STRONG } Likeness;

typedef struct MatrixShape {
    Dialect dialect;
    RowPlace top;
    int32_t n;           /* 0 if the text cannot be a matrix */
    bool header, labels; /* names above the columns, and before the rows */
    bool corner;         /* the header has a cell above the labels */
    bool ragged;         /* rows end at the diagonal */
    Likeness likeness;
} MatrixShape;

/* Looks at the window without taking from it. */
bool find_matrix_shape(Reading *reading, MatrixShape *shape);

/* A cell that says that there is no link. */
static inline bool is_gap(Span cell) {
    return cell.start == cell.end || (span_length(cell) == 1 && *cell.start == '-');
}

#endif
