/* Questions about the names given to --output and --rest. */
#ifndef DEAL_OUTPUT_PATH_H
#define DEAL_OUTPUT_PATH_H

#include "base/platform.h"

#include <sys/types.h>

/* Returns true for NULL and for "-", which both mean standard output. */
bool path_is_stdout(const char *path);

/* Follows symbolic links, and returns the name of the file itself, which need not exist. It stops
 * early at the name of a descriptor. The caller frees the result. */
char *path_resolve(const char *path);

/* Returns true if a resolved path stands for a file that some process holds open, as /dev/fd/3
 * does, or for another of the kernel's objects. Such a path must be written directly, because a new
 * file under that name would reach nobody. */
bool path_is_descriptor(const char *path);

/* For a path that path_is_descriptor() accepts, returns the descriptor of ours that it stands for,
 * or -1 if there is none. */
int path_descriptor(const char *path);

/* Returns the path of `name` in the directory that holds `path`, or a copy of `name` if that is
 * absolute. The caller frees the result. */
char *path_beside(const char *path, const char *name);

/* Identifies the file that a path leads to, however the path is spelt. */
struct path_identity {
    /* False if the file is unknown, or is a device such as a terminal or /dev/null, which outputs
     * may share. */
    bool exclusive;
    dev_t device;
    ino_t inode;
    /* NULL if the file exists. Otherwise this is its name, and `device` and `inode` identify its
     * directory. The caller frees it. */
    char *new_name;
};

struct path_identity path_identify(const char *path);
bool path_identities_collide(const struct path_identity *a, const struct path_identity *b);

/* Returns true if writing to both paths would write to one file. This takes several system calls,
 * so with many outputs leave the check to target_open(). */
bool path_collides(const char *a, const char *b);

#endif
