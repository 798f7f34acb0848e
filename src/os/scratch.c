#include "os/scratch.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

const char *scratch_directory(void)
{
    const char *const directory = getenv("TMPDIR");
    return directory && *directory ? directory : "/tmp";
}

uint64_t scratch_room(void)
{
    struct statvfs disk;
    if (statvfs(scratch_directory(), &disk) != 0 || disk.f_blocks == 0)
        return UINT64_MAX;
    /* On macOS the count has 32 bits, and may have wrapped round. */
    return (sizeof disk.f_bfree < 8 ? UINT32_MAX : (uint64_t)disk.f_bfree) * disk.f_frsize;
}

static _Noreturn void cannot(const char *action)
{
    fail("%s: cannot %s a temporary file: %s; set TMPDIR to a writable directory with room",
         scratch_directory(), action, strerror(errno));
}

int scratch_open(void)
{
    const size_t size = strlen(scratch_directory()) + sizeof "/deal-XXXXXX";
    char *const path = memory_new(size, 1);
    snprintf(path, size, "%s/deal-XXXXXX", scratch_directory());

    cleanup_lock();
    const int fd = io_create(path, 0600);
    const bool made = fd >= 0 && unlink(path) == 0;
    cleanup_unlock();
    if (!made)
        cannot("create");
    free(path);
    return fd;
}

void scratch_write(int fd, const void *data, size_t size, uint64_t offset)
{
    if (!io_write_at(fd, data, size, offset))
        cannot("write");
}

void scratch_read(int fd, void *into, size_t size, uint64_t offset)
{
    errno = EIO; /* A short read sets no errno, so it is reported as this. */
    if (io_read_at(fd, into, size, offset) != (ssize_t)size)
        cannot("read");
}
