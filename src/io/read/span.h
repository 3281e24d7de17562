/* Pieces of text, in place. */
#ifndef WCMST_IO_READ_SPAN_H
#define WCMST_IO_READ_SPAN_H

#include "io/decimal.h"

typedef struct Span {
    const char *start, *end;
} Span;

/* The first CR or LF, or `end`. */
const char *find_line_end(const char *start, const char *end);
/* Past the line end at `at`. */
static inline const char *skip_line_end(const char *at, const char *end) {
    return at == end ? at : at + 1 + (at[0] == '\r' && at + 1 < end && at[1] == '\n');
}

/* Of ASCII letters, in any locale. */
static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline size_t span_length(Span span) {
    return (size_t)(span.end - span.start);
}

/* The arguments of a "%.*s" that shows the start of a span. */
#define SHOWN(span) (int)(span_length(span) < 60 ? span_length(span) : 60), (span).start

Span span_of(const char *string);
/* Without the spaces around it, non-breaking and zero-width ones included. */
Span span_trim(Span span);
/* Takes the next line, trimmed. */
Span span_line(Span *rest);
/* Takes the next run of characters between blanks; it is empty at the end. */
Span span_word(Span *rest);
/* Of a comma-separated list: the number of items, and taking the next one, trimmed. */
int span_count_items(Span list);
Span span_item(Span *rest);
bool spans_equal(Span a, Span b);
bool spans_equal_but_for_case(Span a, Span b);
/* Whatever the case. */
bool span_is(Span span, const char *word);
bool span_holds(Span span, const char *part);
/* Each removes `affix` if it is there, and says whether it was. */
bool span_drop_prefix(Span *span, const char *affix);
bool span_drop_suffix(Span *span, const char *affix);
/* A sign and up to 18 digits. */
bool span_integer(Span span, int64_t *value);

#endif
