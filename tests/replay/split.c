/* Splits. The urns are rows of one table, with a count of labels for each part. */

#include "replay.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static size_t take_label(Stream *stream, uint64_t *urn, uint64_t labels_left)
{
    size_t part = 0;
    const uint64_t drawn = draw_below(stream, labels_left);
    for (uint64_t j = drawn; j >= urn[part]; part++)
        j -= urn[part];
    trace("j = %" PRIu64 " of %" PRIu64 ": part %zu\n", drawn, labels_left, part + 1);
    urn[part]--;
    return part;
}

List split_whole(Stream *stream, const List *sizes, size_t n)
{
    const List parts = zeros(n), urn = zeros(sizes->count);
    memcpy(urn.items, sizes->items, sizes->count * sizeof *urn.items);
    for (size_t i = 0; i < n; i++)
        parts.items[i] = take_label(stream, urn.items, n - i);
    free(urn.items);
    return parts;
}

static List lay_labels(const List *sizes, size_t n)
{
    const List circle = zeros(n), laid = zeros(sizes->count);
    for (size_t place = 0; place < n; place++) {
        uint64_t first_due = UINT64_MAX;
        for (size_t part = 0; part < sizes->count; part++) {
            const uint64_t s = sizes->items[part], i = laid.items[part] + 1;
            if (i > s || (i - 1) * n / s > place)
                continue;
            const uint64_t due = (i * n + s - 1) / s;
            if (due < first_due) {
                first_due = due;
                circle.items[place] = part;
            }
        }
        laid.items[circle.items[place]]++;
    }
    free(laid.items);
    return circle;
}

List split_groups(Stream *stream, const List *sizes, const List *groups, bool balance)
{
    const size_t n = groups->count, width = sizes->count;
    const List parts = zeros(n), circle = lay_labels(sizes, n), left = group_sizes(groups);
    const List urns = zeros(left.count * width), order = rounding_order(stream, &left, balance);
    uint64_t place = n > 0 ? draw_below(stream, n) : 0;
    trace("circle:");
    for (size_t i = 0; i < n; i++)
        trace(" %" PRIu64, circle.items[i] + 1);
    trace("\nu = %" PRIu64 "\n", place);
    for (size_t turn = 0; turn < left.count; turn++)
        for (uint64_t i = 0; i < left.items[order.items[turn]]; i++) {
            urns.items[order.items[turn] * width + circle.items[place]]++;
            place = place + 1 < n ? place + 1 : 0;
        }
    for (size_t i = 0; i < n; i++) {
        const uint64_t group = groups->items[i];
        parts.items[i] = take_label(stream, &urns.items[group * width], left.items[group]--);
    }
    free(circle.items);
    free(left.items);
    free(order.items);
    free(urns.items);
    return parts;
}
