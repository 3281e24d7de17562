/* A line's separators are found at once, as a bit mask, so that no branch depends on the length of
 * a number and the next line can start before this one is converted. The digits are combined by
 * multiplication, as in Langdale and Lemire, "Parsing gigabytes of JSON per second" (2019). */
#include "io/formats/plain_edges.h"

#include "base/wide.h"

#include <stdlib.h>
#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Lines that need the wider path come together; after this many the other is tried again. */
enum { WIDER_RUN = 32 };

/* Bit i describes byte i of a line. */
typedef struct Marks {
    uint64_t digits, spaces;
} Marks;

ALWAYS_INLINE Marks mark(const char *line, int width) {
    Marks marks = {0};
#ifdef __SSE2__
#pragma GCC unroll 4
    for (int i = 0; i < width; i += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(line + i));
        __m128i digits =
            _mm_cmpgt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8(127 - '9')), _mm_set1_epi8(127 - 10));
        __m128i spaces = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(' '));
        marks.digits |= (uint64_t)(uint32_t)_mm_movemask_epi8(digits) << i;
        marks.spaces |= (uint64_t)(uint32_t)_mm_movemask_epi8(spaces) << i;
    }
#else
    for (int i = 0; i < width && line[i] != '\n'; i++) {
        marks.digits |= (uint64_t)(line[i] >= '0' && line[i] <= '9') << i;
        marks.spaces |= (uint64_t)(line[i] == ' ') << i;
    }
#endif
    return marks;
}

/* The numbers of one line, in turn. */
typedef struct Fields {
    const char *line;
    uint64_t stops;  /* the bytes ahead that are not digits */
    uint64_t stop;   /* the end of the number last taken */
    uint64_t excess; /* above 7 once a number was empty or too long */
} Fields;

ALWAYS_INLINE uint32_t take_number(Fields *fields) {
    uint64_t start = fields->stop + 1, word = 0;
    fields->stop = (uint64_t)__builtin_ctzll(fields->stops | (uint64_t)1 << 63);
    fields->stops &= fields->stops - 1;
    fields->excess |= fields->stop - start - 1;
    memcpy(&word, fields->line + start, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    word <<= 8 * (start - fields->stop) & 63;
    word = (word & 0x0f0f0f0f0f0f0f0f) * (10 << 8 | 1) >> 8;
    word = (word & 0x00ff00ff00ff00ff) * (100 << 16 | 1) >> 16;
    return (uint32_t)((word & 0x0000ffff0000ffff) * (UINT64_C(10000) << 32 | 1) >> 32);
}

/* Past the line end; NULL if there is none. A CR alone may be the last byte of the window. */
ALWAYS_INLINE const char *after_line_end(const char *at) {
    if (__builtin_expect(*at == '\n', 1))
        return at + 1;
    return *at == '\r' && at[1] != '\0' ? at + 1 + (at[1] == '\n') : NULL;
}

/* Numbers of up to eight digits, which cannot overflow a sum, one space apart, within `width`
 * bytes. Compiled apart for one resource. */
ALWAYS_INLINE void take_lines(Text *text, Graph *graph, int32_t capacity, int resources,
                              int width) {
    const char *line = text->next;
    uint32_t n = (uint32_t)graph->n;
    int32_t e = graph->m;
    for (; e < capacity && memcmp(line, "e ", 2) == 0; e++) {
        Marks marks = mark(line, width);
        uint64_t others = ~(marks.digits | marks.spaces | 1);
        uint64_t end = (uint64_t)__builtin_ctzll(others | (uint64_t)1 << 63);
        Fields fields = {.line = line, .stops = ~(marks.digits | 3), .stop = 1};
        uint32_t u = take_number(&fields) - 1, v = take_number(&fields) - 1;
        graph->u[e] = (int32_t)u;
        graph->v[e] = (int32_t)v;
        graph->cost[e] = take_number(&fields);
        for (int r = 0; r < resources; r++)
            graph->weight[r][e] = take_number(&fields);
        const char *next = after_line_end(line + end);
        if (fields.excess > 7 || fields.stop != end || u >= n || v >= n || !next)
            break;
        line = next;
    }
    text->next = line;
    graph->m = e;
}

ALWAYS_INLINE const char *scan_field(const char *next, ShortDecimal *number) {
    if (!next || !is_blank(*next))
        return NULL;
    while (is_blank(*next))
        next++;
    return short_decimal_scan(next, number);
}

ALWAYS_INLINE const char *scan_vertex(const char *next, int32_t n, int32_t *vertex) {
    ShortDecimal number;
    next = scan_field(next, &number);
    if (!next || number.places > 0 || number.digits < 1 || number.digits > n)
        return NULL;
    *vertex = (int32_t)number.digits - 1;
    return next;
}

/* Byte by byte: signs, decimals, up to 18 digits, and any blanks. */
static bool take_wider_line(Reading *reading, int64_t limit) {
    Graph *graph = reading->graph;
    Values *values = reading->originals->values;
    ShortDecimal numbers[MAX_COLUMNS];
    const char *next = reading->text.next;
    int32_t e = graph->m;
    if (e == reading->capacity || *next != 'e')
        return false;
    next = scan_vertex(scan_vertex(next + 1, graph->n, &graph->u[e]), graph->n, &graph->v[e]);
    for (int i = 0; i <= graph->resources; i++) {
        next = scan_field(next, &numbers[i]);
        if (!next || llabs(numbers[i].digits) > (Wide)limit * POWERS_OF_TEN[numbers[i].places])
            return false;
    }
    while (is_blank(*next))
        next++;
    next = after_line_end(next);
    for (int i = 0; i <= graph->resources; i++)
        if (!next || !values_set_short(&values[i], e, numbers[i]))
            return false;
    reading->text.next = next;
    graph->m++;
    return true;
}

void take_plain_edges(Reading *reading) {
    Text *text = &reading->text;
    Graph *graph = reading->graph;
    int32_t first = graph->m;
    if (first == reading->capacity)
        return;
    int64_t limit = MAX_TOTAL / graph->n;
    for (int taken = WIDER_RUN; taken == WIDER_RUN;) {
        if (graph->resources == 1)
            take_lines(text, graph, reading->capacity, 1, 32);
        else
            take_lines(text, graph, reading->capacity, graph->resources, 64);
        for (taken = 0; taken < WIDER_RUN && take_wider_line(reading, limit);)
            taken++;
    }
    if (graph->m > first)
        text->idle = 0;
    text->line += graph->m - first;
}
