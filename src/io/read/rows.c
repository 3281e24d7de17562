#include "io/read/rows.h"

#include <string.h>

static bool choose_delimiters(Reading *reading, char candidates[8]) {
    const char *given = reading->options->delimiter;
    Span start = text_unread(&reading->text), line = span_line(&start);
    if (given && (span_is(span_of(given), "tab") || strcmp(given, "\\t") == 0))
        given = "\t";
    else if (given && span_is(span_of(given), "space"))
        given = " ";
    if (given && (strlen(given) != 1 || (*given & 0x80) || strchr("\"\r\n", *given)))
        return TEXT_FAIL(&reading->text, "--delimiter takes one character, tab or space");
    if (given)
        candidates[0] = *given;
    else if (span_drop_prefix(&line, "sep=") && span_length(line) == 1)
        candidates[0] = *line.start;
    else
        memcpy(candidates, "\t;|, ", 6);
    return true;
}

bool list_dialects(Reading *reading, Dialects *dialects) {
    const char *comment = reading->options->comment;
    char candidates[8] = "";
    if (comment && strcmp(comment, "none") == 0)
        comment = "";
    else if (comment && strlen(comment) != 1)
        return TEXT_FAIL(&reading->text, "--comment takes one character, or none");
    if (!choose_delimiters(reading, candidates))
        return false;
    dialects->count = 0;
    do
        dialects->items[dialects->count] = (Dialect){candidates[dialects->count], comment};
    while (candidates[++dialects->count]);
    return true;
}

void rows_go_to(Rows *rows, RowPlace place) {
    rows->reading->text.next = place.start;
    rows->next_line = place.line;
}

bool rows_next(Rows *rows, Row *row) {
    Text *text = &rows->reading->text;
    for (;;) {
        const char *after = row_split(row, &rows->dialect, text_unread(text), text->ended);
        if (row_out_of_memory(row))
            return TEXT_FAIL_MEMORY(text);
        if (!after) {
            text->line = rows->next_line - 1;
            if (!text_more(text))
                return false;
            continue;
        }
        text->next = after;
        text->line = rows->next_line;
        rows->next_line += row->lines;
        if (row->fault)
            return TEXT_FAIL(text, "%s", row->fault);
        if (row->legacy && !row->comment)
            reading_note_legacy_text(rows->reading);
        if (row->filled > 0)
            return true;
    }
}

bool rows_peek(const Text *text, const Dialect *dialect, RowPlace *place, Row *row) {
    do {
        const char *after = row_split(row, dialect, (Span){place->start, text->end}, text->ended);
        if (!after || row_out_of_memory(row))
            return false;
        *place = (RowPlace){after, place->line + row->lines};
    } while (row->filled == 0 || row->comment);
    return true;
}

/* Programs that keep a whole table in floating point write vertex 7 as 7.0 or 7.000e+00. */
const char *vertex_name(Span cell, char buffer[DECIMAL_TEXT]) {
    const char *point = is_digit(*cell.start) ? strchr(cell.start, '.') : NULL;
    Decimal number;
    if (!point || decimal_parse(cell.start, span_length(cell), &number) || number.exponent < 0 ||
        decimal_order(&number) > WORD_DIGITS)
        return cell.start;
    return decimal_text(&number, buffer);
}

const char *row_vertex_name(Text *text, const Row *row, int position, const char *role,
                            char buffer[DECIMAL_TEXT]) {
    Span cell = row_cell(row, position);
    if (cell.start == cell.end)
        text_fail(text, "the %s is missing", role);
    else if (position < 64 && (row->garbled >> position & 1))
        text_fail(text, "the %s " PARTLY_UTF8, role);
    return text->failed ? NULL : vertex_name(cell, buffer);
}
