#include "cli/destination.h"

#include <string.h>

#include "base/atomic_file.h"

bool check_not_input(const Call *call, const char *path, Failure *failure) {
    const char *input = call->arguments.input;
    if (is_same_file(path, is_standard_input(input) ? "/dev/stdin" : input))
        return FAIL(failure, FAILURE_INPUT, "%s is the input; write to another file", path);
    return true;
}

bool check_destinations(const Call *call, OutputKind kind, Failure *failure) {
    const Options *options = &call->arguments.options;
    const char *input = call->arguments.input;
    if (is_same_file(options->checkpoint, options->output) ||
        is_same_file(options->checkpoint, options->plot))
        return FAIL(failure, FAILURE_INPUT, "%s cannot hold both the checkpoint and the result",
                    options->checkpoint);
    return (!options->output || output_check(options->output, kind, input, failure)) &&
           (!options->plot || output_check(options->plot, OUTPUT_PLOT, input, failure));
}

bool with_redirection(Call *call, CommandFunction *work, Failure *failure) {
    const char *path = call->arguments.options.output;
    if (!path || strcmp(path, "-") == 0)
        return work(call, failure);
    AtomicFile file;
    if (!check_not_input(call, path, failure) || !atomic_file_probe(path, failure) ||
        !atomic_file_open(&file, path, failure))
        return false;
    Call redirected = *call;
    redirected.out = file.stream;
    if (work(&redirected, failure))
        return atomic_file_commit(&file, failure);
    atomic_file_discard(&file);
    return false;
}
