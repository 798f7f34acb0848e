#include "input/inputs.h"

#include "gzip/bgzf.h"
#include "input/detect/signature.h"
#include "input/traits.h"
#include "os/fail.h"
#include "os/memory.h"
#include "os/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

#if defined(__APPLE__) && defined(HAVE_EXTRAS)
#define st_ctim st_ctimespec
#endif

static _Noreturn void fail_missing(const char *name, const struct adviser *adviser)
{
    const char *const advice =
        errno == ENOENT && adviser ? adviser->advise(adviser->context, span_of(name)) : NULL;
    if (advice)
        fail("%s: %s; %s", name, strerror(ENOENT), advice);
    fail_errno("%s", name);
}

/* Whether a regular file holds as many bytes as its status says. The files of /proc and /sys do
 * not, nor do some on network file systems. Those take no blocks; but neither does a log that is
 * still empty, or a small file that lies in its inode, so such a file is put to the test. */
static bool has_true_size(const struct input *input)
{
    const struct stat *const status = &input->status;
    if (status->st_blocks > 0 || status->st_size > 65536)
        return true;

    /* A read of one of the kernel's own files may wait, or take data away, so it is not tried. */
    const bool is_open = !input->path || input->fd >= 0;
    struct statvfs disk;
    if ((is_open ? fstatvfs(input->fd, &disk) : statvfs(input->path, &disk)) != 0 ||
        disk.f_blocks == 0)
        return false;

    /* Ask for the last byte, if there is one, and for one more. Only the last byte should come. */
    const int fd = is_open ? input->fd : io_open(input->path, O_RDONLY);
    const size_t expected = status->st_size > 0;
    uint8_t bytes[2];
    const ssize_t found = io_read_at(fd, bytes, expected + 1, (uint64_t)status->st_size - expected);
    struct stat now;
    const bool has_grown = fstat(fd, &now) == 0 && now.st_size > status->st_size;
    if (fd >= 0 && fd != input->fd)
        close(fd);
    return found == (ssize_t)expected || has_grown;
}

/* Opens an input now, if it is a regular file. Opening a FIFO or a device can wait, or do more, so
 * that is left until its turn. Returns false if the system has run out of descriptors. */
static bool hold(struct input *input)
{
    if (!input->path || !S_ISREG(input->status.st_mode))
        return true;
    input->fd = io_open(input->path, O_RDONLY);
    if (input->fd < 0 && errno != EMFILE && errno != ENFILE)
        fail_errno("%s", input->name);
    return input->fd >= 0;
}

/* Holds the first `wanted` inputs and the last. In a rotated set, the log that is still written
 * comes first or last. */
static void hold_inputs(struct inputs *inputs, size_t wanted)
{
    struct input *const list = inputs->list;
    size_t held = 0;
    while (held < MIN(wanted, inputs->count - 1) && hold(&list[held]))
        held++;
    /* If descriptors ran out early, give back three quarters of them for the rest of the job. The
     * inputs that are not held are opened in their turn. */
    for (size_t i = held / 4; held < MIN(wanted, inputs->count - 1) && i < held; i++) {
        if (list[i].path && list[i].fd >= 0) {
            close(list[i].fd);
            list[i].fd = -1;
        }
    }
    hold(&list[inputs->count - 1]);
}

static void take_snapshot(struct input *input)
{
    struct stat *const status = &input->status;
    if (input->fd >= 0 && fstat(input->fd, status) != 0)
        fail_errno("%s", input->name);
    /* Refuse a standard input that is the write end of a pipe, as a wait on it would never end. */
    if (!input->path && S_ISFIFO(status->st_mode) &&
        (fcntl(input->fd, F_GETFL) & O_ACCMODE) == O_WRONLY)
        fail("%s: cannot read: %s", input->name, strerror(EBADF));
    if (S_ISDIR(status->st_mode))
        fail("%s: %s; name the files in it", input->name, strerror(EISDIR));

    input->seekable = S_ISREG(status->st_mode) && has_true_size(input);
    if (!input->seekable)
        return;
    const off_t here = input->path ? 0 : lseek(input->fd, 0, SEEK_CUR);
    input->start = (uint64_t)MAX(here, 0);
    input->end = MAX((uint64_t)status->st_size, input->start);
}

void inputs_init(struct inputs *inputs, char *const *paths, size_t count, size_t held,
                 const struct adviser *adviser)
{
    *inputs = (struct inputs){.count = MAX(count, 1), .rereadable = true, .spool = {.fd = -1}};
    inputs->list = memory_new(inputs->count, sizeof *inputs->list);
    /* Check every path before opening any. Otherwise a path such as /dev/fd/3 could come to name a
     * descriptor that was opened here. */
    for (size_t i = 0; i < inputs->count; i++) {
        struct input *const input = &inputs->list[i];
        input->path = i < count && strcmp(paths[i], "-") != 0 ? paths[i] : NULL;
        input->name = input->path ? input->path : STANDARD_INPUT;
        input->fd = input->path ? -1 : STDIN_FILENO;
        input->spool = &inputs->spool;
        if (input->path && stat(input->path, &input->status) != 0)
            fail_missing(input->name, adviser);
    }
    hold_inputs(inputs, held);
    bool stdin_taken = false;
    for (size_t i = 0; i < inputs->count; i++) {
        struct input *const input = &inputs->list[i];
        take_snapshot(input);
        const bool is_file = S_ISREG(input->status.st_mode);
        /* The first "-" reads all of a file or a pipe, so later ones are empty. They are not read,
         * since macOS reports the end of a FIFO only once. */
        if (!input->path && (is_file || S_ISFIFO(input->status.st_mode)) && stdin_taken) {
            input->seekable = true;
            input->start = input->end;
        }
        stdin_taken |= !input->path;
        inputs->rereadable &= input->seekable;
    }
}

void inputs_free(struct inputs *inputs)
{
    for (const struct input *input = inputs->list; input < inputs->list + inputs->count; input++) {
        if (input->path && input->fd >= 0)
            close(input->fd);
        /* Standard input's offset is shared with whoever reads it next. */
        if (!input->path && input->seekable && !input->spooled && input->end > input->start)
            lseek(input->fd, (off_t)input->end, SEEK_SET);
    }
    if (inputs->spool.fd >= 0)
        close(inputs->spool.fd);
    free(inputs->list);
}

void inputs_begin_pass(struct inputs *inputs)
{
    uint64_t size = 0;
    bool known = true;
    for (struct input *input = inputs->list; input < inputs->list + inputs->count; input++) {
        input->reported = input->start;
        known &= input->seekable || S_ISREG(input->status.st_mode);
        size += input->seekable ? input_size(input) : (uint64_t)input->status.st_size;
    }
    progress_pass(known ? size : 0);
}

const struct input *inputs_find(const struct inputs *inputs, const struct stat *file)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (io_same_file(&inputs->list[i].status, file))
            return &inputs->list[i];
    return NULL;
}

/* Reads the first bytes of a seekable input, up to `room`, into a buffer with slack. A failure
 * gives none, as the real read will report it. */
static struct span read_start(const struct input *input, uint8_t *into, size_t room)
{
    const size_t size = (size_t)MIN(room, input_size(input));
    struct buffer problem = {0};
    const int fd = input_open(input, &WAIT_FOREVER, &problem);
    const bool read = fd >= 0 && input_read_at(input, fd, into, size, input->start, &problem);
    input_close(input, fd);
    buffer_free(&problem);
    return (struct span){into, read ? size : 0};
}

uint32_t input_signature(const struct input *input)
{
    uint8_t start[SIGNATURE_MAX + BUFFER_SLACK];
    return input->seekable ? signature_find(read_start(input, start, SIGNATURE_MAX), true).trait
                           : 0;
}

bool inputs_are_bgzf(const void *inputs)
{
    const struct inputs *const all = inputs;
    uint8_t start[KIB + BUFFER_SLACK];
    for (size_t i = 0; i < all->count; i++) {
        const struct input *const input = &all->list[i];
        if (input->bgzf == BGZF_NO ||
            (input->bgzf == BGZF_UNKNOWN && S_ISREG(input->status.st_mode) && input->seekable &&
             bgzf_packed_size(read_start(input, start, KIB)) == 0))
            return false;
    }
    return all->count > 0;
}

bool input_needs_decoding(const struct input *input)
{
    return input_signature(input) & (TRAITS_COMPRESSION | TRAITS_WIDE);
}

/* A new file may reuse a deleted file's inode number, so the change times are compared too. */
static bool is_unchanged(const struct stat *now, const struct stat *then)
{
    return io_same_file(now, then) && now->st_size == then->st_size &&
           now->st_ctime == then->st_ctime
#if !defined(__APPLE__) || defined(HAVE_EXTRAS)
           && now->st_ctim.tv_nsec == then->st_ctim.tv_nsec
#endif
        ;
}

int input_open(const struct input *input, const struct waiting *wait, struct buffer *problem)
{
    if (input->spooled || input->fd >= 0)
        return input->spooled ? input->spool->fd : input->fd;
    const int fd = wait_open(S_ISREG(input->status.st_mode) ? &WAIT_FOREVER : wait, input->path);
    struct stat status;
    if (fd < 0 || fstat(fd, &status) != 0)
        buffer_format(problem, "%s: %s", input->name, strerror(errno));
    else if (S_ISREG(input->status.st_mode) && !is_unchanged(&status, &input->status))
        buffer_format(problem,
                      "%s: the file was replaced or changed after the run began, and there are too "
                      "many files to hold them all open; raise ulimit -n",
                      input->name);
    else
        return fd;
    input_close(input, fd);
    return -1;
}

void input_close(const struct input *input, int fd)
{
    if (fd >= 0 && fd != input->fd && !(input->spooled && fd == input->spool->fd))
        close(fd);
}

/* Called when a read went past the expected end. Returns true if the file has not grown, which
 * means that the file system reports a wrong size. */
static bool size_was_wrong(const struct input *input, int fd)
{
    struct stat now;
    return fstat(fd, &now) == 0 && (uint64_t)now.st_size == input->end;
}

bool input_read_at(const struct input *input, int fd, uint8_t *into, size_t size, uint64_t offset,
                   struct buffer *problem)
{
    /* At the end of the file, ask for one more byte, to detect a wrong size. */
    const bool at_end = offset + size == input->end && !input->spooled && size > 0;
    const ssize_t found = io_read_at(fd, into, size + at_end, offset);
    if (found < 0)
        buffer_format(problem, "%s: cannot read: %s", input->name, strerror(errno));
    else if ((size_t)found < size)
        buffer_format(problem, "%s: the file was truncated while it was being read", input->name);
    else if ((size_t)found > size && size_was_wrong(input, fd))
        buffer_format(problem, "%s: the file holds more than its size says; pipe it through cat",
                      input->name);
    else
        return true;
    return false;
}

void input_reach(struct input *input, uint64_t offset)
{
    if (offset > input->reported)
        progress_read(offset - input->reported);
    input->reported = MAX(input->reported, offset);
}
