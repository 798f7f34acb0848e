#include "run/common/quotas.h"

#include "os/memory.h"
#include "run/common/rounding.h"

#include <inttypes.h>
#include <stdio.h>

static uint64_t quota_of(const struct job *job, struct count count)
{
    uint64_t size = job->size;
    if (job->amount == AMOUNT_SHARE && !count_share(count, job->share, &size))
        fail("that share of %s records is more than the limit of 2^64 - 1", count_text(count).text);
    return size;
}

/* The same for the whole population, where a share that rounds to nothing deserves a warning. */
static uint64_t quota_of_whole(const struct job *job, struct count count)
{
    const uint64_t size = quota_of(job, count);
    if (size == 0 && count.any && job->amount == AMOUNT_SHARE && job->share.numerator > 0)
        warning("that share of %s %s rounds to 0, so none is picked; give -k a larger share, or a "
                "count",
                count_text(count).text, job->fields.cluster ? "clusters" : "records");
    return size;
}

uint64_t quota_of_population(struct run *run)
{
    return run->job->amount == AMOUNT_SHARE
               ? quota_of_whole(run->job, router_count_ahead(&run->router))
               : run->job->size;
}

void quota_check(const struct run *run, struct key_rule rule, uint64_t quota,
                 struct count available, struct span group)
{
    const bool too_few = run->job->exact && count_at_most(available, quota) < quota;
    /* One window with nothing to draw from is no reason to end a stream. */
    const bool none = rule.replace && quota > 0 && !available.any && !job_has_windows(run->job);
    if (!too_few && !none)
        return;

    char what[2 * sizeof(struct excerpt)];
    snprintf(what, sizeof what, "%s%s%s%s",
             rule.clustered  ? "clusters"
             : rule.weighted ? "records with a weight above 0"
                             : "records",
             group.data ? " in group '" : "", group.data ? values_show_name(group).text : "",
             group.data ? "'" : "");
    if (too_few)
        fail("-x asks for %" PRIu64 ", but there are only %s %s", quota, count_text(available).text,
             what);
    fail("-r has nothing to draw from: there are no %s", what);
}

double quota_stands_for(bool replace, double available, uint64_t quota)
{
    const double ratio = available / (double)MAX(quota, 1);
    return replace ? ratio : MAX(ratio, 1);
}

/* How many records lie in the groups whose quota is 0. */
static uint64_t records_without_chance(const struct strata *strata, const struct quotas *quotas)
{
    uint64_t records = 0;
    for (size_t i = 0; !strata->clustered && i < quotas->count; i++)
        records += quotas->of_group[i] == 0 ? strata->sizes[i] : 0;
    for (size_t i = 0; i < strata->cluster_extent.count; i++) {
        const struct cluster *const cluster = &strata->cluster_list[i];
        records += quotas->of_group[cluster->group] == 0 ? cluster->records : 0;
    }
    return records;
}

/* Each group's share is rounded by itself. That can leave groups out, or miss the share of the
 * whole by more than a twentieth. */
static void warn_of_rounding(const struct job *job, const struct strata *strata,
                             const struct quotas *quotas, uint64_t total)
{
    uint64_t sum = 0;
    size_t empty = 0;
    for (size_t i = 0; i < quotas->count; i++) {
        sum += quotas->of_group[i];
        empty += quotas->of_group[i] == 0;
    }
    const uint64_t exact = quota_of(job, count_of(total));
    const uint64_t error = MAX(sum, exact) - MIN(sum, exact);
    if (job->share.numerator == 0 || (empty == 0 && (error < 2 || error <= exact / 20)))
        return;

    char left_out[160] = "";
    if (empty > 0)
        snprintf(left_out, sizeof left_out / 2, ", and none from %zu of the %zu groups", empty,
                 quotas->count);
    if (empty > 0 && job->stands_for)
        snprintf(left_out + strlen(left_out), sizeof left_out / 2,
                 ", so no pick stands for their %" PRIu64 " records",
                 records_without_chance(strata, quotas));
    warning("rounding each group's share takes %" PRIu64
            " where that share of the whole is %" PRIu64 "%s%s",
            sum, exact, left_out,
            job->replace || job->fields.weight
                ? "; with -k and a count, each group gives that many"
                : "; --proportional makes the total exact and every chance equal");
}

static uint64_t quota_of_group(const void *quotas, size_t group)
{
    return ((const struct quotas *)quotas)->of_group[group];
}

struct quotas quotas_allocate(struct run *run, const struct strata *strata, const uint64_t *sizes)
{
    const struct job *const job = run->job;
    struct quotas quotas = {.count = strata_group_count(strata)};
    quotas.of_group = memory_new(quotas.count, sizeof *quotas.of_group);
    uint64_t total = 0;
    for (size_t i = 0; i < quotas.count; i++)
        total += sizes[i];

    if (job->proportional && !job->fields.weight) {
        const uint64_t asked = quota_of_whole(job, count_of(total));
        quota_check(run, job_key_rule(job), asked, count_of(total), SPAN_NONE);
        struct rounding rounding = rounding_new(run, sizes, quotas.count);
        struct allocation allocation =
            allocation_start(&run->pick_rng, MIN(asked, total), MAX(total, 1));
        for (size_t i = 0; i < quotas.count; i++)
            quotas.of_group[rounding.order[i]] =
                allocation_next(&allocation, sizes[rounding.order[i]]);
        rounding_check(&rounding, (double)allocation.size / (double)allocation.total,
                       quota_of_group, &quotas);
        rounding_free(&rounding);
        quotas.stands_for = quota_stands_for(false, (double)total, asked);
    } else if (quotas.count == 1) {
        *quotas.of_group = quota_of_whole(job, count_of(total));
    } else {
        for (size_t i = 0; i < quotas.count; i++)
            quotas.of_group[i] = quota_of(job, count_of(sizes[i]));
        warn_of_rounding(job, strata, &quotas, total);
    }
    return quotas;
}

struct quotas quotas_of_share(struct run *run, struct strata *strata)
{
    if (run->job->amount != AMOUNT_SHARE)
        return (struct quotas){0};
    if (strata->grouped || strata->clustered) {
        strata_count(strata, run);
        return quotas_allocate(run, strata, strata->sizes);
    }
    /* This may be a share of a range of 2^64, which is too many for a group's size. */
    struct quotas quotas = {.of_group = memory_new(1, sizeof *quotas.of_group), .count = 1};
    *quotas.of_group = quota_of_population(run);
    return quotas;
}
