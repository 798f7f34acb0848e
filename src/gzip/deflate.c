#include "gzip/deflate.h"

#include "base/bits.h"
#include "gzip/code_lengths.h"
#include "gzip/codes.h"

#include <pthread.h>

enum block_type { STORED, FIXED, DYNAMIC };

enum {
    /* Each block has codes of its own. From half to twice this size, the result is within 0.2%. */
    BLOCK_SEQUENCES = 8192,
    STORED_MAX = 65535,
};

/* Bits */

/* Bits fill each byte from its low end. */
struct bit_writer {
    uint8_t *next;
    uint64_t bits;
    uint64_t count;
};

/* Up to 56 bits may be put between two flushes. */
static ALWAYS_INLINE void put(struct bit_writer *writer, uint64_t bits, uint32_t count)
{
    writer->bits |= bits << writer->count;
    writer->count += count;
}

/* Stores a whole word, which needs no branch, and moves past the bytes that are complete. */
static ALWAYS_INLINE void flush(struct bit_writer *writer)
{
    bits_store64(writer->next, writer->bits);
    writer->next += writer->count / 8;
    writer->bits >>= writer->count & 56;
    writer->count %= 8;
}

static void put_now(struct bit_writer *writer, uint32_t bits, uint32_t count)
{
    put(writer, bits, count);
    flush(writer);
}

static void pad_to_byte(struct bit_writer *writer)
{
    put_now(writer, 0, (uint32_t)(0 - writer->count) % 8);
}

/* Symbols */

/* The index of each length's range in `length_ranges`. */
static uint8_t range_of_length[MATCH_MAX + 1];

static void index_lengths(void)
{
    for (size_t range = 0; range < LENGTH(length_ranges); range++)
        for (size_t length = length_ranges[range].base; length <= MATCH_MAX; length++)
            range_of_length[length] = (uint8_t)range;
}

/* Each power of two has two symbols, and the bit below the highest tells them apart. */
static ALWAYS_INLINE uint32_t distance_symbol(uint32_t distance)
{
    const uint32_t extra = bits_width((distance - 1) | 2) - 2;
    return 2 * extra + ((distance - 1) >> extra);
}

/* In these arrays, the symbols of distances follow those of literals and lengths. */
enum { DISTANCES = HUFFMAN_SYMBOLS_MAX, SYMBOLS = FIXED_SYMBOLS };

struct block {
    const struct sequence *sequences, *end;
    struct span text;
    uint32_t frequencies[SYMBOLS];
};

static void count_symbols(struct block *block)
{
    uint32_t *const frequencies = block->frequencies;
    const uint8_t *at = block->text.data;
    for (const struct sequence *sequence = block->sequences; sequence < block->end; sequence++) {
        for (const uint8_t *const end = at + sequence->literals; at < end; at++)
            frequencies[*at]++;
        if (sequence->length == 0)
            break;
        frequencies[END_OF_BLOCK + 1 + range_of_length[sequence->length]]++;
        frequencies[DISTANCES + distance_symbol(sequence->distance)]++;
        at += sequence->length;
    }
    frequencies[END_OF_BLOCK] = 1;
    block->text.size = (size_t)(at - block->text.data);
}

/* Returns how many bits the block's symbols take, with codewords of these lengths. */
static size_t measure(const struct block *block, const uint8_t *lengths)
{
    size_t bits = 0;
    for (size_t symbol = 0; symbol < SYMBOLS; symbol++)
        bits += (size_t)block->frequencies[symbol] * lengths[symbol];
    for (size_t i = 0; i < LENGTH(length_ranges); i++)
        bits += (size_t)block->frequencies[END_OF_BLOCK + 1 + i] * length_ranges[i].extra;
    for (size_t i = 0; i < DISTANCE_SYMBOLS; i++)
        bits += (size_t)block->frequencies[DISTANCES + i] * distance_ranges[i].extra;
    return bits;
}

struct bit_string {
    uint32_t bits, count;
};

static void assign_codewords(const uint8_t *lengths, uint32_t count, struct bit_string *codewords)
{
    struct huffman code;
    huffman_build(&code, lengths, count);
    for (uint32_t length = 1; length <= CODE_BITS_MAX; length++)
        for (uint32_t i = code.first[length]; i < code.first[length + 1]; i++)
            codewords[code.symbols[i]] =
                (struct bit_string){huffman_codeword(&code, length, i), length};
}

static void put_symbols(struct bit_writer *shared, const struct block *block,
                        const uint8_t *lengths)
{
    struct bit_string codewords[SYMBOLS] = {{0}};
    assign_codewords(lengths, DISTANCES, codewords);
    assign_codewords(lengths + DISTANCES, SYMBOLS - DISTANCES, codewords + DISTANCES);
    /* Each length's codeword is joined to its extra bits beforehand. */
    struct bit_string of_length[MATCH_MAX + 1];
    for (uint32_t length = MATCH_MIN; length <= MATCH_MAX; length++) {
        const struct symbol_range range = length_ranges[range_of_length[length]];
        const struct bit_string codeword = codewords[END_OF_BLOCK + 1 + range_of_length[length]];
        of_length[length] = (struct bit_string){
            codeword.bits | (length - range.base) << codeword.count, codeword.count + range.extra};
    }

    /* A copy of the writer can stay in registers. */
    struct bit_writer writer = *shared;
    const uint8_t *at = block->text.data;
    for (const struct sequence *sequence = block->sequences; sequence < block->end; sequence++) {
        const uint8_t *const end = at + sequence->literals;
        for (; at + 3 <= end; at += 3) {
            put(&writer, codewords[at[0]].bits, codewords[at[0]].count);
            put(&writer, codewords[at[1]].bits, codewords[at[1]].count);
            put(&writer, codewords[at[2]].bits, codewords[at[2]].count);
            flush(&writer);
        }
        /* Up to two literals are left. Masks stand in for branches, which would be mispredicted. */
        for (size_t i = 0; i < 2; i++) {
            const uint32_t mask = 0 - (uint32_t)(at + i < end);
            put(&writer, codewords[at[i]].bits & mask, codewords[at[i]].count & mask);
        }
        flush(&writer);
        if (sequence->length == 0)
            break;
        const uint32_t symbol = distance_symbol(sequence->distance);
        put(&writer, of_length[sequence->length].bits, of_length[sequence->length].count);
        put(&writer, codewords[DISTANCES + symbol].bits, codewords[DISTANCES + symbol].count);
        put(&writer, (uint32_t)sequence->distance - distance_ranges[symbol].base,
            distance_ranges[symbol].extra);
        flush(&writer);
        at = end + sequence->length;
    }
    put_now(&writer, codewords[END_OF_BLOCK].bits, codewords[END_OF_BLOCK].count);
    *shared = writer;
}

/* The header of a dynamic block, which lists the lengths of its codewords (3.2.7) */

static void put_header(struct bit_writer *writer, const uint8_t *lengths)
{
    uint32_t litlen_count = LITLEN_SYMBOLS;
    uint32_t distance_count = DISTANCE_SYMBOLS;
    while (lengths[litlen_count - 1] == 0)
        litlen_count--;
    while (lengths[DISTANCES + distance_count - 1] == 0)
        distance_count--;
    uint8_t listed[SYMBOLS];
    memcpy(listed, lengths, litlen_count);
    memcpy(listed + litlen_count, lengths + DISTANCES, distance_count);

    struct {
        uint8_t symbol, extra;
    } items[SYMBOLS];
    uint32_t frequencies[LENGTH_SYMBOLS] = {0};
    size_t item_count = 0;
    for (uint32_t at = 0, run; at < litlen_count + distance_count; at += run) {
        /* No run goes on from one code into the other. The format allows it, but few writers do
         * it, so readers have seldom been tried on it. */
        const uint32_t end = at < litlen_count ? litlen_count : litlen_count + distance_count;
        for (run = 1; at + run < end && listed[at + run] == listed[at];)
            run++;
        uint32_t symbol = listed[at];
        if (run >= 3 && symbol == 0)
            symbol = run >= 11 ? REPEAT_MANY_ZEROS : REPEAT_ZEROS;
        else if (run >= 3 && at > 0 && at != litlen_count && listed[at - 1] == symbol)
            symbol = REPEAT_LAST;
        const struct symbol_range range = run_range(symbol);
        run = MIN(run, range.base + (1U << range.extra) - 1);
        items[item_count].symbol = (uint8_t)symbol;
        items[item_count++].extra = (uint8_t)(run - range.base);
        frequencies[symbol]++;
    }

    uint8_t code_lengths[LENGTH_SYMBOLS];
    struct bit_string codewords[LENGTH_SYMBOLS] = {{0}};
    code_lengths_choose(frequencies, LENGTH_SYMBOLS, LENGTH_CODE_BITS, code_lengths);
    assign_codewords(code_lengths, LENGTH_SYMBOLS, codewords);
    uint32_t code_count = LENGTH_SYMBOLS;
    while (code_count > 4 && code_lengths[length_code_order[code_count - 1]] == 0)
        code_count--;

    put_now(writer, (litlen_count - 257) | (distance_count - 1) << 5 | (code_count - 4) << 10,
            5 + 5 + 4);
    for (uint32_t i = 0; i < code_count; i++)
        put_now(writer, code_lengths[length_code_order[i]], 3);
    for (size_t i = 0; i < item_count; i++) {
        put(writer, codewords[items[i].symbol].bits, codewords[items[i].symbol].count);
        put_now(writer, items[i].extra, run_range(items[i].symbol).extra);
    }
}

/* Blocks */

static void put_stored(struct bit_writer *writer, struct span text, bool last)
{
    do {
        const uint32_t size = (uint32_t)MIN(text.size, STORED_MAX);
        put(writer, (last && size == text.size) | STORED << 1, 3);
        pad_to_byte(writer);
        put_now(writer, size | ~size << 16, 32);
        memcpy(writer->next, text.data, size);
        writer->next += size;
        text = span_from(text, size);
    } while (text.size > 0);
}

/* Writes the block in whichever of the three ways is shortest. */
static void put_block(struct bit_writer *writer, const struct block *block, bool last)
{
    uint8_t own[SYMBOLS] = {0};
    uint8_t fixed[SYMBOLS];
    code_lengths_choose(block->frequencies, LITLEN_SYMBOLS, CODE_BITS_MAX, own);
    code_lengths_choose(block->frequencies + DISTANCES, DISTANCE_SYMBOLS, CODE_BITS_MAX,
                        own + DISTANCES);
    codes_fixed_lengths(fixed);

    /* A header has at most 14 bits for each length, so it is tried out here first. */
    uint8_t trial[2 * SYMBOLS];
    struct bit_writer header = {.next = trial};
    put_header(&header, own);
    const size_t own_bits =
        8 * (size_t)(header.next - trial) + (size_t)header.count + measure(block, own);
    const size_t fixed_bits = measure(block, fixed);
    if (MIN(own_bits, fixed_bits) >= 8 * (block->text.size + 4)) {
        put_stored(writer, block->text, last);
        return;
    }
    put_now(writer, last | (uint32_t)(own_bits < fixed_bits ? DYNAMIC : FIXED) << 1, 3);
    if (own_bits < fixed_bits)
        put_header(writer, own);
    put_symbols(writer, block, own_bits < fixed_bits ? own : fixed);
}

uint8_t *deflate_piece(struct matcher *matcher, struct span text, size_t start, bool last,
                       uint8_t *into)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, index_lengths);
    const size_t count = matches_find(matcher, text, start);
    const size_t blocks = (count + BLOCK_SEQUENCES - 1) / BLOCK_SEQUENCES;
    struct bit_writer writer = {0};
    writer.next = into;
    const uint8_t *at = text.data + start;
    for (size_t i = 0; i < blocks; i++) {
        struct block block = {.sequences = matcher->sequences + count * i / blocks,
                              .end = matcher->sequences + count * (i + 1) / blocks,
                              .text.data = at};
        count_symbols(&block);
        put_block(&writer, &block, last && i + 1 == blocks);
        at += block.text.size;
    }
    /* An empty stored block ends on a whole byte, and lets the stream go on. */
    if (!last && writer.count > 0)
        put_stored(&writer, (struct span){at, 0}, false);
    pad_to_byte(&writer);
    return writer.next;
}
