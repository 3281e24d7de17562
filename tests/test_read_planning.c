/* What a planner's table holds besides costs and weights: marks, spare columns, vertices. */
#include "io/attributes.h"
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#define MARKED "from,to,cost,mark\n"

static void marks_are_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {MARKED "a,b,1,X\nb,c,2,\nc,d,3,No\nd,e,4,TRUE\n",
         "a-b 1 required; b-c 2; c-d 3; d-e 4 required",
         {.require = "mark"}},
        {MARKED "a,b,1,0\nb,c,,1.0\n", "a-b 1; b-c 0 forbidden", {.forbid = "mark"}},
        {MARKED "a,b,,yes\nb,c,inf,yes\nc,d,2,false\n",
         "a-b 0 existing; b-c 0 existing; c-d 2",
         {.existing = "4"}},
        {"a b {'cost': 2, 'old': False}\nb c {'cost': 3, 'old': True}\n",
         "a-b 2; b-c 3 required",
         {.require = "old"}},
        {MARKED "a,b,1,no\nb,c,2,maybe\n",
         "!in:3: 'maybe' is no mark for --forbid",
         {.forbid = "mark"}},
        {MARKED "a,b,1,x\n",
         "!in:2: the link is marked as both",
         {.forbid = "mark", .require = "mark"}},
        {MARKED "a,b,inf,x\n", "!in:2: the link is required, but its cost", {.require = "mark"}},
        {MARKED "a,b,,x\n", "!in:2: the cost is missing", {.require = "mark"}},
        {MARKED "a,b,1,x\n", "!no column is called 'built'; --existing", {.existing = "built"}},
        {"p wcmst 1 0 0\n", "!--require picks a column", {.require = "mark"}},
        {"u,v,cost\na,b,Infinity\na,b,2\n", "a-b 0 absent; a-b 2", {0}},
        {"p wcmst 2 2 0\ne 1 2 3\ne 1 2 INF\n", "1-2 3; 1-2 0 absent", {0}},
        {"u,v,cost\na,b,-inf\n", "!the cost '-inf' is not a number", {0}},
    };
    ASSERT_READS(cases);
}

static void ends_alone_cost_one_each(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"from,to\na,b\nb,c\n", "a-b 1; b-c 1", {0}},
        {"Our links\nTarget;Source\nSite 1;Site 2\n", "Site 2-Site 1 1", {0}},
        {"# FromNodeId\tToNodeId\n0\t7\n7\t9\n", "0-7 1; 7-9 1", {0}},
        {"who,whom\n1,2\n2,3\n", "1-2 1; 2-3 1", {0}},
        {"who,whom\na,b\n", "a-b 1", {.header = "yes"}},
        {"a b\nb c\n", "?--header yes", {0}},
        {"id,from,to,kind\n1,a,b,duct\n", "a-b 1", {0}},
        {"from,to,kind\na,b,duct\nb,c,pole\n", "?each edge costs 1", {0}},
        {"from,to,weight\na,b,7\n", "a-b 1 7", {.cost = "none", .budget = "9"}},
        {"from,to\na,b\nb,c,5\n", "!in:3: the row has 3 cells", {0}},
        {"from,to,length\na,b,12 km\n", "!cannot tell which values are the cost", {0}},
        {"1.5 2.5\n3.25 4.5\n", "!--format points", {0}},
    };
    ASSERT_READS(cases);
    Bytes late = {0};
    bytes_put(&late, "from,to,km\n", 11);
    for (int i = 0; i < 200; i++)
        bytes_put(&late, "a,b,\n", 5);
    bytes_put_text(&late, "b,c,7\n");
    assert_reads(&(ReadCase){(char *)late.data, "!cannot tell which values are the cost", {0}}, 1);
    bytes_free(&late);
}

#define GEPHI "Source,Target,Type,Id,weight,book\na,b,Undirected,0,31,1\nb,c,Undirected,1,7,1\n"

static void spare_columns_do_not_block(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"from,to,cost,year\na,b,3,2024\n", "a-b 3", {0}},
        {"from,to,cost,year\na,b,3,2024\n", "?leaving out 'year'", {0}},
        {"from,to,cost,year\na,b,3,2024\n", "a-b 3 2024", {.ignore_budget = true}},
        {"from,to,cost,weight\na,b,3,4\n", "a-b 3 4", {0}},
        {"from,to,cost,weight\na,b,3,4\n", "a-b 3", {.weight = "none"}},
        {"from,to,cost,none\na,b,3,4\n", "a-b 3 4", {.weight = "none"}},
        {"from,to,weight\na,b,4\n", "a-b 4", {.weight = "none"}},
        {"a b 3 4\n", "a-b 3", {.weight = "none"}},
        {"p wcmst 2 1 1\nb 0\ne 1 2 3 4\n", "1-2 3", {.weight = "none"}},
        {GEPHI, "a-b 31; b-c 7", {0}},
        {GEPHI, "a-b 31; b-c 7", {.cost = "weight"}},
        {GEPHI, "a-b 31; b-c 7", {.weight = "none"}},
        {GEPHI, "!'book' is the same in every row", {.budget = "9"}},
        {"from,to,year,km\na,b,2024,3\nb,c,2024,4\n", "a-b 3; b-c 4", {0}},
        {"from,to,year\na,b,2024\nb,c,2024\n", "a-b 1; b-c 1", {0}},
    };
    ASSERT_READS(cases);
}

static void doubts_are_noted(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"0,1,2\n0,1,30\n", "0-1 2; 0-1 30", {0}},
        {"0,1,2\n0,1,30\n", "?--header yes", {0}},
        {"0,1,2\n0,1,30\n", "0-1 30", {.header = "yes"}},
        {",0,1,2\n0,a,b,30\n1,b,c,5\n", "a-b 30; b-c 5", {0}},
        {"Source,Target,Type,cost\na,b,Directed,1\n", "?without their direction", {0}},
        {"Source,Target,Type,cost\na,b,Directed,1\n", "?", {.undirected = true}},
        {"source,target,cost,reverse_cost\n1,2,5,5\n2,3,-1,8\n", "?line 3: a negative", {0}},
        {"source,target,cost\n1,2,-1\n", "?", {0}},
        {"1 2,3 4,5\n2 3,4 5,6\n", "?--delimiter settles it", {0}},
        {"K\u00f6ln,b,1\nb,K\u00d6LN.,1\n", "?'K\u00f6ln' and 'K\u00d6LN.' are two vertices", {0}},
        {"a, b, 1, 2\nb, c, 3, 4\n", "?", {0}},
        {"a\tb\t1\t2\nb\tc\t3\t4\n", "?", {0}},
        {"cost,source,target\n1,Ha,Vinh", "Ha-Vinh 1", {.encoding = "CP1258"}},
    };
    ASSERT_READS(cases);
}

#define ROWS "from,to,method,cost,year,code\na,b,\"trench, deep\",3,2024,007\nb,c,aerial,4,,8\n"

static void columns_are_carried(void **state) {
    (void)state;
    Instance instance;
    read_instance(ROWS, (ReadOptions){0}, &instance);
    const Attributes *attributes = instance.attributes;
    assert_int_equal(attributes->count, 1);
    assert_true(attributes->columns[0].shown && !attributes->columns[0].kept);
    assert_string_equal(attribute_text(attributes, 0, 0), "trench, deep");
    instance_free(&instance);

    read_instance(ROWS, (ReadOptions){.keep = "all"}, &instance);
    attributes = instance.attributes;
    assert_int_equal(attributes->count, 3);
    assert_string_equal(attributes->columns[2].name, "code");
    assert_true(attributes->columns[1].kept && attributes->columns[1].numeric);
    assert_false(attributes->columns[2].numeric);
    assert_string_equal(attribute_text(attributes, 1, 1), "");
    assert_string_equal(attribute_text(attributes, 2, 0), "007");
    instance_free(&instance);

    static const ReadCase cases[] = {
        {ROWS, "!no column is called 'x'; --keep", {.keep = "year,x"}}};
    ASSERT_READS(cases);
}

static void well_known_text_is_geometry(void **state) {
    (void)state;
    Instance instance;
    Position at;
    read_instance("WKT;from;to;cost\nLINESTRING Z (0 0 9, 1.5 -2 9);a;b;1\n"
                  "MULTILINESTRING ((1.5 -2,3 3),(3 3,4 4));b;c;2\nLINESTRING (0 0, 1);a;c;3\n",
                  (ReadOptions){0}, &instance);
    assert_string_equal(attributes_geometry(instance.attributes, 0), "[[0,0],[1.5,-2]]");
    assert_string_equal(attributes_geometry(instance.attributes, 1),
                        "[[[1.5,-2],[3,3]],[[3,3],[4,4]]]");
    assert_null(attributes_geometry(instance.attributes, 2));
    assert_true(attributes_position(instance.attributes, 2, &at) && at.x == 4);
    instance_free(&instance);
}

#define LINKS "from,to,cost\na,b,1\nb,c,2\n"

static void read_with_nodes(const char *links, const char *nodes, ReadOptions options,
                            Instance *instance) {
    char path[256];
    snprintf(path, sizeof path, "%s", scratch_write("nodes", nodes));
    options.nodes = path;
    read_instance(links, options, instance);
}

static void nodes_add_vertices_places_and_limits(void **state) {
    (void)state;
    Instance instance;
    Position at;
    read_with_nodes(
        LINKS,
        "Towns\nid;Town;Latitude;Longitude;max_degree\n1;c;57,125;-3,5;1\n2;d;;;\n3;a;1;2;\n",
        (ReadOptions){.max_degree = "3"}, &instance);
    assert_int_equal(instance.graph.n, 4);
    assert_memory_equal(instance.max_degree, ((int32_t[]){3, 3, 1, 3}), 4 * sizeof(int32_t));
    assert_true(attributes_position(instance.attributes, 2, &at) && at.x == -3.5 && at.y == 57.125);
    assert_true(instance.attributes->geographic);
    assert_false(attributes_position(instance.attributes, 1, &at));
    assert_false(attributes_position(instance.attributes, 3, &at));
    assert_contains(instance.notes, "does not list 1 of the graph's vertices, such as 'b'");
    instance_free(&instance);

    read_with_nodes("p wcmst 2 1 0\ne 1 2 5\n", "2 7 8\n1 0 0\n", (ReadOptions){0}, &instance);
    assert_true(attributes_position(instance.attributes, 1, &at) && at.x == 7 && at.y == 8);
    assert_null(instance.max_degree);
    instance_free(&instance);

    read_with_nodes(LINKS, "Bad Ems\na\nb\nc\n", (ReadOptions){0}, &instance);
    assert_int_equal(instance.graph.n, 4);
    instance_free(&instance);
}

static void bad_nodes_are_refused(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {LINKS, "name\na\nd\nd\n", "!nodes:4: 'd' is listed twice"},
        {LINKS, "name,max_degree\na,-1\n", "!nodes:2: the max_degree '-1'"},
        {LINKS, "name,x,y\na,1,\n", "!nodes:2: the y is missing"},
        {LINKS, "name,lat,lon\na,91,0\n", "!nodes:2: the latitude '91' is not on the globe"},
        {LINKS, "name,x,y\na,\"1,200\",0\n", "!nodes:2: the x '1,200' is ambiguous"},
        {LINKS, "x,y\n1,2\n", "!no column holds the vertices' names"},
        {"p wcmst 2 0 0\n", "id\n3\n", "!nodes:2: '3' is not among the graph's 2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char path[256];
        snprintf(path, sizeof path, "%s", scratch_write("nodes", cases[i][1]));
        assert_reads(&(ReadCase){cases[i][0], cases[i][2], {.nodes = path}}, 1);
    }
    assert_reads(&(ReadCase){LINKS, "!--max-degree takes a whole number", {.max_degree = "2.5"}},
                 1);
}

static bool always(void *user) {
    (void)user;
    return true;
}

static void a_long_read_can_be_stopped(void **state) {
    (void)state;
    FILE *file = fopen(scratch_path("long"), "w");
    assert_non_null(file);
    for (int i = 0; i < 400000; i++)
        fprintf(file, "%d %d 1\n", i, i + 1);
    assert_int_equal(fclose(file), 0);
    Control control = {.interrupted = always};
    Instance instance;
    Failure failure;
    assert_false(instance_read(scratch_path("long"), &(ReadOptions){.control = &control}, &instance,
                               &failure));
    assert_int_equal(failure.kind, FAILURE_RUN);
    assert_int_equal(control.stop, STOP_SIGNAL);
    read_instance(LINKS, (ReadOptions){.control = &control}, &instance);
    instance_free(&instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(marks_are_read),
        cmocka_unit_test(ends_alone_cost_one_each),
        cmocka_unit_test(spare_columns_do_not_block),
        cmocka_unit_test(doubts_are_noted),
        cmocka_unit_test(columns_are_carried),
        cmocka_unit_test(well_known_text_is_geometry),
        cmocka_unit_test(nodes_add_vertices_places_and_limits),
        cmocka_unit_test(bad_nodes_are_refused),
        cmocka_unit_test(a_long_read_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
