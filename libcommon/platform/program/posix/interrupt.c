#include "platform/program/interrupt.h"

#ifndef _WIN32
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/arena.h"
#include "platform/deadline.h"

/* Above 0, the state is the signal that waits. A handler may run on any thread. */
enum { FREE = 0, HELD = -1, DYING = -2 };
/* timeout(1) signals its child and then the whole group. A person's second press comes later than this. */
static const double ECHO_SECONDS = 0.1;

static atomic_int state;
static _Atomic double first_at;

static void die(int signal_number)
{
    state = DYING;
    lp_interrupts_clean_up();
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    kill(getpid(), signal_number);
}

static void on_signal(int signal_number)
{
    const double now = lp_clock_seconds();
    double never = 0;
    atomic_compare_exchange_strong(&first_at, &never, now);
    int seen = state;
    while (seen == FREE || seen == HELD)
        if (atomic_compare_exchange_weak(&state, &seen, seen == FREE ? DYING : signal_number))
            break;
    if (seen == FREE || (seen > 0 && now - first_at > ECHO_SECONDS))
        die(signal_number);
}

static void install_handlers(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (int32_t i = 0; i < LP_COUNT(signals); i++) {
        struct sigaction old;
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(signals[i], &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART}, NULL);
    }
    /* A write past the limit on a file's size then fails, and says why. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

static _Noreturn void wait_for_the_end(void)
{
    for (;;)
        pause();
}

void lp_interrupts_hold(void)
{
    static bool installed;
    if (!installed)
        install_handlers();
    installed = true;
    int expected = FREE;
    if (!atomic_compare_exchange_strong(&state, &expected, HELD))
        wait_for_the_end();
}

void lp_interrupts_release(void)
{
    int seen = HELD;
    if (atomic_compare_exchange_strong(&state, &seen, FREE))
        return;
    if (seen > 0)
        die(seen);
    wait_for_the_end();
}
#endif
