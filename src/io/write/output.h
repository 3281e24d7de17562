/* Result files, in the user's names and units. The extension picks the format, and a file appears
 * whole or not at all. */
#ifndef WCMST_IO_WRITE_OUTPUT_H
#define WCMST_IO_WRITE_OUTPUT_H

#include <stdio.h>

#include "graph/front.h"
#include "graph/outcome.h"
#include "io/instance.h"

typedef enum OutputKind {
    OUTPUT_TREE,  /* .csv, .json, .graphml, .dot, .gv or .geojson */
    OUTPUT_FRONT, /* .csv or .json */
    OUTPUT_PLOT,  /* .svg */
} OutputKind;

/* Call it before the work starts. Refuses an unknown extension, a path that cannot be written, and
 * one that is `input` under any name. `input` is "-" for standard input, or NULL. */
bool output_check(const char *path, OutputKind kind, const char *input, Failure *failure);

/* A .json file holds the command's own JSON result, which only the caller can print. */
typedef struct JsonResult {
    void (*print)(FILE *file, const void *user);
    const void *user;
} JsonResult;

/* Without a tree the file has no edges, so that an earlier tree does not stay in its place. */
bool output_tree(const char *path, const Instance *instance, const Outcome *outcome,
                 JsonResult json, Failure *failure);
bool output_front(const char *path, const Instance *instance, const Front *front, JsonResult json,
                  Failure *failure);

/* Draws the tree, on a map if it has coordinates, beside the cost-weight plane. `hull` holds the
 * corners of the lower hull. Where it is NULL, as for several budgets or an arborescence, bars show
 * how much of each budget is used. */
bool output_tree_plot(const char *path, const Instance *instance, const Outcome *outcome,
                      const Front *hull, Failure *failure);
bool output_front_plot(const char *path, const Instance *instance, const Front *front,
                       Failure *failure);

#endif
