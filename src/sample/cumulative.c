#include "sample/cumulative.h"

#include "os/memory.h"

void cumulative_add(struct cumulative *weights, double weight)
{
    weights->edges =
        memory_fit(weights->edges, &weights->capacity, weights->count, sizeof *weights->edges);
    weights->edges[weights->count++] = weight;
}

void cumulative_close(struct cumulative *weights)
{
    /* Divide every weight by the heaviest, so that the total cannot overflow. */
    double heaviest = 0;
    for (size_t i = 0; i < weights->count; i++)
        heaviest = MAX(heaviest, weights->edges[i]);
    double total = 0;
    for (size_t i = 0; i < weights->count; i++) {
        total += weights->edges[i] / heaviest;
        weights->edges[i] = total;
    }
}

size_t cumulative_draw(const struct cumulative *weights, struct rng *rng)
{
    const double point = rng_unit(rng) * weights->edges[weights->count - 1];
    size_t low = 0;
    size_t high = weights->count - 1;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (point < weights->edges[middle])
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}
