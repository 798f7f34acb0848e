#include "run/designs/quotas.h"

#include <inttypes.h>
#include <stdio.h>

static uint64_t quota_of(const struct job *job, struct count count)
{
    uint64_t size = job->size;
    if (job->amount == AMOUNT_SHARE && !count_share(count, job->share, &size))
        fail("that share of %s records is more than the limit of 2^64 - 1", count_text(count).text);
    return size;
}

/* The quota of the whole population, which has that many records or clusters. */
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
               ? quota_of_whole(run->job, population_count_ahead(&run->population))
               : run->job->size;
}

static void check(const struct job *job, bool replace, uint64_t size, struct count count,
                  const char *what)
{
    if (job->exact && count_at_most(count, size) < size)
        fail("-x asks for %" PRIu64 ", but there are only %s %s", size, count_text(count).text,
             what);
    /* One such window is no reason to end a stream. */
    if (replace && size > 0 && !count.any && !job_has_windows(job))
        fail("-r has nothing to draw from: there are no %s", what);
}

void quota_check(const struct run *run, uint64_t size, struct count count, const char *what)
{
    check(run->job, run->job->replace, size, count, what);
}

void quotas_check(const struct run *run, const struct groups *groups, struct key_rule rule)
{
    const char *const kind = rule.clustered  ? "clusters"
                             : rule.weighted ? "records with a weight above 0"
                                             : "records";
    if (groups->count == 0)
        check(run->job, rule.replace, groups->fresh.quota, count_of(0), kind);
    for (size_t i = 0; i < groups->count; i++) {
        const struct group *const group = &groups->list[i];
        if (group->records >= group->quota || (!run->job->exact && group->records > 0))
            continue;
        char what[2 * sizeof(struct excerpt)];
        snprintf(what, sizeof what, "%s in group '%s'", kind,
                 values_show_name(groups_name(groups, i)).text);
        check(run->job, rule.replace, group->quota, count_of(group->records),
              rule.grouped ? what : kind);
    }
}

void strata_init(struct strata *strata, struct groups *groups, bool grouped, bool clustered)
{
    *strata = (struct strata){.groups = groups, .grouped = grouped, .clustered = clustered};
    groups_init(&strata->clusters, groups->salt);
    groups_init(&strata->mentioned, groups->salt);
}

void strata_free(struct strata *strata)
{
    groups_free(&strata->clusters);
    groups_free(&strata->mentioned);
}

void strata_report(struct run *run, const struct strata *strata)
{
    const struct groups *const mentioned = &strata->mentioned;
    if (mentioned->count <= strata->groups->count || run->warned_of_later_groups)
        return;
    size_t first = 0;
    while (mentioned->list[first].quota > 0)
        first++;
    char others[48] = "";
    if (mentioned->count > strata->groups->count + 1)
        snprintf(others, sizeof others, " (and %zu more)",
                 mentioned->count - strata->groups->count - 1);
    warning(
        "group '%s'%s has no share of its own, as a cluster is in the group of its first record "
        "and none starts there; group by a field that is the same throughout a cluster",
        values_show_name(groups_name(mentioned, first)).text, others);
    run->warned_of_later_groups = true;
}

static size_t group_of_mention(struct strata *strata, size_t mention)
{
    struct group *const mentioned = &strata->mentioned.list[mention];
    if (mentioned->quota == 0)
        mentioned->quota =
            1 + groups_find_hashed(strata->groups, groups_name(&strata->mentioned, mention),
                                   mentioned->hash);
    return (size_t)mentioned->quota - 1;
}

size_t strata_add_clustered(struct strata *strata, const struct batch *batch, size_t i)
{
    const size_t mention = strata->grouped ? batch_group(batch, i, &strata->mentioned) : 0;
    const size_t number = batch_cluster(batch, i, &strata->clusters);
    struct group *const cluster = &strata->clusters.list[number];
    if (cluster->records++ == 0) {
        const size_t group = strata->grouped ? group_of_mention(strata, mention) : 0;
        strata->groups->list[group].records++;
        cluster->quota = group + 1;
    }
    return (size_t)cluster->quota - 1;
}

uint64_t strata_count(struct run *run, struct strata *strata)
{
    uint64_t records = 0;
    for (struct batch batch; population_next(&run->population, &batch); records += batch.count) {
        for (size_t i = 0; i < batch.count && strata->clustered; i++)
            strata_add_clustered(strata, &batch, i);
        for (size_t i = 0; i < batch.count && !strata->clustered; i++) {
            const size_t group = batch_group(&batch, i, strata->groups);
            strata->groups->list[group].records++;
        }
    }
    population_rewind(&run->population);
    return strata->clustered ? strata->clusters.count : records;
}

/* How many records lie in groups whose quota is 0. */
static uint64_t records_without_chance(const struct strata *strata)
{
    const struct groups *const groups = strata->groups;
    uint64_t records = 0;
    for (size_t i = 0; i < groups->count && !strata->clustered; i++)
        records += groups->list[i].quota == 0 ? groups->list[i].records : 0;
    for (const struct group *cluster = strata->clusters.list;
         cluster && cluster < strata->clusters.list + strata->clusters.count; cluster++)
        records += groups->list[cluster->quota - 1].quota == 0 ? cluster->records : 0;
    return records;
}

static void allocate_shares(const struct job *job, const struct strata *strata, uint64_t total)
{
    struct groups *const groups = strata->groups;
    uint64_t sum = 0;
    size_t empty = 0;
    for (struct group *group = groups->list; group < groups->list + groups->count; group++) {
        group->quota = quota_of(job, count_of(group->records));
        sum += group->quota;
        empty += group->quota == 0;
    }
    const uint64_t exact = (groups->count < 2 ? quota_of_whole : quota_of)(job, count_of(total));
    const uint64_t error = MAX(sum, exact) - MIN(sum, exact);
    if (groups->count < 2 || job->share.numerator == 0 ||
        (empty == 0 && (error < 2 || error <= exact / 20)))
        return;
    char left_out[160] = "";
    if (empty > 0)
        snprintf(left_out, sizeof left_out, ", and none from %zu of the %zu groups", empty,
                 groups->count);
    if (empty > 0 && job->stands_for)
        snprintf(left_out + strlen(left_out), sizeof left_out / 2,
                 ", so no pick stands for their %" PRIu64 " records",
                 records_without_chance(strata));
    warning("rounding each group's share takes %" PRIu64
            " where that share of the whole is %" PRIu64 "%s%s",
            sum, exact, left_out,
            job->replace || job->fields.weight
                ? "; with -k and a count, each group gives that many"
                : "; --proportional makes the total exact and every chance equal");
}

void quotas_allocate(struct run *run, struct strata *strata)
{
    struct groups *const groups = strata->groups;
    const struct job *const job = run->job;
    uint64_t total = 0;
    for (size_t i = 0; i < groups->count; i++)
        total += groups->list[i].records;
    if (!job->proportional || job->fields.weight) {
        allocate_shares(job, strata, total);
        return;
    }
    const uint64_t size = quota_of_whole(job, count_of(total));
    quota_check(run, size, count_of(total), job->fields.cluster ? "clusters" : "records");
    groups->fresh.quota = MIN(size, total);
    struct allocation allocation = allocation_start(&run->picks, MIN(size, total), MAX(total, 1));
    for (size_t i = 0; i < groups->count; i++)
        groups->list[i].quota = allocation_next(&allocation, groups->list[i].records);
}

void quotas_count_first(struct run *run, struct strata *strata)
{
    struct groups *const groups = strata->groups;
    if (run->job->amount != AMOUNT_SHARE)
        return;
    if (!strata->grouped && !strata->clustered) {
        groups->list->quota = quota_of_population(run);
        return;
    }
    strata_count(run, strata);
    quotas_allocate(run, strata);
    for (size_t i = 0; i < groups->count && !strata->clustered; i++)
        groups->list[i].records = 0;
}

double quota_stands_for(const struct run *run, double count, uint64_t size)
{
    const double ratio = count / (double)MAX(size, 1);
    return run->job->replace ? ratio : MAX(ratio, 1);
}
