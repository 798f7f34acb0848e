#include "sample/urn.h"

#include "os/memory.h"

#include <stdlib.h>

void urns_add(struct urns *urns, const uint16_t *parts, size_t count, const uint64_t *balls)
{
    const size_t first = urns->entries;
    urns->entries += count;
    urns->list = memory_fit(urns->list, &urns->capacity, urns->count, sizeof *urns->list);
    urns->tree = memory_fit(urns->tree, &urns->tree_capacity, urns->entries, sizeof *urns->tree);
    urns->parts = memory_fit(urns->parts, &urns->part_capacity, urns->entries, sizeof *parts);

    struct urn *const urn = &urns->list[urns->count++];
    uint64_t *const tree = urns->tree + first;
    *urn = (struct urn){0, first, count};
    for (size_t i = 0; i < count; i++) {
        urns->parts[first + i] = parts[i];
        urn->balls += tree[i] = balls[parts[i]];
    }
    /* Build the Fenwick tree in place, by adding each node to its parent, i | (i + 1). */
    for (size_t i = 0; i < count; i++)
        if ((i | (i + 1)) < count)
            tree[i | (i + 1)] += tree[i];
}

uint64_t urns_count(const struct urns *urns, size_t index, uint16_t part)
{
    const struct urn *const urn = &urns->list[index];
    const uint64_t *const tree = urns->tree + urn->first;
    size_t at = 0;
    while (at < urn->count && urns->parts[urn->first + at] != part)
        at++;
    if (at == urn->count)
        return 0;
    /* A node of the tree holds its own balls and those of its children. */
    uint64_t balls = tree[at];
    for (size_t bit = 1; at & bit; bit *= 2)
        balls -= tree[at - bit];
    return balls;
}

void urns_free(struct urns *urns)
{
    free(urns->list);
    free(urns->tree);
    free(urns->parts);
}
