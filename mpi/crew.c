#include "mpi/crew.h"

#include <math.h>

/* With more ranks than this, prompt answers from the master are worth more than its work. */
enum { MOST_RANKS_WITH_WORKING_MASTER = 16 };

bool crew_master_works(const Crew *crew) {
    return wire_size(crew->wire) <= MOST_RANKS_WITH_WORKING_MASTER;
}

void crew_send_all(Crew *crew, Tag tag) {
    for (int rank = 1; rank < wire_size(crew->wire); rank++)
        wire_send(crew->wire, rank, (int)tag);
}

void crew_open(Crew *crew) {
    if (crew->present > 0)
        return;
    const Control *control = crew->control;
    Terms terms = {control->deadline > 0 ? control->deadline - clock_seconds() : INFINITY,
                   control->memory_limit, crew->eager};
    terms_encode(&terms, wire_draft(crew->wire));
    crew_send_all(crew, TAG_OPEN);
    crew->present = wire_size(crew->wire) - 1;
}

void crew_halt(Crew *crew) {
    if (crew->present == 0 || crew->halted)
        return;
    StopReason reason = crew->control->stop;
    bytes_put_int(wire_draft(crew->wire), reason == STOP_NONE ? STOP_SIGNAL : reason);
    crew_send_all(crew, TAG_HALT);
    crew->halted = true;
}

void crew_dismiss(Crew *crew) {
    if (crew->present == 0)
        return;
    (void)wire_draft(crew->wire);
    crew_send_all(crew, TAG_CLOSE);
}

void crew_free(Crew *crew) {
    bytes_free(&crew->message.body);
}

const Message *crew_receive(Crew *crew) {
    Message *message = &crew->message;
    while (crew->present > 0 && wire_receive(crew->wire, ANY, ANY, message)) {
        if (message->tag == TAG_ALERT)
            control_stop(crew->control, (StopReason)message_int(message));
        else if (message->tag == TAG_CLOSED)
            crew->present--;
        else
            return message;
    }
    return NULL;
}

void crew_send_task_type(Crew *crew, int rank, const char *name, const Bytes *shared) {
    Bytes *draft = wire_draft(crew->wire);
    bytes_put_text(draft, name);
    bytes_put(draft, shared->data, shared->size);
    wire_send(crew->wire, rank, TAG_TASK_TYPE);
}
