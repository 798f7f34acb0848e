#include "run/designs/cluster_shares.h"

#include "data/array.h"
#include "data/sort.h"

#include <stdlib.h>

/* Up to this many records wait to be sorted, or as many as there are shares. */
enum { PENDING_MIN = 1 << 17 };

void cluster_shares_add(struct cluster_shares *shares, const uint32_t *clusters,
                        const uint32_t *groups, size_t count)
{
    if (count > shares->pending_capacity - shares->pending_count) {
        cluster_shares_settle(shares);
        const size_t capacity = MAX(MAX(shares->count, PENDING_MIN), count);
        if (capacity > shares->pending_capacity) {
            shares->pending_capacity = capacity;
            shares->pending =
                array_move(shares->pending, 0, (uint64_t)capacity * sizeof *shares->pending);
        }
    }
    for (size_t i = 0; i < count; i++)
        shares->pending[shares->pending_count++] = (uint64_t)clusters[i] << 32 | groups[i];
}

static uint64_t pair_of(const struct cluster_share *share)
{
    return (uint64_t)share->cluster << 32 | share->group;
}

void cluster_shares_settle(struct cluster_shares *shares)
{
    if (shares->pending_count == 0)
        return;
    sort_words(shares->pending, shares->pending_count);
    struct cluster_share *const merged =
        array_move(NULL, 0, ((uint64_t)shares->count + shares->pending_count) * sizeof *merged);
    size_t count = 0;
    size_t old = 0;
    for (size_t i = 0; i < shares->pending_count; i++) {
        const uint64_t pair = shares->pending[i];
        while (old < shares->count && pair_of(&shares->list[old]) <= pair)
            merged[count++] = shares->list[old++];
        if (count == 0 || pair_of(&merged[count - 1]) != pair)
            merged[count++] = (struct cluster_share){(uint32_t)(pair >> 32), (uint32_t)pair, 0};
        merged[count - 1].records++;
    }
    while (old < shares->count)
        merged[count++] = shares->list[old++];
    free(shares->list);
    shares->list = merged;
    shares->count = count;
    shares->pending_count = 0;
}

void cluster_shares_free(struct cluster_shares *shares)
{
    free(shares->list);
    free(shares->pending);
}
