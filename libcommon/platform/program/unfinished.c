/* The files that an interrupt removes. */
#include "platform/program/interrupt.h"
#include "platform/program/output.h"

/* No program has more outputs open at once. */
enum { MOST_WATCHED = 16 };

static const char *_Atomic watched[MOST_WATCHED];

static void replace(const char *old, const char *fresh)
{
    for (int32_t i = 0; i < MOST_WATCHED; i++)
        if (watched[i] == old) {
            watched[i] = fresh;
            return;
        }
}

void lp_interrupts_watch(const char *path)
{
    replace(NULL, path);
}

void lp_interrupts_forget(const char *path)
{
    replace(path, NULL);
}

void lp_interrupts_clean_up(void)
{
    for (int32_t i = 0; i < MOST_WATCHED; i++) {
        const char *path = watched[i];
        if (path)
            lp_output_remove(path);
    }
}
