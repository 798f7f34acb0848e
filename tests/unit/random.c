/* The generator against the standards' test vectors, and our log and exp against libm's. */
#include "unit.h"

#include "base/bits.h"
#include "base/simd.h"
#include "random/real.h"
#include "random/sha256.h"
#include "random/siphash.h"

#include <math.h>

static bool hashes_to(struct span message, const char *expected)
{
    uint8_t digest[SHA256_SIZE];
    char text[2 * SHA256_SIZE + 1];
    sha256(message, digest);
    for (size_t i = 0; i < SHA256_SIZE; i++)
        snprintf(text + 2 * i, 3, "%02x", digest[i]);
    return strcmp(text, expected) == 0;
}

/* NIST's examples for FIPS 180. */
void test_sha256(void)
{
    CHECK(hashes_to(SPAN(""), "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"));
    CHECK(
        hashes_to(SPAN("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"));
    CHECK(hashes_to(SPAN("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
                    "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1"));
    static uint8_t million[1000000];
    memset(million, 'a', sizeof million);
    CHECK(hashes_to((struct span){million, sizeof million},
                    "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0"));
}

/* RFC 8439, section 2.3.2. Its counter and the first word of its nonce are our 64-bit counter. */
void test_chacha(void)
{
    static const uint32_t expected[CHACHA_WORDS] = {0xe4e7f110, 0x15593bd1, 0x1fdd0f50, 0xc47120a3,
                                                    0xc7f4d1c7, 0x0368c033, 0x9aaa2204, 0x4e6cd4c3,
                                                    0x466482d2, 0x09aa9f07, 0x05d7c214, 0xa2028bd9,
                                                    0xd19c12b5, 0xb94e16de, 0xe883d0cb, 0x4e3c50a2};
    struct seed seed;
    for (uint32_t i = 0; i < 8; i++)
        seed.word[i] = 0x03020100 + i * 0x04040404;
    uint32_t block[CHACHA_WORDS];
    chacha_block(&seed, 0x4a000000, UINT64_C(0x0900000000000001), block);
    CHECK(memcmp(block, expected, sizeof block) == 0);

    /* Each vector version, across a carry into the counter's high word. */
    const uint64_t first = UINT32_MAX - 3;
    for (enum simd simd = 0; simd < SIMD_COUNT; simd++) {
        if (!simd_choose(simd_name(simd)))
            continue;
        uint32_t batch[CHACHA_BATCH * CHACHA_WORDS];
        chacha_batch(&seed, UINT64_MAX - 1, first, batch);
        for (size_t i = 0; i < CHACHA_BATCH; i++) {
            chacha_block(&seed, UINT64_MAX - 1, first + i, block);
            CHECK(memcmp(block, batch + i * CHACHA_WORDS, sizeof block) == 0);
        }
    }
}

/* From any place in the stream, drawing in bulk gives the same numbers as drawing them one at a
 * time, and stops at the same place. */
void test_rng_longs(void)
{
    enum { MOST = 200 };
    const struct seed seed = seed_from_text(SPAN("bulk"));
    struct rng bulk;
    struct rng single;
    rng_init(&bulk, &seed, FOR_PICKS, 0);
    rng_init(&single, &seed, FOR_PICKS, 0);
    for (size_t count = 0; count <= MOST; count++) {
        uint64_t numbers[MOST];
        rng_longs(&bulk, numbers, count);
        for (size_t i = 0; i < count; i++)
            CHECK(numbers[i] == rng_long(&single));
        /* One word more puts the next numbers astride the ends of blocks, or back in step. */
        CHECK(rng_word(&bulk) == rng_word(&single));
    }
}

/* The reference vectors: the key is bytes 0 to 15, and the message bytes 0 to n - 1. */
void test_siphash(void)
{
    static const uint64_t expected[] = {
        0x726fdb47dd0e0e31U, 0x74f839c593dc67fdU, 0x0d6c8009d9a94f5aU,
        0x85676696d7fb7e2dU, 0xcf2794e0277187b7U, 0x18765564cd99a68dU,
        0xcbc9466e58fee3ceU, 0xab0200f58b01d137U, 0x93f5f5799a932462U};
    const struct salt salt = {0x0706050403020100U, 0x0f0e0d0c0b0a0908U};
    const uint8_t message[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
    for (size_t size = 0; size < LENGTH(expected); size++)
        CHECK(siphash(salt, (struct span){message, size}) == expected[size]);
    CHECK(siphash(salt, (struct span){message, 15}) == 0xa129ca6149be45e5U);
}

void test_siphash_batch(void)
{
    enum { LONGEST = 300, MOST = 20 };
    uint8_t bytes[2 * LONGEST + BUFFER_SLACK];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)rng_word(&unit_rng);
    for (uint32_t trial = 0; trial < 1000; trial++) {
        const struct salt salt = {trial, rng_long(&unit_rng)};
        const size_t count = trial % MOST + 1;
        struct span messages[MOST];
        uint64_t hashes[MOST];
        for (size_t i = 0; i < count; i++) {
            messages[i].data = bytes + unit_below(LONGEST + 1);
            messages[i].size = unit_below(trial % LONGEST + 1);
        }
        for (enum simd simd = 0; simd < SIMD_COUNT; simd++) {
            if (!simd_choose(simd_name(simd)))
                continue;
            siphash_batch(salt, messages, count, hashes);
            for (size_t i = 0; i < count; i++)
                CHECK(hashes[i] == siphash(salt, messages[i]));
        }
    }
}

/* With three quarters of a word's range, skipping the rejection doubles every third value. */
void test_bounded(void)
{
    const uint64_t sizes[] = {UINT64_C(3) << 30, UINT64_C(3) << 62};
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        uint32_t multiples = 0;
        uint32_t low = 0;
        for (uint32_t draw = 0; draw < 30000; draw++) {
            const uint64_t value = rng_upto(&unit_rng, sizes[i] - 1);
            CHECK(value < sizes[i]);
            multiples += value % 3 == 0;
            low += value < sizes[i] / 3;
        }
        /* Six standard deviations. */
        CHECK(multiples > 9500 && multiples < 10500 && low > 9500 && low < 10500);
    }
    CHECK(rng_upto(&unit_rng, 0) == 0);
}

static bool is_close(double ours, long double exact)
{
    const double unit = nextafter(fabs((double)exact), INFINITY) - fabs((double)exact);
    return fabsl(ours - exact) <= 4 * unit;
}

void test_real(void)
{
    for (uint32_t i = 0; i < 200000; i++) {
        const double small = ldexp(rng_unit(&unit_rng), -(int)unit_below(70));
        const double large = ldexp(rng_unit(&unit_rng), (int)unit_below(130));
        const double moderate = rng_unit(&unit_rng) * (i % 2 ? 700 : 2);
        CHECK(is_close(real_log1p(small), log1pl(small)));
        CHECK(is_close(real_log1p(-small), log1pl(-small)));
        CHECK(is_close(real_log1p(large), log1pl(large)));
        CHECK(is_close(real_expm1(small), expm1l(small)));
        CHECK(is_close(real_expm1(-small), expm1l(-small)));
        CHECK(is_close(real_expm1(moderate), expm1l(moderate)));
        CHECK(is_close(real_expm1(-moderate), expm1l(-moderate)));
    }
    CHECK(is_close(real_log1p(0x1p-53 - 1), log1pl(0x1p-53 - 1)));
    CHECK(real_log1p(0) == 0 && real_expm1(0) == 0);
}
