#include "sample/permutation.h"

void scatter_start(struct scatter *scatter, const struct seed *seed, uint64_t path)
{
    rng_init(&scatter->rng, seed, FOR_ORDER, path);
    scatter->left = 0;
}

void fisher_yates(const struct seed *seed, uint64_t path, uint32_t *items, uint32_t count)
{
    struct rng rng;
    rng_init(&rng, seed, FOR_ORDER, path);
    for (uint32_t left = count; left > 1; left--) {
        const uint64_t chosen = rng_upto(&rng, left - 1);
        const uint32_t item = items[chosen];
        items[chosen] = items[left - 1];
        items[left - 1] = item;
    }
}
