/* The check that `make lint` runs on includes, tried on a small tree of its own. */
#include <sys/stat.h>

#include "tests/support/process.h"
#include "tests/support/test.h"

static void assert_verdict(const char *file, const char *text, const char *fault) {
    scratch_write(file, text);
    Process run = process_run(
        (Launch){.argv = ARGS("sh", "-c",
                              "root=$PWD; cd \"$0\" && python3 \"$root/scripts/check_includes.py\"",
                              scratch_path("."))});
    assert_int_equal(run.status, fault ? 1 : 0);
    assert_contains(run.err, fault ? fault : "");
    process_free(&run);
    scratch_write(file, "");
}

static void includes_must_follow_the_arrows(void **state) {
    (void)state;
    static const char *const folders[] = {"docs",    "top",     "side", "src",
                                          "src/mid", "src/low", "new"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
        assert_int_equal(mkdir(scratch_path(folders[i]), 0700), 0);
    scratch_write("docs/architecture.md",
                  "```includes\ntop → src/mid → src/low\ntop → side\n```\n");
    scratch_write("src/low/a.h", "");
    assert_verdict("top/a.h", "#include <stdio.h>\n#include \"low/a.h\"\n", NULL);
    assert_verdict("src/mid/a.h", "\n#include \"top/a.h\"\n",
                   "src/mid/a.h:2: src/mid may not include top/a.h");
    assert_verdict("src/low/a.h", "# include \"../mid/a.h\"\n", "src/low may not include src/mid");
    assert_verdict("side/a.h", "#include <low/a.h>\n", "side may not include src/low");
    assert_verdict("new/a.h", "", "new/a.h: its folder has no place");
    assert_verdict("docs/architecture.md", "```includes\nnew → top → new\n```\n", "back to itself");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(includes_must_follow_the_arrows)};
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
