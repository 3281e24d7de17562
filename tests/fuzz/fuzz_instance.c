/* Any format, recognised by its content. */
#include "tests/fuzz/reader.h"

static const ReadOptions VARIANTS[] = {
    {.budget = "12.5"},
    {.maximize = true, .budget = "1e30,-0.000000000000000000001"},
    {.reliability = "uptime", .min_reliability = "0.81"},
    {.reliability = "4", .min_reliability = "1e-30", .header = "no"},
    {.root = "1", .ignore_budget = true},
    {.source = "2", .target = "1", .cost = "cost", .weight = "3,weight", .header = "yes"},
    {.delimiter = ";", .decimal = "comma", .comment = "none", .encoding = "ISO-8859-2"},
    {.existing = "5", .forbid = "weight", .weight = "none", .keep = "all", .undirected = true},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_file(data, size);
    try_reading(path, &(ReadOptions){0});
    try_reading(path, &VARIANTS[size % (sizeof VARIANTS / sizeof *VARIANTS)]);
    return 0;
}
