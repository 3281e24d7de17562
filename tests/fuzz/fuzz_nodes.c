/* The file of --nodes, beside a graph with names and one with numbers. */
#include "tests/fuzz/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ReadOptions options = {.nodes = fuzz_file(data, size), .max_degree = size % 2 ? "3" : NULL};
    try_reading("tests/fixtures/instances/networkx.edgelist", &options);
    try_reading("tests/fixtures/instances/version-1.0.wcmst", &options);
    return 0;
}
