#include "io/digits.h"

void print_positions(FILE *file, const int32_t *indices, int32_t count, const char *separator) {
    char text[4096];
    char *end = text;
    for (int32_t i = 0; i < count; i++) {
        for (const char *mark = separator; i > 0 && *mark; mark++)
            *end++ = *mark;
        end = put_integer(end, indices[i] + 1);
        if (i == count - 1 || text + sizeof text - end < 2 * INTEGER_TEXT) {
            (void)fwrite_unlocked(text, 1, (size_t)(end - text), file);
            end = text;
        }
    }
}
