/* Any bytes as a batch manifest, with each line taken as far as the parsed call. No job is run. */
#include "cli/arguments.h"
#include "cli/manifest.h"
#include "tests/fuzz/fuzz.h"

static void parse_job(const ManifestJob *job) {
    Arena arena = {0};
    Failure failure = {0};
    Call call;
    char **words = split_words(job->text, &arena, &failure);
    bool understood = words && arguments_parse(words, &call, &failure);
    REQUIRE(understood || (failure.kind == FAILURE_INPUT && *failure.message));
    arena_release(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Manifest manifest;
    Failure failure = {0};
    if (manifest_read(fuzz_file(data, size), &manifest, &failure)) {
        for (int32_t i = 0; i < manifest.count; i++) {
            REQUIRE(i == 0 || manifest.jobs[i].line > manifest.jobs[i - 1].line);
            parse_job(&manifest.jobs[i]);
        }
    } else {
        REQUIRE(failure.kind == FAILURE_INPUT);
    }
    manifest_free(&manifest);
    return 0;
}
