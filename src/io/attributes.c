#include "io/attributes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void edge_texts_begin(EdgeTexts *texts) {
    bytes_put(&texts->starts, &texts->text.size, sizeof(size_t));
}

const char *edge_texts_get(const EdgeTexts *texts, int32_t edge) {
    size_t start = 0;
    memcpy(&start, texts->starts.data + (size_t)edge * sizeof start, sizeof start);
    return (const char *)texts->text.data + start;
}

void edge_texts_free(EdgeTexts *texts) {
    bytes_free(&texts->text);
    bytes_free(&texts->starts);
}

const char *attribute_text(const Attributes *attributes, int column, int32_t edge) {
    const char *text = edge_texts_get(&attributes->cells, edge);
    for (int i = 0; i < column; i++)
        text += strlen(text) + 1;
    return text;
}

const char *attributes_geometry(const Attributes *attributes, int32_t edge) {
    if (!attributes || attributes->geometry.starts.size == 0)
        return NULL;
    const char *geometry = edge_texts_get(&attributes->geometry, edge);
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
    edge_texts_free(&attributes->cells);
    edge_texts_free(&attributes->geometry);
    bytes_free(&attributes->positions);
    free(attributes);
}
