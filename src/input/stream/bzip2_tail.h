/* Notices bytes that follow a bzip2 stream and do not start another. bzip2 warns of those, but
 * lbzip2 drops them in silence, with all that comes after them. */
#ifndef DEAL_INPUT_STREAM_BZIP2_TAIL_H
#define DEAL_INPUT_STREAM_BZIP2_TAIL_H

#include "base/span.h"

/* A zeroed struct is at the start of the data. */
struct bzip2_tail {
    uint64_t window;    /* The latest bytes. */
    uint32_t after_end; /* Just after a stream's end mark, one more than the bytes since. Else 0. */
    bool has_garbage;
};

void bzip2_tail_scan(struct bzip2_tail *tail, struct span bytes);

/* Call this after the last bytes. */
bool bzip2_tail_has_garbage(const struct bzip2_tail *tail);

#endif
