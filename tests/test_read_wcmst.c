/* The .wcmst format, and what lies under every format: files, gzip, encodings and limits. */
#include "base/rng.h"
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#define HEAD "p wcmst 3 2 1\nb 9\n"

static void every_spelling_is_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {HEAD "e 1 2 3 4\ne 2 3 5 6", "1-2 3 4; 2-3 5 6", {0}},
        {"\xef\xbb\xbf"
         "c x\r\n\r\np wcmst 3 1 1\r\ne\t1  2 +3 -4 # y\r\nb 1\r\n\x1a",
         "1-2 3 -4",
         {0}},
        {"p wcmst 2 2 0\re 1 1 0\re 2 1 007\r", "1-1 0; 2-1 7", {0}},
        {HEAD "e 1 2 1e2 .5\ne 2 3 0.10 2.25\n", "1-2 100 0.5; 2-3 0.1 2.25", {0}},
        {HEAD "e 1 2 384307168202282325 -384307168202282325\ne 2 3 0 0\n",
         "1-2 384307168202282325 -384307168202282325; 2-3 0 0",
         {0}},
        {"p wcmst 100000000 1 1\ne 1 100000000 99999999 1\n", "1-100000000 99999999 1", {0}},
        {"p wcmst 1 0 1\nb 0\n", "", {0}},
    };
    ASSERT_READS(cases);
}

static void faults_name_the_line_and_the_cause(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {" \n\n", "!in: the input is empty", {0}},
        {HEAD "e 1 2 3 4\n", "!in:3: the file ends after 1 of the 2 edges", {0}},
        {HEAD "e 1 2 3 4\ne 1 2 3 4\ne 1 2 3 4\n", "!in:5: more edges than the 2", {0}},
        {HEAD "e 1 2 3 4\ne 1 4 3 4\n", "!in:4: the second vertex is '4'", {0}},
        {HEAD "e 0 2 3 4\n", "!in:3: the first vertex is '0'", {0}},
        {HEAD "e 1 2 3\n", "!in:3: the weight is missing", {0}},
        {HEAD "e 1 2  3\n", "!in:3: the weight is missing", {0}},
        {HEAD "e 1 2 3 4 5\n", "!in:3: '5' is one value too many", {0}},
        {HEAD "e 1 2 3x4 5\n", "!in:3: the cost '3x4' is not a number", {0}},
        {HEAD "e 1 2 \x1b[0m\xff 5\n", "!the cost '?[0m?' is not", {0}},
        {HEAD "e 1 2 3 384307168202282326\n",
         "!in:3: the weight 384307168202282326 is too large",
         {0}},
        {HEAD "e 1 2 -1e30 4\n", "!would overflow", {0}},
        {HEAD "e 1 2 1e-999 4\n", "!more than 400 places", {0}},
        {HEAD "b 3\n", "!in:3: a second 'b' line", {0}},
        {HEAD HEAD, "!in:3: a second 'p' line", {0}},
        {HEAD "x\n", "!in:3: a line starts with c, p, b or e", {0}},
        {"b 1\ne 1 2 3 4\n", "!in:1: expected 'p wcmst", {0}},
        {"p tree 2 1\ne 1 2 3\n", "!in:1: expected 'p wcmst", {0}},
        {"p wcmst 0 0 1\n", "!in:1: the number of vertices is '0'", {0}},
        {"p wcmst 5 5000000000 1\n", "!in:1: the number of edges is '5000000000'", {0}},
        {"p wcmst 5 1000000000 16\n", "!ends after 0 of the 1000000000", {0}},
        {"p wcmst 5 1 17\n", "!the number of resources is '17'", {0}},
        {"p wcmst 2 0 2\nb 1\n", "!in:2: the budget for weight2 is missing", {0}},
        {"p wcmst 2 0 1\n", "!--budget has 2 values for 1 weight", {.budget = "12,5"}},
        {"p wcmst 2 0 1\n", "!--budget 'ten' is not a number", {.budget = "ten"}},
        {"p wcmst 2 0 1\n", "!--root '3' is not a vertex", {.root = "3"}},
        {"p wcmst 2 0 1\n", "!--cost picks a column of a table", {.cost = "km"}},
        {"p wcmst 2 0 1\n", "!--encoding klingon is not known", {.encoding = "klingon"}},
        {"PK\3\4....", "!save the sheet as CSV", {0}},
    };
    ASSERT_READS(cases);
    assert_file_reads(scratch_path("absent"), (ReadOptions){0}, "!absent: ");
    assert_file_reads("tests", (ReadOptions){0}, "!tests: is a directory");
}

static int64_t draw_value(Rng *rng, bool plain) {
    int64_t top = 9;
    for (int digits = rng_below(rng, plain ? 8 : 12); digits > 0; digits--)
        top = top * 10 + 9;
    return rng_between(rng, plain ? 0 : -top, top);
}

/* Plain and unusual lines alternate in runs, across many refills of the window. */
static void write_mixed_file(FILE *out, Graph *graph, Rng *rng, const char *line_end) {
    bool plain = true;
    fprintf(out, "p wcmst %d %d %d%s", graph->n, graph->m, graph->resources, line_end);
    for (int32_t e = 0; e < graph->m; e++) {
        plain ^= rng_below(rng, plain ? 200 : 20) == 0;
        const char *gap = plain ? " " : (const char *[]){" ", "\t", "  ", " +"}[rng_below(rng, 4)];
        graph->u[e] = rng_below(rng, graph->n);
        graph->v[e] = rng_below(rng, graph->n);
        graph->cost[e] = draw_value(rng, plain);
        fprintf(out, "e%s%d%s%d %" PRId64, gap, graph->u[e] + 1, gap, graph->v[e] + 1,
                graph->cost[e]);
        for (int r = 0; r < graph->resources; r++)
            fprintf(out, " %" PRId64, graph->weight[r][e] = draw_value(rng, plain));
        fputs(line_end, out);
    }
}

static void assert_same_edges(const Graph *a, const Graph *b) {
    assert_int_equal(a->m, b->m);
    assert_memory_equal(a->u, b->u, (size_t)a->m * sizeof *a->u);
    assert_memory_equal(a->v, b->v, (size_t)a->m * sizeof *a->v);
    assert_memory_equal(a->cost, b->cost, (size_t)a->m * sizeof *a->cost);
    for (int r = 0; r < a->resources; r++)
        assert_memory_equal(a->weight[r], b->weight[r], (size_t)a->m * sizeof *a->cost);
}

/* Appends a gzip member: `text`, `times` over. */
static const char *pack(const char *name, const char *text, size_t size, int times) {
    gzFile file = gzopen(scratch_path(name), "ab1");
    assert_non_null(file);
    for (int i = 0; i < times; i++)
        assert_int_equal(gzwrite(file, text, (unsigned)size), size);
    assert_int_equal(gzclose(file), Z_OK);
    return scratch_path(name);
}

static void fast_and_careful_paths_agree(void **state) {
    (void)state;
    for (int seed = 0; seed < 12; seed++) {
        Rng rng = {(uint64_t)seed};
        Graph graph;
        char *text = NULL;
        size_t size = 0;
        assert_true(
            graph_create(&graph, seed % 2 ? 1000000 : 50, 12000, (int[]){1, 0, 3, 16}[seed / 3]));
        FILE *out = open_memstream(&text, &size);
        write_mixed_file(out, &graph, &rng, (const char *[]){"\n", "\r\n", "\r"}[seed % 3]);
        assert_int_equal(fflush(out), 0);
        Instance instance;
        read_instance(text, (ReadOptions){0}, &instance);
        assert_same_edges(&graph, &instance.graph);
        instance_free(&instance);
        if (seed < 2) {
            Failure failure;
            pack("halves", text, size / 2, 1);
            const char *path = pack("halves", text + size / 2, size - size / 2, 1);
            assert_true(instance_read(path, &(ReadOptions){0}, &instance, &failure));
            assert_same_edges(&graph, &instance.graph);
            instance_free(&instance);
            assert_int_equal(truncate(path, 20000), 0);
            assert_file_reads(path, (ReadOptions){0}, "!the gzip data is truncated");
            assert_int_equal(unlink(path), 0);
        }
        fputs("x", out);
        assert_int_equal(fclose(out), 0);
        assert_reads(&(ReadCase){text, "!in:12002: a line starts with", {0}}, 1);
        free(text);
        graph_free(&graph);
    }
}

static void endless_input_is_refused(void **state) {
    (void)state;
    static char block[1 << 20];
    memset(block, '7', sizeof block);
    assert_file_reads(pack("digits", block, sizeof block, 3), (ReadOptions){0},
                      "!digits:1: the line is longer than 1 MB");
    pack("line", HEAD, strlen(HEAD), 1);
    assert_file_reads(pack("line", block, sizeof block, 3), (ReadOptions){0},
                      "!line:3: the line is longer than 1 MB");
    for (size_t i = 0; i < sizeof block; i += 1024)
        memcpy(block + i, (char[]){'\n', 'c', ' '}, 3);
    pack("comments", HEAD, strlen(HEAD), 1);
    assert_file_reads(pack("comments", block, sizeof block, 33), (ReadOptions){0},
                      "!no edge in the last 32 MB");
    assert_file_reads("/dev/zero", (ReadOptions){0}, "!binary data");
}

static void every_format_holds_the_same_example(void **state) {
    (void)state;
    static const char *const files[] = {"version-1.0.wcmst", "packed.wcmst.gz",   "titled.csv",
                                        "windows-1252.csv",  "utf-16.txt",        "with-front.txt",
                                        "list.mmst",         "networkx.edgelist", "graph.graphml"};
    const Graph example = {.m = 5,
                           .resources = 1,
                           .u = (int32_t[]){0, 0, 0, 1, 2},
                           .v = (int32_t[]){1, 2, 3, 3, 3},
                           .cost = (int64_t[]){2, 4, 1, 4, 2},
                           .weight = {(int64_t[]){6, 7, 8, 1, 3}}};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        char path[100], name[NUMBER_TEXT];
        Instance instance;
        Failure failure;
        snprintf(path, sizeof path, "tests/fixtures/instances/%s", files[i]);
        if (!instance_read(path, &(ReadOptions){0}, &instance, &failure))
            fail_msg("%s", failure.message);
        assert_int_equal(instance.graph.n, 4);
        assert_int_equal(instance.graph.resources, 1);
        assert_int_equal(instance.has_budgets, i < 2);
        assert_int_equal(instance.graph.budget[0], i < 2 ? 13 : MAX_TOTAL);
        assert_same_edges(&example, &instance.graph);
        if (i >= 2 && i <= 4)
            assert_string_equal(instance_vertex_name(&instance, 3, name), "\u00cele");
        instance_free(&instance);
    }
}

static void standard_input_is_read(void **state) {
    (void)state;
    Process run = run_wcmst(ARGS("solve", "-", "--json"), HEAD "e 1 2 3 4\ne 2 3 5 5\n");
    assert_contains(run.out, "\"cost\": 8,");
    process_free(&run);
    run = run_wcmst(ARGS("solve", "-"), HEAD "e 1 2 x 4\n");
    assert_int_equal(run.status, 2);
    assert_contains(run.err, "standard input:3: the cost 'x'");
    process_free(&run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_is_read),
        cmocka_unit_test(faults_name_the_line_and_the_cause),
        cmocka_unit_test(fast_and_careful_paths_agree),
        cmocka_unit_test(endless_input_is_refused),
        cmocka_unit_test(every_format_holds_the_same_example),
        cmocka_unit_test(standard_input_is_read),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
