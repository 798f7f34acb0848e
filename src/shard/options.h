/* The options that a shard was drawn with, as its seal spells them. See deal-shard(5). */
#ifndef DEAL_SHARD_OPTIONS_H
#define DEAL_SHARD_OPTIONS_H

#include "data/buffer.h"

/* In the order in which they are spelt. Stored shards depend on that order. */
enum shard_option {
    SHARD_WEIGHT,
    SHARD_GROUP,
    SHARD_CLUSTER,
    SHARD_SEED,
    SHARD_HEADER,
    SHARD_CSV,
    SHARD_DELIMITER,
    SHARD_LINES,
    SHARD_START,
    SHARD_ZERO_TERMINATED,
    SHARD_RAW,
    SHARD_PREFIX,
    SHARD_DECIMAL,
    SHARD_KINDS,
    SHARD_KEEP,
    SHARD_STANDS_FOR,
    SHARD_NEGATIVE,
    SHARD_PARAGRAPHS,
    SHARD_BUDGET,
    SHARD_OPTION_COUNT,
};

/* The value is SPAN_NONE for an option that was not given, and empty for a given option that takes
 * no value. */
struct shard_options {
    struct span text; /* What shard_options_parse() was given. */
    struct span values[SHARD_OPTION_COUNT];
};

static inline bool shard_options_have(const struct shard_options *given, enum shard_option option)
{
    return given->values[option].data != NULL;
}

void shard_options_print(const struct shard_options *options, struct buffer *into);

/* The values point into `text`. Returns false if part of `text` is not a known option. A merge
 * passes over such a part, since it also compares the shards' texts whole.
 *
 * Values are not quoted, so one that has spaces ends at the first place from which the rest reads
 * as later options. The value "x stands-for" is thus misread; shard/layout.h makes up for that. */
bool shard_options_parse(struct shard_options *options, struct span text);

#endif
