#include "output/path.h"

#include "data/buffer.h"
#include "os/fail.h"
#include "os/io.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LINKS_MAX = 40 };

bool path_is_stdout(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static const char *last_part(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_beside(const char *path, const char *name)
{
    struct buffer result = {0};
    if (name[0] != '/')
        buffer_append(&result,
                      (struct span){(const uint8_t *)path, (size_t)(last_part(path) - path)});
    buffer_append(&result, span_of(name));
    buffer_push(&result, '\0');
    return (char *)result.data;
}

static bool status_beside(const char *path, const char *name, struct stat *status)
{
    char *const neighbour = path_beside(path, name);
    const bool exists = stat(neighbour, status) == 0;
    free(neighbour);
    return exists;
}

static bool in_dev_fd(const char *path)
{
    struct stat directory;
    struct stat known;
    return status_beside(path, ".", &directory) && stat("/dev/fd/.", &known) == 0 &&
           io_same_file(&directory, &known);
}

static bool in_procfs(const char *path)
{
    struct stat directory;
    struct stat known;
    if (!status_beside(path, ".", &directory))
        return false;
    if (stat("/proc/self/fd", &known) == 0 && directory.st_dev == known.st_dev)
        return true;
    /* A second mount of procfs has another device number, so recognise it by its layout. */
    return status_beside(path, "../fdinfo/../fd", &known) && io_same_file(&directory, &known);
}

bool path_is_descriptor(const char *path)
{
    return in_dev_fd(path) || in_procfs(path);
}

int path_descriptor(const char *path)
{
    const char *const name = last_part(path);
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > 9 || name[digits] != '\0')
        return -1;
    const int number = (int)strtol(name, NULL, 10);
    if (in_dev_fd(path))
        return number;
    /* The path is listed under a thread or another process, such as the shell from which we
     * inherited our descriptors. Look for a descriptor of ours that is open on the same file. */
    const int candidates[] = {number, STDOUT_FILENO, STDERR_FILENO};
    struct stat file;
    struct stat ours;
    for (size_t i = 0; i < LENGTH(candidates); i++)
        if (stat(path, &file) == 0 && fstat(candidates[i], &ours) == 0 &&
            io_same_file(&file, &ours))
            return candidates[i];
    return -1;
}

/* On OpenBSD these names are devices, and not links into /dev/fd as they are elsewhere. */
static ssize_t read_link(const char *path, char *destination, size_t room)
{
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    const ssize_t size = readlink(path, destination, room);
    for (size_t fd = 0; fd < LENGTH(standard) && size < 0 && errno == EINVAL; fd++)
        if (strcmp(path, standard[fd]) == 0)
            return snprintf(destination, room, "/dev/fd/%zu", fd);
    return size;
}

char *path_resolve(const char *path)
{
    char *current = path_beside("", path);
    for (uint32_t links = 0; links <= LINKS_MAX; links++) {
        char destination[4 * KIB];
        const ssize_t size = read_link(current, destination, sizeof destination - 1);
        if (size < 0 && errno != EINVAL && errno != ENOENT)
            fail_errno("%s: cannot write", path);
        if (size < 0 || path_is_descriptor(current))
            return current;
        destination[size] = '\0';
        char *const next = path_beside(current, destination);
        free(current);
        current = next;
    }
    fail("%s: %s", path, strerror(ELOOP));
}

/* On macOS and the BSDs, stat() on /dev/fd/N describes that entry, and not the file behind it. */
static bool status_of(const char *path, struct stat *status)
{
    if (path_is_stdout(path))
        return fstat(STDOUT_FILENO, status) == 0;
    if (stat(path, status) != 0)
        return false;
    char *const resolved = path_resolve(path);
    const int fd = in_dev_fd(resolved) ? path_descriptor(resolved) : -1;
    free(resolved);
    return fd < 0 || fstat(fd, status) == 0;
}

struct path_identity path_identify(const char *path)
{
    struct stat status;
    if (status_of(path, &status))
        return (struct path_identity){!S_ISCHR(status.st_mode), status.st_dev, status.st_ino, NULL};
    struct path_identity identity = {.exclusive = false};
    if (path_is_stdout(path) || errno != ENOENT)
        return identity;
    char *const file = path_resolve(path);
    if (status_beside(file, ".", &status))
        identity = (struct path_identity){true, status.st_dev, status.st_ino,
                                          path_beside("", last_part(file))};
    free(file);
    return identity;
}

bool path_identities_collide(const struct path_identity *a, const struct path_identity *b)
{
    return a->exclusive && b->exclusive && a->device == b->device && a->inode == b->inode &&
           strcmp(a->new_name ? a->new_name : "", b->new_name ? b->new_name : "") == 0;
}

bool path_collides(const char *a, const char *b)
{
    if (strcmp(a ? a : "-", b ? b : "-") == 0)
        return true;
    const struct path_identity first = path_identify(a);
    const struct path_identity second = path_identify(b);
    const bool collide = path_identities_collide(&first, &second);
    free(first.new_name);
    free(second.new_name);
    return collide;
}
