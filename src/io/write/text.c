#include "io/write/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/utf8.h"

static bool is_negative_number(const char *text) {
    return text[0] == '-' && text[1] && !text[1 + strspn(text + 1, "0123456789")];
}

/* Text whose apostrophes already guard a formula gets one more, so a reader can always drop one. */
static bool looks_like_formula(const char *text) {
    char first = text[strspn(text, "'")];
    return first && strchr("=+-@\t\r", first) && !is_negative_number(text);
}

/* Quotes also keep spaces, the other separators and comment signs from a reader that guesses. */
void put_csv_text(FILE *file, const char *text) {
    bool quoted = !*text || strpbrk(text, "\",;|#% \t\r\n");
    if (quoted)
        fputc('"', file);
    if (looks_like_formula(text))
        fputc('\'', file);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', file);
        fputc(*text, file);
    }
    if (quoted)
        fputc('"', file);
}

/* XML cannot hold most control characters, even escaped: their pictures (U+2400) stand in. */
static int32_t xml_character(int32_t code) {
    if (code == INVALID_UTF8 || code == 0xfffe || code == 0xffff)
        return 0xfffd;
    return code < ' ' && !strchr("\t\n\r", code) ? 0x2400 + code : code;
}

void put_xml_clipped(FILE *file, const char *text, size_t limit) {
    for (; *text && limit > 0; limit--) {
        const char *start = text;
        int32_t code = utf8_next(&text);
        if (code < ' ' || xml_character(code) != code || (code < 0x80 && strchr("&<>\"", code)))
            fprintf(file, "&#%d;", xml_character(code));
        else
            fwrite(start, 1, (size_t)(text - start), file);
    }
    if (*text)
        fputs("&#x2026;", file);
}

void put_xml_text(FILE *file, const char *text) {
    put_xml_clipped(file, text, SIZE_MAX);
}

void put_dot_text(FILE *file, const char *text) {
    for (; *text; text++) {
        if (*text == '"' || *text == '\\' || *text == '\n')
            fputc('\\', file);
        fputc(*text == '\n' ? 'n' : *text, file);
    }
}

const char *real_text(double value, char text[REAL_TEXT]) {
    snprintf(text, REAL_TEXT, "%.15g", value);
    if (strtod(text, NULL) != value)
        snprintf(text, REAL_TEXT, "%.17g", value);
    return text;
}
