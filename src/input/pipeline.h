/* Turns the inputs into framed blocks on any number of threads, and gives them back in order.
 *
 * There are three kinds of task: to open an input, to read its next chunk, which happens in order,
 * and to prepare a block: load, frame and annotate it. The caller is worker 0, and takes tasks
 * whenever its next block is not ready. It alone waits for input, so the others can always be
 * stopped. No task ends the run over bad input; the message comes back with the source or block. */
#ifndef DEAL_INPUT_PIPELINE_H
#define DEAL_INPUT_PIPELINE_H

#include "input/source.h"

/* Small enough to be scanned while still in a 512 KiB L2 cache. Counting 1 GB took 153, 134, 129
 * and 124 ms with reads of 32, 64, 128 and 256 KiB. */
#define BLOCK_BYTES (256 * KIB)

struct pipeline_setup {
    struct inputs *inputs;
    const struct format *format;
    const struct waiting *wait;
    const struct annotator *annotator; /* or NULL */
    uint32_t workers;
    size_t block_bytes;  /* up to BLOCK_BYTES; tests use tiny ones, on plain files */
    size_t inputs_open;  /* How many inputs may be in the course of being read at once. */
    uint64_t look_ahead; /* How many bytes of later inputs may be held, to decompress them side by
                            side. */
    bool on_demand;      /* read nothing before it is asked for, so that the source can be moved */
};

struct pipeline *pipeline_open(const struct pipeline_setup *setup);
void pipeline_close(struct pipeline *pipeline);

/* Has the blocks that are prepared from now on annotated, where that can be done out of order. */
void pipeline_share_annotating(struct pipeline *pipeline);

/* Closes the source that it gave last, and returns the next, or NULL. */
struct source *pipeline_next_source(struct pipeline *pipeline);

/* Takes back the block that it gave last, and returns the next of this source. NULL means that the
 * source has ended, and then sets `*ended`, or else that the wait is over. `cut` says whether to
 * cut the blocks to come. */
struct block *pipeline_next_block(struct pipeline *pipeline, bool cut, bool *ended);

#endif
