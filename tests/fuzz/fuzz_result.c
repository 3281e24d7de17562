/* Any bytes as the JSON result that `wcmst check` tests against an instance. */
#include "cli/verify.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static const char EXAMPLE[] =
    "p wcmst 4 5 1\nb 13\ne 1 2 2 6\ne 1 3 4 7\ne 1 4 1 8\ne 2 4 4 1\ne 3 4 2 3\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Instance instance;
    Failure failure = {0};
    if (instance.graph.n == 0)
        REQUIRE(instance_read(fuzz_file(EXAMPLE, sizeof EXAMPLE - 1), &(ReadOptions){0}, &instance,
                              &failure));
    /* Of exactly this size, so that the sanitizer sees a read past the zero. */
    char *text = calloc(size + 1, 1);
    REQUIRE(text);
    memcpy(text, data, size);
    JsonValue result;
    int64_t trees = 0;
    bool valid = json_parse(text, size, "result", &result, &failure) &&
                 verify_result(&instance, result, &trees, &failure);
    REQUIRE(valid || (failure.kind != FAILURE_NONE && *failure.message));
    free(text);
    return 0;
}
