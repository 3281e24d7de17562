/* Every command against enumeration in exact fractions, on awkward numbers and marked links. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "jobs/job.h"
#include "lib/front.h"
#include "lib/rank.h"
#include "lib/solve.h"
#include "problem/audit.h"
#include "tests/support/exact_case.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static const double TOLERANCE = 1e-9;

/* Totals are printed to 60 digits, and products to 17. */
static const double PRINTING = 1e-58, PRINTING_A_PRODUCT = 1e-16;

/* WCMST_SEEDS=20 runs twenty times as many. */
static uint64_t seeds(uint64_t usual) {
    const char *factor = getenv("WCMST_SEEDS");
    return usual * (factor ? strtoull(factor, NULL, 10) : 1);
}

static CaseShape any_shape(uint64_t seed) {
    int resources = (int)(seed % 5 + 1) / 2;
    resources = resources > 2 ? 1 : resources;
    return (CaseShape){.resources = resources,
                       .awkward = seed % 4 != 0,
                       .marks = seed % 3 == 0,
                       .directed = seed % 7 < 2,
                       .two_way = seed % 7 == 0,
                       .reliability = resources > 0 && seed % 11 == 0};
}

static const TrueTree *assert_tree(const ExactCase *c, const Tree *shown) {
    const TrueTree *tree = case_find(c, shown->edges, shown->count);
    assert_case(c, tree);
    mpq_t total;
    mpq_init(total);
    for (int i = 0; i <= c->shape.resources; i++) {
        double error =
            c->shape.reliability && i == c->shape.resources ? PRINTING_A_PRODUCT : PRINTING;
        case_parse(c, i - 1, shown->totals[i], total);
        assert_case(c, is_within(total, tree->total[i], error) &&
                           is_within(tree->total[i], total, error));
    }
    mpq_clear(total);
    return tree;
}

/* The bound is valid, and the gap and the status are those of the tree and the bound. */
static const TrueTree *assert_truthful(const ExactCase *c, const Result *result) {
    Status status = result->outcome.status;
    const TrueTree *tree = result->has_tree ? assert_tree(c, &result->tree) : NULL;
    assert_case(c, !tree || tree->feasible == (status != STATUS_OVER_BUDGET));
    assert_case(c, status != STATUS_INFEASIBLE || (!c->best && *result->outcome.reason));
    assert_case(c,
                status != STATUS_OPTIMAL || result->gap <= (result->rounded & 1 ? TOLERANCE : 0));
    if (!c->best || !*result->bound)
        return tree;
    mpq_t bound;
    mpq_init(bound);
    case_parse(c, COST_COLUMN, result->bound, bound);
    assert_case(c, is_within(bound, c->best->total[0], PRINTING));
    if (tree && tree->feasible && mpq_sgn(tree->total[0]) != 0 && isfinite(result->gap)) {
        assert_case(c, is_within(tree->total[0], bound, result->gap * 1.001 + PRINTING));
        assert_case(c,
                    result->gap < 1e-50 || !is_within(tree->total[0], bound, result->gap * 0.999));
    }
    mpq_clear(bound);
    return tree;
}

static void solve_finds_the_exact_optimum(void **state) {
    (void)state;
    int rounded = 0, infeasible = 0;
    for (uint64_t seed = 0; seed < seeds(1500); seed++) {
        ExactCase c;
        Instance instance;
        Result result;
        CaseShape shape = any_shape(seed);
        shape.degrees = !shape.directed && seed % 13 < 3;
        case_draw(&c, seed, shape);
        Request request = case_load(&c, FOR_SOLVE, &instance);
        request.options.gap = seed % 2 ? 0 : NOT_GIVEN;
        assert_case(&c, result_compute(&request, &result, &(Failure){0}));
        const TrueTree *tree = assert_truthful(&c, &result);
        assert_case(&c, result.outcome.status == (c.best ? STATUS_OPTIMAL : STATUS_INFEASIBLE));
        assert_case(&c, !tree || mpq_equal(tree->total[0], c.best->total[0]));
        rounded += result.rounded != 0;
        infeasible += !c.best;
        result_free(&result);
        instance_free(&instance);
        case_free(&c);
    }
    assert_true(rounded > 300 && infeasible > 100);
}

/* Reads "cost <= 1.1 OPT, weight <= 1.1 W". */
static void assert_guarantee(const ExactCase *c, const char *guarantee, const TrueTree *tree) {
    static const char *const starts[] = {"cost <= ", "weight <= "};
    mpq_t most, ratio;
    mpq_inits(most, ratio, NULL);
    mpq_set(most, c->best->total[0]);
    for (int i = 0; i < 2; i++) {
        const char *claim = strstr(guarantee, starts[i]);
        mpq_set_d(ratio, claim ? fmax(strtod(claim + strlen(starts[i]), NULL), 1) : 1);
        mpq_mul(most, most, ratio);
        assert_case(c, !claim || is_within(tree->total[i], most, TOLERANCE));
        case_parse(c, 0, c->budget, most);
    }
    mpq_clears(most, ratio, NULL);
}

static void every_method_keeps_its_word(void **state) {
    (void)state;
    int guarantees = 0;
    for (uint64_t seed = 0; seed < seeds(150); seed++) {
        ExactCase c;
        case_draw(&c, seed,
                  (CaseShape){1, true, .non_negative = seed % 4 > 0, .marks = seed % 3 == 0});
        const Job *job = NULL;
        for (int i = 0; (job = job_at(i)); i++) {
            Instance instance;
            Result result;
            Failure failure;
            Request request = case_load(&c,
                                        job->kind == JOB_EXACT   ? FOR_SOLVE
                                        : job->kind == JOB_BOUND ? FOR_BOUND
                                                                 : FOR_APPROX,
                                        &instance);
            request.options.method = request.options.algorithm = job->name;
            bool ran = result_compute(&request, &result, &failure);
            assert_case(&c, ran || failure.kind == FAILURE_INPUT);
            const TrueTree *tree = ran ? assert_truthful(&c, &result) : NULL;
            const char *guarantee = result.outcome.guarantee;
            if (tree && c.best && *guarantee == 'c' && !strstr(guarantee, "rounding of weights")) {
                assert_guarantee(&c, guarantee, tree);
                guarantees++;
            }
            result_free(&result);
            instance_free(&instance);
        }
        case_free(&c);
    }
    assert_true(guarantees > 200);
}

typedef struct Ranked {
    const ExactCase *c;
    const TrueTree *expected, *last;
    bool listed[1 << CASE_EDGES];
} Ranked;

static bool assert_next_in_rank(void *user, const Tree *shown) {
    Ranked *ranked = user;
    const ExactCase *c = ranked->c;
    const TrueTree *tree = assert_tree(c, shown);
    assert_case(c, tree->feasible && !ranked->listed[tree->edges]);
    while (!ranked->expected->feasible)
        ranked->expected++;
    assert_case(c, is_within(tree->total[0], ranked->expected++->total[0], TOLERANCE));
    assert_case(c, !ranked->last || mpq_cmp(ranked->last->total[0], tree->total[0]) <= 0);
    ranked->listed[tree->edges] = true;
    ranked->last = tree;
    return true;
}

static void rank_is_in_the_exact_order(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < seeds(800); seed++) {
        ExactCase c;
        Instance instance;
        RankResult result;
        case_draw(&c, seed, any_shape(seed));
        Request request = case_load(&c, FOR_RANK, &instance);
        Ranked ranked = {.c = &c, .expected = c.trees};
        int64_t feasible = 0,
                count = request.options.count = 1 + (int64_t)(seed % 19 * (seed % 2 + 1));
        for (int i = 0; i < c.tree_count; i++)
            feasible += c.trees[i].feasible;
        assert_case(&c, rank_result_compute(&request, assert_next_in_rank, &ranked, &result,
                                            &(Failure){0}));
        assert_case(&c, result.count == (feasible < count ? feasible : count));
        assert_case(&c, result.status == (feasible ? STATUS_OPTIMAL : STATUS_INFEASIBLE));
        instance_free(&instance);
        case_free(&c);
    }
}

static void assert_front_covers(const ExactCase *c, const FrontResult *result,
                                const TrueTree **points) {
    for (const TrueTree *tree = c->trees; tree < c->trees + c->tree_count; tree++) {
        bool covered = false;
        for (int64_t i = 0; i < result->front.count; i++)
            covered |=
                is_within(points[i]->total[0], tree->total[0],
                          result->rounded & 1 ? TOLERANCE : 0) &&
                is_within(points[i]->total[1], tree->total[1], result->rounded & 2 ? TOLERANCE : 0);
        assert_case(c, covered);
    }
}

static void a_front_has_real_points_and_lacks_none(void **state) {
    (void)state;
    uint64_t unproven = 0;
    for (uint64_t seed = 0; seed < seeds(800); seed++) {
        ExactCase c;
        Instance instance;
        FrontResult result;
        case_draw(&c, seed,
                  (CaseShape){1, seed % 4 > 0, seed % 5 < 2, seed % 3 == 0, .no_budget = true});
        Request request = case_load(&c, FOR_FRONT, &instance);
        request.options.trees = true;
        assert_case(&c, front_result_compute(&request, &result, &(Failure){0}));
        const TrueTree *points[1 << CASE_EDGES];
        for (int64_t i = 0; i < result.front.count; i++) {
            Tree shown;
            front_result_point(&result, i, &shown);
            points[i] = assert_tree(&c, &shown);
            assert_case(&c, i == 0 || (mpq_cmp(points[i - 1]->total[0], points[i]->total[0]) < 0 &&
                                       mpq_cmp(points[i - 1]->total[1], points[i]->total[1]) > 0));
        }
        if (result.status == STATUS_FEASIBLE)
            unproven++;
        else
            assert_front_covers(&c, &result, points);
        front_result_free(&result);
        instance_free(&instance);
        case_free(&c);
    }
    assert_true(unproven < seeds(800) / 10); /* where values cancel */
}

static void check_knows_every_tree_from_every_other_set(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < seeds(200); seed++) {
        ExactCase c;
        Instance instance;
        Audit audit;
        Arena arena = {0};
        CaseShape shape = any_shape(seed);
        shape.marks = true;
        shape.degrees = seed % 3 == 0;
        case_draw(&c, seed, shape);
        case_load(&c, FOR_CHECK, &instance);
        assert_true(audit_begin(&audit, &instance, &arena));
        for (unsigned set = 0; set < 1U << c.m; set++) {
            int32_t edges[CASE_EDGES], count = 0;
            for (int e = 0; e < c.m; e++)
                if (set >> e & 1)
                    edges[count++] = e;
            const TrueTree *tree = case_find(&c, edges, count);
            assert_case(&c, audit_tree(&audit, edges, count, &(Failure){0}) == (tree != NULL));
            bool feasible = true;
            for (int r = 0; tree && r < shape.resources; r++)
                feasible &= instance_keeps_budget(&instance, r, edges, count);
            assert_case(&c, !tree || feasible == tree->feasible);
        }
        arena_release(&arena);
        instance_free(&instance);
        case_free(&c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solve_finds_the_exact_optimum),
        cmocka_unit_test(every_method_keeps_its_word),
        cmocka_unit_test(rank_is_in_the_exact_order),
        cmocka_unit_test(a_front_has_real_points_and_lacks_none),
        cmocka_unit_test(check_knows_every_tree_from_every_other_set),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
