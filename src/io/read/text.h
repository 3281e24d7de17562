/* The input as text, through a small window that is reused, and errors that say where they are. */
#ifndef WCMST_IO_READ_TEXT_H
#define WCMST_IO_READ_TEXT_H

#include "base/control.h"
#include "base/failure.h"
#include "io/read/span.h"
#include "io/read/stream.h"

enum { MAX_LINE = 1 << 20, TEXT_PADDING = 128 };

typedef struct Text {
    const char *name;
    const char *next, *end; /* the unread part of the window; TEXT_PADDING zeros follow */
    int64_t line;           /* the number of the line last taken */
    int64_t feature;        /* the number of the GeoJSON feature at hand, or 0 */
    size_t fetched;
    size_t idle; /* bytes fetched since a reader last found something and zeroed this */
    bool ended;  /* nothing follows the window */
    bool failed;
    Failure *failure;
    Control *control;            /* may be NULL */
    struct Converter *converter; /* to UTF-8; NULL where the bytes pass unchanged */
    Stream stream;
    char *window;
    size_t capacity;
} Text;

/* Fills the window. `encoding` may be NULL. Close the text after a failure too. */
bool text_open(Text *text, const char *path, const char *encoding, Failure *failure);
void text_close(Text *text);

/* Keeps the unread part, which may move, and fetches more. False at the end and on failure. */
bool text_more(Text *text);

/* For long work that fetches nothing. Fails, as fetching does, once the control says stop. */
bool text_go_on(Text *text);

/* Fetches until the window holds nearly MAX_LINE bytes, or the rest of the text. */
bool text_widen(Text *text);

/* Takes a line, without its LF, CRLF or CR. False at the end and on failure. */
bool text_line(Text *text, Span *line);

static inline Span text_unread(const Text *text) {
    return (Span){text->next, text->end};
}

/* Fails with "NAME:LINE: cause", or "NAME: cause" while `line` is 0. The first failure stands. */
__attribute__((format(printf, 2, 3))) void text_fail(Text *text, const char *format, ...);
#define TEXT_FAIL(...) (text_fail(__VA_ARGS__), false)
#define TEXT_FAIL_MEMORY(text) TEXT_FAIL(text, "the input is too large for the memory available")

#endif
