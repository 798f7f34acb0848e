/* BGZF, from the SAM specification: small gzip members that state their own packed size, so that
 * they can be found without decoding, and decoded side by side. */
#ifndef DEAL_GZIP_BGZF_H
#define DEAL_GZIP_BGZF_H

#include "base/span.h"

/* A complete file ends with an empty member. This many of its last bytes show that it is empty,
 * whatever subfields its header has. */
#define BGZF_END_MARK_SIZE 10

/* How many bytes some members take, and how many they claim to hold. Only decoding can tell. */
struct bgzf_run {
    size_t packed, size;
};

/* The whole members at the start of `input` that claim at most `room` bytes in all. Each must be
 * followed by gzip's magic number or, if this is the `last` of the input, by its end. */
struct bgzf_run bgzf_scan(struct span input, bool last, size_t room);

/* Whether more of the first member's header must come before bgzf_packed_size() can be trusted. */
bool bgzf_is_undecided(struct span input);

/* The packed size that the first member states in its BC subfield, or 0 if it is not BGZF. */
size_t bgzf_packed_size(struct span input);

/* Whether the last BGZF_END_MARK_SIZE bytes of a file are those of a complete one. */
bool bgzf_is_end_mark(struct span tail);

#endif
