/* A table for n bits is two copies of the table for n - 1 bits, plus the entries that use exactly n
 * bits. So each entry is computed once, and the rest of the work is block copies. */
#include "gzip/fast_tables.h"

#include <string.h>

enum { ENTRY_SIZE = sizeof(uint32_t), LENGTH_EXTRA_MAX = 5 };

_Static_assert(sizeof(struct first_entry) == ENTRY_SIZE &&
                   sizeof(struct second_entry) == ENTRY_SIZE,
               "an entry is a word");

static void double_table(void *table, uint32_t bits)
{
    const size_t half = (size_t)ENTRY_SIZE << (bits - 1);
    memcpy((uint8_t *)table + half, table, half);
}

static void build_distance(struct second_entry *table, const struct huffman *code)
{
    table[0] = (struct second_entry){0};
    for (uint32_t bits = 1; bits <= SECOND_BITS; bits++) {
        double_table(table, bits);
        for (uint32_t i = code->first[bits];
             i < code->first[bits + 1] && code->symbols[i] < DISTANCE_SYMBOLS; i++) {
            const struct symbol_range range = distance_ranges[code->symbols[i]];
            table[huffman_codeword(code, bits, i)] = (struct second_entry){
                (uint8_t)(bits + range.extra), (uint8_t)bits, (int16_t)range.base};
        }
    }
}

static void build_literal(struct second_entry *table, const struct huffman *code)
{
    table[0] = (struct second_entry){.base = -256};
    for (uint32_t bits = 1; bits <= SECOND_BITS; bits++) {
        double_table(table, bits);
        for (uint32_t i = code->first[bits];
             i < code->first[bits + 1] && code->symbols[i] < END_OF_BLOCK; i++)
            table[huffman_codeword(code, bits, i)] = (struct second_entry){
                (uint8_t)bits, (uint8_t)(bits + ONE_LITERAL), (int16_t)(code->symbols[i] - 256)};
    }
}

/* Returns a first_entry as an integer. Adding two such integers joins their entries, because no
 * byte's sum carries. */
static uint32_t word_of(uint32_t bits, uint32_t length, uint32_t literal, uint32_t next_literal)
{
    const struct first_entry entry = {
        (uint8_t)bits, (uint8_t)length, {{(uint8_t)literal, (uint8_t)next_literal}}};
    uint32_t word;
    memcpy(&word, &entry, sizeof word);
    return word;
}

static void place(struct first_entry *table, uint32_t index, uint32_t word)
{
    memcpy(table + index, &word, sizeof word);
}

/* The entries for single symbols that have been placed so far, from which pairs are made. A single
 * is a literal, or a length with its extra bits. Those that use n bits are list[start[n]] up to
 * list[start[n + 1]]; the first literals[n] of them are literals, and the rest are lengths. */
struct singles {
    uint32_t count, start[FIRST_BITS + 2], literals[FIRST_BITS + 1];
    struct single {
        uint32_t index, word;
        uint32_t after_literal; /* What to add to a literal's entry when this symbol follows it. */
    } list[END_OF_BLOCK + LENGTH_ESCAPE];
};

static void place_single(struct first_entry *table, struct singles *singles, struct single single)
{
    place(table, single.index, single.word);
    singles->list[singles->count++] = single;
}

static void place_literals(struct first_entry *table, struct singles *singles,
                           const struct huffman *code, uint32_t bits)
{
    uint32_t i = code->first[bits];
    for (; i < code->first[bits + 1] && code->symbols[i] < END_OF_BLOCK; i++)
        place_single(table, singles,
                     (struct single){huffman_codeword(code, bits, i),
                                     word_of(bits + ONE_LITERAL, 0, code->symbols[i], 0),
                                     word_of(bits + ONE_LITERAL, 0, 0, code->symbols[i])});
    singles->literals[bits] = i - code->first[bits];
}

/* Places the lengths that have a codeword of `code_bits` and `extra_bits` more. Each codeword first
 * gets an escape entry. Entries for its complete lengths replace that later, if their extra bits
 * fit in the table. */
static void place_lengths(struct first_entry *table, struct singles *singles,
                          const struct huffman *code, uint32_t code_bits, uint32_t extra_bits)
{
    const uint32_t after_literals = code->first[code_bits] + singles->literals[code_bits];
    for (uint32_t i = after_literals; i < code->first[code_bits + 1]; i++) {
        if (code->symbols[i] == END_OF_BLOCK || code->symbols[i] >= LITLEN_SYMBOLS)
            continue;
        const struct symbol_range range = length_ranges[code->symbols[i] - END_OF_BLOCK - 1];
        const uint32_t index = huffman_codeword(code, code_bits, i);
        if (extra_bits == 0)
            place(table, index,
                  word_of(code_bits, LENGTH_ESCAPE, range.base - MATCH_MIN, range.extra));
        if (extra_bits != range.extra)
            continue;
        for (uint32_t extra = 0; extra < 1U << extra_bits && range.base + extra < LENGTH_ESCAPE;
             extra++) {
            const uint32_t word = word_of(code_bits + extra_bits, range.base + extra, 0, 0);
            place_single(table, singles, (struct single){index | extra << code_bits, word, word});
        }
    }
}

/* Places an entry for each literal of `head_bits` followed by each single of `tail_bits`. */
static void place_pairs(struct first_entry *table, const struct singles *singles,
                        uint32_t head_bits, uint32_t tail_bits)
{
    const struct single *const heads = singles->list + singles->start[head_bits];
    const struct single *const tails = singles->list + singles->start[tail_bits];
    const struct single *const end = singles->list + singles->start[tail_bits + 1];
    for (uint32_t left = tails < end ? singles->literals[head_bits] : 0; left > 0; left--) {
        const struct single head = heads[left - 1];
        for (const struct single *tail = tails; tail < end; tail++)
            place(table, head.index | tail->index << head_bits, head.word + tail->after_literal);
    }
}

static void build_first(struct first_entry *table, const struct huffman *code)
{
    struct singles singles;
    singles.count = singles.start[1] = 0;
    table[0] = (struct first_entry){.length = LENGTH_ESCAPE};
    for (uint32_t bits = 1; bits <= FIRST_BITS; bits++) {
        double_table(table, bits);
        place_literals(table, &singles, code, bits);
        for (uint32_t extra = 0; extra <= LENGTH_EXTRA_MAX && extra < bits; extra++)
            place_lengths(table, &singles, code, bits - extra, extra);
        singles.start[bits + 1] = singles.count;
        for (uint32_t head = 1; head < bits; head++)
            place_pairs(table, &singles, head, bits - head);
    }
}

void fast_tables_build(struct fast_tables *tables, const struct huffman *litlen,
                       const struct huffman *distance)
{
    build_first(tables->first, litlen);
    build_literal(tables->second, litlen);
    build_distance(tables->second + SECOND_SIZE, distance);
}
