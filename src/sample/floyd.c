#include "sample/floyd.h"

#include "data/set.h"

uint64_t *floyd_sample(struct rng *rng, uint64_t size, uint64_t last)
{
    struct set picked = {0};
    for (uint64_t left = size; left > 0; left--) {
        const uint64_t newest = last - (left - 1);
        if (!set_add(&picked, rng_upto(rng, newest)))
            set_add(&picked, newest);
    }
    return set_take_sorted(&picked);
}
