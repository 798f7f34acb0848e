/* New files are renamed first, because undoing those loses nothing. Each old file then gets a
 * backup name before it is replaced, so that it can be put back. The last needs no backup: once its
 * rename succeeds, nothing is undone. */
#include "output/renames.h"

#include "data/buffer.h"
#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"
#include "output/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct step {
    const struct target *target;
    char *directory, *backup;
    bool backed_up; /* The old file has the name `backup`. */
    bool changed;   /* The target's final name no longer leads where it did. */
};

static struct step plan_step(const struct target *target)
{
    struct buffer backup = {0};
    buffer_append(&backup, span_of(target->temporary));
    buffer_append(&backup, SPAN(".old\0"));
    return (struct step){.target = target,
                         .directory = path_beside(target->path, "."),
                         .backup = (char *)backup.data};
}

/* Gives the old file its backup name, by a hard link if possible. Otherwise the file is renamed,
 * and for a moment nothing has its name. */
static bool back_up(struct step *step)
{
    const char *const path = step->target->path;
    const bool linked = link(path, step->backup) == 0;
    step->changed = !linked && errno != EEXIST && rename(path, step->backup) == 0;
    step->backed_up = linked || step->changed;
    return step->backed_up;
}

/* Syncs the targets' directories before the last rename, so that a crash cannot keep that rename
 * and lose an earlier one. */
static bool sync_directories(const struct step *steps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && strcmp(steps[i].directory, steps[i - 1].directory) == 0)
            continue;
        const int fd = io_open(steps[i].directory, O_RDONLY);
        if (fd < 0 && errno == EACCES) /* A directory may be writable but not readable. */
            continue;
        if (fd < 0)
            return false;
        /* Ignore EBADF: some systems can sync only a descriptor that is open for writing. */
        const int error = io_sync(fd) || errno == EBADF ? 0 : errno;
        close(fd);
        errno = error;
        if (error != 0)
            return false;
    }
    return true;
}

static bool take_step(struct step *steps, size_t index, size_t count)
{
    struct step *const step = &steps[index];
    const struct target *const target = step->target;
    struct stat status;
    /* On a file system that ignores case, two new names can be the same file, and that shows only
     * now. */
    if (!target->replaces && index > 0 && lstat(target->path, &status) == 0) {
        errno = EEXIST;
        return false;
    }
    if (target->replaces && count > 1 &&
        !(index + 1 < count ? back_up(step) : sync_directories(steps, count)))
        return false;
    if (rename(target->temporary, target->path) != 0)
        return false;
    step->changed = true;
    return true;
}

static void drop_backup(const struct step *step)
{
    if (step->backed_up && unlink(step->backup) != 0)
        warning("%s: cannot remove %s, which has its old contents: %s", step->target->name,
                step->backup, strerror(errno));
}

static bool undo(const struct step *step)
{
    const struct target *const target = step->target;
    if (!step->changed) {
        drop_backup(step);
        return true;
    }
    if (step->backed_up ? rename(step->backup, target->path) == 0 : unlink(target->path) == 0)
        return true;
    if (step->backed_up)
        warning("%s: cannot put it back: %s; its old contents are in %s", target->name,
                strerror(errno), step->backup);
    else
        warning("%s: cannot remove this new file: %s", target->name, strerror(errno));
    return false;
}

/* Undoes the steps up to `failed`, and ends the run. The warnings are printed while the cleanup
 * lock is held, so that no signal can end the run before them. */
static _Noreturn void give_up(const struct step *steps, size_t failed)
{
    const int error = errno;
    bool undone = true;
    for (size_t i = 0; i <= failed; i++)
        undone &= undo(&steps[failed - i]);
    cleanup_unlock();
    const struct target *const target = steps[failed].target;
    fail("%s: cannot %s it: %s; %s", target->name, target->replaces ? "replace" : "create",
         strerror(error),
         undone ? "every file is as it was" : "files not named above are as they were");
}

void renames_apply(struct target *const *targets, size_t count)
{
    struct step *const steps = memory_new(count + 1, sizeof *steps);
    size_t planned = 0;
    for (int replacing = 0; replacing <= 1; replacing++)
        for (size_t i = 0; i < count; i++)
            if (targets[i]->temporary && targets[i]->replaces == replacing)
                steps[planned++] = plan_step(targets[i]);

    if (planned == 0) {
        free(steps);
        return;
    }

    cleanup_lock();
    for (size_t i = 0; i < planned; i++) {
        if (!take_step(steps, i, planned))
            give_up(steps, i);
        cleanup_forget_file(steps[i].target->temporary);
    }
    for (size_t i = 0; i < planned; i++) {
        drop_backup(&steps[i]);
        free(steps[i].directory);
        free(steps[i].backup);
    }
    cleanup_unlock();
    free(steps);
}
