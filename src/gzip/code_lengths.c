#include "gzip/code_lengths.h"

#include <string.h>

enum { SYMBOL_BITS = 9 };

/* Lists the symbols that get a codeword, rarest first, and returns their number. Each entry has
 * the frequency above the symbol, so that equal frequencies have a fixed order. */
static uint32_t sort_symbols(const uint32_t *frequencies, uint32_t count, uint32_t *sorted)
{
    static const uint32_t gaps[] = {57, 23, 10, 4, 1};
    uint32_t used = 0;
    for (uint32_t symbol = 0; symbol < count; symbol++)
        if (frequencies[symbol] > 0)
            sorted[used++] = frequencies[symbol] << SYMBOL_BITS | symbol;
    for (uint32_t symbol = 0; used < 2; symbol++)
        if (frequencies[symbol] == 0)
            sorted[used++] = symbol;

    /* Shell's sort, with Ciura's gaps. */
    for (const uint32_t *gap = gaps; gap < gaps + LENGTH(gaps); gap++) {
        for (uint32_t i = *gap; i < used; i++) {
            const uint32_t entry = sorted[i];
            uint32_t at = i;
            for (; at >= *gap && sorted[at - *gap] > entry; at -= *gap)
                sorted[at] = sorted[at - *gap];
            sorted[at] = entry;
        }
    }
    return used;
}

/* Builds Huffman's tree, and counts its leaves at each depth. Deeper ones count as at `limit`. The
 * leaves come sorted and the joined nodes arise sorted, so the two lightest are always at the
 * fronts of those two queues. */
static void count_depths(const uint32_t *sorted, uint32_t used, uint32_t limit, uint32_t *at_depth)
{
    uint32_t weights[2 * HUFFMAN_SYMBOLS_MAX] = {0};
    uint16_t parents[2 * HUFFMAN_SYMBOLS_MAX] = {0};
    for (uint32_t i = 0; i < used; i++)
        weights[i] = sorted[i] >> SYMBOL_BITS;
    const uint32_t root = 2 * used - 2;
    for (uint32_t leaf = 0, joined = used, node = used; node <= root; node++) {
        for (int child = 0; child < 2; child++) {
            const bool takes_leaf =
                leaf < used && (joined == node || weights[leaf] <= weights[joined]);
            const uint32_t lightest = takes_leaf ? leaf++ : joined++;
            weights[node] += weights[lightest];
            parents[lightest] = (uint16_t)node;
        }
    }

    uint32_t *const depths = weights;
    depths[root] = 0;
    for (uint32_t node = root; node-- > 0;) {
        depths[node] = depths[parents[node]] + 1;
        at_depth[MIN(depths[node], limit)] += node < used;
    }
}

/* Raising the deep leaves has made more codewords than there is room for. Each step here frees the
 * room of one longest codeword: a shorter leaf goes one level down, and one of the longest becomes
 * its sibling. */
static void make_room(uint32_t *at_depth, uint32_t limit)
{
    uint32_t room_taken = 0;
    for (uint32_t depth = 1; depth <= limit; depth++)
        room_taken += at_depth[depth] << (limit - depth);
    for (; room_taken > 1U << limit; room_taken--) {
        uint32_t depth = limit - 1;
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        at_depth[depth + 1] += 2;
        at_depth[limit]--;
    }
}

void code_lengths_choose(const uint32_t *frequencies, uint32_t count, uint32_t limit,
                         uint8_t *lengths)
{
    uint32_t sorted[HUFFMAN_SYMBOLS_MAX];
    uint32_t at_depth[CODE_BITS_MAX + 1] = {0};
    const uint32_t used = sort_symbols(frequencies, count, sorted);
    count_depths(sorted, used, limit, at_depth);
    make_room(at_depth, limit);

    memset(lengths, 0, count);
    for (uint32_t i = 0, depth = limit; i < used; i++) {
        while (at_depth[depth] == 0)
            depth--;
        at_depth[depth]--;
        lengths[sorted[i] & ((1U << SYMBOL_BITS) - 1)] = (uint8_t)depth;
    }
}
