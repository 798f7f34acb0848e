/* -w with --proportional: a VarOpt sample of each group. */
#include "run/designs/quotas.h"

#include "os/memory.h"
#include "sample/varopt.h"
#include "store/slot_log.h"

#include <stdlib.h>

struct sampling {
    struct run *run;
    struct groups groups;
    struct varopt *samples; /* one for each group */
    size_t sample_count, sample_capacity;
    struct varopt_scratch scratch;

    /* A sampler has one more slot than records, and which is empty changes. The log has none empty,
     * so each of the sampler's slots has a place there. */
    struct slot_log log;
    uint32_t *places;
    size_t slot_count, place_capacity;
    uint32_t spare;

    struct buffer joined;
    struct visitor visitor;
};

/* What goes before a held record, for --stands-for. */
struct prefix {
    double weight;
    size_t group;
};

static void hold(struct sampling *sampling, uint32_t slot, struct record record,
                 struct prefix prefix)
{
    if (sampling->run->job->stands_for) {
        sampling->joined.size = 0;
        buffer_append(&sampling->joined, (struct span){(const uint8_t *)&prefix, sizeof prefix});
        buffer_append(&sampling->joined, record.text);
        record.text = buffer_span(&sampling->joined);
    }
    slot_log_put(&sampling->log, sampling->places[slot], record.number, record.text);
}

static struct varopt *sample_of(struct sampling *sampling, size_t group)
{
    for (; sampling->sample_count <= group; sampling->sample_count++) {
        sampling->samples = memory_fit(sampling->samples, &sampling->sample_capacity,
                                       sampling->sample_count, sizeof *sampling->samples);
        sampling->samples[sampling->sample_count] = (struct varopt){0};
    }
    return &sampling->samples[group];
}

static void offer(struct sampling *sampling, const struct batch *batch, size_t i,
                  struct prefix prefix)
{
    struct group *const group = &sampling->groups.list[prefix.group];
    struct varopt *const sample = sample_of(sampling, prefix.group);
    const uint32_t slot = sampling->spare;
    if (group->records++ < group->quota) {
        if (sampling->slot_count == UINT32_MAX)
            memory_exhausted();
        varopt_fill(sample, prefix.weight, slot);
        sampling->places = memory_fit(sampling->places, &sampling->place_capacity,
                                      sampling->slot_count + 1, sizeof *sampling->places);
        sampling->places[slot] = (uint32_t)sampling->slot_count++;
        sampling->spare = (uint32_t)sampling->slot_count;
    } else if (group->quota > 0) {
        sampling->spare =
            varopt_offer(sample, &sampling->run->picks, prefix.weight, slot, &sampling->scratch);
        if (sample->small_total > DBL_MAX)
            fail_at(population_place(&sampling->run->population, batch_record(batch, i).text),
                    "the weights add up to more than a double can hold; scale them down");
        sampling->places[slot] = sampling->places[sampling->spare];
    }
    if (sampling->spare != slot)
        hold(sampling, slot, batch_record(batch, i), prefix);
}

static void visit_slot(void *context, const struct item *held)
{
    const struct sampling *const sampling = context;
    struct item item = *held;
    if (sampling->run->job->stands_for) {
        struct prefix prefix;
        memcpy(&prefix, item.record.data, sizeof prefix);
        item.record = span_from(item.record, sizeof prefix);
        item.stands_for = MAX(sampling->samples[prefix.group].threshold / prefix.weight, 1);
    }
    sampling->visitor.visit(sampling->visitor.context, &item);
}

static void visit_sample(void *context, struct row_order order, bool last, struct visitor visitor)
{
    struct sampling *const sampling = context;
    (void)order;
    sampling->visitor = visitor;
    slot_log_visit(&sampling->log, last, (struct visitor){visit_slot, sampling});
}

void design_proportional(struct run *run)
{
    const struct key_rule rule = job_key_rule(run->job);
    struct sampling sampling = {.run = run, .log = {.pool = &run->sink.pool}};
    struct groups *const groups = &sampling.groups;
    run->sink.pool.allowance = run->sink.setup.allowance + run->allowance / 2;
    groups_init(groups, run->salt);
    groups->fresh.quota = run->job->size;
    if (!rule.grouped)
        groups_find(groups, SPAN(""));
    quotas_count_first(run, &(struct strata){.groups = groups, .grouped = rule.grouped});

    for (struct batch batch; population_next(&run->population, &batch);) {
        for (size_t i = 0; i < batch.count; i++) {
            const struct prefix prefix = {batch_weight(&batch, i),
                                          rule.grouped ? batch_group(&batch, i, groups) : 0};
            if (prefix.weight > 0)
                offer(&sampling, &batch, i, prefix);
        }
    }
    quotas_check(run, groups, rule);
    sink_put_held(&run->sink, (struct held){visit_sample, &sampling}, BY_POSITION);

    for (size_t i = 0; i < sampling.sample_count; i++)
        varopt_free(&sampling.samples[i]);
    free(sampling.samples);
    free(sampling.scratch.movers);
    free(sampling.places);
    buffer_free(&sampling.joined);
    groups_free(groups);
}
