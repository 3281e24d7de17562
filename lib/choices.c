#include "lib/choices.h"

#include <stdio.h>
#include <string.h>

#include "base/wide.h"

enum { LONGEST_NAME = 32 };

const char *list_names(NameAt *names, char text[NAMES_TEXT]) {
    text[0] = '\0';
    for (int i = 0; names(i); i++) {
        size_t used = strlen(text);
        const char *separator = names(i + 1) ? ", " : " or ";
        (void)snprintf(text + used, NAMES_TEXT - used, "%s%s", i > 0 ? separator : "", names(i));
    }
    return text;
}

/* Insertions, deletions, replacements and swaps of neighbours (Damerau and Levenshtein). */
static int64_t edit_distance(const char *a, const char *b) {
    int64_t table[LONGEST_NAME + 1][LONGEST_NAME + 1];
    int64_t rows = (int64_t)strnlen(a, LONGEST_NAME);
    int64_t columns = (int64_t)strnlen(b, LONGEST_NAME);
    int64_t distance = 0;
    for (int64_t i = 0; i <= rows; i++)
        for (int64_t j = 0; j <= columns; j++) {
            distance = i + j;
            if (i > 0 && j > 0)
                distance = min64(table[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
                                 1 + min64(table[i - 1][j], table[i][j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                distance = min64(distance, table[i - 2][j - 2] + 1);
            table[i][j] = distance;
        }
    return distance;
}

const char *nearest_name(NameAt *names, const char *word) {
    word += strspn(word, "-");
    size_t length = strlen(word);
    const char *nearest = NULL;
    int64_t least = 1 + (int64_t)(length + 1) / 4;
    for (int i = 0; names(i); i++) {
        const char *name = names(i) + strspn(names(i), "-");
        int64_t distance = edit_distance(word, name);
        if (length >= 3 && strncmp(word, name, length) == 0)
            distance = min64(distance, 1);
        if (distance < least) {
            least = distance;
            nearest = names(i);
        }
    }
    return nearest;
}

int choose_name(NameAt *names, const char *word, const char *kind, Failure *failure) {
    for (int i = 0; names(i); i++)
        if (strcmp(names(i), word) == 0)
            return i;
    char all[NAMES_TEXT];
    char hint[2 * LONGEST_NAME] = "";
    const char *nearest = nearest_name(names, word);
    if (nearest)
        (void)snprintf(hint, sizeof hint, " (did you mean %s?)", nearest);
    failure_set(failure, FAILURE_INPUT, "unknown %s '%.100s'%s; choose %s", kind, word, hint,
                list_names(names, all));
    return -1;
}
