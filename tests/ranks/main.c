/* ranks search|farm FOLDER, or ranks leg|last-leg FOLDER NUMBER */
#include <stdlib.h>
#include <string.h>

#include "tests/ranks/ranks.h"

Cluster *cluster;
const char *folder;

static int run_group(int argc, char **argv) {
    folder = argv[2];
    if (argc == 4)
        return run_relay_leg((int)strtol(argv[3], NULL, 10), strcmp(argv[1], "last-leg") == 0);
    return strcmp(argv[1], "farm") == 0 ? run_farm_tests() : run_search_tests();
}

int main(int argc, char **argv) {
    static const TaskType *const types[] = {&square_task, &meeting_task, &ballast_task, NULL};
    Failure failure;
    cluster = argc >= 3 ? cluster_start(argv, USE_MPI_IF_LAUNCHED, &failure) : NULL;
    if (!cluster || cluster_size(cluster) > MAX_TEST_RANKS)
        return 2;
    int failed = 0;
    if (cluster_rank(cluster) == 0)
        failed = run_group(argc, argv);
    else
        cluster_serve(cluster, types, &(Control){0});
    cluster_stop(cluster);
    return failed > 0;
}
