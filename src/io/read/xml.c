#include "io/read/xml.h"

#include "io/read/encoding.h"

#include <expat.h>
#include <string.h>

enum { MAX_DEPTH = 256 };

typedef struct Xml {
    XML_Parser parser;
    Text *text;
    const XmlHandlers *handlers;
    int64_t lines_before;
    int depth;
} Xml;

static bool locate(Xml *xml) {
    xml->text->line = xml->lines_before + (int64_t)XML_GetCurrentLineNumber(xml->parser);
    return !xml->text->failed;
}

static void stop_on_failure(const Xml *xml) {
    if (xml->text->failed)
        (void)XML_StopParser(xml->parser, XML_FALSE);
}

static const char *local_name(const char *element) {
    const char *colon = strchr(element, ':');
    return colon ? colon + 1 : element;
}

static void on_open(void *user, const char *element, const char **attributes) {
    Xml *xml = user;
    if (locate(xml) && ++xml->depth <= MAX_DEPTH)
        xml->handlers->open(xml->handlers->user, local_name(element), attributes);
    else
        text_fail(xml->text, "elements are nested more than %d deep", MAX_DEPTH);
    stop_on_failure(xml);
}

static void on_close(void *user, const char *element) {
    Xml *xml = user;
    xml->depth--;
    if (locate(xml))
        xml->handlers->close(xml->handlers->user, local_name(element));
    stop_on_failure(xml);
}

static void on_characters(void *user, const char *characters, int count) {
    Xml *xml = user;
    xml->handlers->characters(xml->handlers->user, characters, (size_t)count);
}

/* The inner part of a DOCTYPE is where entities and default attributes would be declared. */
static void on_doctype(void *user, const char *name, const char *system, const char *public,
                       int has_declarations) {
    Xml *xml = user;
    (void)name, (void)system, (void)public;
    if (has_declarations && locate(xml))
        text_fail(xml->text, "the DOCTYPE declares entities or rules of its own, which are not "
                             "read; remove it");
    stop_on_failure(xml);
}

static void on_skipped_entity(void *user, const char *name, int is_parameter) {
    Xml *xml = user;
    (void)is_parameter;
    if (locate(xml))
        text_fail(xml->text, "the entity &%.60s; is external, and those are not read", name);
    stop_on_failure(xml);
}

static int on_unknown_encoding(void *user, const char *name, XML_Encoding *encoding) {
    Xml *xml = user;
    *encoding = (XML_Encoding){0};
    for (int byte = 0; byte < 256; byte++)
        encoding->map[byte] = windows_1252_character((uint8_t)byte);
    if (span_is(span_of(name), "windows-1252") || span_is(span_of(name), "cp1252"))
        return XML_STATUS_OK;
    if (locate(xml))
        text_fail(xml->text, "to read the declared encoding, give --encoding %.60s", name);
    return XML_STATUS_ERROR;
}

static bool feed(Xml *xml) {
    Text *text = xml->text;
    int64_t fed = 0, parsed = 0;
    do {
        int count = (int)(text->end - text->next);
        enum XML_Status status = XML_Parse(xml->parser, text->next, count, text->ended);
        enum XML_Error error = XML_GetErrorCode(xml->parser);
        if (locate(xml) && status != XML_STATUS_OK)
            return TEXT_FAIL(
                text, "bad XML: %s%s", XML_ErrorString(error),
                error == XML_ERROR_INVALID_TOKEN
                    ? "; look for a bare & or <, or name the file's encoding with --encoding"
                    : "");
        fed += count;
        if (XML_GetCurrentByteIndex(xml->parser) > parsed)
            parsed = XML_GetCurrentByteIndex(xml->parser);
        if (fed - parsed > 8 * (int64_t)MAX_LINE)
            return TEXT_FAIL(text, "a tag or comment is longer than %d MB", 8 * (MAX_LINE >> 20));
        text->next = text->end;
    } while (text_more(text));
    return !text->failed;
}

bool xml_parse(Text *text, const XmlHandlers *handlers) {
    /* Blank lines before the declaration are not XML, but they are harmless. */
    for (Span line; text->next < text->end && strchr(" \t\r\n", *text->next);)
        if (is_blank(*text->next))
            text->next++;
        else if (!text_line(text, &line))
            return false;
    Xml xml = {XML_ParserCreate(text->converter ? "UTF-8" : NULL), text, handlers, text->line, 0};
    if (!xml.parser)
        return TEXT_FAIL_MEMORY(text);
    XML_SetUserData(xml.parser, &xml);
    XML_SetElementHandler(xml.parser, on_open, on_close);
    XML_SetCharacterDataHandler(xml.parser, on_characters);
    XML_SetStartDoctypeDeclHandler(xml.parser, on_doctype);
    XML_SetSkippedEntityHandler(xml.parser, on_skipped_entity);
    XML_SetUnknownEncodingHandler(xml.parser, on_unknown_encoding, &xml);
    bool done = feed(&xml);
    XML_ParserFree(xml.parser);
    return done;
}

const char *xml_attribute(const char **attributes, const char *name, const char *absent) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return absent;
}
