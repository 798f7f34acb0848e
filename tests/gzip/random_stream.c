#include "random_stream.h"

#include "reference.h"

static uint32_t below(struct rng *rng, uint32_t limit)
{
    return (uint32_t)rng_upto(rng, limit - 1);
}

/* Small numbers are common, and so are the ends of the range. */
static uint32_t skewed_below(struct rng *rng, uint32_t limit)
{
    const uint32_t way = below(rng, 8);
    return way == 0 ? limit - 1 : below(rng, way < 4 ? limit : 1 + below(rng, 1 + limit / 8));
}

/* Makes a complete code by splitting leaves, and hands them to the symbols in turn. */
static void assign_lengths(struct rng *rng, uint8_t *lengths, const uint16_t *symbols,
                           uint32_t count)
{
    const uint32_t deepening = below(rng, 4);
    if (count > 0)
        lengths[symbols[0]] = count == 1;
    for (uint32_t i = 1; i < count; i++) {
        uint32_t leaf = below(rng, 4) < deepening ? i - 1 : below(rng, i);
        while (lengths[symbols[leaf]] == 15)
            leaf = below(rng, i);
        lengths[symbols[i]] = ++lengths[symbols[leaf]];
    }
}

/* Some symbols, in a random order. */
struct alphabet {
    uint32_t count;
    uint16_t symbols[286];
};

static void add_symbols(struct alphabet *alphabet, struct rng *rng, uint32_t first, uint32_t range,
                        uint32_t wanted)
{
    for (uint32_t i = 0; i < range && wanted > 0; i++) {
        if (below(rng, range - i) >= wanted)
            continue;
        wanted--;
        const uint32_t place = below(rng, alphabet->count + 1);
        alphabet->symbols[alphabet->count++] = alphabet->symbols[place];
        alphabet->symbols[place] = (uint16_t)(first + i);
    }
}

static uint32_t count_to_send(struct rng *rng, const uint8_t *lengths, uint32_t least,
                              uint32_t most)
{
    uint32_t count = most;
    while (count > least && lengths[count - 1] == 0)
        count--;
    return count + skewed_below(rng, most - count + 1);
}

/* Writes nothing if the distance symbol cannot be used yet. */
static void try_match(struct deflater *deflater, struct rng *rng, uint32_t length_symbol,
                      uint32_t distance_symbol)
{
    const uint32_t written = (uint32_t)(deflater->plain.size - deflater->member_start);
    const uint32_t base = reference_distance_base(distance_symbol);
    if (base > written)
        return;
    const uint32_t distances =
        MIN(1U << reference_distance_extra(distance_symbol), written - base + 1);
    const uint32_t length_extra = skewed_below(rng, 1U << reference_length_extra(length_symbol));
    put_match_symbols(deflater, length_symbol, length_extra, distance_symbol,
                      skewed_below(rng, distances));
}

static void put_compressed_block(struct deflater *deflater, struct rng *rng, bool last,
                                 uint32_t size)
{
    struct alphabet litlen = {0};
    struct alphabet distances = {0};
    add_symbols(&litlen, rng, 0, 256, skewed_below(rng, 256 + 1));
    add_symbols(&litlen, rng, 256, 1, 1);
    add_symbols(&litlen, rng, 257, 29, skewed_below(rng, 29 + 1));
    add_symbols(&distances, rng, 0, 30, skewed_below(rng, 30 + 1));
    if (below(rng, 4) == 0) {
        begin_fixed_block(deflater, last);
    } else {
        struct code_lengths lengths = {0};
        assign_lengths(rng, lengths.litlen, litlen.symbols, litlen.count);
        assign_lengths(rng, lengths.distance, distances.symbols, distances.count);
        lengths.litlen_count = count_to_send(rng, lengths.litlen, 257, 286);
        lengths.distance_count = count_to_send(rng, lengths.distance, 1, 30);
        begin_dynamic_block(deflater, last, &lengths);
    }

    /* Early symbols tend to have short codewords, which the fast loop pairs. */
    const size_t end = deflater->plain.size + size;
    for (uint32_t left = MIN(size, 2000); left > 0 && deflater->plain.size < end; left--) {
        const uint32_t symbol = litlen.symbols[skewed_below(rng, litlen.count)];
        if (symbol < 256)
            put_symbol(deflater, symbol);
        else if (symbol > 256 && distances.count > 0)
            try_match(deflater, rng, symbol, distances.symbols[below(rng, distances.count)]);
    }
    put_symbol(deflater, 256);
}

static void put_noise_block(struct deflater *deflater, struct rng *rng, bool last, uint32_t size)
{
    struct buffer noise = {0};
    while (noise.size < MIN(size, 65535))
        buffer_push(&noise, (uint8_t)rng_word(rng));
    put_stored_block(deflater, last, buffer_span(&noise));
    buffer_free(&noise);
}

void put_random_member(struct deflater *deflater, struct rng *rng, uint32_t size)
{
    const struct span text = SPAN("a name that serves for every field");
    const uint8_t flags = (uint8_t)skewed_below(rng, 32);
    begin_member(deflater, flags, span_from(text, skewed_below(rng, (uint32_t)text.size + 1)));
    for (uint32_t left = 1 + below(rng, 4); left > 0; left--) {
        const uint32_t block_size = skewed_below(rng, size + 1);
        if (below(rng, 5) == 0)
            put_noise_block(deflater, rng, left == 1, block_size);
        else
            put_compressed_block(deflater, rng, left == 1, block_size);
    }
    end_member(deflater);
}
