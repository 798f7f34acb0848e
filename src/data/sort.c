#include "data/sort.h"

#include "base/bits.h"
#include "os/memory.h"

#include <stdlib.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, FEW_ROWS = 24 };

/* Replaces the count of items that have each digit by the index at which those items will start. */
static void count_to_start(size_t *counts)
{
    size_t start = 0;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        const size_t count = counts[digit];
        counts[digit] = start;
        start += count;
    }
}

void sort_words(uint64_t *words, size_t count)
{
    uint64_t used_bits = 0;
    for (size_t i = 0; i < count; i++)
        used_bits |= words[i];

    uint64_t *const spare = memory_new(count, sizeof *spare);
    uint64_t *from = words;
    uint64_t *to = spare;
    for (uint32_t shift = 0; shift < 64 && used_bits >> shift != 0; shift += DIGIT_BITS) {
        size_t next[DIGITS] = {0};
        for (size_t i = 0; i < count; i++)
            next[(from[i] >> shift) % DIGITS]++;
        count_to_start(next);
        for (size_t i = 0; i < count; i++)
            to[next[(from[i] >> shift) % DIGITS]++] = from[i];
        to = from;
        from = from == words ? spare : words;
    }
    if (from != words)
        memcpy(words, from, count * sizeof *words);
    free(spare);
}

static void insertion_sort(struct row *rows, size_t count, struct row_order order)
{
    for (size_t i = 1; i < count; i++) {
        const struct row row = rows[i];
        size_t at = i;
        for (; at > 0 && row_before(&row, &rows[at - 1], order); at--)
            rows[at] = rows[at - 1];
        rows[at] = row;
    }
}

/* Groups rows by one digit of one column, and leaves in `next` where each group ends. */
static void distribute(struct row *rows, size_t count, uint8_t column, uint32_t shift, size_t *next)
{
    size_t end[DIGITS] = {0};
    for (size_t i = 0; i < count; i++)
        end[(rows[i].column[column] >> shift) % DIGITS]++;
    memcpy(next, end, sizeof end);
    count_to_start(next);
    for (size_t digit = 0; digit < DIGITS; digit++)
        end[digit] += next[digit];

    /* Each swap puts one row in its place. Sweeping, rather than following cycles, keeps the swaps
     * independent, so their cache misses overlap. */
    for (size_t left = count; left > 0;) {
        for (size_t digit = 0; digit < DIGITS; digit++) {
            for (size_t i = next[digit]; i < end[digit]; i++, left--) {
                const struct row row = rows[i];
                struct row *const home = &rows[next[(row.column[column] >> shift) % DIGITS]++];
                rows[i] = *home;
                *home = row;
            }
        }
    }
}

/* Sorts rows that are already known to be equal in the first `rank` columns of `order`. */
static void sort_from(struct row *rows, size_t count, struct row_order order, size_t rank)
{
    if (count <= FEW_ROWS) {
        insertion_sort(rows, count, order);
        return;
    }
    for (; rank < ROW_COLUMNS; rank++) {
        const uint8_t column = order.column[rank];
        uint64_t differing = 0;
        for (size_t i = 1; i < count; i++)
            differing |= rows[i].column[column] ^ rows[0].column[column];
        if (differing == 0)
            continue;

        /* Group by the eight bits that start at the highest bit in which any rows differ. */
        const uint32_t width = bits_width(differing);
        size_t end[DIGITS];
        distribute(rows, count, column, width > DIGIT_BITS ? width - DIGIT_BITS : 0, end);
        for (size_t digit = 0, start = 0; digit < DIGITS; start = end[digit++])
            if (end[digit] - start > 1)
                sort_from(rows + start, end[digit] - start, order, rank);
        return;
    }
}

void sort_rows(struct row *rows, size_t count, struct row_order order)
{
    sort_from(rows, count, order, 0);
}
