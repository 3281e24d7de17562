/* Users' text written so that it stays text. Every argument is UTF-8. */
#ifndef WCMST_IO_WRITE_TEXT_H
#define WCMST_IO_WRITE_TEXT_H

#include <stdio.h>

/* One cell. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
void put_csv_text(FILE *file, const char *text);

/* For an element or a quoted attribute. Past `limit` characters an ellipsis stands for the rest. */
void put_xml_clipped(FILE *file, const char *text, size_t limit);
void put_xml_text(FILE *file, const char *text);

/* For the inside of a quoted Graphviz string. */
void put_dot_text(FILE *file, const char *text);

enum { REAL_TEXT = 32 };

/* A coordinate in 15 digits, or in 17 where it needs more. Returns `text`. */
const char *real_text(double value, char text[REAL_TEXT]);

#endif
