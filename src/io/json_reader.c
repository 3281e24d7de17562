#include "io/json_reader.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 64 };

/* Each skip function returns false with `next` at the first character that does not fit. */
typedef struct Scanner {
    const char *next;
    int depth;
} Scanner;

static const char escape_letters[] = "\"\\/bfnrt";
static const char escaped_characters[] = "\"\\/\b\f\n\r\t";

static void skip_space(Scanner *scanner) {
    while (*scanner->next == ' ' || *scanner->next == '\n' || *scanner->next == '\r' ||
           *scanner->next == '\t')
        scanner->next++;
}

static bool skip_character(Scanner *scanner, char character) {
    bool found = *scanner->next == character;
    scanner->next += found;
    return found;
}

static bool skip_mark(Scanner *scanner, char mark) {
    skip_space(scanner);
    return skip_character(scanner, mark);
}

static bool skip_word(Scanner *scanner, const char *word) {
    while (*word && skip_character(scanner, *word))
        word++;
    return !*word;
}

static bool skip_digits(Scanner *scanner) {
    const char *start = scanner->next;
    while (*scanner->next >= '0' && *scanner->next <= '9')
        scanner->next++;
    return scanner->next > start;
}

static bool skip_number(Scanner *scanner) {
    skip_character(scanner, '-');
    if (!skip_character(scanner, '0') && !skip_digits(scanner))
        return false;
    if (skip_character(scanner, '.') && !skip_digits(scanner))
        return false;
    if (!skip_character(scanner, 'e') && !skip_character(scanner, 'E'))
        return true;
    if (!skip_character(scanner, '+'))
        skip_character(scanner, '-');
    return skip_digits(scanner);
}

/* The code unit of the escape \uXXXX at `text`; -1 if there is none. */
static int32_t code_unit(const char *text) {
    char digits[5] = {0};
    if (text[0] != '\\' || text[1] != 'u' || strnlen(text + 2, 4) < 4)
        return -1;
    memcpy(digits, text + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? (int32_t)strtol(digits, NULL, 16) : -1;
}

static bool skip_string(Scanner *scanner) {
    if (!skip_character(scanner, '"'))
        return false;
    while (!skip_character(scanner, '"')) {
        const char *next = scanner->next;
        if ((unsigned char)*next < ' ')
            return false;
        if (*next == '\\' && code_unit(next) < 0 && !(next[1] && strchr(escape_letters, next[1])))
            return false;
        scanner->next += *next == '\\' ? 2 : 1;
    }
    return true;
}

static bool skip_value(Scanner *scanner, JsonValue *value);

/* The recursion is at most MAX_DEPTH deep. */
static bool skip_container(Scanner *scanner, char close) {
    if (++scanner->depth > MAX_DEPTH)
        return false;
    scanner->next++;
    for (bool first = true; !skip_mark(scanner, close); first = false) {
        JsonValue value;
        if (!first && !skip_character(scanner, ','))
            return false;
        skip_space(scanner);
        if (close == '}' && !(skip_string(scanner) && skip_mark(scanner, ':')))
            return false;
        if (!skip_value(scanner, &value))
            return false;
    }
    scanner->depth--;
    return true;
}

static JsonType type_of(char first) {
    switch (first) {
    case '{':
        return JSON_OBJECT;
    case '[':
        return JSON_ARRAY;
    case '"':
        return JSON_STRING;
    case 't':
        return JSON_TRUE;
    case 'f':
        return JSON_FALSE;
    case 'n':
        return JSON_NULL;
    default:
        return JSON_NUMBER;
    }
}

static bool skip_value(Scanner *scanner, JsonValue *value) {
    static const char *const words[] = {
        [JSON_NULL] = "null", [JSON_FALSE] = "false", [JSON_TRUE] = "true"};
    skip_space(scanner);
    value->start = scanner->next;
    value->type = type_of(*scanner->next);
    bool ok = false;
    if (value->type == JSON_NUMBER)
        ok = skip_number(scanner);
    else if (value->type == JSON_STRING)
        ok = skip_string(scanner);
    else if (value->type == JSON_ARRAY || value->type == JSON_OBJECT)
        ok = skip_container(scanner, value->type == JSON_ARRAY ? ']' : '}');
    else
        ok = skip_word(scanner, words[value->type]);
    value->end = scanner->next;
    return ok;
}

bool json_parse(const char *text, size_t size, const char *name, JsonValue *value,
                Failure *failure) {
    Scanner scanner = {.next = text};
    if (skip_value(&scanner, value)) {
        skip_space(&scanner);
        if (scanner.next == text + size)
            return true;
    }
    long line = 1;
    for (const char *place = text; place < scanner.next; place++)
        line += *place == '\n';
    if (scanner.depth > MAX_DEPTH)
        return FAIL(failure, FAILURE_INPUT, "%s:%ld: the JSON is nested too deeply", name, line);
    if (scanner.next == text + size)
        return FAIL(failure, FAILURE_INPUT, "%s:%ld: the JSON ends too early", name, line);
    size_t shown = strcspn(scanner.next, "\r\n");
    return FAIL(failure, FAILURE_INPUT, "%s:%ld: not valid JSON at '%.*s'", name, line,
                shown < 20 ? (int)shown : 20, scanner.next);
}

JsonValue json_member(JsonValue object, const char *key) {
    JsonValue found = {0};
    if (object.type != JSON_OBJECT)
        return found;
    Scanner scanner = {.next = object.start + 1};
    size_t length = strlen(key);
    JsonValue name;
    JsonValue value;
    while (skip_value(&scanner, &name) && skip_mark(&scanner, ':') &&
           skip_value(&scanner, &value)) {
        if ((size_t)(name.end - name.start) == length + 2 &&
            memcmp(name.start + 1, key, length) == 0)
            found = value;
        skip_mark(&scanner, ',');
    }
    return found;
}

bool json_next(JsonValue array, JsonValue *element) {
    if (array.type != JSON_ARRAY)
        return false;
    Scanner scanner = {.next = element->end ? element->end : array.start + 1};
    skip_mark(&scanner, ',');
    return skip_value(&scanner, element);
}

int64_t json_length(JsonValue array) {
    int64_t length = 0;
    for (JsonValue element = {0}; json_next(array, &element);)
        length++;
    return length;
}

bool json_to_integer(JsonValue value, int64_t *integer) {
    if (value.type != JSON_NUMBER)
        return false;
    char *end = NULL;
    *integer = strtoll(value.start, &end, 10);
    if (*end == '.')
        end += 1 + strspn(end + 1, "0");
    return end == value.end && *integer != INT64_MAX && *integer != INT64_MIN;
}

static char *put_utf8(char *text, int32_t code) {
    static const int first_bits[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *text++ = (char)(first_bits[more] | code >> 6 * more);
    while (more-- > 0)
        *text++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return text;
}

/* Moves *text past one escape, or a surrogate pair. What C text cannot hold becomes U+FFFD. */
static int32_t unescape(const char **text) {
    int32_t code = code_unit(*text);
    if (code < 0) {
        *text += 2;
        return escaped_characters[strchr(escape_letters, (*text)[-1]) - escape_letters];
    }
    *text += 6;
    int32_t second = code_unit(*text);
    if (code >= 0xd800 && code < 0xdc00 && second >= 0xdc00 && second < 0xe000) {
        *text += 6;
        return 0x10000 + ((code - 0xd800) << 10) + (second - 0xdc00);
    }
    return code == 0 || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code;
}

const char *json_to_text(JsonValue value, Arena *arena) {
    if (value.type == JSON_ABSENT || value.type == JSON_NULL)
        return NULL;
    char *text = ARENA_NEW(arena, char, value.end - value.start + 1);
    if (!text)
        return NULL;
    bool quoted = value.type == JSON_STRING;
    char *end = text;
    for (const char *next = value.start + quoted; next < value.end - quoted;) {
        if (quoted && *next == '\\')
            end = put_utf8(end, unescape(&next));
        else
            *end++ = *next++;
    }
    *end = '\0';
    return text;
}
