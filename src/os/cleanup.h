/* Keeps track of half-written files and child processes, and removes them if the run fails or is
 * killed. */
#ifndef DEAL_OS_CLEANUP_H
#define DEAL_OS_CLEANUP_H

#include "base/platform.h"

#include <signal.h>
#include <sys/types.h>

/* Sets the signal dispositions that the rest of the program relies on. */
void cleanup_init(void);

/* Blocks every signal in the calling thread except those raised by its own faults, so that a new
 * thread inherits that mask. Returns the old mask, for cleanup_restore_signals(). */
sigset_t cleanup_block_signals(void);
void cleanup_restore_signals(const sigset_t *saved);

/* While the lock is held, neither a signal nor another thread can end the run or start a child.
 * Hold it from before a file or child is created until that has been registered, and until a new
 * descriptor is close-on-exec. Do not call anything that may fail() while holding it.
 * cleanup_unlock() preserves errno. */
void cleanup_lock(void);
void cleanup_unlock(void);

/* Makes a pipe, or returns false. The ends become close-on-exec under the lock, so a child that
 * another thread is starting cannot inherit them. */
bool cleanup_safe_pipe(int ends[2]);

/* How many files may be registered at once. */
enum { CLEANUP_FILES_MAX = 10240 };

/* Register and unregister a file to be removed on failure. The caller must hold the lock. `path` is
 * not copied: it must stay valid until the same pointer is passed to cleanup_forget_file(). */
void cleanup_add_file(const char *path);
void cleanup_forget_file(const char *path);

/* Register, unregister and kill a child process. The child must lead a process group, and the whole
 * group is killed with it. */
void cleanup_add_child(pid_t child);
void cleanup_forget_child(pid_t child);
void cleanup_kill_child(pid_t child);

/* Defers interrupts, and returns a descriptor that becomes readable when one arrives. From now on
 * the first SIGINT or SIGTERM does nothing else, and a signal that was inherited as ignored stays
 * ignored. A second signal ends the run, unless it comes so soon that it must be a copy of the
 * first. Returns -1, and defers nothing, if no descriptor is available. */
int cleanup_defer_interrupts(void);

/* Returns the number of the signal that was deferred, or 0 if none has come. */
int cleanup_interrupted(void);

/* Removes the registered files and kills the registered children. The process must exit
 * afterwards. */
void cleanup_run(void);

/* Cleans up as cleanup_run() does, and then ends the process by the default action of the signal.
 * It is safe in a signal handler. */
_Noreturn void cleanup_die(int signal_number);

#endif
