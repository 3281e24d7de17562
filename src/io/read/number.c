#include "io/read/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NUMBER_LENGTH = 2 * MAX_DIGITS };

static const char *const CURRENCIES[] = {"$", "\u20ac", "\u00a3", "\u00a5", "\u20b9", NULL};
static const char *const GROUP_SPACES[] = {" ", "'", "\u00a0", "\u202f", "\u2009", "\u2019", NULL};
static const char *const MINUS_SIGNS[] = {"-", "\u2212", NULL};

static bool drop_any(Span *span, const char *const *affixes, bool (*drop)(Span *, const char *)) {
    for (; *affixes; affixes++)
        if (drop(span, *affixes))
            return true;
    return false;
}

static bool starts_with_digit(Span span) {
    return span.start < span.end && is_digit(*span.start);
}

/* Leaves the digits and their marks. A sign may stand on either side of a leading currency. */
static Span undecorate(Span cell, bool *negative, bool *percent) {
    *negative = *percent = false;
    if (starts_with_digit(cell) && is_digit(cell.end[-1]))
        return cell;
    *negative = drop_any(&cell, MINUS_SIGNS, span_drop_prefix);
    bool signed_first = *negative || span_drop_prefix(&cell, "+");
    *percent = span_drop_suffix(&cell, "%");
    if (!*percent && !drop_any(&cell, CURRENCIES, span_drop_prefix))
        drop_any(&cell, CURRENCIES, span_drop_suffix);
    cell = span_trim(cell);
    *negative |= !signed_first && drop_any(&cell, MINUS_SIGNS, span_drop_prefix);
    return cell;
}

static Span take_digits(Span *rest) {
    const char *start = rest->start;
    while (starts_with_digit(*rest))
        rest->start++;
    return (Span){start, rest->start};
}

static bool could_start_groups(Span digits) {
    return span_length(digits) >= 1 && span_length(digits) <= 3 && *digits.start != '0';
}

/* Of two kinds of mark the last is the decimal one; a mark that comes twice groups thousands. */
static Clue find_clue(Span digits) {
    const char *first = NULL, *last = NULL;
    for (const char *next = digits.start; next < digits.end; next++)
        if (*next == '.' || *next == ',') {
            first = first ? first : next;
            last = next;
        }
    if (!last)
        return CLUE_WHOLE;
    if (first != last)
        return (*last == '.') == (*first != *last) ? CLUE_POINT : CLUE_COMMA;
    Span before = take_digits(&digits), after = {last + 1, digits.end};
    if (before.end == last && could_start_groups(before) && span_length(after) == 3 &&
        take_digits(&after).end == digits.end)
        return *last == '.' ? CLUE_DOUBTFUL_POINT : CLUE_DOUBTFUL_COMMA;
    return *last == '.' ? CLUE_POINT : CLUE_COMMA;
}

static char *append(char *next, Span span) {
    return (char *)memcpy(next, span.start, span_length(span)) + span_length(span);
}

/* Writes the number without groups and with a point. Returns its length; 0 if it is malformed. */
static size_t write_plain(Span rest, char mark, char *plain) {
    Span group = take_digits(&rest);
    bool may_group = could_start_groups(group);
    char *next = append(plain, group);
    while (may_group && rest.start < rest.end && *rest.start != mark &&
           (span_drop_prefix(&rest, mark == '.' ? "," : ".") ||
            drop_any(&rest, GROUP_SPACES, span_drop_prefix))) {
        group = take_digits(&rest);
        if (span_length(group) != 3)
            return 0;
        next = append(next, group);
    }
    if (rest.start < rest.end && *rest.start == mark) {
        *next++ = '.';
        rest.start++;
        if (mark == ',' && !starts_with_digit(rest))
            return 0;
    } else if (rest.start < rest.end && *rest.start != 'e' && *rest.start != 'E') {
        return 0;
    }
    return (size_t)(append(next, rest) - plain);
}

const char *cell_number(Span cell, char mark, Decimal *number, Clue *clue) {
    bool negative = false, percent = false;
    Span digits = undecorate(cell, &negative, &percent);
    char plain[MAX_NUMBER_LENGTH + sizeof "e-2"];
    if (span_length(digits) > MAX_NUMBER_LENGTH)
        return "is too long for a number";
    *clue = mark == '.' ? CLUE_POINT : mark == ',' ? CLUE_COMMA : find_clue(digits);
    size_t length =
        write_plain(digits, *clue & (CLUE_COMMA | CLUE_DOUBTFUL_COMMA) ? ',' : '.', plain);
    if (percent)
        length = (size_t)(append(plain + length, span_of("e-2")) - plain);
    const char *problem = decimal_parse(plain, length, number);
    if (problem)
        return problem;
    if (negative)
        decimal_negate(number);
    if (*clue == CLUE_WHOLE && number->count == 0)
        *clue = 0;
    return NULL;
}

bool cell_is_infinite(Span cell) {
    span_drop_prefix(&cell, "+");
    return span_is(cell, "inf") || span_is(cell, "infinity") || span_is(cell, "\u221e");
}

bool cell_is_json_number(Span cell) {
    span_drop_prefix(&cell, "-");
    Span whole = take_digits(&cell);
    if (whole.start == whole.end || (*whole.start == '0' && span_length(whole) > 1) ||
        (span_drop_prefix(&cell, ".") && span_length(take_digits(&cell)) == 0))
        return false;
    if (!span_drop_prefix(&cell, "e") && !span_drop_prefix(&cell, "E"))
        return cell.start == cell.end;
    if (!span_drop_prefix(&cell, "-"))
        span_drop_prefix(&cell, "+");
    return span_length(take_digits(&cell)) > 0 && cell.start == cell.end;
}

/* Digits and an exponent need no decimal mark, which is what differs between locales. */
double decimal_real(const Decimal *number) {
    char text[MAX_DIGITS + 16] = {number->negative ? '-' : '+', '0'};
    for (int i = 0; i < number->count; i++)
        text[2 + i] = (char)('0' + number->digits[i]);
    (void)snprintf(text + 2 + number->count, 12, "e%d", number->exponent);
    return strtod(text, NULL);
}

bool span_real(Span span, double *real) {
    ShortDecimal small = {0};
    if (short_decimal_scan(span.start, &small) == span.end) {
        *real = (double)small.digits / (double)POWERS_OF_TEN[small.places];
        return true;
    }
    Decimal number;
    if (decimal_parse(span.start, span_length(span), &number))
        return false;
    *real = decimal_real(&number);
    return isfinite(*real);
}

bool cell_is_numeric(Span cell) {
    static const char *const PLACEHOLDERS[] = {"nan", "-inf", "n/a", "#n/a", "null"};
    for (size_t i = 0; i < sizeof PLACEHOLDERS / sizeof *PLACEHOLDERS; i++)
        if (span_is(cell, PLACEHOLDERS[i]))
            return true;
    Decimal number;
    Clue clue = 0;
    return cell_is_infinite(cell) || !cell_number(cell, 0, &number, &clue);
}
