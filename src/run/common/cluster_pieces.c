#include "run/common/cluster_pieces.h"

#include "data/array.h"
#include "data/sort.h"

#include <stdlib.h>

/* Up to this many records wait to be sorted, or as many as there are pieces. */
enum { PENDING_MIN = 1 << 17 };

void cluster_pieces_add(struct cluster_pieces *pieces, const uint32_t *clusters,
                        const uint32_t *groups, size_t count)
{
    if (count > pieces->pending_capacity - pieces->pending_count) {
        cluster_pieces_settle(pieces);
        const size_t capacity = MAX(MAX(pieces->count, PENDING_MIN), count);
        if (capacity > pieces->pending_capacity) {
            pieces->pending_capacity = capacity;
            pieces->pending =
                array_move(pieces->pending, 0, (uint64_t)capacity * sizeof *pieces->pending);
        }
    }
    for (size_t i = 0; i < count; i++)
        pieces->pending[pieces->pending_count++] = (uint64_t)clusters[i] << 32 | groups[i];
}

static uint64_t pair_of(const struct cluster_piece *piece)
{
    return (uint64_t)piece->cluster << 32 | piece->group;
}

void cluster_pieces_settle(struct cluster_pieces *pieces)
{
    if (pieces->pending_count == 0)
        return;
    sort_words(pieces->pending, pieces->pending_count);
    struct cluster_piece *const merged =
        array_move(NULL, 0, ((uint64_t)pieces->count + pieces->pending_count) * sizeof *merged);
    size_t count = 0;
    size_t old = 0;
    for (size_t i = 0; i < pieces->pending_count; i++) {
        const uint64_t pair = pieces->pending[i];
        while (old < pieces->count && pair_of(&pieces->list[old]) <= pair)
            merged[count++] = pieces->list[old++];
        if (count == 0 || pair_of(&merged[count - 1]) != pair)
            merged[count++] = (struct cluster_piece){(uint32_t)(pair >> 32), (uint32_t)pair, 0};
        merged[count - 1].records++;
    }
    while (old < pieces->count)
        merged[count++] = pieces->list[old++];
    free(pieces->list);
    pieces->list = merged;
    pieces->count = count;
    pieces->pending_count = 0;
}

void cluster_pieces_free(struct cluster_pieces *pieces)
{
    free(pieces->list);
    free(pieces->pending);
}
