/* The hash of a value, and stable splits. */

#include "replay.h"

static uint64_t rotated(uint64_t word, int by)
{
    return word << by | word >> (64 - by);
}

static void half_round(uint64_t *v, int a, int b, int c, int d, int first, int second)
{
    v[a] += v[b];
    v[c] += v[d];
    v[b] = rotated(v[b], first) ^ v[a];
    v[d] = rotated(v[d], second) ^ v[c];
    v[a] = rotated(v[a], 32);
}

static void rounds(uint64_t *v, int count)
{
    while (count-- > 0) {
        half_round(v, 0, 1, 2, 3, 13, 16);
        half_round(v, 2, 1, 0, 3, 17, 21);
    }
}

/* SipHash-2-4, from the paper of Aumasson and Bernstein. */
uint64_t hash_value(const Key *key, const char *value, size_t size)
{
    Stream stream = open_stream(key, PURPOSE_HASH, 0);
    const uint64_t k0 = next_long(&stream), k1 = next_long(&stream);
    uint64_t v[] = {k0 ^ 0x736f6d6570736575, k1 ^ 0x646f72616e646f6d, k0 ^ 0x6c7967656e657261,
                    k1 ^ 0x7465646279746573};
    for (size_t start = 0; start <= size; start += 8) {
        uint64_t m = start + 8 > size ? (uint64_t)size << 56 : 0;
        for (size_t i = 0; i < 8 && start + i < size; i++)
            m |= (uint64_t)(unsigned char)value[start + i] << 8 * i;
        v[3] ^= m;
        rounds(v, 2);
        v[0] ^= m;
    }
    v[2] ^= 0xff;
    rounds(v, 4);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}

size_t part_of_hash(uint64_t hash, const List *shares, uint64_t whole)
{
    uint64_t so_far = 0;
    for (size_t part = 0;; part++) {
        so_far += shares->items[part];
        const double end = (double)so_far / (double)whole;
        if (end >= 1 || hash < (uint64_t)(end * 0x1p64))
            return part;
    }
}
