/* JSON (RFC 8259) written as it goes, on one line. Errors stay in the stream: test ferror.
 * Each value takes the `key` of its member, or NULL inside an array and at the top. */
#ifndef WCMST_IO_JSON_WRITER_H
#define WCMST_IO_JSON_WRITER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start with {.file = file}. Nothing is held back, so the caller may write to the file too. */
typedef struct JsonWriter {
    FILE *file;
    bool after_value; /* the next value needs a comma */
    bool new_line;    /* set it to start the next value on a line of its own */
} JsonWriter;

void json_begin_object(JsonWriter *json, const char *key);
void json_end_object(JsonWriter *json);
void json_begin_array(JsonWriter *json, const char *key);
void json_end_array(JsonWriter *json);

/* Any bytes: invalid UTF-8 becomes U+FFFD, and control characters are escaped. NULL gives null. */
void json_string(JsonWriter *json, const char *key, const char *text);
/* Text that is JSON already, such as an exact decimal. NULL gives null. */
void json_literal(JsonWriter *json, const char *key, const char *text);
void json_integer(JsonWriter *json, const char *key, int64_t value);
/* Nine significant digits; null unless finite. */
void json_real(JsonWriter *json, const char *key, double value);
void json_boolean(JsonWriter *json, const char *key, bool value);
/* An array of indices, written as positions that count from 1. */
void json_positions(JsonWriter *json, const char *key, const int32_t *indices, int32_t count);

#endif
