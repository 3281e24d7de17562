/* JSON (RFC 8259) read in place: the text is validated once, and values are views into it. */
#ifndef WCMST_IO_JSON_READER_H
#define WCMST_IO_JSON_READER_H

#include <stdint.h>

#include "base/arena.h"
#include "base/failure.h"

typedef enum JsonType {
    JSON_ABSENT,
    JSON_NULL,
    JSON_FALSE,
    JSON_TRUE,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} JsonType;

typedef struct JsonValue {
    JsonType type;
    const char *start, *end; /* its text, with the quotes or brackets */
} JsonValue;

/* A zero must follow the `size` bytes of `text`. A failure names `name`, the line and the cause. */
bool json_parse(const char *text, size_t size, const char *name, JsonValue *value,
                Failure *failure);

/* The last member with this key, as it is spelled in the text; absent if there is none, or if
 * `object` is something else. Takes time linear in the object's text. */
JsonValue json_member(JsonValue object, const char *key);

/* Steps `element`, which starts zeroed, through an array. False at the end, or without an array. */
bool json_next(JsonValue array, JsonValue *element);
int64_t json_length(JsonValue array);

/* False unless the value is a whole number, written without an exponent, that fits. */
bool json_to_integer(JsonValue value, int64_t *integer);

/* A string without its quotes and escapes, or any other value as it is written. NULL for an absent
 * value or null, and without memory. */
const char *json_to_text(JsonValue value, Arena *arena);

#endif
