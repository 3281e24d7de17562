#include "tests/support/exact_case.h"

#include <stdlib.h>
#include <string.h>

#include "base/rng.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

enum { BUDGET_PLACES = 50 };

static void parse(const char *text, mpq_t number) {
    char digits[BUDGET_TEXT], *end = digits;
    long exponent = 0;
    for (bool fraction = false; *text && *text != 'e'; text++) {
        exponent -= fraction;
        fraction = fraction || *text == '.';
        if (*text != '.')
            *end++ = *text;
    }
    *end = '\0';
    exponent += *text ? strtol(text + 1, NULL, 10) : 0;
    assert_int_equal(mpz_set_str(mpq_numref(number), digits, 10), 0);
    mpz_ui_pow_ui(mpq_denref(number), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(number), mpq_numref(number), mpq_denref(number));
        mpz_set_ui(mpq_denref(number), 1);
    }
    mpq_canonicalize(number);
}

void case_parse(const ExactCase *c, int column, const char *text, mpq_t number) {
    parse(text, number);
    if (column == COST_COLUMN && c->options.maximize)
        mpq_neg(number, number);
}

bool is_within(const mpq_t value, const mpq_t least, double tolerance) {
    mpq_t allowed, size;
    mpq_inits(allowed, size, NULL);
    mpq_set_d(allowed, tolerance);
    mpq_abs(size, value);
    mpq_mul(allowed, allowed, size);
    mpq_add(allowed, allowed, least);
    bool within = mpq_cmp(value, allowed) <= 0;
    mpq_clears(allowed, size, NULL);
    return within;
}

static void draw_value(Rng *rng, ValueKind kind, uint64_t seed, double metres, char *text) {
    static const char *const stand_ins[] = {"1e30",
                                            "9223372036854775807",
                                            "1.7976931348623157e308",
                                            "2.5e30",
                                            "999999999999999999",
                                            "1e19",
                                            "1e12",
                                            "inf"};
    static const char *const tenths[] = {
        "0.1", "0.10000000000000001", "0.099999999999999992", "0.1000000000000000000000000001", "0",
        "1.25"};
    double real = (double)rng_between(rng, 1, INT64_C(1) << 53) / 0x1p46;
    const char *sign = rng_below(rng, 5) == 0 ? "-" : "";
    bool vast = rng_below(rng, 4) == 0;
    if (kind == LAST_DIGITS)
        snprintf(text, VALUE_TEXT, "%s", tenths[rng_below(rng, 6)]);
    else if (vast && (kind == ONE_STAND_IN || kind == MANY_STAND_INS)) {
        const char *stand_in =
            stand_ins[kind == ONE_STAND_IN ? (int)(seed / 7 % 7) : rng_below(rng, 8)];
        snprintf(text, VALUE_TEXT, "%s%s", *stand_in == 'i' ? "" : sign, stand_in);
    } else if (kind == SMALL_WHOLE || kind == ONE_STAND_IN)
        snprintf(text, VALUE_TEXT, "%d%s", (int)rng_between(rng, -3, 12),
                 kind == ONE_STAND_IN && seed % 2 ? ".25" : "");
    else if (kind == BY_THE_METRE)
        snprintf(text, VALUE_TEXT, "%.17g", metres * (vast ? 0.25 : 625));
    else if (kind == CANCELLING)
        snprintf(text, VALUE_TEXT, "%s7.00000000000000000000%d", rng_below(rng, 2) ? "-" : "",
                 (int)rng_below(rng, 1000));
    else
        snprintf(text, VALUE_TEXT, "%s%.17ge%d", sign, real,
                 kind == EVERY_MAGNITUDE       ? (int)rng_between(rng, -30, 30)
                 : kind == VAST_FLOATS && vast ? 20
                                               : 0);
}

static bool is_reliability(const ExactCase *c, int column) {
    return c->shape.reliability && column == c->shape.resources - 1;
}

/* A path through all vertices names them in order, but its links may be forbidden. */
static void draw_edges(ExactCase *c, Rng *rng) {
    static const unsigned marks[] = {MARK_REQUIRED, MARK_FORBIDDEN, MARK_FORBIDDEN, MARK_EXISTING,
                                     MARK_EXISTING};
    static const char *const chances[] = {"0.9", "0.9", "0.99", "1", "0.90000000000000002",
                                          "0.5", "0"};
    ValueKind kinds[CASE_COLUMNS];
    for (int i = 0; i < CASE_COLUMNS; i++)
        kinds[i] = c->shape.awkward ? (ValueKind)rng_below(rng, VALUE_KINDS) : SMALL_WHOLE;
    c->n = (int)rng_between(rng, 2, CASE_VERTICES);
    c->m = (int)rng_between(rng, c->n + 1, CASE_EDGES);
    for (int e = 0; e < c->m; e++) {
        c->u[e] = e < c->n - 1 ? e : rng_below(rng, c->n);
        c->v[e] = e < c->n - 1 ? e + 1 : rng_below(rng, c->n);
        int mark = rng_below(rng, 14);
        c->marks[e] = c->shape.marks && mark < 5 ? marks[mark] : 0;
        c->marks[e] |= c->shape.two_way && rng_below(rng, 3) == 0 ? MARK_TWO_WAY : 0;
        double metres = (double)rng_between(rng, 1, INT64_C(1) << 53) / 0x1p45;
        for (int i = 0; i <= c->shape.resources; i++) {
            char *text = c->value[i][e];
            do
                draw_value(rng, kinds[i], c->seed, metres, text);
            while ((c->shape.non_negative && *text == '-') ||
                   (*text == 'i' && (c->marks[e] & (MARK_REQUIRED | MARK_EXISTING))));
            if (is_reliability(c, i - 1))
                snprintf(text, VALUE_TEXT, "%s", chances[rng_below(rng, 7)]);
            c->marks[e] |= *text == 'i' ? MARK_ABSENT : 0;
        }
    }
}

static unsigned marked(const ExactCase *c, unsigned marks) {
    unsigned edges = 0;
    for (int e = 0; e < c->m; e++)
        edges |= (unsigned)((c->marks[e] & marks) != 0) << e;
    return edges;
}

/* The vertices that `from` reaches along `edges`; the arcs among them are walked forward only. */
static unsigned reach(const ExactCase *c, int from, unsigned edges, unsigned arcs) {
    unsigned reached = 1U << from;
    for (int step = 0; step < c->n; step++)
        for (int e = 0; e < c->m; e++)
            if (edges >> e & 1) {
                reached |= (reached >> c->u[e] & 1) << c->v[e];
                reached |= (reached >> c->v[e] & ~arcs >> e & 1) << c->u[e];
            }
    return reached;
}

static int count_parts(const ExactCase *c, unsigned edges) {
    int parts = 0;
    for (int x = 0; x < c->n; x++)
        parts += __builtin_ctz(reach(c, x, edges, 0)) == x;
    return parts;
}

static bool keeps_degrees(const ExactCase *c, unsigned edges) {
    for (int x = 0; c->shape.degrees && x < c->n; x++) {
        int degree = 0;
        for (int e = 0; e < c->m; e++)
            degree += edges >> e & ((c->u[e] == x) != (c->v[e] == x));
        if (degree > c->max_degree)
            return false;
    }
    return true;
}

/* Beside what is built and joined already, the edges and some of the other existing arcs must join
 * the rest without a spare. */
static bool is_tree(const ExactCase *c, unsigned edges) {
    unsigned existing = marked(c, MARK_EXISTING),
             unusable = marked(c, MARK_FORBIDDEN | MARK_ABSENT);
    unsigned arcs = c->shape.directed ? ~marked(c, MARK_TWO_WAY) : 0, joined = existing & ~arcs;
    if ((edges & (existing | unusable)) || (marked(c, MARK_REQUIRED) & ~edges) ||
        !keeps_degrees(c, edges | existing))
        return false;
    for (int e = 0; c->shape.directed && e < c->m; e++)
        joined |= existing & (reach(c, 0, existing, arcs) >> c->u[e] & 1) << e;
    int islands = c->options.forest ? count_parts(c, ~unusable) : 1,
        needed = count_parts(c, joined) - islands;
    for (unsigned spare = existing & ~joined, used = spare;; used = (used - 1) & spare) {
        unsigned all = joined | used | edges;
        if (__builtin_popcount(used | edges) == needed && count_parts(c, all) == islands &&
            (!c->shape.directed || reach(c, 0, all, arcs) == (1U << c->n) - 1))
            return true;
        if (used == 0)
            return false;
    }
}

static void add_up(const ExactCase *c, TrueTree *tree) {
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < CASE_COLUMNS; i++) {
        mpq_init(tree->total[i]);
        mpq_set_ui(tree->total[i], is_reliability(c, i - 1), 1);
        for (int e = 0; i <= c->shape.resources && e < c->m; e++)
            if (tree->edges >> e & 1) {
                case_parse(c, i - 1, c->value[i][e], value);
                (is_reliability(c, i - 1) ? mpq_mul : mpq_add)(tree->total[i], tree->total[i],
                                                               value);
            }
    }
    mpq_clear(value);
}

static int by_rising_cost(const void *a, const void *b) {
    return mpq_cmp(((const TrueTree *)a)->total[0], ((const TrueTree *)b)->total[0]);
}

/* A budget is some tree's own total, or a hair to either side. */
static void draw_budget(ExactCase *c, Rng *rng, int resource) {
    bool reliability = is_reliability(c, resource);
    int places = reliability ? 2 * BUDGET_PLACES : BUDGET_PLACES;
    char text[BUDGET_TEXT / 4];
    mpq_t limit;
    mpq_init(limit);
    mpz_ui_pow_ui(mpq_numref(limit), 10, (unsigned long)places);
    if (c->tree_count > 0)
        mpq_mul(limit, limit, c->trees[rng_below(rng, c->tree_count)].total[1 + resource]);
    if (c->shape.awkward && mpq_sgn(limit) != 0 && rng_below(rng, 2))
        (reliability || rng_below(rng, 2) ? mpz_sub_ui : mpz_add_ui)(mpq_numref(limit),
                                                                     mpq_numref(limit), 1);
    gmp_snprintf(text, sizeof text, "%Zde-%d", mpq_numref(limit), places);
    char *option = reliability ? c->least : c->budget;
    size_t used = strlen(option);
    snprintf(option + used, BUDGET_TEXT - used, "%s%s", used ? "," : "", text);
    *(reliability ? &c->options.min_reliability : &c->options.budget) = option;
    parse(text, limit);
    for (TrueTree *tree = c->trees; tree < c->trees + c->tree_count; tree++)
        tree->feasible &= mpq_cmp(tree->total[1 + resource], limit) * (reliability ? -1 : 1) <= 0;
    mpq_clear(limit);
}

static void write_table(ExactCase *c) {
    static const char *const weights[] = {"none", "w1", "w1,w2"};
    c->path = scratch_path("case.csv");
    FILE *file = fopen(c->path, "w");
    assert_non_null(file);
    fputs("from,to,must,never,built,cost,w1,w2\n", file);
    for (int e = 0; e < c->m; e++)
        fprintf(file, "v%d,v%d,%s,%s,%s,%s,%s,%s\n", c->u[e], c->v[e],
                c->marks[e] & MARK_REQUIRED ? "x" : "", c->marks[e] & MARK_FORBIDDEN ? "yes" : "no",
                c->marks[e] & MARK_EXISTING ? "1" : "0", c->value[0][e], c->value[1][e],
                c->value[2][e]);
    assert_int_equal(fclose(file), 0);
    c->options.cost = "cost";
    c->options.weight = weights[c->shape.resources - c->shape.reliability];
    c->options.reliability = !c->shape.reliability ? NULL : c->shape.resources == 1 ? "w1" : "w2";
    c->options.root = c->shape.directed ? "v0" : NULL;
    c->options.require = "must";
    c->options.forbid = "never";
    c->options.existing = "built";
    snprintf(c->max_degree_text, VALUE_TEXT, "%d", c->max_degree);
    c->options.max_degree = c->shape.degrees ? c->max_degree_text : NULL;
}

void case_draw(ExactCase *c, uint64_t seed, CaseShape shape) {
    Rng rng = {mix64(seed)};
    *c = (ExactCase){.seed = seed, .shape = shape, .max_degree = (int)rng_between(&rng, 2, 3)};
    c->options.maximize = !shape.non_negative && rng_below(&rng, 4) == 0;
    c->options.forest = shape.marks && !shape.directed && rng_below(&rng, 2);
    draw_edges(c, &rng);
    c->trees = calloc(1U << c->m, sizeof *c->trees);
    assert_non_null(c->trees);
    for (unsigned edges = 0; edges < 1U << c->m; edges++)
        if (__builtin_popcount(edges) < c->n && is_tree(c, edges)) {
            c->trees[c->tree_count] = (TrueTree){.edges = edges, .feasible = true};
            add_up(c, &c->trees[c->tree_count++]);
        }
    qsort(c->trees, (size_t)c->tree_count, sizeof *c->trees, by_rising_cost);
    for (int r = 0; !shape.no_budget && r < shape.resources; r++)
        draw_budget(c, &rng, r);
    for (int i = c->tree_count; i-- > 0;)
        c->best = c->trees[i].feasible ? &c->trees[i] : c->best;
    write_table(c);
}

void case_free(ExactCase *c) {
    for (int i = 0; i < c->tree_count; i++)
        for (int column = 0; column < CASE_COLUMNS; column++)
            mpq_clear(c->trees[i].total[column]);
    free(c->trees);
}

Request case_load(const ExactCase *c, CommandBit command, Instance *instance) {
    Request request = {
        .command = command, .name = "test", .input = c->path, .options = options_not_given()};
    Failure failure;
    request.options.read = c->options;
    if (!request_load(&request, instance, &failure))
        fail_msg("seed %d: %s", (int)c->seed, failure.message);
    if (c->shape.two_way && !instance->marks)
        instance->marks = calloc(CASE_EDGES, 1);
    for (int e = 0; c->shape.two_way && e < c->m; e++)
        instance->marks[e] |= c->marks[e] & MARK_TWO_WAY;
    return request;
}

const TrueTree *case_find(const ExactCase *c, const int32_t *edges, int32_t count) {
    unsigned set = 0;
    for (int32_t i = 0; i < count; i++)
        set |= 1U << edges[i];
    for (int i = 0; __builtin_popcount(set) == count && i < c->tree_count; i++)
        if (c->trees[i].edges == set)
            return &c->trees[i];
    return NULL;
}
