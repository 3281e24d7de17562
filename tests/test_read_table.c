/* Tables and research lists. */
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#define HEADER "source,target,cost,weight\n"
#define SEMICOLONS "source;target;cost;weight\n"
#define TWO "a-b 1 2; b-c 3 4"

static void layouts_are_recognised(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"a,b,1,2\nb,c,3,4", TWO, {0}},
        {"a, b, 1, 2\r\rb, c, 3, 4\r", TWO, {0}},
        {"a\t\tb\t1  2\n  b c\t3\t4 # why\n", TWO, {0}},
        {"sep=:\na:b:1:2\nb:c:3:4\n", TWO, {0}},
        {"a/b/1/2\nb/c/3/4\n", TWO, {.delimiter = "/"}},
        {",a,b,1,2,,\n,b,c,3,4,remark,\n", TWO, {0}},
        {"a,b,1,2,remark\nb,c,3,4\n", TWO, {0}},
        {"Site 1,Site 2,500,300\n", "Site 1-Site 2 500 300", {0}},
        {"Plan 2024, draft 3\nMade on,2024,1\n\n" HEADER ",,EUR,kg\na,b,1,2\n,,,\nb,c,3,4\n",
         TWO,
         {0}},
        {"Plan,,,2024\nProject:,Alpha,Year:,2024\n" HEADER "a,b,1,2\nb,c,3,4\n", TWO, {0}},
        {"weight,target,cost,source\n1,2;2,5,4;4\n", "4;4-2;2 5 1", {0}},
        {"from\tto\tcost\tweight\na\tb\t1\t2\nb\t\tc\t3\t4\n", TWO, {0}},
        {"Links from A to B\nfrom to cost weight\na b 1 2\nb c 3 4\n", TWO, {0}},
        {"Cable plan 2024\n1 2 3 4\n", "1-2 3 4", {0}},
        {"# u v weight cost\na b 2 1\n# b a 9 9\nb c 4 3\n", TWO, {0}},
        {"# edges from u to v\na b 1 2\nb c 3 4\n", TWO, {0}},
        {"| u | v | cost | weight |\n|---|---|---|---|\n| a | b | 1 | 2 |\n|b|c|3|4|\n", TWO, {0}},
        {"\"from\" \"to\" \"cost\" \"weight\"\n\"1\" \"a\" \"b\" 1 2\n\"2\" \"b\" \"c\" 3 4\n",
         TWO,
         {0}},
        {"#,u,v,cost,weight\n#1,a,b,1,2\n#2,b,c,3,4\n", TWO, {0}},
        {"u,v,1,2\nc,w,3,4\n", "u-v 1 2; c-w 3 4", {0}},
        {"e b 1 2\nc e 3 4\nb c 5 6\n", "e-b 1 2; c-e 3 4; b-c 5 6", {0}},
        {"Pole 1 2 3,Pole 4 5 6,9,37\n", "Pole 1 2 3-Pole 4 5 6 9 37", {0}},
        {"Bad Ems\tNew York, NY\t1\t2\n", "Bad Ems-New York, NY 1 2", {0}},
        {"x y 2023 2024\na b 1 2\nb c 3 4\n",
         TWO,
         {.header = "yes", .cost = "2023", .budget = "9"}},
        {"My own edge list\na b 1 2\nb c 3 4\n", TWO, {.header = "no"}},
    };
    ASSERT_READS(cases);
}

static void names_are_kept(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {HEADER "\"a,\"\"x\"\"\",\"b\nc\",1,2\n", "a,\"x\"-b\nc 1 2", {0}},
        {HEADER "5\" pipe,\xc2\xa0O'Neil ,1,2\n", "5\" pipe-O'Neil 1 2", {0}},
        {HEADER "'=1+1,'t Zand,1,2\n", "=1+1-'t Zand 1 2", {0}},
        {HEADER "K\xf6ln \x80,K\xc3\xb6ln,1,2\n", "K\u00f6ln \u20ac-K\u00f6ln 1 2", {0}},
        {HEADER "\xa3\xf3\x64\xbc,b,1,2\n",
         "\u0141\u00f3d\u017a-b 1 2",
         {.encoding = "ISO-8859-2"}},
        {HEADER "a,b,1,2\n\xff,b,1,2\n",
         "!in:3: the text is not valid UTF-8",
         {.encoding = "UTF-8"}},
        {HEADER "K\xc3\xb6ln\xff,b,1,2\n", "!in:2: the source vertex is only partly UTF-8", {0}},
        {"1.0 007 1 2\n1.10 2.000e+00 3 4\n", "1-007 1 2; 1.10-2 3 4", {0}},
        {HEADER "#1,#2,1,2\n#2,c,3,4\n# a,b,5,6\n", "#1-#2 1 2; #2-c 3 4", {0}},
        {HEADER "#a,b,1,2\n", "!in:2: '#a' may be a vertex or start a comment", {0}},
        {HEADER "#a,b,1,2\n", "#a-b 1 2", {.comment = "none"}},
        {HEADER "#a,b,9,9\nb,c,3,4\n", "b-c 3 4", {.comment = "#"}},
    };
    ASSERT_READS(cases);
}

static void columns_are_picked(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {",Weight (kg),TO,Cost [EUR],From\n0,2,b,1,a\n", "a-b 1 2", {0}},
        {"FromNodeId,to_node,total_cost,lanes,weight_kg\na,b,1,7,2\n", "a-b 1 2", {0}},
        {"u,v,w2,price,w1\na,b,3,1,2\n", "a-b 1 2 3", {0}},
        {"u,v,cost,cost_old,weight,edge\na,b,1,9,2,1\n", "a-b 1 2", {0}},
        {"id,here,there,cost,delay\n1,a,b,1,2\n", "a-b 1 2", {.budget = "5"}},
        {"u,v,km,weight\na,b,1,2\n", "a-b 1 2", {0}},
        {"u,v,weight\na,b,1\n", "a-b 1", {0}},
        {"p,q,x,y,z\na,b,3,2,1\n", "a-b 1 2 3", {.cost = "Z", .weight = "y, x"}},
        {HEADER "a,b,2,1\n",
         "b-a 1 2",
         {.source = "target", .target = "1", .cost = "weight", .weight = "cost"}},
        {"a b 2 1 7\n", "a-b 1 2", {.cost = "4", .weight = "3"}},
        {"u,v,cost,weight,p\na,b,1,2,90%\n",
         "a-b 1 0.9",
         {.reliability = "p", .min_reliability = "0.5"}},
        {"u,v,weight\na,b,1\n",
         "!in:1: cannot tell which values are the cost; --cost",
         {.budget = "5"}},
        {"u,v,km,euros\na,b,1,2\n",
         "!--cost and --weight picks from the columns: 'u', 'v', 'km', 'euros'",
         {0}},
        {"u,v,cost,x,y\na,b,1,2,3\n", "!which weight the budget limits; --weight", {.budget = "5"}},
        {"u,v,cost,Cost\na,b,1,2\n", "!both 'cost' and 'Cost' could be the cost", {0}},
        {"kind,p,q,cost,weight\nx,a,b,1,2\n", "!--source", {0}},
        {HEADER "a,b,1,2\n", "!no column is called 'km'", {.cost = "km"}},
        {"a,b,1,2\n", "!has no header, so --cost takes a column's number", {.cost = "km"}},
        {"a b 1 2 3\n", "!--budget has 1 value for 2 weight columns", {.budget = "5"}},
    };
    ASSERT_READS(cases);
}

static void decimal_marks_are_inferred_or_asked_for(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {SEMICOLONS "a;b;2,25;1,5e-2\n", "a-b 2.25 0.015", {0}},
        {"a b 2,25 3,7\n", "a-b 2.25 3.7", {0}},
        {SEMICOLONS "a;b;1.234,5 \u20ac;1 234 567\n", "a-b 1234.5 1234567", {0}},
        {HEADER "a,b,\"-$1,234.50\",\u22122\n", "a-b -1234.5 -2", {0}},
        {HEADER "a,b,1.234,5\n", "a-b 1.234 5", {0}},
        {SEMICOLONS "a;b;1,234;2,000\n", "a-b 1.234 2", {0}},
        {SEMICOLONS "a;b;1.234;1\nb;c;2,5;1\n", "a-b 1234 1; b-c 2.5 1", {0}},
        {HEADER "a,b,\"1,234\",0.5\n", "a-b 1234 0.5", {0}},
        {HEADER "a,b,1,2\nb,c,\"1,234\",5\n", "!in:3: '1,234' is ambiguous", {0}},
        {SEMICOLONS "a;b;1.234;5\n", "!--decimal point or --decimal comma", {0}},
        {SEMICOLONS "a;b;950;5\nb;c;1,200;5\n", "!in:3: '1,200' is ambiguous", {0}},
        {SEMICOLONS "a;b;1.234;5,678\n", "a-b 1234 5.678", {.decimal = "comma"}},
        {SEMICOLONS "a;b;1.234;5,678\n", "a-b 1.234 5678", {.decimal = "point"}},
        {SEMICOLONS "a;b;1.5;5\n", "!the cost '1.5' is not a number", {.decimal = "comma"}},
        {SEMICOLONS "a;b;1.2.2024;5\n", "!the cost '1.2.2024' is not a number", {0}},
        {HEADER "a,b,--1,5\n", "!the cost '--1' is not a number", {0}},
    };
    ASSERT_READS(cases);
}

static void damaged_rows_never_vanish(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"a,b,NaN,NaN\nb,c,3,4\n", "!in:1: the cost 'NaN' is not a number", {0}},
        {"a,b,x,2\nb,c,3,4\n", "!in:1: the cost 'x'", {0}},
        {"a b 1\nb c 3 4\nc d 5 6\n", "!in:1: a value is missing", {0}},
        {HEADER "a,b\nb,c,3,4\n", "!in:2: the cost is missing", {0}},
        {HEADER "\"a\nb\",b,1,2\nb,c,3,\n", "!in:4: the weight is missing", {0}},
        {HEADER "a,b,1,5,2\n", "!in:2: the row has 5 cells, but the table has 4", {0}},
        {HEADER "a,b,1,2\nTotal,,1,2\n", "!in:3: the target vertex is missing", {0}},
        {HEADER "a,b,1,2\n\"b,c,3,4\nc,d,5,6\n", "!in:3: a quote is never closed", {0}},
        {HEADER "\"a,b,1,2\n\"b\",c,3,4\n", "!in:2: a quote is not closed", {0}},
        {"0 1 1 2\n1 2 3 4\nBad Ems 2 3 4\n", "!in:3: the row has 5 cells", {0}},
        {"u,v,cost,p\na,b,1,1.5\n",
         "!the reliability '1.5' in 'p' is not a probability",
         {.reliability = "p", .min_reliability = "0.5"}},
        {HEADER, "!it has a header and no edges", {0}},
        {"a\nb c\n", "!in:1: no edges found", {0}},
    };
    ASSERT_READS(cases);
}

#define LIST "1 2 1 2\n2 3 3 4\n"
#define LISTED "1-2 1 2; 2-3 3 4"

static void counts_and_fronts_are_tested(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"3\n" LIST, LISTED, {0}},
        {"2\n" LIST, LISTED, {0}},
        {"3 2 2\n" LIST "1\n4 6\n", LISTED, {0}},
        {"mmst 3 2 2 1\nc note\ne 1 2 1 2\ne 2 3 3 4\n", LISTED, {0}},
        {"3 5\n" LIST, "!in:1: 5 edges are declared, but the file has 2", {0}},
        {"2 2\n" LIST, "!in:1: 2 vertices are declared, but the edges use the numbers 1 to 3", {0}},
        {"9 9000000000\n" LIST, "!in:1: the counts are too large", {0}},
        {LIST "0\n2\n4 6\n", "!in:3: a lone number", {0}},
        {LIST "3\n" LIST, "!in:3: a lone number", {0}},
    };
    ASSERT_READS(cases);
    Instance instance;
    char name[NUMBER_TEXT];
    read_instance("100000000\n0 7 1 2\n", (ReadOptions){.root = "5"}, &instance);
    assert_int_equal(instance.graph.n, 100000000);
    assert_int_equal(instance.graph.v[0], 7);
    assert_string_equal(instance_vertex_name(&instance, instance.graph.root, name), "5");
    assert_contains(instance.notes, "99999998 of them have no edge");
    instance_free(&instance);
}

/* Rows, quotes and surrogate pairs straddle the refills of the window. */
static void a_long_utf16_table_is_read_whole(void **state) {
    (void)state;
    enum { ROWS = 60000 };
    FILE *file = fopen(scratch_path("long"), "w");
    assert_non_null(file);
    for (int i = 0; i < ROWS; i++) {
        char row[100];
        snprintf(row, sizeof row, "\"*\n%d\",\"*\n%d\",%d.5,1\r\n", i, i + 1, i);
        for (const char *next = row; *next; next++)
            if (*next == '*')
                fwrite("\xd8\x3d\xde\x00", 1, 4, file);
            else
                fwrite((char[]){0, *next}, 1, 2, file);
    }
    assert_int_equal(fclose(file), 0);
    Instance instance;
    Failure failure;
    char name[NUMBER_TEXT];
    assert_true(instance_read(scratch_path("long"), &(ReadOptions){0}, &instance, &failure));
    assert_int_equal(instance.graph.n, ROWS + 1);
    assert_int_equal(instance.graph.m, ROWS);
    for (int32_t e = 0; e < ROWS; e++)
        assert_true(instance.graph.u[e] == e && instance.graph.cost[e] == 10 * e + 5);
    assert_string_equal(instance_vertex_name(&instance, ROWS, name), "\U0001f600\n60000");
    instance_free(&instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layouts_are_recognised),
        cmocka_unit_test(names_are_kept),
        cmocka_unit_test(columns_are_picked),
        cmocka_unit_test(decimal_marks_are_inferred_or_asked_for),
        cmocka_unit_test(damaged_rows_never_vanish),
        cmocka_unit_test(counts_and_fronts_are_tested),
        cmocka_unit_test(a_long_utf16_table_is_read_whole),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
