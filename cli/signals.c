#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* `timeout` and launchers send a signal to a process and again to its group. Two interrupts are
 * the user's own only if they are this far apart. */
enum { ECHO_MILLISECONDS = 100 };

static const int stop_signals[] = {SIGINT, SIGTERM, SIGUSR1};
enum { STOP_SIGNALS = sizeof stop_signals / sizeof *stop_signals };

static atomic_bool received, ends_at_once;
static atomic_llong first_interrupt; /* in milliseconds; 0 before it */

static bool is_second_interrupt(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    long long now = 1 + time.tv_sec * 1000LL + time.tv_nsec / 1000000;
    if (first_interrupt == 0)
        first_interrupt = now;
    return now - first_interrupt >= ECHO_MILLISECONDS;
}

static void handle(int number) {
    received = true;
    if ((number != SIGUSR1 && ends_at_once) || (number == SIGINT && is_second_interrupt())) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

static void mask_stop_signals(int how) {
    sigset_t set;
    sigemptyset(&set);
    for (int i = 0; i < STOP_SIGNALS; i++)
        sigaddset(&set, stop_signals[i]);
    sigprocmask(how, &set, NULL);
}

void signals_hold(void) {
    mask_stop_signals(SIG_BLOCK);
}

void signals_release(void) {
    struct sigaction action = {.sa_handler = handle, .sa_flags = SA_RESTART};
    for (int i = 0; i < STOP_SIGNALS; i++)
        sigaction(stop_signals[i], &action, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    mask_stop_signals(SIG_UNBLOCK);
}

void signals_set_fatal(bool fatal) {
    ends_at_once = fatal;
}

bool signal_received(void *unused) {
    (void)unused;
    return received;
}
