/* Subtour elimination (Henn 2007, 3.2), multi-commodity flow (3.3), and a single commodity.
 * Both flow programs orient the tree away from a root, which tightens their relaxations. */
#include "problem/program.h"

#include <math.h>
#include <string.h>

#include "graph/degrees.h"
#include "problem/problem.h"

enum { LINE_WIDTH = 80, NAME_TEXT = 48, MAX_SUBTOUR_VERTICES = 20, ALL_VERTICES = -1 };

/* About a gigabyte of text. */
static const double MAX_TERMS = 1e8;

/* Arc 2e runs along edge e from u to v, and arc 2e + 1 runs back. */
typedef struct Program {
    FILE *file;
    const Instance *instance;
    const Problem *problem;
    const Graph *graph; /* the problem's; its values are not used */
    int32_t root;
    int32_t *first_in; /* the arcs into each vertex, usable or not, as lists that end with -1 */
    int32_t *next_in;
    int32_t *first_at, *next_at; /* likewise, the ends of edges at each site */
    int width;                   /* of the line so far */
    bool row_empty;              /* the current row has no term yet */
    bool used_zero;
} Program;

static int32_t arc_head(const Graph *graph, int32_t arc) {
    return arc % 2 ? graph->u[arc / 2] : graph->v[arc / 2];
}

static bool arc_usable(const Program *program, int32_t arc) {
    const Graph *graph = program->graph;
    int32_t head = arc_head(graph, arc);
    return head != program->root && head != arc_head(graph, arc ^ 1) &&
           (graph->root == UNDIRECTED || arc % 2 == 0);
}

static bool edge_usable(const Program *program, int32_t edge) {
    return arc_usable(program, 2 * edge) || arc_usable(program, 2 * edge + 1);
}

static void put_word(Program *program, const char *word) {
    if (program->width + (int)strlen(word) >= LINE_WIDTH) {
        fputs("\n ", program->file);
        program->width = 1;
    }
    program->width += fprintf(program->file, " %s", word);
}

/* The row is named `prefix` and `number`; 0 leaves the number out. */
static void begin_row(Program *program, const char *prefix, int64_t number) {
    program->width = fprintf(program->file, " %s%.0lld:", prefix, (long long)number);
    program->row_empty = true;
}

/* `factor` is a number, or "" or "-" for plus or minus one. */
static void put_term(Program *program, const char *factor, const char *variable) {
    char term[NUMBER_TEXT + NAME_TEXT + 4];
    bool negative = factor[0] == '-';
    const char *size = factor + negative;
    snprintf(term, sizeof term, "%c %s%s%s", negative ? '-' : '+', size, *size ? " " : "",
             variable);
    put_word(program, term);
    program->row_empty = false;
}

/* The format has no empty sum, so a variable fixed at zero stands in. */
static void end_sum(Program *program) {
    if (program->row_empty) {
        put_term(program, "", "zero");
        program->used_zero = true;
    }
}

static void end_row(Program *program, const char *relation, int32_t right) {
    end_sum(program);
    fprintf(program->file, " %s %d\n", relation, right);
}

/* Of an edge of the input. */
static const char *link_variable(int32_t link, char name[NAME_TEXT]) {
    snprintf(name, NAME_TEXT, "x%d", link + 1);
    return name;
}

/* Under a root, a link that runs both ways is two edges in a row, of which the second runs back. */
static const char *arc_variable(const Program *program, const char *prefix, int32_t arc,
                                char name[NAME_TEXT]) {
    int32_t link = problem_origin(program->problem, arc / 2);
    bool back = arc % 2 || (arc > 0 && problem_origin(program->problem, arc / 2 - 1) == link);
    snprintf(name, NAME_TEXT, "%.20s%d%s", prefix, link + 1, back ? "r" : "");
    return name;
}

static void put_edge(Program *program, const char *factor, int32_t edge) {
    char name[NAME_TEXT];
    if (edge_usable(program, edge))
        put_term(program, factor, arc_variable(program, "x", 2 * edge, name));
}

static void put_arc(Program *program, const char *factor, const char *prefix, int32_t arc) {
    char name[NAME_TEXT];
    if (arc_usable(program, arc))
        put_term(program, factor, arc_variable(program, prefix, arc, name));
}

/* A product of probabilities is a sum of logarithms, here as shares of what the limit allows.
 * Any share above 1 rules its edge out, so 2 serves for all of them. */
static const char *coefficient(const Instance *instance, int column, int32_t link,
                               char text[NUMBER_TEXT]) {
    const Graph *input = &instance->graph;
    if (!column_at(instance, column)->reliability)
        return instance_total_text(instance, column, &link, 1, text);
    double allowed = fmax((double)input->budget[column], 0.5);
    snprintf(text, NUMBER_TEXT, "%.15g", fmin((double)input->weight[column][link] / allowed, 2));
    return text;
}

static void put_column(Program *program, int column) {
    const Minor *minor = &program->problem->minor;
    char text[NUMBER_TEXT], name[NAME_TEXT];
    for (int32_t i = 0; i < minor->forced_count; i++)
        put_term(program, coefficient(program->instance, column, minor->forced[i], text),
                 link_variable(minor->forced[i], name));
    for (int32_t edge = 0; edge < program->graph->m; edge++)
        put_edge(
            program,
            coefficient(program->instance, column, problem_origin(program->problem, edge), text),
            edge);
    end_sum(program);
}

static void write_budgets(Program *program) {
    const Instance *instance = program->instance;
    char text[NUMBER_TEXT];
    for (int r = 0; instance->has_budgets && r < program->graph->resources; r++) {
        begin_row(program, "budget", r + 1);
        put_column(program, r);
        fprintf(program->file, " <= %s\n",
                instance->weight[r].reliability ? "1" : instance_budget_text(instance, r, text));
    }
}

/* The other rows are about the graph in which these links are contracted. */
static void write_required(Program *program) {
    const Minor *minor = &program->problem->minor;
    char name[NAME_TEXT];
    for (int32_t i = 0; i < minor->forced_count; i++) {
        begin_row(program, "required", minor->forced[i] + 1);
        put_term(program, "", link_variable(minor->forced[i], name));
        end_row(program, "=", 1);
    }
}

static void write_degree_limits(Program *program) {
    const Degrees *degrees = &program->graph->degrees;
    for (int32_t site = 1; site <= degrees->sites; site++) {
        begin_row(program, "degree", degrees->vertex[site] + 1);
        for (int32_t end = program->first_at[site]; end >= 0; end = program->next_at[end])
            put_edge(program, "", end / 2);
        end_row(program, "<=", degrees->limit[site]);
    }
}

/* A chosen edge has one direction, and one arc enters each vertex but the root. */
static void write_orientation(Program *program) {
    for (int32_t edge = 0; edge < program->graph->m; edge++) {
        if (!edge_usable(program, edge))
            continue;
        char name[NAME_TEXT];
        begin_row(program, arc_variable(program, "orient", 2 * edge, name), 0);
        put_edge(program, "", edge);
        put_arc(program, "-", "y", 2 * edge);
        put_arc(program, "-", "y", 2 * edge + 1);
        end_row(program, "=", 0);
    }
    for (int32_t vertex = 0; vertex < program->graph->n; vertex++) {
        if (vertex == program->root)
            continue;
        begin_row(program, "into", vertex + 1);
        for (int32_t arc = program->first_in[vertex]; arc >= 0; arc = program->next_in[arc])
            put_arc(program, "", "y", arc);
        end_row(program, "=", 1);
    }
}

/* The root sends one unit to `sink`, or to each of ALL_VERTICES, along chosen arcs only. */
static void write_commodity(Program *program, const char *flow, int32_t sink) {
    const Graph *graph = program->graph;
    char row[NAME_TEXT];
    snprintf(row, sizeof row, "balance_%s", flow);
    for (int32_t vertex = 0; vertex < graph->n; vertex++) {
        if (vertex == program->root)
            continue;
        begin_row(program, row, vertex + 1);
        for (int32_t arc = program->first_in[vertex]; arc >= 0; arc = program->next_in[arc]) {
            put_arc(program, "", flow, arc);
            put_arc(program, "-", flow, arc ^ 1);
        }
        end_row(program, "=", sink == ALL_VERTICES || sink == vertex);
    }
    char capacity[NAME_TEXT] = "-";
    if (sink == ALL_VERTICES)
        snprintf(capacity, sizeof capacity, "-%d", graph->n - 1);
    snprintf(row, sizeof row, "carry_%s", flow);
    for (int32_t arc = 0; arc < 2 * graph->m; arc++) {
        if (!arc_usable(program, arc))
            continue;
        char name[NAME_TEXT];
        begin_row(program, arc_variable(program, row, arc, name), 0);
        put_arc(program, "", flow, arc);
        put_arc(program, capacity, "y", arc);
        end_row(program, "<=", 0);
    }
}

static void write_flow(Program *program) {
    write_orientation(program);
    write_commodity(program, "f", ALL_VERTICES);
}

static void write_multiflow(Program *program) {
    write_orientation(program);
    for (int32_t sink = 0; sink < program->graph->n; sink++) {
        char flow[16];
        snprintf(flow, sizeof flow, "f%d_", sink + 1);
        if (sink != program->root)
            write_commodity(program, flow, sink);
    }
}

static bool edge_inside(const Graph *graph, int32_t edge, uint32_t set) {
    return set >> graph->u[edge] & set >> graph->v[edge] & 1;
}

/* A set of k vertices holds at most k - 1 chosen edges. Sets with fewer than k edges need no row.
 */
static void write_subtours(Program *program) {
    const Graph *graph = program->graph;
    if (graph->root != UNDIRECTED)
        write_orientation(program);
    for (uint32_t set = 1; set < (1U << graph->n) - 1; set++) {
        int32_t inside = 0;
        for (int32_t edge = 0; edge < graph->m; edge++)
            inside += edge_inside(graph, edge, set) && edge_usable(program, edge);
        if (inside < __builtin_popcount(set))
            continue;
        begin_row(program, "subtour", set);
        for (int32_t edge = 0; edge < graph->m; edge++)
            if (edge_inside(graph, edge, set))
                put_edge(program, "", edge);
        end_row(program, "<=", __builtin_popcount(set) - 1);
    }
}

/* The directions follow from an integral tree, so only the edges need be binary. */
static void write_variables(Program *program) {
    if (program->used_zero)
        fputs("Bounds\n zero = 0\n", program->file);
    fputs("Binary\n", program->file);
    program->width = 0;
    char name[NAME_TEXT];
    for (int32_t edge = 0; edge < program->graph->m; edge++)
        if (edge_usable(program, edge))
            put_word(program, arc_variable(program, "x", 2 * edge, name));
    fputs("\nEnd\n", program->file);
}

typedef void ConnectionWriter(Program *program);

static void write_program(Program *program, const char *name, ConnectionWriter *connect) {
    const Graph *graph = program->graph;
    fprintf(program->file,
            "\\ Weight-constrained spanning tree, %s formulation.\n"
            "\\ xK is 1 where edge K of the input is in the tree.\n%s\n",
            name, program->instance->cost.negated ? "Maximize" : "Minimize");
    begin_row(program, "cost", 0);
    put_column(program, COST_COLUMN);
    fputs("\nSubject To\n", program->file);
    write_budgets(program);
    write_required(program);
    write_degree_limits(program);
    begin_row(program, "size", 0);
    for (int32_t edge = 0; edge < graph->m; edge++)
        put_edge(program, "", edge);
    end_row(program, "=", graph->n - 1);
    connect(program);
    write_variables(program);
}

static ConnectionWriter *choose_writer(const Graph *graph, const char *name, Failure *failure) {
    if (strcmp(name, "flow") == 0)
        return write_flow;
    bool subtour = strcmp(name, "subtour") == 0;
    double terms = subtour ? ldexp(graph->m, graph->n - 2) : 8.0 * graph->n * graph->m;
    if (!subtour && strcmp(name, "multiflow") != 0)
        failure_set(failure, FAILURE_INPUT,
                    "unknown formulation '%s'; use flow, multiflow or subtour", name);
    else if (subtour && graph->n > MAX_SUBTOUR_VERTICES)
        failure_set(failure, FAILURE_INPUT,
                    "the subtour formulation has a row for each set of vertices and takes at most "
                    "%d vertices, not %d; use --formulation flow or multiflow",
                    MAX_SUBTOUR_VERTICES, graph->n);
    else if (terms > MAX_TERMS)
        failure_set(failure, FAILURE_INPUT,
                    "the %s formulation would have about %.0f million terms, and the limit is "
                    "%.0f million; use --formulation flow",
                    name, terms / 1e6, MAX_TERMS / 1e6);
    else
        return subtour ? write_subtours : write_multiflow;
    return NULL;
}

static void list_arcs(Program *program) {
    const Graph *graph = program->graph;
    memset(program->first_in, 0xff, (size_t)graph->n * sizeof *program->first_in);
    for (int32_t arc = 2 * graph->m; arc-- > 0;) {
        program->next_in[arc] = program->first_in[arc_head(graph, arc)];
        program->first_in[arc_head(graph, arc)] = arc;
    }
}

static void list_ends(Program *program) {
    const Degrees *degrees = &program->graph->degrees;
    memset(program->first_at, 0xff, ((size_t)degrees->sites + 1) * sizeof *program->first_at);
    for (int32_t end = 2 * program->graph->m; end-- > 0;) {
        int32_t site = (end % 2 ? degrees->v : degrees->u)[end / 2];
        program->next_at[end] = program->first_at[site];
        program->first_at[site] = end;
    }
}

static bool write_problem(FILE *file, const Problem *problem, const char *name, Failure *failure) {
    const Graph *graph = &problem->minor.graph;
    ConnectionWriter *connect = choose_writer(graph, name, failure);
    if (!connect)
        return false;
    Arena arena = {0};
    Program program = {.file = file,
                       .instance = problem->instance,
                       .problem = problem,
                       .graph = graph,
                       .root = graph->root == UNDIRECTED ? 0 : graph->root,
                       .first_in = ARENA_NEW(&arena, int32_t, graph->n),
                       .next_in = ARENA_NEW(&arena, int32_t, 2 * graph->m),
                       .first_at = ARENA_NEW(&arena, int32_t, graph->degrees.sites + 1),
                       .next_at = ARENA_NEW(&arena, int32_t, 2 * graph->m)};
    bool allocated = !arena.failed;
    if (allocated) {
        list_arcs(&program);
        if (graph_has_limits(graph))
            list_ends(&program);
        write_program(&program, name, connect);
    }
    arena_release(&arena);
    return allocated || FAIL_MEMORY(failure);
}

bool program_write(FILE *file, const Instance *instance, const char *formulation,
                   Failure *failure) {
    Problem *problem = problem_pose(instance, &(Posing){.whole = true}, failure);
    bool ok = problem && write_problem(file, problem, formulation ? formulation : "flow", failure);
    problem_free(problem);
    return ok;
}
