#include "io/read/wkt.h"

#include "io/read/number.h"

static bool take_mark(Span *rest, const char *mark) {
    *rest = span_trim(*rest);
    return span_drop_prefix(rest, mark);
}

static bool put_position(Bytes *coordinates, Span *rest) {
    Span position = {rest->start, rest->start};
    while (position.end < rest->end && *position.end != ',' && *position.end != ')')
        position.end++;
    rest->start = position.end;
    for (int axis = 0; axis < 2; axis++) {
        Span number = span_word(&position);
        if (!cell_is_json_number(number))
            return false;
        bytes_put(coordinates, axis == 0 ? "[" : ",", 1);
        bytes_put(coordinates, number.start, span_length(number));
    }
    bytes_put(coordinates, "]", 1);
    return true;
}

/* A list in brackets: of positions at depth 1, and of such lists at depth 2. */
static bool put_list(Bytes *coordinates, Span *rest, int depth) {
    if (!take_mark(rest, "("))
        return false;
    for (const char *mark = "["; *mark == '[' || take_mark(rest, ","); mark = ",") {
        bytes_put(coordinates, mark, 1);
        if (!(depth == 1 ? put_position(coordinates, rest)
                         : put_list(coordinates, rest, depth - 1)))
            return false;
    }
    bytes_put(coordinates, "]", 1);
    return take_mark(rest, ")");
}

void put_wkt_coordinates(Bytes *coordinates, Span text) {
    size_t size = coordinates->size;
    int depth = 1 + span_drop_prefix(&text, "MULTI");
    bool is_line = span_drop_prefix(&text, "LINESTRING");
    take_mark(&text, "Z");
    take_mark(&text, "M");
    if (!is_line || !put_list(coordinates, &text, depth))
        coordinates->size = size;
    bytes_put(coordinates, "", 1);
}
