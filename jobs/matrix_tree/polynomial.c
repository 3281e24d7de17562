/* The polynomial is evaluated modulo a prime on a grid of roots of unity, with as many in each
 * direction as there are exponents. An inverse Fourier transform then gives, for each cost, the
 * number of trees within the budget. Only those sums are kept, never the grid.
 *
 * A number that is not zero modulo one prime is not zero. One that is zero modulo primes whose
 * product exceeds the number of all trees is zero. */
#include "jobs/matrix_tree/polynomial.h"

#include "base/rng.h"
#include "graph/sort.h"
#include "graph/union_find.h"
#include "jobs/matrix_tree/field.h"

enum { STEPS_PER_PRODUCT = 2, PRODUCTS_PER_INVERSE = 250 };

static int64_t span_size(Span span) {
    return span.high - span.low + 1;
}

/* Kruskal's total along `order`, forwards or backwards; -1 if there is no tree. */
static int64_t greedy_total(const Graph *graph, const int64_t *values, const int32_t *order,
                            bool backwards, int32_t *sets) {
    int64_t total = 0;
    int32_t size = 0;
    sets_reset(sets, graph->n);
    for (int32_t i = 0; i < graph->m && size < graph->n - 1; i++) {
        int32_t e = order[backwards ? graph->m - 1 - i : i];
        if (sets_join(sets, graph->u[e], graph->v[e])) {
            total += values[e];
            size++;
        }
    }
    return size == graph->n - 1 ? total : -1;
}

static bool measure_span(const Graph *graph, const int64_t *values, int32_t *order, int32_t *sets,
                         Span *span) {
    for (int32_t e = 0; e < graph->m; e++)
        order[e] = e;
    if (!sort_by_key(values, order, graph->m))
        return false;
    *span = (Span){greedy_total(graph, values, order, false, sets),
                   greedy_total(graph, values, order, true, sets)};
    return true;
}

/* A tree gives each vertex but the root one of its edges, so the degrees' product bounds them. */
static int count_primes(const Graph *graph, int32_t *degree) {
    memset(degree, 0, (size_t)graph->n * sizeof *degree);
    for (int32_t e = 0; e < graph->m; e++) {
        degree[graph->u[e]]++;
        degree[graph->v[e]]++;
    }
    double bits = 1;
    for (int32_t x = 1; x < graph->n; x++)
        bits += log2(degree[x]);
    return (int)(bits / FIELD_BITS) + 1;
}

static double steps_per_point(const Graph *graph) {
    double n = graph->n;
    return STEPS_PER_PRODUCT * (n * n * n / 6 + 3 * n + 1.5 * graph->m + 8);
}

static double steps_per_column(const Interpolation *plan) {
    return STEPS_PER_PRODUCT * (2 * (double)span_size(plan->wanted) + PRODUCTS_PER_INVERSE);
}

bool interpolation_plan(Interpolation *plan, const Graph *graph, Span wanted) {
    *plan = (Interpolation){.graph = graph, .wanted = {0, -1}};
    Arena arena = {0};
    int32_t *order = ARENA_NEW(&arena, int32_t, graph->m);
    int32_t *scratch = ARENA_NEW(&arena, int32_t, graph->n);
    bool ok = !arena.failed && measure_span(graph, graph->cost, order, scratch, &plan->costs) &&
              measure_span(graph, graph->weight[0], order, scratch, &plan->weights);
    wanted = (Span){max64(wanted.low, plan->costs.low), min64(wanted.high, plan->costs.high)};
    bool connected = plan->costs.low >= 0;
    if (ok && connected && plan->weights.low <= graph->budget[0] && wanted.low <= wanted.high) {
        plan->wanted = wanted;
        plan->primes = count_primes(graph, scratch);
        double column = (double)span_size(plan->weights) * steps_per_point(graph);
        plan->steps =
            plan->primes * (double)span_size(plan->costs) * (column + steps_per_column(plan));
    }
    arena_release(&arena);
    return ok;
}

/* Division is slow, so sums of determinants are kept as fractions. */
typedef struct Fraction {
    Residue numerator, denominator;
} Fraction;

/* A monomial along the grid: its value now, and the factors for a step in y and in x. A whole turn
 * in y brings it back to where it was. */
typedef struct Monomial {
    Residue value, y_step, x_step;
} Monomial;

/* The monomials that follow the edges'. With them, the sum of y^-q over the weights q within the
 * budget is (ABOVE - BELOW) / (Y - 1). */
enum { ABOVE, BELOW, Y, FILTER_MONOMIALS };

typedef struct Grid {
    const Interpolation *plan;
    Effort *effort;
    Field field;
    Residue x_root;
    Monomial *monomials;
    Residue *matrix; /* n by n; the upper triangle counts */
    Residue *sums;   /* for each wanted cost, a non-zero multiple of its number of trees */
} Grid;

/* The grid is turned by random factors, since a pivot often vanishes at roots of unity. */
static void place_grid(Grid *grid, Rng *rng) {
    const Interpolation *plan = grid->plan;
    const Graph *graph = plan->graph;
    Field field = grid->field;
    grid->x_root = field_root_of_unity(field, (uint64_t)span_size(plan->costs));
    Residue y_root = field_root_of_unity(field, (uint64_t)span_size(plan->weights));
    Residue x = (Residue)rng_between(rng, 1, (int64_t)field.prime - 1);
    Residue y = (Residue)rng_between(rng, 1, (int64_t)field.prime - 1);
    int64_t filter[] = {[ABOVE] = 1 - plan->weights.low,
                        [BELOW] = -min64(graph->budget[0], plan->weights.high),
                        [Y] = 1};
    for (int32_t e = 0; e < graph->m + FILTER_MONOMIALS; e++) {
        int64_t cost = e < graph->m ? graph->cost[e] : 0;
        int64_t weight = e < graph->m ? graph->weight[0][e] : filter[e - graph->m];
        grid->monomials[e] = (Monomial){
            field_multiply(field, field_power(field, x, cost), field_power(field, y, weight)),
            field_power(field, y_root, weight), field_power(field, grid->x_root, cost)};
    }
    memset(grid->sums, 0, (size_t)span_size(plan->wanted) * sizeof *grid->sums);
}

/* Kirchhoff's matrix, with the signs off the diagonal flipped. */
static void fill_matrix(const Grid *grid) {
    const Graph *graph = grid->plan->graph;
    Field field = grid->field;
    size_t n = (size_t)graph->n;
    Residue *matrix = grid->matrix;
    memset(matrix, 0, n * n * sizeof *matrix);
    for (int32_t e = 0; e < graph->m; e++) {
        size_t a = (size_t)min64(graph->u[e], graph->v[e]);
        size_t b = (size_t)max64(graph->u[e], graph->v[e]);
        Residue value = grid->monomials[e].value;
        matrix[a * n + a] = field_add(field, matrix[a * n + a], value);
        matrix[b * n + b] = field_add(field, matrix[b * n + b], value);
        matrix[a * n + b] = field_add(field, matrix[a * n + b], value);
    }
}

/* Without the last row and column, by symmetric elimination without division. Each step multiplies
 * the remaining rows by its pivot, which the denominator undoes. */
static Fraction determinant(Field field, Residue *matrix, size_t n) {
    Fraction result = {field.one, field.one};
    Residue pivots = field.one;
    for (size_t k = 0; k + 1 < n; k++) {
        const Residue *top = &matrix[k * n];
        Residue pivot = result.numerator = top[k];
        for (size_t i = k + 1; i + 1 < n; i++) {
            Residue *row = &matrix[i * n];
            Residue factor = top[i];
            row[i] = field_combine(field, row[i], pivot, field.prime - factor, factor);
            for (size_t j = i + 1; j + 1 < n; j++)
                row[j] = field_combine(field, row[j], pivot, top[j], factor);
        }
        if (k + 3 < n) {
            pivots = field_multiply(field, pivots, pivot);
            result.denominator = field_multiply(field, result.denominator, pivots);
        }
    }
    return result;
}

/* The terms within the budget at the current x, times the number of points in y. */
static Fraction sum_column(const Grid *grid) {
    const Graph *graph = grid->plan->graph;
    Field field = grid->field;
    Monomial *monomials = grid->monomials;
    const Monomial *filter = &monomials[graph->m];
    Fraction sum = {0, field.one};
    double steps = steps_per_point(graph);
    for (int64_t j = span_size(grid->plan->weights); j > 0 && effort_spend(grid->effort, steps);
         j--) {
        fill_matrix(grid);
        Fraction term = determinant(field, grid->matrix, (size_t)graph->n);
        Residue numerator = field_multiply(
            field, term.numerator, field_subtract(field, filter[ABOVE].value, filter[BELOW].value));
        Residue denominator = field_multiply(field, term.denominator,
                                             field_subtract(field, filter[Y].value, field.one));
        sum.numerator =
            field_combine(field, sum.numerator, denominator, numerator, sum.denominator);
        sum.denominator = field_multiply(field, sum.denominator, denominator);
        for (int32_t e = 0; e < graph->m + FILTER_MONOMIALS; e++)
            monomials[e].value = field_multiply(field, monomials[e].value, monomials[e].y_step);
    }
    return sum;
}

/* False if a denominator vanished, so that the grid must be placed anew. */
static bool sum_grid(Grid *grid) {
    const Interpolation *plan = grid->plan;
    Field field = grid->field;
    Residue root_inverse = field_power(field, grid->x_root, -1);
    Residue x_inverse = field.one;
    for (int64_t i = span_size(plan->costs);
         i > 0 && effort_spend(grid->effort, steps_per_column(plan)); i--) {
        Fraction column = sum_column(grid);
        if (column.denominator == 0)
            return false;
        Residue term =
            field_multiply(field, column.numerator, field_power(field, column.denominator, -1));
        term = field_multiply(field, term, field_power(field, x_inverse, plan->wanted.low));
        for (int64_t k = 0; k < span_size(plan->wanted); k++) {
            grid->sums[k] = field_add(field, grid->sums[k], term);
            term = field_multiply(field, term, x_inverse);
        }
        x_inverse = field_multiply(field, x_inverse, root_inverse);
        for (Monomial *edge = grid->monomials; edge < grid->monomials + plan->graph->m; edge++)
            edge->value = field_multiply(field, edge->value, edge->x_step);
    }
    return true;
}

bool interpolation_least_cost(const Interpolation *plan, Effort *effort, int64_t *cost) {
    const Graph *graph = plan->graph;
    *cost = INFINITE_COST;
    if (plan->primes == 0)
        return true;
    Arena arena = {0};
    Grid grid = {plan, effort, .field.prime = FIELD_CEILING};
    grid.monomials = ARENA_NEW(&arena, Monomial, graph->m + FILTER_MONOMIALS);
    grid.matrix = ARENA_NEW(&arena, Residue, (size_t)graph->n * (size_t)graph->n);
    grid.sums = ARENA_NEW(&arena, Residue, span_size(plan->wanted));
    bool ok = !arena.failed;
    Rng rng = {0};
    uint64_t order = (uint64_t)(span_size(plan->costs) * span_size(plan->weights));
    for (int done = 0;
         ok && done<plan->primes && * cost> plan->wanted.low && effort_spend(effort, 0);) {
        grid.field = field_below(grid.field.prime, order);
        place_grid(&grid, &rng);
        if (!sum_grid(&grid))
            continue;
        done++;
        for (int64_t k = 0; k < span_size(plan->wanted); k++)
            if (grid.sums[k] != 0)
                *cost = min64(*cost, plan->wanted.low + k);
    }
    arena_release(&arena);
    return ok;
}
