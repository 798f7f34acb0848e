#include "sample/picks.h"

#include "base/bits.h"

static bool next(void *state, uint64_t *position)
{
    struct pick_list *const list = state;
    if (list->left == 0)
        return false;
    list->left--;
    *position = *list->positions++;
    return true;
}

struct picks picks_from_list(struct pick_list *list, const uint64_t *positions, size_t count)
{
    *list = (struct pick_list){positions, count};
    return (struct picks){next, list};
}

static bool next_bit(void *state, uint64_t *position)
{
    struct pick_bits *const bits = state;
    while (bits->left == 0 && bits->next < bits->count)
        bits->left = bits->words[bits->next++];
    if (bits->left == 0)
        return false;
    *position = (bits->next - 1) * UINT64_C(64) + bits_lowest(bits->left);
    bits->left &= bits->left - 1;
    return true;
}

struct picks picks_from_bits(struct pick_bits *bits, const uint64_t *words, size_t count)
{
    *bits = (struct pick_bits){words, count, 0, 0};
    return (struct picks){next_bit, bits};
}
