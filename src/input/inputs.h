/* The files named on the command line, as they were when the run began. */
#ifndef DEAL_INPUT_INPUTS_H
#define DEAL_INPUT_INPUTS_H

#include "data/buffer.h"
#include "input/wait.h"
#include "os/io.h"

/* A temporary file for a second pass. Inputs that cannot be read twice are copied to it, one after
 * another. */
struct spool {
    bool wanted; /* True if a second pass is expected. */
    int fd;      /* -1 until the file is created. */
    uint64_t size;
};

/* What messages call the input that has no path. */
#define STANDARD_INPUT "standard input"

struct input {
    const char *path; /* NULL for standard input */
    const char *name; /* for messages */
    struct stat status;
    int fd; /* Held open from the start, so that a rename does no harm; -1 if not held. */
    struct spool *spool;

    /* If `seekable` is true, the input's bytes lie from offset `start` to `end`. The offsets are in
     * the spool if `spooled` is true, and otherwise in the file itself. */
    bool seekable, spooled;
    uint64_t start, end;
    /* Whether the input starts as BGZF. That is known once the reader has come to it. */
    enum { BGZF_UNKNOWN, BGZF_NO, BGZF_YES } bgzf;
    uint64_t reported; /* The offset up to which this pass has reported progress. */
};

/* Points into itself, so it must not be copied. */
struct inputs {
    struct input *list;
    size_t count;
    bool rereadable; /* True if every input can be read again without the spool. */
    struct spool spool;
};

/* Guesses what the user meant by an operand that is not a file. `advise` returns text to end the
 * error message with, or NULL. */
struct adviser {
    const char *(*advise)(void *context, struct span name);
    void *context;
};

/* Checks that all the paths exist. Opens the regular files among the first `held` of them and the
 * last, so that a rotation during the run changes nothing. No paths, or "-", mean standard input.
 * The adviser may be NULL. */
void inputs_init(struct inputs *inputs, char *const *paths, size_t count, size_t held,
                 const struct adviser *adviser);

/* Arranges for inputs that are not seekable to be copied to the spool as they are first read. */
static inline void inputs_expect_second_pass(struct inputs *inputs)
{
    inputs->spool.wanted = true;
}
void inputs_free(struct inputs *inputs);

/* Starts the progress line on a pass over them. */
void inputs_begin_pass(struct inputs *inputs);

/* The input that is this file, or NULL. */
const struct input *inputs_find(const struct inputs *inputs, const struct stat *file);

/* Returns the traits shown by the input's first bytes, or 0 if the input is not seekable. */
uint32_t input_signature(const struct input *input);

/* Returns true if the signature shows that the bytes must be decompressed or transcoded. */
bool input_needs_decoding(const struct input *input);

/* Returns true if there are inputs, and all are BGZF. A pipe that the reader has yet to come to is
 * taken to be like the others. It takes a `struct inputs`. */
bool inputs_are_bgzf(const void *inputs);

/* Returns the size of a seekable input. */
static inline uint64_t input_size(const struct input *input)
{
    return input->end - input->start;
}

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
