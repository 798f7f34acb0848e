/* What must not outlive a run that fails or is killed: half-written files and child processes. */
#ifndef DEAL_OS_CLEANUP_H
#define DEAL_OS_CLEANUP_H

#include "base/platform.h"

#include <signal.h>
#include <sys/types.h>

#define CLEANUP_CHILDREN_MAX 8

/* Sets the signal dispositions that the rest of the program relies on. */
void cleanup_init(void);

/* Block signals from before a file or child is made until it is on record. */
sigset_t cleanup_block_signals(void);
void cleanup_restore_signals(const sigset_t *saved);

/* `path` stays the caller's, and must stay valid until it is forgotten. */
void cleanup_add_file(const char *path);
void cleanup_forget_file(const char *path);

void cleanup_add_child(pid_t child);
void cleanup_forget_child(pid_t child);

/* Removes the files and ends the children. Safe in a signal handler. */
void cleanup_run(void);

/* Ends the process by the default action of a signal. Safe in a signal handler. */
_Noreturn void cleanup_die(int signal_number);

#endif
