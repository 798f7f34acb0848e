#include "run/common/rounding.h"

#include "os/memory.h"
#include "sample/keys.h"

#include <inttypes.h>
#include <stdlib.h>

struct rounding rounding_new(struct run *run, const uint64_t *sizes, size_t count)
{
    const struct rounding rounding = {run, sizes, count, memory_new(count, sizeof *rounding.order)};
    for (size_t i = 0; i < count; i++)
        rounding.order[i] = (uint32_t)i;
    if (!run->job->balance)
        return rounding;
    struct row *const rows = memory_new(count, sizeof *rows);
    for (size_t i = 0; i < count; i++)
        rows[i] = (struct row){{sizes[i], pikk_key(&run->pick_rng), i}, i};
    sort_rows(rows, count, (struct row_order){{0, 1, 2}});
    for (size_t i = 0; i < count; i++)
        rounding.order[i] = (uint32_t)rows[i].payload;
    free(rows);
    return rounding;
}

void rounding_free(struct rounding *rounding)
{
    free(rounding->order);
}

void rounding_check(const struct rounding *rounding, double share,
                    uint64_t (*taken)(const void *context, size_t group), const void *context)
{
    /* Only the sizes below this are looked at. Rounding hardly matters to larger groups. */
    enum { SIZES = 256 };
    struct run *const run = rounding->run;
    if (run->job->balance || run->job->fields.cluster || run->warned_of_balance)
        return;
    uint64_t groups[SIZES] = {0};
    uint64_t got[SIZES] = {0};
    for (size_t i = 0; i < rounding->count; i++) {
        const uint64_t size = rounding->sizes[i];
        if (size < SIZES) {
            groups[size]++;
            got[size] += taken(context, i);
        }
    }
    for (uint64_t size = 1; size < SIZES && !run->warned_of_balance; size++) {
        /* Rounding at random would be this far off less than once in a thousand times. */
        const double due = (double)(groups[size] * size) * share;
        const double error = (double)got[size] - due;
        run->warned_of_balance = error * error >= MAX(64, 10 * due * (1 - share)) &&
                                 ((double)got[size] <= due / 4 || (double)got[size] >= 3 * due);
        if (run->warned_of_balance)
            warning("because of the order in which they come, the %" PRIu64
                    " groups of size %" PRIu64 " give %s %" PRIu64
                    " records, where their share is %.0f; add --balance to even that out",
                    groups[size], size, run->job->proportional ? "the sample" : "one part",
                    got[size], due);
    }
}
