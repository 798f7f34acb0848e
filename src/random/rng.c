#include "random/rng.h"

#include "base/bits.h"

#include "random/sha256.h"

struct seed seed_from_text(struct span text)
{
    uint8_t digest[SHA256_SIZE];
    sha256(text, digest);
    struct seed seed;
    for (size_t i = 0; i < LENGTH(seed.word); i++)
        seed.word[i] = bits_load32(digest + 4 * i);
    return seed;
}

struct seed seed_for_shard(const struct seed *seed, struct span id)
{
    uint8_t digests[2 * SHA256_SIZE];
    for (size_t i = 0; i < LENGTH(seed->word); i++)
        bits_store32(digests + 4 * i, seed->word[i]);
    sha256(id, digests + SHA256_SIZE);
    return seed_from_text((struct span){digests, sizeof digests});
}

void rng_init(struct rng *rng, const struct seed *seed, enum purpose purpose, uint64_t index)
{
    rng->seed = *seed;
    rng->nonce = (uint64_t)purpose << 56 | index;
    rng->counter = 0;
    rng->next = rng->end = rng->logs_left = 0;
}

struct seed seed_from_stream(const struct seed *seed, enum purpose purpose, uint64_t index)
{
    struct rng rng;
    rng_init(&rng, seed, purpose, index);
    struct seed derived;
    for (size_t i = 0; i < LENGTH(derived.word); i++)
        derived.word[i] = rng_word(&rng);
    return derived;
}

void rng_refill(struct rng *rng)
{
    /* Many streams never get past their first block, so the first refill computes only that one. */
    const uint32_t blocks = rng->counter == 0 ? 1 : CHACHA_BATCH;
    (blocks == 1 ? chacha_block : chacha_batch)(&rng->seed, rng->nonce, rng->counter, rng->words);
    rng->counter += blocks;
    rng->next = 0;
    rng->end = blocks * CHACHA_WORDS;
}

void rng_longs(struct rng *rng, uint64_t *into, size_t count)
{
    for (size_t done = 0; done < count;) {
        /* This one refills the words if it has to. The rest come from those at hand. */
        into[done++] = rng_long(rng);
        const size_t more = MIN(count - done, (rng->end - rng->next) / 2);
        const uint32_t *const words = rng->words + rng->next;
        for (size_t i = 0; i < more; i++)
            into[done + i] = words[2 * i] | (uint64_t)words[2 * i + 1] << 32;
        rng->next += (uint32_t)(2 * more);
        done += more;
    }
}

uint64_t rng_upto_long(struct rng *rng, uint64_t last)
{
    if (last == UINT64_MAX)
        return rng_long(rng);
    const uint64_t size = last + 1;
    for (;;) {
        const struct wide product = bits_multiply(rng_long(rng), size);
        if (product.low >= size || product.low >= (0 - size) % size)
            return product.high;
    }
}

void rng_refill_logs(struct rng *rng)
{
    for (size_t i = 0; i < REAL_BATCH; i++)
        rng->logs[i] = -rng_fine_unit(rng);
    real_log1p_batch(rng->logs);
    rng->logs_left = REAL_BATCH;
}
