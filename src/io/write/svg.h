/* The parts that every picture is made of: the page, text, marks and a pair of axes. */
#ifndef WCMST_IO_WRITE_SVG_H
#define WCMST_IO_WRITE_SVG_H

#include <stdio.h>

#include "io/write/tree_placement.h"

/* From Okabe and Ito's palette, which readers with a colour deficiency can tell apart. */
#define BLUE "#0072b2"
#define RED "#d55e00"
#define GREEN "#009e73"
#define ORANGE "#e69f00"
#define PURPLE "#cc79a7"
#define GREY "#767676"
#define PALE "#e6e6e6"

enum { CHARACTER_WIDTH = 7 }; /* on average, at the page's font size */

typedef struct Box {
    double left, top, right, bottom;
} Box;

void svg_begin(FILE *file, int width, int height);
void svg_end(FILE *file);

/* A `style` is a list of SVG attributes. Text is cut after `limit` characters. */
void svg_text(FILE *file, Point at, const char *style, const char *text, size_t limit);
void svg_line(FILE *file, Point from, Point to, const char *style);
void svg_box(FILE *file, Box box, const char *style);
void svg_dot(FILE *file, Point at, double radius, const char *colour);

/* The smallest box around some points: start from empty_box(). */
Box empty_box(void);
void box_include(Box *box, Point point);

/* The least of 1, 2 or 5 times a power of ten that is at least `least`. */
double round_step(double least);

typedef struct Chart {
    Box frame;  /* on the page */
    Box values; /* `top` is the least value of y */
} Chart;

/* Draws labelled axes inside `area`, with room for all of `values`. */
Chart svg_chart(FILE *file, Box area, Box values, const char *x_name, const char *y_name);
Point chart_point(const Chart *chart, Point value);

#endif
