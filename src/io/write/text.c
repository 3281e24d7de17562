#include "io/write/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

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
static void put_xml_byte(FILE *file, unsigned char byte) {
    if (byte == '&')
        fputs("&amp;", file);
    else if (byte == '<')
        fputs("&lt;", file);
    else if (byte == '>')
        fputs("&gt;", file);
    else if (byte == '"')
        fputs("&quot;", file);
    else if (byte == '\t' || byte == '\n' || byte == '\r')
        fprintf(file, "&#%d;", byte);
    else if (byte < ' ')
        fprintf(file, "&#x%X;", 0x2400U + byte);
    else
        fputc(byte, file);
}

static bool is_noncharacter(const char *text) {
    return strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
}

void put_xml_clipped(FILE *file, const char *text, size_t limit) {
    for (size_t characters = 0; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        bool starts_character = (byte & 0xC0) != 0x80;
        if (starts_character && characters++ == limit) {
            fputs("&#x2026;", file);
            return;
        }
        if (is_noncharacter(text)) {
            fputs("&#xFFFD;", file);
            text += 2;
        } else {
            put_xml_byte(file, byte);
        }
    }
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
