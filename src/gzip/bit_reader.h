/* Reads DEFLATE's bits, which fill each byte from its lowest bit up (RFC 1951, 3.1.1). */
#ifndef DEAL_GZIP_BIT_READER_H
#define DEAL_GZIP_BIT_READER_H

#include "base/bits.h"
#include "base/span.h"

/* Holds `count` bits that have been taken from the input but not yet used. The next bit is the
 * lowest, and the bits above `count` are zero. It holds at most 63, so it never reads a whole gzip
 * trailer ahead. */
struct bit_reader {
    uint64_t bits;
    uint32_t count;
};

static ALWAYS_INLINE uint64_t low_bits(uint64_t word, uint32_t count)
{
    return word & (((uint64_t)1 << count) - 1);
}

/* Moves bytes from `*input` to the reader until it holds at least 56 bits or the input is used up.
 * The input must be followed by BUFFER_SLACK readable bytes. */
static ALWAYS_INLINE void bit_reader_fill(struct bit_reader *reader, struct span *input)
{
    const uint32_t size = (uint32_t)MIN((63 - reader->count) / 8, input->size);
    if (size == 0)
        return;
    reader->bits |= low_bits(bits_load64(input->data), 8 * size) << reader->count;
    reader->count += 8 * size;
    *input = span_from(*input, size);
}

/* Fills the reader, and returns true if it then holds at least `count` bits. */
static ALWAYS_INLINE bool bit_reader_has(struct bit_reader *reader, struct span *input,
                                         uint32_t count)
{
    bit_reader_fill(reader, input);
    return reader->count >= count;
}

static ALWAYS_INLINE void bit_reader_drop(struct bit_reader *reader, uint32_t count)
{
    reader->bits >>= count;
    reader->count -= count;
}

/* Removes and returns the next `count` bits. The reader must hold them, and `count` is at most
 * 32. */
static ALWAYS_INLINE uint32_t bit_reader_take(struct bit_reader *reader, uint32_t count)
{
    const uint32_t value = (uint32_t)low_bits(reader->bits, count);
    bit_reader_drop(reader, count);
    return value;
}

/* Drops bits up to the next byte boundary. */
static inline void bit_reader_align(struct bit_reader *reader)
{
    bit_reader_drop(reader, reader->count % 8);
}

#endif
