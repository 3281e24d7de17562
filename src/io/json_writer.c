#include "io/json_writer.h"

#include <math.h>

#include "io/digits.h"
#include "io/utf8.h"

static void put_range(JsonWriter *json, const char *start, const char *end) {
    (void)fwrite_unlocked(start, 1, (size_t)(end - start), json->file);
}

static void put(JsonWriter *json, const char *text) {
    for (; *text; text++)
        (void)putc_unlocked(*text, json->file);
}

static void put_escape(JsonWriter *json, int32_t code) {
    if (code == '"' || code == '\\')
        (void)fprintf(json->file, "\\%c", code);
    else if (code == '\n' || code == '\t')
        put(json, code == '\n' ? "\\n" : "\\t");
    else
        (void)fprintf(json->file, "\\u%04x", code == INVALID_UTF8 ? 0xfffdU : (unsigned)code);
}

static void put_quoted(JsonWriter *json, const char *text) {
    put(json, "\"");
    const char *plain = text;
    while (*text) {
        const char *start = text;
        int32_t code = utf8_next(&text);
        if (code == '"' || code == '\\' || code == INVALID_UTF8 || is_control_character(code)) {
            put_range(json, plain, start);
            put_escape(json, code);
            plain = text;
        }
    }
    put_range(json, plain, text);
    put(json, "\"");
}

static void begin_value(JsonWriter *json, const char *key) {
    if (json->after_value)
        put(json, json->new_line ? "," : ", ");
    if (json->new_line)
        put(json, "\n");
    if (key) {
        put_quoted(json, key);
        put(json, ": ");
    }
    json->after_value = true;
    json->new_line = false;
}

void json_begin_object(JsonWriter *json, const char *key) {
    json_literal(json, key, "{");
    json->after_value = false;
}

void json_end_object(JsonWriter *json) {
    put(json, "}");
    json->after_value = true;
}

void json_begin_array(JsonWriter *json, const char *key) {
    json_literal(json, key, "[");
    json->after_value = false;
}

void json_end_array(JsonWriter *json) {
    put(json, "]");
    json->after_value = true;
}

void json_string(JsonWriter *json, const char *key, const char *text) {
    begin_value(json, key);
    if (text)
        put_quoted(json, text);
    else
        put(json, "null");
}

void json_literal(JsonWriter *json, const char *key, const char *text) {
    begin_value(json, key);
    put(json, text ? text : "null");
}

void json_integer(JsonWriter *json, const char *key, int64_t value) {
    char text[INTEGER_TEXT];
    begin_value(json, key);
    put_range(json, text, put_integer(text, value));
}

void json_real(JsonWriter *json, const char *key, double value) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.9g", value);
    json_literal(json, key, isfinite(value) ? text : NULL);
}

void json_boolean(JsonWriter *json, const char *key, bool value) {
    json_literal(json, key, value ? "true" : "false");
}

void json_positions(JsonWriter *json, const char *key, const int32_t *indices, int32_t count) {
    json_begin_array(json, key);
    print_positions(json->file, indices, count, ", ");
    json_end_array(json);
}
