/* What must not outlive a run that fails or is killed: half-written files and child processes. */
#ifndef DEAL_OS_CLEANUP_H
#define DEAL_OS_CLEANUP_H

#include "base/platform.h"

#include <signal.h>
#include <sys/types.h>

/* Room for each output and its compressor, and for the tools that read. */
#define CLEANUP_FILES_MAX 1024
#define CLEANUP_CHILDREN_MAX 2048

/* Sets the signal dispositions that the rest of the program relies on. */
void cleanup_init(void);

/* Blocks the signals that a new thread must not take: all but those of its own faults. */
sigset_t cleanup_block_signals(void);
void cleanup_restore_signals(const sigset_t *saved);

/* Between these two, neither a signal nor another thread can end the run or start a child. Hold the
 * lock from before a file or child is made until it is on record, and until a new descriptor is
 * close-on-exec. Call nothing that may fail() meanwhile. Unlocking keeps errno. */
void cleanup_lock(void);
void cleanup_unlock(void);

/* `path` stays the caller's, and must stay valid until it is forgotten. Both need the lock. */
void cleanup_add_file(const char *path);
void cleanup_forget_file(const char *path);

/* The child leads a process group, which is killed with it. */
void cleanup_add_child(pid_t child);
void cleanup_forget_child(pid_t child);
void cleanup_kill_child(pid_t child);

/* From now on the first SIGINT or SIGTERM, unless it was inherited as ignored, only makes the
 * returned descriptor readable. A second one ends the run, unless it comes so soon that it must be
 * a copy of the first. Returns -1 if there is no descriptor to be had, and then nothing is
 * deferred. */
int cleanup_defer_interrupts(void);

/* The number of the signal that was deferred, or 0. */
int cleanup_interrupted(void);

/* Removes the files and ends the children. The process must end next. */
void cleanup_run(void);

/* Does the same, and ends the process by a signal's default action. Safe in a signal handler. */
_Noreturn void cleanup_die(int signal_number);

#endif
