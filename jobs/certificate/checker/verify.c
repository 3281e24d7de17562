/* wcmst-verify confirms a certificate: a proof that no spanning tree within the limits beats the
 * claimed cost. docs/certificates.md gives the format and the reason for each rule.
 *
 * This file is the whole program, and trusts nothing but the C library. It reads the proof once,
 * and keeps only the instance and the cases that are open. All arithmetic is in integers, and a
 * sum or product that does not fit ends the run. */
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 Wide; /* holds the product of any two int64_t */

enum { PROVEN, FALSE_STEP, UNREADABLE }; /* exit statuses */
enum { MOST_VERTICES = 100000000, MOST_EDGES = 1000000000, MOST_WEIGHTS = 16, MOST_SPLITS = 1000 };

typedef enum State { FREE, IN, OUT } State;

typedef struct Edge {
    int u, v;
    State state;
    State said;   /* what the present step fixes it to */
    bool minimal; /* it is in the step's minimal tree */
    Wide key;     /* its coefficient in the step's sum of rows */
} Edge;

/* An inequality on the trees of the present case: the coefficients of their free edges add up to
 * at most `room`. */
typedef struct Row {
    bool in_force;
    int64_t *coefficient; /* by edge; a degree row has none, as they are 1 at its vertex */
    int64_t room, multiplier;
} Row;

typedef struct Vertex {
    int parent, below; /* a union-find that can be undone; a root's parent is 0 */
    Row degree;
} Vertex;

/* A branch or a split, and what to restore after each of its two cases. */
typedef struct Fork {
    int edge; /* of a branch; 0 for a split */
    int free, joins;
    bool second;
} Fork;

static struct {
    const char *name;
    FILE *file;
    long line;
    bool in_line;
    char word[100];
} input;

static struct {
    int n, m, weights;
    int sign;       /* of the costs: -1 to maximise */
    int spanning;   /* the number of joins that make a tree; -1 if none can */
    Edge *edge;     /* from 1 */
    Vertex *vertex; /* from 1 */
    bool has_unit[1 + MOST_WEIGHTS];
    int64_t unit[1 + MOST_WEIGHTS]; /* the power of ten of each column's last digit */
} graph;

/* The present case. */
static struct {
    Row *row;    /* "the tree beats the claim", the budgets, and the open splits */
    int *order;  /* the free edges; then the others, the last to be fixed first */
    int *joined; /* the roots that joins have hung below others, in order */
    Fork *fork;
    Row **priced; /* the rows with a multiplier */
    int rows, free, joins, forks;
} now;

/* ---- Stopping, and exact arithmetic ---- */
__attribute__((format(printf, 2, 3))) static _Noreturn void stop(int status, const char *why, ...) {
    bool cut_off = status == FALSE_STEP && feof(input.file) && strcmp(input.word, "end") != 0;
    const char *kind = cut_off ? "cut off here: " : status == FALSE_STEP ? "false step: " : "";
    va_list arguments;
    va_start(arguments, why);
    fprintf(stderr, "wcmst-verify: %s:%.0ld%s %s", input.name, input.line, input.line ? ":" : "",
            kind);
    vfprintf(stderr, why, arguments);
    fprintf(stderr, "\n");
    va_end(arguments);
    exit(cut_off ? UNREADABLE : status);
}

static void *zeroed(int count, size_t size) {
    void *memory = calloc((size_t)count + 1, size);
    if (!memory)
        stop(UNREADABLE, "out of memory");
    return memory;
}

static int64_t narrow(Wide value) {
    if (value > INT64_MAX || value < -INT64_MAX)
        stop(UNREADABLE, "a number or a total does not fit in 64 bits");
    return (int64_t)value;
}

/* One bit stays spare, so that the difference of two sums fits too. */
static Wide add(Wide a, Wide b) {
    Wide sum = 0;
    if (__builtin_add_overflow(a, b, &sum) || sum >> 126 != sum >> 127)
        stop(UNREADABLE, "a sum does not fit in 127 bits");
    return sum;
}

/* ---- Words and numbers ---- */
/* Reads the line's next word. False, and the word is empty, if there is none. */
static bool next_word(void) {
    size_t length = 0;
    while (input.in_line) {
        int byte = getc_unlocked(input.file);
        input.in_line = byte != '\n' && byte != EOF;
        if (byte == EOF && ferror(input.file))
            stop(UNREADABLE, "%s", strerror(errno));
        if (byte > ' ' && byte <= '~' && length + 1 < sizeof input.word)
            input.word[length++] = (char)byte;
        else if (input.in_line && byte != ' ' && byte != '\t' && byte != '\r')
            stop(UNREADABLE, "a word is too long, or is not ASCII text");
        else if (length > 0)
            break;
    }
    input.word[length] = '\0';
    return length > 0;
}

/* Reads the first word of the next line that has one. The word is empty at the end of the file. */
static void next_line(void) {
    if (next_word())
        stop(UNREADABLE, "'%s' is one word too many", input.word);
    while (!feof(input.file) && !*input.word) {
        input.line++;
        input.in_line = true;
        next_word();
    }
}

static bool word_is(const char *word) {
    return strcmp(input.word, word) == 0;
}

static void expect(bool found, const char *what) {
    if (!found && *input.word)
        stop(UNREADABLE, "expected %s, not '%s'", what, input.word);
    if (!found)
        stop(UNREADABLE, "expected %s, but the %s ends", what, feof(input.file) ? "file" : "line");
}

/* The whole number that starts at `text` and is followed by the character `end`. */
static int64_t integer(const char *text, char end, int64_t least, int64_t most, const char *what) {
    char *rest = NULL;
    errno = 0;
    long long value = strtoll(text, &rest, 10);
    expect(rest != text && *rest == end && errno == 0 && value >= least && value <= most, what);
    return value;
}

static int64_t next_integer(int64_t least, int64_t most, const char *what) {
    next_word();
    return integer(input.word, '\0', least, most, what);
}

/* The value of a word that has the form NAME:VALUE. */
static int64_t after_colon(const char *what) {
    const char *colon = strchr(input.word, ':');
    return integer(colon ? colon + 1 : "", '\0', -INT64_MAX, INT64_MAX, what);
}

/* A decimal number of a column, in units of its last digit. */
static int64_t next_value(int column) {
    next_word();
    int sign = *input.word == '-' ? -1 : 1;
    const char *text = input.word + (sign < 0);
    expect(*text >= '0' && *text <= '9', "a number");
    int64_t digits = 0;
    int64_t unit = 0;
    for (bool fraction = false; *text && *text != 'e'; text++) {
        expect((*text >= '0' && *text <= '9') || (*text == '.' && !fraction), "a number");
        digits = *text == '.' ? digits : narrow((Wide)digits * 10 + (*text - '0'));
        unit -= fraction;
        fraction = fraction || *text == '.';
    }
    unit += *text ? integer(text + 1, '\0', -1000, 1000, "a number") : 0;
    expect(!graph.has_unit[column] || unit == graph.unit[column], "the column's decimal places");
    graph.has_unit[column] = true;
    graph.unit[column] = unit;
    return sign * digits;
}

static int free_edge(int64_t e) {
    if (graph.edge[e].state != FREE)
        stop(FALSE_STEP, "edge %d is not free", (int)e);
    return (int)e;
}

/* Visits edges, given singly or as FIRST-LAST, up to the word `end` or the end of the line. */
static void read_edges(void (*visit)(int e), const char *end) {
    const char *what = "an edge or a range of edges";
    while (next_word() && !word_is(end)) {
        const char *dash = strchr(input.word, '-');
        int64_t first = integer(input.word, dash ? '-' : '\0', 1, graph.m, what);
        int64_t last = dash ? integer(dash + 1, '\0', first, graph.m, what) : first;
        for (int64_t e = first; e <= last; e++)
            visit((int)e);
    }
}

/* ---- Which vertices are joined ---- */
static int root_of(int x) {
    while (graph.vertex[x].parent != 0)
        x = graph.vertex[x].parent;
    return x;
}

static bool ends_are_joined(int e) {
    return root_of(graph.edge[e].u) == root_of(graph.edge[e].v);
}

/* False if the edge's ends were joined already. */
static bool join(int e) {
    int a = root_of(graph.edge[e].u);
    int b = root_of(graph.edge[e].v);
    if (a == b)
        return false;
    int small = graph.vertex[a].below < graph.vertex[b].below ? a : b;
    int large = small == a ? b : a;
    graph.vertex[small].parent = large;
    graph.vertex[large].below += graph.vertex[small].below + 1;
    now.joined[now.joins++] = small;
    return true;
}

static void undo_joins(int joins) {
    while (now.joins > joins) {
        Vertex *small = &graph.vertex[now.joined[--now.joins]];
        graph.vertex[small->parent].below -= small->below + 1;
        small->parent = 0;
    }
}

/* ---- The present case: edges that are in, out or free, and the room in each row ---- */
static void take_ports(int e, int count) {
    graph.vertex[graph.edge[e].u].degree.room -= count;
    graph.vertex[graph.edge[e].v].degree.room -= count;
}

/* Takes an edge's coefficients from the room of all rows, or with -1 gives them back. */
static void charge(int e, int count) {
    for (Row *row = now.row; row < now.row + now.rows; row++)
        row->room = narrow(row->room - (Wide)count * row->coefficient[e]);
    take_ports(e, count);
}

/* Only the required edges and the given tree can clash with the case, and then leave no tree. */
static void put_in(int e) {
    if (graph.edge[e].state != FREE || !join(e))
        graph.spanning = -1;
    graph.edge[e].state = IN;
    charge(e, 1);
}

static void put_out(int e) {
    graph.edge[e].state = OUT;
}

/* Puts out each free edge that would close a ring, and moves all that are not free behind. */
static void settle(void) {
    for (int i = now.free; i-- > 0;) {
        int e = now.order[i];
        if (graph.edge[e].state == FREE && ends_are_joined(e))
            put_out(e);
        if (graph.edge[e].state != FREE) {
            now.order[i] = now.order[--now.free];
            now.order[now.free] = e;
        }
    }
}

static void return_to(const Fork *fork) {
    for (; now.free < fork->free; now.free++) {
        int e = now.order[now.free];
        if (graph.edge[e].state == IN)
            charge(e, -1);
        graph.edge[e].state = FREE;
    }
    undo_joins(fork->joins);
}

/* ---- The instance and its conditions ---- */
static void read_instance(void) {
    next_line();
    expect(word_is("p") && next_word() && word_is("wcmst"), "'p wcmst' to begin a certificate");
    graph.n = (int)next_integer(1, MOST_VERTICES, "the number of vertices");
    graph.m = (int)next_integer(0, MOST_EDGES, "the number of edges");
    graph.weights = (int)next_integer(0, MOST_WEIGHTS, "the number of weights");
    graph.vertex = zeroed(graph.n, sizeof(Vertex));
    graph.edge = zeroed(graph.m, sizeof(Edge));
    now.order = zeroed(graph.m, sizeof(int));
    now.joined = zeroed(graph.m, sizeof(int));
    now.fork = zeroed(graph.m + MOST_SPLITS, sizeof(Fork));
    now.row = zeroed(MOST_WEIGHTS + MOST_SPLITS, sizeof(Row));
    now.priced = zeroed(MOST_WEIGHTS + MOST_SPLITS + graph.n, sizeof(Row *));
    while (now.rows <= graph.weights)
        now.row[now.rows++].coefficient = zeroed(graph.m, sizeof(int64_t));
    next_line();
    if (word_is("b")) {
        for (int r = 1; r <= graph.weights; r++) {
            now.row[r].room = next_value(r);
            now.row[r].in_force = true;
        }
        next_line();
    }
    for (int e = 1; e <= graph.m; e++, next_line()) {
        expect(word_is("e"), "an edge");
        graph.edge[e].u = (int)next_integer(1, graph.n, "a vertex");
        graph.edge[e].v = (int)next_integer(1, graph.n, "a vertex");
        for (int r = 0; r <= graph.weights; r++)
            now.row[r].coefficient[e] = next_value(r);
        now.order[now.free++] = e;
    }
}

static void read_degrees(void) {
    while (next_word()) {
        Row *row = &graph.vertex[integer(input.word, ':', 1, graph.n, "VERTEX:LIMIT")].degree;
        row->room = after_colon("VERTEX:LIMIT");
        expect(!row->in_force && row->room >= 0, "one limit for a vertex, from 0 up");
        row->in_force = true;
    }
}

static void take_as_built(int e) {
    put_out(free_edge(e));
    take_ports(e, graph.edge[e].u != graph.edge[e].v);
    join(e);
}

static bool keeps_degree_limits(void) {
    for (int x = 1; x <= graph.n; x++)
        if (graph.vertex[x].degree.in_force && graph.vertex[x].degree.room < 0)
            return false;
    return true;
}

/* Sets up the case that holds every tree. The order of the lines matters. */
static void read_conditions(void) {
    expect(word_is("certificate"), "'certificate' after the edges");
    next_integer(1, 1, "format 1");
    next_line();
    for (graph.sign = 1; word_is("maximize"); next_line())
        graph.sign = -1;
    for (int e = 1; e <= graph.m; e++)
        now.row[0].coefficient[e] *= graph.sign;
    bool forest = word_is("forest");
    if (forest)
        next_line();
    for (; word_is("degree"); next_line())
        read_degrees();
    for (; word_is("forbid"); next_line())
        read_edges(put_out, "");
    for (; word_is("existing"); next_line())
        read_edges(take_as_built, "");
    int joins = now.joins;
    for (int e = 1; e <= graph.m; e++)
        if (graph.edge[e].state == FREE)
            join(e);
    graph.spanning = forest ? now.joins : graph.n - 1;
    undo_joins(joins);
    for (; word_is("require"); next_line())
        read_edges(put_in, "");
    if (!keeps_degree_limits())
        graph.spanning = -1;
    settle();
}

/* ---- The tree and the claim ---- */
/* Row 0 has had no room so far, so what the edges take from it is their cost. */
static void check_tree(int64_t cost) {
    Fork start = {.free = now.free, .joins = now.joins};
    read_edges(put_in, "");
    if (now.joins != graph.spanning)
        stop(FALSE_STEP, "these edges and the required ones are no spanning tree");
    if (-now.row[0].room != cost)
        stop(FALSE_STEP, "the tree's cost is not the one stated");
    for (int r = 1; r <= graph.weights; r++)
        if (now.row[r].in_force && now.row[r].room < 0)
            stop(FALSE_STEP, "the tree is over budget %d", r);
    if (!keeps_degree_limits())
        stop(FALSE_STEP, "the tree exceeds a degree limit");
    settle();
    return_to(&start);
}

/* Costs are whole in their unit, so a tree that beats the claim does so by a unit or more. */
static void read_claim(char *claim, size_t size) {
    char tree[sizeof input.word + 30] = "";
    int64_t cost = 0;
    if (word_is("tree")) {
        cost = graph.sign * next_value(0);
        snprintf(tree, sizeof tree, "; a feasible tree costs %s", input.word);
        check_tree(cost);
        next_line();
    }
    expect(word_is("claim") && next_word(), "a claim");
    snprintf(claim, size, "infeasible");
    if (word_is("infeasible"))
        return;
    bool optimal = word_is("optimal");
    expect(optimal || word_is("bound"), "'optimal', 'bound' or 'infeasible'");
    int64_t bound = graph.sign * next_value(0);
    if (optimal && (!*tree || cost != bound))
        stop(FALSE_STEP, "no tree of the claimed cost is given");
    now.row[0].in_force = true;
    now.row[0].room = narrow((Wide)now.row[0].room + bound - 1);
    const char *kind = optimal ? "optimal" : graph.sign < 0 ? "upper bound" : "lower bound";
    snprintf(claim, size, "%s %s%s", kind, input.word, optimal ? "" : tree);
}

/* ---- The steps ---- */
static Row *read_multiplier(void) {
    const char *what = "a multiplier: c:Y, wBUDGET:Y, sSPLIT:Y or vVERTEX:Y";
    const char *index = input.word + 1;
    Row *row = now.row;
    if (*input.word == 'w')
        row += integer(index, ':', 1, graph.weights, what);
    else if (*input.word == 's')
        row += graph.weights + integer(index, ':', 1, MOST_SPLITS, what);
    else if (*input.word == 'v')
        row = &graph.vertex[integer(index, ':', 1, graph.n, what)].degree;
    else
        expect(*input.word == 'c' && *index == ':', what);
    if (!row->in_force || row->multiplier != 0)
        stop(FALSE_STEP, "the row of '%s' is not in force, or is named twice", input.word);
    row->multiplier = after_colon(what);
    if (row->multiplier <= 0)
        stop(FALSE_STEP, "the multiplier '%s' is not positive", input.word);
    return row;
}

/* Reads multipliers, and adds up the rows that they name. The sum's coefficients become the keys
 * of the free edges. Returns its room. */
static Wide add_up_rows(void) {
    Wide room = 0;
    int priced = 0;
    while (next_word() && !word_is("in") && !word_is("out")) {
        Row *row = now.priced[priced++] = read_multiplier();
        room = add(room, (Wide)row->multiplier * row->room);
    }
    for (int i = 0; i < now.free; i++) {
        Edge *edge = &graph.edge[now.order[i]];
        edge->key = graph.vertex[edge->u].degree.multiplier;
        edge->key += graph.vertex[edge->v].degree.multiplier;
        for (const Row *row = now.row; row < now.row + now.rows; row++)
            edge->key = add(edge->key, (Wide)row->multiplier * row->coefficient[now.order[i]]);
    }
    while (priced > 0)
        now.priced[--priced]->multiplier = 0;
    return room;
}

static int by_key(const void *a, const void *b) {
    Wide difference = graph.edge[*(const int *)a].key - graph.edge[*(const int *)b].key;
    return (difference > 0) - (difference < 0);
}

/* Kruskal's algorithm. Returns the room that a minimal tree leaves in the sum of rows, which is
 * negative if no tree of the case obeys it. */
static Wide find_slack(void) {
    Wide slack = add_up_rows();
    qsort(now.order, (size_t)now.free, sizeof(int), by_key);
    int joins = now.joins;
    for (int i = 0; i < now.free; i++) {
        Edge *edge = &graph.edge[now.order[i]];
        edge->said = FREE;
        edge->minimal = join(now.order[i]);
        slack = add(slack, edge->minimal ? -edge->key : 0);
    }
    bool has_tree = now.joins == graph.spanning;
    undo_joins(joins);
    return has_tree ? slack : -1;
}

/* An exchange of a tree edge for another edge must cost more than the slack if the first is said
 * to be in (`side` is IN) or the second to be out. So the other edge's ends must be joined by tree
 * edges that lie more than the slack below it, or are not in question. */
static void check_exchanges(Wide slack, State side) {
    int joins = now.joins;
    for (int i = 0; side == IN && i < now.free; i++)
        if (graph.edge[now.order[i]].minimal && graph.edge[now.order[i]].said != IN)
            join(now.order[i]);
    for (int i = 0, low = 0; i < now.free; i++) {
        const Edge *other = &graph.edge[now.order[i]];
        if (other->minimal || (side == OUT && other->said != OUT))
            continue;
        for (; other->key - graph.edge[now.order[low]].key > slack; low++)
            if (graph.edge[now.order[low]].minimal)
                join(now.order[low]);
        if (!ends_are_joined(now.order[i]))
            stop(FALSE_STEP, "edge %d can %s within the slack", now.order[i],
                 side == OUT ? "enter the tree" : "replace an edge that is said to be in");
    }
    undo_joins(joins);
}

static void say_in(int e) {
    if (!graph.edge[free_edge(e)].minimal)
        stop(FALSE_STEP, "edge %d is said to be in, but a minimal tree lacks it", e);
    graph.edge[e].said = IN;
}

static void say_out(int e) {
    if (graph.edge[free_edge(e)].minimal)
        stop(FALSE_STEP, "edge %d is said to be out, but a minimal tree has it", e);
    graph.edge[e].said = OUT;
}

static void step_fix(void) {
    Wide slack = find_slack();
    if (slack < 0)
        stop(FALSE_STEP, "these multipliers close the case, and leave nothing to fix");
    if (word_is("in"))
        read_edges(say_in, "out");
    if (word_is("out"))
        read_edges(say_out, "");
    check_exchanges(slack, IN);
    check_exchanges(slack, OUT);
    for (int i = 0; i < now.free; i++)
        if (graph.edge[now.order[i]].said == IN)
            put_in(now.order[i]);
        else if (graph.edge[now.order[i]].said == OUT)
            put_out(now.order[i]);
}

/* First without the edge, then with it. */
static void step_branch(void) {
    int e = free_edge(next_integer(1, graph.m, "an edge"));
    now.fork[now.forks++] = (Fork){.edge = e, .free = now.free, .joins = now.joins};
    put_out(e);
}

/* First a sum of whole coefficients is at most the limit, then it is above it. */
static void step_split(void) {
    expect(now.rows <= graph.weights + MOST_SPLITS, "fewer open splits");
    int64_t limit = next_integer(-INT64_MAX, INT64_MAX - 1, "a limit");
    now.fork[now.forks++] = (Fork){.free = now.free, .joins = now.joins};
    int64_t *coefficient = zeroed(graph.m, sizeof(int64_t));
    now.row[now.rows++] = (Row){.in_force = true, .coefficient = coefficient, .room = limit};
    while (next_word()) {
        int e = free_edge(integer(input.word, ':', 1, graph.m, "EDGE:COEFFICIENT"));
        coefficient[e] = narrow((Wide)coefficient[e] + after_colon("EDGE:COEFFICIENT"));
    }
}

/* Moves on to the next case. False if none is left. */
static bool step_close(void) {
    if (find_slack() >= 0)
        stop(FALSE_STEP, "a minimal tree obeys the sum of these rows, so the case stays open");
    expect(!*input.word, "a multiplier");
    for (; now.forks > 0 && now.fork[now.forks - 1].second; now.forks--)
        if (now.fork[now.forks - 1].edge == 0) {
            free(now.row[--now.rows].coefficient);
            now.row[now.rows] = (Row){0};
        }
    if (now.forks == 0)
        return false;
    Fork *fork = &now.fork[now.forks - 1];
    return_to(fork);
    fork->second = true;
    if (fork->edge != 0) {
        put_in(fork->edge);
    } else {
        Row *row = &now.row[now.rows - 1];
        row->room = -(row->room + 1);
        for (int i = 0; i < now.free; i++)
            row->coefficient[now.order[i]] *= -1;
    }
    return true;
}

static void check_steps(void) {
    bool open = true;
    for (next_line(); !word_is("end"); settle(), next_line())
        if (!open && *input.word)
            stop(FALSE_STEP, "every case is closed, but the proof goes on");
        else if (word_is("fix"))
            step_fix();
        else if (word_is("branch"))
            step_branch();
        else if (word_is("split"))
            step_split();
        else if (word_is("close"))
            open = step_close();
        else
            expect(false, open ? "a step" : "'end'");
    if (open)
        stop(FALSE_STEP, "the proof ends while a case is open");
    next_line();
    expect(!*input.word, "nothing after 'end'");
}

int main(int argc, char **argv) {
    bool help = argc == 2 && (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0);
    if (help || argc != 2) {
        fprintf(help ? stdout : stderr,
                "usage: wcmst-verify CERTIFICATE\n"
                "Confirms a file from 'wcmst solve --certificate'; - is standard input.\n"
                "Exit status: 0 proven, 1 a step is false, 2 the file is unreadable.\n");
        return help ? 0 : UNREADABLE;
    }
    input.name = argv[1];
    input.file = strcmp(input.name, "-") == 0 ? stdin : fopen(input.name, "r");
    if (!input.file)
        stop(UNREADABLE, "%s", strerror(errno));
    char claim[3 * sizeof input.word];
    read_instance();
    read_conditions();
    read_claim(claim, sizeof claim);
    check_steps();
    printf("proven: %s\n", claim);
    return PROVEN;
}
