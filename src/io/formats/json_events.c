#include "io/formats/json_events.h"

#include "io/read/encoding.h"

#include <string.h>

enum { MAX_DEPTH = 64 };

typedef struct JsonStream {
    JsonParser parser;
    Text *text;
    const char *counted; /* in the window: the text's line is that of this place */
    int depth;
    JsonHandler *handler;
    void *user;
} JsonStream;

static void count_lines(JsonStream *stream, const char *end) {
    for (const char *next = stream->counted;
         next < end && (next = memchr(next, '\n', (size_t)(end - next))); next++)
        stream->text->line++;
    stream->counted = end > stream->counted ? end : stream->counted;
}

static const char *parsed_so_far(const JsonStream *stream) {
    const Text *text = stream->text;
    size_t count = yajl_get_bytes_consumed(stream->parser.yajl);
    return count < span_length(text_unread(text)) ? text->next + count : text->end;
}

static bool follow(void *user, JsonEvent event, Span token) {
    JsonStream *stream = user;
    if (event == EVENT_OPEN_OBJECT)
        count_lines(stream, parsed_so_far(stream));
    stream->depth += event_opens(event) - event_closes(event);
    if (stream->depth > MAX_DEPTH)
        return TEXT_FAIL(stream->text, "the JSON is nested more than %d deep", MAX_DEPTH);
    return stream->handler(stream->user, event, token);
}

static int pass_on(void *user, JsonEvent event, const void *token, size_t length) {
    const JsonParser *parser = user;
    return parser->handler(parser->user, event, (Span){token, (const char *)token + length});
}

static int on_null(void *user) {
    return pass_on(user, EVENT_NULL, "null", 4);
}

static int on_boolean(void *user, int value) {
    return pass_on(user, EVENT_BOOLEAN, value ? "true" : "false", value ? 4 : 5);
}

static int on_number(void *user, const char *digits, size_t length) {
    return pass_on(user, EVENT_NUMBER, digits, length);
}

static int on_string(void *user, const unsigned char *text, size_t length) {
    return pass_on(user, EVENT_STRING, text, length);
}

static int on_key(void *user, const unsigned char *text, size_t length) {
    return pass_on(user, EVENT_KEY, text, length);
}

static int on_open_array(void *user) {
    return pass_on(user, EVENT_OPEN_ARRAY, "[", 1);
}

static int on_open_object(void *user) {
    return pass_on(user, EVENT_OPEN_OBJECT, "{", 1);
}

static int on_close_array(void *user) {
    return pass_on(user, EVENT_CLOSE_ARRAY, "]", 1);
}

static int on_close_object(void *user) {
    return pass_on(user, EVENT_CLOSE_OBJECT, "}", 1);
}

static bool fail_to_parse(JsonStream *stream) {
    enum { CONTEXT = 20 };
    Text *text = stream->text;
    const char *fault = parsed_so_far(stream);
    count_lines(stream, fault);
    Span near = {fault - text->next > CONTEXT ? fault - CONTEXT : text->next,
                 text->end - fault > CONTEXT ? fault + CONTEXT : text->end};
    for (const char *next = near.start; next + 1 < fault; next++)
        near.start = *next == '\n' ? next + 1 : near.start;
    near.end = find_line_end(near.start, near.end);
    return TEXT_FAIL(text, "not valid JSON near '%.*s'", SHOWN(near));
}

static bool feed(JsonStream *stream) {
    Text *text = stream->text;
    text->line++;
    do {
        stream->counted = text->next;
        if (yajl_parse(stream->parser.yajl, (const unsigned char *)text->next,
                       span_length(text_unread(text))) != yajl_status_ok)
            return fail_to_parse(stream);
        count_lines(stream, text->end);
        text->next = text->end;
    } while (text_more(text));
    return !text->failed &&
           ((yajl_complete_parse(stream->parser.yajl) == yajl_status_ok && stream->depth == 0) ||
            TEXT_FAIL(text, "the JSON ends too early"));
}

void json_parser_start(JsonParser *parser, yajl_option option, JsonHandler *handler, void *user) {
    static const yajl_callbacks CALLBACKS = {.yajl_null = on_null,
                                             .yajl_boolean = on_boolean,
                                             .yajl_number = on_number,
                                             .yajl_string = on_string,
                                             .yajl_map_key = on_key,
                                             .yajl_start_map = on_open_object,
                                             .yajl_end_map = on_close_object,
                                             .yajl_start_array = on_open_array,
                                             .yajl_end_array = on_close_array};
    *parser = (JsonParser){yajl_alloc(&CALLBACKS, NULL, parser), handler, user};
    yajl_config(parser->yajl, option, 1);
    yajl_config(parser->yajl, yajl_dont_validate_strings, 1);
}

bool json_stream(Text *text, JsonHandler *handler, void *user) {
    JsonStream stream = {.text = text, .handler = handler, .user = user};
    json_parser_start(&stream.parser, yajl_allow_multiple_values, follow, &stream);
    bool done = feed(&stream);
    yajl_free(stream.parser.yajl);
    return done;
}

static void put_quoted(Bytes *copy, Span text) {
    static const char DIGITS[] = "0123456789abcdef";
    bytes_put(copy, "\"", 1);
    for (const char *next = text.start; next < text.end; next++) {
        uint8_t byte = (uint8_t)*next;
        if (byte >= ' ' && byte != '"' && byte != '\\')
            continue;
        put_as_utf8(copy, text.start, (size_t)(next - text.start));
        bytes_put(copy, (char[]){'\\', 'u', '0', '0', DIGITS[byte >> 4], DIGITS[byte & 15]}, 6);
        text.start = next + 1;
    }
    put_as_utf8(copy, text.start, span_length(text));
    bytes_put(copy, "\"", 1);
}

void json_event_put(Bytes *copy, JsonEvent event, Span token, bool first) {
    char last = (char)(first || copy->failed ? '[' : copy->data[copy->size - 1]);
    if (!event_closes(event) && last != '[' && last != '{' && last != ':')
        bytes_put(copy, ",", 1);
    if (event == EVENT_STRING || event == EVENT_KEY)
        put_quoted(copy, token);
    else
        bytes_put(copy, token.start, span_length(token));
    if (event == EVENT_KEY)
        bytes_put(copy, ":", 1);
}
