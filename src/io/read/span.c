#include "io/read/span.h"

#include <string.h>

const char *find_line_end(const char *start, const char *end) {
    while (start < end && *start != '\n' && *start != '\r')
        start++;
    return start;
}

Span span_of(const char *string) {
    return (Span){string, string + strlen(string)};
}

bool span_drop_prefix(Span *span, const char *affix) {
    size_t length = strlen(affix);
    bool present = span_length(*span) >= length && memcmp(span->start, affix, length) == 0;
    span->start += present ? length : 0;
    return present;
}

bool span_drop_suffix(Span *span, const char *affix) {
    size_t length = strlen(affix);
    bool present = span_length(*span) >= length && memcmp(span->end - length, affix, length) == 0;
    span->end -= present ? length : 0;
    return present;
}

bool span_holds(Span span, const char *part) {
    for (; span.start < span.end; span.start++)
        if (span_drop_prefix(&span, part))
            return true;
    return false;
}

static bool is_plain(char c) {
    return c > ' ' && c < 0x7f;
}

Span span_trim(Span span) {
    /* 0x1a ends a DOS file. */
    static const char *const SPACES[] = {" ",      "\t",     "\n",     "\r",    "\x1a",
                                         "\u00a0", "\u202f", "\u200b", "\ufeff"};
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES;) {
        if (span.start == span.end || (is_plain(*span.start) && is_plain(span.end[-1])))
            break;
        i = span_drop_prefix(&span, SPACES[i]) || span_drop_suffix(&span, SPACES[i]) ? 0 : i + 1;
    }
    return span;
}

Span span_line(Span *rest) {
    Span line = {rest->start, find_line_end(rest->start, rest->end)};
    rest->start = skip_line_end(line.end, rest->end);
    return span_trim(line);
}

Span span_word(Span *rest) {
    const char *next = rest->start;
    while (next < rest->end && is_blank(*next))
        next++;
    const char *start = next;
    while (next < rest->end && !is_blank(*next))
        next++;
    rest->start = next;
    return (Span){start, next};
}

bool spans_equal(Span a, Span b) {
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

bool spans_equal_but_for_case(Span a, Span b) {
    for (; a.start < a.end && b.start < b.end; a.start++, b.start++)
        if (lower_case(*a.start) != lower_case(*b.start))
            return false;
    return a.start == a.end && b.start == b.end;
}

bool span_is(Span span, const char *word) {
    return spans_equal_but_for_case(span, span_of(word));
}

bool span_integer(Span span, int64_t *value) {
    bool negative = span.start < span.end && *span.start == '-';
    span.start += negative || (span.start < span.end && *span.start == '+');
    if (span.start == span.end || span_length(span) > WORD_DIGITS)
        return false;
    int64_t magnitude = 0;
    for (const char *next = span.start; next < span.end; next++) {
        if (!is_digit(*next))
            return false;
        magnitude = magnitude * 10 + (*next - '0');
    }
    *value = negative ? -magnitude : magnitude;
    return true;
}

int span_count_items(Span list) {
    int count = 1;
    for (; list.start < list.end; list.start++)
        count += *list.start == ',';
    return count;
}

Span span_item(Span *rest) {
    const char *comma = memchr(rest->start, ',', span_length(*rest));
    Span item = {rest->start, comma ? comma : rest->end};
    rest->start = comma ? comma + 1 : rest->end;
    return span_trim(item);
}
