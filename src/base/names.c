#include "base/names.h"

#include <stdlib.h>
#include <string.h>

void text_list_begin(TextList *list) {
    bytes_put(&list->starts, &list->text.size, sizeof(size_t));
}

const char *text_list_get(const TextList *list, int32_t entry) {
    size_t start = 0;
    memcpy(&start, list->starts.data + (size_t)entry * sizeof start, sizeof start);
    return (const char *)list->text.data + start;
}

void text_list_free(TextList *list) {
    bytes_free(&list->text);
    bytes_free(&list->starts);
}

/* A name of up to seven bytes is its own key, so finding it touches nothing but its slot. */
typedef struct NameSlot {
    uint64_t key; /* 0 in an empty slot */
    int32_t number;
} NameSlot;

#define HASHED ((uint64_t)1 << 63)
#define MIXER UINT64_C(0x9e3779b97f4a7c15)

static uint64_t key_of(const char *name) {
    uint64_t key = 1;
    size_t length = 0;
    for (; name[length] && length < 7; length++)
        key = key << 8 | (uint8_t)name[length];
    for (; name[length]; length++)
        key = ((key ^ key >> 29) * MIXER + (uint8_t)name[length]) | HASHED;
    return key;
}

/* The slot that holds the name, or the empty one where it belongs. A NULL name matches none. */
static NameSlot *find_slot(const Names *names, uint64_t key, const char *name) {
    for (size_t i = (size_t)((key ^ key >> 32) * MIXER >> 32);; i++) {
        NameSlot *slot = &names->slots[i & (names->slot_count - 1)];
        if (slot->key == 0 || (name && slot->key == key &&
                               (key < HASHED || !strcmp(name, names_get(names, slot->number)))))
            return slot;
    }
}

static bool grow(Names *names) {
    Names grown = {.slot_count = names->slot_count ? 2 * names->slot_count : 64};
    grown.slots = calloc(grown.slot_count, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < names->slot_count; i++)
        if (names->slots[i].key != 0)
            *find_slot(&grown, names->slots[i].key, NULL) = names->slots[i];
    free(names->slots);
    names->slots = grown.slots;
    names->slot_count = grown.slot_count;
    return true;
}

int32_t names_add(Names *names, const char *name) {
    if (2 * (size_t)names->count >= names->slot_count && !grow(names))
        return NO_NAME;
    uint64_t key = key_of(name);
    NameSlot *slot = find_slot(names, key, name);
    if (slot->key == 0) {
        text_list_begin(&names->list);
        bytes_put_text(&names->list.text, name);
        if (text_list_failed(&names->list))
            return NO_NAME;
        *slot = (NameSlot){key, names->count++};
    }
    return slot->number;
}

int32_t names_find(const Names *names, const char *name) {
    const NameSlot *slot = names->slots ? find_slot(names, key_of(name), name) : NULL;
    return slot && slot->key != 0 ? slot->number : NO_NAME;
}

const char *names_get(const Names *names, int32_t number) {
    return text_list_get(&names->list, number);
}

void names_free(Names *names) {
    text_list_free(&names->list);
    free(names->slots);
    *names = (Names){0};
}
