/* BGZF, from the SAM specification, is a series of small gzip members that each state their own
 * compressed size. So the members can be found without decoding, and decoded in parallel. */
#ifndef DEAL_GZIP_BGZF_H
#define DEAL_GZIP_BGZF_H

#include "gzip/deflate.h"

/* A complete file ends with an empty member. This many bytes at the end are enough to show that the
 * member is empty, whatever subfields its header has. */
#define BGZF_END_MARK_SIZE 10

/* Consecutive members. `packed` is their compressed size, and `size` is the decoded size that their
 * trailers claim, which only decoding can confirm. */
struct bgzf_run {
    size_t packed, size;
};

/* Measures the longest run of whole members at the start of `input` that claim at most `room`
 * decoded bytes in all. A member counts only if gzip's magic number follows it, or if it ends
 * `input` and `last` says that no more input will come. */
struct bgzf_run bgzf_scan(struct span input, bool last, size_t room);

/* Returns true if more of the first member's header is needed before bgzf_packed_size() can be
 * trusted. */
bool bgzf_is_undecided(struct span input);

/* Returns the compressed size that the first member states in its BC subfield, or 0 if the member
 * is not BGZF. */
size_t bgzf_packed_size(struct span input);

/* Returns true if `tail`, the last BGZF_END_MARK_SIZE bytes of a file, shows that the file is
 * complete. */
bool bgzf_is_end_mark(struct span tail);

/* A member that is written holds at most this much text, so that it fits in 64 KiB even if the text
 * does not compress. It is then up to BGZF_GROWTH_MAX bytes larger than the text. */
enum { BGZF_TEXT_MAX = 0xff00, BGZF_GROWTH_MAX = 26 + DEFLATE_GROWTH_MAX };

/* Writes `text` as one member, as deflate_piece() does. An empty text gives the end mark. */
uint8_t *bgzf_put_member(struct matcher *matcher, struct span text, uint8_t *into);

#endif
