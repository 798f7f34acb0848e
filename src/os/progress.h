/* The progress line. Signal handlers draw it, so it appears even while a read blocks, and all that
 * the work itself pays is one addition for each block. */
#ifndef DEAL_OS_PROGRESS_H
#define DEAL_OS_PROGRESS_H

#include "base/platform.h"

/* From now on SIGUSR1 and SIGINFO print one line. */
void progress_init(void);

/* From now on a timer draws it too. */
void progress_start(void);

/* A pass over the input begins. Its size is 0 if unknown. */
void progress_pass(uint64_t size);

/* Any thread may call these. */
void progress_read(uint64_t bytes);
void progress_wrote(uint64_t bytes);

/* Wipes the line from a terminal, to make way for a message. */
void progress_clear(void);

/* Wipes it, and draws nothing until it is resumed: for records that go to a terminal. */
void progress_suspend(void);
void progress_resume(void);

void progress_stop(void);

/* Stops the timer, if it runs, and leaves the last figures on a line of their own. */
void progress_finish(void);

#endif
