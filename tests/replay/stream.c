/* Streams, integers and the shuffle. */

#include "replay.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 256 };

static uint32_t rotate_right(uint32_t word, unsigned bits)
{
    return word >> bits | word << (32 - bits);
}

/* The constants of SHA-256 are the first 32 fractional bits of roots of the first primes. */
static void root_fractions(uint32_t *words, size_t count, double (*root)(double))
{
    for (uint32_t number = 2; count > 0; number++) {
        uint32_t factor = 2;
        while (number % factor != 0)
            factor++;
        if (factor == number) {
            *words++ = (uint32_t)(fmod(root(number), 1) * 0x1p32);
            count--;
        }
    }
}

/* Absorbs the block in the first 16 words of the schedule. */
static void sha256_block(uint32_t digest[8], uint32_t schedule[64])
{
    uint32_t constants[64], state[8];
    root_fractions(constants, 64, cbrt);
    memcpy(state, digest, sizeof state);
    for (size_t i = 16; i < 64; i++) {
        const uint32_t old = schedule[i - 15], recent = schedule[i - 2];
        schedule[i] = schedule[i - 16] + schedule[i - 7] +
                      (rotate_right(old, 7) ^ rotate_right(old, 18) ^ old >> 3) +
                      (rotate_right(recent, 17) ^ rotate_right(recent, 19) ^ recent >> 10);
    }
    for (size_t i = 0; i < 64; i++) {
        const uint32_t a = state[0], e = state[4];
        const uint32_t choice = (e & state[5]) ^ (~e & state[6]);
        const uint32_t majority = (a & state[1]) ^ (a & state[2]) ^ (state[1] & state[2]);
        const uint32_t sigma_a = rotate_right(a, 2) ^ rotate_right(a, 13) ^ rotate_right(a, 22);
        const uint32_t sigma_e = rotate_right(e, 6) ^ rotate_right(e, 11) ^ rotate_right(e, 25);
        const uint32_t sum = state[7] + sigma_e + choice + constants[i] + schedule[i];
        memmove(state + 1, state, 7 * sizeof *state);
        state[4] += sum;
        state[0] = sum + sigma_a + majority;
    }
    for (size_t i = 0; i < 8; i++)
        digest[i] += state[i];
}

/* The seed's digest, as the little-endian words in which ChaCha20 reads a key. */
Key seed_key(const char *seed)
{
    Key key;
    const uint64_t length = strlen(seed), padded = (length + 72) / 64 * 64;
    uint32_t digest[8], schedule[64] = {0};
    root_fractions(digest, 8, sqrt);
    for (uint64_t at = 0; at < padded; at++) {
        uint8_t byte = at == length ? 0x80 : 0;
        if (at < length)
            byte = (uint8_t)seed[at];
        else if (at >= padded - 8)
            byte = (uint8_t)(length * 8 >> 8 * (padded - 1 - at));
        schedule[at / 4 % 16] = schedule[at / 4 % 16] << 8 | byte;
        if (at % 64 == 63)
            sha256_block(digest, schedule);
    }
    for (size_t i = 0; i < 8; i++)
        key.words[i] =
            (rotate_right(digest[i], 8) & 0xff00ff00) | (rotate_right(digest[i], 24) & 0xff00ff);
    return key;
}

Stream open_stream(const Key *key, uint64_t purpose, uint64_t index)
{
    const uint64_t name = (purpose << 56) + index;
    Stream stream = {.input = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574}};
    memcpy(stream.input + 4, key->words, sizeof key->words);
    stream.input[14] = (uint32_t)name;
    stream.input[15] = (uint32_t)(name >> 32);
    return stream;
}

static void quarter_round(uint32_t *a, uint32_t *b, uint32_t *c, uint32_t *d)
{
    *d = rotate_right(*d ^ (*a += *b), 32 - 16);
    *b = rotate_right(*b ^ (*c += *d), 32 - 12);
    *d = rotate_right(*d ^ (*a += *b), 32 - 8);
    *b = rotate_right(*b ^ (*c += *d), 32 - 7);
}

uint32_t next_word(Stream *stream)
{
    uint32_t *const block = stream->block;
    if (stream->unread == 0) {
        memcpy(block, stream->input, sizeof stream->block);
        for (size_t round = 0; round < 20; round++) {
            const size_t slant = round % 2; /* columns, then diagonals */
            for (size_t i = 0; i < 4; i++)
                quarter_round(&block[i], &block[4 + (i + slant) % 4],
                              &block[8 + (i + 2 * slant) % 4], &block[12 + (i + 3 * slant) % 4]);
        }
        for (size_t i = 0; i < 16; i++)
            block[i] += stream->input[i];
        if (++stream->input[12] == 0)
            stream->input[13]++;
        stream->unread = 16;
    }
    return block[16 - stream->unread--];
}

uint64_t next_long(Stream *stream)
{
    const uint64_t low = next_word(stream);
    return low + ((uint64_t)next_word(stream) << 32);
}

Key derived_key(const Key *key, uint64_t purpose, uint64_t index)
{
    Stream stream = open_stream(key, purpose, index);
    Key derived;
    for (size_t i = 0; i < 8; i++)
        derived.words[i] = next_word(&stream);
    return derived;
}

/* a * b / 2^64, rounded down. */
static uint64_t high_product(uint64_t a, uint64_t b)
{
    const uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    const uint64_t middle = a_high * b_low + (a_low * b_low >> 32);
    return a_high * b_high + (middle >> 32) + ((a_low * b_high + (uint32_t)middle) >> 32);
}

uint64_t draw_below(Stream *stream, uint64_t bound)
{
    const uint64_t word_range = UINT64_C(1) << 32;
    for (;;) {
        uint64_t x = next_word(stream);
        if (bound < word_range) {
            if (x * bound % word_range >= word_range % bound)
                return x * bound / word_range;
        } else {
            x += word_range * next_word(stream);
            if (x * bound >= (0 - bound) % bound) /* both sides wrap at 2^64 */
                return high_product(x, bound);
        }
    }
}

static void fisher_yates(Stream *stream, uint64_t *items, size_t count)
{
    for (; count > 1; count--) {
        const uint64_t other = draw_below(stream, count), item = items[other];
        items[other] = items[count - 1];
        items[count - 1] = item;
    }
}

void shuffle(const Key *key, uint64_t *items, size_t count, uint64_t path)
{
    Stream stream = open_stream(key, PURPOSE_SHUFFLE, path);
    if (count <= (path == 0 ? 65536 : 524288)) {
        fisher_yates(&stream, items, count);
        return;
    }
    uint64_t *const bucket_of = zeros(count).items, *const scattered = zeros(count).items;
    uint32_t word = 0;
    for (size_t i = 0; i < count; i++) {
        word = i % 4 == 0 ? next_word(&stream) : word >> 8;
        bucket_of[i] = word % BUCKETS;
    }
    for (size_t bucket = 0, end = 0; bucket < BUCKETS; bucket++) {
        const size_t start = end;
        for (size_t i = 0; i < count; i++)
            if (bucket_of[i] == bucket)
                scattered[end++] = items[i];
        shuffle(key, scattered + start, end - start, BUCKETS * path + bucket + 1);
    }
    memcpy(items, scattered, count * sizeof *items);
    free(scattered);
    free(bucket_of);
}
