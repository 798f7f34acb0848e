/* The seven methods. Each starts with positions 0 to k-1 in `picks`, and needs 0 < k < n. */

#include "replay.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef void Method(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n);
typedef uint64_t Skip(Stream *stream, uint64_t wanted, uint64_t spare);

static void pick_r(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    for (uint64_t position = k; position < n; position++) {
        const uint64_t slot = draw_below(stream, position + 1);
        if (slot < k)
            picks[slot] = position;
    }
}

static bool accepts(const char *test, double left, double right)
{
    trace("    %s test: %.6g %s %.6g\n", test, left, left <= right ? "<=" : ">", right);
    return left <= right;
}

/* UINT64_MAX stands for any longer skip too. */
static uint64_t skip_z(Stream *stream, double k, double t)
{
    for (;;) {
        const double e = next_exponential(stream);
        double s = t * own_expm1(e / k), f = 0;
        uint64_t skip = UINT64_MAX;
        if (s < 0x1p64) {
            skip = split_distance(stream, s, &f);
            s = (double)skip;
        }
        const double q = t - k + 1, u = next_unit(stream), v = u * (t + 1) / q;
        const double h = ((k - 1) * s - q * f) / (t * (q + s));
        trace("t = %.0f: E = %.6f, S = %.0f, f = %.6f, U = %.6f\n", t, e, s, f, u);
        if (accepts("first", v * (t + 1) / t, 1 - (k + 1) * h))
            return skip;
        const double x = s + f;
        const double g = 1 + own_expm1(k * own_log1p(x / t));
        if (accepts("second", v / ((t + x) * g), miss(t + s, k, s) / (t + s + 1)))
            return skip;
    }
}

static void pick_z(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    pick_r(stream, picks, k, n < 22 * k ? n : 22 * k);
    trace_list("slots", picks, (size_t)k);
    for (uint64_t t = 22 * k; t < n; t++) {
        const uint64_t skip = skip_z(stream, (double)k, (double)t);
        const uint64_t slot = draw_below(stream, k);
        if (skip >= n - t)
            return;
        t += skip;
        picks[slot] = t;
        trace("    j = %" PRIu64 "\n", slot);
        trace_list("slots", picks, (size_t)k);
    }
}

static void pick_s(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    for (uint64_t position = 0, wanted = k; wanted > 0; position++)
        if (wanted == n - position || draw_below(stream, n - position) < wanted)
            picks[k - wanted--] = position;
}

static uint64_t skip_a(Stream *stream, uint64_t wanted, uint64_t spare)
{
    if (spare == 0)
        return 0;
    if (wanted == 1)
        return draw_below(stream, spare + 1);
    const double u = next_unit(stream);
    double c = 1;
    uint64_t skip = 0;
    for (; skip < spare; skip++) {
        const double r = (double)(spare - skip);
        c *= r / (r + (double)wanted);
        if (c <= u)
            break;
    }
    return skip;
}

static uint64_t skip_d(Stream *stream, uint64_t wanted, uint64_t spare)
{
    if (wanted == 1 || spare < 12 * wanted)
        return skip_a(stream, wanted, spare);
    const double w = (double)wanted, o = (double)(wanted - 1), q = (double)spare + 1, n = q + o;
    for (;;) {
        const double x = n * -own_expm1(next_exponential(stream) * (-1 / w));
        double f;
        const uint64_t skip = split_distance(stream, x, &f);
        if (skip > spare)
            continue;
        const double s = (double)skip, b = (double)(spare - skip) + 1 + o - f;
        const double v = next_unit(stream) * n;
        if (v * b <= q * b - o * (s * o - f * q))
            return skip;
        const double g = 1 + own_expm1(o * own_log1p((s + f) / b));
        if (v / q / g <= miss(n - 1, o, s))
            return skip;
    }
}

static void pick_by_skips(Stream *stream, Skip *skip, uint64_t *picks, uint64_t k, uint64_t n)
{
    for (uint64_t position = 0, wanted = k; wanted > 0; wanted--) {
        position += skip(stream, wanted, n - position - wanted);
        *picks++ = position++;
    }
}

static void pick_a(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    pick_by_skips(stream, skip_a, picks, k, n);
}

static void pick_d(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    pick_by_skips(stream, skip_d, picks, k, n);
}

/* Adds a position to a hash set with room to spare, unless it is there. A free slot holds 0. */
static bool add_new(const List *set, uint64_t position)
{
    uint64_t slot = position * UINT64_C(0x9e3779b97f4a7c15) % set->count;
    for (; set->items[slot] != 0; slot = (slot + 1) % set->count)
        if (set->items[slot] == position + 1)
            return false;
    set->items[slot] = position + 1;
    return true;
}

static void pick_floyd(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    const List picked = zeros(2 * (size_t)k);
    for (uint64_t last = n - k; last < n; last++) {
        const uint64_t drawn = draw_below(stream, last + 1);
        const uint64_t pick = add_new(&picked, drawn) ? drawn : last;
        add_new(&picked, pick);
        *picks++ = pick;
    }
    free(picked.items);
}

/* Unlike the others, this has an order to give even when k is n. */
static void pick_pikk(Stream *stream, uint64_t *picks, uint64_t k, uint64_t n)
{
    uint64_t *const keys = zeros((size_t)k + 1).items;
    for (uint64_t position = 0; position < n; position++) {
        const uint64_t key = next_long(stream);
        uint64_t rank = position < k ? position : k;
        for (; rank > 0 && keys[rank - 1] > key; rank--) {
            keys[rank] = keys[rank - 1];
            if (rank < k)
                picks[rank] = picks[rank - 1];
        }
        keys[rank] = key;
        if (rank < k)
            picks[rank] = position;
    }
    free(keys);
}

static Method *find_method(const char *name)
{
    static const struct {
        const char *name;
        Method *method;
    } methods[] = {{"r", pick_r}, {"z", pick_z},       {"s", pick_s},        {"a", pick_a},
                   {"d", pick_d}, {"pikk", pick_pikk}, {"floyd", pick_floyd}};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        if (strcmp(name, methods[i].name) == 0)
            return methods[i].method;
    fail("no such method");
}

List pick_simple(Stream *stream, const char *method, uint64_t k, uint64_t n)
{
    Method *const pick = find_method(method);
    List picks = zeros(0);
    while (picks.count < k && picks.count < n)
        append(&picks, picks.count);
    if (k > 0 && (k < n || pick == pick_pikk))
        pick(stream, picks.items, picks.count, n);
    return picks;
}
