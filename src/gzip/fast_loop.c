/* Whether a literal or a match comes next cannot be predicted, and a wrong guess costs more than
 * decoding either. So every round does the same work, and the tables say how much of it counts:
 *
 * - It stores two literals, copies a match and stores another literal, and then advances the
 *   output over those that are real.
 * - With no match, the distance is negative. The idle copy then reads ahead of the output, where it
 *   need not wait for any recent store.
 * - The bits are refilled without a branch, and the next lookup does not wait for that.
 *
 * What remains is the latency of two dependent lookups, about 15 cycles a round. */
#include "gzip/fast_loop.h"

#include "base/simd.h"

enum {
    CHUNK = 16,
    COPY_SIZE = 4 * CHUNK, /* With 32 bytes, logs took 10% longer and FASTQ 3% less. */
    INPUT_MARGIN = 8,      /* A refill loads this many bytes. */
    /* A round writes at most this many bytes, and an idle copy starts no further ahead than
     * this. */
    OUTPUT_MARGIN = MATCH_MAX,
};

_Static_assert(COPY_SIZE <= BUFFER_SLACK, "a copy may run over the end of the output or history");
_Static_assert((int)MATCH_MAX <= SECOND_SIZE, "every length has that bit when it is negated");

/* A bit reader with no checks. Only the low six bits of `count` are meaningful. `bits` may hold
 * further input above that count; a refill puts the same bits there again, which does no harm. */
struct cursor {
    uint64_t bits;
    uint32_t count;
    const uint8_t *input;
    uint8_t *output;
};

/* Refills so that `count` is at least 56 and all 64 bits are valid input. A round uses at most 16 +
 * 22 bits. */
static ALWAYS_INLINE void refill(struct cursor *at)
{
    at->bits |= bits_load64(at->input) << (at->count & BITS_MASK);
    /* Advance by the whole bytes that fitted: ~count & 63 is 63 - count. */
    at->input += (~at->count & BITS_MASK) / 8;
    at->count |= 56;
}

static ALWAYS_INLINE void copy_chunk(uint8_t *to, const uint8_t *from)
{
    uint8_t chunk[CHUNK];
    memcpy(chunk, from, CHUNK);
    memcpy(to, chunk, CHUNK);
}

static ALWAYS_INLINE void copy_chunks(uint8_t *to, const uint8_t *from)
{
    copy_chunk(to, from);
    copy_chunk(to + CHUNK, from + CHUNK);
    copy_chunk(to + 2 * CHUNK, from + 2 * CHUNK);
    copy_chunk(to + 3 * CHUNK, from + 3 * CHUNK);
}

/* Copies a match that does not overlap its own output. It writes a multiple of COPY_SIZE bytes. */
static ALWAYS_INLINE void copy(uint8_t *to, const uint8_t *from, size_t length)
{
    copy_chunks(to, from);
    for (size_t done = COPY_SIZE; UNLIKELY(done < length); done += COPY_SIZE)
        copy_chunks(to + done, from + done);
}

/* Copies a match that overlaps its own output. Such a match is periodic, so it can be copied from
 * any multiple of its distance, and a short distance is doubled until it spans a chunk. */
static ALWAYS_INLINE void repeat(uint8_t *to, size_t distance, size_t length)
{
    const uint8_t *const end = to + length;
    if (distance == 1) {
        for (const uint8_t byte = to[-1]; to < end; to += COPY_SIZE)
            memset(to, byte, COPY_SIZE);
        return;
    }
    for (; distance < CHUNK && to < end; to += distance, distance *= 2)
        copy_chunk(to, to - distance);
    for (; to < end; to += CHUNK)
        copy_chunk(to, to - distance);
}

/* The two places that a match may come from while the output is still shorter than the longest
 * distance. */
struct sources {
    const uint8_t *origins[2]; /* The end of the history, and the start of the output. */
    ptrdiff_t earliest;        /* The start of the history, as a negative offset from its end. */
};

/* Copies a match to `to`. Returns false, having written nothing, if the match must be left to the
 * careful decoder. */
static ALWAYS_INLINE bool write_match(uint8_t *to, ptrdiff_t distance, size_t length,
                                      const struct sources *sources)
{
    const uint8_t *from = NULL;
    if (sources) {
        const ptrdiff_t offset = to - sources->origins[1] - distance;
        /* A negative offset is in the history. This tests -length <= offset < 0: the match may run
         * on from the history into the output. */
        const bool straddles = (size_t)~offset < length;
        if (UNLIKELY(straddles) || UNLIKELY(offset < sources->earliest))
            return false;
        from = sources->origins[offset >= 0] + offset;
    } else {
        from = to - distance;
    }
    /* A negative distance, which means no match, becomes huge here and takes the plain copy. */
    if (UNLIKELY((size_t)distance < length)) {
        if (distance == 0)
            return false;
        repeat(to, (size_t)distance, length);
    } else {
        copy(to, from, length);
    }
    return true;
}

/* Decodes one round. Returns false, having consumed nothing, if the next symbol must be left to the
 * careful decoder. */
static ALWAYS_INLINE bool decode_round(struct cursor *at, const struct fast_tables *tables,
                                       const struct first_entry *first,
                                       const struct sources *sources)
{
    uint32_t first_bits = first->bits;
    size_t length = first->length;
    if (UNLIKELY(length == LENGTH_ESCAPE)) {
        if (first_bits == 0)
            return false;
        length = (size_t)MATCH_MIN + first->escape.base +
                 (size_t)low_bits(at->bits >> first_bits, first->escape.extra);
        first_bits += first->escape.extra;
    }
    const uint64_t rest = at->bits >> (first_bits & BITS_MASK);
    /* Use the table of distances if there is a match, and that of literals if not. gcc would turn
     * `length > 0 ? SECOND_SIZE : 0` into a branch, which costs 30%. */
    const struct second_entry *const table = tables->second + (-length & SECOND_SIZE);
    const struct second_entry *const second = &table[low_bits(rest, SECOND_BITS)];
    const uint32_t second_bits = second->bits;
    const uint32_t code_bits = second->code_bits;
    const ptrdiff_t base = second->base;
    const uint64_t extra = low_bits(rest, second_bits) >> (code_bits & BITS_MASK);

    memcpy(at->output, first->literals, sizeof first->literals);
    uint8_t *const to = at->output + (first_bits >> LITERALS_SHIFT);
    if (!write_match(to, base + (ptrdiff_t)extra, length, sources))
        return false;
    /* With no match, the low byte of `base` is a literal. It is kept only if `code_bits` counts
     * it. */
    to[length] = (uint8_t)base;
    at->output = to + length + (code_bits >> LITERALS_SHIFT);
    at->bits = rest >> second_bits;
    at->count -= first_bits + second_bits;
    return true;
}

/* Decodes rounds until the output passes `last`, the input runs low or a round gives up. `sources`
 * may be NULL only if every possible distance lies within the output. */
static ALWAYS_INLINE void decode_rounds(const struct fast_tables *tables,
                                        const struct sources *sources, struct bit_reader *reader,
                                        struct span *input, struct inflated *out,
                                        const uint8_t *last)
{
    const uint8_t *const last_input = input->data + input->size - INPUT_MARGIN;
    struct cursor at = {reader->bits, reader->count, input->data, out->next};
    refill(&at);
    const struct first_entry *first = &tables->first[low_bits(at.bits, FIRST_BITS)];
    while (at.input <= last_input && at.output <= last &&
           decode_round(&at, tables, first, sources)) {
        first = &tables->first[low_bits(at.bits, FIRST_BITS)];
        refill(&at);
    }
    reader->count = at.count & BITS_MASK;
    reader->bits = low_bits(at.bits, reader->count);
    *input = span_from(*input, (size_t)(at.input - input->data));
    out->next = at.output;
}

static ALWAYS_INLINE void decode(const struct fast_tables *tables, const struct history *history,
                                 struct bit_reader *reader, struct span *input,
                                 struct inflated *out)
{
    const size_t last = (size_t)(out->end - out->start) - OUTPUT_MARGIN;
    if ((size_t)(out->next - out->start) >= HISTORY_SIZE) {
        decode_rounds(tables, NULL, reader, input, out, out->start + last);
        return;
    }
    const struct sources sources = {{history->bytes + history->size, out->start},
                                    -(ptrdiff_t)history->size};
    decode_rounds(tables, &sources, reader, input, out, out->start + MIN(last, HISTORY_SIZE));
}

#ifdef HAVE_X86
/* The same code, compiled with BMI2, which shifts and masks by any register in one instruction. */
FOR_AVX2 static void decode_with_bmi2(const struct fast_tables *tables,
                                      const struct history *history, struct bit_reader *reader,
                                      struct span *input, struct inflated *out)
{
    decode(tables, history, reader, input, out);
}
#endif

void fast_loop(const struct fast_tables *tables, const struct history *history,
               struct bit_reader *reader, struct span *input, struct inflated *out)
{
    if (input->size < INPUT_MARGIN || out->end - out->next < OUTPUT_MARGIN)
        return;
#ifdef HAVE_X86
    if (simd_chosen == SIMD_AVX2 || simd_chosen == SIMD_AVX512) {
        decode_with_bmi2(tables, history, reader, input, out);
        return;
    }
#endif
    decode(tables, history, reader, input, out);
}
