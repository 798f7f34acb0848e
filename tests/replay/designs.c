/* Streaming, grouped and proportional samples. */

#include "replay.h"

#include <inttypes.h>
#include <stdlib.h>

List group_sizes(const List *groups)
{
    List sizes = zeros(0);
    for (size_t i = 0; i < groups->count; i++) {
        if (groups->items[i] == sizes.count)
            append(&sizes, 0);
        sizes.items[groups->items[i]]++;
    }
    return sizes;
}

List pick_bernoulli(Stream *stream, double p, uint64_t n)
{
    List picks = zeros(0);
    for (uint64_t position = 0; p > 0 && position < n; position++) {
        if (p < 1) {
            const double e = next_exponential(stream), x = e / -own_log1p(-p);
            double f;
            const uint64_t skip = x < 0x1p64 ? split_distance(stream, x, &f) : UINT64_MAX;
            trace("E = %.6f, x = %.6f, S = %" PRIu64 "\n", e, x, skip);
            if (skip >= n - position)
                break;
            position += skip;
        }
        append(&picks, position);
    }
    return picks;
}

List pick_every(Stream *stream, uint64_t step, const List *groups)
{
    List picks = zeros(0), skips = zeros(0);
    for (size_t i = 0; i < groups->count; i++) {
        if (groups->items[i] == skips.count) {
            append(&skips, draw_below(stream, step));
            trace("j = %" PRIu64 "\n", skips.items[skips.count - 1]);
        }
        uint64_t *const skip = &skips.items[groups->items[i]];
        if (*skip == 0) {
            append(&picks, i);
            *skip = step;
        }
        --*skip;
    }
    free(skips.items);
    return picks;
}

List order_by(const List *sizes, const List *keys)
{
    const List order = zeros(keys->count);
    for (size_t i = 0; i < keys->count; i++) {
        size_t ahead = 0;
        for (size_t other = 0; other < keys->count; other++)
            ahead += sizes && sizes->items[other] != sizes->items[i]
                         ? sizes->items[other] < sizes->items[i]
                     : other < i ? keys->items[other] <= keys->items[i]
                                 : keys->items[other] < keys->items[i];
        order.items[ahead] = i;
    }
    return order;
}

List rounding_order(Stream *stream, const List *sizes, bool balance)
{
    const List keys = zeros(sizes->count);
    for (size_t i = 0; balance && i < keys.count; i++)
        keys.items[i] = next_long(stream);
    const List order = order_by(balance ? sizes : NULL, &keys);
    free(keys.items);
    return order;
}

List pick_within_budget(Stream *stream, const List *costs, uint64_t limit, const double *weights,
                        const List *groups)
{
    List keys = zeros(0), positions = zeros(0), picks = zeros(0);
    for (size_t i = 0; i < groups->count; i++) {
        if (weights && weights[i] <= 0)
            continue;
        append(&keys, weights ? next_weighted_key(stream, weights[i]) : next_long(stream));
        append(&positions, i);
    }
    const List order = order_by(NULL, &keys), spent = zeros(groups->count);
    for (size_t i = 0; i < order.count; i++) {
        const uint64_t position = positions.items[order.items[i]], cost = costs->items[position];
        uint64_t *const sum = &spent.items[groups->items[position]];
        if (cost > limit || *sum > limit)
            continue;
        *sum += cost;
        trace("position %" PRIu64 ": key = 0x%016" PRIx64 ", cost = %g, sum = %g\n", position,
              keys.items[order.items[i]], (double)cost / 1e6, (double)*sum / 1e6);
        if (*sum <= limit)
            append(&picks, position);
    }
    free(keys.items);
    free(positions.items);
    free(order.items);
    free(spent.items);
    return picks;
}

List proportional_quotas(Stream *stream, uint64_t k, const List *groups, bool balance)
{
    const uint64_t n = groups->count;
    const List quotas = group_sizes(groups);
    if (n == 0)
        return quotas;
    k = k < n ? k : n;
    const List order = rounding_order(stream, &quotas, balance);
    const uint64_t u = draw_below(stream, n);
    trace("u = %" PRIu64 "\n", u);
    uint64_t total = 0;
    for (size_t i = 0; i < quotas.count; i++) {
        const uint64_t group = order.items[i], before = (k * total + u) / n;
        total += quotas.items[group];
        quotas.items[group] = (k * total + u) / n - before;
    }
    free(order.items);
    trace_list("quotas", quotas.items, quotas.count);
    return quotas;
}

List pick_by_selection(Stream *stream, const List *quotas, const List *groups)
{
    const List left = group_sizes(groups), taken = zeros(left.count);
    List picks = zeros(0);
    for (size_t i = 0; i < groups->count; i++) {
        const uint64_t group = groups->items[i], m = left.items[group]--;
        const uint64_t w = quotas->items[group] - taken.items[group];
        if (w == 0)
            continue;
        const uint64_t j = draw_below(stream, m);
        trace("position %zu: w = %" PRIu64 ", m = %" PRIu64 ", j = %" PRIu64 "\n", i, w, m, j);
        if (j < w) {
            taken.items[group]++;
            append(&picks, i);
        }
    }
    free(left.items);
    free(taken.items);
    return picks;
}

List pick_by_keys(const List *keys, const List *quotas, const List *groups)
{
    List picks = zeros(0);
    for (size_t i = 0; i < groups->count; i++) {
        uint64_t ahead = 0;
        for (size_t other = 0; other < groups->count; other++)
            if (groups->items[other] == groups->items[i])
                ahead += other < i ? keys->items[other] <= keys->items[i]
                                   : keys->items[other] < keys->items[i];
        if (ahead < quotas->items[groups->items[i]])
            append(&picks, i);
    }
    return picks;
}

/* One group's sample. The lists hold slots, and `records` has the position in each slot. */
typedef struct {
    const double *weights;
    const uint64_t *records;
    List large, small, movers;
    double total, threshold;
} VarOpt;

static double weight_in(const VarOpt *sample, uint64_t slot)
{
    return sample->weights[sample->records[slot]];
}

static uint64_t take_out(List *list, size_t index)
{
    const uint64_t item = list->items[index];
    list->items[index] = list->items[--list->count];
    return item;
}

static size_t lightest_large(const VarOpt *sample)
{
    const uint64_t *const slots = sample->large.items;
    size_t best = 0;
    for (size_t i = 1; i < sample->large.count; i++) {
        const double weight = weight_in(sample, slots[i]), least = weight_in(sample, slots[best]);
        if (weight < least || (weight <= least && slots[i] < slots[best]))
            best = i;
    }
    return best;
}

static void add_mover(VarOpt *sample, uint64_t slot)
{
    append(&sample->movers, slot);
    sample->total += weight_in(sample, slot);
}

/* Steps 1 and 2, and the new threshold. */
static void find_movers(VarOpt *sample, uint64_t slot)
{
    sample->movers.count = 0;
    if (weight_in(sample, slot) > sample->threshold)
        append(&sample->large, slot);
    else
        add_mover(sample, slot);
    double m = (double)(sample->small.count + sample->movers.count) - 1;
    while (sample->large.count > 0) {
        const size_t lightest = lightest_large(sample);
        if (sample->total < m * weight_in(sample, sample->large.items[lightest]))
            break;
        add_mover(sample, take_out(&sample->large, lightest));
        m++;
    }
    sample->threshold = sample->total / m;
}

/* Steps 3 to 5. Returns the new spare slot. */
static uint64_t drop_one(Stream *stream, VarOpt *sample)
{
    const List *const movers = &sample->movers;
    double v = next_unit(stream);
    trace("W = %g, T = %g, U = %.6f", sample->total, sample->threshold, v);
    size_t mover = 0;
    for (; mover < movers->count; mover++) {
        v -= 1 - weight_in(sample, movers->items[mover]) / sample->threshold;
        if (v < 0)
            break;
    }
    uint64_t dropped;
    if (mover < movers->count)
        dropped = movers->items[mover];
    else if (sample->small.count == 0)
        dropped = movers->items[0];
    else
        dropped = take_out(&sample->small, (size_t)draw_below(stream, sample->small.count));
    trace(", drop position %" PRIu64 "\n", sample->records[dropped]);
    for (size_t i = 0; i < movers->count; i++)
        if (movers->items[i] != dropped)
            append(&sample->small, movers->items[i]);
    return dropped;
}

List pick_by_weight(Stream *stream, const List *quotas, const double *weights, const List *groups)
{
    const List sizes = group_sizes(groups), records = zeros(groups->count);
    VarOpt *const samples = resize(NULL, sizes.count, sizeof *samples);
    for (size_t group = 0; group < sizes.count; group++)
        samples[group] = (VarOpt){.weights = weights, .records = records.items};
    uint64_t spare = 0, unused = 1;
    for (size_t i = 0; i < groups->count; i++) {
        VarOpt *const sample = &samples[groups->items[i]];
        const uint64_t k = quotas->items[groups->items[i]];
        if (k == 0 || weights[i] <= 0)
            continue;
        records.items[spare] = i;
        if (sample->large.count + sample->small.count < k) {
            append(&sample->large, spare);
            spare = unused++;
        } else {
            trace("position %zu: ", i);
            find_movers(sample, spare);
            spare = drop_one(stream, sample);
        }
    }
    List picks = zeros(0);
    for (uint64_t slot = 0; slot < unused; slot++)
        if (slot != spare)
            append(&picks, records.items[slot]);
    for (size_t group = 0; group < sizes.count; group++) {
        free(samples[group].large.items);
        free(samples[group].small.items);
        free(samples[group].movers.items);
    }
    free(samples);
    free(records.items);
    free(sizes.items);
    return picks;
}
