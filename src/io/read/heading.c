#include "io/read/heading.h"

#include <string.h>

enum { KEY_SIZE = 128 };

/* Lists of words between spaces. Each role's own name comes first. */
static const char *const SYNONYMS[ROLES] = {
    [ROLE_SOURCE] = "source from src u i tail start origin node1 vertex1 v1 nodea end1 von",
    [ROLE_TARGET] = "target to dst v j head end destination dest node2 vertex2 v2 nodeb end2 nach",
    [ROLE_COST] = "cost costs price c kosten preis",
    [ROLE_WEIGHT] = "weight weights w resource gewicht",
    [ROLE_LABEL] = "id index idx edge edgeid link linkid arc key no nr number row unnamed0 fid",
    [ROLE_GEOMETRY] = "geometry wkt geom thegeom",
    [ROLE_NAME] =
        "name id node vertex nodeid nodename label site city town village place station bus osmid",
    [ROLE_X] = "x easting east xcoord coordx xcoordinate pointx posx",
    [ROLE_Y] = "y northing north ycoord coordy ycoordinate pointy posy",
    [ROLE_Z] = "z zcoord coordz zcoordinate pointz posz",
    [ROLE_LONGITUDE] = "longitude lon lng long",
    [ROLE_LATITUDE] = "latitude lat",
    [ROLE_MAX_DEGREE] = "maxdegree maxdeg degreelimit",
};
static const char VERTEX_WORDS[] = "id name node vertex nodeid nodename city site station bus";

static bool listed(const char *list, Span word) {
    size_t length = span_length(word);
    for (const char *item = list; length > 0 && (item = strchr(item, *word.start)); item++)
        if ((item == list || item[-1] == ' ') && strncmp(item, word.start, length) == 0 &&
            (item[length] == ' ' || !item[length]))
            return true;
    return false;
}

/* The letters and digits before any bracket, in lower case; `gap` replaces each other character. */
static Span make_key(Span name, const char *gap, char key[KEY_SIZE]) {
    size_t length = 0;
    for (const char *next = name.start; next < name.end && length < KEY_SIZE; next++) {
        if ((*next == '(' || *next == '[') && length > 0)
            break;
        char c = lower_case(*next);
        if (is_letter(c) || is_digit(c) || (c & 0x80))
            key[length++] = c;
        else if (*gap)
            key[length++] = *gap;
    }
    return (Span){key, key + length};
}

static Span without_number(Span key) {
    while (key.end > key.start && is_digit(key.end[-1]))
        key.end--;
    return key;
}

/* As in from_node, FromNodeId and node_from. */
static bool is_vertex_compound(Span key, Role role) {
    for (const char *cut = key.start + 1; cut < key.end; cut++) {
        Span front = {key.start, cut}, back = {cut, key.end};
        if ((listed(VERTEX_WORDS, back) && listed(SYNONYMS[role], front)) ||
            (listed(VERTEX_WORDS, front) && listed(SYNONYMS[role], back)))
            return true;
    }
    return false;
}

static bool has_word(Span name, Role role) {
    char buffer[KEY_SIZE];
    Span rest = make_key(name, " ", buffer);
    for (Span word = span_word(&rest); word.start < word.end; word = span_word(&rest))
        if (span_length(word) > 1 && listed(SYNONYMS[role], word))
            return true;
    return false;
}

Match heading_match(Span name, Role role) {
    char buffer[KEY_SIZE];
    Span key = make_key(name, "", buffer), synonyms = span_of(SYNONYMS[role]);
    if (role == ROLE_WEIGHT)
        key = without_number(key);
    if (spans_equal(key, span_word(&synonyms)))
        return MATCH_NAME;
    if (listed(SYNONYMS[role], key) || (role == ROLE_LABEL && key.start == key.end))
        return MATCH_SYNONYM;
    if (role == ROLE_SOURCE || role == ROLE_TARGET)
        return span_length(key) < 24 && is_vertex_compound(key, role) ? MATCH_WORD : MATCH_NONE;
    bool by_word =
        role <= ROLE_WEIGHT || role == ROLE_NAME || role == ROLE_LONGITUDE || role == ROLE_LATITUDE;
    return by_word && has_word(name, role) ? MATCH_WORD : MATCH_NONE;
}

bool headings_alike(Span a, Span b) {
    char first[KEY_SIZE], second[KEY_SIZE];
    Span key = make_key(a, "", first);
    return key.start < key.end && spans_equal(key, make_key(b, "", second));
}

int heading_number(Span name) {
    char buffer[KEY_SIZE];
    Span key = make_key(name, "", buffer);
    int64_t number = 0;
    return span_integer((Span){without_number(key).end, key.end}, &number) && number < INT16_MAX
               ? (int)number
               : 0;
}
