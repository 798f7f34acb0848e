#include "gzip/fast_loop.h"

/* An entry has the bits to drop in its lowest byte, those of the codeword alone in the next, and
 * a literal or base in its upper half. */
enum { LITERAL = 1 << 14, RARE = 1 << 15, CHUNK = 32 };

static uint32_t range_entry(struct symbol_range range, uint32_t length)
{
    return (uint32_t)range.base << 16 | length << 8 | (length + range.extra);
}

static uint32_t litlen_entry(uint32_t symbol, uint32_t length)
{
    if (symbol < END_OF_BLOCK)
        return symbol << 16 | LITERAL | length;
    if (symbol == END_OF_BLOCK || symbol >= LITLEN_SYMBOLS)
        return RARE;
    return range_entry(length_ranges[symbol - END_OF_BLOCK - 1], length);
}

static uint32_t distance_entry(uint32_t symbol, uint32_t length)
{
    return symbol < DISTANCE_SYMBOLS ? range_entry(distance_ranges[symbol], length) : RARE;
}

static void fill(uint32_t *table, uint32_t bits, const struct huffman *code,
                 uint32_t (*entry)(uint32_t symbol, uint32_t length))
{
    table[0] = RARE;
    for (uint32_t length = 1; length <= bits; length++) {
        memcpy(table + (1U << (length - 1)), table, sizeof *table << (length - 1));
        uint32_t padded = code->limit[length - 1];
        for (uint32_t i = code->first[length]; i < code->first[length + 1]; i++) {
            table[huffman_reverse(padded)] = entry(code->symbols[i], length);
            padded += 1U << (CODE_BITS_MAX - length);
        }
    }
}

void fast_tables_build(struct fast_tables *tables, const struct huffman *litlen,
                       const struct huffman *distance)
{
    fill(tables->litlen, LITLEN_TABLE_BITS, litlen, litlen_entry);
    fill(tables->distance, DISTANCE_TABLE_BITS, distance, distance_entry);
}

static ALWAYS_INLINE size_t entry_value(uint32_t entry, uint64_t bits)
{
    return (entry >> 16) + (size_t)(low_bits(bits, entry & 63) >> (entry >> 8 & 63));
}

void fast_loop(const struct fast_tables *tables, const struct history *history,
               struct bit_reader *reader, struct span *input, struct inflated *out)
{
    uint64_t bits = reader->bits;
    uint32_t count = reader->count;
    struct span in = *input;
    uint8_t *next = out->next;
    while (in.size >= 8 && out->end - next >= MATCH_MAX) {
        bits |= bits_load64(in.data) << count;
        in = span_from(in, (63 - count) / 8);
        count |= 56;
        const uint32_t first = tables->litlen[low_bits(bits, LITLEN_TABLE_BITS)];
        const uint64_t rest = bits >> (first & 63);
        if (first & LITERAL) {
            *next++ = (uint8_t)(first >> 16);
            bits = rest;
            count -= first & 63;
            continue;
        }
        const uint32_t second = tables->distance[low_bits(rest, DISTANCE_TABLE_BITS)];
        const size_t length = entry_value(first, bits);
        const size_t distance = entry_value(second, rest);
        const size_t written = (size_t)(next - out->start);
        if ((first | second) & RARE || distance > written + history->size)
            break;
        bits = rest >> (second & 63);
        count -= (first + second) & 63;
        if (distance > written || distance < length) {
            out->next = next;
            history_copy(history, out, distance, length);
        } else {
            for (size_t done = 0; done < length; done += CHUNK)
                memmove(next + done, next + done - distance, CHUNK);
        }
        next += length;
    }
    *reader = (struct bit_reader){low_bits(bits, count), count};
    *input = in;
    out->next = next;
}
