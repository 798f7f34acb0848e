/* Finds where a text repeats itself: the LZ77 half of compression. */
#ifndef DEAL_GZIP_MATCHES_H
#define DEAL_GZIP_MATCHES_H

#include "gzip/history.h"
#include "gzip/huffman.h"

/* The most text that is compressed at once, not counting the history before it. */
#define PIECE_MAX (128 * KIB)

enum { HASH_BITS = 16, HASHED_MIN = 4 };

/* Some bytes that are written as they are, and then a match: a copy of `length` earlier bytes. The
 * last sequence of a piece has a length of 0, and so no match. */
struct sequence {
    uint32_t literals;
    uint16_t length, distance;
};

/* The memory for a search. Nothing in it lasts from one piece to the next. */
struct matcher {
    /* For each hash, the low 16 bits of the latest position that has it. */
    uint16_t latest[1 << HASH_BITS];
    /* For each position, the distance back to the one before it with the same hash. */
    uint16_t links[HISTORY_SIZE + PIECE_MAX];
    struct sequence sequences[PIECE_MAX / HASHED_MIN + 1];
};

/* Fills `matcher->sequences` with the part of `text` from `start` on, and returns their number. The
 * bytes before `start` are history, which matches may copy from. BUFFER_SLACK bytes must be
 * readable after the text, and do not affect the result. */
size_t matches_find(struct matcher *matcher, struct span text, size_t start);

#endif
