/* The progress line. Signal handlers draw it, so it appears even while a read blocks, and the work
 * itself costs only one more addition for each block. */
#ifndef DEAL_OS_PROGRESS_H
#define DEAL_OS_PROGRESS_H

#include "base/platform.h"

/* Installs handlers so that SIGUSR1 and SIGINFO each print one progress line. */
void progress_init(void);

/* Starts a timer that draws the progress line at intervals. */
void progress_start(void);

/* Notes the start of a pass over the input. `size` is the input's size in bytes, or 0 if that is
 * unknown. */
void progress_pass(uint64_t size);

/* These add to the totals of bytes read and written. Any thread may call them. */
void progress_read(uint64_t bytes);
void progress_wrote(uint64_t bytes);

/* Erases the progress line from the terminal, to make way for a message. */
void progress_clear(void);

/* Erases the progress line, and draws nothing until progress_resume(). Use the pair around writing
 * records to a terminal. */
void progress_suspend(void);
void progress_resume(void);

/* Stops the timer's drawing, and prints nothing. */
void progress_stop(void);

/* If the timer is running, stops it and prints the final figures on a line of their own. */
void progress_finish(void);

#endif
