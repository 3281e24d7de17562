#include "mpi/messages.h"

void terms_encode(const Terms *terms, Bytes *bytes) {
    bytes_put_double(bytes, terms->seconds_left);
    bytes_put_word(bytes, terms->memory_limit);
    bytes_put_int(bytes, terms->eager);
}

Terms terms_decode(ByteReader *reader) {
    Terms terms = {.seconds_left = bytes_get_double(reader)};
    terms.memory_limit = bytes_get_word(reader);
    terms.eager = bytes_get_int(reader);
    return terms;
}

void report_encode(const Report *report, Bytes *bytes) {
    bytes_put_int(bytes, report->round);
    bytes_put_int(bytes, report->open);
    bytes_put_int(bytes, report->bound);
    bytes_put_int(bytes, report->nodes);
    bytes_put_int(bytes, report->charged);
    bytes_put_int(bytes, report->released);
    bytes_put_double(bytes, report->busy_seconds);
    bytes_put_int(bytes, report->received);
    bytes_put_int(bytes, report->answered);
    bytes_put_int(bytes, report->given);
    bytes_put_int(bytes, report->given_bound);
}

Report report_decode(ByteReader *reader) {
    Report report = {.round = bytes_get_int(reader)};
    report.open = bytes_get_int(reader);
    report.bound = bytes_get_int(reader);
    report.nodes = bytes_get_int(reader);
    report.charged = bytes_get_int(reader);
    report.released = bytes_get_int(reader);
    report.busy_seconds = bytes_get_double(reader);
    report.received = bytes_get_int(reader);
    report.answered = bytes_get_int(reader);
    report.given = bytes_get_int(reader);
    report.given_bound = bytes_get_int(reader);
    return report;
}

void round_encode(const Round *round, Bytes *bytes) {
    bytes_put_text(bytes, round->scheme->name);
    bytes_put_int(bytes, round->techniques);
    bytes_put_int(bytes, round->checked);
    bytes_put_int(bytes, round->cutoff);
    bytes_put_int(bytes, round->outlook.helpers);
    bytes_put_int(bytes, round->outlook.nodes);
    bytes_put_int(bytes, round->outlook.pairing_leads);
    graph_encode(round->core, bytes);
}

bool round_decode(ByteReader *reader, Round *round, Graph *core) {
    *round = (Round){.core = core, .scheme = scheme_find(bytes_get_text(reader))};
    round->techniques = (unsigned)bytes_get_int(reader);
    round->checked = bytes_get_int(reader);
    round->cutoff = bytes_get_int(reader);
    round->outlook.helpers = (int)bytes_get_int(reader);
    round->outlook.nodes = bytes_get_int(reader);
    round->outlook.pairing_leads = bytes_get_int(reader);
    reader->failed = reader->failed || !round->scheme;
    return graph_decode(reader, core);
}

void tree_encode(const Graph *graph, const int32_t *tree, Bytes *bytes) {
    for (int32_t i = 0; i < graph->n - 1; i++)
        bytes_put_int(bytes, tree[i]);
}

void tree_decode(ByteReader *reader, const Graph *graph, int32_t *tree) {
    for (int32_t i = 0; i < graph->n - 1; i++)
        tree[i] = (int32_t)bytes_get_between(reader, 0, graph->m - 1);
}

int64_t message_int(const Message *message) {
    ByteReader reader = bytes_reader(&message->body);
    return bytes_get_int(&reader);
}

void expect_understood(const Transport *transport, const ByteReader *reader) {
    if (reader->failed)
        transport_abort(transport, "a message makes no sense; do all ranks run the same version?");
}
