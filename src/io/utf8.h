/* Reading UTF-8 that may be damaged (RFC 3629). */
#ifndef WCMST_IO_UTF8_H
#define WCMST_IO_UTF8_H

#include <stdbool.h>
#include <stdint.h>

enum { INVALID_UTF8 = -1 };

/* The code point at *text, which moves past it. A byte that starts no valid sequence is skipped
 * alone and gives INVALID_UTF8. Never reads beyond a zero. */
static inline int32_t utf8_next(const char **text) {
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return INVALID_UTF8;
    int more = 1 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    int32_t code = bytes[0] & 0x3f >> more;
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return INVALID_UTF8;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return INVALID_UTF8;
    *text += more;
    return code;
}

/* Whether a terminal or a reader of lines would act on the character: the C0 and C1 controls, line
 * separators and the overrides of writing direction. */
static inline bool is_control_character(int32_t code) {
    return (code >= 0 && code < 0x20) || (code >= 0x7f && code <= 0x9f) ||
           (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

#endif
