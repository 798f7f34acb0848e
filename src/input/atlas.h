/* The records of plain files, laid end to end as one range of offsets that can be probed. */
#ifndef DEAL_INPUT_ATLAS_H
#define DEAL_INPUT_ATLAS_H

#include "data/buffer.h"
#include "input/reader.h"

struct region {
    struct input *input;
    uint64_t first;       /* its first offset in the atlas */
    uint64_t start, size; /* of its records in the file */
    struct span ending;
};

struct atlas {
    struct region *regions;
    size_t count, capacity;
    uint64_t size;
    const struct region *open; /* the one that `fd` reads; one at a time, however many files */
    int fd;
    struct buffer record;
};

/* Maps the inputs of a reader that stands at its first record, and leaves it there. Returns NULL,
 * or why the input cannot be probed. Call atlas_close() either way. */
const char *atlas_open(struct atlas *atlas, struct reader *reader);
void atlas_close(struct atlas *atlas);

/* Sets `starts[i]` to whether a line starts at `offsets[i]`. */
void atlas_probe(struct atlas *atlas, const uint64_t *offsets, size_t count, bool *starts);

/* The line that starts at `offset`, valid until the next call. */
struct span atlas_record(struct atlas *atlas, uint64_t offset);

#endif
