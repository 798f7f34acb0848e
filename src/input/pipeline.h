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
    const struct annotator *annotator; /* NULL if blocks need no annotation. */
    uint32_t workers;
    size_t block_bytes; /* At most BLOCK_BYTES. Tests use tiny blocks, on plain files. */
    size_t inputs_open; /* How many inputs may be in the course of being read at once. */
    /* How many bytes of later inputs may be held, so that several inputs can be decompressed in
     * parallel. */
    uint64_t look_ahead;
    bool on_demand; /* If true, nothing is read ahead, so the caller can reposition the source. */
};

struct pipeline *pipeline_open(const struct pipeline_setup *setup);
void pipeline_close(struct pipeline *pipeline);

/* From now on, lets workers annotate blocks as they prepare them, if that can be done out of
 * order. */
void pipeline_share_annotating(struct pipeline *pipeline);

/* Closes the previous source and returns the next, or NULL if there are no more. */
struct source *pipeline_next_source(struct pipeline *pipeline);

/* Releases the previous block, and returns the current source's next block. Returns NULL if the
 * source has ended, which sets `*ended`, or if the deadline or an interrupt of `wait` came first.
 * `cut` says whether later blocks should be cut into records. */
struct block *pipeline_next_block(struct pipeline *pipeline, const struct waiting *wait, bool cut,
                                  bool *ended);

#endif
