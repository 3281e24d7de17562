/* The formats whose edges carry named attributes: GraphML and NetworkX edge lists. */
#include "io/attributes.h"
#include "tests/support/instances.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#define KEYS                                                                                       \
    "<graphml><key id='c' for='edge' attr.name='cost' attr.type='int'/>"                           \
    "<key id='w' for='edge' attr.name='weight' attr.type='double'/>\n"
#define VALUES "<data key='c'>1</data><data key='w'>2.500</data>"
#define EDGE "<edge source='a' target='b'>" VALUES "</edge>"
#define END "</graph></graphml>"

#define NAMED(first, second)                                                                       \
    KEYS "<key id='v' for='node' attr.name='name'/><graph><node id='n0'><data key='v'>" first      \
         "</data></node><node id='n1'><data key='v'>" second                                       \
         "</data></node><edge source='n1' target='n0'>" VALUES "</edge>" END

static void graphml_is_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"\n <?xml version='1.0'?>" KEYS "<graph>" EDGE END, "a-b 1 2.5", {0}},
        {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" KEYS "<graph>" EDGE END, "a-b 1 2.5", {0}},
        {KEYS "<graph><node id='g'><data key='y'><edge/></data><graph>" EDGE "</graph></node>" END,
         "a-b 1 2.5",
         {0}},
        {KEYS "<graph>" EDGE END, "a-b 2.5 1", {.cost = "weight", .weight = "cost"}},
        {KEYS "<graph edgedefault='directed'>" EDGE END, "a-b 1 2.5", {.root = "a"}},
        {"<?xml version='1.0' encoding='windows-1252'?>" KEYS
         "<graph><edge source='\x80' target='b'>" VALUES "</edge>" END,
         "\u20ac-b 1 2.5",
         {0}},
        {NAMED("Quay", "Mole"), "Mole-Quay 1 2.5", {.root = "Mole"}},
        {NAMED("Quay", "Mole"), "n1-n0 1 2.5", {.root = "n1"}},
        {NAMED("Quay", "Quay"), "n1-n0 1 2.5", {0}},
        {KEYS "<graph><node id='a'/>" END, "", {.budget = "1"}},
        {KEYS "<graph edgedefault='directed'>" EDGE END,
         "!in:2: the graph is directed: give --root",
         {0}},
        {KEYS "<graph><edge source='a' target='b' directed='true'/>" END, "!give --root", {0}},
        {KEYS "<graph>" EDGE "\n<edge source='a' target='b'><data key='c'>1</data></edge>" END,
         "!in:3: the weight is missing",
         {0}},
        {KEYS "<graph><edge source='a'/>" END, "!has no 'target'", {0}},
        {KEYS "<graph><hyperedge/>" END, "!a hyperedge", {0}},
        {KEYS "<graph/><graph>" END, "!a second graph", {0}},
        {KEYS "<graph>" EDGE, "!in:2: bad XML", {0}},
        {"<?xml version='1.0'?><html/>", "!not GraphML", {0}},
    };
    ASSERT_READS(cases);
    Instance instance;
    read_instance(KEYS "<graph><node id='alone'/>" EDGE END, (ReadOptions){0}, &instance);
    assert_int_equal(instance.graph.n, 3);
    instance_free(&instance);
}

#define TWO_WAY "<edge source='a' target='b' directed='false'>" VALUES "</edge>"

static void graphml_has_directions_and_places(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {KEYS "<graph edgedefault='directed'>" TWO_WAY EDGE END,
         "a-b 1 2.5 two-way; a-b 1 2.5",
         {.root = "b"}},
        {KEYS "<graph edgedefault='directed'>" TWO_WAY END, "a-b 1 2.5", {0}},
        {KEYS "<graph edgedefault='directed'>" EDGE END, "a-b 1 2.5", {.undirected = true}},
    };
    ASSERT_READS(cases);
    Instance instance;
    Position at;
    read_instance(
        KEYS
        "<key id='x' for='node' attr.name='x'/><key id='y' for='node' attr.name='y'/>"
        "<key id='s' for='graph' attr.name='crs'/><graph><node id='a'><data key='y'>57.5</data>"
        "<data key='x'>-4</data></node>" EDGE "<data key='s'>epsg:4326</data>" END,
        (ReadOptions){.root = "a", .undirected = true}, &instance);
    assert_int_equal(instance.graph.root, UNDIRECTED);
    assert_true(attributes_position(instance.attributes, 0, &at) && at.x == -4 && at.y == 57.5);
    assert_true(instance.attributes->geographic);
    instance_free(&instance);
}

static void entities_are_refused(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"<!DOCTYPE graphml [<!ENTITY x SYSTEM 'in'>]>" KEYS "<graph>&x;" END,
         "!declares entities",
         {0}},
        {"<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" KEYS "<graph>&b;" END,
         "!declares entities",
         {0}},
        {"<!DOCTYPE graphml SYSTEM 'in'>" KEYS "<graph>&x;" END, "!&x; is external", {0}},
    };
    ASSERT_READS(cases);
}

static void networkx_lists_are_read(void **state) {
    (void)state;
    static const ReadCase cases[] = {
        {"# made today\na b {'weight': 1.234, 'cost': -1e-05}\n", "a-b -0.00001 1.234", {0}},
        {"Bad Ems,O'Neil,{'cost': 1, 'weight': 2}\n", "Bad Ems-O'Neil 1 2", {0}},
        {"a b {\"note\": \"it's, \\\"x\\\": 9\", \"cost\": 1, \"weight\": 2}\n", "a-b 1 2", {0}},
        {"a b {'km': 1, 'eur': 2}\n", "a-b 2 1", {.cost = "eur", .weight = "km"}},
        {"a,b,1,2,{}\n", "a-b 1 2", {0}},
        {"a b {'km': 1, 'eur': 2}\n", "!edge attributes: 'km', 'eur'", {0}},
        {"a b {}\n", "a-b 1", {0}},
        {"a b {}\n", "!there are none", {.cost = "km"}},
        {"a b {}\nb c {'cost': 2}\n", "!in:2: this edge has attributes", {0}},
        {"a b {'cost': 1, 'weight': 2}\nb c {'cost': 1}\n", "!in:2: the weight is missing", {0}},
        {"a b {'cost': nan}\n", "!in:1: the cost 'nan' is not a number", {0}},
        {"Bad Ems Bonn {'cost': 1}\n", "!in:1: cannot tell the two vertices", {0}},
        {"a b {'cost': 1}\nb c {'cost': 1\n", "!in:2: expected U V {", {0}},
    };
    ASSERT_READS(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphml_is_read),
        cmocka_unit_test(graphml_has_directions_and_places),
        cmocka_unit_test(entities_are_refused),
        cmocka_unit_test(networkx_lists_are_read),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
