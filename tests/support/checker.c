#include "tests/support/checker.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_BYTES = 1 << 24 }; /* in one array, so that a fuzzer's headers stay cheap */

static jmp_buf ending;
static Ruling ruling;
static FILE *source, *sink;

static _Noreturn void end_run(int status) {
    ruling.status = status;
    longjmp(ending, 1);
}

static void *allocate(size_t count, size_t size) {
    return count > MOST_BYTES / size ? NULL : calloc(count, size);
}

int checker_main(int argc, char **argv);

#undef stdin
#undef stderr
#undef printf
#define stdin source
#define stderr sink
#define printf(...) fprintf(sink, __VA_ARGS__)
#define exit end_run
#define calloc allocate
#define main checker_main
#include "jobs/certificate/checker/verify.c" /* NOLINT(bugprone-suspicious-include) */

Ruling run_checker(const char *text, size_t size) {
    ruling = (Ruling){0};
    source = fmemopen((void *)text, size, "r");
    sink = fmemopen(ruling.message, sizeof ruling.message - 1, "w");
    if (!source || !sink)
        abort();
    if (setjmp(ending) == 0)
        ruling.status = checker_main(2, (char *[]){"wcmst-verify", "-", NULL});
    fclose(source);
    fclose(sink);
    for (int r = 0; r < now.rows; r++)
        free(now.row[r].coefficient);
    void *arrays[] = {graph.edge, graph.vertex, now.row,   now.order,
                      now.joined, now.fork,     now.priced};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
    memset(&input, 0, sizeof input);
    memset(&graph, 0, sizeof graph);
    memset(&now, 0, sizeof now);
    return ruling;
}
