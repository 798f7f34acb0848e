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
    COPY_SIZE = 4 * CHUNK, /* with 32, logs took 10% longer and FASTQ 3% less */
    INPUT_MARGIN = 8,      /* a refill loads a word */
    /* A round writes at most this, and an idle copy starts no further ahead. */
    OUTPUT_MARGIN = MATCH_MAX,
};

_Static_assert(COPY_SIZE <= BUFFER_SLACK, "a copy may run over the end of the output or history");
_Static_assert((int)MATCH_MAX <= SECOND_SIZE, "every length has that bit when it is negated");

/* A bit reader with no checks. Only the low six bits of `count` are right, and `bits` may hold
 * input beyond that count, which a refill then repeats. */
struct cursor {
    uint64_t bits;
    uint32_t count;
    const uint8_t *input;
    uint8_t *output;
};

/* Counts at least 56 bits, and leaves all 64 true. A round uses at most 16 + 22. */
static ALWAYS_INLINE void refill(struct cursor *at)
{
    at->bits |= bits_load64(at->input) << (at->count & BITS_MASK);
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

/* For a match that does not overlap itself. */
static ALWAYS_INLINE void copy(uint8_t *to, const uint8_t *from, size_t length)
{
    copy_chunks(to, from);
    for (size_t done = COPY_SIZE; UNLIKELY(done < length); done += COPY_SIZE)
        copy_chunks(to + done, from + done);
}

/* For one that does. It repeats, so any multiple of its distance will serve. */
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

/* Where a match may be, while the output is shorter than the longest distance. */
struct sources {
    const uint8_t *origins[2]; /* the end of the history, and the start of the output */
    ptrdiff_t earliest;        /* the start of the history, as an offset from its end */
};

/* Returns false, having written nothing, for a match that needs more care. */
static ALWAYS_INLINE bool write_match(uint8_t *to, ptrdiff_t distance, size_t length,
                                      const struct sources *sources)
{
    const uint8_t *from = NULL;
    if (sources) {
        const ptrdiff_t offset = to - sources->origins[1] - distance;
        const bool straddles = (size_t)~offset < length;
        if (UNLIKELY(straddles) || UNLIKELY(offset < sources->earliest))
            return false;
        from = sources->origins[offset >= 0] + offset;
    } else {
        from = to - distance;
    }
    if (UNLIKELY((size_t)distance < length)) {
        if (distance == 0)
            return false;
        repeat(to, (size_t)distance, length);
    } else {
        copy(to, from, length);
    }
    return true;
}

/* Returns false, having consumed nothing, if the next symbol needs more care. */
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
    /* gcc would turn `length > 0 ? SECOND_SIZE : 0` into a branch, which costs 30%. */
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
    to[length] = (uint8_t)base;
    at->output = to + length + (code_bits >> LITERALS_SHIFT);
    at->bits = rest >> second_bits;
    at->count -= first_bits + second_bits;
    return true;
}

/* Starts rounds until the output is past `last`. With no `sources`, every distance must lie within
 * the output. */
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
/* BMI2 shifts and masks by any register in one instruction. */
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
