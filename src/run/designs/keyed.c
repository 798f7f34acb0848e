/* The smallest keys of each group: PIKK, -w, -g, -c and --shard. */
#include "run/designs/quotas.h"

#include "os/memory.h"
#include "run/designs/arrivals.h"
#include "run/shard_options.h"
#include "shard/partial.h"

#include <stdlib.h>

struct keyed {
    struct run *run;
    struct seed key; /* the run's, or its shard's */
    struct rng picks;
    struct salt own_salt; /* from `key`: for windows, and for clusters of one record */
    struct top_k top_k;
    struct strata strata;
    struct buffer joined;

    /* For --stands-for with -w. A held record then has its weight before it. */
    bool weighs;
    struct group_weight {
        double total;
        uint64_t entered, first_losing_key;
    } * weights;
    size_t weight_count, weight_capacity;
    double common; /* what every pick stands for, with --proportional */
    struct visitor visitor;
};

static struct group_weight *weight_of(struct keyed *keyed, size_t group)
{
    for (; keyed->weight_count <= group; keyed->weight_count++) {
        keyed->weights = memory_fit(keyed->weights, &keyed->weight_capacity, keyed->weight_count,
                                    sizeof *keyed->weights);
        keyed->weights[keyed->weight_count] = (struct group_weight){0};
    }
    return &keyed->weights[group];
}

static void enter_arrival(struct keyed *keyed, const struct batch *batch, size_t i, size_t group,
                          const struct arrival *arrival)
{
    const struct record record = batch_record(batch, i);
    const struct first_arrival first = {batch->position + i, *arrival};
    struct item item = {group, arrival->key, record.number, record.text, 0};
    if (keyed->top_k.rule.replace || keyed->weighs) {
        struct buffer *const joined = &keyed->joined;
        joined->size = 0;
        buffer_append(joined, (struct span){(const uint8_t *)&first,
                                            keyed->top_k.rule.replace ? sizeof first : 0});
        buffer_append(joined, (struct span){(const uint8_t *)&arrival->weight,
                                            keyed->weighs ? sizeof(double) : 0});
        buffer_append(joined, record.text);
        item.record = buffer_span(joined);
    }
    top_k_enter(&keyed->top_k, &item);
}

static void enter_by_weight(struct keyed *keyed, const struct batch *batch)
{
    const struct key_rule rule = keyed->top_k.rule;
    struct groups *const groups = &keyed->top_k.groups;
    for (size_t i = 0; i < batch->count; i++) {
        const size_t group = rule.grouped ? batch_group(batch, i, groups) : 0;
        const double weight = rule.weighted ? batch_weight(batch, i) : 1;
        if (weight <= 0)
            continue;
        groups->list[group].records++;
        if (keyed->weighs)
            weight_of(keyed, group)->total += weight;
        struct arrival arrival;
        if (arrival_start(&arrival, &keyed->picks, weight, groups->list[group].cutoff))
            enter_arrival(keyed, batch, i, group, &arrival);
    }
}

static void enter(struct keyed *keyed, const struct batch *batch, size_t i, size_t group,
                  uint64_t key)
{
    const struct record record = batch_record(batch, i);
    top_k_enter(&keyed->top_k, &(struct item){group, key, record.number, record.text, 0});
}

static void enter_uniformly(struct keyed *keyed, const struct batch *batch)
{
    const bool grouped = keyed->top_k.rule.grouped;
    struct groups *const groups = &keyed->top_k.groups;
    for (size_t i = 0; i < batch->count; i++) {
        const size_t group = grouped ? batch_group(batch, i, groups) : 0;
        const uint64_t key = pikk_key(&keyed->picks);
        groups->list[group].records++;
        if (key <= groups->list[group].cutoff)
            enter(keyed, batch, i, group, key);
    }
}

/* A cluster has the same key in every shard, but another in each window. */
static void enter_by_hash(struct keyed *keyed, const struct batch *batch)
{
    const bool windowed = job_has_windows(keyed->run->job);
    for (size_t i = 0; i < batch->count; i++) {
        const size_t group =
            keyed->strata.clustered ? strata_add_clustered(&keyed->strata, batch, i) : 0;
        uint64_t key = batch_cluster_hash(batch, i, keyed->own_salt);
        if (windowed)
            key = lone_cluster_hash(keyed->own_salt, key);
        if (key <= keyed->top_k.groups.list[group].cutoff)
            enter(keyed, batch, i, group, key);
    }
}

/* --stands-for */

static void change_quotas(struct keyed *keyed, uint64_t step)
{
    struct groups *const groups = &keyed->top_k.groups;
    for (size_t i = 0; i <= groups->count; i++) {
        struct group *const group = i < groups->count ? &groups->list[i] : &groups->fresh;
        group->quota += group->quota > 0 && group->quota < TOP_K_ALL - (step == 1) ? step : 0;
    }
    sorter_unsettle(&keyed->top_k.winners);
}

static void note_loser(void *context, const struct item *item)
{
    struct keyed *const keyed = context;
    struct group_weight *const weight = weight_of(keyed, (size_t)item->group);
    if (++weight->entered == keyed->top_k.groups.list[item->group].quota)
        weight->first_losing_key = item->key;
}

static double weighted_stands_for(struct keyed *keyed, size_t group, double weight)
{
    const struct group_weight *const whole = weight_of(keyed, group);
    if (keyed->top_k.rule.replace && whole->total > DBL_MAX)
        fail("--stands-for: the weights add up to more than a double can hold; scale them down");
    if (keyed->top_k.rule.replace)
        return whole->total / weight / (double)keyed->top_k.groups.list[group].quota;
    return whole->first_losing_key > 0 ? 1 / arrival_chance(weight, whole->first_losing_key) : 1;
}

static void visit_winner(void *context, const struct item *held)
{
    struct keyed *const keyed = context;
    const struct group *const group = &keyed->top_k.groups.list[held->group];
    struct item item = *held;
    if (keyed->run->job->stands_for)
        item.stands_for = keyed->common > 0
                              ? keyed->common
                              : quota_stands_for(keyed->run, (double)group->records, group->quota);
    if (keyed->weighs) {
        double weight;
        memcpy(&weight, item.record.data, sizeof weight);
        item.record = span_from(item.record, sizeof weight);
        item.stands_for = weighted_stands_for(keyed, (size_t)item.group, weight);
    }
    keyed->visitor.visit(keyed->visitor.context, &item);
}

static void visit_winners(void *context, struct row_order order, bool last, struct visitor visitor)
{
    struct keyed *const keyed = context;
    (void)last;
    keyed->visitor = visitor;
    sorter_visit(&keyed->top_k.winners, order, (struct visitor){visit_winner, keyed});
}

/* The whole */

static void write_shard(struct keyed *keyed)
{
    struct run *const run = keyed->run;
    const struct job *const job = run->job;
    struct sink *const sink = &run->sink;
    const struct reader *const reader = &run->population.reader;
    const uint8_t separator = job->format.csv && reader->delimiter_file      ? reader->delimiter
                              : job->format.csv && job->format.has_delimiter ? job->format.delimiter
                                                                             : 0;
    struct buffer options = shard_options_of_job(job, run->salt);
    const struct partial partial = {
        .id = span_of(job->shard),
        .size = job->size,
        .records = count_at_most(run->population.count, UINT64_MAX),
        .options = buffer_span(&options),
        .bom = run->population.reader.header.bom,
        .header = buffer_span(&run->population.reader.header.text),
        .layout = shard_layout_of(&reader->header, job->format.csv, separator, job->stands_for),
        .kept = sink->merging ? &sink->merged : NULL,
        .counts_groups = !job->fields.weight && (job->stands_for || job->fields.kinds),
        .seed = &keyed->key};
    sink->written += partial_write(&partial, &keyed->top_k, sink->outputs.list);
    sink_discard_kept(sink);
    buffer_free(&options);
}

static void put_winners(struct keyed *keyed)
{
    struct run *const run = keyed->run;
    const struct job *const job = run->job;
    struct top_k *const top_k = &keyed->top_k;
    if (job->proportional) {
        /* No group's quota can be above the K that it has been allowed so far. */
        if (job->amount == AMOUNT_SIZE) {
            run->picks = keyed->picks;
            quotas_allocate(run, &keyed->strata);
            sorter_unsettle(&top_k->winners);
        }
        const double total = keyed->strata.clustered ? (double)keyed->strata.clusters.count
                                                     : count_real(run->population.count);
        keyed->common = quota_stands_for(run, total, top_k->groups.fresh.quota);
    } else {
        if (top_k->rule.clustered && !keyed->strata.clustered)
            top_k->groups.list->records = job->exact ? top_k_distinct_keys(top_k) : job->size;
        quotas_check(run, &top_k->groups, top_k->rule);
    }
    sink_put_held(&run->sink, (struct held){visit_winners, keyed},
                  key_rule_has_draw_order(top_k->rule) && !job->in_order ? BY_KEY : BY_POSITION);
}

static void keyed_init(struct keyed *keyed, struct run *run)
{
    const struct job *const job = run->job;
    const struct key_rule rule = job_key_rule(job);
    *keyed = (struct keyed){.run = run,
                            .key = job->shard ? seed_for_shard(&run->seed, span_of(job->shard))
                                              : run->seed,
                            .weighs = rule.weighted && job->stands_for};
    rng_init(&keyed->picks, &keyed->key, FOR_PICKS, 0);
    keyed->own_salt = rule.clustered ? salt_from_seed(&keyed->key) : run->salt;
    top_k_init(&keyed->top_k, rule, job->amount == AMOUNT_ALL ? TOP_K_ALL : job->size, run->salt,
               rule.replace ? run->allowance / 2 : run->allowance);
    const bool counts_clusters =
        rule.clustered && (rule.grouped || job->amount == AMOUNT_SHARE || job->stands_for);
    strata_init(&keyed->strata, &keyed->top_k.groups, rule.grouped, counts_clusters);
    if (job->amount == AMOUNT_SIZE && job->size == 1 && !rule.replace && !rule.clustered &&
        !keyed->weighs && !job->proportional)
        top_k_keep_single(&keyed->top_k);
    quotas_count_first(run, &keyed->strata);
    if (rule.replace)
        sink_expect(&run->sink,
                    keyed->top_k.groups.count > 0 ? keyed->top_k.groups.list->quota : job->size,
                    true);
}

void design_keyed(struct run *run)
{
    struct keyed keyed;
    keyed_init(&keyed, run);
    const struct key_rule rule = keyed.top_k.rule;
    /* What a weighted pick stands for depends on the first key to lose, so one more is held. */
    const bool holds_loser = keyed.weighs && !rule.replace && run->job->amount != AMOUNT_ALL;
    if (holds_loser)
        change_quotas(&keyed, 1);
    for (struct batch batch; population_next(&run->population, &batch);)
        (rule.weighted || rule.replace ? enter_by_weight
         : rule.clustered              ? enter_by_hash
                                       : enter_uniformly)(&keyed, &batch);
    strata_report(run, &keyed.strata);
    if (holds_loser) {
        sorter_visit(&keyed.top_k.winners, keyed.top_k.winners.spilled.order,
                     (struct visitor){note_loser, &keyed});
        change_quotas(&keyed, UINT64_MAX);
    }
    if (rule.replace)
        arrivals_repeat(&keyed.top_k, &keyed.key);
    (run->job->shard ? write_shard : put_winners)(&keyed);
    top_k_free(&keyed.top_k);
    strata_free(&keyed.strata);
    buffer_free(&keyed.joined);
    free(keyed.weights);
}
