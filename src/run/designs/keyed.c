/* Samples by smallest key: --method=pikk, -w, -g, -c, --budget and --shard.
 *
 * Each record gets a random key, and in each group the smallest keys win. Three things vary, and
 * each has a place of its own:
 *
 *     how a key is made        here: at random, as an arrival by weight, or as a cluster's hash
 *     what limits a group      quotas.c or budget.c works it out, and store/top_k.c enforces it
 *     how winners are written  winners.c, as the sample or as a shard
 */
#include "os/memory.h"
#include "run/common/arrivals.h"
#include "run/common/budget.h"
#include "run/common/quotas.h"
#include "run/common/winners.h"
#include "run/designs/designs.h"
#include "run/shard_job.h"

#include <stdlib.h>

struct keyed {
    struct run *run;
    struct strata strata;
    struct top_k top_k;
    struct arrivals arrivals;           /* Used with -w or -r. */
    struct salt cluster_salt;           /* From this sample's own seed. See enter_by_cluster(). */
    struct quotas quotas;               /* Unless every group's quota is K. */
    struct budget budget;               /* Used with --budget. */
    struct highest_costs highest_costs; /* Used with --budget and --shard. */
};

/* Making keys. Each function enters the records of a batch. `groups[i]` is the group of
 * record i. */

typedef void key_maker(struct keyed *keyed, const struct batch *batch, const uint32_t *groups);

static void enter(struct keyed *keyed, const struct batch *batch, size_t i, uint32_t group,
                  uint64_t key)
{
    const struct record record = batch_record(batch, i);
    const bool budgeted = keyed->top_k.setup.rule.budgeted;
    const double cost = budgeted ? budget_cost(&keyed->budget, batch, i) : 0;
    if (!budgeted || budget_admits(&keyed->budget, cost))
        top_k_enter(&keyed->top_k, &(struct item){.group = group,
                                                  .key = key,
                                                  .number = record.number,
                                                  .record = record.text,
                                                  .cost = cost});
}

static void enter_at_random(struct keyed *keyed, const struct batch *batch, const uint32_t *groups)
{
    /* With many groups, each one's state is a cache miss. Asking ahead lets those overlap. */
    enum { AHEAD = 16, KEYS = 256 };
    struct top_k_group *const states = keyed->top_k.groups;
    const size_t count = batch->count;
    for (size_t from = 0; from < count; from += KEYS) {
        const size_t to = MIN(from + KEYS, count);
        uint64_t keys[KEYS];
        pikk_keys(&keyed->run->pick_rng, keys, to - from);
        for (size_t i = from; i < to; i++) {
            if (i + AHEAD < count)
                PREFETCH(&states[groups[i + AHEAD]]);
            struct top_k_group *const state = &states[groups[i]];
            state->candidates++;
            if (UNLIKELY(keys[i - from] <= state->cutoff))
                enter(keyed, batch, i, groups[i], keys[i - from]);
        }
    }
}

static void enter_by_arrival(struct keyed *keyed, const struct batch *batch, const uint32_t *groups)
{
    arrivals_enter(&keyed->arrivals, &keyed->run->pick_rng, batch, groups);
}

/* A cluster's key is the hash of its name under the run's salt, so every shard picks the same
 * clusters. `cluster_salt` serves only for a record that lacks the cluster's field, and to hash
 * each key again in a window, which must pick apart from the other windows. */
static void enter_by_cluster(struct keyed *keyed, const struct batch *batch, const uint32_t *groups)
{
    const bool windowed = job_has_windows(keyed->run->job);
    for (size_t i = 0; i < batch->count; i++) {
        uint64_t key = cluster_hash(batch, i, keyed->cluster_salt);
        if (windowed)
            key = hash_of_number(keyed->cluster_salt, key);
        if (key <= keyed->top_k.groups[groups[i]].cutoff)
            enter(keyed, batch, i, groups[i], key);
    }
}

/* Limiting the groups */

static void apply_quotas(struct keyed *keyed, struct quotas quotas)
{
    keyed->quotas = quotas;
    top_k_extend(&keyed->top_k, strata_group_count(&keyed->strata));
    for (size_t i = 0; i < quotas.count; i++)
        top_k_set_quota(&keyed->top_k, i, quotas.of_group[i]);
}

/* With -k K and --proportional, the groups' sizes are known only at the end. Each group has held K
 * until then, which is at least its share of K. */
static void share_out_size(struct keyed *keyed)
{
    const size_t count = strata_group_count(&keyed->strata);
    uint64_t *const sizes = memory_new(count, sizeof *sizes);
    for (size_t i = 0; i < count; i++)
        sizes[i] = keyed->top_k.groups[i].candidates;
    apply_quotas(keyed, quotas_allocate(keyed->run, &keyed->strata, sizes));
    free(sizes);
}

static void keyed_init(struct keyed *keyed, struct run *run)
{
    const struct job *const job = run->job;
    const struct key_rule rule = job_key_rule(job);
    const bool all = job->amount == AMOUNT_ALL;
    const bool weighs_winners = rule.weighted && job->stands_for;
    *keyed = (struct keyed){.run = run};
    if (rule.budgeted)
        keyed->budget =
            budget_new(job->size, job->fields.cost != NULL, &run->population.reader.header);
    if (rule.clustered)
        keyed->cluster_salt = salt_from_seed(&run->seed);

    /* K clusters can be picked by their hashes alone. With -g, a share or --stands-for, the
     * clusters must also be counted. */
    strata_init(&keyed->strata, run,
                rule.clustered && (rule.grouped || job->amount == AMOUNT_SHARE || job->stands_for));
    top_k_init(&keyed->top_k,
               &(struct top_k_setup){
                   .rule = rule,
                   .quota = all             ? UINT64_MAX
                            : rule.budgeted ? keyed->budget.limit
                                            : job->size,
                   .allowance = run->resources.pick_bytes,
                   .unlimited = all,
                   .with_arrivals = rule.replace || weighs_winners,
                   .with_runners_up = rule.budgeted || (weighs_winners && !rule.replace && !all),
                   .one_each = job->size == 1 && !rule.replace && !rule.clustered &&
                               !rule.budgeted && !weighs_winners && !job->proportional});
    arrivals_init(&keyed->arrivals, &keyed->top_k, rule.budgeted ? &keyed->budget : NULL,
                  weighs_winners);
    apply_quotas(keyed, quotas_of_share(run, &keyed->strata));
    if (rule.replace)
        sink_expect(&run->sink, keyed->quotas.count > 0 ? *keyed->quotas.of_group : job->size,
                    true);
}

/* Writing the winners */

static double stands_for_alike(const void *quotas, const struct item *winner)
{
    (void)winner;
    return ((const struct quotas *)quotas)->stands_for;
}

static void finish(struct keyed *keyed)
{
    struct run *const run = keyed->run;
    const struct job *const job = run->job;
    struct winners winners = {.top_k = &keyed->top_k,
                              .groups = &keyed->strata.groups.names,
                              .any_over_half = keyed->budget.any_over_half};
    if (job->proportional) {
        winners.stands_for = stands_for_alike;
        winners.context = &keyed->quotas;
    } else if (job->fields.weight) {
        winners.stands_for = arrivals_stands_for;
        winners.context = &keyed->arrivals;
    }
    struct buffer text = {0};
    struct shard_options options;
    struct partial partial = job->shard ? shard_of_job(run, &text, &options) : (struct partial){0};
    partial.highest_costs = keyed->highest_costs;
    winners_write(run, winners, job->shard ? &partial : NULL);
    buffer_free(&text);
}

void design_keyed(struct run *run)
{
    struct keyed keyed;
    keyed_init(&keyed, run);
    const struct key_rule rule = keyed.top_k.setup.rule;
    const bool arrives = rule.weighted || rule.replace;
    key_maker *const enter_batch = arrives          ? enter_by_arrival
                                   : rule.clustered ? enter_by_cluster
                                                    : enter_at_random;
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(&keyed.strata, &batch);
        top_k_extend(&keyed.top_k, strata_group_count(&keyed.strata));
        enter_batch(&keyed, &batch, groups);
        if (rule.budgeted)
            budget_count_oversized(&keyed.budget, &batch);
        if (rule.budgeted && run->job->shard)
            budget_note_highest(&keyed.budget, &batch, &keyed.highest_costs);
    }

    if (arrives)
        arrivals_finish(&keyed.arrivals, &run->seed);
    /* With -c the candidates are clusters, and the strata have counted those. */
    for (size_t i = 0; rule.clustered && i < keyed.strata.size_extent.count; i++)
        keyed.top_k.groups[i].candidates = keyed.strata.sizes[i];
    strata_report(&keyed.strata, run);
    budget_report(&keyed.budget, run, run->job->stands_for);
    if (run->job->proportional && run->job->amount == AMOUNT_SIZE)
        share_out_size(&keyed);
    finish(&keyed);

    free(keyed.quotas.of_group);
    arrivals_free(&keyed.arrivals);
    top_k_free(&keyed.top_k);
    strata_free(&keyed.strata);
}
