#include "run/designs/designs.h"

#include "run/arrivals.h"
#include "run/terms.h"
#include "shard/partial.h"

struct race {
    struct run *run;
    struct key key; /* the run's, or its shard's */
    struct rng picks;
    struct hash_key hash_key; /* always the run's: a cluster wins or loses alike in every shard */
    struct values values;
    struct top_k top_k;
    struct buffer scratch;
};

/* K% of the records, of the clusters, or of each group. */
static void set_shares(struct race *race)
{
    struct run *const run = race->run;
    struct groups *const groups = &race->top_k.groups;
    if (race->top_k.rule.grouped) {
        run_count_groups(run, &race->values, groups);
        for (struct group *group = groups->list; group < groups->list + groups->count; group++) {
            group->quota = run_size_of(run, count_of(group->records));
            group->records = 0;
        }
    } else if (race->top_k.rule.clustered) {
        struct groups clusters;
        groups_init(&clusters, race->hash_key);
        run_count_groups(run, &race->values, &clusters);
        groups->list->quota = run_size_of(run, count_of(clusters.count));
        groups_free(&clusters);
    } else {
        groups->list->quota = run_size(run);
    }
}

static void enter_runner(struct race *race, struct item *item, double weight)
{
    struct arrival arrival;
    if (!arrival_start(&arrival, &race->picks, weight, race->top_k.groups.list[item->group].cutoff))
        return;
    item->key = arrival.key;
    if (race->top_k.rule.replace)
        arrivals_enter(&race->top_k, *item, &arrival, &race->scratch);
    else
        top_k_enter(&race->top_k, item);
}

static void enter_records(struct race *race)
{
    struct top_k *const top_k = &race->top_k;
    const struct key_rule rule = top_k->rule;
    struct item item = {0};
    for (struct value value; values_fetch(&race->values, item.position, &value); item.position++) {
        item.record = value.record;
        if (rule.grouped)
            item.group = groups_find_hashed(&top_k->groups, value.name, value.hash);
        if (value.weight <= 0)
            continue;
        top_k->groups.list[item.group].records++;
        if (rule.weighted || rule.replace) {
            enter_runner(race, &item, value.weight);
        } else {
            item.key = rule.clustered ? value.hash : pikk_key(&race->picks);
            top_k_enter(top_k, &item);
        }
    }
}

static void write_shard(struct race *race)
{
    struct run *const run = race->run;
    const struct header *const found = &run->population.reader.header;
    struct buffer header = {0};
    buffer_append(&header, found->bom ? UTF8_BOM : span_empty);
    buffer_append(&header, buffer_span(&found->text));
    struct buffer options = terms_of(run->job, race->hash_key);
    const struct partial partial = {.id = span_of(run->job->shard),
                                    .size = run->job->size,
                                    .records = run->population.next,
                                    .options = buffer_span(&options),
                                    .header = buffer_span(&header),
                                    .key = &race->key};
    run->hand.dealt = partial_write(&partial, &race->top_k, &run->hand.sample);
    buffer_free(&options);
    buffer_free(&header);
}

void drive_keyed(struct run *run)
{
    const struct job *const job = run->job;
    const struct key_rule rule = job_key_rule(job);
    struct race race = {.run = run,
                        .key =
                            job->shard ? key_for_shard(&run->key, span_of(job->shard)) : run->key,
                        .hash_key = hash_key_from(&run->key)};
    rng_init(&race.picks, &race.key, FOR_PICKS, 0);
    values_init(&race.values, &run->population, race.hash_key);
    top_k_init(&race.top_k, rule, job->amount == AMOUNT_ALL ? TOP_K_ALL : job->size, race.hash_key,
               rule.replace ? run->budget / 2 : run->budget);
    if (job->amount == AMOUNT_SHARE)
        set_shares(&race);
    enter_records(&race);
    values_finish(&race.values);
    buffer_free(&race.scratch);
    if (rule.replace)
        arrivals_repeat(&race.top_k, &race.key);

    if (job->shard) {
        write_shard(&race);
    } else {
        run_check_contest(run, &race.top_k);
        hand_deal_held(&run->hand, (struct held){sorter_visit, &race.top_k.winners},
                       key_rule_has_draw_order(rule) && !job->in_order ? BY_KEY : BY_POSITION);
    }
    top_k_free(&race.top_k);
}
