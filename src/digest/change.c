#include "digest/change.h"

#include "base/bits.h"
#include "data/sort.h"
#include "os/memory.h"
#include "random/real.h"

#include <stdlib.h>

/* A rate has changed if it is this many times what it was, or as many times less. */
#define RATIO_MIN 4.0

/* Chance must explain the change less often than once in 100,000. This is the logarithm of that. */
#define SURPRISE_MIN 11.5

/* A kind with fewer records than this, in the two logs together, says nothing of their scale. */
enum { VOTER_MIN = 20 };

static struct row vote(double ratio, uint64_t weight)
{
    /* The bits of positive doubles sort as the numbers do. */
    return (struct row){{bits_of_double(ratio), weight, 0}, weight};
}

/* The ratio of the logs' sizes would not do, since one flood makes every other kind seem rarer. So
 * the routine kinds vote, and the scale is the median of their ratios. */
double change_scale(const struct catalogue *catalogue)
{
    const double sizes =
        (double)MAX(catalogue->records, 1) / (double)MAX(catalogue->baseline->records, 1);
    struct row *const votes = memory_new(catalogue->names.count + 2, sizeof *votes);
    size_t count = 0;
    for (size_t i = 0; i < catalogue->names.count; i++) {
        const struct kind *const kind = &catalogue->kinds[i];
        const uint64_t least = MIN(kind->count, kind->baseline);
        if (least > 0 && kind->count + kind->baseline >= VOTER_MIN &&
            name_severity(name_table_name(&catalogue->names, i)) < SEVERITY_WARNING)
            votes[count++] = vote((double)kind->count / (double)kind->baseline, bits_width(least));
    }
    /* Two light votes break ties: that the logs cover equal times, and that their sizes tell. */
    votes[count] = vote(1, count > 0 && sizes > 0.1 && sizes < 10 ? 3 : 0);
    votes[count + 1] = vote(sizes, 2);
    sort_rows(votes, count + 2, (struct row_order){{0, 1, 2}});
    uint64_t total = 0;
    for (size_t i = 0; i < count + 2; i++)
        total += votes[i].payload;
    size_t median = 0;
    for (uint64_t below = votes->payload; 2 * below < total; below += votes[median].payload)
        median++;
    const double scale = bits_to_double(votes[median].column[0]);
    free(votes);
    return scale;
}

enum change change_of(const struct kind *kind, double scale)
{
    if (kind->baseline == 0 || kind->count == 0)
        return kind->count > 0 ? CHANGE_NEW : CHANGE_GONE;
    const double now = (double)kind->count;
    const double before = (double)kind->baseline;
    const double ratio = now / (before * scale);
    if (kind->count == kind->baseline || (ratio < RATIO_MIN && ratio > 1 / RATIO_MIN))
        return CHANGE_SAME;
    /* If nothing has changed, each of the kind's records is in the input with the chance `share`.
     * By Chernoff's bound, a split as uneven as this one then has a chance below exp(-surprise). */
    const double share = scale / (1 + scale);
    const double all = now + before;
    const double surprise = now * real_log1p(now / (all * share) - 1) +
                            before * real_log1p(before * (1 + scale) / all - 1);
    return surprise < SURPRISE_MIN ? CHANGE_SAME : ratio > 1 ? CHANGE_MORE : CHANGE_FEWER;
}

bool change_is_total(const struct catalogue *catalogue)
{
    /* A flood of one new error is most of the records, and a short baseline lacks most of the
     * kinds. Only an unrelated one does both. */
    uint64_t new_records = 0;
    size_t new_kinds = 0;
    size_t kinds = 0;
    for (size_t i = 0; i < catalogue->names.count; i++) {
        const struct kind *const kind = &catalogue->kinds[i];
        kinds += kind->count > 0;
        new_kinds += kind->baseline == 0;
        new_records += kind->baseline == 0 ? kind->count : 0;
    }
    return kinds > 0 && new_kinds >= kinds - kinds / 10 &&
           new_records >= (catalogue->records - catalogue->left_out) / 10 * 8;
}
