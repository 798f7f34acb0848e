#include "output/target.h"

#include "data/buffer.h"
#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "output/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Such a name stands for a file that somebody holds open, and a new file would never reach them. */
static bool names_descriptor(const char *path)
{
    static const char *const prefixes[] = {"/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/"};
    for (size_t i = 0; i < LENGTH(prefixes); i++)
        if (span_starts(span_of(path), span_of(prefixes[i])))
            return true;
    return false;
}

static void copy_access(const struct target *target, const struct stat *old)
{
    mode_t mode = old->st_mode & 07777;
    /* Only root may give a file away. Another group must not inherit what the old one could do. */
    if (fchown(target->fd, old->st_uid, old->st_gid) != 0 &&
        fchown(target->fd, (uid_t)-1, old->st_gid) != 0)
        mode &= (mode_t) ~(S_IRWXG | S_ISGID) | (mode & S_IRWXO) << 3;
    /* Some file systems have no modes, and then there is nothing to keep. */
    (void)fchmod(target->fd, mode);
}

static void open_temporary(struct target *target, const char *path, const struct stat *old)
{
    /* rename() would not mind that the file is read-only. */
    if (old && access(path, W_OK) != 0)
        fail_errno("%s: cannot write", path);
    target->replaces = old != NULL;
    target->path = path_resolve(path);
    target->temporary = path_beside(target->path, ".deal-XXXXXX");

    const sigset_t signals = cleanup_block_signals();
    target->fd = mkstemp(target->temporary);
    if (target->fd < 0)
        fail_errno("%s: cannot create a file in its directory", path);
    cleanup_add_file(target->temporary);
    cleanup_restore_signals(&signals);
    fcntl(target->fd, F_SETFD, FD_CLOEXEC);

    if (old) {
        copy_access(target, old);
    } else {
        const mode_t mask = umask(0);
        umask(mask);
        (void)fchmod(target->fd, 0666 & ~mask);
    }
}

void target_open(struct target *target, const char *path)
{
    if (path_is_stdout(path)) {
        *target =
            (struct target){.name = "standard output", .fd = STDOUT_FILENO, .is_stdout = true};
        return;
    }
    *target = (struct target){.name = path};
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        fail_errno("%s: cannot write", path);
    if (!exists || (S_ISREG(status.st_mode) && !names_descriptor(path))) {
        open_temporary(target, path, exists ? &status : NULL);
        return;
    }
    target->fd = io_open(path, O_WRONLY | (S_ISREG(status.st_mode) ? O_APPEND : 0));
    if (target->fd < 0)
        fail_errno("%s: cannot write", path);
}

void target_close(struct target *target)
{
    /* Old data is about to go, so the new must survive a crash. */
    while (target->replaces && fsync(target->fd) != 0 && errno != EINVAL)
        if (errno != EINTR)
            fail_errno("%s: cannot write", target->name);
    /* NFS reports a full disk on close. A copy gets that report and leaves standard output open. */
    const int fd = target->is_stdout ? dup(target->fd) : target->fd;
    if (fd >= 0 && close(fd) != 0 && errno != EINTR)
        fail_errno("%s: cannot write", target->name);
}

static bool put_in_place(const struct target *target)
{
    return !target->temporary || rename(target->temporary, target->path) == 0;
}

static void forget(struct target *target)
{
    cleanup_forget_file(target->temporary);
    free(target->temporary);
    free(target->path);
}

void targets_commit(struct target *first, struct target *second)
{
    /* A second link to the first's old file lets us take back its rename if the second's fails. */
    struct buffer backup = {0};
    const bool both = first->temporary && second->temporary;
    if (both) {
        buffer_append(&backup, span_of(first->temporary));
        buffer_append(&backup, SPAN(".old\0"));
    }
    const char *const old = (const char *)backup.data;

    const sigset_t signals = cleanup_block_signals();
    const bool linked = both && first->replaces && link(first->path, old) == 0;
    const struct target *const failed = !put_in_place(first)    ? first
                                        : !put_in_place(second) ? second
                                                                : NULL;
    const int error = errno;
    if (failed == second && linked)
        (void)rename(old, first->path);
    else if (linked)
        unlink(old);
    else if (failed == second && both && !first->replaces)
        unlink(first->path);
    if (failed)
        fail("%s: cannot replace it: %s", failed->name, strerror(error));
    forget(first);
    forget(second);
    cleanup_restore_signals(&signals);
    buffer_free(&backup);
}
