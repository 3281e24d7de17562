/* Lines of words between blanks, in the formats that number their vertices from 1. */
#ifndef WCMST_IO_FORMATS_WORDS_H
#define WCMST_IO_FORMATS_WORDS_H

#include "io/read/reading.h"

/* Each takes words from `line`. `what` names them in a message. */
bool take_count(Text *text, Span *line, const char *what, int64_t low, int64_t high,
                int32_t *count);
/* Adds the edge between the next two vertices. */
bool take_edge(Reading *reading, Span *line);
/* Sets the cost of the edge that was added last. */
bool take_cost(Reading *reading, Span *line);
/* The same, but 1 where the line has ended. */
bool take_cost_or_one(Reading *reading, Span *line);
/* Fails unless the line has ended. */
bool take_nothing(Text *text, Span line);

/* Takes the next line, trimmed, that is not empty and starts with none of the `comments`. */
bool next_line(Text *text, const char *comments, Span *line);

/* Takes the next word of the text, from `line` while it has any. Empty at the end. */
Span next_word(Text *text, const char *comments, Span *line);

/* After the last edge of a file whose header declared `most_edges`. */
bool check_edge_count(Reading *reading);

#endif
