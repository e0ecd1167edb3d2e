/* Windows handles each Ctrl-C on a new thread, so holding one back is holding a lock. */
#include "platform/program/interrupt.h"

#ifdef _WIN32
#include <stdatomic.h>
#include <stdbool.h>
#include <windows.h>

static SRWLOCK held = SRWLOCK_INIT;
static atomic_int presses;

/* It ends the program with the status that Windows would give, since Wine would give 0. */
static BOOL WINAPI on_interrupt(DWORD event)
{
    (void)event;
    if (presses++ == 0)
        AcquireSRWLockExclusive(&held);
    lp_interrupts_clean_up();
    return TerminateProcess(GetCurrentProcess(), CONTROL_C_EXIT);
}

void lp_interrupts_hold(void)
{
    static bool installed;
    if (!installed)
        SetConsoleCtrlHandler(on_interrupt, TRUE);
    installed = true;
    if (presses) /* the lock is not fair, and the handler waits for it */
        Sleep(INFINITE);
    AcquireSRWLockExclusive(&held);
}

void lp_interrupts_release(void)
{
    ReleaseSRWLockExclusive(&held);
}
#endif
