/* A set of names, numbered from 0 in the order in which they came. A zeroed Names is empty. */
#ifndef WCMST_BASE_NAMES_H
#define WCMST_BASE_NAMES_H

#include "base/bytes.h"

/* A list whose entries are runs of zero-terminated strings. A zeroed one is empty. */
typedef struct TextList {
    Bytes text, starts;
} TextList;

/* Starts the next entry. What is put into `list->text` from now on belongs to it. */
void text_list_begin(TextList *list);
const char *text_list_get(const TextList *list, int32_t entry);
void text_list_free(TextList *list);

static inline bool text_list_failed(const TextList *list) {
    return list->text.failed || list->starts.failed;
}

typedef struct Names {
    int32_t count;
    TextList list;
    struct NameSlot *slots; /* open addressing, at most half full */
    size_t slot_count;
} Names;

enum { NO_NAME = -1 };

/* The number of `name`, which is added if it is new; NO_NAME without memory. */
int32_t names_add(Names *names, const char *name);
int32_t names_find(const Names *names, const char *name);
/* Valid until the next name is added. */
const char *names_get(const Names *names, int32_t number);
void names_free(Names *names);

#endif
