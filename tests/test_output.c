/* Trees and fronts as files and as pictures. */
#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "graph/union_find.h"
#include "io/attributes.h"
#include "io/write/output.h"
#include "io/write/tree_placement.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

/* A path, so every edge is in the tree. */
static const char awkward_names[] = "from,to,cost,weight\n"
                                    "=1+2,\"Ayr, \"\"Auld\"\"\",1.25,0.1\n"
                                    "\"Ayr, \"\"Auld\"\"\",<b>&amp;\\,-0.5,0.2\n"
                                    "<b>&amp;\\,\"Zürich\nHB\",3,4\n"
                                    "\"Zürich\nHB\",-7,5,6\n"
                                    "-7,''@home,7,8\n";

typedef struct Solved {
    Instance instance;
    Outcome outcome;
} Solved;

static void take_first_tree(Solved *solved) {
    const Graph *graph = &solved->instance.graph;
    Outcome *outcome = &solved->outcome;
    assert_true(outcome_create(outcome, graph));
    int32_t *sets = malloc((size_t)graph->n * sizeof *sets);
    int32_t size = 0;
    sets_reset(sets, graph->n);
    for (int32_t e = 0; e < graph->m; e++)
        if (sets_join(sets, graph->u[e], graph->v[e]))
            outcome->tree[size++] = e;
    free(sets);
    if (size == graph->n - 1)
        outcome_set_tree(outcome, graph, outcome->tree, "test");
    outcome_conclude(outcome, graph, STOP_NONE);
}

static void load(Solved *solved, const char *path, ReadOptions options) {
    Failure failure = {0};
    if (!instance_read(path, &options, &solved->instance, &failure))
        fail_msg("%s", failure.message);
    take_first_tree(solved);
}

static void solved_free(Solved *solved) {
    outcome_free(&solved->outcome);
    instance_free(&solved->instance);
}

static void print_text(FILE *file, const void *text) {
    fputs(text, file);
}

static const JsonResult json = {print_text, "{}\n"};

static const char *written_tree(const Solved *solved, const char *name) {
    const char *path = scratch_path(name);
    assert_true(output_tree(path, &solved->instance, &solved->outcome, json, &(Failure){0}));
    return path;
}

static void assert_file_holds(const char *path, const char *expected) {
    char *text = read_text_file(path);
    assert_string_equal(text, expected);
    free(text);
}

static const char awkward_csv[] = "source,target,cost,weight,edge\n"
                                  "'=1+2,\"Ayr, \"\"Auld\"\"\",1.25,0.1,1\n"
                                  "\"Ayr, \"\"Auld\"\"\",\"<b>&amp;\\\",-0.5,0.2,2\n"
                                  "\"<b>&amp;\\\",\"Zürich\nHB\",3,4,3\n"
                                  "\"Zürich\nHB\",-7,5,6,4\n"
                                  "-7,''@home,7,8,5\n";

static void names_stay_text_and_survive_a_round_trip(void **state) {
    (void)state;
    Solved first;
    load(&first, scratch_write("in.csv", awkward_names), (ReadOptions){.budget = "99"});
    const char *copies[] = {written_tree(&first, "tree.CSV"), written_tree(&first, "t.graphml")};
    assert_file_holds(copies[0], awkward_csv);
    for (int i = 0; i < 2; i++) {
        Solved again;
        load(&again, copies[i], (ReadOptions){.budget = "99"});
        assert_file_holds(written_tree(&again, "again.csv"), awkward_csv);
        solved_free(&again);
    }
    char *dot = read_text_file(written_tree(&first, "tree.dot"));
    assert_contains(dot, "\"Ayr, \\\"Auld\\\"\" -- \"<b>&amp;\\\\\" [id=\"e2\", label=\"cost -0.5");
    assert_contains(dot, "\"Zürich\\nHB\" -- \"-7\"");
    free(dot);
    assert_file_holds(written_tree(&first, "tree.json"), "{}\n");
    solved_free(&first);
}

static void an_arborescence_keeps_its_directions_and_a_maximum_its_sign(void **state) {
    (void)state;
    Solved solved;
    load(&solved, scratch_write("arcs", "p wcmst 2 1 2\nb 9 9\ne 2 1 5 3 4\n"),
         (ReadOptions){.root = "2", .maximize = true});
    char *dot = read_text_file(written_tree(&solved, "tree.gv"));
    assert_contains(dot, "digraph tree {\n  \"2\" -> \"1\" [id=\"e1\", label=\"cost 5\\n");
    char *graphml = read_text_file(written_tree(&solved, "tree.graphml"));
    assert_contains(graphml, "edgedefault=\"directed\"");
    assert_contains(graphml, "source=\"2\" target=\"1\"><data key=\"d0\">5</data>");
    assert_contains(graphml, "<data key=\"d2\">4</data>");
    free(dot);
    free(graphml);
    solved_free(&solved);
}

static void a_two_way_link_is_written_without_direction(void **state) {
    (void)state;
    Solved solved;
    load(&solved, scratch_write("edges", "p edge 2 1\ne 1 2\n"), (ReadOptions){.root = "2"});
    char *dot = read_text_file(written_tree(&solved, "tree.gv"));
    char *graphml = read_text_file(written_tree(&solved, "tree.graphml"));
    assert_contains(dot, "dir=none");
    assert_contains(graphml, "target=\"2\" directed=\"false\">");
    free(dot);
    free(graphml);
    solved_free(&solved);
}

static void without_a_tree_no_earlier_one_stays(void **state) {
    (void)state;
    Solved solved;
    scratch_write("old.csv", awkward_csv);
    load(&solved, scratch_write("apart", "p wcmst 3 1 1\nb 9\ne 1 2 1 1\n"), (ReadOptions){0});
    assert_file_holds(written_tree(&solved, "old.csv"), "source,target,cost,weight,edge\n");
    solved_free(&solved);
}

static void assert_refused(const char *path, OutputKind kind, const char *input, const char *why) {
    Failure failure = {0};
    assert_false(output_check(path, kind, input, &failure));
    assert_int_equal(failure.kind, FAILURE_INPUT);
    assert_contains(failure.message, why);
}

static void the_input_and_unusable_paths_are_refused(void **state) {
    (void)state;
    const char *input = scratch_write("links.csv", awkward_names);
    assert_int_equal(symlink(input, scratch_path("soft.csv")), 0);
    assert_int_equal(link(input, scratch_path("hard.svg")), 0);
    assert_refused(scratch_path("./links.csv"), OUTPUT_TREE, input, "the input file");
    assert_refused(scratch_path("soft.csv"), OUTPUT_FRONT, input, "the input file");
    assert_refused(scratch_path("hard.svg"), OUTPUT_PLOT, input, "the input file");
    assert_non_null(freopen(input, "r", stdin));
    assert_refused(input, OUTPUT_TREE, "-", "the input file");
    assert_refused(scratch_path("tree.xlsx"), OUTPUT_TREE, input, ".csv, .json, .graphml, .dot");
    assert_refused(scratch_path("front.dot"), OUTPUT_FRONT, input, "use .csv, .json");
    assert_refused(scratch_path("picture"), OUTPUT_PLOT, input, "use .svg");
    assert_refused(scratch_path("missing/tree.csv"), OUTPUT_TREE, input, "missing/tree.csv");
    assert_true(output_check(scratch_path("new.csv"), OUTPUT_TREE, input, &(Failure){0}));
    assert_int_not_equal(access(scratch_path("new.csv"), F_OK), 0);
    assert_file_holds(input, awkward_names);
}

/* Returns the picture, which must be well-formed and have only finite coordinates. */
static char *read_picture(const char *path) {
    char *text = read_text_file(path);
    XML_Parser parser = XML_ParserCreate(NULL);
    assert_int_equal(XML_Parse(parser, text, (int)strlen(text), true), XML_STATUS_OK);
    XML_ParserFree(parser);
    assert_null(strstr(text, "nan"));
    assert_null(strstr(text, "inf"));
    return text;
}

static char *plot(const Solved *solved, const Front *hull) {
    const char *path = scratch_path("plot.svg");
    assert_true(output_tree_plot(path, &solved->instance, &solved->outcome, hull, &(Failure){0}));
    return read_picture(path);
}

static void a_front_is_written_and_drawn_in_the_users_units(void **state) {
    (void)state;
    Solved solved;
    const char *table = "from,to,<price>,days\na,b,1.5,30\na,b,2.5,25\na,b,3,10\n";
    load(&solved, scratch_write("f.csv", table),
         (ReadOptions){.cost = "<price>", .weight = "days", .ignore_budget = true});
    FrontPoint points[] = {
        {.cost = 15, .weight = 30, .supported = true, .proven = true, .tree = (int32_t[]){0}},
        {.cost = 25, .weight = 25, .tree = (int32_t[]){1}},
        {.cost = 30, .weight = 10, .supported = true, .proven = true, .tree = (int32_t[]){2}}};
    Front front = {.points = points, .count = 3, .tree_size = 1, .lists_trees = true};
    const char *path = scratch_path("front.csv");
    assert_true(output_front(path, &solved.instance, &front, json, &(Failure){0}));
    assert_file_holds(path, "<price>,days,supported,proven,edges\n"
                            "1.5,30,true,true,1\n2.5,25,false,false,2\n3,10,true,true,3\n");
    for (; front.count >= 0; front.count--) {
        assert_true(output_front_plot(path, &solved.instance, &front, &(Failure){0}));
        char *picture = read_picture(path);
        assert_contains(picture, front.count > 0 ? "&#60;price&#62;" : "no spanning tree");
        assert_int_equal(strstr(picture, "not proven complete") != NULL, front.count > 1);
        free(picture);
    }
    solved_free(&solved);
}

static void a_picture_shows_names_totals_and_the_budget(void **state) {
    (void)state;
    Solved solved;
    load(&solved, scratch_write("in.csv", awkward_names), (ReadOptions){.budget = "18.5"});
    FrontPoint corner = {.cost = 1575, .weight = 183, .supported = true};
    char *picture = plot(&solved, &(Front){.points = &corner, .count = 1});
    assert_contains(picture, ">&#60;b&#62;&#38;amp;\\<");
    assert_contains(picture, "Feasible tree: cost 15.75");
    assert_contains(picture, "weight 18.3, budget 18.5");
    assert_contains(picture, "stroke-dasharray");
    free(picture);
    solved_free(&solved);
}

static void assert_layout_follows_tree(const Graph *graph, const int32_t *tree) {
    Arena arena = {0};
    Layout layout = layout_tree(&arena, graph, tree);
    assert_int_equal(layout.count, graph->n < MAX_DRAWN ? graph->n : MAX_DRAWN);
    for (int32_t i = 1; i < layout.count; i++) {
        const Place *place = &layout.places[i];
        assert_in_range(place->parent, 0, i - 1);
        const Place *parent = &layout.places[place->parent];
        assert_int_equal(graph_other_end(graph, place->edge, place->vertex), parent->vertex);
        double length = hypot(place->at.x - parent->at.x, place->at.y - parent->at.y);
        assert_true(length > 0.3 && length < 4);
    }
    arena_release(&arena);
}

static void every_random_result_can_be_drawn(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        GraphShape shape = {.max_vertices = 30, .max_edges = 90, .resources = 1 + seed % 2 * 4};
        Graph graph = random_graph(seed, shape);
        Solved solved;
        assert_true(instance_from_graph(&graph, &(ReadOptions){.maximize = seed % 3 == 0},
                                        &solved.instance, &(Failure){0}));
        take_first_tree(&solved);
        bool has_tree = outcome_has_tree(&solved.outcome);
        const Totals *totals = &solved.outcome.totals;
        FrontPoint corner = {.cost = totals->cost, .weight = totals->weight[0], .supported = true};
        Front hull = {.points = &corner, .count = has_tree};
        free(plot(&solved, shape.resources == 1 ? &hull : NULL));
        if (has_tree)
            assert_layout_follows_tree(&solved.instance.graph, solved.outcome.tree);
        solved_free(&solved);
    }
}

static void a_huge_tree_gives_a_small_picture(void **state) {
    (void)state;
    Graph graph;
    assert_true(graph_create(&graph, 100000, 99999, 1));
    for (int32_t e = 0; e < graph.m; e++) {
        graph.u[e] = e < 50000 ? e : e / 2;
        graph.v[e] = e + 1;
        graph.cost[e] = graph.weight[0][e] = 1;
    }
    Solved solved;
    assert_true(instance_from_graph(&graph, &(ReadOptions){0}, &solved.instance, &(Failure){0}));
    take_first_tree(&solved);
    assert_layout_follows_tree(&solved.instance.graph, solved.outcome.tree);
    char *picture = plot(&solved, NULL);
    assert_contains(picture, "4000 of 100000 vertices");
    assert_true(strlen(picture) < 500000);
    free(picture);
    solved_free(&solved);
}

static const char planned_links[] = "from,to,cost,method,built,edge,note\n"
                                    "a,b,1,trench,,-1.5,=A1\n"
                                    "b,c,2,\"<aerial> \"\"x\"\"\",,7,\n"
                                    "c,d,3,trench,,8,\n"
                                    "a,d,,trench,yes,9,\n"
                                    "a,c,9,trench,,10,\n";

static void load_plan(Solved *solved, const char *nodes, ReadOptions options) {
    options.nodes = nodes ? scratch_write("nodes.csv", nodes) : NULL;
    options.existing = "built";
    load(solved, scratch_write("links.csv", planned_links), options);
}

static void kept_columns_reach_every_file(void **state) {
    (void)state;
    Solved solved;
    load_plan(&solved, "name,lon,lat\na,-4.1,57\nb,-4,57.25\n",
              (ReadOptions){.keep = "note,method,edge"});
    solved.outcome.size = 2;
    assert_file_holds(written_tree(&solved, "tree.csv"),
                      "source,target,cost,edge,method,edge_6,note\n"
                      "a,b,1,1,trench,-1.5,'=A1\n"
                      "b,c,2,2,\"<aerial> \"\"x\"\"\",7,\n");
    assert_file_holds(
        written_tree(&solved, "tree.geojson"),
        "{\"type\": \"FeatureCollection\", \"features\": [\n"
        "{\"type\": \"Feature\", \"properties\": {\"source\": \"a\", \"target\": \"b\", \"cost\": "
        "1, "
        "\"edge\": 1, \"method\": \"trench\", \"edge_6\": -1.5, \"note\": \"=A1\"}, \"geometry\": "
        "{\"type\": \"LineString\", \"coordinates\": [[-4.1,57],[-4,57.25]]}},\n"
        "{\"type\": \"Feature\", \"properties\": {\"source\": \"b\", \"target\": \"c\", \"cost\": "
        "2, "
        "\"edge\": 2, \"method\": \"<aerial> \\\"x\\\"\", \"edge_6\": 7, \"note\": null}, "
        "\"geometry\": null}]}\n");
    char *dot = read_text_file(written_tree(&solved, "tree.dot"));
    assert_contains(dot, "cost 2\\nmethod <aerial> \\\"x\\\"\\nedge_6 7");
    free(dot);
    Instance again;
    Position at;
    assert_true(instance_read(written_tree(&solved, "tree.graphml"),
                              &(ReadOptions){.keep = "method"}, &again, &(Failure){0}));
    assert_string_equal(attribute_text(again.attributes, 0, 1), "<aerial> \"x\"");
    assert_true(attributes_position(again.attributes, 1, &at) && at.x == -4 && at.y == 57.25);
    assert_true(again.attributes->geographic);
    instance_free(&again);
    solved_free(&solved);
}

static void a_line_keeps_its_own_geometry(void **state) {
    (void)state;
    Solved solved;
    load(&solved, "tests/fuzz/seeds/geojson/ends.geojson", (ReadOptions){0});
    char *text = read_text_file(written_tree(&solved, "tree.geojson"));
    assert_contains(text, "\"crs\": {\"name\":\"EPSG:27700\"}");
    assert_contains(text, "\"MultiLineString\", \"coordinates\": [[[0,0],[1,1]],[[1,1],[2,1]]]}");
    assert_contains(text, "[[2,1],[5,5,9]]");
    free(text);
    solved_free(&solved);
}

/* The width of the scale bar, which is drawn as "M left y v5 H right". */
static double bar_width(const char *picture) {
    const char *turn = strstr(picture, "v5H"), *start = turn;
    assert_non_null(turn);
    while (*start != 'M')
        start--;
    return strtod(turn + 3, NULL) - strtod(start + 1, NULL);
}

/* At 60 degrees north, a degree across the date line is 55.6 km. */
static void a_map_is_to_scale_and_tells_links_apart(void **state) {
    (void)state;
    Solved solved;
    load_plan(&solved, "name,lon,lat\na,179.5,60\nb,-179.5,60\nc,-179.5,60.1\nd,179.5,59.9\n",
              (ReadOptions){0});
    char *picture = plot(&solved, NULL);
    static const char *const parts[] = {">trench<",   ">&#60;aerial&#62; &#34;x&#34;<",
                                        ">existing<", ">not chosen<",
                                        ">5 km<",     ">d<"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        assert_contains(picture, parts[i]);
    const char *a = strstr(picture, "cx=\""), *b = strstr(a + 1, "cx=\"");
    double across = strtod(b + 4, NULL) - strtod(a + 4, NULL);
    assert_true(fabs(5 * across / bar_width(picture) - 55.6) < 0.2);
    free(picture);
    solved_free(&solved);
}

static void a_forest_with_existing_links_is_drawn(void **state) {
    (void)state;
    Solved solved;
    load_plan(&solved, NULL, (ReadOptions){0});
    solved.outcome.size = 1;
    char *picture = plot(&solved, NULL);
    assert_contains(picture, "Feasible tree: cost 1<");
    assert_contains(picture, "Dashed ones exist already.");
    assert_contains(picture, ">c<");
    free(picture);
    solved_free(&solved);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_stay_text_and_survive_a_round_trip),
        cmocka_unit_test(an_arborescence_keeps_its_directions_and_a_maximum_its_sign),
        cmocka_unit_test(a_two_way_link_is_written_without_direction),
        cmocka_unit_test(without_a_tree_no_earlier_one_stays),
        cmocka_unit_test(the_input_and_unusable_paths_are_refused),
        cmocka_unit_test(a_front_is_written_and_drawn_in_the_users_units),
        cmocka_unit_test(a_picture_shows_names_totals_and_the_budget),
        cmocka_unit_test(every_random_result_can_be_drawn),
        cmocka_unit_test(a_huge_tree_gives_a_small_picture),
        cmocka_unit_test(kept_columns_reach_every_file),
        cmocka_unit_test(a_line_keeps_its_own_geometry),
        cmocka_unit_test(a_map_is_to_scale_and_tells_links_apart),
        cmocka_unit_test(a_forest_with_existing_links_is_drawn),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
