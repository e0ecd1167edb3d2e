/* Makes an interrupt wait for the end of a write, and remove the files that are not yet whole.
 *
 * A second interrupt ends the program at once. One thread at a time calls these. */
#ifndef LP_PLATFORM_PROGRAM_INTERRUPT_H
#define LP_PLATFORM_PROGRAM_INTERRUPT_H

/* Between these two an interrupt waits. */
void lp_interrupts_hold(void);
void lp_interrupts_release(void);

/* A file to remove on the way out. Call these while interrupts are held; they borrow the name. */
void lp_interrupts_watch(const char *path);
void lp_interrupts_forget(const char *path);
/* Removes them; safe in a signal handler. */
void lp_interrupts_clean_up(void);

#endif
