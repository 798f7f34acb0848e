#include "os/machine.h"

#include "os/fail.h"
#include "os/io.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef HAVE_GETENTROPY
#include <sys/random.h>
#endif

uint32_t machine_processors(void)
{
#ifdef HAVE_AFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
#ifdef HAVE_SYSCONF_SIZES
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    if (online > 0)
        return (uint32_t)online;
#endif
    return 1;
}

#ifdef HAVE_CGROUPS
static bool read_text(const char *path, char *text, size_t room)
{
    const int fd = io_open(path, O_RDONLY);
    if (fd < 0)
        return false;
    const ssize_t size = io_read(fd, text, room - 1);
    close(fd);
    text[size > 0 ? size : 0] = '\0';
    return size > 0;
}

/* The least limit on a group or its ancestors. A container may see only the root. */
static uint64_t limit_above(const char *mount, char *group, const char *setting)
{
    uint64_t limit = UINT64_MAX;
    for (;;) {
        char path[1024];
        char text[32];
        if (snprintf(path, sizeof path, "%s%s/%s", mount, group, setting) < (int)sizeof path &&
            read_text(path, text, sizeof text) && byte_is_digit((uint8_t)text[0])) {
            const uint64_t value = strtoull(text, NULL, 10);
            limit = MIN(limit, value);
        }
        char *const slash = strrchr(group, '/');
        if (!slash)
            return limit;
        *slash = '\0';
    }
}

static uint64_t cgroup_limit(void)
{
    char text[4096];
    if (!read_text("/proc/self/cgroup", text, sizeof text))
        return UINT64_MAX;
    /* Lines read ID:CONTROLLERS:PATH. Version 2 has no controllers, and yields to version 1. */
    char *const old = strstr(text, ":memory:/");
    char *const line = old ? old : strstr(text, "0::/");
    if (!line)
        return UINT64_MAX;
    char *const group = strchr(line, '/');
    group[strcspn(group, "\n")] = '\0';
    return old ? limit_above("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes")
               : limit_above("/sys/fs/cgroup", group, "memory.max");
}
#endif

static uint64_t installed_memory(void)
{
#ifdef HAVE_SYSCONF_SIZES
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        return (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE);
#endif
    return 2 * (uint64_t)GIB; /* POSIX has no way to ask */
}

uint64_t machine_memory(void)
{
    uint64_t memory = installed_memory();
#ifdef HAVE_CGROUPS
    const uint64_t group = cgroup_limit();
    memory = MIN(memory, group);
#endif
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        memory = MIN(memory, (uint64_t)limit.rlim_cur);
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        memory = MIN(memory, (uint64_t)limit.rlim_cur);
    return memory;
}

void machine_entropy(uint8_t *into, size_t size)
{
#ifdef HAVE_GETENTROPY
    if (getentropy(into, size) == 0)
        return;
#endif
    const int fd = io_open("/dev/urandom", O_RDONLY);
    for (size_t done = 0; done < size;) {
        const ssize_t part = fd < 0 ? -1 : io_read(fd, into + done, size - done);
        if (part <= 0)
            fail("/dev/urandom: %s; give a seed with -s", strerror(part < 0 ? errno : EIO));
        done += (size_t)part;
    }
    close(fd);
}
