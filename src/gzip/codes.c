#include "gzip/codes.h"

#include <pthread.h>

const uint8_t length_code_order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                   11, 4,  12, 3, 13, 2, 14, 1, 15};

static bool build(struct codes *codes, const uint8_t *lengths, uint32_t litlen_count,
                  uint32_t distance_count)
{
    if (!huffman_build(&codes->litlen, lengths, litlen_count) ||
        !huffman_build(&codes->distance, lengths + litlen_count, distance_count))
        return false;
    fast_tables_build(&codes->tables, &codes->litlen, &codes->distance);
    return true;
}

void codes_fixed_lengths(uint8_t lengths[FIXED_SYMBOLS])
{
    memset(lengths, 8, 288);
    memset(lengths + 144, 9, 256 - 144);
    memset(lengths + 256, 7, 280 - 256);
    memset(lengths + 288, 5, 32);
}

static struct codes fixed;

static void build_fixed(void)
{
    uint8_t lengths[FIXED_SYMBOLS];
    codes_fixed_lengths(lengths);
    build(&fixed, lengths, 288, 32);
}

const struct codes *codes_fixed(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_fixed);
    return &fixed;
}

static void read_counts(struct codes_header *header, struct bit_reader *reader, struct span *input)
{
    if (!bit_reader_has(reader, input, 5 + 5 + 4))
        return;
    header->litlen_count = 257 + bit_reader_take(reader, 5);
    header->distance_count = 1 + bit_reader_take(reader, 5);
    header->length_code_count = 4 + bit_reader_take(reader, 4);
    header->done = 0;
    memset(header->lengths, 0, LENGTH_SYMBOLS);
    const bool valid =
        header->litlen_count <= LITLEN_SYMBOLS && header->distance_count <= DISTANCE_SYMBOLS;
    header->stage = valid ? CODES_LENGTH_CODE : CODES_INVALID;
}

static bool build_length_code(struct codes_header *header)
{
    struct huffman code;
    /* Refuse an incomplete code-length code: no valid block can be made with one. */
    if (!huffman_build(&code, header->lengths, LENGTH_SYMBOLS) ||
        code.limit[CODE_BITS_MAX] != 1 << CODE_BITS_MAX)
        return false;
    for (uint32_t length = 1; length <= LENGTH_CODE_BITS; length++) {
        for (uint32_t i = code.first[length]; i < code.first[length + 1]; i++) {
            for (size_t bits = huffman_codeword(&code, length, i);
                 bits < LENGTH(header->length_code); bits += 1U << length)
                header->length_code[bits] =
                    (struct short_codeword){(uint8_t)code.symbols[i], (uint8_t)length};
        }
    }
    return true;
}

static void read_length_code(struct codes_header *header, struct bit_reader *reader,
                             struct span *input)
{
    while (header->done < header->length_code_count) {
        if (!bit_reader_has(reader, input, 3))
            return;
        header->lengths[length_code_order[header->done++]] = (uint8_t)bit_reader_take(reader, 3);
    }
    header->done = 0;
    header->stage = build_length_code(header) ? CODES_LENGTHS : CODES_INVALID;
}

static void read_lengths(struct codes *codes, struct codes_header *header,
                         struct bit_reader *reader, struct span *input)
{
    const uint32_t total = header->litlen_count + header->distance_count;
    while (header->done < total) {
        if (reader->count < 2 * LENGTH_CODE_BITS)
            bit_reader_fill(reader, input);
        const struct short_codeword word =
            header->length_code[low_bits(reader->bits, LENGTH_CODE_BITS)];
        if (word.length > reader->count)
            return;
        if (word.symbol < REPEAT_LAST) {
            bit_reader_drop(reader, word.length);
            header->lengths[header->done++] = word.symbol;
            continue;
        }
        const struct symbol_range range = run_range(word.symbol);
        if ((uint32_t)word.length + range.extra > reader->count)
            return;
        bit_reader_drop(reader, word.length);
        const uint32_t times = range.base + bit_reader_take(reader, range.extra);
        if (times > total - header->done) {
            header->stage = CODES_INVALID;
            return;
        }
        uint8_t *const at = header->lengths + header->done;
        /* As in GNU gzip, a repeat with nothing before it repeats zero. */
        memset(at, word.symbol == REPEAT_LAST && header->done > 0 ? at[-1] : 0, times);
        header->done += times;
    }
    const bool valid = header->lengths[END_OF_BLOCK] > 0 &&
                       build(codes, header->lengths, header->litlen_count, header->distance_count);
    header->stage = valid ? CODES_READY : CODES_INVALID;
}

void codes_read(struct codes *codes, struct codes_header *header, struct bit_reader *reader,
                struct span *input)
{
    if (header->stage == CODES_COUNTS)
        read_counts(header, reader, input);
    if (header->stage == CODES_LENGTH_CODE)
        read_length_code(header, reader, input);
    if (header->stage == CODES_LENGTHS)
        read_lengths(codes, header, reader, input);
}
