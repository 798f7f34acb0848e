#include "os/machine.h"

#include "os/cgroup.h"
#include "os/io.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#ifdef HAVE_WINDOW_SIZE
#include <sys/ioctl.h>
#endif
#ifdef HAVE_GETENTROPY
#include <sys/random.h>
#endif

static uint32_t allowed_processors(void)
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

uint32_t machine_processors(void)
{
    const uint32_t allowed = allowed_processors();
    const uint64_t quota = allowed > 1 ? cgroup_processors("") : 1;
    return (uint32_t)MIN(allowed, quota);
}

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
    const uint64_t installed = installed_memory();
    const uint64_t group = cgroup_memory("");
    uint64_t memory = MIN(installed, group);
    struct rlimit limit;
#ifdef RLIMIT_AS /* OpenBSD has only the limit on data. */
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        memory = MIN(memory, (uint64_t)limit.rlim_cur);
#endif
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        memory = MIN(memory, (uint64_t)limit.rlim_cur);
    return memory;
}

uint64_t machine_milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

size_t machine_terminal_width(int fd)
{
#ifdef HAVE_WINDOW_SIZE
    struct winsize window;
    if (ioctl(fd, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
        return window.ws_col;
#endif
    (void)fd;
    const char *const columns = getenv("COLUMNS");
    const long width = columns ? strtol(columns, NULL, 10) : 0;
    return width > 0 ? (size_t)width : 80;
}

bool machine_shows_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < LENGTH(variables); i++) {
        const char *const name = getenv(variables[i]);
        if (name && *name)
            return strstr(name, "UTF-8") || strstr(name, "utf8") || strstr(name, "utf-8") ||
                   strstr(name, "UTF8");
    }
    return false;
}

bool machine_entropy(uint8_t *into, size_t size)
{
#ifdef HAVE_GETENTROPY
    if (getentropy(into, size) == 0)
        return true;
#endif
    const int fd = io_open("/dev/urandom", O_RDONLY);
    for (size_t done = 0; done < size;) {
        const ssize_t part = fd < 0 ? -1 : io_read(fd, into + done, size - done);
        if (part == 0)
            errno = EIO;
        if (part <= 0)
            return false;
        done += (size_t)part;
    }
    close(fd);
    return true;
}
