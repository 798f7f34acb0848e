/* -w with --proportional: a VarOpt sample of each group. sample/varopt.h has the method.
 *
 * The samplers know records by *slots*. All groups share one numbering of slots, and there is one
 * slot more than there are records in the samples. Each new record takes that spare slot, and the
 * slot of whichever record is then dropped becomes the spare. The slot log that holds the records
 * has no spare, so each of the samplers' slots is mapped to a *place* in the log. */
#include "os/memory.h"
#include "run/common/quotas.h"
#include "run/designs/designs.h"
#include "sample/varopt.h"
#include "store/slot_log.h"

#include <stdlib.h>

struct group_sample {
    struct varopt varopt;
    uint64_t quota;
    uint64_t candidates; /* How many records with a weight above 0 the group has had. */
};

struct sampling {
    struct run *run;
    struct group_sample *samples; /* By the group's index. */
    struct extent extent;
    struct varopt_scratch scratch;

    struct slot_log log;
    uint32_t *place_of_slot;
    size_t place_count, slot_capacity;
    uint32_t spare;

    /* For --stands-for: the weight and the group of the record in each place. */
    double *weight_at;
    uint32_t *group_at;
    size_t weight_capacity, group_capacity;
};

/* Stores a record at a place in the log, replacing any record that was there. */
static void hold(struct sampling *sampling, uint32_t place, struct record record, double weight,
                 uint32_t group)
{
    slot_log_put(&sampling->log, place, &record);
    if (!sampling->run->job->stands_for)
        return;
    sampling->weight_at =
        memory_fit(sampling->weight_at, &sampling->weight_capacity, place, sizeof weight);
    sampling->group_at =
        memory_fit(sampling->group_at, &sampling->group_capacity, place, sizeof group);
    sampling->weight_at[place] = weight;
    sampling->group_at[place] = group;
}

/* Offers record `i` of the batch to its group's sampler, and holds the record if it is taken. */
static void offer(struct sampling *sampling, const struct batch *batch, size_t i, uint32_t group)
{
    struct group_sample *const sample = &sampling->samples[group];
    const double weight = batch_weights(batch)[i];
    const uint32_t slot = sampling->spare;
    if (sample->candidates++ < sample->quota) {
        /* The sample is not full, so the record gets a new place, and a new slot is the spare. */
        if (sampling->place_count == UINT32_MAX)
            memory_exhausted();
        varopt_fill(&sample->varopt, weight, slot);
        sampling->place_of_slot = memory_fit(sampling->place_of_slot, &sampling->slot_capacity,
                                             sampling->place_count + 1, sizeof slot);
        sampling->place_of_slot[slot] = (uint32_t)sampling->place_count++;
        sampling->spare = (uint32_t)sampling->place_count;
    } else if (sample->quota > 0) {
        /* The record takes the place of the one that is dropped, unless that is the
         * record itself. */
        sampling->spare = varopt_offer(&sample->varopt, &sampling->run->pick_rng, weight, slot,
                                       &sampling->scratch);
        if (sample->varopt.small_total > DBL_MAX)
            fail_at(population_locate(&sampling->run->population, batch_record(batch, i).text),
                    "the weights add up to more than a double can hold; scale them down");
        sampling->place_of_slot[slot] = sampling->place_of_slot[sampling->spare];
    }
    if (sampling->spare != slot)
        hold(sampling, sampling->place_of_slot[slot], batch_record(batch, i), weight, group);
}

struct place_visit {
    const struct sampling *sampling;
    struct pick_visitor visitor;
};

/* A record's chance is its weight over its group's threshold, or 1 if it is heavier than that. */
static void visit_place(void *context, uint64_t place, const struct record *record)
{
    const struct place_visit *const visit = context;
    const struct sampling *const sampling = visit->sampling;
    double stands_for = 0;
    if (sampling->run->job->stands_for) {
        const double threshold = sampling->samples[sampling->group_at[place]].varopt.threshold;
        stands_for = MAX(threshold / sampling->weight_at[place], 1);
    }
    visit->visitor.visit(visit->visitor.context, *record, stands_for);
}

static void visit_sample(void *context, enum pick_order order, bool last,
                         struct pick_visitor visitor)
{
    struct sampling *const sampling = context;
    (void)order;
    slot_log_visit(&sampling->log, last,
                   (struct slot_visitor){visit_place, &(struct place_visit){sampling, visitor}});
}

static void add_groups(struct sampling *sampling, const struct strata *strata)
{
    const struct group_sample fresh = {.quota = sampling->run->job->size};
    sampling->samples = array_extend(sampling->samples, &sampling->extent,
                                     strata_group_count(strata), &fresh, sizeof fresh);
}

static void check_quotas(const struct sampling *sampling, const struct strata *strata)
{
    const struct run *const run = sampling->run;
    const struct key_rule rule = job_key_rule(run->job);
    if (sampling->extent.count == 0)
        quota_check(run, rule, run->job->size, count_of(0), SPAN_NONE);
    for (size_t i = 0; i < sampling->extent.count; i++)
        quota_check(run, rule, sampling->samples[i].quota,
                    count_of(sampling->samples[i].candidates),
                    rule.grouped ? name_table_name(&strata->groups.names, i) : SPAN_NONE);
}

void design_proportional(struct run *run)
{
    struct sampling sampling = {.run = run, .log = {.pool = sink_share_pool(&run->sink)}};
    struct strata strata;
    strata_init(&strata, run, false);
    const struct quotas quotas = quotas_of_share(run, &strata);
    add_groups(&sampling, &strata);
    for (size_t i = 0; i < quotas.count; i++)
        sampling.samples[i].quota = quotas.of_group[i];
    free(quotas.of_group);

    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(&strata, &batch);
        const double *const weights = batch_weights(&batch);
        add_groups(&sampling, &strata);
        for (size_t i = 0; i < batch.count; i++)
            if (weights[i] > 0)
                offer(&sampling, &batch, i, groups[i]);
    }
    check_quotas(&sampling, &strata);
    router_pick_held(&run->router, (struct held_picks){visit_sample, &sampling}, IN_INPUT_ORDER);

    for (size_t i = 0; i < sampling.extent.count; i++)
        varopt_free(&sampling.samples[i].varopt);
    free(sampling.samples);
    free(sampling.scratch.movers);
    free(sampling.place_of_slot);
    free(sampling.weight_at);
    free(sampling.group_at);
    strata_free(&strata);
}
