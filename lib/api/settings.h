/* From a caller's options to a Request. */
#ifndef WCMST_LIB_API_SETTINGS_H
#define WCMST_LIB_API_SETTINGS_H

#include "lib/api/boundary.h"

/* A Request with what its callbacks and texts need. It must not move once it is begun. */
typedef struct PublicRequest {
    Request request;
    wcmst_options given;
    Visit visit; /* of the call that runs it */
    Arena arena;
} PublicRequest;

/* A request that is ready for request_load. Its texts are copied into `arena`. */
bool begin_reading(const wcmst_read_options *options, Request *request, Arena *arena,
                   Failure *failure);

/* A request that is ready to run; `method` is NULL unless the command needs one. Release
 * run->arena even after a failure. */
bool begin_running(PublicRequest *run, const char *command, const char *method,
                   const wcmst_instance *instance, const wcmst_options *options);

/* A copy of a request that has run, which writes its result to `path` and nowhere else. */
bool begin_writing(const Request *done, const char *path, Request *request, Failure *failure);

#endif
