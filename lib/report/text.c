#include "lib/report/text.h"

#include <stdarg.h>

#include "io/utf8.h"

void print(FILE *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(file, format, arguments);
    va_end(arguments);
}

int print_text(FILE *file, const char *text) {
    int width = 0;
    while (*text) {
        const char *start = text;
        int32_t code = utf8_next(&text);
        bool escaped = code == INVALID_UTF8 || is_control_character(code);
        width += escaped ? 4 * (int)(text - start) : 1;
        for (; file && start < text; start++) {
            if (escaped)
                print(file, "\\x%02x", (unsigned char)*start);
            else
                (void)putc_unlocked(*start, file);
        }
    }
    return width;
}

const char *plural(int64_t count) {
    return count == 1 ? "" : "s";
}
