/* JSON of any length through YAJL, token by token. Numbers keep their digits. */
#ifndef WCMST_IO_FORMATS_JSON_EVENTS_H
#define WCMST_IO_FORMATS_JSON_EVENTS_H

#include <yajl/yajl_parse.h>

#include "base/bytes.h"
#include "io/read/text.h"

typedef enum JsonEvent {
    EVENT_NULL,
    EVENT_BOOLEAN,
    EVENT_NUMBER,
    EVENT_STRING,
    EVENT_KEY,
    EVENT_OPEN_ARRAY,
    EVENT_OPEN_OBJECT,
    EVENT_CLOSE_ARRAY,
    EVENT_CLOSE_OBJECT,
} JsonEvent;

static inline bool event_opens(JsonEvent event) {
    return event == EVENT_OPEN_ARRAY || event == EVENT_OPEN_OBJECT;
}

static inline bool event_closes(JsonEvent event) {
    return event >= EVENT_CLOSE_ARRAY;
}

/* `token` is as it is written, but a string comes decoded and may be any bytes. The text's line is
 * that of the object that opened last. To stop the parse, fail the text and return false. */
typedef bool JsonHandler(void *user, JsonEvent event, Span token);

typedef struct JsonParser {
    yajl_handle yajl; /* to feed, and to end with yajl_free */
    JsonHandler *handler;
    void *user;
} JsonParser;

/* `option` says what may follow the first value. The parser must stay where it is. */
void json_parser_start(JsonParser *parser, yajl_option option, JsonHandler *handler, void *user);

/* The text may hold several values, as when each line has one. */
bool json_stream(Text *text, JsonHandler *handler, void *user);

/* Appends the token to a copy of its value: JSON in UTF-8, without blanks. */
void json_event_put(Bytes *copy, JsonEvent event, Span token, bool first);

#endif
