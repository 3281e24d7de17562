/* YAJL does the parsing, one value at a time; what is kept of a value is where it lies. */
#include "io/json_reader.h"

#include <stdlib.h>
#include <string.h>

#include "io/formats/json_events.h"

enum { MAX_DEPTH = 64 };

typedef struct Parse {
    JsonParser parser;
    size_t accepted; /* bytes up to the end of the last token that fitted */
    int depth;
    bool cut_short;
    char *string; /* where a string is to be decoded to, or NULL */
} Parse;

static bool on_token(void *user, JsonEvent event, Span token) {
    Parse *parse = user;
    parse->depth += event_opens(event) - event_closes(event);
    if (parse->string)
        ((char *)memcpy(parse->string, token.start, span_length(token)))[span_length(token)] = '\0';
    if (!parse->cut_short)
        parse->accepted = yajl_get_bytes_consumed(parse->parser.yajl);
    return parse->depth <= MAX_DEPTH;
}

/* Parses the value at the start of the text, and leaves what follows it. */
static bool parse_value(Parse *parse, const char *start, const char *end) {
    size_t size = (size_t)(end - start);
    json_parser_start(&parse->parser, yajl_allow_trailing_garbage, on_token, parse);
    bool valid =
        yajl_parse(parse->parser.yajl, (const unsigned char *)start, size) == yajl_status_ok;
    /* Only the end of the text completes a number that reaches it. */
    parse->cut_short = valid && (parse->depth > 0 || parse->accepted == 0);
    if (parse->cut_short) {
        valid = yajl_complete_parse(parse->parser.yajl) == yajl_status_ok;
        parse->accepted = size;
    }
    yajl_free(parse->parser.yajl);
    return valid;
}

static JsonType type_of(char first) {
    static const char FIRST[] = {[JSON_NULL] = 'n',   [JSON_FALSE] = 'f', [JSON_TRUE] = 't',
                                 [JSON_STRING] = '"', [JSON_ARRAY] = '[', [JSON_OBJECT] = '{'};
    const char *found = memchr(FIRST, first, sizeof FIRST);
    return found ? (JsonType)(found - FIRST) : JSON_NUMBER;
}

static const char *skip_spaces(const char *next) {
    return next + strspn(next, " \t\r\n\f\v");
}

static const char *skip_separator(const char *next) {
    next = skip_spaces(next);
    return skip_spaces(next + (*next == ',' || *next == ':'));
}

bool json_parse(const char *text, size_t size, const char *name, JsonValue *value,
                Failure *failure) {
    Parse parse = {0};
    const char *start = skip_spaces(text), *end = text + size;
    bool valid = parse_value(&parse, start, end);
    *value = (JsonValue){type_of(*start), start, start + parse.accepted};
    const char *fault = valid ? skip_spaces(value->end) : skip_separator(value->end);
    if (valid && fault == end)
        return true;
    long line = 1;
    for (const char *place = text; place < fault; place++)
        line += *place == '\n';
    if (parse.depth > MAX_DEPTH)
        return FAIL(failure, FAILURE_INPUT, "%s:%ld: the JSON is nested too deeply", name, line);
    if (fault == end)
        return FAIL(failure, FAILURE_INPUT, "%s:%ld: the JSON ends too early", name, line);
    size_t shown = strcspn(fault, "\r\n");
    return FAIL(failure, FAILURE_INPUT, "%s:%ld: not valid JSON at '%.*s'", name, line,
                shown < 20 ? (int)shown : 20, fault);
}

/* Steps through the elements of an array, or the keys and values of an object. */
static bool next_part(JsonValue container, JsonValue *part) {
    Parse parse = {0};
    const char *start = skip_separator(part->end ? part->end : container.start + 1);
    if (start == container.end - 1 || !parse_value(&parse, start, container.end))
        return false;
    *part = (JsonValue){type_of(*start), start, start + parse.accepted};
    return true;
}

JsonValue json_member(JsonValue object, const char *key) {
    JsonValue found = {0};
    size_t length = strlen(key);
    for (JsonValue part = {0}; object.type == JSON_OBJECT && next_part(object, &part);) {
        bool matches = (size_t)(part.end - part.start) == length + 2 &&
                       memcmp(part.start + 1, key, length) == 0;
        if (next_part(object, &part) && matches)
            found = part;
    }
    return found;
}

bool json_next(JsonValue array, JsonValue *element) {
    return array.type == JSON_ARRAY && next_part(array, element);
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

const char *json_to_text(JsonValue value, Arena *arena) {
    if (value.type == JSON_ABSENT || value.type == JSON_NULL)
        return NULL;
    size_t size = (size_t)(value.end - value.start);
    char *text = ARENA_ZEROED(arena, char, size + 1);
    if (text && value.type == JSON_STRING)
        parse_value(&(Parse){.string = text}, value.start, value.end);
    else if (text)
        memcpy(text, value.start, size);
    return text;
}
