/* The heap against a plain count of its entries. */
#include "unit.h"

#include "data/heap.h"

void test_heap(void)
{
    enum { KEYS = 16, NUMBERS = 8 };
    struct heap heap = {0};
    size_t held[KEYS * NUMBERS] = {0};
    for (size_t round = 0; round < 20000 || heap.count > 0; round++) {
        if (round < 20000 && (heap.count == 0 || unit_below(5) < 2 + round / 1000 % 2)) {
            const size_t entry = unit_below(LENGTH(held));
            held[entry]++;
            heap_push(&heap, (struct heap_entry){(uint64_t)(entry / NUMBERS) << 60,
                                                 (uint32_t)(entry % NUMBERS)});
            continue;
        }
        size_t least = 0;
        while (held[least] == 0)
            least++;
        held[least]--;
        const struct heap_entry popped = heap_pop(&heap);
        CHECK(popped.key == (uint64_t)(least / NUMBERS) << 60 && popped.number == least % NUMBERS);
    }
    free(heap.entries);
}
