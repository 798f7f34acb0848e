/* BGZF, from the SAM specification: small gzip members that state their own packed size, so that
 * they can be found without decoding, and decoded side by side. */
#ifndef DEAL_GZIP_BGZF_H
#define DEAL_GZIP_BGZF_H

#include "base/span.h"

#define BGZF_END_MARK_SIZE 28

/* How many bytes some members take, and how many they claim to hold. Only decoding can tell. */
struct bgzf_run {
    size_t packed, size;
};

/* The whole members at the start of `input` that claim at most `room` bytes in all. Each must be
 * followed by gzip's magic number or, if this is the `last` of the input, by its end. */
struct bgzf_run bgzf_scan(struct span input, bool last, size_t room);

/* Whether the input starts with the header of a BGZF member. */
bool bgzf_starts(struct span input);

/* Whether these bytes are the empty member that ends a complete file. */
bool bgzf_is_end_mark(struct span tail);

#endif
