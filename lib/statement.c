#include "lib/statement.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/bitset.h"
#include "jobs/certificate/ranges.h"
#include "problem/links.h"

enum { FORMAT = 1 };

bool statement_is_possible(const Instance *instance, Failure *failure) {
    if (instance->graph.root != UNDIRECTED)
        return FAIL(failure, FAILURE_INPUT,
                    "certificates are for undirected graphs; drop --certificate or --root");
    for (int column = COST_COLUMN; column < instance->graph.resources; column++) {
        const Column *units = column_at(instance, column);
        if (units->reliability)
            return FAIL(failure, FAILURE_INPUT,
                        "a certificate needs exact values, but --reliability is searched by "
                        "rounded logarithms; drop one of the two");
        if (units->rounded)
            return FAIL(failure, FAILURE_INPUT,
                        "a certificate needs exact values, but '%.60s' spans too many digits and "
                        "would be rounded; give it fewer, and write inf for a missing link",
                        units->name);
    }
    return true;
}

/* A value in the graph's units, always down to the same decimal place. */
static void write_value(FILE *out, const Column *units, int64_t value) {
    value = units->negated ? -value : value;
    int places = units->decimals;
    if (places == 0)
        fprintf(out, " %" PRId64, value);
    else if (places < 0 || places > WORD_DIGITS)
        fprintf(out, " %" PRId64 "e%d", value, -places);
    else
        fprintf(out, " %s%" PRId64 ".%0*" PRId64, value < 0 ? "-" : "",
                imaxabs(value) / POWERS_OF_TEN[places], places,
                imaxabs(value) % POWERS_OF_TEN[places]);
}

static bool is_forbidden(const Instance *instance, int32_t edge) {
    return is_marked(instance, edge, MARKS_UNUSABLE);
}

static void write_marks(FILE *out, const Instance *instance, const char *heading,
                        bool (*has_mark)(const Instance *instance, int32_t edge)) {
    Ranges list = {.out = out, .heading = heading};
    for (int32_t e = 0; instance->marks && e < instance->graph.m; e++)
        if (has_mark(instance, e))
            ranges_add(&list, e);
    ranges_end(&list);
}

/* Each line but the last is ended by the next, as it may be left out. */
static void write_instance(FILE *out, const Instance *instance) {
    const Graph *graph = &instance->graph;
    fprintf(out, "p wcmst %d %d %d%s", graph->n, graph->m, graph->resources,
            is_budgeted(instance) ? "\nb" : "");
    for (int r = 0; is_budgeted(instance) && r < graph->resources; r++)
        write_value(out, &instance->weight[r], graph->budget[r]);
    for (int32_t e = 0; e < graph->m; e++) {
        fprintf(out, "\ne %d %d", graph->u[e] + 1, graph->v[e] + 1);
        write_value(out, &instance->cost, graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            write_value(out, &instance->weight[r], graph->weight[r][e]);
    }
    fprintf(out, "\ncertificate %d%s%s%s", FORMAT, instance->cost.negated ? "\nmaximize" : "",
            instance->forest ? "\nforest" : "", instance->max_degree ? "\ndegree" : "");
    for (int32_t x = 0; instance->max_degree && x < graph->n; x++)
        if (instance->max_degree[x] != INT32_MAX)
            fprintf(out, " %d:%d", x + 1, instance->max_degree[x]);
    write_marks(out, instance, "\nforbid", is_forbidden);
    write_marks(out, instance, "\nexisting", is_existing);
    write_marks(out, instance, "\nrequire", is_required);
    fputc('\n', out);
}

static void write_cost(FILE *out, const Problem *problem, int64_t cost) {
    const Instance *instance = problem->instance;
    Totals required =
        graph_totals(&instance->graph, problem->minor.forced, problem->minor.forced_count);
    write_value(out, &instance->cost, required.cost + cost);
}

static bool write_tree(FILE *out, const Problem *problem, const Outcome *outcome) {
    const Graph *graph = &problem->minor.graph;
    uint64_t *set = calloc((size_t)bitset_words(graph->m), sizeof *set);
    if (!set)
        return false;
    for (int32_t i = 0; i < graph->n - 1; i++)
        bitset_add(set, outcome->tree[i]);
    fputs("tree", out);
    write_cost(out, problem, outcome->totals.cost);
    Ranges list = {.out = out, .heading = ""};
    for (int32_t e = 0; e < graph->m; e++)
        if (bitset_has(set, e))
            ranges_add(&list, problem_origin(problem, e));
    ranges_end(&list);
    fputc('\n', out);
    free(set);
    return true;
}

static const char *claim_for(const char *status) {
    return strcmp(status, "optimal") == 0 || strcmp(status, "infeasible") == 0 ? status : "bound";
}

bool statement_write(FILE *out, const Problem *problem, const Outcome *outcome) {
    write_instance(out, problem->instance);
    if (outcome_has_tree(outcome) && !write_tree(out, problem, outcome))
        return false;
    fprintf(out, "claim %s", claim_for(status_name(outcome->status)));
    if (outcome->status != STATUS_INFEASIBLE)
        write_cost(out, problem, outcome->bound);
    fputc('\n', out);
    return true;
}

/* A certificate, word by word, so that its spacing does not matter. */
typedef struct Words {
    FILE *file;
    int64_t line;
    char word[100];
} Words;

static bool is_blank(int byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static bool next_word(Words *words) {
    int byte = 0;
    while (is_blank(byte = getc_unlocked(words->file)))
        words->line += byte == '\n';
    size_t length = 0;
    for (; byte != EOF && !is_blank(byte) && length + 1 < sizeof words->word;
         byte = getc_unlocked(words->file))
        words->word[length++] = (char)(byte ? byte : '?');
    (void)ungetc(byte, words->file);
    words->word[length] = '\0';
    return length > 0;
}

static bool next_is(Words *words, const char *word) {
    return next_word(words) && strcmp(words->word, word) == 0;
}

static bool next_equals(Words *words, JsonValue number) {
    Decimal stated, given;
    return next_word(words) && number.type == JSON_NUMBER &&
           !decimal_parse(words->word, strlen(words->word), &stated) &&
           !decimal_parse(number.start, (size_t)(number.end - number.start), &given) &&
           decimal_compare(&stated, &given) == 0;
}

/* Reads on to the first word after the expected ones, which must start the tree or the claim. */
static bool has_instance(Words *words, char *expected) {
    char *rest = NULL;
    for (char *word = strtok_r(expected, " \n", &rest); word; word = strtok_r(NULL, " \n", &rest))
        if (!next_is(words, word))
            return false;
    return next_is(words, "tree") || strcmp(words->word, "claim") == 0;
}

/* Any feasible tree of the same cost will do, so the edges are passed over. */
static bool has_claim(Words *words, JsonValue result, const char *status) {
    JsonValue cost = json_member(result, "cost");
    bool has_tree = strcmp(words->word, "tree") == 0;
    if (has_tree ? !next_equals(words, cost) : cost.type == JSON_NUMBER)
        return false;
    while (*words->word && strcmp(words->word, "claim") != 0)
        next_word(words);
    if (!next_is(words, claim_for(status)))
        return false;
    return strcmp(status, "infeasible") == 0 ||
           next_equals(words, strcmp(status, "optimal") == 0 ? cost : json_member(result, "bound"));
}

static bool compare(Words *words, const char *path, char *expected, JsonValue result,
                    const char *status, Failure *failure) {
    const char *other = !has_instance(words, expected)      ? "instance, or other options"
                        : !has_claim(words, result, status) ? "status, cost or bound"
                                                            : NULL;
    if (ferror(words->file))
        return FAIL(failure, FAILURE_INPUT, "%s: %s", path, strerror(errno));
    return !other ||
           FAIL(failure, FAILURE_RUN, "%s:%" PRId64 ": this is a certificate for another %s", path,
                words->line, other);
}

bool statement_matches(const char *path, const Instance *instance, JsonValue result,
                       Failure *failure) {
    if (!statement_is_possible(instance, failure))
        return false;
    Words words = {.file = fopen(path, "re"), .line = 1};
    if (!words.file)
        return FAIL(failure, FAILURE_INPUT, "%s: %s", path, strerror(errno));
    char *expected = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&expected, &size);
    if (text)
        write_instance(text, instance);
    bool written = text && !ferror(text);
    Arena arena = {0};
    const char *status = json_to_text(json_member(result, "status"), &arena);
    bool ok = ((text && fclose(text) == 0 && written && !arena.failed) || FAIL_MEMORY(failure)) &&
              compare(&words, path, expected, result, status ? status : "", failure);
    arena_release(&arena);
    free(expected);
    (void)fclose(words.file);
    return ok;
}
