/* The deflater, on texts that lead it to each odd corner of the format. */
#include "unit.h"

#include "../gzip/round_trip.h"

#include "base/bits.h"
#include "gzip/code_lengths.h"
#include "gzip/deflate.h"

/* Returns the bits that the symbols take, after checking that the code is complete. */
static uint64_t check_code(const uint32_t *frequencies, uint32_t count, uint32_t limit,
                           uint32_t *longest)
{
    uint8_t lengths[HUFFMAN_SYMBOLS_MAX];
    uint64_t room = 0;
    uint64_t bits = 0;
    code_lengths_choose(frequencies, count, limit, lengths);
    *longest = 0;
    for (uint32_t i = 0; i < count; i++) {
        CHECK(lengths[i] <= limit && (lengths[i] > 0 || frequencies[i] == 0));
        room += lengths[i] > 0 ? 1U << (limit - lengths[i]) : 0;
        bits += (uint64_t)lengths[i] * frequencies[i];
        *longest = MAX(*longest, lengths[i]);
    }
    CHECK(room == 1U << limit);
    return bits;
}

/* Huffman's cost is the sum of the weights that are made by joining the two lightest. */
static uint64_t least_bits(uint32_t *weights, uint32_t count)
{
    uint64_t bits = 0;
    for (; count > 1; count--) {
        for (uint32_t end = count; end > count - 2; end--)
            for (uint32_t i = 0; i + 1 < end; i++)
                if (weights[i] < weights[end - 1]) {
                    const uint32_t lighter = weights[i];
                    weights[i] = weights[end - 1];
                    weights[end - 1] = lighter;
                }
        bits += weights[count - 2] += weights[count - 1];
    }
    return bits;
}

void test_code_lengths(void)
{
    uint32_t longest;
    uint32_t frequencies[HUFFMAN_SYMBOLS_MAX] = {0};
    CHECK(check_code(frequencies, 30, 15, &longest) == 0);
    frequencies[0] = 9;
    CHECK(check_code(frequencies, 30, 15, &longest) == 9);
    size_t limited = 0;
    double excess = 0;
    for (size_t trial = 0; trial < 2000; trial++) {
        const uint32_t limit = trial % 2 ? 15 : 7;
        const uint32_t count = 2 + (uint32_t)unit_below(limit == 7 ? 18 : 285);
        const size_t spread = 1 + unit_below(14);
        for (uint32_t i = 0; i < count; i++)
            frequencies[i] = 1 + (uint32_t)unit_below((size_t)2 << unit_below(spread));
        const uint64_t bits = check_code(frequencies, count, limit, &longest);
        const uint64_t least = least_bits(frequencies, count);
        CHECK(longest < limit ? bits == least : bits >= least);
        limited += bits > least;
        excess += (double)(bits - least) / (double)least;
    }
    /* One code can cost a fifth more than it would with no limit, so the bound is on the mean. */
    CHECK(limited > 50 && excess / (double)limited < 0.05);
}

/* Returns the compressed size, and empties the text. */
static size_t check_text(struct buffer *text, uint32_t first_type)
{
    struct buffer packed = {0};
    CHECK(round_trips(buffer_span(text), 40000, &packed));
    CHECK(round_trips(buffer_span(text), PIECE_MAX, &packed));
    CHECK((packed.data[10] >> 1 & 3) == first_type);
    const size_t size = packed.size;
    buffer_free(&packed);
    text->size = 0;
    return size;
}

static void add_random(struct buffer *text, size_t size, size_t alphabet)
{
    while (size-- > 0)
        buffer_push(text, (uint8_t)unit_below(alphabet));
}

static void add_copy(struct buffer *text, size_t distance, size_t length)
{
    while (length-- > 0)
        buffer_push(text, text->data[text->size - distance]);
}

void test_deflate(void)
{
    enum { STORED, FIXED, DYNAMIC };
    struct buffer text = {0};
    CHECK(check_text(&text, FIXED) == 20);
    add_random(&text, 2 * PIECE_MAX, 256);
    CHECK(check_text(&text, STORED) < 2 * PIECE_MAX + 64);

    /* One distance, and then none: no two pairs of neighbours are alike in this text. */
    add_random(&text, 1, 256);
    add_copy(&text, 1, 3 * PIECE_MAX);
    CHECK(check_text(&text, DYNAMIC) < 500);
    for (uint8_t first = 0; first < 40; first++)
        for (uint8_t second = (uint8_t)(first + 1); second < 40; second++)
            buffer_append(&text, (struct span){(uint8_t[]){first, second}, 2});
    check_text(&text, DYNAMIC);

    /* Every length, and the distances on either side of the furthest. */
    for (size_t length = 1; length < 300; length++) {
        add_random(&text, 300, 256);
        add_copy(&text, 1 + unit_below(MIN(text.size, 300)), length);
    }
    check_text(&text, DYNAMIC);
    for (size_t distance = HISTORY_SIZE - 1; distance <= HISTORY_SIZE + 1; distance++) {
        add_random(&text, distance, 64);
        add_copy(&text, distance, 5 * distance);
        CHECK((check_text(&text, DYNAMIC) < 2 * distance) == (distance <= HISTORY_SIZE));
    }

    /* Each of the rare bytes is half as common as the last, so their codewords must be limited. */
    for (size_t at = 1; at < PIECE_MAX; at++)
        buffer_push(&text, (uint8_t)(at % 2 ? 32 + unit_below(200) : bits_lowest(at)));
    check_text(&text, DYNAMIC);

    for (size_t alphabet = 2; alphabet < 20; alphabet += 5) {
        add_random(&text, PIECE_MAX + alphabet, alphabet);
        check_text(&text, DYNAMIC);
    }
    buffer_free(&text);
}
