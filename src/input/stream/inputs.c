#include "input/stream/inputs.h"

#include "base/decimal.h"
#include "os/fail.h"
#include "os/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static _Noreturn void fail_missing(const char *name, const char *advice)
{
    struct decimal number;
    const size_t digits = decimal_scan(span_of(name), &number);
    if (errno == ENOENT && advice && digits > 0 && strlen(name) <= digits + 1)
        fail("%s: %s; %s%s", name, strerror(errno), advice, name);
    fail_errno("%s", name);
}

static void classify(struct input *input)
{
    const struct stat *const status = &input->status;
    if (S_ISDIR(status->st_mode))
        fail("%s: %s; name the files in it", input->name, strerror(EISDIR));
    /* The files of /proc and /sys pass for regular, but take no blocks and make up their size. */
    input->regular = S_ISREG(status->st_mode) && (status->st_blocks > 0 || status->st_size > 65536);
}

void inputs_init(struct inputs *inputs, char *const *paths, size_t count, const char *advice)
{
    *inputs = (struct inputs){.count = MAX(count, 1), .rereadable = true, .spool = -1};
    inputs->list = memory_new(inputs->count, sizeof *inputs->list);
    bool stdin_taken = false;
    for (size_t i = 0; i < inputs->count; i++) {
        struct input *const input = &inputs->list[i];
        input->path = i < count && strcmp(paths[i], "-") != 0 ? paths[i] : NULL;
        input->name = input->path ? input->path : "standard input";
        if (input->path ? stat(input->path, &input->status) : fstat(STDIN_FILENO, &input->status))
            fail_missing(input->name, advice);
        classify(input);
        const bool is_file = S_ISREG(input->status.st_mode);
        /* The first "-" leaves nothing of a file for the next. */
        if (!input->path && is_file && stdin_taken) {
            input->regular = false;
            input->begun = input->complete = true;
        }
        stdin_taken |= !input->path;
        inputs->rereadable &= input->regular || input->complete || (is_file && input->path);
    }
}

void inputs_free(struct inputs *inputs)
{
    if (inputs->spool >= 0)
        close(inputs->spool);
    free(inputs->list);
}

uint64_t inputs_size(const struct inputs *inputs)
{
    uint64_t size = 0;
    for (size_t i = 0; i < inputs->count; i++) {
        const struct input *const input = &inputs->list[i];
        if (!input->complete && !S_ISREG(input->status.st_mode))
            return 0;
        size += input->complete ? input->end - input->start : (uint64_t)input->status.st_size;
    }
    return size;
}

const struct input *inputs_find(const struct inputs *inputs, const struct stat *file)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (io_same_file(&inputs->list[i].status, file))
            return &inputs->list[i];
    return NULL;
}

int input_open(struct input *input)
{
    const int fd = input->path ? io_open(input->path, O_RDONLY) : STDIN_FILENO;
    struct stat status;
    if (fd < 0 || fstat(fd, &status) != 0)
        fail_errno("%s", input->name);
    if (!input->begun) {
        input->status = status;
        classify(input);
    } else if (!io_same_file(&status, &input->status)) {
        fail("%s: the file was replaced while it was being read", input->name);
    }
    return fd;
}

void input_close(const struct input *input, int fd)
{
    if (input->path)
        close(fd);
}

void input_read_at(const struct input *input, int fd, void *into, size_t size, uint64_t offset)
{
    const ssize_t found = io_read_at(fd, into, size, offset);
    if (found < 0)
        fail_errno("%s: cannot read", input->name);
    if ((size_t)found < size)
        input_fail_truncated(input);
}

void input_fail_truncated(const struct input *input)
{
    fail("%s: the file was truncated while it was being read", input->name);
}
