/* Questions about the names given to --output and --rest. */
#ifndef DEAL_OUTPUT_PATH_H
#define DEAL_OUTPUT_PATH_H

#include "base/platform.h"

#include <sys/types.h>

/* NULL and "-" both mean standard output. */
bool path_is_stdout(const char *path);

/* Follows symbolic links to the file's own name, which need not exist, or to the name of a
 * descriptor. The caller frees it. */
char *path_resolve(const char *path);

/* Whether a resolved path stands for a file that some process holds open, or for another of the
 * kernel's objects. A new file under that name would reach nobody. */
bool path_is_descriptor(const char *path);

/* For such a path, the number of our own descriptor that it stands for, or -1. */
int path_descriptor(const char *path);

/* `name` in the directory of `path`. The caller frees it. */
char *path_beside(const char *path, const char *name);

/* What a path leads to, whatever its spelling. */
struct path_identity {
    bool exclusive; /* not so if it is unknown, or a terminal or /dev/null, which can be shared */
    dev_t device;
    ino_t inode;
    char *new_name; /* if set, the file is yet to be made in that directory. The caller frees it */
};

struct path_identity path_identify(const char *path);
bool path_identities_collide(const struct path_identity *a, const struct path_identity *b);

/* Whether writing to both would write to one file. It takes several system calls, so with many
 * outputs leave the question to target_open(). */
bool path_collides(const char *a, const char *b);

/* The tool that a name's suffix asks for, or NULL. */
const char *path_compressor(const char *path);

#endif
