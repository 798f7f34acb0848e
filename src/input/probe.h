/* The records of plain files, laid end to end as one range of offsets that can be probed. */
#ifndef DEAL_INPUT_PROBE_H
#define DEAL_INPUT_PROBE_H

#include "input/reader.h"

struct region {
    struct input *input;
    uint64_t first;       /* its first offset in the space */
    uint64_t start, size; /* of its records in the file */
    struct span ending;
};

struct probe_space {
    const struct reader *reader;
    struct region *regions;
    size_t count, capacity;
    uint64_t size;
    const struct region *open; /* the one that `fd` reads; one at a time, however many files */
    int fd;
    struct buffer record, problem;
};

/* Measures the inputs of a reader that reads on demand, and stands at its first record. Returns
 * NULL, or why the input cannot be probed. Call probe_close() either way. */
const char *probe_open(struct probe_space *space, struct reader *reader);
void probe_close(struct probe_space *space);

/* Sets `starts[i]` to whether a record starts at `offsets[i]`. */
void probe_starts(struct probe_space *space, const uint64_t *offsets, size_t count, bool *starts);

/* The line that starts at `offset`, valid until the next call. */
struct span probe_record(struct probe_space *space, uint64_t offset);

#endif
