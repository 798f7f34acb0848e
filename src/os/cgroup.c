#include "os/cgroup.h"

#include "base/span.h"
#include "os/io.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef HAVE_CGROUPS
static const bool supported = true;
#else
static const bool supported = false;
#endif

enum { PATH_ROOM = 1024 };

/* Leaves `text` empty if the file cannot be read. */
static void read_text(const char *directory, const char *name, char *text, size_t room)
{
    char path[PATH_ROOM];
    const bool fits = snprintf(path, sizeof path, "%s/%s", directory, name) < (int)sizeof path;
    const int fd = fits ? io_open(path, O_RDONLY) : -1;
    const ssize_t size = fd >= 0 ? io_read(fd, text, room - 1) : 0;
    text[size > 0 ? size : 0] = '\0';
    if (fd >= 0)
        close(fd);
}

/* Parses a limit. The kernel writes "max" or "-1" for no limit, which gives UINT64_MAX. */
static uint64_t number_in(const char *text)
{
    return byte_is_digit((uint8_t)text[0]) ? strtoull(text, NULL, 10) : UINT64_MAX;
}

static uint64_t memory_limit(const char *directory, bool version_1)
{
    char text[32];
    read_text(directory, version_1 ? "memory.limit_in_bytes" : "memory.max", text, sizeof text);
    const uint64_t most = number_in(text);
    if (version_1)
        return most;
    /* Above this limit a group is not killed, but is slowed to a crawl. */
    read_text(directory, "memory.high", text, sizeof text);
    return MIN(most, number_in(text));
}

static uint64_t processor_limit(const char *directory, bool version_1)
{
    char text[64];
    read_text(directory, version_1 ? "cpu.cfs_quota_us" : "cpu.max", text, sizeof text);
    const uint64_t quota = number_in(text);
    if (quota == UINT64_MAX)
        return UINT64_MAX;
    if (version_1)
        read_text(directory, "cpu.cfs_period_us", text, sizeof text);
    const char *const blank = strchr(text, ' '); /* version 2 has QUOTA PERIOD */
    const uint64_t period = number_in(blank ? blank + 1 : text);
    return quota == 0 || period == 0 || period == UINT64_MAX ? UINT64_MAX
                                                             : (quota - 1) / period + 1;
}

/* Returns true if `name` is in the comma-separated list `names`, which ends at a colon. */
static bool lists(const char *names, const char *name)
{
    for (size_t size; (size = strcspn(names, ",:")) > 0; names += size + (names[size] == ','))
        if (size == strlen(name) && strncmp(names, name, size) == 0)
            return true;
    return false;
}

/* Returns the path of our group from the text of /proc/self/cgroup, or NULL. Its lines read
 * ID:CONTROLLERS:PATH. The line for version 2 lists no controllers, and is used only if no line for
 * version 1 lists `controller`. */
static const char *find_group(char *text, const char *controller, bool *version_1)
{
    const char *unified = NULL;
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const char *const first = strchr(line, ':');
        const char *const second = first ? strchr(first + 1, ':') : NULL;
        *version_1 = second && lists(first + 1, controller);
        if (*version_1)
            return second + 1;
        if (second && second == first + 1)
            unified = second + 1;
    }
    return unified;
}

static uint64_t least_limit(const char *root, const char *controller,
                            uint64_t (*limit_of)(const char *directory, bool version_1))
{
    char text[4 * KIB] = "";
    if (supported)
        read_text(root, "proc/self/cgroup", text, sizeof text);
    bool version_1 = false;
    const char *const group = find_group(text, controller, &version_1);
    char directory[PATH_ROOM];
    if (!group ||
        snprintf(directory, sizeof directory, "%s/sys/fs/cgroup%s%s%s", root, version_1 ? "/" : "",
                 version_1 ? controller : "", group) >= (int)sizeof directory)
        return UINT64_MAX;
    /* Walk up from our group to the mount point. A container may see only the top directory, which
     * then is its own group. */
    char *const below_mount = directory + strlen(directory) - strlen(group);
    if (strcmp(group, "/") == 0)
        *below_mount = '\0';
    for (uint64_t least = UINT64_MAX;;) {
        const uint64_t limit = limit_of(directory, version_1);
        least = MIN(least, limit);
        char *const slash = strrchr(below_mount, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

uint64_t cgroup_memory(const char *root)
{
    return least_limit(root, "memory", memory_limit);
}

uint64_t cgroup_processors(const char *root)
{
    return least_limit(root, "cpu", processor_limit);
}
