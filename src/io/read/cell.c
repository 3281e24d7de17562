#include "io/read/cell.h"

#include "io/read/number.h"
#include "io/reliability.h"

#include <stdio.h>
#include <string.h>

enum { CERTAIN = CLUE_POINT | CLUE_COMMA, DOUBTFUL = CLUE_DOUBTFUL_POINT | CLUE_DOUBTFUL_COMMA };

typedef struct Doubt {
    int32_t edge;
    int16_t column, comma;
} Doubt;

static bool fail_cell(Reading *reading, int column, Span cell, const char *problem) {
    const Column *units = column_of(reading->instance, column);
    const char *role = column == COST_COLUMN ? "cost" : "weight";
    char place[64] = "";
    if (units->reliability)
        role = "reliability";
    if (strcmp(role, units->name) != 0)
        (void)snprintf(place, sizeof place, " in '%.40s'", units->name);
    if (cell.start == cell.end)
        return TEXT_FAIL(&reading->text, "the %s%s is missing", role, place);
    return TEXT_FAIL(&reading->text, "the %s '%.*s'%s %s", role, SHOWN(cell), place, problem);
}

bool notation_start(Reading *reading, char delimiter, Notation *notation) {
    const char *given = reading->options->decimal;
    *notation = (Notation){.delimiter = delimiter};
    if (given && (strcmp(given, "point") == 0 || strcmp(given, ".") == 0))
        notation->mark = '.';
    else if (given && (strcmp(given, "comma") == 0 || strcmp(given, ",") == 0))
        notation->mark = ',';
    else if (given)
        return TEXT_FAIL(&reading->text, "--decimal takes point or comma");
    return true;
}

static void record_doubt(const Reading *reading, Notation *notation, int column, Span cell,
                         bool comma) {
    Doubt doubt = {reading->graph->m - 1, (int16_t)column, comma};
    bytes_put(&notation->doubts, &doubt, sizeof doubt);
    Example *first = &notation->first_doubt[1 + column][comma];
    if (first->line == 0) {
        first->line = reading->text.line;
        (void)snprintf(first->text, sizeof first->text, "%.*s", SHOWN(cell));
    }
}

/* Nearly every cell is a short number that raises no doubt. */
static bool read_short_cell(Reading *reading, Notation *notation, int column, Span cell) {
    ShortDecimal number = {0};
    if (short_decimal_scan(cell.start, &number) != cell.end)
        return false;
    const char *point = memchr(cell.start, '.', span_length(cell));
    if (point && notation->mark != '.' && (notation->mark == ',' || cell.end - point == 4))
        return false;
    notation->clues[1 + column] |= point ? CLUE_POINT : number.digits != 0 ? CLUE_WHOLE : 0;
    return values_set_short(&reading->originals->values[1 + column], reading->graph->m - 1, number);
}

bool read_cell(Reading *reading, Notation *notation, int column, Span cell) {
    bool probability = column_of(reading->instance, column)->reliability;
    if (!probability && read_short_cell(reading, notation, column, cell))
        return true;
    if (!probability && cell_is_infinite(cell))
        return reading_set_infinite(reading, column);
    Decimal number;
    Clue clue = 0;
    const char *problem = cell_number(cell, notation->mark, &number, &clue);
    if (!problem && probability && !is_probability(&number))
        problem = "is not a probability between 0 and 1";
    if (problem)
        return fail_cell(reading, column, cell, problem);
    notation->clues[1 + column] |= clue;
    if ((clue & DOUBTFUL) && !probability)
        record_doubt(reading, notation, column, cell, clue == CLUE_DOUBTFUL_COMMA);
    return reading_set_value(reading, column, &number);
}

bool read_plain_cell(Reading *reading, int column, Span word) {
    ShortDecimal small = {0};
    if (word.start < word.end && short_decimal_scan(word.start, &small) == word.end)
        return reading_set_scaled(reading, column, small.digits, small.places);
    if (cell_is_infinite(word))
        return reading_set_infinite(reading, column);
    Decimal number;
    const char *problem = decimal_parse(word.start, span_length(word), &number);
    return problem ? fail_cell(reading, column, word, problem)
                   : reading_set_value(reading, column, &number);
}

/* From the column's other numbers, else the table's, else custom; 0 if none of them tells. */
static char decimal_mark(const Notation *notation, int column) {
    unsigned own = notation->clues[1 + column], all = 0;
    for (int i = 0; i < MAX_COLUMNS; i++)
        all |= notation->clues[i];
    unsigned certain = (own & CERTAIN ? own : all) & CERTAIN;
    if (certain)
        return (char)(certain == CLUE_POINT ? '.' : certain == CLUE_COMMA ? ',' : 0);
    /* Semicolons go with decimal commas, but 950 beside 1,200 suggests thousands. */
    if (notation->delimiter == ';')
        return (char)(own == CLUE_DOUBTFUL_COMMA ? ',' : 0);
    return (char)(own & CLUE_DOUBTFUL_COMMA ? 0 : '.');
}

static bool judge_doubt(Reading *reading, const Example *first, char shown, char decimal) {
    if (first->line == 0 || shown == decimal)
        return true;
    if (decimal) {
        reading_note(reading, "taking the '%c' of %s to group thousands, as other numbers do",
                     shown, first->text);
        return true;
    }
    reading->text.line = first->line;
    return TEXT_FAIL(&reading->text,
                     "'%s' is ambiguous: the '%c' may start decimals or group thousands; give "
                     "--decimal point or --decimal comma",
                     first->text, shown);
}

bool notation_settle(Reading *reading, Notation *notation) {
    char marks[MAX_COLUMNS];
    if (notation->doubts.failed)
        return TEXT_FAIL_MEMORY(&reading->text);
    for (int i = 0; i < MAX_COLUMNS; i++) {
        marks[i] = decimal_mark(notation, i - 1);
        if (!judge_doubt(reading, &notation->first_doubt[i][false], '.', marks[i]) ||
            !judge_doubt(reading, &notation->first_doubt[i][true], ',', marks[i]))
            return false;
    }
    for (size_t at = 0; at < notation->doubts.size; at += sizeof(Doubt)) {
        Doubt doubt;
        memcpy(&doubt, notation->doubts.data + at, sizeof doubt);
        if (marks[1 + doubt.column] == (doubt.comma ? ',' : '.'))
            continue;
        Values *values = &reading->originals->values[1 + doubt.column];
        Decimal number;
        values_get(values, doubt.edge, &number);
        number.exponent += 3;
        if (!values_set(values, doubt.edge, &number))
            return TEXT_FAIL_MEMORY(&reading->text);
    }
    return true;
}

void notation_free(Notation *notation) {
    bytes_free(&notation->doubts);
}
