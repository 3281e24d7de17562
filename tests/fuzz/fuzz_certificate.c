/* Any bytes as a certificate for wcmst-verify. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/checker.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Ruling ruling = run_checker((const char *)data, size);
    const char *start = ruling.status == 0 ? "proven: " : "wcmst-verify: -:";
    REQUIRE(ruling.status >= 0 && ruling.status <= 2);
    REQUIRE(strncmp(ruling.message, start, strlen(start)) == 0);
    REQUIRE(strchr(ruling.message, '\n') == ruling.message + strlen(ruling.message) - 1);
    return 0;
}
