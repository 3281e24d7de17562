/* Seeded planners' tables with awkward numbers and marks, and the truth about them: every set of
 * edges is judged by the definitions, in GMP's fractions. Nothing here uses the solver's code. */
#ifndef WCMST_TESTS_EXACT_CASE_H
#define WCMST_TESTS_EXACT_CASE_H

#include <gmp.h>

#include "lib/request.h"

enum { CASE_VERTICES = 6, CASE_EDGES = 11, CASE_COLUMNS = 3, VALUE_TEXT = 64, BUDGET_TEXT = 2048 };

typedef enum ValueKind {
    SMALL_WHOLE, /* with ties, zeros and negative values */
    FLOATS,      /* of 17 digits */
    LAST_DIGITS, /* tie in all but those */
    BY_THE_METRE,
    ONE_STAND_IN,    /* small whole numbers beside 1e30 or its like, with either sign */
    MANY_STAND_INS,  /* floats beside several of them, and infinity */
    VAST_FLOATS,     /* a few are 1e20 times the rest */
    EVERY_MAGNITUDE, /* from 1e-30 to 1e30 */
    CANCELLING,
    VALUE_KINDS,
} ValueKind;

typedef struct CaseShape {
    int resources;
    bool awkward;      /* any kind of values, not only SMALL_WHOLE */
    bool non_negative; /* and to minimise */
    bool marks, degrees, directed, reliability;
    bool two_way; /* some arcs; no table can say so, and so only case_load does */
    bool no_budget;
} CaseShape;

typedef struct TrueTree {
    unsigned edges; /* a bit for each */
    bool feasible;
    mpq_t total[CASE_COLUMNS]; /* the cost is negated when maximising */
} TrueTree;

typedef struct ExactCase {
    uint64_t seed;
    CaseShape shape;
    int n, m, u[CASE_EDGES], v[CASE_EDGES], max_degree;
    unsigned marks[CASE_EDGES];
    char value[CASE_COLUMNS][CASE_EDGES][VALUE_TEXT];
    char budget[BUDGET_TEXT], least[BUDGET_TEXT], max_degree_text[VALUE_TEXT];
    const char *path; /* of the table, in the scratch folder */
    ReadOptions options;
    TrueTree *trees; /* by rising cost */
    int tree_count;
    const TrueTree *best; /* NULL if none is feasible */
} ExactCase;

void case_draw(ExactCase *c, uint64_t seed, CaseShape shape);
void case_free(ExactCase *c);

/* A request for the case, with its instance. */
Request case_load(const ExactCase *c, CommandBit command, Instance *instance);

/* NULL unless these edges are a tree of the case. */
const TrueTree *case_find(const ExactCase *c, const int32_t *edges, int32_t count);

/* A decimal number, negated if it is a cost that is maximised. */
void case_parse(const ExactCase *c, int column, const char *text, mpq_t number);

/* Whether value - least is at most tolerance * |value|. */
bool is_within(const mpq_t value, const mpq_t least, double tolerance);

#define assert_case(c, condition)                                                                  \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %d: %s", (int)(c)->seed, #condition);                                   \
    } while (0)

#endif
