/* wcmst export */
#include "cli/destination.h"
#include "io/write/program.h"

static bool export_program(Call *call, Failure *failure) {
    Instance instance;
    if (!load_budgeted_instance(call, &instance, failure))
        return false;
    bool ok = program_write(call->out, &instance, call->arguments.options.formulation, failure);
    instance_free(&instance);
    return ok;
}

bool command_export(Call *call, Failure *failure) {
    return with_redirection(call, export_program, failure);
}
