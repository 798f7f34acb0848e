/* What a merge must know in order to write what an unsharded run would have.
 *
 * Most of the time that follows from the options and the header in a shard's seal. A shard checks
 * whether it does, and if not, it says so in a layout line. */
#ifndef DEAL_SHARD_LAYOUT_H
#define DEAL_SHARD_LAYOUT_H

#include "input/detect/header.h"
#include "shard/options.h"

struct shard_layout {
    bool stands_for; /* The merged sample has that column. */
    bool csv;
    uint8_t separator;     /* CSV's separator, or 0 if the shard's input did not show it. */
    uint64_t header_lines; /* In CSV, how many lines of the header lie above its row of names. */
};

/* The layout of a run's own input. `separator` is 0 unless that is CSV, and has shown it. */
struct shard_layout shard_layout_of(const struct header *header, bool csv, uint8_t separator,
                                    bool stands_for);

/* The layout that a seal implies. `header` has no byte order mark,
 * and needs a buffer's slack. */
struct shard_layout shard_layout_infer(const struct shard_options *options, struct span header);

bool shard_layouts_equal(struct shard_layout a, struct shard_layout b);

/* Marks the row of names in a header whose text is that of a seal. */
void shard_layout_find_names(struct shard_layout layout, struct header *header);

#endif
