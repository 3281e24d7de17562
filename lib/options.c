#include "lib/options.h"

#include "graph/generate.h"
#include "jobs/job.h"
#include "search/options.h"

#define NAME_AT(names, index)                                                                      \
    ((size_t)(index) < sizeof(names) / sizeof *(names) ? (names)[index] : NULL)

/* In the order of the Technique bits. */
static const char *technique_name(int index) {
    static const char *const names[] = {
        "reduction",       "dominance",       "shooting",   "primal",  "pseudo-costs",
        "count-branching", "dynamic-program", "separators", "regions", "pairing"};
    _Static_assert((1 << sizeof names / sizeof *names) - 1 == TECHNIQUE_ALL, "each has a name");
    return NAME_AT(names, index);
}

static const char *algorithm_name(int index) {
    static const char *const names[] = {"auto",         "ruzika-henn", "shogan",
                                        "aggarwal",     "yamada",      "ranking",
                                        "cost-ranking", "matrix-tree", "held-karp"};
    return NAME_AT(names, index);
}

static const char *front_method_name(int index) {
    static const char *const names[] = {"exact", "hull", "neighborhood", "adjacency"};
    return NAME_AT(names, index);
}

static const char *formulation_name(int index) {
    static const char *const names[] = {"flow", "multiflow", "subtour"};
    return NAME_AT(names, index);
}

const char *limit_name(int index) {
    static const char *const names[] = {"low", "medium", "high"};
    return NAME_AT(names, index);
}

static const char *job_name_of_kind(JobKind kind, int index) {
    for (int i = 0; job_at(i); i++)
        if (job_at(i)->kind == kind && index-- == 0)
            return job_at(i)->name;
    return NULL;
}

static const char *approximation_name(int index) {
    return job_name_of_kind(JOB_APPROXIMATION, index);
}

static const char *bound_name(int index) {
    return job_name_of_kind(JOB_BOUND, index);
}

enum {
    FOR_SEARCHES = FOR_SOLVE | FOR_APPROX | FOR_BOUND | FOR_RANK | FOR_FRONT,
    FOR_INSTANCES = FOR_SEARCHES | FOR_CHECK | FOR_EXPORT,
    FOR_BUDGETS = FOR_INSTANCES & ~FOR_FRONT,
    FOR_GRAPHS = FOR_INSTANCES | FOR_GENERATE,
};

#define FIELD(name) offsetof(Options, name)

static const Option table[] = {
    {"--algorithm", "A", OPTION_TEXT, FIELD(algorithm), FOR_SOLVE, SECTION_COMMAND,
     .help = "The exact algorithm; auto by default.", .choice = algorithm_name},
    {"--plain", NULL, OPTION_FLAG, FIELD(plain), FOR_SOLVE, SECTION_COMMAND,
     .help = "The named algorithm alone, with no reduction, shooting or heuristics."},
    {"--without", "T[,T...]", OPTION_SET, FIELD(without), FOR_SOLVE, SECTION_COMMAND,
     .help = "Switch techniques off, to measure what they are worth.", .choice = technique_name},
    {"--jobs", "J[,J...]", OPTION_TEXT, FIELD(jobs), FOR_SOLVE, SECTION_COMMAND,
     .help = "Rankings, approximations or bounds to run beside the search."},
    {"--method", "M", OPTION_TEXT, FIELD(method), FOR_APPROX, SECTION_COMMAND,
     .help = "The approximation; required.", .choice = approximation_name},
    {"--plain", NULL, OPTION_FLAG, FIELD(plain), FOR_APPROX | FOR_BOUND, SECTION_COMMAND,
     .help = "The method alone, on the whole graph, with no reduction."},
    {"--epsilon", "E", OPTION_POSITIVE, FIELD(epsilon), FOR_APPROX, SECTION_COMMAND,
     .help = "The accuracy of the goemans-ravi methods, hassin-levin and fptas; 0.1 by default."},
    {"--delta", "D", OPTION_POSITIVE, FIELD(delta), FOR_APPROX, SECTION_COMMAND,
     .help = "The fraction by which fptas may exceed the budget; epsilon by default."},
    {"--gamma", "G", OPTION_POSITIVE, FIELD(gamma), FOR_APPROX, SECTION_COMMAND,
     .help = "How decomposition trades weight for cost; 1 by default."},
    {"--method", "M", OPTION_TEXT, FIELD(method), FOR_BOUND, SECTION_COMMAND,
     .help = "The bound; required.", .choice = bound_name},
    {"--count", "K", OPTION_COUNT, FIELD(count), FOR_RANK, SECTION_COMMAND,
     .help = "How many trees; required.", .letter = "-k"},
    {"--method", "M", OPTION_TEXT, FIELD(method), FOR_FRONT, SECTION_COMMAND,
     .help = "How to find the points; exact by default.", .choice = front_method_name},
    {"--trees", NULL, OPTION_FLAG, FIELD(trees), FOR_FRONT, SECTION_COMMAND,
     .help = "Give a tree for each point."},
    {"--points", "N", OPTION_COUNT, FIELD(points), FOR_FRONT, SECTION_COMMAND,
     .help = "Only the optima of N evenly spaced budgets."},
    {"--budget", "W", OPTION_TEXT, FIELD(read.budget), FOR_FRONT, SECTION_COMMAND,
     .help = "Ignored, so that the options of solve can stay: a front covers every budget."},
    {"--min-reliability", "P", OPTION_TEXT, FIELD(read.min_reliability), FOR_FRONT, SECTION_COMMAND,
     .help = "Ignored too."},
    {"--formulation", "F", OPTION_TEXT, FIELD(formulation), FOR_EXPORT, SECTION_COMMAND,
     .help = "The integer program; flow by default.", .choice = formulation_name},
    {"--certificate", "PATH", OPTION_TEXT, FIELD(certificate), FOR_CHECK, SECTION_COMMAND,
     .help = "Confirm that this certificate is about FILE and the result."},
    {"--shard", "I/N", OPTION_TEXT, FIELD(shard), FOR_BATCH, SECTION_COMMAND,
     .help = "Run only the jobs whose position is I modulo N, as one task of a job array."},

    {"--time-limit", "SECONDS", OPTION_REAL, FIELD(time_limit), FOR_SEARCHES | FOR_BATCH,
     SECTION_LIMITS, .help = "Stop this long after the start, with what has been found."},
    {"--node-limit", "N", OPTION_WHOLE, FIELD(node_limit), FOR_SOLVE, SECTION_LIMITS,
     .help = "Stop after this many subproblems; the root is always solved."},
    {"--gap", "FRACTION", OPTION_REAL, FIELD(gap), FOR_SOLVE, SECTION_LIMITS,
     .help = "Stop once the bound is within this fraction of the cost; 0 by default."},
    {"--memory-limit", "MB", OPTION_POSITIVE, FIELD(memory_limit), FOR_SEARCHES | FOR_BATCH,
     SECTION_LIMITS, .help = "Stop before a process takes more memory than this."},
    {"--checkpoint", "PATH", OPTION_TEXT, FIELD(checkpoint), FOR_SOLVE, SECTION_LIMITS,
     .help = "Save the search there, and resume from there if the file exists."},
    {"--checkpoint-every", "SECONDS", OPTION_POSITIVE, FIELD(checkpoint_every), FOR_SOLVE,
     SECTION_LIMITS, .help = "The time between checkpoints."},

    {"--budget", "W[,W2...]", OPTION_TEXT, FIELD(read.budget), FOR_BUDGETS, SECTION_READING,
     .help = "Set the budgets, or override the file's."},
    {"--ignore-budget", NULL, OPTION_FLAG, FIELD(read.ignore_budget), FOR_RANK | FOR_CHECK,
     SECTION_READING, .help = "Drop the file's budgets."},
    {"--source", "COL", OPTION_TEXT, FIELD(read.source), FOR_INSTANCES, SECTION_READING,
     .help = "The column of an edge's first vertex, by its name or its number from 1."},
    {"--target", "COL", OPTION_TEXT, FIELD(read.target), FOR_INSTANCES, SECTION_READING,
     .help = "The column of its second vertex."},
    {"--cost", "COL", OPTION_TEXT, FIELD(read.cost), FOR_INSTANCES, SECTION_READING,
     .help = "The column of its cost."},
    {"--weight", "COL[,COL...]", OPTION_TEXT, FIELD(read.weight), FOR_INSTANCES, SECTION_READING,
     .help = "The columns of its weights, or none."},
    {"--maximize", NULL, OPTION_FLAG, FIELD(read.maximize), FOR_INSTANCES, SECTION_READING,
     .help = "Seek the dearest tree instead."},
    {"--reliability", "COL", OPTION_TEXT, FIELD(read.reliability), FOR_INSTANCES, SECTION_READING,
     .help = "The column of an edge's probability of working."},
    {"--min-reliability", "P", OPTION_TEXT, FIELD(read.min_reliability), FOR_BUDGETS,
     SECTION_READING, .help = "The product of a tree's probabilities is at least P."},
    {"--root", "V", OPTION_TEXT, FIELD(read.root), FOR_INSTANCES, SECTION_READING,
     .help = "Rows are arcs, and a tree points away from vertex V."},
    {"--undirected", NULL, OPTION_FLAG, FIELD(read.undirected), FOR_INSTANCES, SECTION_READING,
     .help = "Ignore direction: two opposite arcs are two parallel edges."},
    {"--require", "COL", OPTION_TEXT, FIELD(read.require), FOR_INSTANCES, SECTION_READING,
     .help = "The column that marks links which must be in the tree."},
    {"--forbid", "COL", OPTION_TEXT, FIELD(read.forbid), FOR_INSTANCES, SECTION_READING,
     .help = "The column that marks links which must not."},
    {"--existing", "COL", OPTION_TEXT, FIELD(read.existing), FOR_INSTANCES, SECTION_READING,
     .help = "The column that marks links which are built already, and so are free."},
    {"--forest", NULL, OPTION_FLAG, FIELD(read.forest), FOR_INSTANCES, SECTION_READING,
     .help = "One tree for each connected part, under shared budgets."},
    {"--max-degree", "D", OPTION_TEXT, FIELD(read.max_degree), FOR_INSTANCES, SECTION_READING,
     .help = "At most D tree edges at a vertex."},
    {"--nodes", "FILE", OPTION_TEXT, FIELD(read.nodes), FOR_INSTANCES, SECTION_READING,
     .help = "A table of the vertices, with their coordinates or max_degree if known."},
    {"--weight-file", "PATH", OPTION_TEXT, FIELD(read.weight_file), FOR_INSTANCES, SECTION_READING,
     .help = "A second file of the same shape, which gives the weights."},
    {"--keep", "COL[,COL...]", OPTION_TEXT, FIELD(read.keep), FOR_INSTANCES, SECTION_READING,
     .help = "Carry these columns, or all, into the written tree."},
    {"--format", "NAME", OPTION_TEXT, FIELD(read.format), FOR_INSTANCES, SECTION_READING,
     .help = "Settle a doubt about the format: table, matrix, points, tsplib and so on."},
    {"--delimiter", "C", OPTION_TEXT, FIELD(read.delimiter), FOR_INSTANCES, SECTION_READING,
     .help = "What separates a table's columns: one character, tab or space."},
    {"--decimal", "MARK", OPTION_TEXT, FIELD(read.decimal), FOR_INSTANCES, SECTION_READING,
     .help = "A table's decimal mark: point or comma."},
    {"--header", "yes|no", OPTION_TEXT, FIELD(read.header), FOR_INSTANCES, SECTION_READING,
     .help = "Whether a table's first row names its columns."},
    {"--comment", "C", OPTION_TEXT, FIELD(read.comment), FOR_INSTANCES, SECTION_READING,
     .help = "The character that starts a comment line in a table, or none."},
    {"--encoding", "NAME", OPTION_TEXT, FIELD(read.encoding), FOR_INSTANCES, SECTION_READING,
     .help = "The file's encoding, by a name that iconv knows."},

    {"--generate", "FAMILY", OPTION_TEXT, FIELD(family), FOR_INSTANCES, SECTION_GENERATOR,
     .help = "Take a generated instance in place of FILE.", .choice = family_name},
    {"--vertices", "N", OPTION_COUNT, FIELD(vertices), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The number of vertices.", .letter = "-n"},
    {"--edges", "M", OPTION_WHOLE, FIELD(edges), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The number of edges; a complete graph by default.", .letter = "-m"},
    {"--density", "D", OPTION_POSITIVE, FIELD(density), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The edges as a fraction of a complete graph's, rounded down."},
    {"--range", "R", OPTION_COUNT, FIELD(range), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The scale of the values; 1000 by default."},
    {"--resources", "L", OPTION_COUNT, FIELD(resources), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The number of budgets, for uniform and outliers; 1 by default."},
    {"--limit", "LEVEL", OPTION_TEXT, FIELD(limit), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "How generous the budgets are; medium by default.", .choice = limit_name},
    {"--seed", "S", OPTION_WHOLE, FIELD(seed), FOR_GRAPHS, SECTION_GENERATOR,
     .help = "The same seed gives the same instance everywhere; 1 by default."},

    {"--json", NULL, OPTION_FLAG, FIELD(json), FOR_SEARCHES | FOR_CHECK | FOR_BATCH, SECTION_OUTPUT,
     .help = "Print one JSON object on standard output, and nothing else there."},
    {"--output", "PATH", OPTION_TEXT, FIELD(output), FOR_SOLVE | FOR_APPROX, SECTION_OUTPUT,
     .help = "Write the tree as .csv, .json, .geojson, .graphml or .dot.", .letter = "-o"},
    {"--output", "PATH", OPTION_TEXT, FIELD(output), FOR_RANK | FOR_FRONT, SECTION_OUTPUT,
     .help = "Write the list as .csv or .json.", .letter = "-o"},
    {"--output", "PATH", OPTION_TEXT, FIELD(output), FOR_GENERATE | FOR_EXPORT, SECTION_OUTPUT,
     .help = "Write there in place of standard output.", .letter = "-o"},
    {"--output", "PATH", OPTION_TEXT, FIELD(output), FOR_BATCH, SECTION_OUTPUT,
     .help = "Append the results there; MANIFEST.jsonl by default.", .letter = "-o"},
    {"--plot", "PATH.svg", OPTION_TEXT, FIELD(plot), FOR_SOLVE | FOR_APPROX | FOR_FRONT,
     SECTION_OUTPUT, .help = "Draw the result."},
    {"--certificate", "PATH", OPTION_TEXT, FIELD(certificate), FOR_SOLVE, SECTION_OUTPUT,
     .help = "Write a proof of the result, for wcmst-verify."},

    {"--quiet", NULL, OPTION_FLAG, FIELD(quiet), FOR_ALL, SECTION_GENERAL,
     .help = "Print nothing but errors on standard error.", .letter = "-q"},
    {"--mpi", NULL, OPTION_FLAG, FIELD(mpi), FOR_ALL, SECTION_GENERAL,
     .help = "Start MPI even where no launcher is detected."},
    {"--no-mpi", NULL, OPTION_FLAG, FIELD(no_mpi), FOR_ALL, SECTION_GENERAL,
     .help = "Run as one process even under a launcher."},
    {"--help", NULL, OPTION_FLAG, FIELD(help), FOR_ALL, SECTION_GENERAL, .help = "Show this help.",
     .letter = "-h"},
};

const Option *option_at(int index) {
    return (size_t)index < sizeof table / sizeof *table ? &table[index] : NULL;
}
