#include "output/target.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"
#include "output/path.h"
#include "output/permissions.h"
#include "output/renames.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#define WRITE_BACK_STEP (8 * MIB)

/* The targets opened since the last commit. */
static struct {
    struct claim {
        const char *name;
        struct path_identity identity;
        /* Identities that collide have equal hashes, so most pairs of names are never compared. */
        uint64_t hash;
    } * claims;
    size_t count, capacity;
    atomic_bool any_replaces;
} opened;

static _Noreturn void cannot_write(const struct target *target)
{
    fail_errno("%s: cannot write", target->name);
}

static void claim_file(const char *name, const char *path)
{
    const struct path_identity identity = path_identify(path);
    uint64_t hash = (uint64_t)identity.inode;
    for (const char *at = identity.new_name; at && *at; at++)
        hash = hash * 31 + (uint8_t)*at;
    for (size_t i = 0; i < opened.count; i++)
        if (opened.claims[i].hash == hash &&
            path_identities_collide(&opened.claims[i].identity, &identity))
            fail_usage("%s and %s are the same file; give each output its own",
                       opened.claims[i].name, name);
    opened.claims =
        memory_fit(opened.claims, &opened.capacity, opened.count, sizeof *opened.claims);
    opened.claims[opened.count++] = (struct claim){name, identity, hash};
}

/* Sets and returns `target->replaces`: whether there is a file to replace. That can change during a
 * long run, so it is checked more than once. */
static bool find_old(struct target *target, struct stat *old)
{
    target->replaces = lstat(target->path, old) == 0;
    if (!target->replaces && errno != ENOENT)
        cannot_write(target);
    if (target->replaces && !S_ISREG(old->st_mode))
        fail("%s: cannot replace it: it is no longer a regular file", target->name);
    if (target->replaces)
        opened.any_replaces = true;
    return target->replaces;
}

static _Noreturn void cannot_create(const struct target *target)
{
    fail_errno("%s: cannot create a file in its directory", target->name);
}

void target_check_directory(const struct target *target)
{
    char *const directory = target->path ? path_beside(target->path, ".") : NULL;
    if (directory && access(directory, W_OK | X_OK) != 0)
        cannot_create(target);
    free(directory);
}

void target_create(struct target *target)
{
    if (!target->path || target->temporary)
        return;
    target->temporary = path_beside(target->path, ".deal-XXXXXX");
    target->unsynced = true;

    /* A replacement is private until it is closed. A new file is made as the shell would make it,
     * so that the umask or the directory's default ACL decides. */
    cleanup_lock();
    target->fd = io_create(target->temporary, target->replaces ? 0600 : 0666);
    if (target->fd >= 0)
        cleanup_add_file(target->temporary);
    cleanup_unlock();
    if (target->fd < 0)
        cannot_create(target);
}

/* Opens an output that names our inherited descriptor `fd`. It prefers a duplicate, which shares
 * the file offset, so that what others write through `fd` cannot overwrite our records. */
static int open_descriptor(int fd, const char *path)
{
    struct stat status;
    if (!io_inherited(fd) || fstat(fd, &status) != 0) {
        errno = EBADF;
        return -1;
    }
    const bool regular = S_ISREG(status.st_mode);
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDONLY && !S_ISFIFO(status.st_mode))
        return io_open(path, O_WRONLY | (regular ? O_APPEND : 0));
    return regular && lseek(fd, 0, SEEK_END) < 0 ? -1 : io_duplicate(fd);
}

static void write_directly(struct target *target, int fd)
{
    struct stat status;
    if (fd < 0 || fstat(fd, &status) != 0)
        cannot_write(target);
    target->fd = fd;
    target->unsynced = S_ISREG(status.st_mode) || S_ISBLK(status.st_mode);
    target->keeps_fd = target->unsynced || fd == STDOUT_FILENO;
}

void target_open(struct target *target, const char *path)
{
    *target = (struct target){.name = path_is_stdout(path) ? "standard output" : path};
    if (path_is_stdout(path)) {
        claim_file(target->name, path);
        write_directly(target, STDOUT_FILENO);
        return;
    }
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        cannot_write(target);
    const bool regular = exists && S_ISREG(status.st_mode);
    char *const resolved = path_resolve(path);
    const bool is_descriptor = path_is_descriptor(resolved);
    if (!is_descriptor && (regular || !exists)) {
        claim_file(target->name, path);
        target->path = resolved;
        target->fd = -1;
        /* Refuse to replace a read-only file, which rename() alone would allow. */
        if (find_old(target, &status) && access(target->path, W_OK) != 0)
            cannot_write(target);
        return;
    }
    const int own = is_descriptor ? path_descriptor(resolved) : -1;
    free(resolved);
    write_directly(target, own >= 0 ? open_descriptor(own, path)
                                    : io_open(path, O_WRONLY | (regular ? O_APPEND : 0)));
    claim_file(target->name, path);
}

void target_wrote(struct target *target, size_t size)
{
    const uint64_t before = target->written;
    target->written += size;
    if (target->written / WRITE_BACK_STEP > before / WRITE_BACK_STEP && target->unsynced &&
        opened.any_replaces)
        io_start_sync(target->fd);
}

void target_write(struct target *target, struct span bytes)
{
    if (io_write(target->fd, bytes.data, bytes.size))
        target_wrote(target, bytes.size);
    else if (errno == EPIPE)
        fail_closed_pipe();
    else
        cannot_write(target);
}

static void sync_through(struct target *target, int fd)
{
    if (fd < 0 || !io_sync(fd))
        cannot_write(target);
    target->unsynced = false;
}

void target_close(struct target *target)
{
    struct stat old;
    if (target->temporary && find_old(target, &old) &&
        !permissions_copy(target->path, &old, target->fd))
        fail_errno("%s: cannot keep its permissions and attributes", target->name);
    /* An old file is about to be replaced, and any output may hold the only other copy of its
     * data. */
    if (opened.any_replaces && target->unsynced)
        sync_through(target, target->fd);
    /* NFS reports a full disk only on close. If the descriptor must stay open, closing a duplicate
     * gets the same report. */
    const int fd = target->keeps_fd ? io_duplicate(target->fd) : target->fd;
    if (fd >= 0 && close(fd) != 0 && errno != EINTR)
        cannot_write(target);
}

/* Syncs a target that was closed before any target was known to replace a file. */
static void sync_late(struct target *target)
{
    const int fd = target->keeps_fd ? target->fd : io_open(target->temporary, O_WRONLY);
    sync_through(target, fd);
    if (!target->keeps_fd)
        close(fd);
}

static void release(struct target *target)
{
    if (target->keeps_fd && target->fd != STDOUT_FILENO)
        close(target->fd);
    free(target->temporary);
    free(target->path);
    *target = (struct target){.name = target->name};
}

void targets_commit(struct target *const *targets, size_t count)
{
    struct stat old;
    for (size_t i = 0; i < count; i++)
        if (targets[i]->temporary)
            find_old(targets[i], &old);
    for (size_t i = 0; i < count; i++)
        if (opened.any_replaces && targets[i]->unsynced)
            sync_late(targets[i]);

    renames_apply(targets, count);

    for (size_t i = 0; i < count; i++)
        release(targets[i]);
    while (opened.count > 0)
        free(opened.claims[--opened.count].identity.new_name);
    opened.any_replaces = false;
}
