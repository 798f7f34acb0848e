#include "data/set.h"

#include "base/bits.h"
#include "data/sort.h"
#include "os/memory.h"

#include <stdlib.h>

/* Returns the slot that holds `word`, or the free slot where it belongs. */
static uint64_t *slot_for(const struct set *set, uint64_t word)
{
    /* The multiplier is 2^64 divided by the golden ratio. The capacity is a power of two, and the
     * top bits of the product are the index. */
    size_t at = (size_t)(word * 0x9e3779b97f4a7c15U >> (64 - bits_lowest(set->capacity)));
    while (set->slots[at] != 0 && set->slots[at] != word)
        at = (at + 1) & (set->capacity - 1);
    return &set->slots[at];
}

static void grow(struct set *set)
{
    const struct set old = *set;
    set->capacity = MAX(old.capacity * 2, 16);
    set->slots = memory_new(set->capacity, sizeof *set->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i] != 0)
            *slot_for(set, old.slots[i]) = old.slots[i];
    free(old.slots);
}

bool set_add(struct set *set, uint64_t word)
{
    if (set->size >= set->capacity / 4 * 3)
        grow(set);
    uint64_t *const slot = slot_for(set, word);
    if (word == 0 ? set->has_zero : *slot == word)
        return false;
    *slot = word;
    set->has_zero |= word == 0;
    set->size++;
    return true;
}

uint64_t *set_take_sorted(struct set *set)
{
    uint64_t *const words = set->slots;
    size_t count = 0;
    for (size_t i = 0; i < set->capacity; i++)
        if (words[i] != 0)
            words[count++] = words[i];
    if (set->has_zero)
        words[count++] = 0;
    sort_words(words, count);
    *set = (struct set){0};
    return words;
}

void set_free(struct set *set)
{
    free(set->slots);
    *set = (struct set){0};
}
