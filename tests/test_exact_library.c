/* The public functions against enumeration in exact fractions, from arrays of awkward numbers. */

#include "base/rng.h"
#include "tests/support/exact_case.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "wcmst.h"

static const double TOLERANCE = 1e-9, PRINTING = 1e-58;

static wcmst_instance *instance_of(const ExactCase *c) {
    const char *text[CASE_COLUMNS][CASE_EDGES];
    wcmst_column columns[CASE_COLUMNS] = {{.text = text[0]}, {.text = text[1]}, {.text = text[2]}};
    uint8_t marks[CASE_EDGES];
    for (int e = 0; e < c->m; e++) {
        marks[e] = (uint8_t)(c->marks[e] & ~(unsigned)MARK_ABSENT);
        for (int i = 0; i < CASE_COLUMNS; i++)
            text[i][e] = c->value[i][e];
    }
    wcmst_arrays arrays = {sizeof arrays, c->n, c->m,    c->shape.resources,
                           c->u,          c->v, columns, .marks = marks};
    wcmst_read_options options = {sizeof options, c->options.maximize, c->options.budget,
                                  .root = c->shape.directed ? "0" : NULL};
    const wcmst_setting settings[] = {{c->options.forest ? "forest" : NULL, NULL}, {0}};
    options.settings = settings;
    wcmst_error error;
    wcmst_instance *instance = wcmst_instance_from_arrays(&arrays, &options, &error);
    if (!instance)
        fail_msg("seed %d: %s", (int)c->seed, error.message);
    return instance;
}

static bool shows(const ExactCase *c, int column, wcmst_number shown, const TrueTree *tree) {
    mpq_t total;
    mpq_init(total);
    case_parse(c, column, shown.text, total);
    bool same = is_within(total, tree->total[1 + column], PRINTING) &&
                is_within(tree->total[1 + column], total, PRINTING);
    mpq_clear(total);
    return same;
}

static void assert_solves(const ExactCase *c, const wcmst_instance *instance) {
    wcmst_result *result = wcmst_solve(instance, NULL, NULL);
    assert_case(c, result && result->status == (c->best ? WCMST_OPTIMAL : WCMST_INFEASIBLE));
    if (c->best) {
        const TrueTree *tree = case_find(c, result->edges, result->edge_count);
        assert_case(c, tree && tree->feasible && shows(c, COST_COLUMN, result->cost, tree));
        mpq_t bound;
        mpq_init(bound);
        case_parse(c, COST_COLUMN, result->bound.text, bound);
        assert_case(c, is_within(bound, c->best->total[0], PRINTING));
        assert_case(c, is_within(tree->total[0], bound, result->rounded ? TOLERANCE : PRINTING));
        mpq_clear(bound);
    }
    wcmst_result_free(result);
}

static void assert_ranks(const ExactCase *c, const wcmst_instance *instance) {
    wcmst_list *list = wcmst_rank(instance, 1, NULL, NULL);
    assert_case(c, list && list->count == (c->best != NULL));
    if (c->best) {
        const TrueTree *tree = case_find(c, list->trees->edges, list->trees->edge_count);
        assert_case(c, tree && tree->feasible &&
                           is_within(tree->total[0], c->best->total[0], TOLERANCE));
    }
    wcmst_list_free(list);
}

/* No trees are asked for, and the budget does not count. */
static void assert_points_are_real(const ExactCase *c, const wcmst_instance *instance) {
    wcmst_list *front = wcmst_front(instance, NULL, NULL);
    assert_case(c, front && (front->count > 0) == (c->tree_count > 0));
    for (const wcmst_tree *point = front->trees;
         front->count > 0 && point < front->trees + front->count; point++) {
        bool real = false;
        for (const TrueTree *tree = c->trees; !real && tree < c->trees + c->tree_count; tree++)
            real = shows(c, COST_COLUMN, point->cost, tree) && shows(c, 0, point->weights[0], tree);
        assert_case(c, real);
    }
    wcmst_list_free(front);
}

static void the_library_answers_in_the_exact_values(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 500; seed++) {
        ExactCase c;
        case_draw(&c, seed,
                  (CaseShape){1 + (seed % 4 == 0), seed % 6 > 0, .marks = seed % 3 == 0,
                              .directed = seed % 5 == 0, .two_way = seed % 5 == 0});
        wcmst_instance *instance = instance_of(&c);
        assert_solves(&c, instance);
        assert_ranks(&c, instance);
        if (c.shape.resources == 1 && !c.shape.directed)
            assert_points_are_real(&c, instance);
        wcmst_instance_free(instance);
        case_free(&c);
    }
}

enum { VERTICES = 60, EDGES = VERTICES * (VERTICES - 1) / 2, BUDGETS = 3 };

/* Every link of vertex 0 costs the stand-in, and so do a third of the others. */
static wcmst_result *solve_beside(double stand_in) {
    static int32_t u[EDGES], v[EDGES];
    static double values[1 + BUDGETS][EDGES];
    Rng rng = {1};
    for (int32_t e = 0, x = 0; x < VERTICES; x++)
        for (int32_t y = x + 1; y < VERTICES; y++, e++) {
            u[e] = x;
            v[e] = y;
            for (int i = 0; i <= BUDGETS; i++)
                values[i][e] = (double)rng_between(&rng, 1, 1000);
            values[0][e] = x == 0 || e % 3 == 0 ? stand_in : values[0][e];
        }
    wcmst_column columns[] = {
        {.real = values[0]}, {.real = values[1]}, {.real = values[2]}, {.real = values[3]}};
    wcmst_arrays arrays = {sizeof arrays, VERTICES, EDGES, BUDGETS, u, v, .columns = columns};
    wcmst_read_options read = {sizeof read, .budget = "20000,20000,20000"};
    wcmst_instance *instance = wcmst_instance_from_arrays(&arrays, &read, NULL);
    wcmst_result *result =
        wcmst_solve(instance, &(wcmst_options){sizeof(wcmst_options), .node_limit = 100000}, NULL);
    wcmst_instance_free(instance);
    assert_true(result && result->status == WCMST_OPTIMAL && result->gap == 0);
    return result;
}

static void the_size_of_a_needed_stand_in_makes_no_difference(void **state) {
    (void)state;
    const double stand_ins[] = {1e12, 1e15, 0x1p63, 1e30, 1.7976931348623157e308};
    wcmst_result *plain = solve_beside(1e6);
    for (size_t i = 0; i < sizeof stand_ins / sizeof *stand_ins; i++) {
        wcmst_result *result = solve_beside(stand_ins[i]);
        assert_memory_equal(result->edges, plain->edges, (VERTICES - 1) * sizeof *plain->edges);
        wcmst_result_free(result);
    }
    wcmst_result_free(plain);
}

/* Two kinds of cable along a path: all 2^50 trees lie on one line of cost against weight. */
static void a_ranking_by_the_metre_ends_within_the_tolerance(void **state) {
    (void)state;
    enum { SPANS = 50, COUNT = 5 };
    int32_t u[2 * SPANS], v[2 * SPANS];
    double cost[2 * SPANS], weight[2 * SPANS], metres = 0;
    Rng rng = {2};
    for (int32_t e = 0; e < 2 * SPANS; e++) {
        metres = e % 2 ? metres : (double)rng_between(&rng, 1, INT64_C(1) << 53) / 0x1p45;
        u[e] = e / 2;
        v[e] = e / 2 + 1;
        cost[e] = metres * (e % 2 ? 1500 : 625);
        weight[e] = metres * (e % 2 ? 0.25 : 1);
    }
    wcmst_column columns[] = {{.real = cost}, {.real = weight}};
    wcmst_arrays arrays = {sizeof arrays, SPANS + 1, 2 * SPANS, 1, u, v, .columns = columns};
    wcmst_instance *instance = wcmst_instance_from_arrays(
        &arrays, &(wcmst_read_options){sizeof(wcmst_read_options), .budget = "4000"}, NULL);
    wcmst_result *best = wcmst_solve(instance, NULL, NULL);
    wcmst_list *list = wcmst_rank(instance, COUNT, NULL, NULL);
    assert_true(best && list && list->status == WCMST_OPTIMAL && list->count == COUNT);
    for (const wcmst_tree *tree = list->trees; tree < list->trees + COUNT; tree++) {
        assert_true(tree == list->trees || tree[-1].cost.value < tree->cost.value);
        assert_true(tree->cost.value - best->bound.value <= TOLERANCE * tree->cost.value);
        assert_true(tree->weights[0].value <= 4000);
    }
    wcmst_list_free(list);
    wcmst_result_free(best);
    wcmst_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_library_answers_in_the_exact_values),
        cmocka_unit_test(a_ranking_by_the_metre_ends_within_the_tolerance),
        cmocka_unit_test(the_size_of_a_needed_stand_in_makes_no_difference),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
