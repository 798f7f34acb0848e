/* The files named on the command line, as they were when the run began. */
#ifndef DEAL_INPUT_INPUTS_H
#define DEAL_INPUT_INPUTS_H

#include "data/buffer.h"
#include "input/wait.h"
#include "os/io.h"

/* Where inputs that cannot be read again are copied to, end to end, if there is a second pass. */
struct spool {
    bool wanted;
    int fd; /* or -1 */
    uint64_t size;
};

struct input {
    const char *path; /* NULL for standard input */
    const char *name; /* for messages */
    struct stat status;
    int fd; /* held from the start, so that renaming the file changes nothing; or -1 */
    struct spool *spool;

    /* If `seekable`, its bytes lie from `start` to `end`: in the spool if `spooled`, else in
     * itself.
     */
    bool seekable, spooled;
    uint64_t start, end;
    uint64_t reported; /* the offset up to which this pass has reported progress */
};

/* Points into itself, so it must not be copied. */
struct inputs {
    struct input *list;
    size_t count;
    bool rereadable; /* all of them can be started again without the spool */
    struct spool spool;
};

/* What a name that is no file's was probably meant for: words to put before it, or NULL. */
struct adviser {
    const char *(*advise)(const void *context, struct span name);
    const void *context;
};

/* Checks that all the paths exist. Opens the regular files among the first `held` of them and the
 * last, so that a rotation during the run changes nothing. No paths, or "-", mean standard input.
 * The adviser may be NULL. */
void inputs_init(struct inputs *inputs, char *const *paths, size_t count, size_t held,
                 const struct adviser *adviser);

/* Has the inputs that are not seekable copied to the spool as they are first read. */
static inline void inputs_expect_second_pass(struct inputs *inputs)
{
    inputs->spool.wanted = true;
}
void inputs_free(struct inputs *inputs);

/* Starts the progress line on a pass over them. */
void inputs_begin_pass(struct inputs *inputs);

/* The input that is this file, or NULL. */
const struct input *inputs_find(const struct inputs *inputs, const struct stat *file);

/* The traits that the first bytes of a file show. 0 for anything that cannot be read twice. */
uint32_t input_signature(const struct input *input);

/* The functions below put any failure in `problem`, and any thread may call them. */

/* Returns a descriptor for input_close(), or -1. */
int input_open(const struct input *input, const struct waiting *wait, struct buffer *problem);
void input_close(const struct input *input, int fd);

/* Reads exactly `size` bytes of a seekable input, into a buffer with slack. */
bool input_read_at(const struct input *input, int fd, uint8_t *into, size_t size, uint64_t offset,
                   struct buffer *problem);

/* Reports progress up to `offset`. One thread at a time may call it for an input. */
void input_reach(struct input *input, uint64_t offset);

#endif
