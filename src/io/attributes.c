#include "io/attributes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *attribute_text(const Attributes *attributes, int column, int32_t edge) {
    const char *text = text_list_get(&attributes->cells, edge);
    for (int i = 0; i < column; i++)
        text += strlen(text) + 1;
    return text;
}

const char *attributes_geometry(const Attributes *attributes, int32_t edge) {
    if (!attributes || attributes->geometry.starts.size == 0)
        return NULL;
    const char *geometry = text_list_get(&attributes->geometry, edge);
    return *geometry ? geometry : NULL;
}

bool attributes_position(const Attributes *attributes, int32_t vertex, Position *position) {
    size_t start = (size_t)vertex * sizeof *position;
    if (!attributes || start >= attributes->positions.size)
        return false;
    memcpy(position, attributes->positions.data + start, sizeof *position);
    return !isnan(position->x);
}

void attributes_free(Attributes *attributes) {
    if (!attributes)
        return;
    text_list_free(&attributes->cells);
    text_list_free(&attributes->geometry);
    bytes_free(&attributes->positions);
    free(attributes);
}
