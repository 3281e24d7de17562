#include "tests/fuzz/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    try_format("matrix-market", data, size);
    return 0;
}
