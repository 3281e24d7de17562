/* Prints the cheapest links of a table that join every place within a budget.
 *
 *     cc plan.c $(pkg-config --cflags --libs wcmst) -o plan
 *     ./plan fibre.csv price days 150
 */
#include <stdio.h>
#include <wcmst.h>

static void print_link(const wcmst_instance *instance, int32_t edge) {
    char source[WCMST_NAME_BUFFER];
    char target[WCMST_NAME_BUFFER];
    printf("  %-18s %-18s %10.2f %6g\n",
           wcmst_vertex_name(instance, wcmst_edge_source(instance, edge), source),
           wcmst_vertex_name(instance, wcmst_edge_target(instance, edge), target),
           wcmst_edge_cost(instance, edge), wcmst_edge_weight(instance, edge, 0));
}

int main(int argc, char **argv) {
    if (argc != 5) {
        fprintf(stderr, "usage: %s TABLE COST-COLUMN WEIGHT-COLUMN BUDGET\n", argv[0]);
        return 2;
    }
    wcmst_read_options columns = {
        .size = sizeof columns, .cost = argv[2], .weight = argv[3], .budget = argv[4]};
    wcmst_options options = {.size = sizeof options, .time_limit = 60};
    wcmst_error error;

    wcmst_instance *instance = wcmst_instance_read(argv[1], &columns, &error);
    wcmst_result *result = instance ? wcmst_solve(instance, &options, &error) : NULL;
    if (!result) {
        fprintf(stderr, "%s\n", error.message);
        wcmst_instance_free(instance);
        return 1;
    }

    printf("%s: ", wcmst_status_name(result->status));
    if (result->edges)
        printf("%s %s, %s %s\n", argv[2], result->cost.text, argv[3], result->weights[0].text);
    else
        printf("%s\n", result->reason);
    for (int32_t i = 0; result->edges && i < result->edge_count; i++)
        print_link(instance, result->edges[i]);

    wcmst_result_free(result);
    wcmst_instance_free(instance);
    return 0;
}
