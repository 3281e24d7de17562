#include "mpi/master/session.h"

#include <math.h>

void session_send_all(Session *session, Tag tag) {
    for (int rank = 1; rank < transport_size(session->transport); rank++)
        transport_send(session->transport, rank, (int)tag);
}

void session_open(Session *session) {
    if (session->present > 0)
        return;
    const Control *control = session->control;
    Terms terms = {control->deadline > 0 ? control->deadline - clock_seconds() : INFINITY,
                   control->memory_limit, session->eager};
    terms_encode(&terms, transport_draft(session->transport));
    session_send_all(session, TAG_OPEN);
    session->present = transport_size(session->transport) - 1;
}

void session_halt(Session *session) {
    if (session->present == 0 || session->halted)
        return;
    StopReason reason = session->control->stop;
    bytes_put_int(transport_draft(session->transport), reason == STOP_NONE ? STOP_SIGNAL : reason);
    session_send_all(session, TAG_HALT);
    session->halted = true;
}

void session_close(Session *session) {
    if (session->present == 0)
        return;
    (void)transport_draft(session->transport);
    session_send_all(session, TAG_CLOSE);
}

void session_free(Session *session) {
    bytes_free(&session->message.body);
}

const Message *session_receive(Session *session) {
    Message *message = &session->message;
    while (session->present > 0 && transport_receive(session->transport, ANY, ANY, message)) {
        if (message->tag == TAG_ALERT)
            control_stop(session->control, (StopReason)message_int(message));
        else if (message->tag == TAG_CLOSED)
            session->present--;
        else
            return message;
    }
    return NULL;
}

void session_send_task_type(Session *session, int rank, const char *name, const Bytes *shared) {
    Bytes *draft = transport_draft(session->transport);
    bytes_put_text(draft, name);
    bytes_put(draft, shared->data, shared->size);
    transport_send(session->transport, rank, TAG_TASK_TYPE);
}
