/* XML through expat, from untrusted files: no entity is ever declared, fetched or expanded. */
#ifndef WCMST_IO_READ_XML_H
#define WCMST_IO_READ_XML_H

#include "io/read/text.h"

/* The text's line is that of the event. A handler stops the parse by failing the text. */
typedef struct XmlHandlers {
    void *user;
    void (*open)(void *user, const char *element, const char **attributes);
    void (*close)(void *user, const char *element);
    void (*characters)(void *user, const char *characters, size_t count);
} XmlHandlers;

/* Elements come without their namespace prefix, and all text in UTF-8. */
bool xml_parse(Text *text, const XmlHandlers *handlers);

/* `absent` if there is no such attribute. */
const char *xml_attribute(const char **attributes, const char *name, const char *absent);

#endif
