/* The records of plain files, laid end to end as one range of offsets that can be probed. */
#ifndef DEAL_INPUT_PROBE_H
#define DEAL_INPUT_PROBE_H

#include "input/reader.h"

/* The part of one file that holds records. */
struct region {
    struct input *input;
    uint64_t first;       /* The offset in the probe space at which this region begins. */
    uint64_t start, size; /* The offset and size of the records within the file. */
    struct span ending;
};

struct probe_space {
    const struct reader *reader;
    struct region *regions;
    size_t count, capacity;
    uint64_t size;
    const struct region *open; /* The region that `fd` reads. Only one is open at a time. */
    int fd;
    struct buffer record, problem;
};

/* Measures the inputs. The reader must read on demand, and be at its first record. Returns NULL, or
 * the reason why the input cannot be probed. Call probe_close() in either case. */
const char *probe_open(struct probe_space *space, struct reader *reader);
void probe_close(struct probe_space *space);

/* Sets `starts[i]` to whether a record starts at `offsets[i]`. */
void probe_starts(struct probe_space *space, const uint64_t *offsets, size_t count, bool *starts);

/* The line that starts at `offset`, valid until the next call. */
struct span probe_record(struct probe_space *space, uint64_t offset);

#endif
