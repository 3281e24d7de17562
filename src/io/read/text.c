#include "io/read/text.h"

#include "io/read/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A file of up to UNSTOPPED bytes is read whole, so that even a limit of 0 s gives a result. */
enum { MAX_IDLE = 32 << 20, UNSTOPPED = 4 << 20 };

typedef struct Converter {
    iconv_t iconv;
    const char *encoding;
    char *next;
    size_t left;
    bool drained; /* the stream has no more */
    char input[STREAM_CHUNK];
} Converter;

void text_fail(Text *text, const char *format, ...) {
    if (text->failed)
        return;
    text->failed = true;
    char cause[sizeof text->failure->message], line[24] = "", feature[40] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (text->line > 0)
        (void)snprintf(line, sizeof line, ":%" PRId64, text->line);
    if (text->feature > 0)
        (void)snprintf(feature, sizeof feature, "feature %" PRId64 ": ", text->feature);
    failure_set(text->failure, FAILURE_INPUT, "%.500s%s: %s%s", text->name, line, feature, cause);
    make_printable(text->failure->message);
}

bool text_go_on(Text *text) {
    if (!text->failed && text->control && control_should_stop(text->control)) {
        text_fail(text, "stopped before the input was read");
        text->failure->kind = FAILURE_RUN;
    }
    return !text->failed;
}

/* For a fault in the text that is being fetched: it lies after the lines in the window. */
static void count_unread_lines(Text *text, const char *end) {
    text->line++;
    for (const char *at = text->next; (at = find_line_end(at, end)) < end; text->line++)
        at = skip_line_end(at, end);
}

static size_t convert(Text *text, char *output, size_t room) {
    Converter *converter = text->converter;
    char *next = output;
    for (;;) {
        size_t result = iconv(converter->iconv, &converter->next, &converter->left, &next, &room);
        int error = result == (size_t)-1 ? errno : 0;
        if (error == EILSEQ || (error == EINVAL && converter->drained)) {
            count_unread_lines(text, next);
            text_fail(text, "the text is not valid %s; --encoding names the right encoding",
                      converter->encoding);
        }
        /* Where accents may follow their letter, as in CP1258, iconv holds the last letter back. */
        if (error == 0 && converter->drained &&
            iconv(converter->iconv, NULL, NULL, &next, &room) == (size_t)-1)
            error = E2BIG;
        text->ended = error == 0 && converter->drained;
        if (error == E2BIG || text->ended || text->failed)
            return (size_t)(next - output);
        converter->next = memmove(converter->input, converter->next, converter->left);
        size_t wanted = sizeof converter->input - converter->left;
        size_t got = stream_read(&text->stream, converter->input + converter->left, wanted);
        converter->left += got;
        converter->drained = got < wanted;
    }
}

static bool fill(Text *text) {
    size_t kept = (size_t)(text->end - text->window), room = text->capacity - kept, got = 0;
    if (text->converter) {
        got = convert(text, text->window + kept, room);
    } else {
        got = stream_read(&text->stream, text->window + kept, room);
        text->ended = got < room;
    }
    memset(text->window + kept + got, 0, TEXT_PADDING);
    text->end += got;
    text->idle += got;
    text->fetched += got;
    if (text->stream.error[0])
        return TEXT_FAIL(text, "%s", text->stream.error);
    if (text->idle > MAX_IDLE)
        return TEXT_FAIL(text, "no edge in the last %d MB of the input", MAX_IDLE >> 20);
    return text->fetched > UNSTOPPED ? text_go_on(text) : !text->failed;
}

/* Hands what the window holds to a converter, and fills the window through that. */
static bool start_converter(Text *text, const char *encoding) {
    iconv_t descriptor = iconv_open("UTF-8", encoding);
    if ((intptr_t)descriptor == -1)
        return TEXT_FAIL(text, "--encoding %s is not known; `iconv -l` lists the names", encoding);
    Converter *converter = text->converter = malloc(sizeof *converter);
    if (!converter) {
        (void)iconv_close(descriptor);
        return TEXT_FAIL_MEMORY(text);
    }
    converter->iconv = descriptor;
    converter->encoding = encoding;
    converter->left = (size_t)(text->end - text->window);
    converter->next = memcpy(converter->input, text->window, converter->left);
    converter->drained = text->ended;
    text->end = text->window;
    return fill(text);
}

bool text_open(Text *text, const char *path, const char *encoding, Failure *failure) {
    *text = (Text){.name = strcmp(path, "-") == 0 ? "standard input" : path,
                   .failure = failure,
                   .capacity = STREAM_CHUNK};
    if (!stream_open(&text->stream, path))
        return TEXT_FAIL(text, "%s", text->stream.error);
    text->next = text->end = text->window = malloc(text->capacity + TEXT_PADDING);
    if (!text->window)
        return TEXT_FAIL_MEMORY(text);
    if (!fill(text))
        return false;
    const char *kind = binary_kind(text->next, span_length(text_unread(text)));
    if (kind)
        return TEXT_FAIL(text, "this is %s", kind);
    if (!encoding)
        encoding = wide_encoding(text->next, (size_t)(text->end - text->next));
    if (encoding && !start_converter(text, encoding))
        return false;
    Span start = {text->next, text->end};
    while (span_drop_prefix(&start, "\ufeff"))
        text->next = start.start;
    return !memchr(start.start, 0, span_length(start) < 16 ? span_length(start) : 16) ||
           TEXT_FAIL(text, "this is binary data, not text");
}

void text_close(Text *text) {
    if (text->converter)
        (void)iconv_close(text->converter->iconv);
    free(text->converter);
    free(text->window);
    stream_close(&text->stream);
}

bool text_more(Text *text) {
    if (text->ended || text->failed)
        return false;
    size_t kept = (size_t)(text->end - text->next);
    if (kept > MAX_LINE) {
        text->line++;
        return TEXT_FAIL(text, "the line is longer than %d MB, or a quote in it is never closed",
                         MAX_LINE >> 20);
    }
    memmove(text->window, text->next, kept);
    if (kept > text->capacity / 2) {
        char *wider = realloc(text->window, 2 * text->capacity + TEXT_PADDING);
        if (!wider)
            return TEXT_FAIL_MEMORY(text);
        text->window = wider;
        text->capacity *= 2;
    }
    text->next = text->window;
    text->end = text->window + kept;
    return fill(text);
}

bool text_widen(Text *text) {
    while (text->end - text->next < MAX_LINE - STREAM_CHUNK && text_more(text))
        continue;
    return !text->failed;
}

bool text_line(Text *text, Span *line) {
    const char *stop = find_line_end(text->next, text->end);
    /* A CR in the last byte may have its LF still to come. */
    while (text->end - stop < 2 && text_more(text))
        stop = find_line_end(text->next, text->end);
    if (text->failed || text->next == text->end)
        return false;
    *line = (Span){text->next, stop};
    text->next = skip_line_end(stop, text->end);
    text->line++;
    return !memchr(line->start, 0, span_length(*line)) ||
           TEXT_FAIL(text, "a zero byte: this is not text");
}
