/* Matrices, points, and the formats of other programs. */
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#define NAMED "a-b 5; a-c 3; b-c 4"
#define NUMBERED "1-2 5; 1-3 3; 2-3 4"
#define LABELLED ",a,b,c\na,0,5,3\nb,5,0,4\nc,3,4,0\n"
#define BARE "0 5 3\n5 0 4\n3 4 0\n"
#define ONE_WAY ",a,b\na,0,1\nb,2,0\n"

static void matrices_are_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {LABELLED, NAMED, {0}},
        {"Distances\n\nkm;a;b;c\na;-;5,0;3\nb;5;-;4\nc;3;4;-\n", NAMED, {0}},
        {"\"a\" \"b\" \"c\"\n\"a\" 0 5 3\n\"b\" 5 0 4\n\"c\" 3 4 0\n", NAMED, {0}},
        {"a,b,c\n0,5,3\n5,0,4\n3,4,0\n", NAMED, {0}},
        {"a,0,5,3\nb,5,0,4\nc,3,4,0\n", NAMED, {0}},
        {",1,2,3\n1,0,5,3\n2,5,0,4\n3,3,4,0\n", NUMBERED, {0}},
        {"0,1,2\n0,5,3\n5,0,4\n3,4,0\n", "0-1 5; 0-2 3; 1-2 4", {0}},
        {",a,b,c\na,,5,3\nb,,,4\nc,,,\n", NAMED, {0}},
        {",a,b,c\na,0,0,0\nb,5,0,0\nc,3,4,0\n", NAMED, {0}},
        {",a,b,c\na,0\nb,5,0\nc,3,4,0\n", NAMED, {0}},
        {",a,b,c\na,0,,inf\nb,,0,0\nc,inf,0,0\n", "a-b 0 absent; a-c 0 absent; b-c 0", {0}},
        {",a,b,c\na,0,5,3\nb,5,0,0\nc,3,0,0\n", "?a 0 off the diagonal is a link", {0}},
        {BARE, NUMBERED, {.format = "matrix"}},
        {"3\n0,5,3,\n5,0,4,\n3,4,0,\n", NUMBERED, {.format = "matrix"}},
        {"0 1 2\n1 0 1\n2 1 0\n", "1-2 1; 1-3 2; 2-3 1", {.format = "matrix"}},
        {BARE, "!give --format matrix", {0}},
        {BARE, "0-5 3; 5-0 4; 3-4 0", {.format = "table"}},
        {"1 2 3\n2 3 1\n3 1 2\n", "1-2 3; 2-3 1; 3-1 2", {0}},
        {"from,to,cost\n0,1,2\n1,0,3\n2,3,0\n", "0-1 2; 1-0 3; 2-3 0", {0}},
        {ONE_WAY, "!not symmetric, as between 'a' and 'b'", {0}},
        {ONE_WAY, "a-b 1; b-a 2", {.root = "a"}},
        {ONE_WAY, "a-b 1; b-a 2", {.undirected = true}},
        {LABELLED, NAMED, {.undirected = true}},
        {",a,b,c\na,0,5,3\nb,5,0\nc,3,4,0\n", "!in:3: the row has 2 values", {0}},
        {",a,b,c\na,0,5,3\nb,5,0,x\nc,3,4,0\n", "!in:3: the cost 'x' is not a number", {0}},
        {",a,b,c\na,0,5,3\nb,5,0,4\n", "!3 columns, but only 2 rows", {0}},
        {",a,b,c\na,0,#N/V,3\nb,5,0,4\nc,3,4,0\n", "!in:2: the cost '#N/V'", {0}},
        {",A,B\na,0,5\nb,5,0\n", "!in:2: the row is called 'a', but its column 'A'", {0}},
        {LABELLED "d,1,1,1\n", "!in:5: the matrix has more rows", {0}},
        {",a,b,c\na,0,5,3\nc,3,4,0\nb,5,0,4\n", "!in:3: the row is called 'c'", {0}},
        {LABELLED, "!--weight-file names a second file", {.budget = "5"}},
        {LABELLED, "!--format csv is not known; the formats are wcmst,", {.format = "csv"}},
    };
    ASSERT_READS(cases);
}

#define TRIANGLE "a-b 3; a-c 5; b-c 4"

static void points_are_joined(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"name,x,y\na,0,0\nb,3,0\nc,3,4\n", TRIANGLE, {0}},
        {"Sites\nNorthing (m);kind;Easting (m);Site\n0;hub;0,0;a\n0;;3;b\n4;;3;c\n", TRIANGLE, {0}},
        {"a 0 0\nb 3 0\nc 3 4\n", TRIANGLE, {.format = "points"}},
        {",0,1\na,0,0\nb,3,0\nc,3,4\n", TRIANGLE, {.format = "points"}},
        {"who,p,q\na,0,0\nb,3,0\nc,3,4\n", TRIANGLE, {.format = "points"}},
        {"0,1\n3,0\n3,4\n", "?--header yes", {.format = "points"}},
        {"0,1\n3,0\n3,4\n", "1-2 4", {.format = "points", .header = "yes"}},
        {"name,x,y\na,0,0\nTotal,3,0\n", "?the row 'Total'", {0}},
        {"x,y\n0,0\n1,1\n", "1-2 1.4142135623731", {0}},
        {"x,y\n0,0\n3e-30,4e-30\n", "1-2 5e-30", {0}},
        {"x,y\n7,7\n7,7\n", "1-2 0", {0}},
        {"x,y,z\n0,0,0\n0.5,1,1\n", "1-2 1.5", {0}},
        {"name,x,y\na,0,0\na,3,0\n,3,4\n", "a-a (2) 3; a-3 5; a (2)-3 4", {0}},
        /* A degree, and half, of a great circle. */
        {"lat,lon\n0,179.5\n0,-179.5\n", "1-2 111195.08023353", {0}},
        {"lat,lon\n90,0\n-90,0\n", "1-2 20015114.442036", {0}},
        {"x,y,size\n1,2,7\n2,3,9\n", "?taking x and y as coordinates", {0}},
        {"x,y,price\n1,2,7\n2,3,9\n", "?--format points", {0}},
        {"x,y,cost\na,b,7\n", "a-b 7", {0}},
        {"here,there,cost,x,y\na,b,7,1,2\n", "a-b 7", {0}},
        {"id,name,cost,x,y\n1,a,7,0,0\n2,b,7,0,3\n", "a-b 3", {0}},
        {"from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", "!cannot tell which two columns", {0}},
        {"from,to,cost,x,y\na,b,7,1,2\n", "a-b 7", {0}},
        {"name,x,y\na,0,0\nb,,\n", "!in:3: the x is missing", {0}},
        {"name,x,y\na,0,1e200\n", "!in:2: the y '1e200' is too large", {0}},
        {"from,to,cost\na,b,1\n", "!no coordinates found", {.format = "points"}},
    };
    ASSERT_READS(cases);
    Bytes many = {0};
    bytes_put(&many, "x,y\n", 4);
    for (int i = 0; i <= 10000; i++)
        bytes_put(&many, "1,2\n", 4);
    bytes_put(&many, "", 1);
    assert_reads(&(ReadCase){(char *)many.data, "!in:10002: more than 10000 points", {0}}, 1);
    bytes_free(&many);
}

#define MARKET "%%MatrixMarket matrix "

static void matrix_market_is_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {MARKET "coordinate real symmetric\n% c\n3 3 2\n2 1 1.5e1\n3 3 0\n", "2-1 15; 3-3 0", {0}},
        {MARKET "coordinate pattern symmetric\n2 2 1\n2 1\n", "2-1 1 two-way", {.root = "1"}},
        {MARKET "coordinate integer general\n2 2 1\n2 1 7\n", "2-1 7", {.root = "2"}},
        {MARKET "array real symmetric\n3 3\n0\n5\n3\n0\n4\n0\n", "2-1 5; 3-1 3; 3-2 4", {0}},
        {MARKET "array real general\n3 3\n0 5 3\n5 0 4\n3 4 0\n", NUMBERED, {0}},
        {MARKET "array real general\n2 2\n0\n1\n2\n0\n", "2-1 1; 1-2 2", {.root = "1"}},
        {MARKET "array real general\n2 2\n0\n1\n", "!ends before row 1 of column 2", {0}},
        {MARKET "array real general\n99999 99999\n", "!in:2: more than 10000 points", {0}},
        {"%%MatrixMarket\u00a0matrix\n2 2 1\n", "!in:1: expected '%%MatrixMarket", {0}},
        {MARKET "coordinate complex general\n", "!in:1: a matrix that is 'coordinate complex", {0}},
        {MARKET "coordinate real general\n2 3 0\n", "!in:2: the matrix has 2 rows and 3", {0}},
        {MARKET "coordinate real general\n2 2 999999999\n1 2 3\n", "!ends after 1 of the", {0}},
        {MARKET "coordinate real general\n2 2 1\n0 1 3\n", "!in:3: the first vertex is '0'", {0}},
    };
    ASSERT_READS(cases);
}

static void dimacs_and_pajek_are_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"c roads\np sp 2 2\na 1 2 5\na 2 1 6\n", "1-2 5; 2-1 6", {.undirected = true}},
        {"p sp 2 1\na 1 2 5\n", "!in:2: the graph is directed", {0}},
        {"p edge 3 2\ne 1 2\ne 2 3 4\n", "1-2 1; 2-3 4", {0}},
        {"p edge 3 1\ne 1 2\ne 2 3\n", "!in:3: more edges than the 1", {0}},
        {"p min 2 1\na 1 2 0 4 7\n", "!flow problem", {0}},
        {"p edge 2 1\ne 1 2\n", "!--cost picks a column", {.cost = "3"}},
        {"% x\n*Network n\n*Vertices 2\n1 \"Bad Ems\" 0.1 0.2\n2 b\n*Arcs\n*Edges\n1 2 2.5 c "
         "Red\n2 1 c Red\n",
         "Bad Ems-b 2.5; b-Bad Ems 1",
         {0}},
        {"*vertices 3\n*arcslist\n1 2 3\n*edges\n2 3 7\n",
         "1-2 1; 1-3 1; 2-3 7 two-way",
         {.root = "1"}},
        {"*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "1-2 1", {0}},
        {"*Vertices 2\n*Arcs\n1 2 1\n", "!in:3: the graph is directed", {0}},
        {"*Vertices 2\n*Edges\n1 3 1\n", "!in:3: the second vertex is '3'", {0}},
        {"*Vertices 2\n*Edges\n1 2 nan\n", "!in:3: the cost 'nan'", {0}},
        {"*Vertices 2\n*Matrix\n", "!in:2: Pajek's section *Matrix is not read", {0}},
    };
    ASSERT_READS(cases);
}

static void declared_vertices_stay(void **state) {
    (void)state;
    static const char *const texts[] = {MARKET "coordinate real symmetric\n9 9 1\n2 1 1\n",
                                        "p edge 9 1\ne 1 2\n", "*Vertices 9\n*Edges\n1 2\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        Instance instance;
        read_instance(texts[i], (ReadOptions){0}, &instance);
        assert_int_equal(instance.graph.n, 9);
        instance_free(&instance);
    }
}

#define TSP(type, n) "NAME: t\nTYPE : TSP\nDIMENSION: " #n "\nEDGE_WEIGHT_TYPE : " type "\n"
#define POINTS(type, second) TSP(type, 2) "NODE_COORD_SECTION\n1 0 0\n2 " second "\nEOF\n"
#define WEIGHTS(order) TSP("EXPLICIT", 3) "EDGE_WEIGHT_FORMAT: " order "\nEDGE_WEIGHT_SECTION\n"

/* The distances on the globe and of ATT are those of burma14's and att48's first two points. */
static void tsplib_is_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {POINTS("EUC_2D", "1.5e0 2"), "1-2 3", {0}},
        {POINTS("CEIL_2D", "1 1"), "1-2 2", {0}},
        {POINTS("MAN_2D", "1.4 -2.2"), "1-2 4", {0}},
        {POINTS("MAX_2D", "1.4 -2.2"), "1-2 2", {0}},
        {TSP("EUC_3D", 2) "NODE_COORD_SECTION\n2 0 0 0\n1 1 2 2\n", "1-2 3", {0}},
        {TSP("GEO", 2) "NODE_COORD_SECTION\n1 16.47 96.10\n2 16.47 94.44\n", "1-2 153", {0}},
        {TSP("ATT", 2) "NODE_COORD_SECTION\n1 6734 1453\n2 2233 10\n", "1-2 1495", {0}},
        {WEIGHTS("FULL_MATRIX") "9999 5 3 5\n9999 4 3 4 9999\n", NUMBERED, {0}},
        {WEIGHTS("UPPER_ROW") "5 3\n4\nDISPLAY_DATA_SECTION\n1 0 0\n2 0 1\n3 1 1\n", NUMBERED, {0}},
        {WEIGHTS("LOWER_DIAG_COL") "0 5 3 0 4 0\n", NUMBERED, {0}},
        {WEIGHTS("LOWER_DIAG_ROW") "0 5 0 3 4 0\n", "2-1 5; 3-1 3; 3-2 4", {0}},
        {WEIGHTS("UPPER_ROW") "5 3 4\nFIXED_EDGES_SECTION\n1 2\n-1\n", "?FIXED_EDGES", {0}},
        {WEIGHTS("UPPER_ROW") "5 3\nEOF\n", "!in:8: the matrix ends in row 2", {0}},
        {WEIGHTS("UPPER_ROW") "5 3 4\n7\n", "!in:8: '7' is more than the DIMENSION", {0}},
        {TSP("EUC_2D", 2) "NODE_COORD_SECTION\n1 0 0\n1 1 1\n", "!in:7: vertex 1 comes twice", {0}},
        {TSP("EUC_2D", 2) "NODE_COORD_SECTION\n1 0 0\nEOF\n", "!fewer than the 2 points", {0}},
        {TSP("XRAY1", 2), "!in:4: the EDGE_WEIGHT_TYPE 'XRAY1'", {0}},
        {TSP("EUC_2D", 85900), "!in:3: more than 10000 points", {0}},
    };
    ASSERT_READS(cases);
}

static void a_second_file_gives_the_weights(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {LABELLED, "0 0.5 inf\n0.5 0 2\ninf 2 0\n", "a-b 5 0.5; a-c 0 0 absent; b-c 4 2"},
        {"name,x,y\na,0,0\nb,3,0\nc,3,4\n", LABELLED, "a-b 3 5; a-c 5 3; b-c 4 4"},
        {"p edge 2 1\ne 1 2 5\n", "p edge 2 1\ne 2 1 7\n", "1-2 5 7"},
        {LABELLED, ",a,b\na,0,1\nb,1,0\n", "!weights: the weights are for 2 vertices"},
        {LABELLED, ",a,c,b\na,0,1,1\nc,1,0,1\nb,1,1,0\n", "!weights: vertex 2 is 'c' here"},
        {"p edge 3 1\ne 1 2 5\n", "p edge 3 1\ne 1 3 7\n", "!edge 1 joins 1 and 3 here"},
        {"p edge 2 1\ne 1 2 5\n", "p edge 2 1\ne 1 2 x\n", "!weights:2: the cost 'x'"},
        {"a b 1\n", BARE, "!--weight-file is for formats with one value an edge"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char path[256];
        snprintf(path, sizeof path, "%s", scratch_write("weights", cases[i][1]));
        assert_reads(&(ReadCase){cases[i][0], cases[i][2], {.weight_file = path}}, 1);
    }
}

static void foreign_formats_are_named(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"Creator \"igraph\"\nVersion 1\ngraph\n[\n", "!this is GML", {0}},
        {"digraph G {\n a -> b\n}\n", "!DOT", {0}},
        {"<gexf version='1.2'/>", "!nx.read_gexf", {0}},
        {"33d32945 STP File\nSECTION Graph\n", "!a Steiner tree", {0}},
        {"?SNDlib native format; type: network\n", "!SNDlib", {0}},
        {"{\"nodes\": [], \"links\": []}", "!this JSON is not GeoJSON", {0}},
        {"graph,from,to,cost,note\ng,a,b,1,{x}\n", "a-b 1", {0}},
    };
    ASSERT_READS(cases);
    static const char BINARY[][2][24] = {{"\0\0\x27\x0a", "!a shapefile"},
                                         {"SQLite format 3", "!GeoPackage"}};
    for (size_t i = 0; i < sizeof BINARY / sizeof *BINARY; i++) {
        FILE *file = fopen(scratch_path("binary"), "w");
        assert_non_null(file);
        fwrite(BINARY[i][0], 1, sizeof BINARY[i][0], file);
        assert_int_equal(fclose(file), 0);
        assert_file_reads(scratch_path("binary"), (ReadOptions){0}, BINARY[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_are_read),
        cmocka_unit_test(points_are_joined),
        cmocka_unit_test(matrix_market_is_read),
        cmocka_unit_test(dimacs_and_pajek_are_read),
        cmocka_unit_test(declared_vertices_stay),
        cmocka_unit_test(tsplib_is_read),
        cmocka_unit_test(a_second_file_gives_the_weights),
        cmocka_unit_test(foreign_formats_are_named),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
