#include "output/path.h"

#include "data/buffer.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"

#include <errno.h>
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

char *path_resolve(const char *path)
{
    char *current = path_beside("", path);
    for (uint32_t links = 0; links < LINKS_MAX; links++) {
        char destination[4 * KIB];
        const ssize_t size = readlink(current, destination, sizeof destination - 1);
        if (size < 0)
            return current;
        destination[size] = '\0';
        char *const next = path_beside(current, destination);
        free(current);
        current = next;
    }
    fail("%s: %s", path, strerror(ELOOP));
}

static bool status_of(const char *path, struct stat *status)
{
    return (path_is_stdout(path) ? fstat(STDOUT_FILENO, status) : stat(path, status)) == 0;
}

static bool same_new_file(const char *a, const char *b)
{
    char *const files[] = {path_resolve(a), path_resolve(b)};
    char *const directories[] = {path_beside(files[0], "."), path_beside(files[1], ".")};
    struct stat status[2];
    const bool same = strcmp(last_part(files[0]), last_part(files[1])) == 0 &&
                      stat(directories[0], &status[0]) == 0 &&
                      stat(directories[1], &status[1]) == 0 && io_same_file(&status[0], &status[1]);
    for (size_t i = 0; i < 2; i++) {
        free(files[i]);
        free(directories[i]);
    }
    return same;
}

bool path_collides(const char *a, const char *b)
{
    if (strcmp(a ? a : "-", b ? b : "-") == 0)
        return true;
    struct stat status[2];
    const bool exists[] = {status_of(a, &status[0]), status_of(b, &status[1])};
    /* A terminal or /dev/null can take both. */
    if (exists[0] && exists[1])
        return io_same_file(&status[0], &status[1]) && !S_ISCHR(status[0].st_mode);
    return !exists[0] && !exists[1] && a && b && same_new_file(a, b);
}

const char *path_compressor(const char *path)
{
    static const char *const tools[][2] = {
        {".gz", "gzip"}, {".bz2", "bzip2"}, {".xz", "xz"}, {".zst", "zstd"}};
    const char *const suffix = path ? strrchr(last_part(path), '.') : NULL;
    for (size_t i = 0; suffix && i < LENGTH(tools); i++)
        if (strcmp(suffix, tools[i][0]) == 0)
            return tools[i][1];
    return NULL;
}
