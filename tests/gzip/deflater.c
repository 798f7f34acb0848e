#include "deflater.h"

#include "reference.h"

void deflater_free(struct deflater *deflater)
{
    buffer_free(&deflater->packed);
    buffer_free(&deflater->plain);
    *deflater = (struct deflater){0};
}

void put_bits(struct deflater *deflater, uint32_t value, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++, deflater->spare_bits--) {
        if (deflater->spare_bits == 0) {
            buffer_push(&deflater->packed, 0);
            deflater->spare_bits = 8;
        }
        deflater->packed.data[deflater->packed.size - 1] |=
            (uint8_t)((value >> i & 1) << (8 - deflater->spare_bits));
    }
}

/* With ones, which a decoder must ignore. */
static void fill_byte(struct deflater *deflater)
{
    put_bits(deflater, 0xff, deflater->spare_bits);
}

void begin_member(struct deflater *deflater, uint8_t flags, struct span text)
{
    struct buffer *const packed = &deflater->packed;
    const size_t start = packed->size;
    buffer_append(packed, SPAN("\x1f\x8b\x08"));
    buffer_push(packed, flags);
    buffer_append(packed, SPAN("time\0\x03"));
    if (flags & FEXTRA) {
        put_bits(deflater, (uint32_t)text.size, 16);
        buffer_append(packed, text);
    }
    for (uint32_t field = FNAME; field <= FCOMMENT; field *= 2) {
        if (flags & field) {
            buffer_append(packed, text);
            buffer_push(packed, 0);
        }
    }
    if (flags & FHCRC)
        put_bits(deflater, reference_crc32(span_from(buffer_span(packed), start)), 16);
    deflater->member_start = deflater->plain.size;
}

void end_member(struct deflater *deflater)
{
    const struct span data = span_from(buffer_span(&deflater->plain), deflater->member_start);
    fill_byte(deflater);
    put_bits(deflater, reference_crc32(data), 32);
    put_bits(deflater, (uint32_t)data.size, 32);
}

void put_stored_block(struct deflater *deflater, bool last, struct span bytes)
{
    put_bits(deflater, last, 3);
    fill_byte(deflater);
    put_bits(deflater, (uint32_t)bytes.size, 16);
    put_bits(deflater, ~(uint32_t)bytes.size, 16);
    buffer_append(&deflater->packed, bytes);
    buffer_append(&deflater->plain, bytes);
}

static void assign_words(uint16_t *words, const uint8_t *lengths, uint32_t count)
{
    uint32_t next[17] = {0};
    for (uint32_t symbol = 0; symbol < count; symbol++)
        next[lengths[symbol] + 1]++;
    next[1] = 0;
    for (size_t length = 2; length <= 15; length++)
        next[length] = (next[length] + next[length - 1]) * 2;
    for (uint32_t symbol = 0; symbol < count; symbol++)
        words[symbol] = (uint16_t)next[lengths[symbol]]++;
}

static void put_word(struct deflater *deflater, uint32_t word, uint32_t length)
{
    while (length-- > 0)
        put_bits(deflater, word >> length, 1);
}

static void begin_block(struct deflater *deflater, bool last, uint32_t type,
                        const struct code_lengths *lengths)
{
    put_bits(deflater, last, 1);
    put_bits(deflater, type, 2);
    deflater->lengths = *lengths;
    assign_words(deflater->litlen_words, lengths->litlen, lengths->litlen_count);
    assign_words(deflater->distance_words, lengths->distance, lengths->distance_count);
}

void begin_fixed_block(struct deflater *deflater, bool last)
{
    uint8_t all[288 + 32];
    reference_fixed_lengths(all);
    struct code_lengths lengths = {.litlen_count = 288, .distance_count = 32};
    memcpy(lengths.litlen, all, 288);
    memcpy(lengths.distance, all + 288, 32);
    begin_block(deflater, last, 1, &lengths);
}

/* Runs may cross from one code's lengths to the other's. */
static void put_lengths(struct deflater *deflater, const uint8_t *all, uint32_t total)
{
    static const uint8_t lengths[19] = {3, 7, 7, 6, 5, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 4, 4, 3};
    uint16_t words[19];
    assign_words(words, lengths, 19);
    put_bits(deflater, 19 - 4, 4);
    for (size_t i = 0; i < 19; i++)
        put_bits(deflater, lengths[reference_length_order[i]], 3);

    for (uint32_t done = 0, run = 0; done < total; done += run) {
        const uint8_t length = all[done];
        const bool again = length == (done > 0 ? all[done - 1] : 0);
        for (run = 1; done + run < total && all[done + run] == length && run < 138;)
            run++;
        uint32_t symbol = length;
        if (length == 0 && run >= 5)
            symbol = run >= 11 ? 18 : 17;
        else if (again && run >= 3)
            symbol = 16;
        run = symbol < 16 ? 1 : symbol == 16 ? MIN(run, 6) : run;
        put_word(deflater, words[symbol], lengths[symbol]);
        if (symbol >= 16)
            put_bits(deflater, run - (symbol == 18 ? 11 : 3), symbol == 18 ? 7 : symbol - 14);
    }
}

void begin_dynamic_block(struct deflater *deflater, bool last, const struct code_lengths *lengths)
{
    begin_block(deflater, last, 2, lengths);
    put_bits(deflater, lengths->litlen_count - 257, 5);
    put_bits(deflater, lengths->distance_count - 1, 5);
    uint8_t all[288 + 32];
    memcpy(all, lengths->litlen, lengths->litlen_count);
    memcpy(all + lengths->litlen_count, lengths->distance, lengths->distance_count);
    put_lengths(deflater, all, lengths->litlen_count + lengths->distance_count);
}

void put_symbol(struct deflater *deflater, uint32_t symbol)
{
    put_word(deflater, deflater->litlen_words[symbol], deflater->lengths.litlen[symbol]);
    if (symbol < 256)
        buffer_push(&deflater->plain, (uint8_t)symbol);
}

void put_match_symbols(struct deflater *deflater, uint32_t length_symbol, uint32_t length_extra,
                       uint32_t distance_symbol, uint32_t distance_extra)
{
    put_symbol(deflater, length_symbol);
    put_bits(deflater, length_extra, reference_length_extra(length_symbol));
    put_word(deflater, deflater->distance_words[distance_symbol],
             deflater->lengths.distance[distance_symbol]);
    put_bits(deflater, distance_extra, reference_distance_extra(distance_symbol));

    struct buffer *const plain = &deflater->plain;
    const size_t distance = reference_distance_base(distance_symbol) + distance_extra;
    if (distance > plain->size - deflater->member_start)
        return;
    for (uint32_t left = reference_length_base(length_symbol) + length_extra; left > 0; left--)
        buffer_push(plain, plain->data[plain->size - distance]);
}

void put_match(struct deflater *deflater, uint32_t length, uint32_t distance)
{
    uint32_t length_symbol = 285;
    while (reference_length_base(length_symbol) > length)
        length_symbol--;
    uint32_t distance_symbol = 29;
    while (reference_distance_base(distance_symbol) > distance)
        distance_symbol--;
    put_match_symbols(deflater, length_symbol, length - reference_length_base(length_symbol),
                      distance_symbol, distance - reference_distance_base(distance_symbol));
}
